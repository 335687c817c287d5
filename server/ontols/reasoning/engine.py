"""Classical reasoning over a set of axioms: values of the model in, values of the model out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ontols import model as m
from ontols.collector import abandoned, collector_paused
from ontols.reasoning import reserve
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.classification import Classifier
from ontols.reasoning.hierarchy import Hierarchy
from ontols.reasoning.modules import Check, Modules
from ontols.reasoning.normalisation.amendment import Amender
from ontols.reasoning.normalisation.normaliser import Normaliser
from ontols.reasoning.normalisation.terms import Concept
from ontols.reasoning.normalisation.translation import Untranslatable
from ontols.reasoning.optimisations import Optimisations
from ontols.reasoning.prover import Prover
from ontols.reasoning.realisation import Realiser
from ontols.reasoning.taxonomy import build_hierarchy

if TYPE_CHECKING:
    from ontols.reasoning.descriptions.canonical_model import CanonicalModel

_OBJECTS_PER_TERM = 8
_ALL_OPTIMISATIONS = Optimisations()
_BUILT_IN = m.TOP_OBJECT_PROPERTY, m.BOTTOM_OBJECT_PROPERTY, m.BOTTOM_DATA_PROPERTY


class Engine:
    """Does its work on demand, and keeps it until the axioms change.

    Any method may raise `Stopped`, after which the `proved_…` ones tell what is known. All but
    `is_consistent` and `is_satisfiable` presume that the axioms are consistent.
    """

    def __init__(
        self,
        axioms: Iterable[m.Axiom],
        budget: Budget,
        optimisations: Optimisations = _ALL_OPTIMISATIONS,
    ) -> None:
        self._axioms = dict.fromkeys(axioms)
        self._budget = budget
        self._optimisations = optimisations
        self._theories: dict[bool, _Theory] = {}
        self._hierarchy: Hierarchy[m.Class] | None = None
        self._modules: Modules | None = None

    def update(self, added: Iterable[m.Axiom], removed: Iterable[m.Axiom]) -> None:
        """Keeps what the change cannot have affected."""
        removed = [axiom for axiom in dict.fromkeys(removed) if axiom in self._axioms]
        for axiom in removed:
            del self._axioms[axiom]
            if self._modules is not None:
                self._modules.remove(axiom)
        added = [axiom for axiom in dict.fromkeys(added) if axiom not in self._axioms]
        for axiom in added:
            self._axioms[axiom] = None
            if self._modules is not None:
                self._modules.add(axiom)
        if self._says_the_same(added, removed):
            return
        self._hierarchy = None
        abandoned(_OBJECTS_PER_TERM * self._amend(added, removed))

    def _says_the_same(self, added: list[m.Axiom], removed: list[m.Axiom]) -> bool:
        """Whether only annotations have changed, and none of an axiom that a caveat names."""
        theories = self._theories.values()
        if len(added) != len(removed) or any(each.refusal for each in theories):
            return False
        named = {caveat.axiom for each in theories for caveat in each.caveats}
        new, old = (Counter(map(m.without_annotations, each)) for each in (added, removed))
        return new == old and named.isdisjoint(removed)

    def _amend(self, added: list[m.Axiom], removed: list[m.Axiom]) -> int:
        """Keep the theory that can follow the edit, if any. Returns how many terms are dropped."""
        theories, self._theories = self._theories, {}
        theory = theories.get(False)
        can_follow = self._optimisations.incremental and self._optimisations.lasting_contexts
        if theory is not None and can_follow:
            with collector_paused():
                if theory.amend(added, removed, self._axioms):
                    self._theories = {key: each for key, each in theories.items() if each is theory}
        dropped = {*theories.values()}.difference(self._theories.values())
        return sum(each.knowledge.table.size for each in dropped)

    def module(self, signature: Iterable[m.Entity], check: Check = lambda: None) -> list[m.Axiom]:
        """The axioms that can bear on what is said in `signature`, or on its subsumers."""
        return self._index().bottom(signature, check)

    def index_modules(self) -> Iterator[None]:
        """Do in short steps what the first call of `module` would do at once."""
        return self._index().index()

    def _index(self) -> Modules:
        if self._modules is None:
            self._modules = Modules(self._axioms)
        return self._modules

    def is_fuzzy(self) -> bool:
        """If so, it refuses every question."""
        return self._theory().refusal is not None

    def unsupported(self) -> list[Caveat]:
        """The axioms that are left out or weakened."""
        return self._theory().caveats

    def classes(self) -> list[m.Class]:
        return _names(self._theory().knowledge.classes)

    def individuals(self) -> list[m.NamedIndividual]:
        return list(self._theory().individuals.values())

    def object_properties(self) -> list[m.ObjectProperty]:
        return [each for each in self._theory().properties if isinstance(each, m.ObjectProperty)]

    def data_properties(self) -> list[m.DataProperty]:
        return [each for each in self._theory().properties if isinstance(each, m.DataProperty)]

    def is_consistent(self) -> bool:
        with self._working() as theory:
            return theory.prover.is_consistent()

    def is_satisfiable(self, concept: m.ClassExpression) -> bool:
        """`concept` may use names that the axioms do not."""
        with self._working(concept) as theory:
            return theory.prover.element_of([theory.concept(concept)], []) is not None

    def includes(self, sub: m.ClassExpression, sup: m.ClassExpression) -> bool:
        """Whether `sub ⊑ sup`."""
        return not self.is_satisfiable(m.ObjectIntersectionOf((sub, m.ObjectComplementOf(sup))))

    def unsatisfiable_classes(self) -> frozenset[m.Class]:
        with self._working() as theory:
            theory.classifier.survey_all()
            return self.proved_unsatisfiable()

    def class_hierarchy(self) -> Hierarchy[m.Class]:
        if self._hierarchy is None:
            with self._working() as theory:
                self._hierarchy = theory.classifier.hierarchy()
        return self._hierarchy

    def subsumers(self, concept: m.ClassExpression) -> set[m.Class]:
        """The named classes that include a satisfiable `concept`."""
        with self._working(concept) as theory:
            return {m.THING, *_names(theory.classifier.classify(theory.concept(concept)).known)}

    def types(self, individual: m.Individual) -> set[m.Class]:
        with self._working() as theory:
            nominal = theory.translator.nominal(individual)
            if nominal not in theory.individuals:
                return self.subsumers(m.ObjectOneOf((individual,)))
            if not theory.is_realised:
                theory.realiser.realise(list(theory.individuals))
                theory.is_realised = True
            return self.proved_types(individual)

    def instances(self, concept: m.ClassExpression) -> set[m.NamedIndividual]:
        with self._working(concept) as theory:
            found = theory.realiser.instances(theory.concept(concept), list(theory.individuals))
            return {theory.individuals[nominal] for nominal in found}

    def related(
        self, individual: m.Individual, role: m.ObjectPropertyExpression
    ) -> set[m.NamedIndividual]:
        reached = m.ObjectSomeValuesFrom(role, m.ObjectOneOf((individual,)))
        with self._working(reached) as theory:
            existential = theory.concept(reached)
            source, along = existential.filler, existential.role
            found = theory.realiser.related(source, along, list(theory.individuals))
            return {theory.individuals[nominal] for nominal in found}

    def same_individuals(self, individual: m.Individual) -> set[m.NamedIndividual]:
        return self.instances(m.ObjectOneOf((individual,)))

    def members(self, claims: Mapping[m.Individual, m.ClassExpression]) -> set[m.Individual]:
        """Those of the axioms' named individuals that are instances of their own concept."""
        concepts = tuple(dict.fromkeys(claims.values()))
        with self._working(m.ObjectUnionOf(concepts)) as theory:
            terms = {concept: theory.concept(concept) for concept in concepts}
            posed = {theory.translator.nominal(each): terms[claims[each]] for each in claims}
            return {theory.individuals[nominal] for nominal in theory.realiser.members(posed)}

    def pairs(
        self, role: m.ObjectPropertyExpression, among: Iterable[m.Individual]
    ) -> list[tuple[m.Individual, m.Individual]]:
        """The pairs that `role` relates, among some of the axioms' named individuals."""
        with self._working(m.ObjectSomeValuesFrom(role, m.THING)) as theory:
            translator, names = theory.translator, theory.individuals
            sources = {
                translator.concept(m.Class(f"fresh class {number}")): translator.nominal(each)
                for number, each in enumerate(among)
            }
            found = theory.realiser.pairs(translator.role(role), sources)
            return [(names[source], names[target]) for source, target in found]

    def coinciding(self) -> list[list[m.Individual]]:
        """Groups of named individuals. Only members of the same group can be entailed equal."""
        with self._working() as theory:
            groups = theory.realiser.coinciding(list(theory.individuals))
            return [[theory.individuals[nominal] for nominal in group] for group in groups]

    @contextmanager
    def canonical_model(self) -> Iterator[CanonicalModel]:
        """Valid only inside the `with`."""
        from ontols.reasoning.descriptions.canonical_model import CanonicalModel

        with self._working() as theory:
            yield CanonicalModel(theory.translator, theory.classifier, theory.realiser)

    def proved_unsatisfiable(self) -> frozenset[m.Class]:
        theory = self._theories.get(False)
        return frozenset(_names(theory.classifier.empty) if theory else ())

    def proved_hierarchy(self) -> Hierarchy[m.Class]:
        theory = self._theories.get(False)
        if theory is None:
            return build_hierarchy({}, m.THING, m.NOTHING)
        return theory.classifier.proved_hierarchy()

    def proved_types(self, individual: m.Individual) -> set[m.Class]:
        theory = self._theories.get(False)
        if theory is not None and individual in theory.translator.nominals:
            types = theory.realiser.types.get(theory.translator.nominals[individual])
            if types is not None:
                return {m.THING, *_names(types.known)}
        return {m.THING}

    def _theory(self, universal_role: bool = False) -> _Theory:
        if universal_role not in self._theories:
            arguments = self._axioms, self._budget, self._optimisations
            with collector_paused(), _within_limits():
                normaliser = Normaliser(*arguments, universal_role)
                uses_it = m.TOP_OBJECT_PROPERTY in normaliser.translator.roles
                if uses_it and not universal_role:
                    normaliser = Normaliser(*arguments, True)
            theory = _Theory(normaliser, self._budget, self._optimisations)
            self._theories[universal_role] = self._theories[uses_it] = theory
        return self._theories[universal_role]

    @contextmanager
    def _working(self, question: m.ClassExpression = m.THING) -> Iterator[_Theory]:
        parts = [] if isinstance(question, m.Class) else list(m.walk(question))
        theory = self._theory()
        if m.TOP_OBJECT_PROPERTY in parts:
            theory = self._theory(universal_role=True)
        if theory.refusal is not None:
            raise Stopped(theory.refusal)
        individuals = [part for part in parts if isinstance(part, m.Individual)]
        theory.prover.mentioned = [theory.translator.nominal(each) for each in individuals]
        try:
            with collector_paused(), _within_limits():
                yield theory
        except Untranslatable as error:
            raise Stopped(Caveat("unsupported", str(error))) from None
        except BaseException:
            theory.prover.reset()
            raise


