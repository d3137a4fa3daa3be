import numpy as np
import pytest

from tests.walls import CANTILEVER, GRAVITY, planned

ROAD, RAILING = {"type": "road"}, {"type": "railing"}
WATER = {"behind": "1 m", "action": "variable"}
WEIGHT = {"type": "crest", "action": "permanent", "vertical": "5 kN/m"}


def rows(system, combinations):
    """Each combination as the set of its actions that are not permanent, with their factors."""
    return {
        frozenset(
            (action.id, round(factor, 6))
            for action, factor in zip(system.actions, row, strict=True)
            if factor and action.nature != "permanent"
        )
        for row in combinations.factors
    }


@pytest.mark.parametrize(
    ("groups", "more", "patterns", "count"),
    [(4, {}, 17, 136), (4, {"mast": WEIGHT}, 17, 272), (3, {}, 10, 80)],
)
def test_the_published_counts(groups, more, patterns, count):
    loads = {f"load{n}": RAILING for n in range(groups - 1)} | more
    limit = {"accompanying_at_most": 1}
    _, plan = planned(CANTILEVER, code="SIA", water=WATER, loads=loads, combinations=limit)
    combinations = plan.situations[0].members
    assert (len(combinations.patterns), len(np.unique(combinations.factors, axis=0))) == (
        patterns,
        count,
    )


def test_by_default_any_number_accompany():
    _, plan = planned(GRAVITY, code="SIA", loads={f"load{n}": ROAD for n in range(4)})
    assert len(plan.situations[0].ground.patterns) == 1 + 4 * 2**3


def test_an_accompanying_action_carries_psi_alone_in_sia_and_gamma_too_in_din():
    loads = {"road": ROAD | {"from": "3 m"}, "railing": RAILING}
    for code, expected in (
        ("SIA", {("railing", 1.5), ("road", 0.7)}),
        ("DIN", {("railing", 1.5), ("road", 1.2)}),
    ):
        system, plan = planned(CANTILEVER, code=code, loads=loads)
        assert expected in rows(system, plan.situations[0].members)


def test_groups_act_together_and_exclusions_never_meet():
    loads = {
        "one": RAILING | {"group": "pair"},
        "two": RAILING | {"group": "pair"},
        "rival": RAILING | {"excludes": "one"},
    }
    system, plan = planned(GRAVITY, loads=loads)
    acting = {frozenset(id for id, _ in row) for row in rows(system, plan.situations[0].ground)}
    assert acting == {frozenset(), frozenset({"one", "two"}), frozenset({"rival"})}


def test_accidental_actions_come_one_at_a_time_with_reduced_traffic():
    impact = {"type": "crest", "action": "accidental", "horizontal": "9 kN/m"}
    loads = {"road": ROAD, "first": impact, "second": impact | {"excludes": "road"}}
    system, plan = planned(GRAVITY, loads=loads)
    assert rows(system, plan.situations[1].ground) == {
        frozenset({("first", 1)}),
        frozenset({("first", 1), ("road", 0.7)}),
        frozenset({("second", 1)}),
    }


def test_a_load_keeps_to_its_situations_and_only_trains_cycle():
    loads = {
        "crane": RAILING | {"situations": "BS-T"},
        "train": {"type": "rail", "model": "4", "at": "4 m"},
    }
    system, plan = planned(CANTILEVER, loads=loads)
    lasting, passing = (
        {id for row in rows(system, s.ground) for id, _ in row} for s in plan.situations
    )
    assert (lasting, passing) == ({"train"}, {"train", "crane"})
    assert rows(system, plan.service.members["fatigue"]) == {frozenset(), frozenset({("train", 1)})}


def test_the_swiss_shares_of_at_rest_pressure():
    _, plan = planned(CANTILEVER, code="SIA", seismic={"k_h": "0.1"})
    states = [*(s.members.state for s in plan.situations), plan.service.characteristic[0].state]
    assert [state[:2] for state in states] == [(0.5, 5), (0, 5), (1, 0)]
