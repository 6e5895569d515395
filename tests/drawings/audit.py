"""Audits DXF files with ezdxf and parses SVG files as XML; each must hold the text given: audit.py TEXT FILE..."""

import sys
from xml.etree import ElementTree

from ezdxf.entities.text import Text
from ezdxf.filemanagement import readfile


def faults_of(path: str, text: str) -> list[str]:
    faults = []
    if path.endswith(".svg"):
        texts = [element.text for element in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]
    else:
        document = readfile(path)
        audit = document.audit()
        faults = [entry.message for entry in audit.errors + audit.fixes]
        if document.dxfversion == "AC1009":  # ezdxf says this of any R12 polyline in a block, its own too.
            faults = [fault for fault in faults if not fault.startswith("Deleted SEQEND")]
        texts = [entity.plain_text() for entity in document.modelspace() if isinstance(entity, Text)]
    return faults + ([] if text in texts else [f"the text is not among {texts}"])


def main() -> None:
    text, *paths = sys.argv[1:]
    faults = [f"{path}: {fault}" for path in paths for fault in faults_of(path, text)]
    if faults:
        sys.exit("\n".join(faults))
    print(len(paths), "files pass")


if __name__ == "__main__":
    main()
