#!/usr/bin/python3
"""Times writing STEP against the program's own start-up, and reading a large mesh."""

import json
import sys

from common import SANMEN, median_run, report, run, scratch_folder, shared

SPHERE = '#1 = sphere_feature(1,"ball",0,1,1,1,0,0,0,100,1,0,0,0,1,0,0,0,1)\n'


def main() -> int:
    with scratch_folder() as folder:
        part = folder / "part.brep"
        run([SANMEN, "convert", shared("corpus/parts/koch-arm-shoulder-to-elbow.step"), "-o", part])
        start = median_run([SANMEN, "--version"], 15).seconds
        written = median_run([SANMEN, "convert", part, "-o", folder / "part.step"], 15).seconds
        report("start-up", start * 1000, "ms")
        met = report("a part of 51 faces from BREP to STEP, over start-up", written / start, "x", most=2)

        ball, mesh = folder / "ball.sf3", folder / "ball.stl"
        ball.write_text(SPHERE)
        run([SANMEN, "convert", ball, "-o", mesh, "--deflection", "0.005"])
        read = median_run([SANMEN, "info", mesh, "--json"], 3)
        report("binary STL read and measured", json.loads(read.output)["faces"] / read.seconds / 1e6, "M/s")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
