"""What both writers of f-OWL do to an ontology first."""

from collections.abc import Iterable

from msgspec.structs import replace

from ontols import model as m
from ontols.syntax.fuzzy_owl2 import with_logic_in_header
from ontols.syntax.lowering import axiom_to_owl
from ontols.syntax.reading import Inexpressible


def without_semantics(ontology: m.Ontology) -> m.Ontology:
    """Zadeh's goes without saying. Any other logic is named in the header."""
    axioms = (
        each
        for each in ontology.axioms
        if not (isinstance(each, m.FuzzySemantics) and each.logic == "zadeh")
    )
    return with_logic_in_header(replace(ontology, axioms=tuple(axioms)))


def annotated_if_possible(
    axioms: Iterable[m.Axiom],
) -> tuple[list[m.Axiom], list[tuple[m.Value, str]]]:
    """The axioms, and what is lost of them. Only one that OWL 2 can say can have annotations."""
    kept: list[m.Axiom] = []
    lost: list[tuple[m.Value, str]] = []
    for axiom in axioms:
        try:
            if axiom.annotations:
                axiom_to_owl(axiom)
            kept.append(axiom)
        except Inexpressible:
            kept.append(m.without_annotations(axiom))
            lost.append((axiom, "it is written without its annotations"))
    return kept, lost
