from harness.designs import example
from harness.reports import Page, pdf_pages
from ShaftWorkbench.cli import main
from ShaftWorkbench.design.units import LENGTH
from ShaftWorkbench.document import api, batch
from ShaftWorkbench.document.comparisons import store_comparison
from ShaftWorkbench.report.content.comparison import Comparison, Row

COMPARISON = Comparison((Row("Middle", "deflection_mm", "Deflection", LENGTH, 0.254, 0.508),), "Solved.", ())


def test_a_saved_comparison_is_reported_until_the_shaft_changes(doc, tmp_path):
    shaft = api.add_shaft(doc, example("tensioner"))
    doc.recompute()
    store_comparison(shaft, api.design_of(shaft), COMPARISON, [])
    doc.saveCopy(str(tmp_path / "current.FCStd"))
    shaft.Segments[1].Diameter = "1.1 in"
    doc.recompute()
    doc.saveCopy(str(tmp_path / "changed.FCStd"))

    assert main(["report", str(tmp_path / "current.FCStd"), "-o", str(tmp_path / "a.html")]) == 0
    page = Page(tmp_path / "a.html")
    assert page.row("Middle")[2:4] == ["0.01 in", "0.02 in"] and "Out of date" not in page.text
    assert batch.report([str(tmp_path / "changed.FCStd"), str(tmp_path / "a.pdf"), "", "mm"]) == 0
    text = " ".join(pdf_pages(tmp_path / "a.pdf"))
    assert "Out of date" in text and "0.254 mm 0.508 mm" in text and "Ø27.94" in text


def test_a_shaft_in_error_gets_no_report(doc, tmp_path, capsys):
    shaft = api.add_shaft(doc, example("tensioner"))
    shaft.Segments[1].Bore = "5 in"
    doc.saveCopy(str(tmp_path / "a.FCStd"))
    assert batch.report([str(tmp_path / "a.FCStd"), str(tmp_path / "a.html"), "", ""]) == 2
    assert "bore" in capsys.readouterr().err and not (tmp_path / "a.html").exists()
