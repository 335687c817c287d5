"""The canonical model of an ontology, read off saturation as far as someone looks.

Each element is a saturated context, and has just the names and successors that follow from its
core. In EL that is all that follows. Beyond EL it is still sound, and a context also takes in what
the tableau has proved of its names.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import final

from ontols import model as m
from ontols.reasoning.classification import Classifier
from ontols.reasoning.contexts import Context
from ontols.reasoning.descriptions.cycles import reachable
from ontols.reasoning.descriptions.fragment import is_plain
from ontols.reasoning.descriptions.graph import Node
from ontols.reasoning.links import find_links
from ontols.reasoning.normalisation.terms import CONJUNCTION, NOMINAL, SELF, Concept, Role
from ontols.reasoning.normalisation.translation import Translator
from ontols.reasoning.prover import Test
from ontols.reasoning.realisation import Realiser
from ontols.reasoning.saturation import Saturation

Example = m.ClassExpression | m.Individual


@final
class Element:
    def __init__(self, context: Context) -> None:
        self.context = context
        names = [concept.name for concept in context.label if concept.name is not None]
        self.names = frozenset([m.NOTHING] if context.unsatisfiable else names)
        self.nominals = [concept for concept in context.specials if concept.kind == NOMINAL]
        self.successors: dict[m.ObjectProperty, dict[Element, None]] = {}


@final
class CanonicalModel:
    def __init__(self, translator: Translator, classifier: Classifier, realiser: Realiser) -> None:
        self._translator = translator
        self._table = translator.table
        self._classifier = classifier
        self._realiser = realiser
        self._prover = prover = classifier.prover
        self.budget = prover.budget
        self._saturation = prover.saturation or Saturation(self._table, self.budget)
        self._elements: dict[Context, Element] = {}
        self._terms: dict[Node, Concept] = {}
        self._proved: dict[Concept, list[Concept]] = {}
        self._roles: dict[Role, list[m.ObjectProperty]] = {}
        self.is_settled = True
        """Whether saturation left nothing open in the elements that were looked at."""

    def element(self, example: Example) -> Element:
        """What is known of an individual, or of any instance of a concept."""
        if not isinstance(example, m.ClassExpression):
            nominal = self._translator.nominal(example)
            if nominal in self._assertions:
                return self._element_of(nominal)
            example = m.ObjectOneOf((example,))
        concept = self._translator.concept(example)
        subsumers = self._classifier.classify(concept)
        if not subsumers.is_satisfiable:
            return self._element_of(self._table.bottom)
        context = self._saturation.context(concept)
        return self._element(context, [*subsumers.known])

    def instance(self, node: Node) -> Element:
        """What is known of any instance of a node. A fresh name stands for each node below it."""
        table, terms = self._table, self._terms

        def unnamed(source: Node) -> list[Node]:
            return [target for target in source.targets() if target not in terms]

        fresh = list(reachable(unnamed(node), unnamed))
        for each in fresh:
            terms[each] = table.atom() if each.edges else self._body(each)
        for each in fresh:
            if each.edges:
                terms[each].unfolding.append(self._body(each))
        return self._element_of(self._body(node))

    def roles(self, element: Element) -> list[m.ObjectProperty]:
        """The named roles along which `element` may have successors."""
        first = dict.fromkeys(role for role, _ in self._links(element))
        return sorted({name for role in first for name in self._begun_by(role)}, key=m.sort_key)

    def successors(self, element: Element, role: m.ObjectProperty) -> Collection[Element]:
        """Those by subroles and chains too: `∀role.mark` is sent along the edges."""
        if role not in element.successors:
            table = self._table
            found: dict[Element, None] = {}

            def onward(state: tuple[Element, Concept]) -> Iterator[tuple[Element, Concept]]:
                self.budget.check()
                source, universal = state
                for edge, end in self._links(source):
                    for demand in table.step(universal, edge):
                        target = self._element(end, [])
                        if demand is table.mark:
                            found[target] = None
                        else:
                            yield target, demand

            start = element, table.only(self._translator.role(role), table.mark)
            for _ in reachable([start], onward):
                pass
            element.successors[role] = found
        return element.successors[role]

    def includes(self, upper: m.ObjectProperty, lower: m.ObjectPropertyExpression) -> bool:
        return self._translator.role(upper) in self._translator.role(lower).supers

    def _body(self, node: Node) -> Concept:
        table, translator = self._table, self._translator
        edges = [table.some(translator.role(role), self._terms[end]) for role, end in node.edges]
        return table.conjunction([*map(translator.concept, node.names), *edges])

    def _element_of(self, concept: Concept) -> Element:
        return self._element(self._saturation.context(concept), [])

    def _element(self, start: Context, known: list[Concept]) -> Element:
        if not known and start in self._elements:
            return self._elements[start]
        self.budget.check()
        context = start
        while missing := self._missing(context, known):
            self.budget.check()
            context = self._saturation.context(self._table.conjunction(context.core + missing))
        if context not in self._elements:
            self._elements[context] = Element(context)
            self.is_settled &= _is_settled(context)
        if not known:
            self._elements[start] = self._elements[context]
        return self._elements[context]

    def _missing(self, context: Context, known: list[Concept]) -> list[Concept]:
        if context.unsatisfiable or context.closed:
            return []
        label, proved = context.label, list(known)
        links = find_links([concept for concept in label if concept.name is not None])
        for concept in label:
            if concept.kind == NOMINAL or (concept.name is not None and concept not in links):
                proved += self._proved_of(concept)
        return [concept for concept in proved if concept not in label]

    def _proved_of(self, concept: Concept) -> list[Concept]:
        """What holds of a name or an individual, beyond what saturation finds from it alone."""
        if concept not in self._proved:
            if concept.name is not None:
                found = list(self._classifier.classify(concept).known)
            else:
                found = self._facts(concept) if concept in self._assertions else []
            label = self._saturation.context(concept).label
            self._proved[concept] = [each for each in found if each not in label]
        return self._proved[concept]

    def _facts(self, nominal: Concept) -> list[Concept]:
        self._realiser.realise([nominal])
        tableau = self._prover.model(Test())
        assert tableau is not None, "the ontology is consistent"
        individual = tableau.individual(nominal)
        facts = list(self._realiser.types[nominal].known)
        for fact in filter(individual.must_be, individual.label):
            # Within a larger conjunction it would be flattened, and so never reach a label.
            facts += fact.operands if fact.kind == CONJUNCTION else [fact]
        return facts

    def _links(self, element: Element) -> Iterator[tuple[Role, Context]]:
        """The edges that saturation and the assertions state, with no role axiom applied."""
        context = element.context
        for existential, successor in zip(context.existentials, context.successors, strict=True):
            if not existential.role.is_data:
                yield existential.role, successor
        for special in context.specials:
            if special.kind == SELF:
                yield special.role, context
                yield special.role.inverse, context
        for nominal in element.nominals:
            for role, other in self._assertions.get(nominal, ()):
                yield role, self._saturation.context(other)

    @cached_property
    def _assertions(self) -> dict[Concept, list[tuple[Role, Concept]]]:
        knowledge = self._prover.knowledge
        edges: dict[Concept, list[tuple[Role, Concept]]] = {each: [] for each in knowledge.nominals}
        for source, role, target in knowledge.edges:
            edges[source].append((role, target))
            edges[target].append((role.inverse, source))
        return edges

    def _begun_by(self, edge: Role) -> list[m.ObjectProperty]:
        """The named roles that a path can imply if it begins with `edge`."""
        if edge not in self._roles:
            begun = set(reachable([edge], lambda role: [*role.supers, *self._chains[role]]))
            self._roles[edge] = [
                name
                for name, role in self._translator.roles.items()
                if role in begun and isinstance(name, m.ObjectProperty) and is_plain(name)
            ]
        return self._roles[edge]

    @cached_property
    def _chains(self) -> dict[Role, list[Role]]:
        """The roles implied by the chains that each role begins."""
        implied = defaultdict(list)
        for role in self._table.roles:
            for chain in role.chains:
                implied[chain[0]].append(role)
        return implied


def _is_settled(context: Context) -> bool:
    """As `closed`, which no context of an individual is."""
    if context.closed or context.unsatisfiable:
        return True
    is_open = context.truncated or context.disjunctions
    return not is_open and all(successor.closed for successor in context.successors)
