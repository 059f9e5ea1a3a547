"""A write that fails leaves the old file whole, and nothing beside it."""

import pytest

from ShaftWorkbench import DesignError
from ShaftWorkbench.design.io.files import replacing, write_text


def contents(folder):
    return [file.read_text() for file in folder.iterdir()]


@pytest.mark.parametrize(
    ("fault", "raised"), [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, "No space"), DesignError)]
)
def test_an_interrupted_write(fault, raised, tmp_path):
    (path := tmp_path / "a.json").write_text("old")
    with pytest.raises(raised), replacing(path) as scratch:
        scratch.write_text("half")
        raise fault
    assert contents(tmp_path) == ["old"]


@pytest.mark.parametrize(
    ("name", "start"), [("a.FCStd", b"PK\x03\x04"), ("a.PDF", b"%PDF-1.4\n"), ("a.step", b"ISO-10303-21;\n")]
)
def test_a_writer_that_stops_without_a_word(name, start, tmp_path):
    (path := tmp_path / name).write_text("old")
    with pytest.raises(DesignError, match="incomplete"), replacing(path) as scratch:
        scratch.write_bytes(start + bytes(500))
    assert contents(tmp_path) == ["old"]


def test_a_read_only_file_is_kept(tmp_path):
    (path := tmp_path / "a.csv").write_text("old")
    path.chmod(0o444)
    with pytest.raises(DesignError, match="read-only"):
        write_text(path, "new")
    assert contents(tmp_path) == ["old"]


def test_permissions_and_links_are_kept(tmp_path):
    (path := tmp_path / "a.csv").write_text("old")
    path.chmod(0o640)
    (link := tmp_path / "link.csv").symlink_to(path)
    write_text(link, "new")
    assert (link.is_symlink(), path.stat().st_mode & 0o777, contents(tmp_path)) == (True, 0o640, ["new"] * 2)


@pytest.mark.parametrize(
    "name", [".", "missing/a.csv", "a" * 300, "a\0.csv"], ids=["folder", "missing", "long", "nul"]
)
def test_impossible_paths(name, tmp_path):
    with pytest.raises(DesignError, match="cannot be written"):
        write_text(tmp_path / name, "new")
    assert contents(tmp_path) == []
