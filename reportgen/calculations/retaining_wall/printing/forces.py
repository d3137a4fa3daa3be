"""The earth pressure and the characteristic forces of each state, as tables and drawings."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf, isinf

import numpy as np

from reportgen.calculations.retaining_wall.checks.case import named
from reportgen.calculations.retaining_wall.coefficients import State, mixed
from reportgen.calculations.retaining_wall.drawings.pressures import (
    Row,
    forces_drawing,
    load_drawing,
    permanent_drawing,
)
from reportgen.calculations.retaining_wall.earth_pressure import HEAVY_LOAD, Block
from reportgen.calculations.retaining_wall.faces import Face
from reportgen.calculations.retaining_wall.loading import System
from reportgen.calculations.retaining_wall.printing.inputs import pressure_name
from reportgen.calculations.retaining_wall.situations import Combinations
from reportgen.calculations.retaining_wall.weights import Entry
from reportgen.engine import (
    HALF,
    Cell,
    Column,
    Recorder,
    Sheet,
    Symbol,
    Vocabulary,
    Words,
    constant,
    joined,
    tan,
)
from reportgen.mechanics.forces import Load, Spread, lever_arms, resultant_of
from reportgen.standards.din_4085 import DIN_4085

say = Vocabulary("wall_pressure")

_SYMBOLS = {"water_behind": "W_1", "water_in_front": "W_2", "uplift": "A"}


def by_state(sets: Iterable[Combinations]) -> dict[State, list[Combinations]]:
    grouped: dict[State, list[Combinations]] = {}
    for each in sets:
        grouped.setdefault(each.state, []).append(each)
    return grouped


def acting_columns(sets: Sequence[Combinations]) -> list[int]:
    return sorted({int(c) for each in sets for c in np.flatnonzero(each.factors.any(axis=0))})


def _names(sets: Sequence[Combinations]) -> Words:
    return joined(*dict.fromkeys(each.name for each in sets), separator=", ")


def state_title(state: State, sets: Sequence[Combinations]) -> Words:
    return say("state", pressure=pressure_name(state.share), sets=_names(sets))


def force_rows(
    system: System, state: State, columns: Iterable[int], in_parts: bool
) -> Iterator[Row]:
    """Each action's forces by kind. Unless `in_parts`, the wall is one and its soil another."""
    for column in columns:
        action, groups = system.actions[column], dict[str, list[Load]]()
        for name, _, load in system.loading(state).entries(column):
            is_merged = (
                not in_parts and action.origin in ("wall", "soil") and name != "soil_in_front"
            )
            groups.setdefault("wall" if is_merged else name, []).append(load)
        for name, loads in groups.items():
            total = resultant_of(loads)
            if max(map(abs, total)) > 1e-9:
                is_named = name == "earth" and action.origin in ("earth", "compaction")
                title = action.title if is_named else say(f"force.{name}", name=action.title)
                symbol = _SYMBOLS.get(name, action.symbol)
                yield Row(symbol, title, column, *total, *lever_arms(loads))


def record_states(
    sheet: Sheet, system: System, sets: Sequence[Combinations], passive: Sequence[Spread]
) -> None:
    printed: dict[int, list[list[Entry]]] = {}
    for index, (state, users) in enumerate(by_state(sets).items()):
        columns = acting_columns(users)
        title = pressure_name(state.share)
        title = say("with_earthquake", pressure=title) if state.is_seismic else title
        with sheet.section(say("state_heading", pressure=title), anchor=f"forces/{index}"):
            if len(users) < len(sets):
                sheet.note(say("applies", sets=_names(users)))
            record_mix(sheet, system, state, system.faces.outer)
            if not index:
                _closed_form(sheet, system, state)
                sheet.figure(say("permanent_figure"), permanent_drawing(system, state, passive))
            _draw_loads(sheet, system, state, [c for c in columns if c not in printed])
            blocks = system.loading(state).blocks
            new = _changed(sheet, system, state, columns, printed)
            ordinate_table(sheet, system, say("ordinates"), [(c, blocks[c]) for c in new])
            force_table(sheet, system, force_rows(system, state, new, not index), say("forces"))
            if not index:
                shown = _first_cases(system, columns)
                rows = [r for r in force_rows(system, state, shown, False) if _is_drawn(system, r)]
                sheet.figure(say("forces_figure"), forces_drawing(system, rows))


