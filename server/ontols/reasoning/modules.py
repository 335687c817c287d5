"""Modules by syntactic ⊥-locality (Cuenca Grau, Horrocks, Kazakov and Sattler).

An axiom is local to a signature if it becomes trivial once every class and property outside the
signature is empty. The module of a signature is what remains when local axioms are left out, as the
signature grows by those that are not. It holds every justification of anything said in the
signature, and of each subsumer of its classes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import islice

from ontols import model as m


class _AllOf(tuple["_Guard", ...]):
    """Holds if each of its members does."""


class _AnyOf(tuple["_Guard", ...]):
    """Holds if one of its members does."""


_Guard = m.Value | _AllOf | _AnyOf
"""A condition on a signature. An entity stands for its own presence."""
_ALWAYS, _NEVER = _AllOf(), _AnyOf()
_AXIOMS_PER_STEP = 500

Check = Callable[[], object]
"""Called often during long work, which it may end by raising."""


class Modules:
    """An index of logical axioms, by the names that can make them non-local."""

    def __init__(self, axioms: Iterable[m.Axiom] = ()) -> None:
        self._watchers: dict[m.Value, dict[m.Axiom, _Guard]] = defaultdict(dict)
        self._global: dict[m.Axiom, None] = {}
        self._signatures: dict[m.Axiom, list[m.Entity]] = {}
        self._unindexed = dict.fromkeys(axioms)

    def add(self, axiom: m.Axiom) -> None:
        self._unindexed[axiom] = None

    def index(self) -> Iterator[None]:
        """Enter the new axioms, in short steps. `bottom` takes those that are left."""
        while axioms := list(islice(self._unindexed, _AXIOMS_PER_STEP)):
            for axiom in axioms:
                self._enter(axiom)
                del self._unindexed[axiom]
            yield
        self._unindexed = {}  # a dict keeps the room of what it has held

    def _enter(self, axiom: m.Axiom) -> None:
        guard = _is_needed(axiom)
        if _holds(guard, ()):
            self._global[axiom] = None
        else:
            for entity in _entities(guard):
                self._watchers[entity][axiom] = guard

    def remove(self, axiom: m.Axiom) -> None:
        self._unindexed.pop(axiom, None)
        self._global.pop(axiom, None)
        self._signatures.pop(axiom, None)
        for entity in _entities(_is_needed(axiom)):
            self._watchers[entity].pop(axiom, None)

    def bottom(self, signature: Iterable[m.Entity], check: Check) -> list[m.Axiom]:
        """The module of `signature`. Axioms near it come first, and those in every module last."""
        for _ in self.index():
            check()
        module: dict[m.Axiom, None] = {}
        reached: set[m.Value] = set()
        self._grow(module, reached, list(signature), check)
        for axiom in self._global:
            module[axiom] = None
            self._grow(module, reached, self.signature(axiom).copy(), check)
        return list(module)

    def _grow(
        self,
        module: dict[m.Axiom, None],
        reached: set[m.Value],
        entities: list[m.Entity],
        check: Check,
    ) -> None:
        for entity in entities:
            if entity in reached:
                continue
            reached.add(entity)
            for number, (axiom, guard) in enumerate(self._watchers.get(entity, {}).items()):
                if number % _AXIOMS_PER_STEP == 0:
                    check()
                if axiom not in module and _holds(guard, reached):
                    module[axiom] = None
                    entities += self.signature(axiom)

    def signature(self, axiom: m.Axiom) -> list[m.Entity]:
        if axiom not in self._signatures:
            self._signatures[axiom] = m.signature(m.without_annotations(axiom))
        return self._signatures[axiom]


def _holds(guard: _Guard, signature: Collection[m.Value]) -> bool:
    if not isinstance(guard, tuple):
        return guard in signature
    verdicts = (_holds(member, signature) for member in guard)
    return all(verdicts) if isinstance(guard, _AllOf) else any(verdicts)


def _entities(guard: _Guard) -> Iterator[m.Value]:
    if isinstance(guard, tuple):
        for member in guard:
            yield from _entities(member)
    else:
        yield guard


def _is_needed(axiom: m.Axiom) -> _Guard:
    match axiom:
        case m.SubClassOf(m.Class() as sub, m.Class() | m.ObjectSomeValuesFrom()):
            return _not_empty(sub)
        case m.SubClassOf(sub, sup):
            return _AllOf((_not_empty(sub), _not_full(sup)))
        case m.EquivalentClasses(operands):
            return _AllOf((_AnyOf(map(_not_empty, operands)), _AnyOf(map(_not_full, operands))))
        case m.DisjointClasses((first, second)):
            return _AllOf((_not_empty(first), _not_empty(second)))
        case m.DisjointClasses(operands):
            return _AnyOf(map(_not_empty, operands))
        case m.DisjointUnion(defined, operands):
            return _AnyOf(map(_not_empty, (defined, *operands)))
        case m.SubObjectPropertyOf(m.ObjectPropertyChain(links), _):
            return _AllOf(map(_relates, links))
        case m.SubObjectPropertyOf() | m.SubDataPropertyOf():
            return _relates(axiom.sub)
        case m.InverseObjectProperties(first_role, second_role):
            return _AnyOf((_relates(first_role), _relates(second_role)))
        case (
            m.EquivalentObjectProperties()
            | m.EquivalentDataProperties()
            | m.DisjointObjectProperties()
            | m.DisjointDataProperties()
        ):
            return _AnyOf(map(_relates, axiom.operands))
        case (
            m.ObjectPropertyDomain()
            | m.ObjectPropertyRange()
            | m.DataPropertyDomain()
            | m.DataPropertyRange()
            | m.FunctionalObjectProperty()
            | m.FunctionalDataProperty()
            | m.InverseFunctionalObjectProperty()
            | m.IrreflexiveObjectProperty()
            | m.SymmetricObjectProperty()
            | m.AsymmetricObjectProperty()
            | m.TransitiveObjectProperty()
            | m.NegativeObjectPropertyAssertion()
            | m.NegativeDataPropertyAssertion()
        ):
            return _relates(axiom.property)
        case m.HasKey(concept):
            return _not_empty(concept)
    return _ALWAYS if isinstance(axiom, m.LogicalAxiom) else _NEVER


def _relates(role: m.Value) -> _Guard:
    if isinstance(role, m.ObjectInverseOf):
        role = role.property
    return _ALWAYS if role in (m.TOP_OBJECT_PROPERTY, m.TOP_DATA_PROPERTY) else role


def _not_empty(concept: m.ClassExpression) -> _Guard:
    match concept:
        case m.Class():
            return _ALWAYS if concept == m.THING else concept
        case m.ObjectIntersectionOf(operands):
            return _AllOf(map(_not_empty, operands))
        case m.ObjectUnionOf(operands):
            return _AnyOf(map(_not_empty, operands))
        case m.ObjectComplementOf(operand):
            return _not_full(operand)
        case m.ObjectSomeValuesFrom(role, filler):
            return _AllOf((_relates(role), _not_empty(filler)))
        case m.ObjectMinCardinality() | m.ObjectExactCardinality() if concept.cardinality:
            return _AllOf((_relates(concept.property), _not_empty(concept.filler)))
        case m.DataMinCardinality() | m.DataExactCardinality() if concept.cardinality:
            return _relates(concept.property)
        case m.ObjectHasValue() | m.ObjectHasSelf() | m.DataSomeValuesFrom() | m.DataHasValue():
            return _relates(concept.property)
    return _ALWAYS


def _not_full(concept: m.ClassExpression) -> _Guard:
    match concept:
        case m.Class():
            return _NEVER if concept == m.THING else _ALWAYS
        case m.ObjectIntersectionOf(operands):
            return _AnyOf(map(_not_full, operands))
        case m.ObjectUnionOf(operands):
            return _AllOf(map(_not_full, operands))
        case m.ObjectComplementOf(operand):
            return _not_empty(operand)
        case m.ObjectAllValuesFrom(role, filler):
            return _AllOf((_relates(role), _not_full(filler)))
        case m.ObjectMaxCardinality(_, role, filler):
            return _AllOf((_relates(role), _not_empty(filler)))
        case m.DataAllValuesFrom() | m.DataMaxCardinality():
            return _relates(concept.property)
    return _ALWAYS
