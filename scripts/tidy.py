"""Runs clang-tidy cheaply. Call it from the project's root.

Nine tenths of clang-tidy's time goes on the libraries' headers, so many files are included in one unit, which pays for
them once. Files whose private names clash are found by the compiler and moved to another unit. A file that has passed
is skipped until it, a project header that it includes, the configuration or the tools change.
"""

import functools
import hashlib
import itertools
import json
import os
import re
import shlex
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

MOST_FILES_IN_UNIT = 50
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "sanmen" / "tidy"


def run(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")


def compiler_flags(build: Path) -> list[str]:
    """The definitions and include folders of all targets together."""
    database = build / "compile_commands.json"
    if not database.exists():
        raise SystemExit(f"{database} is missing: run cmake -S . -B {build}")
    flags = {"-std=c++20", "-w"}
    for entry in json.loads(database.read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags.update(word for word in words if word.startswith(("-D", "-I", "-isystem")))
    return sorted(flags)


@functools.cache
def direct_includes(path: Path) -> list[Path]:
    names = re.findall(r'^\s*#\s*include\s+"([^"]+)"', path.read_text(errors="replace"), re.MULTILINE)
    return [found for name in names for found in (Path(name), path.parent / name) if found.is_file()]


def with_includes(path: Path) -> list[Path]:
    reached = [path]
    for file in reached:
        reached += [header for header in direct_includes(file) if header not in reached]
    return reached


def receipt(path: Path, setting: bytes) -> Path:
    """The file in the cache that says that `path`, as it is now, has passed."""
    digest = hashlib.sha256(setting)
    for file in with_includes(path):
        digest.update(bytes(file) + b"\0" + file.read_bytes())
    return CACHE / digest.hexdigest()


def write_unit(unit: Path, files: list[Path]) -> str:
    unit.write_text("".join(f'#include "{file.resolve()}"  // NOLINT(bugprone-suspicious-include)\n' for file in files))
    return str(unit)


def split_off_clashes(unit: Path, files: list[Path], flags: list[str]) -> tuple[list[Path], list[Path]]:
    """Some files that compile together, or a single one, and the rest."""
    kept = files
    while len(kept) > 1:
        result = run(["clang++", "-fsyntax-only", "-ferror-limit=0", *flags, write_unit(unit, kept)])
        if result.returncode == 0:
            break
        # The outermost line of an error's include stack names the file.
        stack = rf"{re.escape(str(unit))}:(\d+):\n(?:In file included from .*\n)*.*error: "
        blamed = {int(line) - 1 for line in re.findall(stack, result.stdout)} - {0}
        kept = [file for index, file in enumerate(kept) if index not in blamed] if blamed else kept[:len(kept) // 2]
    return kept, [file for file in files if file not in kept]


def check_together(files: list[Path], flags: list[str], setting: bytes) -> bool:
    receipts = {file: receipt(file, setting) for file in files}
    passed = True
    with tempfile.TemporaryDirectory() as folder:
        unit = Path(folder) / "unit.cpp"
        while files:
            kept, files = split_off_clashes(unit, files, flags)
            result = run(["clang-tidy", "--quiet", "--config-file=.clang-tidy", write_unit(unit, kept), "--", *flags])
            if result.returncode != 0:
                print(result.stdout, flush=True)
                passed = False
                faulty = {Path(name).resolve() for name in re.findall(r"^(.+?):\d+:\d+: ", result.stdout, re.MULTILINE)}
                understood = result.returncode == 1 and faulty and "clang-diagnostic-error" not in result.stdout
                kept = [file for file in kept
                        if understood and faulty.isdisjoint(part.resolve() for part in with_includes(file))]
            for file in kept:
                receipts[file].touch()
    return passed


def passes(files: list[Path], build: Path, jobs: int) -> bool:
    """Prints what clang-tidy finds in `files`, which are relative to the root."""
    if not files:
        return True
    flags = compiler_flags(build)
    tools = run(["clang-tidy", "--version"]).stdout.split("Host CPU")[0] + run(["c++", "--version"]).stdout
    setting = tools.encode() + Path(".clang-tidy").read_bytes()
    CACHE.mkdir(parents=True, exist_ok=True)

    sources = [file for file in files if file.suffix == ".cpp"]
    reached = {header for source in sources for header in with_includes(source)}
    due = [file for file in files if (file in sources or file not in reached) and not receipt(file, setting).exists()]
    # Neighbours share headers, so units are runs of the sorted list. Only the tests include Catch2.
    units = []
    for _, run_of_files in itertools.groupby(due, lambda file: file.parts[0] == "tests"):
        group = list(run_of_files)
        count = -(-len(group) // MOST_FILES_IN_UNIT)
        units += [group[len(group) * index // count:len(group) * (index + 1) // count] for index in range(count)]
    with ThreadPoolExecutor(jobs) as pool:
        return all(list(pool.map(lambda unit: check_together(unit, flags, setting), units)))
