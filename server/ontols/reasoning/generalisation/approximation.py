"""Concepts without unions, just above or just below a given one.

Above, after Brandt, Küsters and Turhan: bring the top level into disjunctive normal form, push each
universal into the existentials of its role, approximate the fillers, and join the disjuncts.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import product
from typing import Final

from msgspec.structs import replace

from ontols import model as m
from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.descriptions.concepts import (
    conjunction,
    conjuncts,
    junction,
    negation,
    normal_form,
    operands,
    size,
)
from ontols.reasoning.generalisation import rewriting
from ontols.reasoning.generalisation.ale import BOTTOM, Role, Tree, Trees
from ontols.reasoning.generalisation.expression import MAX_DEPTH
from ontols.reasoning.generalisation.inclusion import is_below
from ontols.reasoning.generalisation.pruning import pruned
from ontols.reasoning.generalisation.results import Generalisation, TooLarge
from ontols.reasoning.generalisation.subsumers import DEFAULT_DEPTH, least_common_subsumer
from ontols.reasoning.generalisation.unfolding import Unfolding, is_alc
from ontols.reasoning.services.knowledge import KnowledgeBase

MAX_STEPS: Final = 200_000
MAX_BELOW: Final = 256
_TOLD_STEPS: Final = 5_000
_TOLD_SIZE: Final = 300
"""Unfolding inclusions is an extra, and is given up early."""

Concepts = frozenset[m.ClassExpression]


def approximation(knowledge: KnowledgeBase, concept: m.ClassExpression) -> Generalisation:
    engine, unfolding = knowledge.engine, knowledge.kept(Unfolding)
    if not engine.is_satisfiable(concept):
        return Generalisation(m.NOTHING)
    least = is_alc(normal_form(concept)) and unfolding.says_all_about(concept)
    cases = operands(m.ObjectUnionOf, normal_form(concept))
    if not least:
        cases = [each for each in cases if not is_below(knowledge, each, m.NOTHING)]
    found = _above(knowledge, junction(m.ObjectUnionOf, cases), least)
    if not least:
        # Unfolding misses what takes reasoning, of which the canonical model has the EL part.
        hidden = frozenset(unfolding.definitions)
        shared = least_common_subsumer(knowledge, cases, DEFAULT_DEPTH, hidden)
        found = conjunction([shared.concept, found])
    if size(found) <= rewriting.MAX_SIZE:
        found = rewriting.rewrite(knowledge, found)
    return Generalisation(found, least=least)


def _above(knowledge: KnowledgeBase, concept: m.ClassExpression, least: bool) -> m.ClassExpression:
    unfolding, budget = knowledge.kept(Unfolding), knowledge.budget
    for told_depth in () if least else (3, 1):
        with suppress(TooLarge):
            found = _Above(unfolding, budget, _TOLD_STEPS, told_depth).concept(concept)
            if size(found) <= _TOLD_SIZE:
                return found
    try:
        return _Above(unfolding, budget, MAX_STEPS, 0).concept(concept)
    except TooLarge:
        message = f"the approximation takes over {MAX_STEPS:,} steps, or nests too deeply"
        raise Stopped(Caveat("limit", message)) from None


class _Above:
    def __init__(self, unfolding: Unfolding, budget: Budget, steps: int, told_depth: int) -> None:
        """Inclusions may be cyclic, so they are unfolded only on the first `told_depth` levels."""
        self._unfolding = unfolding
        self._trees = Trees(budget, steps)
        self._told_depth = told_depth
        self._known: dict[tuple[Concepts, int], Tree] = {}

    def concept(self, concept: m.ClassExpression) -> m.ClassExpression:
        return self._trees.concept(self._tree(frozenset([concept]), 0))

    def _tree(self, concepts: Concepts, depth: int) -> Tree:
        if depth > MAX_DEPTH:
            raise TooLarge
        if (concepts, depth) not in self._known:
            tree = BOTTOM
            for case in self._cases(concepts, depth < self._told_depth):
                tree = self._trees.join(tree, self._tree_of_case(case, depth))
            self._known[concepts, depth] = tree
        return self._known[concepts, depth]

    def _cases(self, concepts: Concepts, told: bool) -> Iterator[set[m.ClassExpression]]:
        """The disjuncts without a clash, each as all that it asserts."""
        branches: list[tuple[set[m.ClassExpression], list[m.ClassExpression], list[Concepts]]]
        branches = [(set(), list(concepts), [])]
        while branches:
            self._trees.step()
            case, pending, unions = branches.pop()
            for part in pending:
                if part not in case:
                    case.add(part)
                    if isinstance(part, m.ObjectUnionOf):
                        unions.append(frozenset(part.operands))
                    else:
                        pending += self._consequences(part, told)
            denied = (part.operand for part in case if isinstance(part, m.ObjectComplementOf))
            if m.NOTHING in case or not case.isdisjoint(denied):
                continue
            unions = sorted(filter(case.isdisjoint, unions), key=len)
            if unions:
                branches += [(set(case), [choice], unions[1:]) for choice in unions[0]]
            else:
                yield case

    def _consequences(self, part: m.ClassExpression, told: bool) -> list[m.ClassExpression]:
        match part:
            case m.ObjectIntersectionOf(parts):
                return list(parts)
            case m.ObjectMinCardinality(_, role, filler):
                return [m.ObjectSomeValuesFrom(role, filler)]
            case m.ObjectHasValue(role) | m.ObjectHasSelf(role):
                return [m.ObjectSomeValuesFrom(role, m.THING)]
        body = _definition(self._unfolding, part)
        stated = self._unfolding.told.get(part, []) if told and isinstance(part, m.Class) else []
        return [*([] if body is None else [body]), *map(normal_form, stated)]

    def _tree_of_case(self, case: set[m.ClassExpression], depth: int) -> Tree:
        demands: dict[Role, Concepts] = defaultdict(frozenset)
        for part in case:
            if isinstance(part, m.ObjectAllValuesFrom):
                demands[part.property] |= {part.filler}
        universals = [(role, self._tree(each, depth + 1)) for role, each in demands.items()]
        existentials = [
            (part.property, self._tree(demands[part.property] | {part.filler}, depth + 1))
            for part in case
            if isinstance(part, m.ObjectSomeValuesFrom)
        ]
        literals = (part for part in case - {m.THING} if _is_literal(part))
        primitive = [e for e in literals if _unsigned(e) not in self._unfolding.definitions]
        return self._trees.tree(primitive, existentials, universals)


def approximations_below(
    knowledge: KnowledgeBase, concept: m.ClassExpression
) -> tuple[m.ClassExpression, ...]:
    """One for each way to choose among the unions, widened while it stays below `concept`."""
    if not knowledge.engine.is_satisfiable(concept):
        return (m.NOTHING,)

    def fits(wider: m.ClassExpression) -> bool:
        return bool(is_below(knowledge, wider, concept))

    if fits(m.THING):
        return (m.THING,)
    try:
        choices = _choices(knowledge, normal_form(concept), 0)
    except TooLarge:
        message = f"the unions can be resolved in over {MAX_BELOW} ways, or nest too deeply"
        raise Stopped(Caveat("limit", message)) from None
    kept: list[m.ClassExpression] = [m.NOTHING]
    for choice in choices:
        if not any(is_below(knowledge, choice, other) for other in kept):
            wide = rewriting.rewrite(knowledge, pruned(choice, fits, to_top=True))
            kept = [*(other for other in kept if not is_below(knowledge, other, wide)), wide]
    return tuple(kept)


def _choices(
    knowledge: KnowledgeBase, concept: m.ClassExpression, depth: int
) -> list[m.ClassExpression]:
    if depth > 3 * MAX_DEPTH:
        raise TooLarge

    def inner(part: m.ClassExpression) -> list[m.ClassExpression]:
        return _choices(knowledge, part, depth + 1)

    found: list[m.ClassExpression] = []
    match concept:
        case m.ObjectUnionOf(parts):
            found = [choice for part in parts for choice in inner(part)]
        case m.ObjectIntersectionOf(parts):
            found = [m.THING]
            for part in parts:
                found = _viable(knowledge, map(conjunction, product(found, inner(part))))
        case m.ObjectSomeValuesFrom(_, filler):
            found = [replace(concept, filler=choice) for choice in inner(filler)]
        case m.ObjectAllValuesFrom(_, filler):
            found = [replace(concept, filler=choice) for choice in inner(filler) or [m.NOTHING]]
        case m.ObjectMaxCardinality(_, role, filler):
            found = inner(m.ObjectAllValuesFrom(role, negation(filler)))
        case _ if _is_literal(concept):
            body = _definition(knowledge.kept(Unfolding), concept)
            found = [concept] if body is None else inner(body)
    return _viable(knowledge, found)


def _viable(
    knowledge: KnowledgeBase, choices: Iterable[m.ClassExpression]
) -> list[m.ClassExpression]:
    """Those that are satisfiable, and do not just add conjuncts to an earlier one."""
    kept: dict[Concepts, m.ClassExpression] = {}
    for choice in choices:
        parts = frozenset(conjuncts(choice))
        if not any(map(parts.issuperset, kept)) and not is_below(knowledge, choice, m.NOTHING):
            kept[parts] = choice
        if len(kept) > MAX_BELOW:
            raise TooLarge
    return list(kept.values())


def _unsigned(concept: m.ClassExpression) -> m.ClassExpression:
    return concept.operand if isinstance(concept, m.ObjectComplementOf) else concept


def _is_literal(concept: m.ClassExpression) -> bool:
    return isinstance(_unsigned(concept), m.Class)


def _definition(unfolding: Unfolding, concept: m.ClassExpression) -> m.ClassExpression | None:
    """What a defined name or its negation stands for, in negation normal form."""
    name = _unsigned(concept)
    body = unfolding.definitions.get(name) if isinstance(name, m.Class) else None
    return None if body is None else normal_form(body, negated=name is not concept)
