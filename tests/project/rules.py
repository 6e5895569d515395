"""Holds the source and the manual to the project's own rules. Run it in the project's root."""

import re
import unittest
from pathlib import Path

MAY_INCLUDE = {
    "core": {"core"},
    "formats": {"core", "formats"},
    "render": {"core", "render"},
    "reconstruct": {"core", "reconstruct"},
    "cli": {"core", "formats", "render", "reconstruct", "cli"},
}
SOURCES = {path: path.read_text() for layer in MAY_INCLUDE for path in sorted(Path(layer).rglob("*.[ch]pp"))}

WORD = r"[a-z]+(?:-[a-z0-9]+)*"
HYPHENATED = r"[a-z]+(?:-[a-z]+)+"
# A code is told by where it stands: first in an error, after a severity, before a message, or last in a refusal.
CODE_PATTERNS = [
    rf'(?:\bError|[fF]ault|\bwarn(?:ing)?|\berror|\bnote|\bfail)\s*[({{]\s*"({WORD})",',
    rf'Severity::\w+,\s*"({WORD})",',
    rf'"({HYPHENATED})",\s*(?:fmt::format|message\b|"[^"]* )',
    rf'\brefuse\([^;]*,\s*"({HYPHENATED})"\);',
    rf'\bcode ==? "({HYPHENATED})"',
]


def codes_in(text: str) -> set[str]:
    return {code for pattern in CODE_PATTERNS for code in re.findall(pattern, text)}


def documented_codes() -> set[str]:
    tables = Path("docs/diagnostics.md").read_text().partition("\n## Codes\n")[2]
    return {code for cell in re.findall(r"^\| (`.*?) \|", tables, re.MULTILINE) for code in re.findall("`(.*?)`", cell)}


class Rules(unittest.TestCase):
    maxDiff = None

    def test_codes_are_told_from_other_strings(self) -> None:
        text = 'throw Error("a", x); {Severity::Note, "b", y}; f("c-d", "some words"); g("x-axis", Length); h("e", 1)'
        self.assertEqual(codes_in(text), {"a", "b", "c-d"})

    def test_every_code_in_the_source_is_documented(self) -> None:
        documented = documented_codes()
        missing = {code: str(path) for path, text in SOURCES.items() for code in codes_in(text) - documented}
        self.assertEqual(missing, {}, "add these to docs/diagnostics.md")

    def test_layers_include_only_downward(self) -> None:
        wrong = [(str(path), layer) for path, text in SOURCES.items()
                 for layer in re.findall(r'#include "([^"/]+)/', text) if layer not in MAY_INCLUDE[path.parts[0]]]
        self.assertEqual(wrong, [])

    def test_every_file_opens_with_its_job(self) -> None:
        self.assertEqual([str(path) for path, text in SOURCES.items() if not text.startswith("// ")], [])


if __name__ == "__main__":
    unittest.main()
