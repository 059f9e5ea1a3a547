"""A window's factors, solved once and remembered."""

from functools import lru_cache

from ShaftWorkbench.engine.notches.solver.outline import SolverError
from ShaftWorkbench.engine.notches.solver.window import Window
from ShaftWorkbench.engine.statics.cross_section import Triple

_USUAL_POISSON = 0.3
# Another mesh is tried if one fails.
_RETRIES = (1.0, 1.3, 1.9)


def solver_poisson(poisson: float) -> float:
    """0.3 for the usual metals, so that a change of material solves nothing; else in steps of 0.05."""
    if abs(poisson - _USUAL_POISSON) < 0.045:
        return _USUAL_POISSON
    return min(round(poisson * 20) / 20, 0.45)


@lru_cache(maxsize=4096)
def solve(window: Window, poisson: float, fineness: float = 1.0) -> Triple:
    """K_t in bending, torsion and tension. `fineness` divides the size of every element."""
    # These import scipy, which a shaft with no notch to solve need not wait for.
    from ShaftWorkbench.engine.notches.solver.elasticity import peak_factors
    from ShaftWorkbench.engine.notches.solver.mesh import mesh_outline

    for retry in _RETRIES:
        try:
            factors = peak_factors(mesh_outline(window.outline, retry * fineness), window.bore, poisson)
            if all(0 <= factor < 1e6 for factor in factors):
                return factors
            failure = SolverError("its solution is not finite")
        except SolverError as error:
            failure = error
    raise failure
