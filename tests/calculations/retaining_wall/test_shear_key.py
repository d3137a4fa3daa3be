import pytest

from tests.walls import GRAVITY, figures_of, run


@pytest.mark.parametrize(("at", "height"), [("0 m", 4.5), ("0.8 m", 4.5), ("1.6 m", 4)])
def test_a_key_whose_passive_wedge_reaches_past_the_toe_takes_the_thrust_on_its_back(at, height):
    shape = {"shear_key": {"depth": "0.5 m", "width": "0.4 m", "at": at}}
    found = figures_of(run(GRAVITY, shape=shape, front={"passive": True}, wall_friction="0"))
    assert found["BS-P/sliding_force"] == pytest.approx(1.35 * 20 * height**2 / 2 / 3)
