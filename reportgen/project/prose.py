"""The results that the user's Markdown quotes, and the images that it shows."""

import re
from collections.abc import Callable, Mapping

from reportgen.engine import Utilisation, Value, Words
from reportgen.engine.markup import image_names, quote_names
from reportgen.engine.tree import Check, Picture, Prose
from reportgen.inputs import Fault, one_of
from reportgen.inputs.problems import KeyPath

# Markdown wants <…> around a name with spaces, and would otherwise print the line as it stands.
_SPACED_IMAGE = re.compile(r'(!\[[^\[\]\n]{0,500}\])\((?=[^()\n]{0,300} )([^()<>"\n]{1,300})\)')

Quotable = tuple[Mapping[str, Value], Mapping[str, Check]]


def resolve_prose(
    markdown: str,
    at: KeyPath,
    quotable: Callable[[str | None], Quotable],
    picture: Callable[[str, KeyPath], Picture],
) -> Prose:
    """`quotable` gives the results and checks of a calculation, or for None the text's own."""
    markdown = _SPACED_IMAGE.sub(r"\1(<\2>)", markdown)
    quotes: dict[str, Words] = {}
    for reference in quote_names(markdown):
        calculation, dot, id = reference.partition(".")
        results, checks = quotable(calculation if dot else None)
        id = id if dot else reference
        if id in results:
            quotes[reference] = results[id]
        elif id in checks:
            quotes[reference] = Utilisation(checks[id].utilisation)
        else:
            known = one_of(id, [*results, *checks])
            raise Fault(at, because=f"[[{reference}]] names no result or check; expected {known}")
    return Prose(markdown, quotes, {name: picture(name, at) for name in image_names(markdown)})
