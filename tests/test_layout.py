"""The rules of docs/contributing.md on who may use what."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "relhelpers"
LAYERS = [
    *("variables", "reading", "methods", "structures", "plots", "explorers", "exercises"),
    *("chapters", "publish", "launch"),
]
MODULES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): (
        ast.parse(path.read_text(encoding="utf-8"))
    )
    for path in sorted(PACKAGE.rglob("*.py"))
    if not path.match("ch[0-9][0-9]_*.py")  # an instructor's own file may import what it likes
}
NAMED_TUPLE = {"_asdict", "_fields", "_make", "_replace"}


def imported_by(module):
    """The package's modules that `module` imports, inside functions too."""
    found = set()
    for node in ast.walk(MODULES[module]):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            names = {f"{node.module}.{alias.name}" for alias in node.names}
            found |= {name if name in MODULES else node.module for name in names}
    return found & MODULES.keys()


def layer(module):
    """Its place in LAYERS. The shared modules such as _checks come before them all."""
    name = f"{module}.".split(".")[1]
    return -1 if name.startswith("_") and name != "__main__" else [*LAYERS, name].index(name)


def test_a_package_imports_only_from_those_before_it():
    pairs = [(module, other) for module in MODULES for other in imported_by(module)]
    assert len(pairs) > len(MODULES)
    assert [pair for pair in pairs if layer(pair[1]) > layer(pair[0])] == []


def test_no_modules_import_each_other():
    TopologicalSorter({module: imported_by(module) for module in MODULES}).prepare()


def borrowed_private_names(tree):
    """Names like `picture._note` that a module uses but does not define."""
    used, defined = set(), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            own = isinstance(node.value, ast.Name) and node.value.id in ("self", "cls")
            (defined if own else used).add(node.attr)
        elif isinstance(node, ast.ImportFrom):
            used |= {alias.name for alias in node.names}
        elif isinstance(node, ast.FunctionDef | ast.Name):
            is_use = isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)
            defined |= set() if is_use else {getattr(node, "name", None) or node.id}
    # _repr_html_ and its like are Jupyter's protocol.
    return {n for n in used - defined - NAMED_TUPLE if n.startswith("_") and not n.endswith("_")}


@pytest.mark.parametrize("source", ["picture._note = 1", "from a import _b\n_b()"])
def test_a_borrowed_private_name_is_noticed(source):
    assert borrowed_private_names(ast.parse(source))


def test_no_module_uses_the_private_names_of_another():
    found = {module: borrowed_private_names(tree) for module, tree in MODULES.items()}
    assert {module: names for module, names in found.items() if names} == {}
