"""Spreading of a fill on its base, after Brauns (GDA E 2-21)."""

from reportgen.calculations.kind import Kind
from reportgen.calculations.spreading.calculation import calculate
from reportgen.calculations.spreading.model import Spreading

KIND = Kind(Spreading, calculate)
