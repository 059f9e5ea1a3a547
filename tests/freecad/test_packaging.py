"""package.xml, and the package as pip installs it."""

import json
import re
import sys
import zipfile
from datetime import date
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD
import pytest

from harness.freecad_session import CHECKOUT
from harness.installing import make_repository, run
from ShaftWorkbench import __version__
from ShaftWorkbench.document import api
from ShaftWorkbench.examples import example_files
from ShaftWorkbench.requirements import OLDEST_PYTHON, REQUIRED_PACKAGES

OFFLINE = ("--no-index", "--no-build-isolation", "--no-cache-dir", "--disable-pip-version-check")


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release") / "repository"
    make_repository(folder)
    return folder


@pytest.fixture(scope="module")
def pip(tmp_path_factory):
    """The command of one pip, which serves the other environments too."""
    folder = tmp_path_factory.mktemp("pip")
    run(sys.executable, "-m", "venv", "--system-site-packages", folder, folder=folder)
    return folder / "bin" / "python", "-m", "pip"


@pytest.fixture(scope="module")
def wheel(repository, pip):
    run(*pip, "wheel", *OFFLINE, "--no-deps", "-w", "dist", ".", folder=repository)
    return next((repository / "dist").glob("*.whl"))


def test_freecad_reads_package_xml():
    metadata = FreeCAD.Metadata(str(CHECKOUT / "package.xml"))
    (workbench,) = metadata.Content["workbench"]
    assert workbench.Classname == "ShaftWorkbench"
    assert (CHECKOUT / metadata.Icon).is_file()
    assert (CHECKOUT / metadata.License[0]["file"]).is_file()
    assert tuple(needed["package"] for needed in workbench.Depend) == REQUIRED_PACKAGES
    assert metadata.Version == __version__
    assert f'\nversion = "{__version__}"\n' in (CHECKOUT / "pyproject.toml").read_text(encoding="utf-8")


def test_package_xml_keeps_the_addon_indexs_rules():
    """They stand in FreeCAD's Addon Academy, on the pages "Addon Manifest" and "Qualities"."""
    namespace = "{https://wiki.freecad.org/Package_Metadata}"
    package = ElementTree.parse(CHECKOUT / "package.xml").getroot()
    assert (package.tag, package.attrib) == (f"{namespace}package", {"format": "1"})
    for element in package.iter():
        element.tag = element.tag.removeprefix(namespace)
    for tag in ("name", "version", "date", "description", "icon", "content"):
        assert len(package.findall(tag)) == 1, tag
    assert re.fullmatch(r'[^/\\?%*:|"<>]+', package.findtext("name"))
    assert re.fullmatch(r"\d+\.\d+\.\d+", package.findtext("version"))
    assert date.fromisoformat(package.findtext("date")).isoformat() == package.findtext("date")
    assert package.findtext("description").strip() and len(package.find("description")) == 0
    assert package.findtext("maintainer").strip()
    assert re.fullmatch(r"\S+@\S+\.\w+", package.find("maintainer").get("email"))
    assert package.findtext("license") == "LGPL-2.1-or-later"  # An SPDX identifier.
    assert "Version 2.1" in (CHECKOUT / package.find("license").get("file")).read_text(encoding="utf-8")
    urls = {url.get("type"): url for url in package.findall("url")}
    assert urls["repository"].get("branch") == "main"
    assert urls["readme"].text.startswith(urls["repository"].text)
    assert package.findtext("pythonmin") == "{}.{}".format(*OLDEST_PYTHON)
    assert re.fullmatch(r"\d+\.\d+\.\d+", package.findtext("freecadmin"))
    assert package.find(".//freecadmax") is None  # It must work on the latest release.
    (workbench,) = package.find("content")
    assert (CHECKOUT / workbench.findtext("subdirectory") / workbench.findtext("icon")).is_file()
    assert {needed.get("type") for needed in package.iter("depend")} == {"python"}


def test_the_wheel_holds_every_file_of_the_package_and_the_icons(repository, wheel):
    files = run("git", "ls-files", "ShaftWorkbench", "icons", folder=repository).stdout.splitlines()
    expected = {f"ShaftWorkbench/{name.removeprefix('ShaftWorkbench/')}" for name in files}
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info/" not in name} == expected


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_what_pip_installs_checks_and_builds_outside_the_checkout(
    source, repository, wheel, pip, tmp_path, doc
):
    programs = tmp_path / "venv" / "bin"
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv", folder=tmp_path)
    wanted = wheel if source == "wheel" else f"git+{repository.as_uri()}"
    run(*pip, "--python", programs / "python", "install", *OFFLINE, wanted, folder=tmp_path)
    listing = "from ShaftWorkbench.examples import example_files as f; print(*f().values(), sep='\\n')"
    examples = list(map(Path, run(programs / "python", "-c", listing, folder=tmp_path).stdout.splitlines()))
    assert [path.name for path in examples] == [path.name for path in example_files().values()]
    countershaft = next(path for path in examples if path.name == "countershaft.shaft.json")
    assert countershaft.is_relative_to(tmp_path)

    # Its material, keys and rings come from the tables.
    checked = run(programs / "shaftwb", "check", countershaft, "--json", folder=tmp_path, code=1)
    run(programs / "shaftwb", "build", countershaft, "-o", "shaft.FCStd", folder=tmp_path)

    opened = FreeCAD.openDocument(str(tmp_path / "shaft.FCStd"))
    assert all(obj.Proxy for obj in opened.Objects)
    for obj in opened.Objects:
        obj.touch()
    opened.recompute()
    (shaft,) = api.shafts(opened)
    assert shaft.Shape.isValid()
    assert [check.utilisation for check in api.result_of(shaft).checks] == pytest.approx(
        [check["utilisation"] for check in json.loads(checked.stdout)["checks"]]
    )
