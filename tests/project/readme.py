"""Runs the commands of both READMEs, and follows the manual's links. Run it in the project's root, with the program."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAM = Path(sys.argv.pop()).resolve()
READMES = sorted(Path().glob("README*.md"))


def commands_of(page: Path) -> list[str]:
    return "".join(re.findall(r"```sh\n(.*?)```", page.read_text(), re.DOTALL)).splitlines()


class Readme(unittest.TestCase):
    def test_the_commands_work_in_order(self) -> None:
        self.assertEqual(len(READMES), 2)
        for page in READMES:
            with tempfile.TemporaryDirectory() as scratch:
                Path(scratch, "build").symlink_to(PROGRAM.parent)
                Path(scratch, "testdata").symlink_to(Path("testdata").resolve())
                self.assertGreater(len(commands_of(page)), 2)
                for command in commands_of(page):
                    if command.startswith("scripts/"):  # These build the program and start this very test.
                        self.assertTrue(os.access(command.split()[0], os.X_OK), command)
                        continue
                    done = subprocess.run(command, shell=True, cwd=scratch, capture_output=True, text=True)
                    self.assertEqual(done.returncode, 0, f"{command}\n{done.stderr}")
                    for output in re.findall(r"-o (\S+)", command):
                        self.assertGreater(Path(scratch, output).stat().st_size, 0)

    def test_every_link_leads_somewhere(self) -> None:
        broken = [(str(page), target) for page in [*READMES, *Path("docs").glob("*.md")]
                  for target in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text())
                  if not (page.parent / target).exists()]
        self.assertEqual(broken, [])


if __name__ == "__main__":
    unittest.main()
