#!/usr/bin/python3
"""Cuts 400 holes from a plate, one by one in a loop, and compares with OpenSCAD making the same STL."""

import math
import shutil
import struct
import sys
from pathlib import Path

from common import SANMEN, median_run, report, run, scratch_folder

SIDE, FACETS = 20, 32

SCRIPT = """
Cube plate 10 * {side}, 10 * {side}, 5
For i = 0 To {side} - 1 {{
  For j = 0 To {side} - 1 {{
    Cylinder hole {facets} 3, 7
    Move hole 5 + 10 * i, 5 + 10 * j, -1
    plate = plate - hole
  }}
}}
Delete hole
"""

OPENSCAD = f"""
difference() {{
  cube([{10 * SIDE}, {10 * SIDE}, 5]);
  for (i = [0:{SIDE - 1}], j = [0:{SIDE - 1}])
    translate([5 + 10 * i, 5 + 10 * j, -1]) cylinder(r = 3, h = 7, $fn = {FACETS});
}}
"""


def require_the_plate(stl: Path) -> None:
    """Ends the benchmark unless the binary STL has the right volume."""
    volume = 0.0
    for values in struct.iter_unpack("<12fH", stl.read_bytes()[84:]):
        ax, ay, az, bx, by, bz, cx, cy, cz = values[3:12]
        volume += (ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)) / 6
    hole = FACETS / 2 * 3 ** 2 * math.sin(2 * math.pi / FACETS)
    if not math.isclose(volume, SIDE ** 2 * 5 * (100 - hole), rel_tol=1e-5):
        sys.exit(f"{stl.name} has the wrong volume, {volume}")


def main() -> int:
    if not shutil.which("openscad"):
        sys.exit("install the package openscad")
    with scratch_folder() as folder:
        (folder / "faceted.sol").write_text(SCRIPT.format(side=SIDE, facets=f"{FACETS},"))
        (folder / "exact.sol").write_text(SCRIPT.format(side=SIDE, facets=""))
        (folder / "plate.scad").write_text(OPENSCAD)
        faceted = median_run([SANMEN, "run", folder / "faceted.sol", "-o", folder / "sanmen.stl"], 3)
        exact = median_run([SANMEN, "run", folder / "exact.sol", "-o", folder / "sanmen.step"], 3)
        require_the_plate(folder / "sanmen.stl")
        met = [report(f"400 holes of {FACETS} facets, to STL", faceted.seconds, "s", most=2),
               report("400 exact holes, to STEP", exact.seconds, "s", most=2)]
        rival = run(["openscad", "--export-format", "binstl", "-o", folder / "openscad.stl", folder / "plate.scad"])
        require_the_plate(folder / "openscad.stl")
        report("OpenSCAD, the same STL", rival.seconds, "s")
        met.append(report("Times as fast as OpenSCAD", rival.seconds / faceted.seconds, least=10))
        report("The same by processor time", rival.processor_seconds / faceted.processor_seconds)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
