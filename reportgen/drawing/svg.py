"""Shapes to SVG with matplotlib's renderer. The SVG holds no text, and 1 mm in it is 1 mm."""

import io
import math
from collections.abc import Iterator, Sequence
from typing import Any

import matplotlib
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, TransformedPath

from reportgen.drawing.scene import Bounds, Hatch, Pen, Shape, towards
from reportgen.typesetting.boxes import MM

# Whatever the user's matplotlibrc says, the same input gives the same bytes.
_SETTINGS: dict[Any, Any] = {
    "svg.hashsalt": "reportgen",
    "svg.id": None,
    "path.simplify": False,
    "path.sketch": None,
}
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))


def to_svg(shapes: Sequence[Shape], frame: Bounds) -> bytes:
    stream = io.StringIO()
    to_points = Affine2D().translate(-frame.left, -frame.bottom).scale(MM)
    with matplotlib.rc_context(_SETTINGS):
        svg: Any = RendererSVG
        renderer = svg(frame.width * MM, frame.height * MM, stream, metadata=_NO_METADATA)

        def draw(path: Path, pen: Pen | None, fill: Any = None, clip: Path | None = None) -> None:
            context = renderer.new_gc()
            context.set_linewidth(pen.weight * MM if pen else 0)
            context.set_joinstyle("round")
            context.set_capstyle("round")
            if pen:
                context.set_foreground(pen.colour)
                context.set_dashes(0, [length * MM for length in pen.dashes] or None)
            if clip:
                context.set_clip_path(TransformedPath(clip, to_points))
            renderer.draw_path(context, path, to_points, fill)

        for shape in shapes:
            path = Path([*shape.points, *shape.points[: shape.closed]], closed=shape.closed)
            hatch = shape.paint and shape.paint.hatch
            if shape.paint:
                draw(path, None if hatch else shape.pen, shape.paint.colour)
            if hatch and (ends := list(_hatch_lines(Bounds.of(shape.points), hatch))):
                codes = [Path.MOVETO, Path.LINETO] * (len(ends) // 2)
                draw(Path(ends, codes), hatch.pen, clip=path)
            if shape.pen and (hatch or not shape.paint):
                draw(path, shape.pen)
        renderer.finalize()
    return stream.getvalue().encode()


def _hatch_lines(bounds: Bounds, hatch: Hatch) -> Iterator[tuple[float, float]]:
    """On a grid fixed to the paper, so that neighbouring areas of one soil join up."""
    along = math.cos(math.radians(hatch.angle)), math.sin(math.radians(hatch.angle))
    across = -along[1], along[0]
    offsets = [x * across[0] + y * across[1] for x, y in bounds.corners]
    reaches = [x * along[0] + y * along[1] for x, y in bounds.corners]
    period = sum(hatch.pen.dashes) or 1
    first, last = math.ceil(min(offsets) / hatch.spacing), math.floor(max(offsets) / hatch.spacing)
    for row in range(first, last + 1):
        origin = towards((0, 0), across, row * hatch.spacing)
        yield towards(origin, along, (math.floor(min(reaches) / period) - row % 2 / 2) * period)
        yield towards(origin, along, max(reaches))
