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


def anchors_in(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


class Rules(unittest.TestCase):
    maxDiff = None

    def test_codes_are_told_from_other_strings(self) -> None:
        text = 'throw Error("a", x); {Severity::Note, "b", y}; f("c-d", "some words"); g("x-axis", Length); h("e", 1)'
        self.assertEqual(codes_in(text), {"a", "b", "c-d"})

    def test_every_code_in_the_source_is_documented(self) -> None:
        documented = documented_codes()
        missing = {code: str(path) for path, text in SOURCES.items() for code in codes_in(text) - documented}
        self.assertEqual(missing, {}, "add these to docs/diagnostics.md")

    def test_every_documented_code_is_in_the_source(self) -> None:
        source = "".join(SOURCES.values())
        self.assertEqual({code for code in documented_codes() if f'"{code}"' not in source}, set())

    def test_links_of_the_manual_lead_somewhere(self) -> None:
        broken = []
        for page in [*Path("docs").glob("*.md"), *Path().glob("README*.md")]:
            for name, anchor in re.findall(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / name if name else page
                if not target.exists() or (anchor and anchor not in anchors_in(target)):
                    broken.append(f"{page}: {name}#{anchor}")
        self.assertEqual(broken, [])

    def test_layers_include_only_downward(self) -> None:
        wrong = [(str(path), layer) for path, text in SOURCES.items()
                 for layer in re.findall(r'#include "([^"/]+)/', text) if layer not in MAY_INCLUDE[path.parts[0]]]
        self.assertEqual(wrong, [])

    def test_every_file_opens_with_its_job(self) -> None:
        self.assertEqual([str(path) for path, text in SOURCES.items() if not text.startswith("// ")], [])


if __name__ == "__main__":
    unittest.main()
