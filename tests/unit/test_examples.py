"""An example passes, or says why it is meant to fail."""

import re
from dataclasses import replace

import pytest

from harness.manual import ROOT
from ShaftWorkbench import analyze, load_design
from ShaftWorkbench.cli import main
from ShaftWorkbench.examples import example_files, why_it_fails


@pytest.mark.parametrize("name", example_files())
def test_check_gives_a_reason_for_just_the_examples_that_fail(name, capsys):
    code = main(["check", str(example_files()[name])])
    assert ("meant to fail" in capsys.readouterr().out) == (code == 1)


def test_a_changed_example_has_no_excuse():
    design = load_design(example_files()["countershaft"])
    assert why_it_fails(design)
    assert not why_it_fails(replace(design, speed=2 * design.speed))


def test_the_readme_and_the_demo_show_a_shaft_that_passes():
    (checked,) = re.findall(r"shaftwb check (\S+\.json)", (ROOT / "README.md").read_text(encoding="utf-8"))
    (built,) = re.findall(r"build_example \S+ (\S+)", (ROOT / "scripts" / "demo").read_text(encoding="utf-8"))
    for path in (ROOT / checked, example_files()[built]):
        assert analyze(load_design(path)).verdict == "pass"
