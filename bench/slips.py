#!/usr/bin/python3
"""Moves the ends of one to three lines of each drafted drawing a little, and reconstructs it.

Healing should undo the slips or give up. It must never verify a solid other than that of the untouched drawing.
"""

import random
import sys
from pathlib import Path

from ezdxf import bbox
from ezdxf.filemanagement import readfile

from common import SANMEN, report, run, scratch_folder, shared
from judged import answer_of, chosen_parts

SMALLEST, LARGEST = 1e-4, 1e-3  # Of the diagonal of all the views.
TOLERANCE = "0.01"


def slip(source: Path, target: Path, dice: random.Random) -> None:
    document = readfile(str(source))
    size = bbox.extents(document.modelspace()).size.magnitude
    lines = list(document.modelspace().query("LINE"))
    for line in dice.sample(lines, min(len(lines), dice.randint(1, 3))):
        end = dice.choice(["start", "end"])
        point = list(line.dxf.get(end))
        point[dice.randrange(2)] += dice.choice([-1, 1]) * dice.uniform(SMALLEST, LARGEST) * size
        line.dxf.set(end, point)
    document.saveas(target)


def verifies(drawing: Path, solid: Path) -> bool:
    status: str = answer_of([SANMEN, "reconstruct", drawing, "-o", solid, "--timeout", "5"])["status"]
    return status == "verified"


def main() -> int:
    tried = healed = wrong = 0
    with scratch_folder() as scratch:
        drawing, truth, result = (scratch / name for name in ("slipped.dxf", "truth.step", "result.step"))
        for part in chosen_parts(__doc__, every=4):
            source = shared("corpus/drafted") / f"{part.stem}.dxf"
            if not verifies(source, truth):
                continue
            tried += 1
            slip(source, drawing, random.Random(part.stem))
            if not verifies(drawing, result):
                continue
            if run([SANMEN, "check", result, "--against", truth, "--tolerance", TOLERANCE], (0, 1)).status == 0:
                healed += 1
            else:
                wrong += 1
                print(f"{part.stem}: verified, but not the same solid", file=sys.stderr)
    report("verified drawings, given slips", tried)
    report("healed to the same solid", 100 * healed / max(tried, 1), "%")
    return 0 if report(f"verified, but over {TOLERANCE} mm from it", wrong, most=0) else 1


if __name__ == "__main__":
    sys.exit(main())
