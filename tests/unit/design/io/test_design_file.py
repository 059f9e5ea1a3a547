import json
from dataclasses import replace

import pytest

from harness.designs import example
from ShaftWorkbench import DesignError, analyze, load_design, save_design
from ShaftWorkbench.design.geometry.features import KeyseatCut
from ShaftWorkbench.design.io.reading import design_from_dict
from ShaftWorkbench.design.io.writing import design_to_dict
from ShaftWorkbench.examples import example_files

STEEL = {"ultimate": "500 MPa", "yield": "400 MPa", "modulus": "207 GPa", "density": "7850 kg/m^3"}
A, B = {"type": "bearing", "name": "A", "x": "10 mm"}, {"type": "bearing", "name": "B", "x": "190 mm"}


def data(**changes):
    segments = [
        {"length": "100 mm", "diameter": "30 mm", "fillet": "1 mm"},
        {"length": "100 mm", "diameter": "40 mm"},
    ]
    return {
        "format": 1,
        "name": "Welle é",
        "material": "C45",
        "segments": segments,
        "supports": [A, B],
    } | changes


def pull(name="Pull", **fields):
    return {"type": "force", "name": name, "x": "90 mm"} | fields


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format": 2}, "format 2 is newer"),
        ({"setings": {}}, "unknown key 'setings'; the nearest known one is 'settings'"),
        ({"material": "AISI 1054 CD"}, "not in the library; the nearest is 'AISI 10"),
        ({"material": STEEL | {"yield": "600 MPa"}}, "yield strength of 600 MPa exceeds"),
        ({"material": {"ultimate": "500 MPa", "yield": "400 MPa"}}, "Material: 'modulus' is missing"),
        ({"segments": []}, "no segments"),
        (
            {"segments": [{"length": "-5 mm", "diameter": "9 mm"}]},
            "Segment 1, length: it is -5 mm, but must be at least",
        ),
        ({"segments": [{"length": "200 mm", "diameter": "9 mm", "bore": "9 mm"}]}, "Segment 1: its bore"),
        ({"features": [{"type": "ring_groove", "name": "Ring", "x": "100 mm"}]}, "'Ring'.*off"),
        ({"features": [{"type": "bearing", "x": "50 mm"}]}, "'bearing' is not one of keyseat"),
        ({"supports": [A]}, "'A': it is the only support"),
        ({"supports": [A, A | {"name": "B"}]}, "same place"),
        ({"supports": [A, B | {"name": "A"}]}, "same name"),
        ({"supports": [A, B | {"axial": "maybe"}]}, "'B', axial.*neither true nor false"),
        ({"loads": [pull(fy=1000)]}, "'Pull', fy.*no unit"),
        ({"loads": [pull(fy=float("nan"))]}, "'Pull', fy.*finite"),
        ({"loads": [pull(x="250 mm")]}, "'Pull'.*off the shaft"),
        ({"loads": [pull(fx="1 kN")]}, "'Pull': nothing holds the thrust"),
        ({"loads": [pull(fx_alternating="1 kN")]}, "'Pull': nothing holds the thrust"),
        ({"loads": [pull(torque="50 N*m")]}, "'Pull': the torques.*unbalanced by 50 N·m"),
        ({"loads": [pull(torque_alternating="5 N*m")]}, "alternating torques.*unbalanced"),
        ({"loads": [pull(torque="balance"), pull("Two", torque="balance")]}, "'Two': only one load"),
        ({"loads": [pull(torque="5 N*m", power="1 kW")]}, "both a torque and a power"),
        ({"loads": [pull(power="1 kW")]}, "needs a speed"),
        ({"loads": [pull("Bell\a")]}, "not plain text"),
        ({"settings": {"reliability": 99}}, "reliability.*at most 0.999999"),
        ({"settings": {"criterion": "godman"}}, "not one of goodman"),
        ({"loads": [pull(torque="balance", balance=False)]}, "'balance' is given twice"),
        ({"loads": [pull(cases=["Run", None])]}, "'Pull'.*cases: None is not plain text"),
        ({"name": "a" * 5001}, "name: .*limit of 5000"),
        (
            {"loads": [{"type": "gear", "name": "Pinion", "x": "150 mm", "pitch_diameter": "36 mm"}]},
            "'Pinion': its pitch circle of 36 mm is smaller than its seat of 40 mm",
        ),
        (
            {"loads": [{"type": "sprocket", "name": "S", "x": "150 mm", "chain": "05B", "teeth": 12}]},
            "'S': its pitch circle of 30.91 mm",
        ),
        ({"loads": [pull()] * 1001}, "limit of 1000"),
    ],
)
def test_bad_input_is_refused_with_item_and_cause(changes, message):
    with pytest.raises(DesignError, match=message):
        analyze(design_from_dict(data(**changes)))


