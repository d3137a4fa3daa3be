"""What the tests of liners, shear tests and spreading share."""

import tempfile

from reportgen.locales.locale import locale_for
from tests.support import result_of, write_project


def shear_test(*points, **keys):
    """Each point is (normal, peak) or (normal, peak, residual), in kN/m²."""
    names = ("normal", "peak", "residual")
    listed = [{k: f"{x:.9f} kN/m²" for k, x in zip(names, p, strict=False)} for p in points]
    return {"kind": "shear_test", "points": listed, **keys}


def straight_test(friction, adhesion):
    return shear_test(*((sigma, adhesion + friction * sigma) for sigma in (5, 20, 100)))


def project(**calculations):
    with tempfile.TemporaryDirectory() as folder:
        return result_of(write_project(folder, calculations)).calculations


def magnitude(result, id):
    return result.results[id].magnitude


def english(words):
    return "\n".join(locale_for("en").text(part) for part in words)
