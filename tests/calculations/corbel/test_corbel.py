from math import hypot

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.inputs.problems import InputError
from tests.calculations.concrete_support import corbel, result


@settings(max_examples=25)
@given(st.integers(0, 900), st.integers(0, 50), st.integers(0, 90))
def test_the_tie_covers_the_equilibrium_of_the_whole_corbel(vertical, horizontal, moment):
    loads = {
        "vertical": f"{vertical} kN",
        "horizontal": f"{horizontal} kN",
        "moment": f"{moment} kNm",
    }
    it = corbel(permanent=loads, variable={})
    V, H, M = 1.35 * (vertical + 3.4375), 1.35 * horizontal, 1.35 * moment
    exact = (V * 0.25 + M + H * (0.51 + 0.1)) / 0.51
    tie = result(it, "tie_force")
    if M / 0.3 <= V / 2:
        assert tie == pytest.approx(exact)
        assert result(it, "strut_force") == pytest.approx(hypot(V, tie))
    else:
        assert tie > exact


def test_a_corbel_that_reaches_far_beyond_its_anchors_carries_its_own_weight():
    it = corbel(length="2 m", tip_height=None, permanent={}, variable={})
    assert result(it, "tie_force") == pytest.approx(1.35 * 25 * 0.5 * 0.7 * 2**2 / 2 / 0.51)


def test_the_bottom_tie_carries_the_reversed_moment_along_the_sloping_underside():
    lifting = 114 + 14.25 * 0.1 - 0.8 * 28.4375 * 0.25
    assert result(corbel(), "bottom_tie_force") == pytest.approx(
        lifting / 0.51 * hypot(0.55, 0.4) / 0.55
    )


def test_a_load_next_to_the_wall_does_not_shrink_the_tie_further():
    def tie(distance):
        return result(corbel(load_distance=distance, anchor_spacing="0.1 m"), "tie_force")

    assert tie("0.12 m") == pytest.approx(tie("0.2 m"))


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"tie": "3 Ø16"}, "tie"),
        ({"stirrups": "4 Ø8"}, "stirrups"),
        ({"hangers": "4 Ø16"}, "hangers"),
        ({"bottom_tie": "2 Ø16"}, "bottom_tie"),
        ({"concrete": "C12/15"}, "strut"),
        ({"code": "DIN"}, "stirrups"),
    ],
)
def test_each_check_can_fail_alone(keys, check):
    assert [id for id, made in corbel(**keys).checks.items() if not made.holds] == [check]


def test_auto_takes_the_lightest_bar():
    assert result(corbel(tie="4 auto"), "tie_area") == result(corbel(), "tie_area")


def test_missing_bars_are_listed_only_where_they_are_needed():
    def omitted(**keys):
        return {each.title.key for each in corbel(hangers=None, bottom_tie=None, **keys).omissions}

    both = {"check.hangers", "check.bottom_tie"}
    assert both <= omitted()
    assert not both & omitted(permanent={"vertical": "100 kN"}, variable={})


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ({"effective_depth": "0.7 m"}, "effective_depth"),
        ({"length": "2 m", "load_distance": "1.5 m"}, "is a beam"),
        ({"load_distance": "0.58 m"}, "less than the length"),
        ({"anchor_spacing": "0.5 m"}, "anchor_spacing"),
        ({"bearing_width": "0.6 m"}, "bearing_width"),
        ({"tip_height": "0.9 m"}, "tip_height"),
    ],
)
def test_shapes_outside_the_method_are_refused(keys, complaint):
    with pytest.raises(InputError, match=complaint):
        corbel(**keys)
