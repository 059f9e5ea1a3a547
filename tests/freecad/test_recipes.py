"""Each recipe of docs/extending.md works with edits to just the files that it names."""

import re

import pytest

from harness.freecad_session import CHECKOUT
from recipes import check, cut_feature, load

RECIPES = {"A load": load.RECIPE, "A check": check.RECIPE, "A cut feature": cut_feature.RECIPE}
GAPS = """
from harness.freecad_session import load_freecad
from harness.kind_tables import kind_tables, missing_kinds
load_freecad()
print(*missing_kinds(kind_tables("engine", "figures", "document", "drawing", "fem")), sep="\\n")
"""


@pytest.mark.parametrize("title", RECIPES)
def test_it_works_in_every_layer(tmp_path, title):
    recipe = RECIPES[title]
    recipe.apply(tmp_path)
    done = recipe.run(tmp_path, recipe.folder / "probe.py")
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("title", RECIPES)
def test_the_page_names_just_its_files_and_shows_its_code(title):
    page, recipe = (CHECKOUT / "docs/extending.md").read_text(encoding="utf-8"), RECIPES[title]
    text = page.split(f"\n## {title}\n")[1].split("\n## ")[0]
    named = re.findall(r"^\| `(\S+)` \|", text, re.MULTILINE)
    assert sorted(named) == sorted(path.removeprefix("ShaftWorkbench/") for path in recipe.files)
    sources = [path.read_text(encoding="utf-8") for path in recipe.folder.glob("*.py")]
    for block in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        assert any(block in source for source in sources)


def test_each_table_that_lacks_a_new_cut_feature_is_named(tmp_path):
    listed, *tables = cut_feature.RECIPE.entries
    recipe = cut_feature.RECIPE._replace(entries=(listed,))
    recipe.apply(tmp_path)
    done = recipe.run(tmp_path, "-c", GAPS)
    gaps = [line.rpartition(".")[2] for line in done.stdout.splitlines() if " lacks " in line]
    assert sorted(gaps) == sorted(f"{entry.table} lacks v_groove" for entry in tables), done.stderr
