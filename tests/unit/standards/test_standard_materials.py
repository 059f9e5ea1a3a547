"""The material library: published values, plausibility of every row, and the look-up by name."""

import pytest

from ShaftWorkbench.standards.materials import FAMILIES, SIZE_GROUPS, find_material, materials

# Handbook ranges of modulus (GPa) and density (kg/m^3), to catch a slip of units or columns.
RANGES = {
    "steel": ((200, 212), (7800, 7900)),
    "stainless": ((185, 205), (7700, 8050)),
    "aluminium": ((68, 74), (2650, 2900)),
    "titanium": ((100, 120), (4400, 4600)),
    "copper": ((90, 130), (7500, 9000)),
}


@pytest.mark.parametrize(
    ("name", "ultimate", "yield_strength", "size_group"),
    [
        ("AISI 1018 CD", 440, 370, None),  # Shigley, Table A-20
        ("AISI 1020 HR", 380, 210, None),
        ("AISI 1020 CD", 470, 390, None),
        ("AISI 1045 CD", 630, 530, None),
        ("AISI 1050 CD", 690, 580, None),
        ("AISI 4140 Q&T 540C", 951, 834, None),  # eFunda
        ("42CrMo4", 1100, 900, "tempered"),  # DIN 743-3
        ("34CrMo4", 1000, 800, "tempered"),
        ("E335", 570, 335, "structural"),
        ("16MnCr5", 1000, 695, "case-hardening"),
        ("18CrNiMo7-6", 1200, 850, "case-hardening-crnimo"),
        ("31CrMoV9", 1000, 800, "nitriding"),
        ("AISI 304 annealed", 515, 205, None),  # ASTM A276
    ],
)
def test_published_strengths(name, ultimate, yield_strength, size_group):
    item = find_material(name)
    assert item.name == name
    assert (item.ultimate, item.yield_strength, item.size_group) == (ultimate, yield_strength, size_group)


def test_forklift_aluminium_in_internal_units():
    item = find_material("Aluminium 7068")
    assert (item.ultimate, item.yield_strength, item.fatigue_strength) == (710, 700, 230)
    assert item.modulus == 73_000
    assert item.density * 1e9 == pytest.approx(2.85)


def test_aluminum_association_fatigue_strength():
    item = find_material("6061-T6")
    assert (item.fatigue_strength, item.fatigue_cycles) == (95, 5e8)


def test_every_row_is_plausible():
    assert len(materials()) >= 45
    for item in materials():
        assert item.family in FAMILIES, item.name
        moduli, densities = RANGES[item.family]
        assert moduli[0] <= item.modulus / 1e3 <= moduli[1], item.name
        assert densities[0] <= item.density * 1e12 <= densities[1], item.name
        assert 0.3 * item.ultimate < item.yield_strength < item.ultimate < 1400, item.name
        assert 0.28 < item.poisson < 0.35, item.name
        assert item.size_group in (None, *SIZE_GROUPS), item.name
        assert (item.size_group is not None) == item.source.startswith("DIN 743-3"), item.name
        assert item.source, item.name


def test_all_but_plain_steels_have_a_fatigue_strength():
    for item in materials():
        if item.family == "steel":
            assert item.fatigue_strength is item.fatigue_cycles is None, item.name
        else:
            assert 0.25 * item.ultimate < item.fatigue_strength <= item.yield_strength, item.name
            assert item.fatigue_cycles >= 1e7, item.name


def test_no_name_or_alias_is_shared():
    for item in materials():
        for name in (item.name, *item.aliases):
            assert find_material(name) is item, name


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("1020cd", "AISI 1020 CD"),
        (" sae 1020-CD ", "AISI 1020 CD"),
        ("SAE/AISI 1045 cold drawn", "AISI 1045 CD"),
        ("4140 QT 540 °C", "AISI 4140 Q&T 540C"),
        ("42 CRMO 4", "42CrMo4"),
        ("C45E", "C45"),
        ("Aluminum 7075\u2013T6", "Aluminium 7075-T6"),
        ("ti6al4v", "Ti-6Al-4V annealed"),
    ],
)
def test_spellings(typed, name):
    assert find_material(typed).name == name


@pytest.mark.parametrize(
    "name", ["1020", "AISI 1045", "4140", "4140 Q&T", "6061", "7068", "C45+N", "steel", "AISI", ""]
)
def test_an_ambiguous_or_unknown_name_finds_nothing(name):
    assert find_material(name) is None
