"""The coefficients against a search over plane wedges, whose equilibrium is solved afresh."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.engine import constant, measured
from reportgen.mechanics.trial_wedge import Wedge
from reportgen.standards import din_4085, mononobe_okabe


@st.composite
def angles(draw):
    phi = draw(st.integers(20, 42))
    delta, beta = (draw(st.integers(0, 8)) / 10 * phi for _ in range(2))
    return phi, delta, draw(st.integers(-20, 30)), beta


def values(degrees):
    return [constant(angle, "°") for angle in degrees]


def wedges(degrees, weight=2.0, surcharge=0.0, cohesion=0.0, k_h=0.0):
    """The slip angles and their horizontal thrusts on a wall 1 high whose top is the origin."""
    phi, delta, alpha, beta = np.radians(degrees)
    flattest = max(beta, phi + delta + alpha - np.pi / 2)
    theta = np.linspace(flattest + 1e-4, np.pi / 2 + alpha - 1e-4, 20_000)
    foot = np.array([np.tan(alpha), -1.0])
    length = (1 + foot[0] * np.tan(beta)) / (np.sin(theta) - np.cos(theta) * np.tan(beta))
    x, y = foot[0] + length * np.cos(theta), foot[1] + length * np.sin(theta)
    load = weight * np.abs(foot[0] * y - foot[1] * x) / 2 + surcharge * x
    known = np.stack(
        [cohesion * length * np.cos(theta) - k_h * load, cohesion * length * np.sin(theta) - load]
    )
    from_wall = np.array([np.cos(alpha + delta), np.sin(alpha + delta)])
    from_soil = np.stack([-np.sin(theta - phi), np.cos(theta - phi)])
    thrust = (known[1] * from_soil[0] - known[0] * from_soil[1]) / (
        from_wall[0] * from_soil[1] - from_wall[1] * from_soil[0]
    )
    return theta, thrust * from_wall[0]


@given(angles())
def test_soil_weight_and_slip_angle(degrees):
    theta, thrust = wedges(degrees)
    assert din_4085.active(*values(degrees)).value == pytest.approx(thrust.max(), 1e-6)
    assert din_4085.slip_angle(*values(degrees)).value == pytest.approx(
        theta[thrust.argmax()], abs=2e-4
    )


@given(angles())
def test_surcharge(degrees):
    _, _, alpha, beta = given_angles = values(degrees)
    K = din_4085.active_surcharge(measured(din_4085.active(*given_angles).value), alpha, beta)
    assert K.value == pytest.approx(wedges(degrees, 0, surcharge=1)[1].max(), 1e-6)


@given(angles())
def test_cohesion_is_the_least_relief_of_any_wedge(degrees):
    theta, thrust = wedges(degrees, 0, cohesion=1)
    K = din_4085.active_cohesion(*values(degrees)).value
    assert -thrust.max() * (1 + 1e-9) >= K
    assert thrust.argmax() in (0, len(theta) - 1) or pytest.approx(-thrust.max(), 1e-6) == K


@given(angles())
def test_a_line_load_and_the_trial_wedge(degrees):
    phi, delta, alpha, _ = given_angles = values(degrees)
    theta = measured(din_4085.slip_angle(*given_angles).value, "°")
    soil, loaded = Wedge(1, 2, *np.radians(degrees)).thrusts(0.01, 0.01, 1e-5, theta.value)
    assert soil == pytest.approx(din_4085.active(*given_angles).value, 1e-6)
    assert (loaded - soil) / 1e-5 == pytest.approx(
        din_4085.line_load(phi, delta, alpha, theta).value, 1e-3
    )


@given(angles(), st.integers(0, 6))
def test_mononobe_okabe(degrees, tilt):
    psi = min(tilt, 0.9 * (degrees[0] - degrees[3]))
    K = mononobe_okabe.active(*values(degrees), constant(psi, "°"))
    assert K.value == pytest.approx(wedges(degrees, k_h=np.tan(np.radians(psi)))[1].max(), 1e-5)


@pytest.mark.parametrize("phi", [20, 30, 40])
def test_pregl_lies_between_rankine_and_the_plane_wedge(phi):
    def passive(delta, beta):
        return din_4085.passive(*values((phi, delta, beta))).value

    p, d = np.radians([phi, phi / 2])
    coulomb = np.cos(p) ** 2 / (1 - np.sqrt(np.sin(p + d) * np.sin(p) / np.cos(d))) ** 2
    assert passive(0, -10) < passive(0, 0) < passive(-phi / 2, 0) < 1.03 * coulomb
    assert passive(0, 0) == pytest.approx((1 + np.sin(p)) / (1 - np.sin(p)))
