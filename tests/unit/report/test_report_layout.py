"""Nothing in the report overlaps, leaves the page or points the wrong way."""

import math
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest
from matplotlib.image import imread

from harness.designs import example, shaft
from harness.loaded_shafts import loaded_shaft
from harness.reports import poppler
from ShaftWorkbench import analyze
from ShaftWorkbench.design.geometry.features import Keyseat
from ShaftWorkbench.design.geometry.segments import Segment
from ShaftWorkbench.design.loading.cases import ONLY_CASE
from ShaftWorkbench.design.loading.loads import Force
from ShaftWorkbench.design.loading.supports import Clamp
from ShaftWorkbench.figures.fonts import text_width
from ShaftWorkbench.figures.picture import PURPLE, STEEL, WIDTH, Picture, Stroke
from ShaftWorkbench.figures.scales import clipped
from ShaftWorkbench.figures.sketch import sketch
from ShaftWorkbench.report.content.blocks import Grid, Heading, Report
from ShaftWorkbench.report.content.calculation import calculation_report
from ShaftWorkbench.report.content.equilibrium import balance_table
from ShaftWorkbench.report.content.free_body import free_body_diagram
from ShaftWorkbench.report.pdf_file import Bookmark, pdf_bytes
from ShaftWorkbench.report.pdf_pages import PAPERS, paginate


def stepped(count):
    segments = [
        Segment(
            length=[4, 60, 2.5, 31.75][i % 4],
            diameter=30.125 + 2 * min(i, count - i),
            fillet=0.5,
            fit="H7/k6",
        )
        for i in range(count)
    ]
    loads = [
        Force(name=f"A load with the very long name number {i} " * 3, x=20 + i, fy=-50, mz=900)
        for i in range(14)
    ]
    return shaft(segments, loads, features=[Keyseat(name="W" * 200, x=10, length=40)])


def overlaps(picture):
    boxes = [(label.box, label) for label in picture.labels]
    return [
        (one.runs, other.runs)
        for (a, one), (b, other) in combinations(boxes, 2)
        if a[1] < b[3] and b[1] < a[3] and a[0] < b[2] and b[0] < a[2]
    ]


@pytest.mark.parametrize("count", [2, 7, 20, 60])
def test_the_sketch_gives_every_size_without_overlaps(count):
    design = stepped(count)
    picture = sketch(design, "mm")
    assert overlaps(picture) == []
    assert all(
        label.box[0] > -1 and label.box[2] < WIDTH + 1 and label.box[1] > 0 for label in picture.labels
    )
    words = [word for label in picture.labels for word in label.runs[0].text.split()]
    assert [f"({number})" in words for number in range(1, count + 1)] == [True] * count
    assert sum(word.startswith("Ø") for word in words) == count
    assert {f"Ø{segment.diameter:g}" for segment in design.segments} <= set(words)


@pytest.mark.parametrize(("length", "is_true"), [(5, True), (300, True), (5000, False)])
def test_the_sketch_is_to_scale_or_says_that_it_is_not(length, is_true):
    picture = sketch(shaft([Segment(length=length, diameter=30)]), "mm")
    outline = next(mark for mark in picture.marks if isinstance(mark, Stroke) and mark.fill == STEEL)
    wide, high = np.ptp(outline.points, axis=0)
    assert math.isclose(wide / high, length / 30) == is_true == picture.title.startswith("To scale")


def weightless_and_unloaded():
    design = shaft([Segment(length=100, diameter=20)])
    return replace(design, material=replace(design.material, density=0.0))


@pytest.mark.parametrize(
    ("make", "system"),
    [
        (lambda: example("countershaft"), "inch"),
        (lambda: example("forklift"), "inch"),
        (lambda: stepped(6), "mm"),
        (weightless_and_unloaded, "mm"),
        *((lambda seed=seed: loaded_shaft(seed), "mm") for seed in range(3)),
    ],
)
def test_all_text_lies_clear_and_on_its_page(make, system):
    report = calculation_report(analyze(make()), system, "now")
    width, height = PAPERS[report.paper]
    for page in paginate(report)[0]:
        assert overlaps(page) == []
        points = [point for mark in page.marks if isinstance(mark, Stroke) for point in mark.points]
        points += [corner for label in page.labels for corner in (label.box[:2], label.box[2:])]
        assert [(x, y) for x, y in points if not (30 < x < width - 30 and 25 < y < height - 20)] == []


