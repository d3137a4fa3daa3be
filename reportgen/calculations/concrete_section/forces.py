"""Section forces as arrays over the stations of a member and the combinations of a situation."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from reportgen.engine import Words

Array: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True)
class Forces:
    """Arrays `[station, combination]` for a metre's width, about the middle of the thickness.

    A positive moment stretches the main face, and a positive normal force is tension.
    `accidental` asks for the material factors of an accidental situation.
    """

    situation: Words
    combinations: Sequence[Words]
    moment: Array
    shear: Array
    normal: Array
    accidental: bool = False
