"""The soils of a project, and the key that names one."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo, WithJsonSchema
from pydantic_core import PydanticCustomError

from reportgen.engine.units import Quantity
from reportgen.inputs.fields import Line
from reportgen.inputs.measures import FrictionAngle, Measure, UnitWeight
from reportgen.inputs.model import Model, Reading, expected, key
from reportgen.inputs.problems import Fault, one_of


class Soil(Model):
    """Characteristic values of a soil."""

    name: Line = key("The name in the report; by default the id of the soil.", "soil")
    unit_weight: UnitWeight = key("Moist unit weight γ.")
    buoyant_unit_weight: Annotated[Quantity, Measure("kN/m³", above=0, usual=(1, 18))] | None = key(
        "Buoyant unit weight γ′, for the soil below water.", None
    )
    friction_angle: FrictionAngle = key("Friction angle φ.")
    cohesion: Annotated[Quantity, Measure("kN/m²", at_least=0, usual=(0, 300))] = key(
        "Cohesion c.", "0 kN/m²"
    )
    stiffness: Annotated[Quantity, Measure("MN/m²", above=0, usual=(0.2, 1000))] | None = key(
        "Constrained modulus (E_s or M_E), for settlement.", None
    )

    def faults(self) -> Iterator[Fault]:
        if self.buoyant_unit_weight and self.buoyant_unit_weight.value >= self.unit_weight.value:
            yield Fault("buoyant_unit_weight", f"less than the unit weight, {self.unit_weight}")


def _named_soil(raw: Any, info: ValidationInfo) -> Any:
    soils = info.context.soils if isinstance(info.context, Reading) else {}
    if not isinstance(raw, str) or raw not in soils:
        raise expected(f"a soil from `soils`: {one_of(str(raw), soils)}")
    if soils[raw] is None:
        raise PydanticCustomError("follows", "the soil has a fault of its own")
    return soils[raw]


# Typed as the id of a soil; the model holds the soil itself.
NamedSoil = Annotated[
    Soil,
    PlainValidator(_named_soil),
    WithJsonSchema({"type": "string", "x-expects": "the id of a soil"}),
]
