"""The resultant in the base, and the checks of where it lies."""

from typing import Any, NamedTuple

import numpy as np

from reportgen.calculations.retaining_wall.checks.case import Case, named, say
from reportgen.calculations.retaining_wall.checks.passive import Passive
from reportgen.engine import HALF, Value, cos, maximum, minimum, sin
from reportgen.mechanics import base_pressure
from reportgen.standards.bearing import either


class Joint(NamedTuple):
    """Normal and along the base of length `b`; `e` is positive towards the toe."""

    N: Value
    T: Value
    e: Value
    b: Value


def is_design(case: Case) -> bool:
    """SIA works with design values throughout, DIN finds the resultant from characteristic ones."""
    return case.system.wall.code == "SIA" and case.heading.prefix != "SLS"


def reaction(case: Case, front: Passive | None, H: Value) -> tuple[Value, Value | None] | None:
    """Half the passive force, but no more than holds the horizontal forces; and its upward part."""
    if front is None or not case.combinations.has_reaction:
        return None
    formula = (
        maximum(minimum(HALF * front.h, H), 0)
        if np.any(H.value < 0)
        else minimum(HALF * front.h, H)
    )
    B = case.sheet.step("B_k", formula, "kN/m", say("reaction"))
    return B, None if front.v is None else case.sheet.step("B_v,k", B * front.v / front.h, "kN/m")


def on_base(case: Case, V: Value, H: Value, index: str) -> tuple[Value, Value]:
    """The forces normal and along the base."""
    if not (angle := case.system.geometry.base_angle):
        return V, H
    alpha = named("alpha_s", angle, "°")
    N = case.sheet.step(f"N_{index}", V * cos(alpha) + H * sin(alpha), "kN/m", say("on_base"))
    return N, case.sheet.step(f"T_{index}", H * cos(alpha) - V * sin(alpha), "kN/m")


def joint_of(case: Case, front: Passive | None) -> Joint:
    sheet, geometry, totals = case.sheet, case.system.geometry, case.loading.totals
    index = "d" if is_design(case) else "k"
    columns = {f"V_{index}": totals.v, f"H_{index}": totals.h}
    V, H, M = case.sums(
        columns | {f"M_{index}": totals.about(geometry.base_middle)}, say("about_middle")
    )
    if front and (held := reaction(case, front, H)):
        B, B_v = held
        y = sheet.found("y_B", front.y - geometry.base_middle[1], "m", say("reaction_lever"))
        moment = M - B * y
        if B_v is not None:
            V = sheet.step(f"V'_{index}", V - B_v, "kN/m")
            moment = moment - B_v * sheet.found("x_B", geometry.width / 2, "m")
        H = sheet.step(f"H'_{index}", H - B, "kN/m")
        M = sheet.step(f"M'_{index}", moment, "kNm/m")
    N, T = on_base(case, V, H, index)
    case.require(N.value > 0, say("lifts_off"))
    e = sheet.step("e", M / N, "m", say("eccentricity"))
    b = named("b_s" if geometry.drop else "b", geometry.base_length, "m")
    case.require(np.abs(e.value) < b.value / 2, say("leaves_base"))
    return Joint(N, T, e, b)


def eccentricity(case: Case, front: Passive | None, part: int) -> Any:
    """The resultant must lie within b/`part` of the middle."""
    _, _, e, b = joint_of(case, front)
    case.sheet.publish(case.heading.id + "_distance", e)
    if np.any(e.value < 0):
        e = case.sheet.step("e_abs", abs(e), "m")
    return case.check(e, case.sheet.step("e_lim", b / part, "m", say(f"kern_{part}")))


def edge_pressure(case: Case, front: Passive | None) -> Value:
    sheet = case.sheet
    N, _, e, b = joint_of(case, front)
    is_closed = np.abs(e.value) <= b.value / 6

    def gaping() -> Any:
        b_c = sheet.step("b_c", base_pressure.contact_width(e, b), "m", say("contact_width"))
        return base_pressure.gaping_pressure(N, b_c)

    high, low = base_pressure.edge_pressures(N, e, b)
    formula = either(is_closed, lambda: high, gaping)
    sigma = sheet.step("sigma_max", formula, "kN/m²", say("edge_pressure"), result="base_pressure")
    if np.all(is_closed):
        sheet.step("sigma_min", low, "kN/m²")
    return sigma


def pressure(case: Case, front: Passive | None) -> Any:
    """Without an allowable value there is no check, and the highest pressure governs."""
    sigma = edge_pressure(case, front)
    if not (allowable := case.system.wall.subsoil.allowable_pressure):
        return sigma.value
    return case.check(sigma, case.sheet.given("sigma_adm", allowable, "kN/m²", say("allowable")))
