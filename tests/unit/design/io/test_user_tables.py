"""Spectra and catalogues as spreadsheets save them."""

import math

import pytest

from ShaftWorkbench import DesignError
from ShaftWorkbench.design.io.catalogue import load_catalogue
from ShaftWorkbench.design.io.spectra import parse_spectrum

HEADER = "designation;bore (mm);outside_diameter (mm);width (mm);C (kN);C0 (kN);corner_radius (mm)"


@pytest.mark.parametrize(
    "text",
    [
        "name,share (%),factor,speed (rpm)\nRun,99.5,1.125,1500\nPeak,0.5,-2,600",
        "\ufeffsep=;\r\nLoad factor\r\n;;;\r\n NAME ;Share%;Factor;Speed in rpm\r\n"
        "Run;99,5;1,125;1500\r\nPeak;0,5;−2;600",
        "name;share;factor;speed/rpm\nRun;99.5;1.125;1 500\nPeak;0.5;-2;600\nTotal;100;;",
        "name\tshare\tfactor\tspeed\tRemarks\n\t%\t-\t[rpm]\n"
        'Run\t99,5\t1,125\t1500\t5" belt\nPeak\t0,5\t-2\t600',
        'name,share,factor,speed\n# Measured, 2024\nRun,"99,5 %",112.5%,25 Hz\nPeak,"0,5 %",-2,600 1/min',
    ],
)
def test_the_same_spectrum(text):
    cases = parse_spectrum(text, "s.csv")
    assert [case.name for case in cases] == ["Run", "Peak"]
    numbers = [number for case in cases for number in (case.share, case.factor, case.speed)]
    assert numbers == pytest.approx([0.995, 1.125, 50 * math.pi, 0.005, -2, 20 * math.pi])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("factor;cycles\n2;200.000", "line 2, cycles: .*write 200000 or 200.0"),
        ("factor\tcycles\n2,5\t200.000", "line 2, cycles: .*ambiguous"),
        ("factor\tcycles\n2.5\t200,000", "line 2, cycles: .*ambiguous"),
        ("share,factor,cycles\n1,1,5,", "line 2: .*decimal comma"),
        ("share,factor\n1,1.8-", "line 2, factor"),
        ("share,factor\n99.6,1\n0.4%,3", "each its % sign"),
        ("name,factor,cycles\nRun,1,9\n#2,3,9", "line 3: '#2' would make it a comment"),
        ("factor,cycles\n1,9\n#REF!,9", "line 3: '#REF!'"),
        ('factor,cycles,note\n1,9,"normal\n3,9,jam', "line 2: a quotation mark"),
        ("name,factor,cycles\nRun,1,9\nTotal,1,9", "line 3: .*totals"),
        ("name,factor,share\nRun\x1b,1,1", "line 2, name: .*plain text"),
        ("factor,time (h)\n1,1e304\n1,1e304", "line 2: .*usable size"),
        ("factor,cycles\n" + "1,9\n" * 20_001, "limit of 20000 rows"),
        ("factor" + ",x" * 200, "limit of 200 columns"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_what_could_be_misread_is_refused(text, message):
    with pytest.raises(DesignError, match=message):
        parse_spectrum(text, "s.csv")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_european_catalogue(encoding, tmp_path):
    text = f"Wälzlager\r\n\r\n{HEADER};Price (€)\r\nRä 25;25;52;15;14,125;7,8;1;12,50\r\n"
    (path := tmp_path / "é x.csv").write_bytes(text.encode(encoding))
    (bearing,) = load_catalogue(str(path))
    assert (bearing.designation, bearing.dynamic_rating, bearing.price) == ("Rä 25", 14125, 12.5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADER}\nA;52;25;15;14;8;1", "line 2: its outside diameter must be more than its bore"),
        (f"{HEADER};shoulder_diameter (mmm)\nA;25;52;15;14;8;1;31", "'shoulder_diameter .mmm.' or its unit"),
        (HEADER.replace("C0 (kN);", ""), "no line names the columns static_rating$"),
    ],
)
def test_a_faulty_catalogue(text, message, tmp_path):
    (path := tmp_path / "a.csv").write_text(text)
    with pytest.raises(DesignError, match=message):
        load_catalogue(str(path))
