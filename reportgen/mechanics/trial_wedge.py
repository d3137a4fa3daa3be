"""What a strip load adds to Coulomb's earth pressure when the slip plane is free to move."""

from typing import NamedTuple

import numpy as np

_PLANES = 200


class Wedge(NamedTuple):
    """Cohesionless soil behind a wall of `height`, with the angles of DIN 4085."""

    height: float
    unit_weight: float
    phi: float
    delta: float
    alpha: float
    beta: float

    def thrusts(
        self, start: float, end: float, load: float, steepest: float
    ) -> tuple[float, float]:
        """The horizontal thrust without and with `load`, from `start` to `end` behind the top.

        Planes between φ and `steepest` are tried, and those through the load's edges.
        """
        height, unit_weight, phi, delta, alpha, beta = self
        foot = height * np.tan(alpha)
        edges = [np.arctan2(height + x * np.tan(beta), x - foot) for x in (start, end)]
        theta = np.append(np.linspace(phi, steepest, _PLANES)[1:], np.array(edges) - 1e-9)
        theta = theta[(theta > phi) & (theta <= steepest) & (theta < np.pi / 2 + alpha)]
        if not theta.size:
            return 0.0, 0.0
        reach = (height * np.cos(theta) + foot * np.sin(theta)) * np.cos(beta)
        reach = reach / np.sin(theta - beta)
        weight = unit_weight * reach * (height + foot * np.tan(beta)) / 2
        on_wedge = np.clip((reach - start) / max(end - start, 1e-12), 0, 1)
        ratio = np.sin(theta - phi) * np.cos(alpha + delta) / np.cos(theta - alpha - delta - phi)
        return float((weight * ratio).max()), float(((weight + load * on_wedge) * ratio).max())
