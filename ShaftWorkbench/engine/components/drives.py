"""The working behind each drive's forces."""

from collections.abc import Iterator
from dataclasses import replace

from ShaftWorkbench.design.load_states import service_factors
from ShaftWorkbench.design.loading.drives import Drive, Wheel
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import MOMENT
from ShaftWorkbench.engine.check import Figures, Finding, Step, Working
from ShaftWorkbench.engine.statics.solution import Statics


def describe_drives(design: Design, statics: Statics) -> Iterator[Finding]:
    """Each at the greatest torque of its cycle, in the load case where that is greatest."""
    factors = {case.name: service_factors(design, case) for case in design.duty}
    for index, load in enumerate(design.loads):
        if isinstance(load, Wheel):
            state = max((r.loads for r in statics.responses), key=lambda s: abs(s.actions[index].torque))
            case, factor = state.case, factors[state.case.name][index]
            torque = state.actions[index].torque / factor
            work, is_own = Working(), factor == load.service_factor
            if isinstance(load, Drive):
                work.add("T", f"Torque in {case.name}" if case.name else "Torque", abs(torque), MOMENT)
            source = "" if is_own else "that of the drive at the other end"
            work.add("K_A", "Service factor", factor, source=source)
            wheel = load if is_own else replace(load, service_factor=factor)
            work += [Step(*figure) for figure in wheel.figures(torque, design.speed_in(case))]
            yield Figures("drive", load.name, load.TITLE, tuple(work))
            yield from (f"{load.name}: {warning}" for warning in wheel.warnings(torque))
