"""The names that are defined through membership functions, which are used spelt out.

A definition would have to hold at every level. Spelt out, it is cut only where it is used.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from typing import Final, Literal, NamedTuple, TypeVar, cast

from ontols import model as m
from ontols.model.vocabulary import XSD
from ontols.reasoning.datatypes import is_builtin
from ontols.reasoning.fuzzy.cuts import BUILT_IN, is_reserved
from ontols.reasoning.fuzzy.parts import fault_among, functions_in, numbers_in
from ontols.reasoning.predicates.formulas import Predicate
from ontols.reasoning.predicates.numbers import Ray

V = TypeVar("V", bound=m.Value)

_MAX_NESTING: Final = 20
_MAX_GROWTH: Final = 2000
"""How many parts spelling out may add to a definition. Each step could double them."""
_SIDES: Final[dict[str, Literal["<", "≤", "≥", ">"]]] = {
    XSD + "minInclusive": "≥",
    XSD + "minExclusive": ">",
    XSD + "maxInclusive": "≤",
    XSD + "maxExclusive": "<",
}


class _Definition(NamedTuple):
    name: m.Value
    body: m.Value
    axioms: tuple[m.Axiom, ...]


class Abbreviations:
    def __init__(self, axioms: Iterable[m.Axiom]) -> None:
        self.meanings: dict[m.Value, m.Value] = {}
        self.definitions: set[m.Axiom] = set()
        """The axioms that `meanings` stands for."""
        self.functions: set[m.MembershipFunction] = set()
        self._sizes: dict[m.Value, int] = {}
        self._depths: dict[m.Value, int] = {}
        definitions = [each for axiom in axioms for each in _definitions(axiom)]
        crisp = [
            each
            for each in definitions
            if isinstance(each.axioms[0], m.DatatypeDefinition) and not functions_in(each.body)
        ]
        domains = {each.name: each for each in crisp}
        graded = {name: _on(domains.get(name), each) for name, each in _graded(definitions).items()}
        self.not_crisp = graded.keys() | {
            each.name
            for each in crisp
            if m.canonical(each.body) != m.canonical(domains[each.name].body)
        }
        """The names with degrees or with several definitions, which no crisp axiom can define."""
        for definition in _innermost_first(graded):
            self._adopt(*definition)
        self.concepts = [body for name, body in self.meanings.items() if isinstance(name, m.Class)]

    def _adopt(self, name: m.Value, body: m.Value, axioms: tuple[m.Axiom, ...]) -> None:
        used = [part for part in m.walk(body) if part in self.meanings]
        depth = 1 + max((self._depths[each] for each in used), default=0)
        if depth > _MAX_NESTING or sum(self._sizes[each] for each in used) > _MAX_GROWTH:
            return
        body = self.spelt_out(body)
        parts, functions = list(m.walk(body)), functions_in(body)
        if name in parts or fault_among(parts) or (isinstance(name, m.Class) and not functions):
            return
        self.meanings[name], self._sizes[name], self._depths[name] = body, len(parts), depth
        self.definitions.update(axioms)
        self.functions |= functions

    def spelt_out(self, value: V) -> V:
        if self.meanings and any(part in self.meanings for part in m.walk(value)):
            return m.transform(value, lambda part: self.meanings.get(part, part))
        return value


def _definitions(axiom: m.Axiom) -> Iterator[_Definition]:
    match axiom:
        case m.DatatypeDefinition(name, values) if not is_builtin(name.iri):
            yield _Definition(name, values, (axiom,))
        case m.PredicateDefinition(name, parameters, body) if not is_builtin(name.iri):
            yield _Definition(name, Predicate(parameters, body), (axiom,))
        case m.EquivalentClasses((first, second)):
            for defined, concept in ((first, second), (second, first)):
                if isinstance(defined, m.Class) and defined not in BUILT_IN:
                    yield _Definition(defined, concept, (axiom,))


def _graded(definitions: Sequence[_Definition]) -> dict[m.Value, _Definition]:
    """For each name, a definition that leads to a function, or to a datatype that may be one."""
    defined = {each.name for each in definitions}
    users: dict[m.Value, list[_Definition]] = {}
    direct, doubtful = [], []
    for each in definitions:
        for part in m.walk(each.body):
            if part in defined:
                users.setdefault(part, []).append(each)
            elif isinstance(part, m.MembershipFunction):
                direct.append(each)
            elif type(part) is type(each.name) is m.Datatype and not is_reserved(part):
                doubtful.append(each)
    chosen: dict[m.Value, _Definition] = {}
    for pending in direct, doubtful:
        for each in pending:
            if each.name not in chosen:
                chosen[each.name] = each
                pending += users.get(each.name, ())
    return chosen


def _on(domain: _Definition | None, definition: _Definition) -> _Definition:
    """Fuzzy OWL 2 gives a datatype both its function and the interval that it is used on."""
    if domain is None or not isinstance(definition.body, m.MembershipFunction):
        return definition
    interval = cast(m.DataRange, m.transform(domain.body, _as_rays))
    body = m.DataIntersectionOf((definition.body, interval))
    return _Definition(definition.name, body, definition.axioms + domain.axioms)


def _innermost_first(definitions: dict[m.Value, _Definition]) -> Iterator[_Definition]:
    """Without those that lie on a cycle, or lead to one."""
    uses = {
        name: [part for part in m.walk(each.body) if part in definitions]
        for name, each in definitions.items()
    }
    sorter = TopologicalSorter(uses)
    with suppress(CycleError):
        sorter.prepare()
    while ready := sorter.get_ready():
        yield from (definitions[name] for name in ready)
        sorter.done(*ready)


def _as_rays(part: m.Value) -> m.Value:
    """An interval of one numeric datatype as the same interval of them all."""
    if not isinstance(part, m.DatatypeRestriction):
        return part
    rays = [
        Ray(_SIDES[each.facet], limit)
        for each in part.restrictions
        if each.facet in _SIDES
        for limit in numbers_in(each.value)
    ]
    return m.DataIntersectionOf(tuple(rays)) if len(rays) == len(part.restrictions) else part
