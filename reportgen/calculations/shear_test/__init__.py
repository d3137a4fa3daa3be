"""A direct shear test of an interface, evaluated to GDA E 3-8."""

from reportgen.calculations.kind import Kind
from reportgen.calculations.shear_test.calculation import calculate
from reportgen.calculations.shear_test.model import ShearTest

KIND = Kind(ShearTest, calculate)
