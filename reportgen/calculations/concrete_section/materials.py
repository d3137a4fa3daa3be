"""Records the materials and requirements that sections, walls and corbels have in common."""

from reportgen.calculations.concrete_section.model import Code, ConcreteInput, MaterialsInput
from reportgen.calculations.concrete_section.slab import say
from reportgen.engine import Column, Recorder, Sheet, Value, Vocabulary, constant
from reportgen.engine.units import Quantity, parse_unit
from reportgen.standards.concrete import ConcreteCode
from reportgen.standards.en_1992 import LONG_TERM_MODULAR_RATIO, En1992
from reportgen.standards.sia_262 import Sia262

report = Vocabulary("report")

_ONLY_FOR = {
    "SIA": ("aggregate_size", "requirements", "restraint_area", "deflection_stiffness"),
    "DIN": ("crack_width",),
}


def record_materials(
    sheet: Sheet, given: MaterialsInput, name: Code, accidental: bool = False
) -> Sia262 | En1992:
    sheet.choice(say("concrete"), given.concrete)
    sheet.choice(say("steel"), given.steel, given.is_default("steel"))
    code: Sia262 | En1992 = (
        Sia262(sheet, given.concrete)
        if name == "SIA"
        else En1992(sheet, given.concrete, accidental)
    )
    _record_basis(sheet.basis, given, code)
    return code


def record_requirements(
    sheet: Sheet, given: ConcreteInput, code: Sia262 | En1992, has_crossing: bool = True
) -> Value:
    """Returns the limit of x/d."""

    def choice(key: str) -> None:
        sheet.choice(
            say(f"{key}.label"), say(f"{key}.{getattr(given, key)}"), given.is_default(key)
        )

    if has_crossing:
        choice("outer_layer")
        choice("restraint")
    else:
        sheet.choice(say("outer_layer.label"), say("outer_layer.main"))
        if given.outer_layer == "crossing" and not given.is_default("outer_layer"):
            sheet.warn(say("no_outer_bars"))
    if isinstance(code, Sia262):
        if has_crossing and given.restraint != "none":
            choice("restraint_area")
        choice("requirements")
        code.require(sheet, given.requirements, given.aggregate_size)
    else:
        code.require(sheet, given.crack_width, given.restraint == "early")
    for key in _ONLY_FOR["DIN" if isinstance(code, Sia262) else "SIA"]:
        if not given.is_default(key):
            sheet.warn(say("unused", key=key, code=code.source))
    limit = given.ductility_limit or Quantity(code.ductility_limit, parse_unit(""), True)
    return sheet.given("xi_lim", limit, "", say("ductility_limit"))


def record_assumptions(sheet: Recorder, code: ConcreteCode) -> None:
    concrete, steel = code.ultimate_laws(code.persistent)
    strains = {
        "concrete": constant(concrete.ultimate_strain * 1000, "‰"),
        "steel": constant(steel.ultimate_strain * 1000, "‰"),
    }
    sheet.note(say("assume.planes", **strains))
    if isinstance(code, Sia262):
        sheet.note(say("assume.sia", source=code.source))
    else:
        sheet.note(say("assume.din", source=code.source, ratio=LONG_TERM_MODULAR_RATIO))


def record_omissions(sheet: Sheet, code: ConcreteCode, has_fatigue: bool) -> None:
    sheet.omit(say("omitted.anchorage"), say("omitted.detailing"))
    if isinstance(code, En1992):
        sheet.omit(say("omitted.concrete_stress"), say("omitted.not_covered"))
    if has_fatigue:
        sheet.omit(say("omitted.concrete_fatigue"), say("omitted.not_covered"))


def _record_basis(basis: Recorder, given: MaterialsInput, code: ConcreteCode) -> None:
    f_cd, f_sd, _ = code.persistent
    concrete = [code.f_ck, f_cd, code.f_ctm, code.E_cm]
    if isinstance(code, Sia262):
        concrete.insert(3, code.tau_cd)
    tables = (("concrete", given.concrete, concrete), ("steel", given.steel, [f_sd, code.E_s]))
    with basis.section(report("materials")):
        for material, name, values in tables:
            basis.table(
                say(f"{material}_values", source=code.source),
                [Column(say(material)), *(Column(None, value.symbol, "N/mm²") for value in values)],
                [[name, *values]],
            )
