"""A validated model as a flat list of its values."""

from collections.abc import Iterator
from typing import Any

from reportgen.inputs.model import Model
from reportgen.inputs.problems import KeyPath


def flatten(node: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    """Every model and every value below `node`, defaults included, with its key."""
    if isinstance(node, Model):
        yield path, node
        for name, value in node.__dict__.items():
            yield from flatten(value, (*path, name.removesuffix("_")))
    elif isinstance(node, dict):
        for name, value in node.items():
            yield from flatten(value, (*path, name))
    elif isinstance(node, list) or type(node) is tuple:
        for index, value in enumerate(node):
            yield from flatten(value, (*path, index))
    elif node is not None:
        yield path, node


def as_text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)
