"""`kind: retaining_wall`: gravity and cantilever walls to DIN and SIA."""

from reportgen.calculations.kind import Kind
from reportgen.calculations.retaining_wall.calculation import calculate
from reportgen.calculations.retaining_wall.model import WallInput

KIND = Kind(WallInput, calculate)
