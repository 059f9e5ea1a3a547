"""Saved documents, and what must hold when they are opened with or without the GUI."""

import re
import shutil
import zipfile
from xml.etree import ElementTree

import FreeCAD
import pytest

from harness.sample_shaft import FORMAT_1
from ShaftWorkbench.design.changes import changes_between
from ShaftWorkbench.design.io.reading import load_design
from ShaftWorkbench.document import api
from ShaftWorkbench.document.comparisons import comparison_of
from ShaftWorkbench.document.objects.verdict import LARGEST_FACTOR
from ShaftWorkbench.document.solid import building
from ShaftWorkbench.engine.analysis import analyze

EVERYTHING = [FORMAT_1 / f"everything_{version}.FCStd" for version in ("0_20", "1_0")]
DESIGN_FILES = {name: FORMAT_1 / f"{name.lower()}.shaft.json" for name in ("Machined", "Loaded", "Axle")}


def opened(path, folder):
    """A copy, so that no test can write to a fixture."""
    return FreeCAD.openDocument(str(shutil.copy(path, folder)))


def reopened(doc, folder):
    path = str(folder / "saved.FCStd")
    doc.saveAs(path)
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(path)
    doc.UndoMode = 1
    return doc


def labelled(doc, label):
    (obj,) = doc.getObjectsByLabel(label)
    return obj


def saved_properties(path):
    """{object: {property: its XML}}, read without FreeCAD."""
    with zipfile.ZipFile(path) as archive:
        root = ElementTree.fromstring(archive.read("Document.xml"))
    return {
        obj.get("name"): {
            each.get("name"): " ".join("".join(ElementTree.tostring(v, "unicode") for v in each).split())
            for each in obj.iterfind("Properties/Property")
        }
        for obj in root.iterfind("ObjectData/Object")
    }


def rewritten(path, target, change):
    """A copy of a document whose Document.xml has gone through `change`."""
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            data = old.read(name)
            new.writestr(name, change(data.decode()) if name == "Document.xml" else data)
    return target


def of_a_newer_format(xml):
    return re.sub(r'(name="(?:Drawing)?Schema"[^>]*>\s*<Integer value=")\d+"', r'\g<1>999"', xml)


def assert_same_results(result, expected):
    values, wanted = (dict(_leaves(each.to_dict())) for each in (result, expected))
    assert values.keys() == wanted.keys(), values.keys() ^ wanted.keys()
    for path, value in wanted.items():
        near = pytest.approx(value, rel=1e-6, abs=1e-7) if isinstance(value, float) else value
        assert values[path] == near, f"{path} is {values[path]}, not {value}"


def _leaves(data, path=""):
    if isinstance(data, (dict, list)):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _leaves(value, f"{path}/{key}")
    else:
        yield path, data


def assert_shows_result(analysis, result):
    factors = [min(factor, LARGEST_FACTOR) for factor in (result.fatigue_factor, result.yield_factor)]
    assert analysis.Verdict == result.verdict
    assert [analysis.FatigueFactor, analysis.YieldFactor] == pytest.approx(factors, rel=1e-6)


def assert_is_whole(doc, path):
    """Of a document in EVERYTHING, once it is recomputed."""
    saved = saved_properties(path)
    assert {obj.Name for obj in doc.Objects} >= set(saved)
    assert [obj.Label for obj in doc.Objects if not obj.isValid() or getattr(obj, "Proxy", 1) is None] == []
    assert [shaft.Label for shaft in api.shafts(doc)] == list(DESIGN_FILES)
    for shaft in api.shafts(doc):
        design = load_design(DESIGN_FILES[shaft.Label])
        assert changes_between(api.design_of(shaft), design) == []
        result = analyze(design)
        assert_same_results(api.result_of(shaft), result)
        assert_shows_result(api.analysis_of(shaft), result)
        assert shaft.Shape.Volume == pytest.approx(building.build_solid(design.layout).Volume, rel=1e-4)
    axle = labelled(doc, "Axle")
    assert api.analysis_of(axle).Verdict == doc.Outputs.A1
    assert comparison_of(axle).rows
    assert "Wall" in labelled(doc, "Axle results (snapshot)").cells.Content