def test_a_long_table_repeats_its_header_and_keeps_every_row():
    grid = Grid("Long", ("Head",), tuple((f"row {number}",) for number in range(200)), "<")
    pages, bookmarks = paginate(Report("T", "", "", "A4", (grid, Heading("2", "Next"), grid)))
    texts = [[run.text for label in page.labels for run in label.runs] for page in pages]
    assert len(pages) > 4 and all("Head" in page for page in texts)
    assert [text for page in texts for text in page if text.startswith("row")] == [
        r for (r,) in grid.rows
    ] * 2
    (bookmark,) = bookmarks
    assert texts[bookmark.page].index("2  Next") < texts[bookmark.page].index("row 0")


@pytest.mark.parametrize("seed", range(25))
def test_loads_and_reactions_balance(seed):
    assert balance_table(analyze(loaded_shaft(seed)), ONLY_CASE).rows[-1][3:] == (0,) * 6


def heads(**load):
    """The base and the tip of each arrow of a load, with y upwards."""
    design = shaft(
        [Segment(length=100, diameter=20)],
        [Force(name="F", x=50, **load)],
        [Clamp(name="C", x=0)],
        self_weight=False,
    )
    marks = free_body_diagram(analyze(design), ONLY_CASE, "mm").marks
    corners = [np.array(m.points) * (1, -1) for m in marks if isinstance(m, Stroke) and m.fill == PURPLE]
    return [(each[1:].mean(axis=0), each[0]) for each in corners]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("field", "axis", "sense"),
    # A couple is drawn to the right of its place. About z it turns x towards y, and about y, z towards x.
    [("fy", 1, 1), ("fz", 1, 1), ("fx", 0, 1), ("torque", 0, 1), ("mz", 1, 1), ("my", 1, -1)],
)
def test_arrows_point_the_true_way(field, axis, sense, sign):
    found = heads(**{field: sign * 100.0})
    assert {np.sign((tip - base)[axis]) for base, tip in found} == {sense * sign}
    assert len(found) == (2 if field == "torque" else 1)


def test_a_curve_leaves_its_frame_instead_of_running_along_it():
    stretches = clipped([(0, 5), (2, 15), (6, 15), (8, 5), (8, 0)], 0, 10)
    assert [np.round(each, 1).tolist() for each in stretches] == [
        [[0, 5], [1, 10]],
        [[7, 10], [8, 5], [8, 0]],
    ]


def test_a_viewer_draws_letters_where_they_were_measured(tmp_path):
    """Poppler finds the ink of an H between the side bearings of DejaVu Sans, 201/2048 of its size each."""
    page = Picture()
    page.text(20, 120, "HH", size=100)
    (tmp_path / "a.pdf").write_bytes(pdf_bytes([page], (200, 150), "", "", []))
    poppler("pdftoppm", "-r", 72, "-png", "-singlefile", tmp_path / "a.pdf", tmp_path / "a")
    rows, columns = np.nonzero(imread(tmp_path / "a.png")[:, :, 0] < 0.5)
    ink = columns.min(), columns.max() + 1, rows.min(), rows.max() + 1
    assert ink == pytest.approx((29.8, 20 + text_width("HH", 100) - 9.8, 120 - 72.9, 120), abs=1.5)
    assert sum(b - a > 1 for a, b in pairwise(np.unique(columns))) == 1


def test_a_viewer_finds_the_bookmarks(tmp_path):
    bookmarks = [Bookmark("1 Größe (a", 0, 10.0), Bookmark("2 軸", 2, 50.0)]
    (tmp_path / "a.pdf").write_bytes(pdf_bytes([Picture()] * 3, (200, 150), "", "", bookmarks))
    found = poppler("pdftohtml", "-xml", "-stdout", "-enc", "UTF-8", tmp_path / "a.pdf")
    assert '<item page="1">1 Größe (a</item>\n<item page="3">2 軸</item>' in found


def test_a_letter_that_dejavu_lacks_is_drawn_and_can_be_found(tmp_path):
    page = Picture()
    page.text(20, 120, "軸", size=100)
    (tmp_path / "a.pdf").write_bytes(pdf_bytes([page], (200, 150), "", "", []))
    poppler("pdftoppm", "-r", 72, "-png", "-singlefile", tmp_path / "a.pdf", tmp_path / "a")
    _, columns = np.nonzero(imread(tmp_path / "a.png")[:, :, 0] < 0.5)
    assert (columns.min(), columns.max()) == pytest.approx((25, 115), abs=5)
    assert poppler("pdftotext", "-enc", "UTF-8", tmp_path / "a.pdf", "-").strip() == "軸"


def test_any_kind_of_line_break_becomes_a_space(tmp_path):
    page = Picture()
    page.text(20, 120, "one\ntwo\x85three\u2028four\u2029five")
    (tmp_path / "a.pdf").write_bytes(pdf_bytes([page], (200, 150), "", "", []))
    assert poppler("pdftotext", tmp_path / "a.pdf", "-").strip() == "one two three four five"
