#!/usr/bin/python3
"""Deletes one random line from, or adds one stray line to, each drafted drawing of the corpus, and reconstructs it.

The true part should still come out, and whenever a fault is then reported, the altered line should be named.
"""

import random
import sys
from pathlib import Path
from typing import Any

from ezdxf.filemanagement import readfile
from ezdxf.path import make_path

from common import SANMEN, report, scratch_folder, shared
from judged import answer_of, chosen_parts, is_same_part

Polyline = list[complex]


def points_of(entity: Any) -> Polyline:
    return [complex(point.x, point.y) for point in make_path(entity).flattening(0.005)]


def distance_to(point: complex, line: Polyline) -> float:
    def to_chord(start: complex, end: complex) -> float:
        along = min(1.0, max(0.0, ((point - start) / (end - start)).real)) if start != end else 0.0
        return abs(point - start - (end - start) * along)

    return min(map(to_chord, line, line[1:] or line))


def view_around(point: complex, lines: list[Polyline]) -> tuple[complex, complex]:
    """The corners of the view that holds `point`: views are apart both across and up the sheet."""
    def extent(spans: list[tuple[float, float]], value: float) -> tuple[float, float]:
        low = high = min(spans)[0]
        for start, end in sorted(spans):
            if start > high + 0.01:
                if high >= value - 0.01:
                    break
                low = start
            high = max(high, end)
        return low, high

    left, right = extent([(min(p.real for p in line), max(p.real for p in line)) for line in lines], point.real)
    bottom, top = extent([(min(p.imag for p in line), max(p.imag for p in line)) for line in lines], point.imag)
    return complex(left, bottom), complex(right, top)


def spoil(source: Path, target: Path, delete: bool, dice: random.Random) -> tuple[Polyline, float]:
    """Returns the line that was deleted or added, and the size of its view."""
    document = readfile(str(source))
    space = document.modelspace()
    entities = list(space)
    chosen = dice.choice(entities)
    line = points_of(chosen)
    low, high = view_around(line[0], [points_of(entity) for entity in entities])
    if delete:
        space.delete_entity(chosen)
    else:
        line = [complex(dice.uniform(low.real, high.real), dice.uniform(low.imag, high.imag)) for _ in range(2)]
        # A third each are level, upright and slanted: the first two look most like the part's own.
        line[1] = dice.choice([complex(line[1].real, line[0].imag), complex(line[0].real, line[1].imag), line[1]])
        start, end = ((point.real, point.imag) for point in line)
        space.add_line(start, end, dxfattribs={"layer": chosen.dxf.layer})
    document.saveas(target)
    return line, abs(high - low)


def names_line(answer: dict[str, Any], line: Polyline, reach: float) -> bool:
    for diagnostic in answer["diagnostics"]:
        points = [complex(*point) for point in diagnostic.get("place", diagnostic).get("sheet", [])]
        if points and all(distance_to(point, line) <= reach for point in points):
            return True
    return False


def main() -> int:
    parts = chosen_parts(__doc__, every=4)
    recovered = faulted = named = unnoticed = mistaken = 0
    with scratch_folder() as scratch:
        for part in parts:
            dice = random.Random(part.stem)
            delete = dice.random() < 0.5
            drawing, result = scratch / f"{part.stem}.dxf", scratch / part.name
            line, size = spoil(shared("corpus/drafted") / drawing.name, drawing, delete, dice)
            answer = answer_of([SANMEN, "reconstruct", drawing, "-o", result])
            right, is_named = is_same_part(part, result), names_line(answer, line, size / 200)
            proven = answer["status"] in ("verified", "ambiguous")
            recovered += right
            faulted += right and not proven
            named += right and not proven and is_named
            unnoticed += right and proven and not is_named
            mistaken += proven and not right
            if not (right and is_named):
                print(f"{part.stem}: {'deleted' if delete else 'stray'} line, {answer['status']}, "
                      f"{'true' if right else 'no true'} part, {'named' if is_named else 'not named'}", file=sys.stderr)
    report("drawings with one line deleted or added", len(parts))
    met = report("the true part still comes out", 100 * recovered / len(parts), "%", least=80)
    met &= report("of those with a fault reported, the line is named", 100 * named / max(faulted, 1), "%", least=100)
    report("the true part fits the altered drawing too", unnoticed)
    report("another solid fits the altered drawing", mistaken)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
