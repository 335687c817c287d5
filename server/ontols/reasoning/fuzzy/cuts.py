"""The classical expression for the elements at which a fuzzy expression reaches a level.

(C ⊓ D)≥n = C≥n ⊓ D≥n        (¬C)≥n = ¬(C>1−n)
(∃r.C)≥n = ∃r≥n.C≥n          (∀r.C)≥n = ∀r>1−n.C≥n
"""

from typing import Final, TypeVar, cast

from msgspec.structs import replace

from ontols import model as m
from ontols.model.vocabulary import STANDARD_PREFIXES
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.fuzzy import membership
from ontols.reasoning.fuzzy.levels import FULL, POSITIVE, Level, Scale
from ontols.reasoning.predicates.formulas import Predicate, is_bare

Name = m.Class | m.ObjectProperty | m.DataProperty
N = TypeVar("N", bound=Name)

BUILT_IN: Final = frozenset(
    [
        *(m.THING, m.NOTHING),
        *(m.TOP_OBJECT_PROPERTY, m.BOTTOM_OBJECT_PROPERTY),
        *(m.TOP_DATA_PROPERTY, m.BOTTOM_DATA_PROPERTY),
    ]
)
_RESERVED: Final = tuple(STANDARD_PREFIXES.values())
_MAX_EXACT_NESTING: Final = 10
"""Each needs two cuts of its filler."""
_NO_K: Final = "K and patterns have no meaning under fuzzy semantics"


def is_reserved(datatype: m.Datatype) -> bool:
    return datatype.iri.startswith(_RESERVED)


