"""Times the making, updating and printing of each example's drawing, in FreeCAD's GUI.

Run from the project's root: scripts/test --on 1.1 --exec python3 benchmarks/drawing.py
"""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from ShaftWorkbench.freecad_finder import run_in_freecad


def timed(work: Callable[..., object], *arguments: object) -> str:
    wall, cpu = time.perf_counter(), time.process_time()
    work(*arguments)
    return f"{time.perf_counter() - wall:5.2f} s ({time.process_time() - cpu:4.2f} s CPU)"


def measure(_: list[str]) -> int:
    import FreeCAD

    from ShaftWorkbench import load_design
    from ShaftWorkbench.document import api
    from ShaftWorkbench.drawing import freshness, page
    from ShaftWorkbench.drawing.export.files import export_page
    from ShaftWorkbench.examples import example_files

    print("FreeCAD", ".".join(FreeCAD.Version()[:3]))
    for name, file in example_files().items():
        doc = FreeCAD.newDocument()
        shaft = api.add_shaft(doc, load_design(file))
        doc.recompute()
        drawing = page.add_drawing(shaft)
        made = timed(page.update, drawing)
        shaft.Segments[1].Length = shaft.Segments[1].Length.Value + 1
        doc.recompute()
        checked, updated = timed(freshness.audit, drawing), timed(page.update, drawing)
        with tempfile.TemporaryDirectory() as folder:
            printed = timed(export_page, drawing, Path(folder, "page.pdf"))
        print(f"{name:14} make {made}  stamp {checked}  update {updated}  PDF {printed}")
        FreeCAD.closeDocument(doc.Name)
    return 0


if __name__ == "__main__":
    # FreeCAD cannot import this folder, so it runs this file by its path.
    sys.exit(run_in_freecad(f"{Path(__file__).resolve()}:measure", [], gui=True))
