"""Every name, argument and field of the release is still there. Griffe does the comparing."""

import importlib
import inspect
from pathlib import Path

import griffe
import last_release
import pytest

from bondlib.cli import main

ROOT = Path(__file__).parents[2]
# Values of attributes are the pinned answers' business, and a base class was never promised.
HARMLESS = {griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE, griffe.BreakageKind.CLASS_REMOVED_BASE}


def load(folder):
    extensions = griffe.load_extensions("unpack_typeddict")
    return griffe.load(
        "bondlib", search_paths=[folder], extensions=extensions, try_relative_path=False
    )


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    return load(last_release.unpack(tmp_path_factory.mktemp("release"), "bondlib"))


def modules_of(module):
    yield module
    for member in module.members.values():
        if not member.is_alias and member.is_module:
            yield from modules_of(member)


def as_module(name, member):
    module = griffe.Module("public")
    module.set_member(name, griffe.Alias(name, member))
    module.exports = [name]
    return module


def still_works(breakage, old, live):
    """Two rewritings that griffe reports, though no call can tell."""
    if breakage.kind == griffe.BreakageKind.PARAMETER_REMOVED:
        # The keywords of ** are written out now. Those that were typed are compared one by one.
        return breakage.old_value.kind == griffe.ParameterKind.var_keyword
    if breakage.kind != griffe.BreakageKind.PARAMETER_CHANGED_DEFAULT:
        return False
    if str(breakage.old_value.default) == "...":
        return True  # it was hidden in **
    function = getattr(live, breakage.obj.name) if old.is_class else live
    default = inspect.signature(function).parameters[breakage.new_value.name].default
    return str(breakage.old_value.default) in (repr(default), repr(default).removesuffix(".0"))


def breakages(release, current):
    """Public names are those in ``__all__``, wherever they are defined now."""
    for module in modules_of(release):
        for name in map(str, module.exports or []):
            old = module[name].final_target if module[name].is_alias else module[name]
            live = getattr(importlib.import_module(module.path), name)
            if old.is_module:
                continue
            new = current[f"{live.__module__}.{live.__qualname__}".removeprefix("bondlib.")]
            for found in griffe.find_breaking_changes(as_module(name, old), as_module(name, new)):
                if found.kind not in HARMLESS and not still_works(found, old, live):
                    yield f"{module.path}.{name}: {found.kind.value}: {found.old_value}"


def test_nothing_public_in_the_release_is_broken(release):
    assert list(breakages(release, load(ROOT))) == []


def test_the_comparison_notices_a_lost_keyword_and_a_lost_field(release):
    current = load(ROOT)
    del current["assess.assessment.assess_beam"].parameters["hooked"]
    current["assess.assessment.Assessment"].del_member("bond_ratio")
    found = "\n".join(breakages(release, current))
    assert "assess_beam: Parameter was removed" in found
    assert "Assessment: Public object was removed" in found


def test_a_star_import_still_brings_every_released_name(release):
    for module in modules_of(release):
        if module.exports:
            names = {}
            exec(f"from {module.path} import *", names)
            assert set(map(str, module.exports)) <= set(names), module.path


def test_the_command_keeps_its_flags(capsys):
    flags = {
        "assess": "-o --output --report --sheet --decimal --encoding",
        "example": "-o --output",
    }
    for command, released in flags.items():
        with pytest.raises(SystemExit):
            main([command, "--help"])
        assert set(released.split()) <= set(capsys.readouterr().out.replace(",", " ").split())
