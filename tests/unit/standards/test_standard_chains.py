import pytest

from ShaftWorkbench.standards.chains import chains, find_chain, tooth_factor
from ShaftWorkbench.standards.tables import POUND_FORCE


def test_16b():
    chain = find_chain("16B-1")
    assert (chain.pitch, chain.roller_diameter, chain.inner_width) == (25.4, 15.88, 17.02)
    assert (chain.breaking_load, find_chain("16B-2").breaking_load) == (60e3, 106e3)
    assert chain.mass_per_length == pytest.approx(2.77e-6)


@pytest.mark.parametrize("chain", chains(), ids=lambda chain: chain.designation)
def test_every_chain_agrees_with_its_name(chain):
    assert find_chain(chain.designation) == chain
    assert 0.5 < chain.roller_diameter / chain.pitch < 0.7
    size = chain.designation.partition("-")[0]
    if size.endswith("B"):
        assert chain.pitch == pytest.approx(int(size[:2]) * 25.4 / 16, rel=0.01)
        assert 0.8 < chain.breaking_load / chain.strands / find_chain(size).breaking_load < 1.01
    else:
        inches = int(size[5:-1]) / 8
        assert chain.pitch == pytest.approx(inches * 25.4)
        pounds = 1500 if size == "ANSI 41" else 12500 * inches**2 * chain.strands
        assert chain.breaking_load == pytest.approx(pounds * POUND_FORCE, rel=0.015)


@pytest.mark.parametrize(
    ("name", "designation"),
    [
        ("ansi 40", "ANSI 40-1"),
        ("#40-2", "ANSI 40-2"),
        ("08A-3", "ANSI 40-3"),
        ("40A", "ANSI 200-1"),
        ("40B", "40B-1"),
        ("ISO 606 8b - 2", "08B-2"),
    ],
)
def test_names(name, designation):
    assert find_chain(name).designation == designation


@pytest.mark.parametrize(
    ("name", "cause"), [("", "unknown"), ("17B", "unknown"), ("41-2", "strands"), ("16B-0", "strands")]
)
def test_refusals(name, cause):
    with pytest.raises(ValueError, match=cause):
        find_chain(name)


def test_tooth_factor():
    assert (tooth_factor(19), tooth_factor(38)) == (1, 0.5)
    with pytest.raises(ValueError, match="teeth"):
        tooth_factor(0)