def _changed(
    sheet: Sheet,
    system: System,
    state: State,
    columns: Sequence[int],
    printed: dict[int, list[list[Entry]]],
) -> list[int]:
    """The actions whose loads no earlier table shows; a note names the others."""
    new = []
    for column in columns:
        if (entries := system.loading(state).entries(column)) not in printed.setdefault(column, []):
            printed[column].append(entries)
            new.append(column)
    if same := [Symbol(system.actions[c].symbol) for c in columns if c not in new]:
        sheet.note(say("unchanged", actions=joined(*same, separator=", ")))
    return new


def _first_cases(system: System, columns: Sequence[int]) -> list[int]:
    """The permanent actions and the water, and the loads too where there are few."""
    loads = [c for c in columns if system.actions[c].origin == "load"]
    firsts = {system.actions[c].id: c for c in reversed(loads)}
    return sorted({*columns} - {*loads} | ({*firsts.values()} if len(firsts) < 3 else set()))


def _is_drawn(system: System, row: Row) -> bool:
    return system.actions[row.column].origin != "water" or row.symbol != "W"


def _draw_loads(sheet: Sheet, system: System, state: State, columns: Sequence[int]) -> None:
    cases: dict[str, list[int]] = {}
    for column in columns:
        if (action := system.actions[column]).origin in ("load", "earthquake"):
            cases.setdefault(action.id, []).append(column)
    for own in cases.values():
        name = system.actions[own[0]].name
        key = "load_figure" if any(system.loading(state).blocks[c] for c in own) else "crest_figure"
        sheet.figure(say(key, name=name), load_drawing(system, state, own))


def record_mix(sheet: Sheet, system: System, state: State, faces: Sequence[Face]) -> None:
    """The coefficients of increased pressure: the first zone in full, and all in a table."""
    earth = next(action for action in system.actions if action.origin == "earth")
    zones = list(dict.fromkeys(b.zone for b in system.blocks(earth, state, faces) if b.zone))
    if not state.share or not zones:
        return
    mixed(sheet, zones[0], state.share)
    if len(zones) > 1:
        symbols = ("K_gh", "K_ph", "K_ch", "K_min")
        mixes = [system.pressures.zones.mix(zone, state.share) for zone in zones]
        count = 4 if any(mix.cohesion for mix in mixes) else 2
        sheet.table(
            None,
            [Column(), *(Column(None, symbol, "", 4) for symbol in (*symbols[:count], "K_gv"))],
            (
                [zone.title, *(K or None for K in mix[:count]), mix.soil * mix.lean]
                for zone, mix in zip(zones, mixes, strict=True)
            ),
        )


def _closed_form(sheet: Sheet, system: System, state: State) -> None:
    """Where the pressure is one triangle, its force as an engineer would write it."""
    loading, earth = system.loading(state), [a.origin for a in system.actions].index("earth")
    if len(blocks := loading.blocks[earth]) > 1 or state.share or state.minimum:
        return
    (block,), given = blocks, Sheet.silent().given
    if (
        not block.zone
        or block.zone.K_ach is not None
        or system.ground.behind.water > block.bottom + 1e-9
    ):
        return
    zone, h = block.zone, given("h", block.top - block.bottom, "m")
    lean = tan(zone.alpha + zone.delta) if zone.alpha.value else tan(zone.delta)
    gamma = given("gamma", zone.soil.unit_weight, "kN/m³")
    E = sheet.step("E_agh", HALF * gamma * h**2 * zone.K_agh, "kN/m", say("of_soil"), DIN_4085)
    sheet.step("E_agv", E * lean, "kN/m")
    for action in system.actions:
        for strip in action.case.strips if action.nature != "accidental" else ():
            if isinf(strip.end) and strip.start <= system.faces.reach:
                p, label = given("p_k", strip.value, "kN/m²"), say("of_load", name=action.name)
                E = sheet.step("E_aph", p * h * zone.K_aph, "kN/m", label, DIN_4085)
                sheet.step("E_apv", E * lean, "kN/m")


def _joined_blocks(blocks: Sequence[Block]) -> list[Block]:
    """Neighbours with one uniform pressure share a row."""
    merged: list[Block] = []
    for block in blocks:
        last = merged[-1] if merged else None
        if (
            last
            and block.stress is None
            and (last.face, last.zone, last.bottom) == (block.face, block.zone, block.top)
            and len({*last.e, *block.e}) == 1
        ):
            merged[-1] = last._replace(bottom=block.bottom)
        else:
            merged.append(block)
    return merged


