"""The linear pressure under a rigid strip footing, which takes no tension."""

from typing import Any, NamedTuple

import numpy as np

from reportgen.engine import Expr, Value

# The narrowest contact that a reaction is given, as a share of the width.
_NARROWEST = 0.03


def edge_pressures(N: Value, e: Value, b: Value) -> tuple[Expr, Expr]:
    """The larger and the smaller one, while the resultant lies within the kern."""
    return N / b * (1 + 6 * abs(e) / b), N / b * (1 - 6 * abs(e) / b)


def contact_width(e: Value, b: Value) -> Expr:
    """Of a gaping joint."""
    return 3 * (b / 2 - abs(e))


def gaping_pressure(N: Value, b_c: Value) -> Expr:
    return 2 * N / b_c


class Contact(NamedTuple):
    """Arrays: a linear pressure between two distances from the front edge, and a holding force.

    The holding force pulls at the edge `held_at`. It is zero unless the resultant lies at the very
    edge of the base or outside it, and keeps the forces in equilibrium then.
    """

    start: Any
    end: Any
    at_start: Any
    at_end: Any
    holding: Any
    held_at: Any

    def up_to(self, limit: float) -> tuple[Any, Any]:
        """The force between the front edge and `limit`, and its moment about the front edge."""
        length = np.clip(limit - self.start, 0, self.end - self.start)
        last = self.at_start + (self.at_end - self.at_start) * length / (self.end - self.start)
        force = (self.at_start + last) * length / 2
        moment = force * self.start + (self.at_start + 2 * last) * length**2 / 6
        held = np.where((self.held_at <= limit) & (limit > 0), self.holding, 0.0)
        return force - held, moment - held * self.held_at


def contact(normal: Any, moment: Any, width: float) -> Contact:
    """`moment` is about the middle of the base, and positive where it presses the front edge."""
    is_closed = np.abs(moment) <= normal * width / 6
    nearest = _NARROWEST * width / 3
    about_edge = normal * width / 2 - np.abs(moment)
    holding = np.where(is_closed, 0.0, np.maximum(normal * nearest - about_edge, 0))
    holding = holding / (width - nearest)
    is_free = (holding == 0) & (normal > 0)
    distance = np.where(is_free, about_edge / np.where(is_free, normal, 1), nearest)
    length = np.where(is_closed, width, 3 * distance)
    bending = 6 * np.abs(moment) / width**2
    high = np.where(is_closed, normal / width + bending, 2 * (normal + holding) / length)
    low = np.where(is_closed, normal / width - bending, 0.0)
    forwards = moment >= 0
    return Contact(
        np.where(forwards, 0.0, width - length),
        np.where(forwards, length, width),
        np.where(forwards, high, low),
        np.where(forwards, low, high),
        holding,
        np.where(forwards, width, 0.0),
    )
