"""The classical engine, made to honour fixpoint definitions.

Read as plain equivalences, the definitions already give all that follows *from* a defined name.
What they miss is that something *is* an instance of a cyclic `gfp` name. That holds if the
definition simulates into the canonical model, and in EL only then. Beyond EL a finite approximant
of the name may refute it, and otherwise the question stays open.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import islice
from typing import Final

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.descriptions.canonical_model import CanonicalModel, Element, Example
from ontols.reasoning.descriptions.concepts import conjunction, conjuncts, negation, normal_form
from ontols.reasoning.descriptions.fragment import are_el, is_el
from ontols.reasoning.descriptions.graph import Node, tree_of
from ontols.reasoning.descriptions.simulation import Simulation
from ontols.reasoning.engine import Engine
from ontols.reasoning.fixpoints.terminology import Terminology, substituted
from ontols.reasoning.hierarchy import Hierarchy
from ontols.reasoning.modules import Check
from ontols.reasoning.optimisations import Optimisations
from ontols.reasoning.services.probes import but_not, inverse, nominal
from ontols.reasoning.taxonomy import build_hierarchy

_MAX_ITERATIONS: Final = 8
_MAX_APPROXIMANT: Final = 2_000
_OPEN: Final = Caveat("unsupported", "outside EL, a cyclic gfp definition could not be decided")


class HybridEngine(Engine):
    def __init__(
        self, axioms: Iterable[m.Axiom], budget: Budget, optimisations: Optimisations
    ) -> None:
        self._stated = dict.fromkeys(axioms)
        self._read_terminology()
        super().__init__([*self._stated, *self._emptiness], budget, optimisations)

    def update(self, added: Iterable[m.Axiom], removed: Iterable[m.Axiom]) -> None:
        before = dict.fromkeys([*self._stated, *self._emptiness])
        for axiom in removed:
            self._stated.pop(axiom, None)
        self._stated.update(dict.fromkeys(added))
        self._read_terminology()
        after = dict.fromkeys([*self._stated, *self._emptiness])
        super().update([a for a in after if a not in before], [a for a in before if a not in after])

    def _read_terminology(self) -> None:
        self.terminology = Terminology(self._stated)
        self._emptiness = [m.SubClassOf(name, m.NOTHING) for name in self.terminology.empty]
        self._is_el = are_el(self._stated)
        self._recursive = sorted(self.terminology.recursive, key=m.sort_key)
        self._memberships: dict[Example, set[m.Class]] = {}
        """The recursive names above each class and individual that has been looked at."""
        self._open: set[Example] = set()
        self._hybrid_hierarchy: Hierarchy[m.Class] | None = None

    def module(self, signature: Iterable[m.Entity], check: Check = lambda: None) -> list[m.Axiom]:
        return [axiom for axiom in super().module(signature, check) if axiom in self._stated]

    def unsupported(self) -> list[Caveat]:
        others = [c for c in super().unsupported() if not isinstance(c.axiom, m.FixpointDefinition)]
        return self.terminology.faults + others

    def is_satisfiable(self, concept: m.ClassExpression) -> bool:
        if not super().is_satisfiable(concept):
            return False
        if not self.terminology.denials(concept):
            return True
        # EL is convex: `C ⊓ ¬D ⊓ ¬E` is empty only if C is below D or below E.
        parts = self._seen_from_the_denial(conjuncts(normal_form(concept)))
        denied = {part: tree_of(negation(part)) for part in parts if is_el(negation(part))}
        asserted = conjunction(part for part in parts if part not in denied)
        with self._prover() as prover:
            is_empty = prover.is_below_any(asserted, list(denied.values()), lambda: concept)
        if is_empty is None:
            raise Stopped(_OPEN)
        return not is_empty

    def _seen_from_the_denial(self, parts: list[m.ClassExpression]) -> list[m.ClassExpression]:
        """`C ⊓ ∃r.¬G` is satisfiable just if `¬G ⊓ ∃r⁻.C` is, and only that can be simulated."""
        match [part for part in parts if self.terminology.denials(part)]:
            case [m.ObjectSomeValuesFrom(role, filler) as part]:
                rest = conjunction(each for each in parts if each != part)
                back = m.ObjectSomeValuesFrom(inverse(role), rest)
                return self._seen_from_the_denial([*conjuncts(filler), back])
        return parts

    def class_hierarchy(self) -> Hierarchy[m.Class]:
        if self._hybrid_hierarchy is None:
            plain = super().class_hierarchy()
            satisfiable = [name for group in plain if group != plain.bottom for name in group]
            self._look_at(satisfiable)
            self._require_decided(satisfiable)
            self._hybrid_hierarchy = self.proved_hierarchy()
        return self._hybrid_hierarchy

    def proved_hierarchy(self) -> Hierarchy[m.Class]:
        plain = super().proved_hierarchy()
        if not any(self._memberships.values()):
            return plain
        subsumers = {name: {m.NOTHING} for name in plain.bottom}
        for group in plain:
            if group != plain.bottom:
                above = set(group).union(*plain.ancestors(group))
                subsumers |= dict.fromkeys(group, above)
        for above in subsumers.values():
            new = above
            while new:
                found = {each for name in new for each in self._memberships.get(name, ())} - above
                new = found.union(*map(subsumers.__getitem__, found)) - above
                above |= new
        return build_hierarchy(subsumers, m.THING, m.NOTHING)

    def subsumers(self, concept: m.ClassExpression) -> set[m.Class]:
        found = super().subsumers(concept)
        candidates = self.classes() if self.terminology.denials(concept) else self._recursive
        others = [name for name in candidates if name not in found]
        return found | {name for name in others if not self.is_satisfiable(but_not(concept, name))}

    def types(self, individual: m.Individual) -> set[m.Class]:
        found = super().types(individual)
        if individual not in self._memberships:
            self._look_at([*self.individuals(), individual])
        self._require_decided([individual])
        return found | self._memberships[individual]

    def proved_types(self, individual: m.Individual) -> set[m.Class]:
        return super().proved_types(individual) | self._memberships.get(individual, set())

    def instances(self, concept: m.ClassExpression) -> set[m.NamedIndividual]:
        found = super().instances(concept)
        if not self.terminology.denials(m.ObjectComplementOf(concept)):
            return found
        others = [each for each in self.individuals() if each not in found]
        if not is_el(concept):
            return found | {
                each for each in others if not self.is_satisfiable(but_not(nominal(each), concept))
            }
        graph = tree_of(concept)
        with self._prover() as prover:
            verdicts = {each: prover.is_below(each, concept, graph) for each in others}
        if None in verdicts.values():
            raise Stopped(_OPEN)
        return found | {each for each, holds in verdicts.items() if holds}

    def members(self, claims: Mapping[m.Individual, m.ClassExpression]) -> set[m.Individual]:
        found = super().members(claims)
        return found | {
            each
            for each, claim in claims.items()
            if each not in found
            and self.terminology.denials(m.ObjectComplementOf(claim))
            and self.includes(nominal(each), claim)
        }

    def _look_at(self, examples: Sequence[Example]) -> None:
        with self._prover() as prover:
            for example in examples:
                if example not in self._memberships:
                    verdicts = prover.memberships(example)
                    self._memberships[example] = {name for name in verdicts if verdicts[name]}
                    if None in verdicts.values():
                        self._open.add(example)

    def _require_decided(self, examples: Sequence[Example]) -> None:
        if not self._open.isdisjoint(examples):
            raise Stopped(_OPEN)

    @contextmanager
    def _prover(self) -> Iterator[_Coinduction]:
        with self.canonical_model() as model:
            yield _Coinduction(self, model, self._is_el)


class _Coinduction:
    """Decides whether something is an instance of a graph. None stands for an open question."""

    def __init__(self, engine: HybridEngine, model: CanonicalModel, is_exact: bool) -> None:
        self._engine = engine
        self._terminology = engine.terminology
        self._model = model
        self._is_exact = is_exact
        self._simulation = Simulation(model.successors, engine.terminology.graphs, model.budget)
        self._elements: dict[Example, Element] = {}
        recursive = self._terminology.recursive
        self._labels = {
            name: self._terminology.graphs[name].names - recursive for name in recursive
        }

    def memberships(self, example: Example) -> dict[m.Class, bool | None]:
        """In the recursive names. In any logic its element has all other names that it is in."""
        names, graphs = self._element(example).names, self._terminology.graphs
        possible = [name for name, label in self._labels.items() if label <= names]
        return {name: self.is_below(example, name, graphs[name]) for name in possible}

    def is_below(self, example: Example, concept: m.ClassExpression, graph: Node) -> bool | None:
        members = example if isinstance(example, m.ClassExpression) else nominal(example)
        return self.is_below_any(example, [graph], lambda: but_not(members, concept))

    def is_below_any(
        self, example: Example, graphs: list[Node], counterexample: Callable[[], m.ClassExpression]
    ) -> bool | None:
        """`counterexample` describes an instance of `example` that is in none of the `graphs`."""
        if isinstance(example, m.ObjectOneOf) and len(example.individuals) == 1:
            example = example.individuals[0]
        element = self._element(example)
        if any(self._simulation.holds(graph, element) for graph in graphs):
            return True
        is_plain = not isinstance(example, m.ClassExpression) or is_el(example)
        if is_plain and self._is_exact and self._model.is_settled:
            return False
        return False if self._has_instance(counterexample()) else None

    def _element(self, example: Example) -> Element:
        if example not in self._elements:
            self._elements[example] = self._model.element(example)
        return self._elements[example]

    def _has_instance(self, concept: m.ClassExpression) -> bool:
        """Whether it has one even with a larger, finite concept for each name that it denies."""
        denials = self._terminology.denials(concept)
        if not all(isinstance(each, m.ObjectComplementOf) for each in denials):
            return False
        normal = normal_form(concept)
        for above in self._approximants:
            stricter: dict[m.Value, m.Value] = {each: substituted(each, above) for each in denials}
            if Engine.is_satisfiable(self._engine, _replaced(normal, stricter)):
                return True
        return False

    @cached_property
    def _approximants(self) -> list[dict[m.Class, m.ClassExpression]]:
        found: list[dict[m.Class, m.ClassExpression]] = []
        for above in islice(self._terminology.approximants(), _MAX_ITERATIONS):
            parts = (islice(m.walk(each), _MAX_APPROXIMANT, None) for each in above.values())
            if found and any(next(surplus, None) for surplus in parts):
                break
            found.append(dict(above))
        return found


def _replaced(concept: m.ClassExpression, parts: dict[m.Value, m.Value]) -> m.ClassExpression:
    return m.transform(concept, lambda part: parts.get(part, part))
