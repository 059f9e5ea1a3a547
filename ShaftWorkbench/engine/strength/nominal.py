"""The cross-section that a location's nominal stresses refer to."""

from ShaftWorkbench.design.units import AREA, LENGTH, VOLUME
from ShaftWorkbench.engine.check import Working
from ShaftWorkbench.engine.notches.locations import CriticalLocation
from ShaftWorkbench.engine.statics.cross_section import Triple, area, section_modulus


def add_nominal_section(work: Working, location: CriticalLocation, bending: str = "W") -> Triple:
    """The section moduli W in bending and W_t in torsion, and the area A. The working has d already.

    A cross hole of diameter d_h takes d_h·(d³ − d_i³)/(6·d) from each modulus and d_h·(d − d_i) from the
    area: a strip of its width through the section, which holds while d_h is small beside d.
    """
    diameter, bore = location.diameter, location.bore
    modulus, surface = section_modulus(diameter, bore), area(diameter, bore)
    formulas, lost, cut_away = ["π · {d}³ / 32", "π · {d}² / 4"], 0.0, 0.0
    if bore:
        work.add("d_i", "Bore diameter", bore, LENGTH)
        formulas = ["π · ({d}⁴ − {d_i}⁴) / (32 · {d})", "π · ({d}² − {d_i}²) / 4"]
    torsion = f"2 · {{{bending}}}"
    if location.hole:
        # A search for the least diameter may try one that the hole would sever: the hole shrinks with it.
        hole = work.add("d_h", "Cross hole diameter", min(location.hole, diameter / 2), LENGTH)
        lost, cut_away = hole * (diameter**3 - bore**3) / (6 * diameter), hole * (diameter - bore)
        taken = "{d_h} · ({d}³ − {d_i}³) / (6 · {d})" if bore else "{d_h} · {d}² / 6"
        formulas = [
            f"{formulas[0]} − {taken}",
            f"{formulas[1]} − {{d_h}} · " + ("({d} − {d_i})" if bore else "{d}"),
        ]
        torsion += f" + {taken}"
    return Triple(
        work.add(bending, "Section modulus in bending", modulus - lost, VOLUME, formulas[0]),
        work.add("W_t", "Section modulus in torsion", 2 * modulus - lost, VOLUME, torsion),
        work.add("A", "Area", surface - cut_away, AREA, formulas[1]),
    )