def test_a_gear_cut_on_the_shaft_may_be_smaller_than_it():
    gear = {"type": "gear", "x": "150 mm", "pitch_diameter": "36 mm", "mounting": "integral"}
    assert analyze(design_from_dict(data(loads=[gear]))).verdict == "pass"


def test_torques_rounded_to_four_digits_balance_on_the_safe_side():
    loads = [pull(torque="100 N*m"), pull("Out", x="150 mm", torque="-99.96 N*m")]
    actions = analyze(design_from_dict(data(loads=loads))).statics.steady.loads.actions
    assert [action.torque for action in actions] == pytest.approx([1e5, -1e5], rel=1e-12)


def test_power_drives_the_shaft_whichever_way_it_turns():
    loads = [pull(power="1 kW"), pull("Out", torque="balance")]
    design = design_from_dict(data(loads=loads, speed="-100 rad/s"))
    assert analyze(design).statics.steady.loads.actions[0].torque == pytest.approx(-1e4)


def test_a_file_in_inches_takes_inch_standards():
    keyseat = {"type": "keyseat", "x": "1 in", "length": "1 in"}
    design = design_from_dict(data(segments=[{"length": "8 in", "diameter": "1 in"}], features=[keyseat]))
    assert (design.units, design.layout.cuts_of(KeyseatCut)[0].width) == ("inch", pytest.approx(6.35))


@pytest.mark.parametrize("name", example_files())
def test_an_example_survives_saving(name, tmp_path):
    path = tmp_path / "é x.shaft.json"
    save_design(example(name), path)
    assert design_to_dict(load_design(path)) == design_to_dict(example(name))
    assert analyze(load_design(path)).fatigue_factor == pytest.approx(analyze(example(name)).fatigue_factor)


def test_a_name_that_would_not_read_back_is_not_saved(tmp_path):
    with pytest.raises(DesignError, match=r"name: .*not plain text"):
        save_design(replace(example("tensioner"), name="Bell\a"), tmp_path / "a.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings_letter_case_and_line_ends(encoding, tmp_path):
    text = json.dumps(data(), indent=1, ensure_ascii=False).replace("\n", "\r\n")
    path = tmp_path / "a.shaft.json"
    path.write_bytes(text.replace('"length"', '" Length "').replace("bearing", "BEARING").encode(encoding))
    assert load_design(path) == design_from_dict(data())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"name": "a",\n "Name": "b"}', "given twice"),
        ('{"name":\n}', "line 2"),
        ("[" * 10**5, "nested"),
        ("[]", "braces"),
        ("[" * 11 + "]" * 11, "limit of 10 levels"),
        (" \n", "empty"),
        ("PK\x03\x04", "workbook"),
        ('{"speed": ' + "9" * 5000 + "}", "speed: .*finite"),
        (" " * 5_000_001, "limit of 5 MB"),
    ],
    ids=["twice", "syntax", "deep", "list", "nested", "empty", "zip", "huge", "large"],
)
def test_broken_files(text, message, tmp_path):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(DesignError, match=message):
        load_design(tmp_path / "a.json")
