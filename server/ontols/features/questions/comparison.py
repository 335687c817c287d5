"""When a reply counts as the expected one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ontols import model as m
from ontols.features.findings import Asking
from ontols.features.questions.explanation import is_justification
from ontols.model import questions as q

if TYPE_CHECKING:
    from ontols.reasoning.reasoner import Reasoner


def is_expected(reasoner: Reasoner, asking: Asking, reply: q.Reply) -> bool:
    match asking.expected, reply:
        case (None, _) | (q.Unknown(), q.Unknown()):
            return True
        case q.Description() as expected, q.Description() if isinstance(asking.question, q.Rewrite):
            return m.canonical(expected) == m.canonical(reply)
        case q.Concepts(concepts), q.Concepts(others):
            return _pair_off(reasoner, [{"": c} for c in concepts], [{"": c} for c in others])
        case q.Matchers(matchers), q.Matchers(found_matchers):
            return _pair_off(reasoner, [*map(dict, matchers)], [*map(dict, found_matchers)])
        case q.Description() as expected, q.Description() as found:
            return are_equivalent(reasoner, expected, found)
        case q.Justification() as expected, q.Justification() if isinstance(asking.question, q.Why):
            return is_justification(reasoner, asking.question, expected)
        case _:
            return asking.expected == reply


def _pair_off(
    reasoner: Reasoner,
    first: list[dict[str, m.ClassExpression]],
    second: list[dict[str, m.ClassExpression]],
) -> bool:
    """Whether each member of either list has one in the other with equivalent values."""

    def agree(one: dict[str, m.ClassExpression], other: dict[str, m.ClassExpression]) -> bool:
        claims = (m.EquivalentClasses((one[key], other[key])) for key in one)
        return one.keys() == other.keys() and reasoner.is_entailed(claims).value is True

    sides = (first, second), (second, first)
    return all(any(agree(one, other) for other in them) for us, them in sides for one in us)


def are_equivalent(reasoner: Reasoner, first: q.Description, second: q.Description) -> bool:
    # Adding definitions starts the reasoner anew, and most often the words are the same.
    if len({m.canonical(with_names(each, "")) for each in (first, second)}) == 1:
        return True
    first, second = with_names(first, "urn:ontols:first"), with_names(second, "urn:ontols:second")
    definitions = first.definitions + second.definitions
    reasoner.add_axioms(definitions)
    try:
        equivalence = m.EquivalentClasses((first.concept, second.concept))
        return reasoner.is_entailed(equivalence).value is True
    finally:
        reasoner.remove_axioms(definitions)


def with_names(description: q.Description, stem: str) -> q.Description:
    """A description whose own definitions are of `stem-1`, `stem-2` and so on."""
    fresh: dict[m.Value, m.Value] = {
        definition.defined: m.Class(f"{stem}-{number}")
        for number, definition in enumerate(description.definitions, 1)
    }
    return m.transform(description, lambda part: fresh.get(part, part))
