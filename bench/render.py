#!/usr/bin/python3
"""Times pictures of corpus parts, alone and in a batch, against the floor; and a mesh of a million triangles.

The floor is the time that the judge takes to start, load the kernel and write a box.
"""

import json
import math
import statistics
import struct
import sys
from pathlib import Path

from common import SANMEN, median_run, report, run, scratch_folder, shared

Point = tuple[float, float, float]


def write_rippled_ring(path: Path, around: int = 1000, across: int = 500) -> None:
    """A closed binary STL of 2 * around * across triangles."""

    def point(i: int, j: int) -> Point:
        u, v = 2 * math.pi * i / around, 2 * math.pi * j / across
        tube = 15 + 1.5 * math.sin(12 * u + 4 * v)
        radius = 50 + tube * math.cos(v)
        return radius * math.cos(u), radius * math.sin(u), tube * math.sin(v)

    rings = [[struct.pack("<3f", *point(i, j)) for j in range(across)] for i in range(around)]
    with path.open("wb") as file:
        file.write(bytes(80) + struct.pack("<I", 2 * around * across))
        for i in range(around):
            for j in range(across):
                a, b, c, d = rings[i - 1][j - 1], rings[i][j - 1], rings[i][j], rings[i - 1][j]
                file.write(b"".join((bytes(12), a, b, c, bytes(14), a, c, d, bytes(2))))


def main() -> int:
    folder = shared("corpus/parts")
    parts = sorted(folder.glob("*.step"))
    with scratch_folder() as scratch:
        picture = scratch / "picture.png"
        floor = median_run([shared("judge/judge"), "box", scratch / "box.step"], 15).seconds
        report("floor", floor, "s")
        alone = [run([SANMEN, "render", part, "-o", picture]).seconds for part in parts[::4]]
        met = report("800x600 picture alone, median", statistics.median(alone) / floor, "floors", most=6)

        batch = run([SANMEN, "render", folder, "--out-dir", scratch / "batch", "--to", "png", "--json", "-j", "1"])
        each = [json.loads(line)["seconds"] for line in batch.output.splitlines()]
        met &= report("in a batch on one worker, median", statistics.median(each) / floor, "floors", most=2)
        report("in a batch on one worker, whole run by parts", batch.seconds / len(parts) / floor, "floors")

        write_rippled_ring(scratch / "ring.stl")
        mesh = median_run([SANMEN, "render", scratch / "ring.stl", "-o", picture], 3)
        met &= report("a mesh of a million triangles", mesh.seconds, "s", most=5)
        report("its peak memory", mesh.peak_megabytes, "MB")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
