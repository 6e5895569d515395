#!/usr/bin/python3
"""Draws each corpus part on an A3 sheet, and has the judge score what reconstruction makes of that drawing."""

import csv
import statistics
import sys
from collections import Counter

from common import SANMEN, report, run, scratch_folder, shared
from judged import chosen_parts


def main() -> int:
    parts = chosen_parts(__doc__, every=3)
    names = {"name"} | {part.stem for part in parts}
    with scratch_folder() as corpus:
        # Our sheets have the lines of the judge's style "drafted": front, top and right, without tangent edges.
        sheets = corpus / "drafted"
        sheets.mkdir()
        (corpus / "parts").symlink_to(shared("corpus/parts").resolve())
        rows = shared("corpus/index.tsv").read_text(encoding="utf-8").splitlines(keepends=True)
        (corpus / "index.tsv").write_text("".join(row for row in rows if row.split("\t")[0] in names), encoding="utf-8")
        seconds = [run([SANMEN, "project", part, "--sheet", "A3", "-o", sheets / f"{part.stem}.dxf"]).seconds
                   for part in parts]
        run([shared("judge/score"), SANMEN, "--corpus", corpus, "--styles", "drafted", "--keep", corpus / "out"])
        with (corpus / "out" / "results.tsv").open(encoding="utf-8") as results:
            outcomes = list(csv.DictReader(results, delimiter="\t"))
    for outcome in outcomes:
        if outcome["verdict"] not in ("exact", "twin"):
            print(f"{outcome['name']}: {outcome['verdict']} {outcome['detail']}", file=sys.stderr)
    verdicts = Counter(outcome["verdict"] for outcome in outcomes)
    report("parts", len(parts))
    report("project --sheet A3, median", statistics.median(seconds), "s")
    solved = verdicts["exact"] + verdicts["twin"]
    met = report("the part or a twin comes back", 100 * solved / len(parts), "%", least=90)
    met &= report("a false solid comes back", verdicts["false"], most=0)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
