"""Segments as spreadsheets put them on the clipboard."""

import pytest

from ShaftWorkbench.design.errors import DesignError
from ShaftWorkbench.gui.editor.forms.pasting import read_pasted
from ShaftWorkbench.gui.editor.forms.segment_table import COLUMNS


@pytest.mark.parametrize(
    "text",
    [
        "40\t25.4\n12.7\t30\n",
        "40\t25,4\r\n\r\n12,7\t30\r\n",
        "40;25,400\n12,7;30",
        "40,25.4\n12.7,30",
        "40 25.4\n12.7   30",
        'Output shaft, rev 2\t\n\t\n4 cm\t1 in\n1/2"\t30 mm',
        "\t40\t25.4\n\t12.7\t30",
        "\ufeffDiameter;Length\n25,4;40\n30;12,7",
        "Shaft 7\n\nNo.\tL [mm]\tØ (mm)\tRemark\n1\t40\t25.4\tseat\n2\t12.7\t30\t\n",
        "Shaft; rev 2\nlength_cm,diameter_mm\n4,25.4\n1.27,30",
        "Length\tDiameter\ncm\tmm\n4\t25.4\n1.27\t30\nTotal\t",
    ],
)
def test_the_same_two_segments(text):
    rows = read_pasted(text, COLUMNS, "mm").rows
    assert rows == [pytest.approx({"length": a, "diameter": b}) for a, b in ((40, 25.4), (12.7, 30))]


def test_a_decimal_comma_is_told_from_its_neighbours():
    (row,) = read_pasted("1,75\t1,625", COLUMNS, "inch").rows
    assert row == pytest.approx({"length": 44.45, "diameter": 41.275})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "copy 1 to"),
        ("Dear colleague", "copy 1 to"),
        ("1,250\t30", "line 1, length: .*ambiguous"),
        ("40\t25\n40\t-3", "line 2, diameter: .*at least"),
        ("40\t25\t1\t0\tk6\t30\t7", "more cells"),
        ("Length\tD\tDiameter\n1\t2\t3", "two columns"),
        ("Length\tDiameter\n40\t25 kg", "not a unit"),
    ],
)
def test_what_is_unclear_is_refused(text, message):
    with pytest.raises(DesignError, match=message):
        read_pasted(text, COLUMNS, "mm")
