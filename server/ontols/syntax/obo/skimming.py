"""A reading for commands that only reason or check, in a part of the time and memory.

It passes over the definitions, synonyms and other prose of terms, which are most of a large file.
Only a line that is well formed, and that names nothing, is passed over. So every problem is still
found, and every entity still occurs.
"""

import re
from functools import lru_cache
from typing import Final

from ontols import model as m
from ontols.syntax.obo.clauses import FREE_TEXT, NEXT_TAG, QUOTED, XREF, XREFS, Form, tag_after
from ontols.syntax.obo.frames import Frame
from ontols.syntax.obo.reader import OboReading, translate
from ontols.syntax.statements import Statement

_PLAIN: Final = ("comment", "namespace", "created_by", "creation_date")
_SCOPES: Final = ("EXACT", "BROAD", "NARROW", "RELATED")
_PROSE: Final = frozenset({"def", "xref", *_PLAIN, *_SCOPES})


class Skim(OboReading):
    """It cannot be edited, and so keeps nothing that only an edit would need."""

    def __init__(self, text: str) -> None:
        self._met: frozenset[str] = frozenset()
        super().__init__(text)
        self._facts.clear()
        self._by_need.discard(self.tiling.statements)
        for statement in self.tiling.statements:
            statement.parsed, statement.facts, statement.needs = None, (), ()

    def frame(self, statement: Statement) -> Frame:
        next_tag = _tag_after_prose(self._met)
        frame = translate(self.source(statement), statement.state, self.known, next_tag)
        if not self._met >= (met := _PROSE & frame.tags):
            self._met |= met
        return frame

    def statements_with(self, axiom: m.Axiom) -> list[Statement]:
        """Spares the index of axioms: each is in the header, or in the stanza of a name in it."""
        iris = [entity.iri for entity in m.signature(axiom)]
        if isinstance(axiom, m.AnnotationAssertion) and isinstance(axiom.subject, str):
            iris.append(axiom.subject)
        if not iris:
            return super().statements_with(axiom)
        near = {*self.tiling.statements[:1], *(s for iri in iris for s in self._by_topic.get(iri))}
        return sorted((s for s in near if axiom in s.meaning.axioms), key=self.tiling.start)


@lru_cache(16)
def _tag_after_prose(met: frozenset[str]) -> re.Pattern[str]:
    """What finds the next tag. The first use of one declares its property, so it must be `met`."""
    if not met:
        return NEXT_TAG
    xrefs = XREFS if "xref" in met else (r"\[\]", "")
    forms = [
        ("def", "def", Form(QUOTED, xrefs)),
        *(("synonym", each, Form(QUOTED, (each + r"\b", ""), xrefs)) for each in _SCOPES),
        ("xref", "xref", Form(XREF, optional=(QUOTED,))),
        *((each, each, FREE_TEXT) for each in _PLAIN),
    ]
    return tag_after(f"{tag}:{form.unqualified()}" for tag, use, form in forms if use in met)
