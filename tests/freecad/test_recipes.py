"""Each recipe of docs/extending.md works with edits to just the files that it names."""

from recipes import cut_feature

GAPS = """
from harness.freecad_session import load_freecad
from harness.kind_tables import kind_tables, missing_kinds
load_freecad()
print(*missing_kinds(kind_tables("engine", "figures", "document", "drawing", "fem")), sep="\\n")
"""


def assert_works(recipe, folder):
    recipe.apply(folder)
    done = recipe.run(folder, recipe.folder / "probe.py")
    assert done.returncode == 0, done.stderr


def test_a_new_cut_feature_works_in_every_layer(tmp_path):
    assert_works(cut_feature.RECIPE, tmp_path)


def test_each_table_that_lacks_a_new_cut_feature_is_named(tmp_path):
    listed, *tables = cut_feature.RECIPE.entries
    recipe = cut_feature.RECIPE._replace(entries=(listed,))
    recipe.apply(tmp_path)
    done = recipe.run(tmp_path, "-c", GAPS)
    gaps = [line.rpartition(".")[2] for line in done.stdout.splitlines() if " lacks " in line]
    assert sorted(gaps) == sorted(f"{entry.table} lacks v_groove" for entry in tables), done.stderr
