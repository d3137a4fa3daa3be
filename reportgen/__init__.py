"""reportgen's public API. Every other name and module is private and may change."""

from reportgen.api import BuildError, InputError, Project, Result, build, calculate, load
from reportgen.version import __version__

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
