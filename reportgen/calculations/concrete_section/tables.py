"""The table of a slab's bars."""

from collections.abc import Iterator, Sequence

from reportgen.calculations.concrete_section.slab import Layout, Slab, say
from reportgen.engine import Cell, Column, Recorder, Words, constant, measured


def bar_columns(slab: Slab) -> list[Column]:
    return [
        Column(say("layer")),
        Column(say("bars")),
        Column(None, "a_s", slab.code.area_unit),
        Column(say("origin")),
    ]


def bar_rows(slab: Slab, layout: Layout) -> Iterator[list[Cell]]:
    for name, layer in zip((*slab.face_names, say("face.crossing")), layout, strict=True):
        if layer:
            yield [name, layer.words, layer.area, say("chosen" if layer.chosen else "given")]


def bar_notes(layouts: Sequence[Layout]) -> list[Words]:
    is_chosen = any(layer and layer.chosen for layout in layouts for layer in layout)
    return [say("bars_note"), *([say("chosen_note")] if is_chosen else [])]


def publish_bars(sheet: Recorder, slab: Slab, layout: Layout, keys: Sequence[str]) -> None:
    for key, layer in zip(keys, layout, strict=True):
        if layer:
            sheet.publish(f"{slab.prefix}{key}_diameter", constant(layer.diameter, "mm"))
            sheet.publish(f"{slab.prefix}{key}_area", measured(layer.area, slab.code.area_unit))


def record_bars(sheet: Recorder, slab: Slab, layout: Layout, keys: Sequence[str]) -> None:
    publish_bars(sheet, slab, layout, keys)
    rows = bar_rows(slab, layout)
    sheet.table(say("reinforcement"), bar_columns(slab), rows, notes=bar_notes([layout]))
