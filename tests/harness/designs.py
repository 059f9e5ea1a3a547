"""Short ways to write a design in a test. Bare numbers are in mm, N and N·mm."""

from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.io.reading import load_design
from ShaftWorkbench.design.loading.supports import Bearing
from ShaftWorkbench.design.material import Material
from ShaftWorkbench.design.model import Design
from ShaftWorkbench.design.settings import Settings
from ShaftWorkbench.examples import example_files

INCH = 25.4
LBF = 4.4482216152605
LBF_IN = LBF * INCH
KSI = 1000 * LBF / INCH**2
E = 207e3


def steel(ultimate=690.0, yield_strength=580.0, modulus=E, density=7.85e-9, **more):
    return Material(
        name="Test steel",
        ultimate=ultimate,
        yield_strength=yield_strength,
        modulus=modulus,
        density=density,
        **more,
    )


def shaft(segments, loads=(), supports=None, features=(), sections=(), material=None, speed=0.0, **settings):
    """Segments are (length, diameter[, fillet]); supports default to a bearing at each end.

    As in a hand calculation, there is no weight and no shear deflection unless the settings say so.
    """
    segments = tuple(
        s
        if isinstance(s, Segment)
        else Segment(**dict(zip(("length", "diameter", "fillet"), s, strict=False)))
        for s in segments
    )
    supports = (0.0, sum(s.length for s in segments)) if supports is None else supports
    supports = tuple(
        Bearing(name=chr(65 + i), x=s, axial=i == 0) if isinstance(s, (int, float)) else s
        for i, s in enumerate(supports)
    )
    return Design(
        material=material or steel(),
        speed=speed,
        segments=segments,
        features=tuple(features),
        supports=supports,
        loads=tuple(loads),
        sections=tuple(sections),
        settings=Settings(**{"beam": "euler-bernoulli", "self_weight": False, **settings}),
    )


def example(name):
    return load_design(example_files()[name])


def section(result, name):
    (found,) = [s for s in result.sections if name in (s.name, s.kind)]
    return found


def check(result, kind, subject=None):
    (found,) = [c for c in result.checks if c.kind == kind and subject in (None, c.subject)]
    return found


def step(check, symbol):
    return [s.value for s in check.steps if s.symbol == symbol][-1]


def figures(result, kind, subject):
    (found,) = [f for f in result.figures if (f.kind, f.subject) == (kind, subject)]
    return found


def warned(result, *words):
    return any(all(word in warning for word in words) for warning in result.warnings)


def failed(result):
    return {found.kind for found in result.checks if not found.passed}
