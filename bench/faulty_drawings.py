#!/usr/bin/python3
"""Deletes one random line from, or adds one stray line to, each `drafted` drawing of the corpus.

Counts how often the true part still comes out, and whether the line at fault is then named.
"""

import argparse
import json
import math
import random
import sys
from pathlib import Path
from typing import Any

import ezdxf

from common import SANMEN, report, run, scratch_folder, shared

Line = tuple[complex, complex]


def spoil(source: Path, target: Path, chance: random.Random) -> Line:
    document = ezdxf.readfile(source)
    space = document.modelspace()
    lines = [(entity, complex(*entity.dxf.start.vec2), complex(*entity.dxf.end.vec2)) for entity in space.query("LINE")]
    entity, start, end = chance.choice(lines)
    if chance.random() < 0.5:
        space.delete_entity(entity)
    else:
        # From a point of one line, in any direction, and too short to reach another view.
        reach = 0.3 * abs(end - start)
        start += (end - start) * chance.uniform(0.2, 0.8)
        angle = chance.uniform(0, math.tau)
        end = start + reach * complex(math.cos(angle), math.sin(angle))
        space.add_line((start.real, start.imag), (end.real, end.imag), dxfattribs={"layer": entity.dxf.layer})
    document.saveas(target)
    return start, end


def names(diagnostic: dict[str, Any], line: Line) -> bool:
    start, end = line
    points = [(complex(*point) - start) / (end - start) for point in diagnostic["place"].get("sheet", [])]
    return (len(points) > 1 and all(abs(point.imag) < 0.02 for point in points)
            and min(point.real for point in points) < 1 and max(point.real for point in points) > 0)


def measures(model: Path) -> list[float]:
    found = json.loads(run([SANMEN, "info", model, "--json"]).output)
    return [found["volume"], found["area"], *found["size"]]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=8, help="take only every Nth drawing")
    parser.add_argument("--timeout", default="5", help="seconds for each")
    arguments = parser.parse_args()
    drawings = sorted(shared("corpus/drafted").glob("*.dxf"))[::arguments.every]
    drawings = [drawing for drawing in drawings if b"\nLINE" in drawing.read_bytes()]
    true = at_fault = named = 0
    with scratch_folder() as folder:
        for drawing in drawings:
            spoiled, solid = folder / drawing.name, folder / f"{drawing.stem}.step"
            line = spoil(drawing, spoiled, random.Random(drawing.stem))
            command = [str(word) for word in (SANMEN, "reconstruct", spoiled, "-o", solid, "--json")]
            result = json.loads(run([*command, "--timeout", arguments.timeout], (0, 1, 2)).output)
            part = shared(f"corpus/parts/{drawing.stem}.step")
            if not solid.exists() or not all(math.isclose(a, b, rel_tol=1e-3)
                                             for a, b in zip(measures(solid), measures(part))):
                print(f"{drawing.stem}: {result['status']}, and not the true part", file=sys.stderr)
                continue
            true += 1
            if result["status"] == "approximate":
                at_fault += 1
                named += any(names(diagnostic, line) for diagnostic in result["diagnostics"])
    met = [report(f"true part, of {len(drawings)} drawings with one fault", 100 * true / len(drawings), "%", least=80),
           report(f"line named, of {at_fault} with a line at fault", 100 * named / max(at_fault, 1), "%", least=100)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
