"""`kind: sheet`: the user's own values, formulas and checks."""

from reportgen.calculations.kind import Kind
from reportgen.calculations.sheet.model import SheetInput
from reportgen.calculations.sheet.writing import calculate

KIND = Kind(SheetInput, calculate)
