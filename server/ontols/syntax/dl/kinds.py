"""What kind of entity each name is, from all its uses.

Some uses tell the kind, and some only part of it: after `∃r.A`, r is a role or an attribute, and A
a concept or a datatype. The rest spreads along `⊑`, `≡` and restrictions. Only what is not the
default has to spread, so an edit never walks the class hierarchy.
"""

from collections.abc import Callable, Collection, Hashable
from typing import Any, Final, Protocol

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF, RDFS, XSD

CONCEPT: Final = "concept"
ROLE: Final = "role"
ATTRIBUTE: Final = "attribute"
ANNOTATION: Final = "annotation"
DATATYPE: Final = "datatype"
INDIVIDUAL: Final = "individual"

ENTITIES: Final[dict[str, type[m.Entity]]] = {
    CONCEPT: m.Class,
    ROLE: m.ObjectProperty,
    ATTRIBUTE: m.DataProperty,
    ANNOTATION: m.AnnotationProperty,
    DATATYPE: m.Datatype,
    INDIVIDUAL: m.NamedIndividual,
}
KINDS: Final = {entity: kind for kind, entity in ENTITIES.items()}
ARTICLES: Final = {
    CONCEPT: "a concept",
    ROLE: "a role",
    ATTRIBUTE: "an attribute",
    ANNOTATION: "an annotation property",
    DATATYPE: "a datatype",
}
PROPERTIES: Final = (ROLE, ATTRIBUTE, ANNOTATION)
TERMS: Final = (CONCEPT, *PROPERTIES, DATATYPE)
"""The kinds that `⊑` and `≡` relate, the likeliest first."""

# Uses that tell part of a kind.
UNARY: Final = "concept or datatype"
BINARY: Final = "property"
VALUED: Final = "property with a literal value"
RELATING: Final = "property with a name for its value"
EQUATED: Final = "individual next to ="
ASKED: Final = "property in a question"
ASKED_VALUED: Final = "property with a literal value in a question"

# Facts other than a name's uses, which have its IRI for their key.
ALIKE: Final = "alike"
"""`(ALIKE, iri)`: the names of its own kind."""
RANGING: Final = "ranging"
"""`(RANGING, iri)`: a property's fillers, and a filler's properties."""
ASKED_FILLER: Final = "asked filler"
"""`(ASKED_FILLER, iri)`: a property's fillers in questions."""
ARGUMENT: Final = "argument"
"""`(ARGUMENT, iri)`: the properties asserted of it. It is an individual unless they annotate."""
DECLARED: Final = "declared"
"""`(DECLARED, iri)`: the kinds that it is declared with, if it is given one from outside."""
SEEDS: Final = ("seeds",)
"""The names with a use that can spread."""

_BUILT_IN: Final = {
    **dict.fromkeys((m.THING.iri, m.NOTHING.iri), CONCEPT),
    **dict.fromkeys((m.TOP_OBJECT_PROPERTY.iri, m.BOTTOM_OBJECT_PROPERTY.iri), ROLE),
    **dict.fromkeys((m.TOP_DATA_PROPERTY.iri, m.BOTTOM_DATA_PROPERTY.iri), ATTRIBUTE),
    **dict.fromkeys((RDFS + "Literal", OWL + "real", OWL + "rational"), DATATYPE),
    **{RDF + name: DATATYPE for name in ("PlainLiteral", "XMLLiteral", "langString")},
    **{RDFS + name: ANNOTATION for name in ("label", "comment", "seeAlso", "isDefinedBy")},
    **{OWL + name: ANNOTATION for name in ("deprecated", "versionInfo", "priorVersion")},
    **{OWL + name: ANNOTATION for name in ("backwardCompatibleWith", "incompatibleWith")},
}

Facts = Callable[[Hashable], Collection[Any]]


