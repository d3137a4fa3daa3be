"""SIA 267: geotechnical design."""

from reportgen.engine import Source

SIA_267 = Source("SIA 267", "2013", "Geotechnik")

GAMMA_PHI = 1.2
GAMMA_C = 1.5
