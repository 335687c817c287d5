"""The classes that only name their parent, and so need no reasoning of their own.

If `A ⊑ B` is all that is said of A, then A may have the degrees of B, or none. So its subsumers are
those of B, and it can reach what B can. Once A is set aside, B may be such a class too.
"""

from collections import Counter
from itertools import chain

from ontols import model as m
from ontols.reasoning.fuzzy.cuts import BUILT_IN
from ontols.reasoning.fuzzy.ontology import FuzzyOntology


def find_links(ontology: FuzzyOntology) -> dict[m.Class, m.Class]:
    """Each such A with its B. Parents come first."""
    axioms = [axiom for axiom, _ in ontology.statements]
    parts = chain.from_iterable(map(m.walk, chain(axioms, ontology.abbreviations.concepts)))
    uses = Counter(part for part in parts if isinstance(part, m.Class))
    parents = {
        axiom.sub: axiom.sup
        for axiom in axioms
        if isinstance(axiom, m.SubClassOf)
        if isinstance(axiom.sub, m.Class) and isinstance(axiom.sup, m.Class)
        if axiom.sub not in BUILT_IN and axiom.sup not in BUILT_IN
    }
    links = [each for each in parents if uses[each] == 1]
    for link in links:
        parent = parents[link]
        uses[parent] -= 1
        if uses[parent] == 1 and parent in parents:
            links.append(parent)
    return {link: parents[link] for link in reversed(links)}
