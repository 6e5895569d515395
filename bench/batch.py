#!/usr/bin/python3
"""The batch runner: its speed against a shell loop over Open CASCADE's occt-draw, and its memory over many files.

Needs the packages occt-draw and libocct-draw-dev. With --every N, only every Nth part is converted.
"""

import argparse
import shutil
import sys
from pathlib import Path
from statistics import mean

from common import SANMEN, median_run, report, run, scratch_folder, shared

DEFLECTION, ANGLE = "0.1", "20"
ROUNDS = 5
DRAW_LOOP = f"""
for part in "${{@:2}}"; do
  occt-draw -b -c "pload MODELING XSDRAW; testreadstep {{$part}} s; incmesh s {DEFLECTION} -a {ANGLE};
                   writestl s {{$1/$(basename "$part" .step).stl}} 1"
done
"""
SMALL_PART = "Cube block 10, 20, 30\n"


def speed(folder: Path, every: int) -> bool:
    """A shared machine's pace drifts, so each round times the whole batch and then a share of the loop."""
    parts, ours, theirs = (folder / name for name in ("parts", "ours", "theirs"))
    parts.mkdir()
    theirs.mkdir()
    files = [shutil.copy(part, parts) for part in sorted(shared("corpus/parts").glob("*.step"))[::every]]
    batches, loops = [], []
    for share in range(ROUNDS):
        shutil.rmtree(ours, ignore_errors=True)
        batches.append(run([SANMEN, "convert", parts, "--out-dir", ours, "--to", "stl", "--deflection", DEFLECTION,
                            "--angle", ANGLE]))
        loops.append(run(["bash", "-ec", DRAW_LOOP, "loop", theirs, *files[share::ROUNDS]]))
    if any(len(list(made.glob("*.stl"))) != len(files) for made in (ours, theirs)):
        sys.exit("not every part was converted")
    batch, loop = mean(each.seconds for each in batches), sum(each.seconds for each in loops)
    report(f"{len(files)} parts to STL, one batch", batch, "s")
    report("  its processor time", mean(each.processor_seconds for each in batches), "s")
    report(f"{len(files)} parts to STL, a loop over occt-draw", loop, "s")
    report("  its processor time", sum(each.processor_seconds for each in loops), "s")
    return report("the batch is faster by", loop / batch, "x", least=6)


def memory(folder: Path) -> bool:
    script, part = folder / "small.sol", folder / "small.step"
    script.write_text(SMALL_PART)
    run([SANMEN, "convert", script, "-o", part])
    peaks = []
    for count in (100, 10_000):
        inputs = folder / f"in-{count}"
        inputs.mkdir()
        for index in range(count):
            shutil.copy(part, inputs / f"{index}.step")
        batch = run([SANMEN, "convert", inputs, "--out-dir", folder / f"out-{count}", "--to", "stl", "--json"])
        report(f"largest process over {count} small STEP files", batch.peak_megabytes, "MB")
        peaks.append(batch.peak_megabytes)
    return report("a hundred times the files take", peaks[1] / peaks[0], "x", most=1.2)


def protection(folder: Path) -> None:
    """A job that fails at once costs a worker and nothing else; --version costs no worker."""
    with_worker = median_run([SANMEN, "check", folder / "absent.step"], 101, statuses=[2])
    without = median_run([SANMEN, "--version"], 101)
    report("a worker adds to a single file", 1000 * (with_worker.seconds - without.seconds), "ms")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1)
    every = parser.parse_args().every
    with scratch_folder() as folder:
        protection(folder)
        return 0 if all([speed(folder, every), memory(folder)]) else 1


if __name__ == "__main__":
    sys.exit(main())
