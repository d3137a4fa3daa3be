"""Sliding on the interfaces of a sealing system, to GDA E 2-7."""

from reportgen.calculations.kind import Kind
from reportgen.calculations.liner.calculation import calculate
from reportgen.calculations.liner.model import Liner

KIND = Kind(Liner, calculate)
