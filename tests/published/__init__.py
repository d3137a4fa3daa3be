"""Published figures beside ours: each module has `figures()`, which the validation page lists."""

from typing import NamedTuple


class Published(NamedTuple):
    """Without a tolerance the figure is for comparison only, and `remark` explains the gap."""

    source: str
    what: str
    published: float
    ours: float
    tolerance: float | None
    unit: str = ""
    remark: str = ""
