"""Names and axioms in Markdown, as links to their places."""

from collections.abc import Collection
from typing import Final
from urllib.parse import quote

from ontols import model as m
from ontols.features import markdown
from ontols.features.context import Context
from ontols.features.wording import Wording, shortened

_LINKED: Final = 30


class Links:
    def __init__(self, context: Context) -> None:
        self._places = context.marks.places
        self.wording = Wording(context.closure)

    def text(self, value: m.Value) -> str:
        return markdown.code(shortened(self.wording.value(value), 400))

    def __call__(self, subject: m.Entity | m.Axiom) -> str:
        location, text = self._places.of(subject), self.text(subject)
        # Within a link, VS Code ends code at any backtick, and the rest would be markup.
        if location is None or text.startswith("``"):
            return text
        line, column = location.start()
        return f"[{text}]({quote(location.document.uri, '/:%')}#L{line},{column})"

    def question(self, sub: m.Class, sup: m.Class) -> str:
        return markdown.code(f"? why {self.wording.value(m.SubClassOf(sub, sup))}")

    def names(self, entities: Collection[m.Entity]) -> str:
        """All of them in order, and the first as links: each takes a search of the text."""
        ordered = sorted(entities, key=self.wording.value)
        return ", ".join([*map(self, ordered[:_LINKED]), *map(self.text, ordered[_LINKED:])])
