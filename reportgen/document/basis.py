"""Merges what the calculations contribute to the chapter on the basis."""

from collections.abc import Iterable
from dataclasses import replace

from reportgen.engine import Vocabulary
from reportgen.engine.fingerprint import fingerprint
from reportgen.engine.tree import Node, Section, Table

_ORDER = [
    Vocabulary("report")(key) for key in ("soils", "materials", "water", "actions", "factors")
]


def merged_basis(nodes: Iterable[Node]) -> list[Node]:
    def rank(node: Node) -> float:
        if not isinstance(node, Section):
            return -1
        return _ORDER.index(node.title) if node.title in _ORDER else len(_ORDER) - 1.5

    return sorted(_merged(nodes), key=rank)


def _merged(nodes: Iterable[Node]) -> list[Node]:
    """Sections of one title merge, tables of one caption pool their rows, and twins stand once."""
    kept: dict[str, Node] = {}
    for node in nodes:
        if isinstance(node, Section):
            earlier = kept.get(key := "section" + fingerprint(node.title))
            children = (*getattr(earlier, "children", ()), *node.children)
            kept[key] = Section(node.title, children)
        elif isinstance(node, Table):
            earlier = kept.get(key := "table" + fingerprint(node.caption))
            pooled = _pooled(earlier, node) if isinstance(earlier, Table) else node
            kept[key if pooled else fingerprint(node)] = pooled or node
        else:
            kept.setdefault(fingerprint(node), node)
    ordered = sorted(kept.values(), key=lambda node: isinstance(node, Section))
    return [
        replace(node, children=tuple(_merged(node.children))) if isinstance(node, Section) else node
        for node in ordered
    ]


def _pooled(first: Table, second: Table) -> Table | None:
    """None where the tables differ in their columns."""
    if fingerprint(first.columns) != fingerprint(second.columns):
        return None
    rows = {fingerprint(row): row for row in (*first.rows, *second.rows)}
    notes = {fingerprint(note): note for note in (*first.notes, *second.notes)}
    return replace(first, rows=tuple(rows.values()), notes=tuple(notes.values()))
