"""The keys of `kind: concrete_section`, and those that a wall's reinforcement shares with it."""

from collections.abc import Iterator
from typing import Annotated, Literal

from reportgen.calculations.concrete_section.bars import SPACINGS, SpacedBars
from reportgen.engine import Quantity
from reportgen.inputs import (
    CalculationInput,
    Fault,
    Line,
    Measure,
    Model,
    OneOrMore,
    Word,
    key,
    limits,
)
from reportgen.standards.concrete import ConcreteClass, SteelGrade

Code = Literal["SIA", "DIN"]
Cover = Annotated[Quantity, Measure("mm", at_least=10, at_most=200, usual=(20, 100))]


class MaterialsInput(Model):
    """Concrete and reinforcing steel."""

    concrete: Word[ConcreteClass] = key("The strength class of the concrete.")
    steel: Word[SteelGrade] = key("The grade of the reinforcing steel.", "B500B")


class ConcreteInput(MaterialsInput):
    """Materials, cover and what is required of a slab."""

    cover: Cover = key("The concrete cover of the outer bars, on both faces.")
    outer_layer: Word[Literal["main", "crossing"]] = key(
        "Which bars lie next to the surface. With `crossing` the main bars lie one bar deeper, "
        "provided that there are crossing bars.",
        "crossing",
    )
    spacing: Annotated[Quantity, Measure("mm", at_least=SPACINGS[0], at_most=SPACINGS[1])] = key(
        "The spacing of bars that are `auto` and name none of their own.", "150 mm"
    )
    aggregate_size: Annotated[Quantity, Measure("mm", at_least=0, at_most=32)] = key(
        "SIA: the largest aggregate, on which the shear resistance depends.", "32 mm"
    )
    requirements: Word[Literal["normal", "increased", "high"]] = key(
        "SIA: the requirements on crack control.", "increased"
    )
    crack_width: Annotated[Quantity, Measure("mm", at_least=0.05, at_most=0.5)] = key(
        "DIN: the crack width allowed under quasi-permanent loads and restraint.", "0.3 mm"
    )
    restraint: Word[Literal["late", "early", "none"]] = key(
        "The restraint that the crossing bars take: `late` on hardened concrete, `early` from "
        "the heat of hydration alone (DIN; SIA treats it as late), or `none`.",
        "late",
    )
    restraint_area: Word[Literal["gross", "effective"]] = key(
        "SIA: the concrete area under restraint, over the thickness or the effective depth.",
        "gross",
    )
    ductility_limit: Annotated[Quantity, Measure("", at_least=0.1, at_most=0.6)] | None = key(
        "The largest x/d at the bending resistance; by default 0.35 for SIA and 0.45 for DIN.", None
    )


class ForcesInput(Model):
    """Section forces a metre, about the middle of the thickness."""

    name: Line | None = key("The name of this case; by default its number.", None)
    moment: Annotated[Quantity, Measure("kNm/m", at_least=-1e6, at_most=1e6)] = key(
        "The moment. A positive one stretches the `tension` bars, a negative one the others."
    )
    shear: Annotated[Quantity, Measure("kN/m", at_least=-1e6, at_most=1e6)] | None = key(
        "The shear force. Without it, shear is listed as not checked.", None
    )
    normal_force: Annotated[Quantity, Measure("kN/m", at_least=-1e6, at_most=1e6)] = key(
        "The normal force, tension positive.", "0 kN/m"
    )


class DesignForcesInput(ForcesInput):
    """Design values of the section forces a metre, about the middle of the thickness."""

    accidental: bool = key("DIN: take the material factors of an accidental situation.", False)


class SectionForcesInput(Model):
    """The section forces. Each of the first four keys takes one case or a list of cases."""

    design: OneOrMore[list[DesignForcesInput]] = key(
        "Design values, for bending and shear.", at_least=1, at_most=limits.LOADS
    )
    quasi_permanent: OneOrMore[list[ForcesInput]] = key(
        "Quasi-permanent values, for crack control.", [], at_most=limits.LOADS
    )
    frequent: OneOrMore[list[ForcesInput]] = key(
        "SIA: frequent values, for the steel stress.", [], at_most=limits.LOADS
    )
    characteristic: OneOrMore[list[ForcesInput]] = key(
        "DIN: characteristic (rare) values, for the steel stress.", [], at_most=limits.LOADS
    )
    fatigue_min: ForcesInput | None = key("One end of the load cycle, for fatigue.", None)
    fatigue_max: ForcesInput | None = key("The other end of the load cycle.", None)

    def faults(self) -> Iterator[Fault]:
        low, high = self.fatigue_min, self.fatigue_max
        if (low is None) != (high is None):
            yield Fault("fatigue_max" if low else "fatigue_min", "both ends of the load cycle")
        elif low and high and (low.shear is None) != (high.shear is None):
            end = "fatigue_max" if low.shear else "fatigue_min"
            yield Fault((end, "shear"), "a shear force at both ends of the load cycle")
        if any(case.shear for case in self.design):
            for index, case in enumerate(self.design):
                if case.shear is None:
                    yield Fault(("design", index, "shear"), "a shear force, as in the other cases")


class SectionInput(ConcreteInput, CalculationInput):
    """A strip of a reinforced concrete slab or wall, one metre wide, under given forces."""

    code: Word[Code] = key("SIA 262, or EN 1992-1-1 with the German annex.")
    thickness: Annotated[Quantity, Measure("m", at_least=0.05, at_most=10, usual=(0.1, 3))] = key(
        "The thickness of the section."
    )
    tension: SpacedBars = key("The main bars that a positive moment stretches, or `auto`.")
    compression: SpacedBars | None = key("The main bars on the other face, or `auto`.", None)
    crossing: SpacedBars | None = key("The crossing bars of each face, or `auto`.", None)
    forces: SectionForcesInput = key("The section forces a metre.")
