"""reportgen's public API. Every other name and module is private and may change."""

from importlib import import_module
from typing import TYPE_CHECKING

from reportgen.version import __version__

if TYPE_CHECKING:
    from reportgen.api import BuildError, InputError, Project, Result, build, calculate, load

__all__ = [
    "BuildError",
    "InputError",
    "Project",
    "Result",
    "__version__",
    "build",
    "calculate",
    "load",
]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'reportgen' has no attribute {name!r}")
    return getattr(import_module("reportgen.api"), name)


def __dir__() -> list[str]:
    return __all__