class Cutter:
    """Where the scale lacks a level, a `generous` cut errs by holding more, any other by less."""

    def __init__(
        self, scale: Scale, functions: set[m.MembershipFunction], defined: set[m.Datatype]
    ) -> None:
        self._defined = defined
        self._scale = scale
        self._functions = functions
        self._indices: dict[tuple[Level, bool], int] = {}
        self._duals: dict[Level, Level] = {}
        self._concepts: dict[tuple[m.ClassExpression, Level, bool], m.ClassExpression] = {}
        self._names: dict[Name, dict[int, Name]] = {}
        self._unordered: dict[Name, None] = {}

    def nestings(self, fill: bool = False) -> list[m.Axiom]:
        """That each cut lies within the one below, for the names with cuts new since last asked.

        With `fill`, those names get all their cuts now, so that they need no more axioms later.
        """
        axioms: list[m.Axiom] = []
        for name in self._unordered:
            for level in self._scale.levels if fill else ():
                self._name(name, level, True)
            cuts = [cut for _, cut in sorted(self._names[name].items())]
            axioms += map(_inclusion, cuts[1:], cuts)
        self._unordered.clear()
        return axioms

    def _name(self, name: N, level: Level, generous: bool) -> N:
        if name in BUILT_IN or len(self._scale.levels) == 1:
            return name
        index = self._indices.get((level, generous))
        if index is None:
            index = self._indices[level, generous] = self._scale.index(level, generous)
        cuts = self._names.setdefault(name, {})
        if index not in cuts:
            # No IRI holds a space.
            cuts[index] = type(name)(f"{name.iri} {index}")
            self._unordered[name] = None
        return cast(N, cuts[index])

    def _dual(self, level: Level) -> Level:
        if level not in self._duals:
            self._duals[level] = level.dual()
        return self._duals[level]

    def role(
        self, role: m.ObjectPropertyExpression, level: Level, generous: bool = True
    ) -> m.ObjectPropertyExpression:
        match role:
            case m.ObjectProperty():
                return self._name(role, level, generous)
            case m.ObjectInverseOf(named):
                return m.ObjectInverseOf(self._name(named, level, generous))
        raise Stopped(Caveat("unsupported", _NO_K))

    def attribute(
        self, attribute: m.DataPropertyExpression, level: Level, generous: bool = True
    ) -> m.DataProperty:
        if not isinstance(attribute, m.DataProperty):
            raise Stopped(Caveat("unsupported", _NO_K))
        return self._name(attribute, level, generous)

    def concept(
        self, concept: m.ClassExpression, level: Level, generous: bool = True
    ) -> m.ClassExpression:
        cut = self._concepts.get((concept, level, generous))
        if cut is None:
            if POSITIVE <= level <= FULL:
                cut = self._cut(concept, level, generous)
            else:
                cut = m.THING if level < POSITIVE else m.NOTHING
            self._concepts[concept, level, generous] = cut
        return cut

    def _cut(self, concept: m.ClassExpression, level: Level, generous: bool) -> m.ClassExpression:
        same, dual = (level, generous), (self._dual(level), not generous)
        match concept:
            case m.Class():
                return self._name(concept, *same)
            case m.ObjectIntersectionOf(operands) | m.ObjectUnionOf(operands):
                return type(concept)(tuple(self.concept(each, *same) for each in operands))
            case m.ObjectComplementOf(operand):
                return m.ObjectComplementOf(self.concept(operand, *dual))
            case m.ObjectSomeValuesFrom(role, filler):
                return m.ObjectSomeValuesFrom(self.role(role, *same), self.concept(filler, *same))
            case m.ObjectAllValuesFrom(role, filler):
                return m.ObjectAllValuesFrom(self.role(role, *dual), self.concept(filler, *same))
            case m.ObjectOneOf():
                return concept
            case m.ObjectHasValue() | m.ObjectHasSelf():
                return replace(concept, property=self.role(concept.property, *same))
            case m.ObjectMinCardinality(count, role, filler):
                return type(concept)(count, self.role(role, *same), self.concept(filler, *same))
            case m.ObjectMaxCardinality(count, role, filler):
                return type(concept)(count, self.role(role, *dual), self.concept(filler, *dual))
            case m.ObjectExactCardinality(count, role, filler):
                if _exact_nesting(filler) >= _MAX_EXACT_NESTING:
                    raise Stopped(Caveat("limit", "exact cardinalities are nested too deeply"))
                sides = (m.ObjectMinCardinality, m.ObjectMaxCardinality)
                both = m.ObjectIntersectionOf(tuple(side(count, role, filler) for side in sides))
                return self.concept(both, *same)
            case m.TupleRestriction():
                return self._over_tuples(concept, level, generous)
        return self._over_values(concept, level, generous)

    def _over_values(
        self, concept: m.ClassExpression, level: Level, generous: bool
    ) -> m.ClassExpression:
        same, dual = (level, generous), (self._dual(level), not generous)
        attribute, values = self.attribute, self.values
        match concept:
            case m.DataHasValue(name, literal):
                return m.DataHasValue(attribute(name, *same), literal)
            case m.DataSomeValuesFrom(name, filler):
                return m.DataSomeValuesFrom(attribute(name, *same), values(filler, level))
            case m.DataAllValuesFrom(name, filler):
                return m.DataAllValuesFrom(attribute(name, *dual), values(filler, level))
            case m.DataMinCardinality(count, name, filler):
                return type(concept)(count, attribute(name, *same), values(filler, level))
            case m.DataMaxCardinality(count, name, filler):
                return type(concept)(count, attribute(name, *dual), values(filler, dual[0]))
            case m.DataExactCardinality(count, name, filler):
                sides = (m.DataMinCardinality, m.DataMaxCardinality)
                both = m.ObjectIntersectionOf(tuple(side(count, name, filler) for side in sides))
                return self.concept(both, *same)
        raise Stopped(Caveat("unsupported", _NO_K))

    def _over_tuples(
        self, concept: m.TupleRestriction, level: Level, generous: bool
    ) -> m.ClassExpression:
        quantifier = concept.quantifier
        if quantifier == "=":
            sides = replace(concept, quantifier="≥"), replace(concept, quantifier="≤")
            return self.concept(m.ObjectIntersectionOf(sides), level, generous)
        along = (level, generous) if quantifier in "∃≥" else (self._dual(level), not generous)
        attributes = tuple(self.attribute(each, *along) for each in concept.properties)

        def at(each: Level) -> m.ClassExpression:
            satisfied = self.values(concept.predicate, each.dual() if quantifier == "≤" else each)
            return replace(concept, properties=attributes, predicate=satisfied)

        if not level.spread or at(level) == at(FULL):
            return at(level)
        unknown = m.Class(f"{concept} {attributes} {level}")
        narrow, wide = _ends(level)
        return m.ObjectUnionOf((at(narrow), m.ObjectIntersectionOf((at(wide), unknown))))

    def values(self, values: m.DataRange, level: Level) -> m.DataRange:
        """A data range has no names to round, so its cut is exact."""
        match values:
            case m.MembershipFunction():
                return self._function(values, level)
            case m.DataIntersectionOf(operands) | m.DataUnionOf(operands):
                return type(values)(tuple(self.values(each, level) for each in operands))
            case m.DataComplementOf(operand):
                return m.DataComplementOf(self.values(operand, self._dual(level)))
            case m.Application(applied, arguments):
                return m.Application(self.values(applied, level), arguments)
            case Predicate() if level.spread and _does_arithmetic(values):
                return self._between_ends(values, level, m.Datatype(f"{values} {level}"))
            case Predicate(parameters, body):
                return Predicate(parameters, self.values(body, level))
            case m.Datatype(iri) if self._may_be_fuzzy(values):
                above = (e for e in self._scale.levels if e > level and not e.covers(level))
                return m.DataUnionOf(tuple(m.Datatype(f"{iri} {e}") for e in (level, *above)))
        return values

    def _may_be_fuzzy(self, datatype: m.Datatype) -> bool:
        """An unknown datatype may, but to take it as crisp is one more restriction."""
        is_known = datatype in self._defined or is_reserved(datatype)
        return not (is_known or self._scale.is_restriction)

    def _function(self, function: m.MembershipFunction, level: Level) -> m.DataRange:
        if not level.spread:
            return membership.cut(function, level)
        inner = [each for each in self._functions if membership.lies_under(each, function)]
        unknown = (m.Datatype(f"{each} {level}") for each in dict.fromkeys([function, *inner]))
        return self._between_ends(function, level, m.DataUnionOf(tuple(unknown)))

    def _between_ends(self, values: m.DataRange, level: Level, unknown: m.DataRange) -> m.DataRange:
        """Of the cut at an arbitrary level, only the two that it lies between are known."""
        narrow, wide = (self.values(values, end) for end in _ends(level))
        return m.DataUnionOf((narrow, m.DataIntersectionOf((wide, unknown))))


def _exact_nesting(concept: m.ClassExpression) -> int:
    layer, depth = {concept}, 0
    while layer := {
        part.filler
        for each in layer
        for part in m.walk(each)
        if isinstance(part, m.ObjectExactCardinality)
    }:
        depth += 1
    return depth


def _does_arithmetic(predicate: Predicate) -> bool:
    """Then its parts cannot be cut at an arbitrary level: an unknown set takes only bare values."""
    applications = (part for part in m.walk(predicate) if isinstance(part, m.Application))
    return not all(is_bare(term) for each in applications for term in each.arguments)


def _ends(level: Level) -> tuple[Level, Level]:
    """The levels just above and just below all that `level` may be."""
    return Level(level.degree + level.spread), Level(level.degree - level.spread, True)


def _inclusion(sub: Name, sup: Name) -> m.Axiom:
    match sub, sup:
        case m.Class(), m.Class():
            return m.SubClassOf(sub, sup)
        case m.ObjectProperty(), m.ObjectProperty():
            return m.SubObjectPropertyOf(sub, sup)
    assert isinstance(sub, m.DataProperty) and isinstance(sup, m.DataProperty)
    return m.SubDataPropertyOf(sub, sup)
