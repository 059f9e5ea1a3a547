"""Times edits of the countershaft in FreeCAD's GUI, with the editor open for the diagrams.

Run from the project's root: scripts/test --on 1.1 --exec python3 benchmarks/editing.py
It judges by the CPU time of FreeCAD's main thread, which other programs hardly disturb.
"""

import statistics
import sys
import time
from itertools import count
from pathlib import Path

ROUNDS = 11
VERDICT_LIMIT, DIAGRAM_LIMIT, SOLID_SHARE = 50.0, 150.0, 1.5


def medians(jobs, between):
    """CPU and clock time in ms, by name. The jobs take turns, so that a busy machine slows them alike."""
    times = {name: [] for name in jobs}
    for _ in range(ROUNDS + 1):
        for name, job in jobs.items():
            cpu, clock = time.thread_time(), time.perf_counter()
            job()
            times[name].append((time.thread_time() - cpu, time.perf_counter() - clock))
            between()
    return {
        name: [1e3 * statistics.median(t) for t in zip(*taken[1:], strict=True)]
        for name, taken in times.items()
    }


def test_editing():
    """The GUI harness runs this inside FreeCAD."""
    import FreeCAD

    from harness.gui_session import pump
    from ShaftWorkbench.design.io.reading import load_design
    from ShaftWorkbench.document import api
    from ShaftWorkbench.document.solid.building import build_solid
    from ShaftWorkbench.examples import example_files
    from ShaftWorkbench.gui.commands.shaft import place_design
    from ShaftWorkbench.gui.editor.opening import open_editor

    shaft = place_design(load_design(example_files()["countershaft"]), "Add")
    doc, edits = shaft.Document, count(1)  # No value comes twice, so no result is taken from a cache.
    layout = api.design_of(shaft).layout

    def edit(obj, field, start, step):
        with api.undo_step(doc, "Edit"):
            api.write_field(obj, field, start + step * next(edits))
        assert doc.Analysis.Verdict in ("pass", "fail")

    def show_bare_solid():
        with api.undo_step(doc, "Solid"):
            plain.Shape = build_solid(layout)

    plain = doc.addObject("Part::Feature", "Plain")
    for name in ("Deviation", "AngularDeflection"):
        setattr(plain.ViewObject, name, getattr(shaft.ViewObject, name))
    times = medians(
        {
            "Load edit to verdict": lambda: edit(doc.Gear, "torque", 366e3, 100),
            "Length edit to verdict": lambda: edit(shaft.Segments[3], "length", 101.6, 0.01),
            "Diameter edit to verdict": lambda: edit(shaft.Segments[3], "diameter", 50.8, 0.01),
            "Bare solid": lambda: build_solid(layout),
            "Bare solid, meshed for the view": show_bare_solid,
        },
        pump,
    )
    doc.removeObject(plain.Name)
    window = open_editor(doc.Gear)
    pump(0.5)

    def edit_in_editor():
        window.model.set_value("Gear", "torque", 366e3 + 100 * next(edits))
        pump()  # Paints the diagrams, the side view and the 3D view.

    times |= medians({"Load edit to redrawn editor": edit_in_editor}, lambda: pump(0.05))
    print(f"\nFreeCAD {'.'.join(FreeCAD.Version()[:2]):<24}{'CPU':>8}{'clock':>11}")
    for name, (cpu, clock) in times.items():
        print(f"{name:<32}{cpu:8.1f} ms{clock:8.1f} ms")
    load, length, diameter, solid, _, diagrams = (cpu for cpu, _ in times.values())
    shares = [(geometry - load) / solid for geometry in (length, diameter)]
    print("A length edit adds {:.2f} times the bare solid, and a diameter edit {:.2f}".format(*shares))
    assert load < VERDICT_LIMIT
    assert diagrams < DIAGRAM_LIMIT
    assert max(shares) <= SOLID_SHARE


if __name__ == "__main__":
    sys.path[:0] = [str(Path(__file__).parents[1] / folder) for folder in ("", "tests")]
    from harness import run_gui

    sys.exit(run_gui.main([__file__, "-q", "-s", "--tb=line"]))
