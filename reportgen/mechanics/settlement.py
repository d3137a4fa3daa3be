"""Vertical stress in an elastic half-space under a strip load (Boussinesq)."""

from typing import Any

import numpy as np

from reportgen.mechanics.base_pressure import Contact

# A rigid footing settles as a flexible one does at this share of its width from either edge.
CHARACTERISTIC_POINT = 0.13


def strip_stress(pressure: Contact, x: float, depths: Any) -> Any:
    """Beneath `x`, as [combination, depth]."""
    start, end, at_start, at_end = (np.atleast_1d(part)[:, None] for part in pressure[:4])
    gradient = (at_end - at_start) / (end - start)
    at_x = at_start + gradient * (x - start)

    def integral(edge: Any) -> Any:
        angle = np.arctan2(edge - x, depths)
        uniform = angle + np.sin(angle) * np.cos(angle)
        return (at_x * uniform + gradient * depths * np.sin(angle) ** 2) / np.pi

    return integral(end) - integral(start)
