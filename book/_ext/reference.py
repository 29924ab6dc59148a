"""A directive for one module of the library: a summary table, and then each name in full."""

from importlib import import_module
from inspect import ismodule

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.ext import autosummary
from sphinx.util.docutils import SphinxDirective

from bondlib._moved import MOVED


def own_names(module_name: str) -> list[str]:
    """The module's public names, without its submodules and the names that it only forwards."""
    module = import_module(module_name)
    names = [name for name in module.__all__ if name not in MOVED.get(module_name, {})]
    return [name for name in names if not ismodule(getattr(module, name))]


class PublicNames(SphinxDirective):
    """Takes the module's full name. Use it within ``eval-rst``, as autodoc needs."""

    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        module = self.arguments[0]
        names = own_names(module)
        lines = [f".. automodule:: {module}", "", ".. autosummary::", "   :nosignatures:", ""]
        lines += [f"   {name}" for name in names]
        for name in names:
            is_class = isinstance(getattr(import_module(module), name), type)
            lines += ["", f".. auto{'class' if is_class else 'function'}:: {name}"]
            lines += ["   :members:", "   :inherited-members: dict, BaseException"] * is_class
        return self.parse_text_to_nodes("\n".join(lines))


def _drop_types(
    _app: Sphinx, _kind: str, _name: str, _it: object, _options: object, lines: list[str]
) -> None:
    """Napoleon adds each field's type in full, which buries its meaning under NumPy's names."""
    lines[:] = [line for line in lines if not line.startswith(":vartype ")]


def setup(app: Sphinx) -> dict[str, bool]:
    # A summary would otherwise stop short of an equation's number.
    autosummary.WELL_KNOWN_ABBREVIATIONS += ("eq.",)  # type: ignore[assignment]
    app.add_directive("public-names", PublicNames)
    app.connect("autodoc-process-docstring", _drop_types, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
