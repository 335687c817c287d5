"""Class descriptions and datatype expressions: tables 1, 3 and 4 of f-OWL."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Final

from ontols import model as m
from ontols.model.vocabulary import RDF, STANDARD_PREFIXES, XSD
from ontols.syntax.dl.forms import SHAPES
from ontols.syntax.fowl import predicates
from ontols.syntax.fowl.terms import Leaves, Term, is_literal
from ontols.syntax.fuzzy_owl2 import membership_function, rational

COUNTS: Final = {"minCardinality": "≥", "maxCardinality": "≤", "cardinality": "="}
COUNTING: Final[dict[str, Any]] = {
    "≥": m.ObjectMinCardinality,
    "≤": m.ObjectMaxCardinality,
    "=": m.ObjectExactCardinality,
}
ENDS: Final = {"Thing": m.THING, "Nothing": m.NOTHING}
DESCRIPTIONS: Final = ("intersectionOf", "unionOf", "complementOf", "oneOf", "restriction")
FACETS: Final = {
    **{name: XSD + name for name in ("length", "minLength", "maxLength", "pattern")},
    **{f"{a}{b}clusive": f"{XSD}{a}{b}clusive" for a in ("min", "max") for b in ("In", "Ex")},
    "langRange": RDF + "langRange",
}
_CONDITIONS: Final = (
    *("someValuesFrom", "allValuesFrom", "someTuplesSatisfy", "allTuplesSatisfy", "value", "self"),
    *COUNTS,
)
_EXPRESSIONS: Final = ("not", "and", "or", "domain", "datatypeOneOf", "restrict", *SHAPES)

Kinds = Callable[[str, type[m.Entity]], bool]
"""Whether a name is known to be of a kind."""


class Descriptions(Leaves):
    def __init__(self, prefixes: Mapping[str, str], is_kind: Kinds) -> None:
        super().__init__(prefixes)
        self._is_kind = is_kind

    def is_attribute(self, term: Term) -> bool:
        is_name = term.form in ("word", "iri")
        return is_name and self._is_kind(self.expanded(term), m.DataProperty)

    def _is_data(self, filler: Term) -> bool:
        if filler.form not in ("word", "iri") or filler.text.startswith("_:"):
            return is_literal(filler)
        iri = self.expanded(filler)
        is_defined = self._is_kind(iri, m.Datatype) and not self._is_kind(iri, m.Class)
        return is_defined or iri.startswith(XSD) or iri == m.TOP_DATATYPE.iri

    def role(self, term: Term) -> m.ObjectPropertyExpression:
        if term.is_call("inverseof"):
            return m.inverse(self.role(term.only()))
        return m.ObjectProperty(self.name(term, "a property"))

    def attribute(self, term: Term) -> m.DataProperty:
        return m.DataProperty(self.name(term, "a datatype property"))

    def concepts(self, terms: Sequence[Term]) -> tuple[m.ClassExpression, ...]:
        return tuple(map(self.concept, terms))

    def concept(self, term: Term) -> m.ClassExpression:
        if term.form != "call":
            return ENDS.get(term.text) or m.Class(self.name(term, "a class description"))
        match term.key:
            case "class":
                return self.concept(term.only())
            case "intersectionof":
                return m.ObjectIntersectionOf(self.concepts(term.parts))
            case "unionof":
                return m.ObjectUnionOf(self.concepts(term.parts))
            case "complementof":
                return m.ObjectComplementOf(self.concept(term.only()))
            case "oneof":
                return m.ObjectOneOf(tuple(map(self.individual, term.parts)))
            case "restriction":
                return self._restriction(*term.arguments(2, 3))
        raise term.unexpected("a class description", DESCRIPTIONS)

    def _restriction(self, subject: Term, *conditions: Term) -> m.ClassExpression:
        for each in conditions:
            if each.key not in map(str.lower, _CONDITIONS):
                raise each.unexpected("", _CONDITIONS)
        first, last = conditions[0], conditions[-1]
        quantifier, count = "∀" if last.key.startswith("all") else "∃", 1
        counts = {word.lower(): symbol for word, symbol in COUNTS.items()}
        if first is not last and not (first.key in counts and last.key.startswith("some")):
            raise last.error("only a cardinality can have a second part, which begins with 'some'")
        if first.key in counts:
            quantifier, count = counts[first.key], _count(first.only())
        filler = None if last.key in (*counts, "self") else last.only()
        is_data = (
            subject.form == "set"
            or "tuples" in last.key
            or (filler is not None and self._is_data(filler))
            or self.is_attribute(subject)
        )
        if is_data:
            members = subject.arguments(1) if subject.form == "set" else [subject]
            attributes = [self.attribute(each) for each in members]
            if last.key == "self" or (last.key == "value" and len(attributes) > 1):
                raise last.error(f"'{last.text}' does not fit these properties")
            if last.key == "value":
                return m.DataHasValue(attributes[0], self.literal(last.only()))
            values = m.TOP_DATATYPE if filler is None else self.only_range([filler], attributes)
            return predicates.restriction(quantifier, count, attributes, values)
        role = self.role(subject)
        if last.key == "self" and last.bare_word():
            return m.ObjectHasSelf(role)
        if last.key == "value":
            return m.ObjectHasValue(role, self.individual(last.only()))
        concept = m.THING if filler is None else self.concept(filler)
        if quantifier in COUNTING:
            counted: m.ClassExpression = COUNTING[quantifier](count, role, concept)
            return counted
        return (m.ObjectAllValuesFrom if quantifier == "∀" else m.ObjectSomeValuesFrom)(
            role, concept
        )

    def only_range(
        self, terms: Sequence[Term], attributes: Sequence[m.DataProperty] = ()
    ) -> m.DataRange:
        return next(self._ranges(terms, attributes))

    def _ranges(
        self, terms: Sequence[Term], attributes: Sequence[m.DataProperty]
    ) -> Iterator[m.DataRange]:
        for term in terms:
            with term.blamed():
                values = self._range(term, attributes)
            yield values

    def _range(self, term: Term, attributes: Sequence[m.DataProperty]) -> m.DataRange:
        if term.form in ("relation", "string"):
            built_in = predicates.comparison(term.text.strip('"'), attributes)
            if built_in is None:
                raise term.unexpected("a comparison")
            return self._defined(built_in, term)
        if term.form != "call":
            return predicates.NO_VALUE if term.key == "datatypebottom" else self._datatype(term)
        if term.key in SHAPES:
            return membership_function(term.key, [rational(each.text) for each in term.parts])
        match term.key:
            case "datatypepredicate":
                return self._range(term.only(), attributes)
            case "not":
                return m.DataComplementOf(self._range(term.only(), attributes))
            case "and":
                return m.DataIntersectionOf(tuple(self._ranges(term.parts, attributes)))
            case "or":
                return m.DataUnionOf(tuple(self._ranges(term.parts, attributes)))
            case "domain":
                ranges = list(self._ranges(term.arguments(1), ()))
                return self._defined(predicates.domain(ranges), term)
            case "datatypeoneof" | "oneof":
                return m.DataOneOf(tuple(map(self.literal, term.parts)))
            case "restrict":
                base, *facets = term.arguments(2)
                return m.DatatypeRestriction(self._datatype(base), tuple(map(self._facet, facets)))
        raise term.unexpected("a datatype expression", _EXPRESSIONS)

    def _defined(self, definition: m.PredicateDefinition, term: Term) -> m.Datatype:
        self.state(definition, term.span.start, term.span.end)
        return definition.predicate

    def _datatype(self, term: Term) -> m.Datatype:
        iri = self.name(term, "a datatype expression")
        if not (
            iri.startswith(tuple(STANDARD_PREFIXES.values())) or self._is_kind(iri, m.Datatype)
        ):
            self.report(term.span, predicates.undefined(term.text))
        return m.Datatype(iri)

    def _facet(self, term: Term) -> m.FacetRestriction:
        for word, facet in FACETS.items():
            if term.is_call(word.lower()):
                return m.FacetRestriction(facet, self.literal(term.only()))
        raise term.unexpected("a facet", [*FACETS])


def _count(term: Term) -> int:
    if not re.fullmatch("[0-9]{1,1000}", term.text):
        raise term.unexpected("a whole number")
    return int(term.text)
