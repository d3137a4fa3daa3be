"""Prints the checks of a slab, each at the place that governs it."""

from itertools import groupby

from reportgen.calculations.concrete_section import checks
from reportgen.calculations.concrete_section.review import RULES, Review, Worst
from reportgen.calculations.concrete_section.slab import Layout, Slab, Spot, Steel, say
from reportgen.engine import Sheet, Words, constant, joined, measured


def trace_checks(sheet: Sheet, review: Review, steel: Steel) -> None:
    slab, layout = review.slab, steel.layout
    last: Spot | None = None
    for topic, ids in groupby(review.checks(layout), lambda check: RULES[check].topic):
        with sheet.section(say(f"topic.{topic}")):
            said = None
            for check in ids:
                if (worst := review.worst(layout, check)) is None:
                    sheet.omit(slab.titled(say(f"check.{check}")), say("omitted.no_bars"))
                    continue
                _, face, point = worst
                place = (face, point.station, point.situation, point.case, point.combination)
                words = _place(slab, worst, names_face=check != "minimum_restraint")
                if place != said and words:
                    sheet.note(say("governing", place=joined(*words, separator="; ")))
                said = place
                if last and (last.face, last.points.station) == (face, point.station):
                    cut = last.cut
                else:
                    shown = sheet if layout[face] else Sheet.silent()
                    cut = slab.cut(shown, steel, face, point.station)
                last = Spot(slab, steel, face, point, cut)
                if layout[face] or (check == "bending" and point.moment <= 0):
                    review.run(sheet, last, check)
                else:
                    checks.fail(sheet, last, check, say("no_bars"))
    _warn_of_wide_spacing(sheet, slab, layout)


def _place(slab: Slab, worst: Worst, names_face: bool) -> list[Words]:
    _, face, point = worst
    words: list[Words] = [slab.face_names[face]] if names_face and (slab.is_member or face) else []
    if slab.distances is not None:
        distance = measured(slab.distances[point.station], "m", 2)
        words.append(say("cut_at", distance=distance) if distance.value else say("cut_at_root"))
    if point.other_end and slab.is_member:
        words.append(say("between", one=point.name, other=point.other_end.name))
    elif situation := point.situation:
        if slab.is_member:
            words += [situation, say("combination", name=point.name)]
        elif point.name:
            words.append(point.name)
    return words


def _warn_of_wide_spacing(sheet: Sheet, slab: Slab, layout: Layout) -> None:
    widest = slab.code.widest_spacing
    if any(layer and layer.spacing > widest for layer in layout):
        sheet.warn(slab.titled(say("wide_spacing", limit=constant(widest, "mm"))))
