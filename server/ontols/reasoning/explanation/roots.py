"""Tells the unsatisfiable classes that have a clash of their own from those that inherit one.

Each *root* comes with a justification that holds no smaller one of another class. Any other class
is *derived*: it is unsatisfiable because some roots are, it has no clash that does without what is
said of other unsatisfiable classes, and it is mended once the clashes of the roots are taken away.
It may still reach a root's clash by a second path: to rule that out would take every justification.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

from ontols import model as m
from ontols.reasoning.descriptions.cycles import reachable
from ontols.reasoning.explanation.justifications import Justification, justify
from ontols.reasoning.explanation.oracle import Oracle, emptiness
from ontols.reasoning.explanation.ordering import names_in

Module = Callable[[Iterable[m.Entity]], list[m.Axiom]]


class Diagnosis:
    def __init__(self, oracle: Oracle, module: Module, unsatisfiable: Collection[m.Class]) -> None:
        self.roots: dict[m.Class, Justification] = {}
        self._oracle = oracle
        self._module = module
        self._classes = dict.fromkeys(sorted(unsatisfiable, key=lambda each: each.iri))
        self._needs: dict[m.Class, set[m.Class]] = defaultdict(set)
        """For each class, unsatisfiable ones that make it so."""
        self._dependants: dict[m.Class, set[m.Class]] = defaultdict(set)
        self._traced: set[m.Class] = set()

    def steps(self) -> Iterator[None]:
        """Do the work, a justification at a time. What is known between steps is true."""
        axioms = self._module(self._classes)
        for axiom in axioms:
            for concept, needed in _told_needs(axiom):
                if concept in self._classes and needed in self._classes and needed != concept:
                    self._link(concept, needed)
        for concept in sorted(self._classes, key=lambda each: bool(self._needs[each])):
            if concept not in self._traced:
                self._trace(self._deepest(concept))
                yield
        if len(self.roots) < len(self._classes):
            for concept in self._suspects(axioms):
                if concept not in self.roots:
                    self._examine(concept)
                    yield
            yield from self._uncover(axioms)

    def causes(self) -> dict[m.Class, list[m.Class]]:
        """The roots of each derived class."""
        causes: dict[m.Class, list[m.Class]] = defaultdict(list)
        for root in filter(self.roots.__contains__, self._classes):
            for concept in self._reached(root, set()) - self.roots.keys():
                causes[concept].append(root)
        return dict(causes)

    def _trace(self, concept: m.Class) -> None:
        """Explain a class, by way of those that are traced if that is near at hand."""
        claim = emptiness(concept)
        lemmas: dict[m.Axiom, m.Class] = {}
        candidates: list[m.Axiom] = []
        for axiom in self._module([concept]):
            candidates.append(axiom)
            for name in names_in(axiom):
                if isinstance(name, m.Class) and name in self._traced:
                    lemmas[emptiness(name)] = name
                    candidates.append(emptiness(name))
        found = justify(self._oracle, list(dict.fromkeys(candidates)), claim)
        if found is None:
            return
        causes = [lemmas[axiom] for axiom in found if axiom in lemmas]
        for other, inner in self._within(concept, found):
            if len(inner) < len(found) and lemmas.keys().isdisjoint(inner):
                causes.append(other if other in self._traced else self._add_root(other, inner)[0])
        for cause in causes or [self._add_root(concept, found)[0]]:
            self._link(concept, cause)
        self._traced |= self._reached(concept, self._traced)

    def _suspects(self, axioms: Sequence[m.Axiom]) -> list[m.Class]:
        """The derived classes that may have a clash of their own too, found in one pass.

        Each class keeps its own axioms, but sees the others as names of which nothing is said.
        """

        def blinded(axiom: m.Axiom, but: m.Class | None) -> m.Axiom:
            def stand_in(part: m.Value) -> m.Value:
                if isinstance(part, m.Class) and part in self._classes and part != but:
                    return m.Class(f"like {part.iri}")
                return part

            return m.transform(axiom, stand_in)

        isolated: list[m.Axiom] = []
        for axiom in axioms:
            self._oracle.check()
            if self._classes.keys().isdisjoint(names_in(axiom)):
                isolated.append(axiom)
            elif owners := self._owners(axiom):
                isolated += [blinded(axiom, owner) for owner in owners]
            else:
                isolated += [blinded(axiom, None), axiom]
        left = self._oracle.unsatisfiable(isolated)
        return [each for each in self._classes if each in left and each not in self.roots]

    def _examine(self, concept: m.Class) -> None:
        """Look for a clash that needs no axiom about another unsatisfiable class."""
        own = [a for a in self._module([concept]) if concept in (self._owners(a) or [concept])]
        if found := justify(self._oracle, own, emptiness(concept)):
            self._link(concept, self._add_root(concept, found)[0])

    def _uncover(self, axioms: Sequence[m.Axiom]) -> Iterator[None]:
        """Take away the clash of each root, which is its last axiom. What is left has another."""
        dropped = {axiom for each in self.roots.values() for axiom in each[-1:]}
        while left := self._oracle.unsatisfiable(a for a in axioms if a not in dropped):
            suspects = [each for each in self._classes if each in left]
            if not suspects:
                return
            concept = max(suspects, key=lambda each: self._centrality(each, left))
            module = [axiom for axiom in self._module([concept]) if axiom not in dropped]
            if not (found := justify(self._oracle, module, emptiness(concept))):
                return
            root, found = self._add_root(concept, found)
            self._link(concept, root)
            dropped.add(found[-1])
            yield

    def _centrality(self, concept: m.Class, left: frozenset[m.Class]) -> tuple[bool, int]:
        """A likely root needs none of the classes that are left, and many need it."""
        return left.isdisjoint(self._needs[concept]), len(self._dependants[concept] & left)

    def _owners(self, axiom: m.Axiom) -> list[m.Class]:
        """The unsatisfiable classes that an axiom describes or defines."""
        described: Sequence[m.ClassExpression] = ()
        match axiom:
            case m.SubClassOf(sub) | m.FixpointDefinition(_, sub) | m.DisjointUnion(sub):
                described = [sub]
            case m.EquivalentClasses(operands):
                described = operands
        return [each for each in described if isinstance(each, m.Class) and each in self._classes]

    def _add_root(self, concept: m.Class, found: Justification) -> tuple[m.Class, Justification]:
        """The root whose justification lies within that of `concept`, which may be it itself."""
        sharers = {concept: found}
        for other, inner in self._within(concept, found):
            if len(inner) < len(found):
                return self._add_root(other, inner)
            sharers[other] = inner
        for root, justification in sharers.items():
            self.roots.setdefault(root, justification)
            self._traced |= self._reached(root, self._traced)
        return concept, found

    def _within(
        self, concept: m.Class, found: Justification
    ) -> Iterator[tuple[m.Class, Justification]]:
        """The other classes that the justification of `concept` empties, with their own."""
        others = self._oracle.unsatisfiable(found) & self._classes.keys()
        for other in sorted(others - {concept}, key=lambda each: each.iri):
            if (inner := justify(self._oracle, found, emptiness(other))) is not None:
                yield other, inner

    def _deepest(self, concept: m.Class) -> m.Class:
        """Follow the needs of a class until they end, or come round."""
        path = {concept}
        while further := self._needs[concept] - path:
            path.add(concept := min(further, key=lambda each: each.iri))
        return concept

    def _link(self, concept: m.Class, cause: m.Class) -> None:
        if concept != cause:
            self._needs[concept].add(cause)
            self._dependants[cause].add(concept)

    def _reached(self, start: m.Class, known: set[m.Class]) -> set[m.Class]:
        """`start` and all that depends on it, but not by way of `known`."""
        return set(reachable([start], lambda each: self._dependants[each] - known))


def _told_needs(axiom: m.Axiom) -> Iterator[tuple[m.Class, m.Class]]:
    """Pairs such that, by the mere form of `axiom`, the first is empty if the second is."""
    sides: Sequence[tuple[m.ClassExpression, m.ClassExpression]] = ()
    match axiom:
        case m.SubClassOf(sub, sup) | m.FixpointDefinition(_, sub, sup):
            sides = [(sub, sup)]
        case m.EquivalentClasses((first, *others)):
            sides = [pair for other in others for pair in ((first, other), (other, first))]
    for sub, sup in sides:
        if isinstance(sub, m.Class):
            yield from ((sub, needed) for needed in _inhabited(sup))


def _inhabited(concept: m.ClassExpression) -> Iterator[m.Class]:
    """Classes that have a member if `concept` has one."""
    match concept:
        case m.Class():
            yield concept
        case m.ObjectIntersectionOf(operands):
            for operand in operands:
                yield from _inhabited(operand)
        case m.ObjectSomeValuesFrom(_, filler):
            yield from _inhabited(filler)
        case m.ObjectMinCardinality() | m.ObjectExactCardinality() if concept.cardinality:
            yield from _inhabited(concept.filler)
