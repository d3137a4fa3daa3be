"""The keys of `kind: sweep`."""

from collections.abc import Iterator
from typing import Annotated

from reportgen.inputs import AnyQuantity, CalculationInput, Fault, Line, Model, OneOf, key, limits


class Range(Model):
    """Evenly spaced values."""

    from_: AnyQuantity = key("The first value.")
    to: AnyQuantity = key("The last value, also where the steps miss it.")
    step: AnyQuantity = key("The distance between two values.")


class Values(Model):
    """Values one by one."""

    values: list[Line] = key("Each as you would type it.", at_least=1, at_most=limits.SWEEP_ROWS)


Variation = Annotated[Range | Values, OneOf(lambda raw: Values if "values" in raw else Range)]


class SweepInput(CalculationInput):
    """Another calculation for many stations or values: a table of all, and the worst in full."""

    of: Line = key("The id of the calculation to vary.")
    vary: dict[Line, Variation] = key(
        "Keys of that calculation, such as `shape.height`, or of a soil, such as "
        "`soils.sand.friction_angle`. Every combination is calculated.",
        {},
        at_most=10,
    )
    rows: Line | None = key(
        "A CSV or XLSX file with a row for each station. Its headings are `station` and such keys.",
        None,
    )
    worksheet: Line | None = key("The worksheet of `rows`, where the file has several.", None)

    def faults(self) -> Iterator[Fault]:
        if not self.vary and self.rows is None:
            yield Fault((), because="expected `vary`, `rows` or both")
