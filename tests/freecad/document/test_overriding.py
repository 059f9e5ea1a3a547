"""A preference that is set for a moment leaves the user's own as it was."""

import FreeCAD
import pytest

from ShaftWorkbench.document.objects.overriding import preference


@pytest.mark.parametrize(("kind", "users", "ours"), [("Bool", True, False), ("Int", 4, 1)])
def test_a_preference_comes_back_and_one_that_was_not_set_goes(kind, users, ours):
    group = FreeCAD.ParamGet(f"User parameter:BaseApp/Preferences/Mod/ShaftTest{kind}")
    read = getattr(group, f"Get{kind}")
    with preference(f"Mod/ShaftTest{kind}", "Value", ours):
        assert read("Value", users) == ours
    assert not group.GetContents()
    getattr(group, f"Set{kind}")("Value", users)
    with pytest.raises(KeyError), preference(f"Mod/ShaftTest{kind}", "Value", ours):
        assert read("Value") == ours
        raise KeyError
    assert read("Value") == users