def ordinate_table(
    sheet: Sheet, system: System, caption: Words, diagrams: Sequence[tuple[int, Sequence[Block]]]
) -> None:
    crest = system.geometry.top

    def rows() -> Iterator[list[Cell]]:
        for column, blocks in diagrams:
            for index, block in enumerate(_joined_blocks(blocks)):
                force, stress = block.load.resultant(), block.stress or (None, None)
                if index and abs(force.h) < 0.005:
                    continue
                yield [
                    "" if index else Symbol(system.actions[column].symbol),
                    block.zone.number if block.zone else None,
                    *(crest - block.top, crest - block.bottom, *stress, *block.e),
                    *(force.h, force.v),
                ]

    columns = [("z_o", "m"), ("z_u", "m"), ("sigma'_o", "kN/m²"), ("sigma'_u", "kN/m²")]
    columns += [("e_h,o", "kN/m²"), ("e_h,u", "kN/m²"), ("E_h", "kN/m"), ("E_v", "kN/m")]
    sheet.table(
        caption,
        [Column(), Column(say("zone_column")), *(Column(None, *each, 2) for each in columns)],
        rows(),
    )


def force_table(
    sheet: Recorder, system: System, rows: Iterable[Row], caption: Words, see: str | None = None
) -> None:
    def cells(row: Row) -> list[Cell]:
        h, v = (force if abs(force) > 1e-9 else None for force in (row.h, row.v))
        return [Symbol(system.actions[row.column].symbol), row.name, v, row.x, h, row.y, row.m]

    columns = (("V", "kN/m", 2), ("x", "m", 3), ("H", "kN/m", 2), ("y", "m", 3), ("M", "kNm/m", 2))
    sheet.table(
        caption,
        [Column(), Column(say("force_column")), *(Column(None, *each) for each in columns)],
        map(cells, rows),
        notes=[say("forces_note")],
        see=see,
    )


def record_spreading(sheet: Sheet, system: System) -> None:
    """How the ordinates come about, where shelves and limited loads reach the wall."""
    pressures, outer, crest = system.pressures, system.faces.outer, system.geometry.top
    with sheet.section(say("ordinates_heading")):
        sheet.note(say("ordinate_rule"))
        if system.wall.earth_pressure.compaction:
            sheet.note(say("compaction_rule"))
        shielded = (face for face in (*outer, *system.faces.concrete) if face.shield)
        for face in {face.shield: face for face in reversed(list(shielded))}.values():
            _record_shadow(sheet, system, face)
        rows: list[list[Cell]] = []
        reference = outer[0].reference
        for action in system.actions:
            for whole in action.case.strips:
                if (strip := whole.within(reference.top[0], inf)) and not isinf(strip.end):
                    band = pressures.band(reference, strip)
                    rows.append(
                        [
                            Symbol(action.symbol),
                            *(x - reference.top[0] for x in strip[:2]),
                            *(strip.force, strip.horizontal or None),
                            *(crest - band.top, crest - band.bottom),
                            *(band.from_vertical, band.from_horizontal or None),
                            say("raised") if band.is_raised else "",
                        ]
                    )
        if rows:
            zone = pressures.zones.wedge(reference)
            share, full = (constant(percent * HEAVY_LOAD, "%") for percent in (100, 200))
            sheet.note(say("band_rule", zone=zone.title, share=share, whole=full))
        columns = [("a_1", "m"), ("a_2", "m"), ("V", "kN/m"), ("H", "kN/m"), ("z_1", "m")]
        columns += [("z_2", "m"), ("e_aVh", "kN/m²"), ("e_aHh", "kN/m²")]
        sheet.table(
            say("bands"), [Column(), *(Column(None, *c, 2) for c in columns), Column()], rows
        )


def _record_shadow(sheet: Sheet, system: System, face: Face) -> None:
    zone = system.pressures.zones.wedge(face.reference)
    assert face.shield and zone.theta is not None
    z = named("z_K,u", system.geometry.top - face.shield.level, "m")
    l = sheet.found("l", face.shield.overhang, "m", say("overhang"))
    sheet.step("z_phi", z + l * tan(zone.phi), "m", say("shielded_to"))
    sheet.step("z_theta", z + l * tan(zone.theta), "m", say("full_from"))
