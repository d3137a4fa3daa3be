"""`kind: sweep`: another calculation for many stations or values."""

from reportgen.calculations.kind import Kind
from reportgen.calculations.sweep.model import SweepInput
from reportgen.calculations.sweep.steps import calculate

KIND = Kind(SweepInput, calculate)
