#!/usr/bin/python3
"""Reconstructs a plate with 100 and 1,000 counterbored holes, and a stepped block with 100 and 1,000 faces.

Ten times the size may cost twenty times the time. The drawings are written here, and each solid's volume is checked.
"""

import json
import math
import sys
from collections.abc import Callable
from pathlib import Path

from ezdxf.filemanagement import new

from common import SANMEN, median_run, report, run, scratch_folder

Point = tuple[float, float]


class ThreeViews:
    """A third-angle drawing of a part whose box is `size`. Each view's coordinates start at its own corner."""

    def __init__(self, size: tuple[float, float, float]) -> None:
        self.document = new("R2000")
        self.document.units = 4
        self.document.linetypes.add("HIDDEN", [4.0, 3.0, -1.0])
        self.document.layers.add("Hidden", linetype="HIDDEN")
        gap = max(size) / 4
        self.corners = {"front": (0.0, 0.0), "top": (0.0, size[2] + gap), "right": (size[0] + gap, 0.0)}

    def place(self, view: str, point: Point) -> Point:
        return self.corners[view][0] + point[0], self.corners[view][1] + point[1]

    def path(self, view: str, points: list[Point], layer: str = "0") -> None:
        for start, end in zip(points, points[1:]):
            self.document.modelspace().add_line(self.place(view, start), self.place(view, end), {"layer": layer})

    def outline(self, view: str, width: float, height: float) -> None:
        self.path(view, [(0, 0), (width, 0), (width, height), (0, height), (0, 0)])

    def circle(self, view: str, centre: Point, radius: float) -> None:
        self.document.modelspace().add_circle(self.place(view, centre), radius)


def plate(holes: int) -> tuple[ThreeViews, float]:
    """The drawing and the volume."""
    pitch, thickness, bore, counterbore, floor = 16.0, 10.0, 2.5, 4.5, 6.0
    rows = max(count for count in range(1, math.isqrt(holes) + 1) if holes % count == 0)
    counts = {"front": holes // rows, "right": rows}
    width, depth = counts["front"] * pitch, rows * pitch
    views = ThreeViews((width, depth, thickness))
    views.outline("top", width, depth)
    for view, count in counts.items():
        views.outline(view, count * pitch, thickness)
        for middle in ((i + 0.5) * pitch for i in range(count)):
            left, right = middle - counterbore, middle + counterbore
            views.path(view, [(left, thickness), (left, floor), (right, floor), (right, thickness)], "Hidden")
            for wall in (middle - bore, middle + bore):
                views.path(view, [(wall, 0), (wall, floor)], "Hidden")
    for hole in range(holes):
        for radius in (bore, counterbore):
            views.circle("top", ((hole // rows + 0.5) * pitch, (hole % rows + 0.5) * pitch), radius)
    return views, width * depth * thickness - holes * math.pi * (bore**2 * floor + counterbore**2 * (thickness - floor))


def stepped_block(faces: int) -> tuple[ThreeViews, float]:
    """Stairs that fall to the right, with two faces to a step and four more."""
    steps, tread, rise = (faces - 4) // 2, 3.0, 2.0
    width, depth, height = steps * tread, steps * 1.5, steps * rise
    views = ThreeViews((width, depth, height))
    profile = [((step + side) * tread, height - step * rise) for step in range(steps) for side in (0, 1)]
    views.path("front", [(0, 0), *profile, (width, 0), (0, 0)])
    views.outline("top", width, depth)
    views.outline("right", depth, height)
    for step in range(1, steps):
        views.path("top", [(step * tread, 0), (step * tread, depth)])
        views.path("right", [(0, step * rise), (depth, step * rise)])
    return views, depth * tread * rise * steps * (steps + 1) / 2


def measure(name: str, make: Callable[[int], tuple[ThreeViews, float]], scratch: Path) -> bool:
    drawing, solid = scratch / "part.dxf", scratch / "part.step"
    runs = []
    for size in (100, 1000):
        views, volume = make(size)
        views.document.saveas(drawing)
        runs.append(median_run([SANMEN, "reconstruct", drawing, "-o", solid, "--timeout", "300"], 3))
        found = json.loads(run([SANMEN, "info", solid, "--json"]).output)["volume"]
        if not math.isclose(found, volume, rel_tol=1e-6):
            sys.exit(f"{name.format(size)}: the volume is {found}, not {volume}")
        report(name.format(size), runs[-1].seconds, "s")
    report("  ten times the size, in processor time", runs[1].processor_seconds / runs[0].processor_seconds, "times")
    met = report("  ten times the size takes", runs[1].seconds / runs[0].seconds, "times", most=20)
    return report("  and at its peak", runs[1].peak_megabytes, "MB", most=1000) and met


def main() -> int:
    with scratch_folder() as scratch:
        met = measure("a plate with {} counterbored holes", plate, scratch)
        met &= measure("a stepped block with {} faces", stepped_block, scratch)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
