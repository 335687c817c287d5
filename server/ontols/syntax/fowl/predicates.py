"""Predicates and restrictions over tuples, as both forms of f-OWL state them."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from hashlib import blake2s
from typing import Any, Final

from ontols import model as m
from ontols.syntax.dl.printer import Speller, show
from ontols.syntax.dl.reader import DlReading
from ontols.syntax.dl.spelling import number
from ontols.syntax.fuzzy_owl2 import Fault, rational
from ontols.syntax.reading import Mention, Span

FOWL: Final = "urn:ontols:fowl#"
RELATIONS: Final[dict[str, m.Relation]] = {
    "<": "<",
    ">": ">",
    "=": "=",
    "≠": "≠",
    "!=": "≠",
    "≤": "≤",
    "<=": "≤",
    "⩽": "≤",
    "≦": "≤",
    "≥": "≥",
    ">=": "≥",
    "⩾": "≥",
    "≧": "≥",
}
NO_VALUE: Final = m.DataComplementOf(m.TOP_DATATYPE)

_WORDS: Final = {"<": "lt", "≤": "le", "=": "eq", "≠": "ne", "≥": "ge", ">": "gt"}
_RELATION: Final = "|".join(sorted(RELATIONS, key=len, reverse=True))
# `>`, `<40`, and `>income>$500` for "the income is over 500".
_COMPARISON: Final = (
    rf"(?:[<>]?\s*(?P<attribute>[^\W\d][\w-]*)\s*)?(?P<relation>{_RELATION})\s*\$?(?P<limit>.*)"
)
_UNARY: Final[dict[str, Any]] = {
    "≥": m.DataMinCardinality,
    "≤": m.DataMaxCardinality,
    "=": m.DataExactCardinality,
}
DataRestriction = (
    m.DataSomeValuesFrom
    | m.DataAllValuesFrom
    | m.DataMinCardinality
    | m.DataMaxCardinality
    | m.DataExactCardinality
)


def comparison(text: str, attributes: Sequence[m.DataProperty]) -> m.PredicateDefinition | None:
    """The definition of a built-in comparison over these attributes, if `text` is one."""
    found = re.fullmatch(_COMPARISON, text.strip())
    if found is None:
        return None
    relation, word = RELATIONS[found["relation"]], _WORDS[RELATIONS[found["relation"]]]
    if not found["limit"]:
        body = m.Comparison(_variable(0), relation, _variable(1))
        return m.PredicateDefinition(m.Datatype(FOWL + word), _parameters(2), body)
    limit, index, arity = rational(found["limit"]), 0, 1
    name = f"{word}{number(limit)}".replace("/", "over").replace(".", "_")
    if found["attribute"]:
        ends = tuple(separator + found["attribute"] for separator in "#/:")
        places = [at for at, each in enumerate(attributes) if each.iri.endswith(ends)]
        if not places:
            raise Fault(f"{found['attribute']!r} is none of the properties of this restriction")
        index, arity = places[0], len(attributes)
        name = f"x{index + 1}of{arity}-{name}"
    body = m.Comparison(_variable(index), relation, m.LinearTerm((), limit))
    return m.PredicateDefinition(m.Datatype(FOWL + name), _parameters(arity), body)


def domain(ranges: Sequence[m.DataRange]) -> m.PredicateDefinition:
    """The definition of the predicate that applies each range to its own position."""
    parts = tuple(m.Application(each, (_variable(at),)) for at, each in enumerate(ranges))
    body = parts[0] if len(parts) == 1 else m.DataIntersectionOf(parts)
    return m.PredicateDefinition(name_for("domain", body), _parameters(len(ranges)), body)


def name_for(stem: str, value: m.Value | str) -> m.Datatype:
    """The same for equal values alone, in every file."""
    return m.Datatype(f"{FOWL}{stem}-{blake2s(ascii(value).encode(), digest_size=10).hexdigest()}")


def _parameters(arity: int) -> tuple[str, ...]:
    return tuple(f"x{at + 1}" for at in range(arity))


def _variable(index: int) -> m.LinearTerm:
    return m.LinearTerm(((f"x{index + 1}", Fraction(1)),), Fraction())


def restriction(
    quantifier: Any, count: int, attributes: Sequence[m.DataProperty], values: m.DataRange
) -> m.ClassExpression:
    if len(attributes) > 1:
        return m.TupleRestriction(quantifier, tuple(attributes), values, count)
    if quantifier in _UNARY:
        counted: m.ClassExpression = _UNARY[quantifier](count, attributes[0], values)
        return counted
    return (m.DataSomeValuesFrom if quantifier == "∃" else m.DataAllValuesFrom)(
        attributes[0], values
    )


def as_tuples(concept: DataRestriction | m.TupleRestriction) -> m.TupleRestriction:
    """The inverse of `restriction`."""
    if isinstance(concept, m.TupleRestriction):
        return concept
    kinds: dict[type, Any] = {kind: quantifier for quantifier, kind in _UNARY.items()}
    kinds |= {m.DataSomeValuesFrom: "∃", m.DataAllValuesFrom: "∀"}
    count = getattr(concept, "cardinality", 1)
    return m.TupleRestriction(kinds[type(concept)], (concept.property,), concept.filler, count)


def definition(
    iri: str, parameters: Sequence[str], body: str, prefixes: Mapping[str, str]
) -> tuple[m.Axiom, list[Mention]]:
    """A definition whose body is in the `.dl` notation, and the names in that body."""
    head = f"predicate <_:_>({', '.join(parameters)}) = " if parameters else "datatype <_:_> = "
    text = head + re.sub(r"[\r\n]", " ", body)
    reading = DlReading(text, prefixes)
    errors = [each.message for each in reading.problems() if each.severity == "error"]
    match list(reading.axioms()):
        case [m.DatatypeDefinition(_, values)] if not errors:
            axiom: m.Axiom = m.DatatypeDefinition(m.Datatype(iri), values)
        case [m.PredicateDefinition(_, names, values)] if not errors:
            axiom = m.PredicateDefinition(m.Datatype(iri), names, values)
        case _:
            raise Fault(f"in this definition: {(*errors, 'expected one expression')[0]}")
    mentions = reading.mentions_in(Span(len(head), len(text)))
    return axiom, [Mention(each.iri, each.span.moved(-len(head))) for each in mentions]


def definition_parts(
    axiom: m.DatatypeDefinition | m.PredicateDefinition, prefixes: Mapping[str, str]
) -> tuple[str, Sequence[str], str]:
    """The arguments of `definition` that give `axiom`."""
    speller = Speller(prefixes)
    if isinstance(axiom, m.DatatypeDefinition):
        return axiom.datatype.iri, (), show(axiom.range, speller)
    return axiom.predicate.iri, axiom.parameters, show(axiom.body, speller)


def undefined(name: str) -> str:
    return (
        f"the predicate {name[:80]!r} is not defined; give it a DatatypePredicate with a definition"
    )
