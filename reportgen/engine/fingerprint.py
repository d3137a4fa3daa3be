"""A digest of any part of a result: equal for equal content, however it was made."""

import hashlib
import io
import pickle
from typing import Any

from reportgen.engine.expressions import Value


class _ContentPickler(pickle.Pickler):
    def reducer_override(self, obj: Any) -> Any:
        if isinstance(obj, Value):  # without its place in a tree
            return tuple, ((obj.symbol, obj.value, obj.unit.text, obj.exact, obj.decimals),)
        return NotImplemented


def fingerprint(content: object) -> str:
    stream = io.BytesIO()
    pickler = _ContentPickler(stream, protocol=4)
    pickler.fast = True  # no memo, so that it does not matter which objects are shared
    pickler.dump(content)
    return hashlib.sha256(stream.getvalue()).hexdigest()
