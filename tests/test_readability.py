"""What ``help()`` shows, and which modules may lean on which."""

import ast
import dataclasses
import graphlib
import importlib
import inspect
import pkgutil
import re
from pathlib import Path

import pytest

import bondlib
from bondlib._results import Result

PACKAGE = Path(bondlib.__file__).parent
MODULES = ["bondlib", *(one.name for one in pkgutil.walk_packages([str(PACKAGE)], "bondlib."))]
PUBLIC = {
    f"{value.__module__}.{name}": value
    for module in map(importlib.import_module, MODULES)
    for name in getattr(module, "__all__", [])
    if callable(value := getattr(module, name))
}
# Only the caller knows these keywords: those of a rule, a specimen, a model or a formula.
OPEN_ENDED = {
    "bondlib.codes.mean.required_length",
    "bondlib.meso.ensembles.ensemble",
    "bondlib.explore.explorer.Explorer",
    "bondlib.explore.proof.evaluate",
}


def signature_of(value):
    is_bare = isinstance(value, type) and issubclass(value, Exception | dict)
    return inspect.Signature() if is_bare else inspect.signature(value)


@pytest.mark.parametrize("name", PUBLIC)
def test_help_is_short_and_explains_every_option_and_field(name):
    value = PUBLIC[name]
    text = value.__doc__ or ""
    # A dataclass without a docstring writes its signature there.
    assert text
    assert not text.startswith(f"{value.__name__}(")
    signature = signature_of(value)
    assert not re.findall(r"_SupportsArray|numpy\.ndarray|numpy\.dtype", str(signature))
    parameters = signature.parameters.values()
    if name not in OPEN_ENDED:
        assert not [one.name for one in parameters if one.kind == one.VAR_KEYWORD]
    options = [one.name for one in parameters if one.default is not one.empty]
    if dataclasses.is_dataclass(value):
        options += [one.name for one in dataclasses.fields(value) if one.name[0] != "_"]
    assert not [one for one in options if not re.search(rf"^ +{one}: |``{one}``", text, re.M)]


@pytest.mark.parametrize(
    "name", [name for name in PUBLIC if dataclasses.is_dataclass(PUBLIC[name])]
)
def test_whatever_holds_arrays_can_be_compared(name):
    value = PUBLIC[name]
    if re.search("Array|Values", " ".join(str(one.type) for one in dataclasses.fields(value))):
        assert value.__eq__ in (Result.__eq__, bondlib.Bar.__eq__)


def imports_of(module):
    source = Path(importlib.import_module(module).__file__).read_text("utf-8")
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and node.module in MODULES:
            for name in node.names:
                whole = f"{node.module}.{name.name}"
                yield whole if whole in MODULES else node.module


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: set(imports_of(module)) for module in MODULES}
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) == len(MODULES)


def test_a_private_module_is_used_only_within_its_own_package():
    trespasses = [
        f"{module} imports {imported}"
        for module in MODULES
        for imported in imports_of(module)
        if "._" in imported and not f"{module}.".startswith(imported.rpartition("._")[0] + ".")
    ]
    assert trespasses == []
