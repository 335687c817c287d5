"""Entailment of a key: can two different named individuals agree on all of its properties?

No class expression says that two individuals share some data value, so values are tried in turn,
a few from each cell of those that the axioms cannot tell apart.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice
from math import floor

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF, RDF_LANG_STRING, XSD
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Stopped
from ontols.reasoning.datatypes import literal_of, literal_value
from ontols.reasoning.services.cells import DataPartition, computes_values
from ontols.reasoning.services.knowledge import KnowledgeBase
from ontols.reasoning.services.probes import both, but_not, fresh_individual, nominal, somewhere

_FEW = 10_000


def entails_key(knowledge: KnowledgeBase, key: m.HasKey) -> bool:
    is_satisfiable = knowledge.engine.is_satisfiable
    if not key.data_properties:
        return not is_satisfiable(_twins(key, ()))
    partition = DataPartition([*knowledge.axioms, key], knowledge.budget)
    wanted = len(key.data_properties)
    literals = list(partition.literals.values())
    examples = {literal_value(literal): literal for literal in _examples(literals, wanted)}
    unsampled: list[m.DataRange] = []
    for cell in partition.cells:
        if cell.values.count(_FEW) < _FEW:
            literals += map(literal_of, islice(cell.values.values(), wanted))
            continue
        found = [literal for value, literal in examples.items() if value in cell.values][:wanted]
        literals += found
        if len(found) < wanted:
            unsampled.append(m.DataIntersectionOf(cell.ranges))
    if computes_values(knowledge, [key]):
        unsampled = [m.TOP_DATATYPE]
    singletons: list[m.DataRange] = [m.DataOneOf((literal,)) for literal in literals]
    if is_satisfiable(_twins(key, singletons)):
        return False
    if unsampled and is_satisfiable(_twins(key, singletons + unsampled)):
        raise Stopped(Caveat("unsupported", "found no values on which to test the key", key))
    return True


def _twins(key: m.HasKey, ranges: Sequence[m.DataRange]) -> m.ClassExpression:
    """One of two that share the key's objects, and for each data property one of `ranges`."""
    first, second = nominal(fresh_individual(0)), nominal(fresh_individual(1))

    def of_both(concept: m.ClassExpression) -> m.ClassExpression:
        return both(concept, somewhere(both(second, concept)))

    shared = [
        m.ObjectHasValue(role, fresh_individual(number))
        for number, role in enumerate(key.object_properties, 2)
    ]
    choices = [
        m.ObjectUnionOf(tuple(of_both(m.DataSomeValuesFrom(attribute, each)) for each in ranges))
        for attribute in key.data_properties
    ]
    return both(but_not(first, second), of_both(both(key.concept, *shared)), *choices)


def _examples(literals: Sequence[m.Literal], wanted: int) -> Iterator[m.Literal]:
    """Values of every datatype, and the neighbours of the numbers among `literals`."""
    numbers = {Fraction(0)}
    for literal in literals:
        plain = literal_of(literal_value(literal))
        if plain.datatype in (XSD + "integer", XSD + "decimal", OWL + "rational"):
            numbers.add(Fraction(plain.lexical))
    for n in range(1, len(literals) + wanted + 1):
        for name in ("string", "anyURI", "integer", "float", "double"):
            yield m.Literal(str(n), XSD + name)
        yield m.Literal(f"a{n}")
        yield m.Literal(str(n), RDF_LANG_STRING, "en")
        yield m.Literal(str(n), RDF + "XMLLiteral")
        yield m.Literal(f"{n:016x}", XSD + "hexBinary")
        yield m.Literal(f"{n:016x}", XSD + "base64Binary")
        for zone in ("", "Z"):
            yield m.Literal(f"2000-01-01T00:00:00.{n}1{zone}", XSD + "dateTime")
    for number in sorted(numbers):
        for step in range(-wanted, wanted + 1):
            for near in (
                floor(number) + step,
                number + Fraction(step, 10**9),
                number + Fraction(step, 3**20),
            ):
                yield m.Literal(f"{near.numerator}/{near.denominator}", OWL + "rational")
