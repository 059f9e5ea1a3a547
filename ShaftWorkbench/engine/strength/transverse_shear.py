"""Transverse shear."""

from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.units import AREA, FORCE, MOMENT, STRESS, VOLUME
from ShaftWorkbench.engine.bar_size import shaft_strengths
from ShaftWorkbench.engine.check import Check, Working, at_least
from ShaftWorkbench.engine.statics.cross_section import area, section_modulus, shear_peak, shear_weight
from ShaftWorkbench.engine.statics.solution import Statics


def check_transverse_shear(design: Design, statics: Statics) -> list[Check]:
    """Yield at the neutral axis: τ = k·V/A + T/(2·W), with k from the shear formula τ = VQ/(Ib).

    It governs a short pin that the bending checks would pass. The stress is nominal, on a groove's root
    diameter where there is one.
    """
    worst = (0.0, 0.0, 0.0, 0.0, (1.0, 0.0))
    grooves = {
        interval: groove.root_diameter
        for groove in design.layout.surface_cuts
        if groove.IS_ANNULAR
        for interval in range(statics.station(groove.start), statics.station(groove.end))
    }
    for interval, segment in enumerate(statics.segments):
        size, length = (grooves.get(interval, segment.diameter), segment.bore), statics.beam.lengths[interval]
        per_shear, per_torque = shear_peak(*size) / area(*size), 1 / (2 * section_modulus(*size))
        for response in statics.responses:
            start, torque = response.starts[interval].shear, abs(response.torque[interval])
            end = start + response.distributed[interval] * length
            for station, shear in ((interval, abs(start)), (interval + 1, abs(end))):
                stress = shear * per_shear + torque * per_torque
                if stress > worst[0]:
                    worst = (stress, statics.stations[station], shear, torque, size)
    stress, x, shear, torque, size = worst
    if not stress:
        return []
    settings, work = design.settings, Working()
    strength = work.add("S_y", "Yield strength", shaft_strengths(design)[1], STRESS)
    work.add("V", "Maximum shear force", settings.peak_factor * shear, FORCE)
    work.add("T", "Torque at that section", settings.peak_factor * torque, MOMENT)
    work.add("A", "Area", area(*size), AREA)
    work.add("W", "Section modulus", section_modulus(*size), VOLUME)
    work.add("k", "Ratio of maximum to average shear stress", shear_peak(*size))
    stress *= settings.peak_factor
    work.add("τ", "Maximum shear stress", stress, STRESS, "{k} · {V} / {A} + {T} / (2 · {W})")
    weight, written = shear_weight(settings.static_criterion)
    work.add("n", "Safety factor", strength / (weight * stress), formula=f"{{S_y}} / ({written} · {{τ}})")
    source = "Shear formula τ = VQ/(Ib), at the neutral axis"
    return [at_least("shear", "Transverse shear", None, work, settings.design_factor, source, x=x)]