class Kinds(Protocol):
    def kinds(self, iri: str) -> Collection[str]:
        """The kinds that a name is known to have, `individual` aside. None if it is open."""

    def is_individual(self, iri: str) -> bool:
        """Whether it is used as an individual, and not as a concept."""

    def given(self, iri: str) -> Collection[str]:
        """The kinds that the standards or the imports give it."""

    def known(self, key: Hashable) -> Collection[Any]:
        """The facts that these come from."""


def built_in_kind(iri: str) -> str | None:
    return DATATYPE if iri.startswith(XSD) else _BUILT_IN.get(iri)


def infer(facts: Facts) -> dict[str, str]:
    """The kind of each name that no use tells, unless it is a concept."""
    seeds = {iri: facts(iri) for iri in facts(SEEDS)}

    def spread(uses: set[str], links: tuple[str, ...], takes: Callable[[str], bool]) -> set[str]:
        """The open names that can be reached from those with one of `uses`."""
        pending = [iri for iri, own in seeds.items() if is_source(iri, own, uses, takes)]
        reached = set(pending)
        while pending:
            name = pending.pop()
            for other in (other for link in links for other in facts((link, name))):
                if other not in reached and is_open(other) and takes(other):
                    reached.add(other)
                    pending.append(other)
        return set(filter(is_open, reached))

    def is_source(
        iri: str, own: Collection[str], uses: set[str], takes: Callable[[str], bool]
    ) -> bool:
        told = [kind for kind in TERMS if kind in own]
        if told:  # a punned name says nothing about its neighbours
            return uses.issuperset(told) and not (UNARY in own and told[0] in PROPERTIES)
        return not uses.isdisjoint(own) and takes(iri)

    def is_open(iri: str) -> bool:
        return not any(use in TERMS for use in facts(iri))

    def may_be_property(iri: str) -> bool:
        return UNARY not in facts(iri)

    annotations = spread({ANNOTATION}, (ALIKE,), may_be_property)
    data = spread(
        {ATTRIBUTE, DATATYPE, VALUED},
        (ALIKE, RANGING),
        lambda iri: iri not in annotations and RELATING not in facts(iri),
    )
    properties = spread({ROLE, ATTRIBUTE, BINARY, VALUED, RELATING}, (ALIKE,), may_be_property)
    properties.update(
        iri
        for iri, own in seeds.items()
        if not {BINARY, VALUED, RELATING}.isdisjoint(own)
        and not any(kind in own for kind in PROPERTIES)
    )
    inferred = {
        **dict.fromkeys(data, DATATYPE),
        **{iri: ATTRIBUTE if iri in data or VALUED in facts(iri) else ROLE for iri in properties},
        **dict.fromkeys(annotations, ANNOTATION),
    }
    asked = [iri for iri, own in seeds.items() if ASKED in own or ASKED_VALUED in own]
    return inferred | _from_questions(facts, asked, inferred)


def _from_questions(facts: Facts, asked: list[str], inferred: dict[str, str]) -> dict[str, str]:
    """A question gives a kind only to names of which the axioms tell no more than `BINARY`."""

    def is_undecided(iri: str) -> bool:
        is_told = any(use in (*TERMS, UNARY, VALUED, RELATING) for use in facts(iri))
        return not is_told and inferred.get(iri, ROLE) == ROLE and not facts((RANGING, iri))

    def is_valued(iri: str) -> bool:
        fillers = facts((ASKED_FILLER, iri))
        return ASKED_VALUED in facts(iri) or any(DATATYPE in facts(each) for each in fillers)

    settled: dict[str, str] = {}
    decided: set[str] = set()
    for iri in (each for each in asked if each not in settled):
        alike, pending = {iri}, [iri]
        while pending and pending[-1] not in decided and is_undecided(pending[-1]):
            others = set(facts((ALIKE, pending.pop()))) - alike
            alike |= others
            pending += others
        if pending:
            decided |= alike
        else:
            settled |= dict.fromkeys(alike, ATTRIBUTE if any(map(is_valued, alike)) else ROLE)
    return settled
