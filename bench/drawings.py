#!/usr/bin/python3
"""Reading 50 MB of SFC and of DXF, and DXF to DXF beside ezdxf.

The drawings are seeded: lines, arcs, circles, polylines and Japanese texts, in about the shares of a real sheet.
"""

import random
import sys
from collections.abc import Callable
from pathlib import Path

from common import SANMEN, median_run, report, run, scratch_folder

MEGABYTE = 1_000_000
LARGE = 50 * MEGABYTE
# ezdxf takes most of a second for each megabyte, so the two are compared on less.
COMPARED = 20 * MEGABYTE
WITH_EZDXF = "import sys, ezdxf; ezdxf.readfile(sys.argv[1]).saveas(sys.argv[2])"


def entities(count: int) -> list[str]:
    """Records of a DXF file, as groups with '|' between codes and values."""
    chance = random.Random(1)

    def point(code: int = 10) -> str:
        return f"{code}|{chance.uniform(0, 841):.6f}|{code + 10}|{chance.uniform(0, 594):.6f}"

    kinds: list[tuple[int, Callable[[], str]]] = [
        (60, lambda: f"LINE|{{}}|{point()}|{point(11)}"),
        (8, lambda: f"ARC|{{}}|{point()}|40|{chance.uniform(1, 9):.6f}|50|{chance.uniform(0, 170):.6f}|51|180"),
        (4, lambda: f"CIRCLE|{{}}|{point()}|40|{chance.uniform(1, 9):.6f}"),
        (8, lambda: "LWPOLYLINE|{}|90|6|" + "|".join(point() for _ in range(6))),
        (20, lambda: f"TEXT|{{}}|{point()}|40|3.5|1|鉄筋 D{chance.randrange(99)}"),
    ]
    makers = chance.choices([make for _, make in kinds], [share for share, _ in kinds], k=count)
    return [make().format(f"8|layer{chance.randrange(12)}|62|{chance.randrange(1, 8)}") for make in makers]


def make_drawing(path: Path, size: int) -> Path:
    """A drawing of about `size` bytes, as Sanmen itself writes the format of that extension."""
    records = entities(5000)
    source = path.with_name("source.dxf")

    def convert(copies: int) -> int:
        groups = "0|SECTION|2|ENTITIES|" + "".join(f"0|{record}|" for record in records) * copies + "0|ENDSEC|0|EOF|"
        source.write_text(groups.replace("|", "\n"), encoding="utf-8")
        run([SANMEN, "convert", source, "-o", path])
        return path.stat().st_size

    convert(-(-size // convert(1)))
    return path


def measure_reading(path: Path) -> list[bool]:
    """`info` reads the file and also measures the drawing, so this understates the reader."""
    megabytes = path.stat().st_size / MEGABYTE
    result = median_run([SANMEN, "info", path], 3)
    name = f"{megabytes:.0f} MB of {path.suffix[1:].upper()}"
    report(f"{name}: read, by processor time", megabytes / result.processor_seconds, "MB/s")
    return [report(f"{name}: read", megabytes / result.seconds, "MB/s", least=100),
            report(f"{name}: peak memory over file size", result.peak_megabytes * 2**20 / MEGABYTE / megabytes, "x",
                   most=5)]


def main() -> int:
    with scratch_folder() as folder:
        met = measure_reading(make_drawing(folder / "large.sfc", LARGE))
        met += measure_reading(make_drawing(folder / "large.dxf", LARGE))
        drawing = make_drawing(folder / "compared.dxf", COMPARED)
        ours = median_run([SANMEN, "convert", drawing, "-o", folder / "ours.dxf"], 3)
        theirs = run(["/usr/bin/python3", "-c", WITH_EZDXF, drawing, folder / "theirs.dxf"])
        report("DXF to DXF: ezdxf's processor time over ours", theirs.processor_seconds / ours.processor_seconds, "x")
        met.append(report("DXF to DXF: ezdxf's time over ours", theirs.seconds / ours.seconds, "x", least=20))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
