"""What the benchmarks that run over the corpus share: choosing its parts, and asking the judge about a solid."""

import argparse
import json
from pathlib import Path
from typing import Any

from common import run, shared


def chosen_parts(description: str | None, every: int) -> list[Path]:
    """Reads --every and --only from the command line."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--every", type=int, default=every, help="take every Nth part (default %(default)s)")
    parser.add_argument("--only", default="", help="take only the parts whose name holds this")
    arguments = parser.parse_args()
    parts = [part for part in sorted(shared("corpus/parts").glob("*.step")) if arguments.only in part.stem]
    if not parts:
        parser.error("no part matches")
    return parts[::arguments.every]


def answer_of(command: list[str | Path]) -> dict[str, Any]:
    """The JSON of a command that may well say no."""
    answer: dict[str, Any] = json.loads(run([*command, "--json"], (0, 1, 2)).output)
    return answer


def is_same_part(truth: Path, result: Path) -> bool:
    """By the judge's measure of `exact`: within 0.06% of the diagonal everywhere."""
    if not result.exists():
        return False
    both = json.loads(run([shared("judge/judge"), "compare", truth, result], (0, 1, 2)).output)
    return "error" not in both and both["result"]["valid"] and both["distance"] <= 6e-4 * both["truth"]["diagonal"]
