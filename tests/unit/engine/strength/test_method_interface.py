"""Nothing outside a method's folder asks which one is in use, and a third is one folder and one line."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ShaftWorkbench
from ShaftWorkbench.design.settings import STRENGTH_METHODS
from ShaftWorkbench.engine.strength.methods import methods

PACKAGE = Path(ShaftWorkbench.__file__).parent
FOLDERS = {type(method).__module__.rpartition(".")[0] for method in methods().values()}
WORDS = {*STRENGTH_METHODS, *(re.sub(r"-\d+$", "", word) for word in STRENGTH_METHODS)}
TITLES = {method.title for method in methods().values()}


def asks_which_method(source):
    """The lines that import a method's folder, spell its word, or compare with its title."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            names = [f"{getattr(node, 'module', '')}.{alias.name}." for alias in node.names]
            asks = any(f"{folder}." in name for folder in FOLDERS for name in names)
        elif isinstance(node, (ast.Compare, ast.MatchValue)):
            asks = any(isinstance(part, ast.Constant) and part.value in TITLES for part in ast.walk(node))
        else:
            asks = isinstance(node, ast.Constant) and node.value in WORDS
        if asks:
            yield source.splitlines()[node.lineno - 1].strip()


def test_only_the_settings_list_names_the_methods():
    found = {
        (path.relative_to(PACKAGE).as_posix(), line.partition(" =")[0])
        for path in PACKAGE.rglob("*.py")
        if ".".join(path.relative_to(PACKAGE.parent).parts[:4]) not in FOLDERS
        for line in asks_which_method(path.read_text(encoding="utf-8"))
    }
    assert found == {("design/settings.py", "STRENGTH_METHODS")}


@pytest.mark.parametrize(
    "line",
    [
        'settings.method == "din-743"',
        'settings.method.startswith("shigley")',
        'method.title != "DIN 743"',
        "from ShaftWorkbench.engine.strength import din743",
        "from ShaftWorkbench.engine.strength.shigley.method import Shigley",
    ],
)
def test_the_search_finds_each_way_to_ask(line):
    assert list(asks_which_method(line)) == [line]


TOY = '''
"""Nominal bending stress against a fifth of the tensile strength, and against the yield strength."""

import math

from ShaftWorkbench.design.units import STRESS
from ShaftWorkbench.engine.check import Step
from ShaftWorkbench.engine.statics.cross_section import Triple, section_modulus
from ShaftWorkbench.engine.strength.method import Method
from ShaftWorkbench.engine.strength.section_strength import (
    DamageLevel, Fatigue, FatigueDiagram, SectionStrength, Yield
)
from ShaftWorkbench.engine.strength.sn_curve import SNCurve


class ToySection(SectionStrength):
    kt = kf = Triple(1.0, 1.0, 1.0)
    notch_source = "no notch"

    def __init__(self, inputs):
        super().__init__(inputs)
        ultimate, self.yield_strength = inputs.material.ultimate, inputs.material.yield_strength
        self.curve = SNCurve(ultimate, 0.9 * ultimate, ultimate / 5, 1e6, True)
        self.modulus = section_modulus(inputs.location.diameter, inputs.location.bore)

    def rate(self, moment, strength):
        stress = moment / self.modulus
        factor = strength / stress if stress else math.inf
        return factor, stress, (Step("σ", "Toy stress", stress, STRESS), Step("n", "Safety factor", factor))

    def fatigue(self, cycle):
        limit = self.curve.endurance
        factor, stress, steps = self.rate(cycle.moment_amplitude, limit)
        return Fatigue(factor, stress, 0.0, limit, limit, self.curve.life(stress), steps, "Rule of toys")

    def yielding(self, cycle):
        return Yield(*self.rate(cycle.moment_peak, self.yield_strength), "Rule of toys")

    def damage_level(self, cycle):
        stress, curve = cycle.moment_amplitude / self.modulus, self.curve
        exponent = -1 / curve.line[1]
        return lambda k: DamageLevel(k * stress / curve.endurance, curve.life(k * stress), 1e6, exponent)

    def fatigue_diagram(self, fatigue):
        line = [(0.0, self.curve.endurance), (self.yield_strength, 0.0)]
        return FatigueDiagram({"Toy": line}, self.curve, fatigue.alternating_stress)


class Toy(Method):
    title = "Toy"
    factor_symbols = "T_f", "T_y"
    uses_elastic_factors = False

    def section_strength(self, inputs):
        return ToySection(inputs)


METHODS = {"toy": Toy()}
'''


@pytest.fixture(scope="module")
def run_with_toy(tmp_path_factory):
    """Runs the command line of a copy of the package that has one more folder and one changed line."""
    root = tmp_path_factory.mktemp("toy")
    package = shutil.copytree(PACKAGE, root / PACKAGE.name)
    (package / "engine/strength/toy").mkdir()
    (package / "engine/strength/toy/__init__.py").write_text(TOY, encoding="utf-8")
    settings = package / "design/settings.py"
    text = re.sub(r"(?m)^(STRENGTH_METHODS = .*)\)$", r'\1, "toy")', settings.read_text(encoding="utf-8"))
    settings.write_text(text, encoding="utf-8")

    def run(command, design, *options):
        path = root / "toy.shaft.json"
        path.write_text(json.dumps(design), encoding="utf-8")
        arguments = [sys.executable, "-m", PACKAGE.name, command, path, *options]
        environment = os.environ | {"PYTHONPATH": str(root), "PYTHONUTF8": "1"}
        done = subprocess.run(arguments, cwd=root, env=environment, capture_output=True, encoding="utf-8")
        assert not done.stderr
        return done

    return run


def by_toy(example):
    design = json.loads((PACKAGE / "examples" / f"{example}.shaft.json").read_text(encoding="utf-8"))
    return design | {"settings": design.get("settings", {}) | {"method": "toy"}}


@pytest.mark.parametrize(("force", "verdict"), [(1000, "pass"), (2000, "fail")])
def test_a_third_method_gives_the_verdict(run_with_toy, force, verdict):
    design = by_toy("tensioner") | {
        "material": {"name": "Mild", "ultimate": "500 MPa", "yield": "300 MPa", "modulus": "207 GPa"}
        | {"density": "7850 kg/m^3"},
        "segments": [{"length": "200 mm", "diameter": "20 mm"}],
        "features": [],
        "supports": [{"type": "clamp", "x": "0 mm"}],
        "loads": [{"type": "force", "x": "50 mm", "fy": f"{force} N"}],
        "settings": {"method": "toy", "self_weight": False, "design_factor": 1.5},
    }
    done = run_with_toy("check", design, "--json")
    result, stress = json.loads(done.stdout), force * 50 / 785.398
    assert (result["verdict"], done.returncode) == (verdict, int(verdict == "fail"))
    (section,) = result["sections"]
    assert (section["fatigue_factor"], section["yield_factor"]) == pytest.approx((100 / stress, 300 / stress))


def test_a_third_method_gets_a_report_with_load_cases_and_beside_the_others(run_with_toy, tmp_path):
    run_with_toy("report", by_toy("gearbox-input"), "-o", tmp_path / "report.html")
    page = re.sub("<[^>]+>", "", (tmp_path / "report.html").read_text(encoding="utf-8"))
    assert [
        words for words in ("Toy stress", "Rule of toys", "Damage sum", ", Toy") if words not in page
    ] == []
    assert all(f", {title}" in page for title in TITLES)
