"""The concrete checks of a cantilever wall's members, its deflection and its reinforcement."""

from reportgen.calculations.concrete_section.forces import Forces
from reportgen.calculations.retaining_wall.reinforcement.calculation import check_reinforcement
from reportgen.calculations.retaining_wall.reinforcement.model import ReinforcementInput
from reportgen.calculations.retaining_wall.reinforcement.structure import (
    Member,
    Station,
    Structure,
    Tilt,
)

__all__ = [
    "Forces",
    "Member",
    "ReinforcementInput",
    "Station",
    "Structure",
    "Tilt",
    "check_reinforcement",
]