class _Theory:
    """The axioms in normal form, and what has been derived from them."""

    def __init__(
        self, normaliser: Normaliser, budget: Budget, optimisations: Optimisations
    ) -> None:
        self.knowledge = normaliser.knowledge
        self.caveats = normaliser.caveats
        self.refusal = normaliser.refusal
        self.translator = normaliser.translator
        self.properties = [each for each in normaliser.properties if each not in _BUILT_IN]
        self.individuals = normaliser.individuals
        self.prover = Prover(self.knowledge, budget, optimisations)
        self.classifier = Classifier(self.prover)
        self.realiser = Realiser(self.prover)
        self.is_realised = False
        self._normaliser = normaliser
        self._amender: Amender | None = None

    def amend(
        self, added: list[m.Axiom], removed: list[m.Axiom], axioms: Collection[m.Axiom]
    ) -> bool:
        """Follow an edit. If that fails, this theory is spoilt."""
        self._amender = self._amender or Amender(self._normaliser)
        change = self._amender.amend(added, removed, axioms)
        if change is None:
            return False
        self.classifier.revise(change)
        self.realiser = Realiser(self.prover)
        self.is_realised = False
        return True

    def concept(self, question: m.ClassExpression) -> Concept:
        self.translator.remarks.clear()
        concept = self.translator.concept(question)
        if self.translator.remarks:
            raise Untranslatable(self.translator.remarks[0])
        return concept


@contextmanager
def _within_limits() -> Iterator[None]:
    try:
        reserve.keep()
        yield
    except MemoryError:
        reserve.release()
        raise Stopped(Caveat("limit", "reasoning ran out of memory")) from None
    except RecursionError:
        message = "expressions, datatype definitions or property chains are nested too deeply"
        raise Stopped(Caveat("limit", message)) from None


def _names(concepts: Iterable[Concept]) -> list[m.Class]:
    return [name for concept in concepts if (name := concept.name) is not None]
