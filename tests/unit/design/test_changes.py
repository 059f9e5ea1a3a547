from dataclasses import replace

from harness.designs import INCH, example
from ShaftWorkbench.design.changes import changes_between
from ShaftWorkbench.design.material import library_material


def texts(old, **fields):
    return [change.text for change in changes_between(old, replace(old, **fields))]


def with_first(parts, **fields):
    return (replace(parts[0], **fields), *parts[1:])


def test_changes_read_in_the_units_of_the_design():
    old = example("countershaft")
    assert texts(
        old,
        segments=with_first(old.segments, diameter=1.125 * INCH, locked=True),
        supports=with_first(old.supports, name="Left", width=None),
        settings=replace(old.settings, design_factor=2),
    ) == [
        "Segment 1, diameter: 1 in to 1.125 in",
        "Segment 1, locked: no to yes",
        "Bearing 'Left', name: Bearing A to Left",
        "Bearing 'Left', width: 1 in to (not known)",
        "Settings, design factor: 1.5 to 2",
    ]


def test_rounding_is_no_change():
    old = example("countershaft")
    assert texts(old, segments=with_first(old.segments, diameter=INCH * (1 + 1e-13))) == []


def test_a_library_material_is_one_change_and_an_edited_one_lists_its_fields():
    old = example("sheave-drive")
    assert texts(old, material=library_material("AISI 1050 CD")) == [
        "Material, name: AISI 1018 CD to AISI 1050 CD"
    ]
    assert texts(old, material=replace(old.material, ultimate=500)) == [
        "Material, ultimate strength: 440 MPa to 500 MPa"
    ]


def test_added_and_removed_parts_do_not_shift_the_others():
    old = example("countershaft")
    assert texts(old, features=old.features[1:], segments=(*old.segments, old.segments[0])) == [
        "Segment 8: added",
        "Ring groove 'Ring 3': removed",
    ]
