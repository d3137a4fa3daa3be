"""`kind: corbel`: the bracket under a mast, as struts and ties."""

from reportgen.calculations.corbel.calculation import calculate
from reportgen.calculations.corbel.model import CorbelInput
from reportgen.calculations.kind import Kind

KIND = Kind(CorbelInput, calculate)
