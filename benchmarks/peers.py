"""The same shaft in PyNite and in ROSS, each in the smallest model that has every step, support and load."""

import math
import warnings
from itertools import pairwise

import numpy as np
from Pynite import FEModel3D

from ShaftWorkbench.design.load_states import load_states
from ShaftWorkbench.design.loading.loads import Mass
from ShaftWorkbench.design.model import Design

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    import ross

_RIGID_BEARING = 1e14  # N/m


def _places(design: Design) -> list[float]:
    items = (*design.supports, *design.loads)
    return sorted({round(x, 6) for x in (*design.layout.edges, *(item.x for item in items))})


def pynite_reactions(design: Design) -> list[float]:
    """F_y and F_z of each support, without weights."""
    model, material, places = FEModel3D(), design.material, _places(design)
    model.add_material("M", material.modulus, material.shear_modulus, material.poisson, 0.0)
    for x in places:
        model.add_node(str(x), x, 0, 0)
    for left, right in pairwise(places):
        diameter = design.layout.diameter_at((left + right) / 2)
        inertia = math.pi * diameter**4 / 64
        model.add_section(str(left), math.pi * diameter**2 / 4, inertia, inertia, 2 * inertia)
        model.add_member(str(left), str(left), str(right), "M", str(left))
    for support in design.supports:
        model.def_support(str(round(support.x, 6)), support.axial, True, True, support.axial)
    for load, action in zip(design.loads, load_states(design)[0].actions, strict=True):
        for direction, value in zip(("FX", "FY", "FZ", "MX", "MY", "MZ"), action, strict=False):
            if value:
                model.add_node_load(str(round(load.x, 6)), direction, value)
    model.analyze_linear(check_stability=False, sparse=False)
    nodes = [model.nodes[str(round(support.x, 6))] for support in design.supports]
    return [force["Combo 1"] for node in nodes for force in (node.RxnFY, node.RxnFZ)]


def ross_critical_speed(design: Design) -> float:
    """The first forward one, in rad/s. ROSS works in SI."""
    ours, places = design.material, _places(design)
    material = ross.Material("M", rho=ours.density * 1e12, E=ours.modulus * 1e6, Poisson=ours.poisson)
    elements = [
        ross.ShaftElement(
            (right - left) / 1e3, 0.0, design.layout.diameter_at((left + right) / 2) / 1e3, material=material
        )
        for left, right in pairwise(places)
    ]
    discs = [
        ross.DiskElement(
            places.index(round(load.x, 6)), load.mass * 1e3, load.inertias[1] / 1e3, load.inertias[0] / 1e3
        )
        for load in design.loads
        if isinstance(load, Mass)
    ]
    bearings = [
        ross.BearingElement(places.index(round(s.x, 6)), _RIGID_BEARING, 0.0) for s in design.supports
    ]
    found = ross.Rotor(elements, discs, bearings).run_critical_speed(num_modes=8, rtol=1e-4)
    return float(np.min(found.wd()[np.array(found.whirl_direction) == "Forward"]))
