"""Whether axioms of any kind follow from a consistent knowledge base."""

from collections.abc import Iterable

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.epistemic.occurrences import uses_k
from ontols.reasoning.services.counterexamples import counterexamples
from ontols.reasoning.services.keys import entails_key
from ontols.reasoning.services.knowledge import KnowledgeBase
from ontols.reasoning.services.properties import disjoint_data_properties
from ontols.reasoning.services.rolling import has_anonymous, rolled_up
from ontols.reasoning.services.separation import are_told_apart


def entails(knowledge: KnowledgeBase, conclusions: Iterable[m.Axiom]) -> bool:
    """Anonymous individuals in `conclusions` are existential variables, shared among them."""
    ground: list[m.Axiom] = []
    open_: list[m.Axiom] = []
    for axiom in conclusions:
        if isinstance(axiom, m.LogicalAxiom):
            (open_ if has_anonymous(m.without_annotations(axiom)) else ground).append(axiom)
    rolled = rolled_up(open_)
    undecided = None
    for axiom in ground + (rolled or []):
        try:
            if not _entails_one(knowledge, axiom):
                return False
        except Stopped as stopped:
            if stopped.caveat.kind != "unsupported":
                raise
            undecided = stopped  # another conclusion may yet be refuted
    if undecided is not None:
        raise undecided
    # Read as constants they claim more than as variables, so a proof still counts.
    for axiom in open_ if rolled is None else ():
        if not _entails_one(knowledge, axiom):
            message = "the anonymous individuals of the conclusions form no trees of assertions"
            raise Stopped(Caveat("unsupported", message, axiom))
    return True


def _entails_one(knowledge: KnowledgeBase, axiom: m.Axiom) -> bool:
    knowledge.budget.check()
    if axiom in knowledge.axioms or isinstance(axiom, m.FuzzySemantics):
        return True
    if uses_k(axiom):
        from ontols.reasoning.epistemic.engine import EpistemicEngine

        return EpistemicEngine.for_question(knowledge, axiom).entails(axiom)
    if isinstance(axiom, m.GradedAssertion | m.GradedUniversal) or knowledge.engine.is_fuzzy():
        from ontols.reasoning.fuzzy.entailment import entails_one

        return entails_one(knowledge.graded, axiom)
    match axiom:
        case m.DisjointClasses(members) | m.DifferentIndividuals(members) if are_told_apart(
            knowledge, members
        ):
            return True
        case m.HasKey():
            return entails_key(knowledge, axiom)
        case m.DisjointDataProperties(attributes):
            return all(
                set(later) <= set(disjoint_data_properties(knowledge, attribute, later))
                for index, attribute in enumerate(attributes)
                if (later := attributes[index + 1 :])
            )
    return not any(map(knowledge.engine.is_satisfiable, counterexamples(axiom)))
