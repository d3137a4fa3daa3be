"""What the engine raises."""


class CalculationError(Exception):
    """A formula or a solver has no valid result. The message is for the user."""


class DimensionError(CalculationError):
    """A formula combines units that do not fit."""


class UnitError(ValueError):
    """A text names no unit that is known here."""


class BuildError(Exception):
    """The report could not be printed or written. The message is for the user."""
