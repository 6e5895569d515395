#!/usr/bin/python3
"""Checks each corpus part against its own three drawings, which must pass, and against one with a line at fault."""

import random
import statistics
import sys
from pathlib import Path

from common import SANMEN, report, scratch_folder, shared
from faults import spoil
from judged import answer_of, chosen_parts


def main() -> int:
    parts = chosen_parts(__doc__, every=2)
    seconds = []

    def share_judged(drawings: list[Path], should_match: bool) -> float:
        right = 0
        for part, drawing in zip(parts, drawings):
            answer = answer_of([SANMEN, "check", part, "--against", drawing])
            seconds.append(answer["seconds"])
            if answer.get("matches") is should_match:
                right += 1
            else:
                print(f"{drawing.parent.name}/{drawing.name}: matches is not {should_match}", file=sys.stderr)
        return 100 * right / len(parts)

    met = True
    for style in ("complete", "drafted", "sheet"):
        own = [shared("corpus") / style / f"{part.stem}.dxf" for part in parts]
        met &= report(f"parts that match their {style} drawing", share_judged(own, True), "%", least=100)
    with scratch_folder() as scratch:
        spoiled = [scratch / f"{part.stem}.dxf" for part in parts]
        for number, drawing in enumerate(spoiled):
            spoil(shared("corpus/drafted") / drawing.name, drawing, number % 2 == 0, random.Random(drawing.stem))
        report("drawings with a line deleted or added that fail", share_judged(spoiled, False), "%")
    report("a whole check, median", statistics.median(seconds), "s")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
