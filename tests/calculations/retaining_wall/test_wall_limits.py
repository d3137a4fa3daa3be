"""Walls at the edges of the methods: what the report says there, and that verdicts make sense."""

from tests.walls import GRAVITY, figures_of, run


def test_deep_ground_in_front_does_not_lift_a_light_wall():
    light = {"code": "SIA", "shape": {"base_width": "0.9 m", "base_drop": "0.1 m"}}
    fronts = ({"passive": True, "embedment": f"{depth} m"} for depth in (1.5, 2.5, 3, 3.5))
    found = [figures_of(run(GRAVITY, front=front, **light)) for front in fronts]
    for check in ("persistent/sliding", "persistent/sliding_in_soil"):
        assert found[-1][check] <= found[1][check] < min(found[0][check], 1)
    assert found[-1]["persistent/sliding_friction"] < found[0]["persistent/sliding_friction"]
