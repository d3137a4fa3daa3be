import math

import numpy as np
import pytest

from reportgen.standards import gda


@pytest.mark.parametrize(("count", "t"), gda.STUDENT_T.items())
def test_students_t_against_its_integrated_density(count, t):
    freedom, x = count - 1, np.linspace(0, t, 2001)
    scale = math.gamma(count / 2) / math.gamma(freedom / 2) / math.sqrt(freedom * math.pi)
    probability = 0.5 + np.trapezoid(scale * (1 + x**2 / freedom) ** (-count / 2), x)
    assert probability == pytest.approx(gda.CONFIDENCE / 100, abs=1e-4)
