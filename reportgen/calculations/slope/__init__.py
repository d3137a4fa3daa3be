"""`kind: slope`: slip circles and polygons. `beneath_wall` serves retaining walls."""

from reportgen.calculations.kind import Kind
from reportgen.calculations.slope.model import SlopeInput
from reportgen.calculations.slope.steps import calculate

KIND = Kind(SlopeInput, calculate)
