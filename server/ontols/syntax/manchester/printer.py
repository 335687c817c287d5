"""Single axioms as items of sections."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, Final

from msgspec import Struct
from msgspec.structs import astuple

from ontols import model as m
from ontols.model.vocabulary import XSD
from ontols.syntax.abbreviation import LOCAL_NAME, Abbreviator, blank_node
from ontols.syntax.manchester.expressions import RESTRICTIONS
from ontols.syntax.manchester.names import FACETS, SHORTHANDS, SWRL_VARIABLES, bare_literal
from ontols.syntax.manchester.sections import CHARACTERISTICS, FRAMES, LISTS, PAIRINGS
from ontols.syntax.quoting import quoted_literal
from ontols.syntax.reading import Inexpressible

Subject = m.Entity | m.AnonymousIndividual

FRAME_OF: Final = {kind: heading for heading, kind in FRAMES.items()} | {
    m.AnonymousIndividual: "Individual:"
}

# In any case, since that is how the OWL API takes them.
_RESERVED: Final = frozenset(
    {"and", "or", "not", "that", "xor", "value", "self", "onlysome", "inverse", "o"}
    | {word.lower() for word in (*RESTRICTIONS, *CHARACTERISTICS, *SHORTHANDS, "true", "false")}
)
_KEYWORDS: Final = {kind: word for word, kinds in RESTRICTIONS.items() for kind in kinds}
_FACET_WORDS: Final = {iri: word for word, iri in FACETS.items()}
_CHARACTERISTIC_WORDS: Final[dict[Any, str]] = {
    m.FunctionalDataProperty: "Functional",
    **{kind: word for word, kind in CHARACTERISTICS.items()},
}
_LIST_HEADINGS: Final = {kind: heading for heading, kinds in LISTS.items() for kind in kinds}
_NEGATIVE_FACTS: Final = (m.NegativeObjectPropertyAssertion, m.NegativeDataPropertyAssertion)
_FACTS: Final = (m.ObjectPropertyAssertion, m.DataPropertyAssertion, *_NEGATIVE_FACTS)
# What the OWL API reads back unchanged when it has no quotes.
_BARE: Final = {
    XSD + "integer": r"0|-?[1-9][0-9]{0,8}",
    XSD + "decimal": r"-?[0-9]+\.[0-9]+",
    XSD + "boolean": "true|false",
}


class Entry(Struct, frozen=True):
    """An axiom in its place. The subject is an IRI where any frame of that name will do."""

    subject: Subject | str | None
    heading: str
    """Empty for a declaration, which is the frame itself."""
    annotations: str
    body: str

    def item(self, separator: str = " ") -> str:
        return self.annotations + separator + self.body if self.annotations else self.body


def is_iri(text: str) -> bool:
    return not re.search(r'[\s<>"]|^[=\d+-]', text)


def full(iri: str) -> str:
    if not is_iri(iri):
        raise Inexpressible(f"<{iri}> is not a valid IRI")
    return f"<{iri}>"


def namer(prefixes: Mapping[str, str]) -> Callable[[str], str]:
    abbreviator = Abbreviator(prefixes)

    def name(iri: str) -> str:
        parts = abbreviator.split(iri)
        if parts is None:
            return full(iri)
        prefix, local = parts
        is_bare = not prefix and local.lower() not in _RESERVED and not bare_literal(local)
        return local if is_bare else f"{prefix}:{local}"

    return name


class Printer:
    def __init__(self, name: Callable[[str], str], in_full: Collection[m.Entity] = ()) -> None:
        self.name = name
        self._in_full = in_full

    def entry(self, axiom: m.Axiom) -> Entry:
        """The axiom must have been adapted."""
        subject, heading, body = self._placed(axiom)
        if heading and not body:
            raise Inexpressible("its list is empty")
        annotations = f"Annotations: {self._sorted(axiom.annotations)}" if axiom.annotations else ""
        return Entry(subject, heading, annotations, body)

    def _placed(self, axiom: Any) -> tuple[Any, str, str]:
        show = self.show
        match axiom:
            case m.Declaration(entity):
                return entity, "", ""
            case m.AnnotationAssertion(said, subject, value):
                return subject, "Annotations:", show(m.Annotation(said, value))
            case m.DisjointUnion(defined, operands):
                return defined, "DisjointUnionOf:", self._list(operands)
            case m.HasKey(concept, roles, attributes):
                return concept, "HasKey:", self._members((*roles, *attributes))
            case m.SubObjectPropertyOf(m.ObjectPropertyChain(links), sup):
                return sup, "SubPropertyChain:", " o ".join(map(show, links))
            case m.ClassAssertion(concept, individual):
                return individual, "Types:", show(concept)
            case m.Rule(body, head):
                return None, "Rule:", f"{self._list(body)} -> {self._list(head)}"
            case _ if isinstance(axiom, _FACTS):
                negation = "not " if isinstance(axiom, _NEGATIVE_FACTS) else ""
                fact = f"{negation}{show(axiom.property)} {show(axiom.target)}"
                return axiom.source, "Facts:", fact
            case _ if type(axiom) in _CHARACTERISTIC_WORDS:
                return axiom.property, "Characteristics:", _CHARACTERISTIC_WORDS[type(axiom)]
        members = astuple(axiom)[:-1] if type(axiom) not in _LIST_HEADINGS else astuple(axiom)[0]
        if len(members) == 2:
            is_symmetric = type(axiom) in (*_LIST_HEADINGS, m.InverseObjectProperties)
            for is_last in False, True:
                subject, other = reversed(members) if is_last else members
                for heading, pairing in PAIRINGS.get(FRAME_OF.get(type(subject), ""), {}).items():
                    fits = is_symmetric or pairing.is_subject_last == is_last
                    if pairing.axiom is type(axiom) and fits:
                        return subject, heading, show(other)
        return None, _LIST_HEADINGS[type(axiom)], self._members(members)

    def _list(self, values: Iterable[object]) -> str:
        return ", ".join(map(self.show, values))

    def _members(self, values: Collection[object]) -> str:
        """A list in which only their frames tell data properties from object properties."""
        if any(isinstance(each, m.DataProperty) and each in self._in_full for each in values):
            raise Inexpressible("its data property would pass for the object property of that name")
        return self._list(values)

    def _sorted(self, values: Iterable[object]) -> str:
        return ", ".join(sorted(map(self.show, values)))

    def _operand(self, value: object) -> str:
        """The OWL API wants brackets around more than the W3C does."""
        is_atomic = isinstance(
            value, m.Entity | m.ObjectOneOf | m.DataOneOf | m.DatatypeRestriction
        )
        return self.show(value) if is_atomic else f"({self.show(value)})"

    def show(self, value: Any) -> str:
        show = self.show
        match value:
            case _ if isinstance(value, m.Entity):
                return full(value.iri) if value in self._in_full else self.name(value.iri)
            case str():
                return full(value)
            case m.AnonymousIndividual(node_id):
                return blank_node(node_id, LOCAL_NAME)
            case m.Literal():
                is_bare = re.fullmatch(_BARE.get(value.datatype, "(?!)"), value.lexical)
                return value.lexical if is_bare else quoted_literal(value, self.name)
            case m.Annotation(said, content, annotations):
                nested = f"Annotations: {self._sorted(annotations)} " if annotations else ""
                return f"{nested}{show(said)} {show(content)}"
            case m.ObjectInverseOf(role):
                return f"inverse {show(role)}"
            case m.ObjectIntersectionOf(operands) | m.DataIntersectionOf(operands):
                return " and ".join(map(self._operand, operands))
            case m.ObjectUnionOf(operands) | m.DataUnionOf(operands):
                return " or ".join(map(self._operand, operands))
            case m.ObjectComplementOf(operand) | m.DataComplementOf(operand):
                return f"not {self._operand(operand)}"
            case m.ObjectOneOf(members) | m.DataOneOf(members):
                return f"{{{self._list(members)}}}"
            case m.ObjectHasValue(role, member) | m.DataHasValue(role, member):
                return f"{show(role)} value {show(member)}"
            case m.ObjectHasSelf(role):
                return f"{show(role)} Self"
            case m.DatatypeRestriction(datatype, facets):
                return f"{show(datatype)}[{', '.join(self._facet(datatype, f) for f in facets)}]"
            case m.Variable(iri):
                name = iri.removeprefix(SWRL_VARIABLES)
                is_short = name != iri and re.fullmatch("[A-Za-z0-9_]+", name)
                return f"?{name if is_short else full(iri)}"
            case m.Atom():
                return self._atom(value)
        *count, role, filler = astuple(value)
        words = [show(role), _KEYWORDS[type(value)], *map(str, count), self._operand(filler)]
        return " ".join(words[:-1] if count and filler == m.THING else words)

    def _facet(self, datatype: m.Datatype, facet: m.FacetRestriction) -> str:
        """A bare number would be read with the type that it restricts."""
        is_own = facet.value.datatype == datatype.iri
        value = self.show(facet.value) if is_own else quoted_literal(facet.value, self.name)
        return f"{_FACET_WORDS.get(facet.facet) or full(facet.facet)} {value}"

    def _atom(self, atom: m.Atom) -> str:
        predicate, *arguments = astuple(atom)
        match atom:
            case m.BuiltInAtom(iri, data):
                return f"{full(iri)}({self._list(data)})"
            case m.SameIndividualAtom() | m.DifferentIndividualsAtom():
                word = "SameAs" if isinstance(atom, m.SameIndividualAtom) else "DifferentFrom"
                return f"{word}({self._list(astuple(atom))})"
            case m.ClassAtom(m.ObjectOneOf()):
                return f"({self.show(predicate)})({self._list(arguments)})"
        return f"{self._operand(predicate)}({self._list(arguments)})"
