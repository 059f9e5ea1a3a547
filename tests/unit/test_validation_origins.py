"""Each test in tests/validation/ names the origin of its expected values, or its module does for all."""

import ast

from harness.manual import ROOT


def test_every_validation_test_has_an_origin():
    modules = [ast.parse(path.read_bytes()) for path in (ROOT / "tests" / "validation").rglob("test_*.py")]
    assert modules
    assert not [
        node.name
        for module in modules
        if "Origin of all values:" not in ast.get_docstring(module)
        for node in module.body
        if isinstance(node, ast.FunctionDef) and node.name.startswith("test_") and not ast.get_docstring(node)
    ]
