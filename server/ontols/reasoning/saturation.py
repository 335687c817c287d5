"""Saturation: all that follows without reasoning by cases, for many concepts at once.

A *context* stands for anything that satisfies its core, and its label holds what follows from the
core. Its existentials point to other contexts, whose cores include what it passes down to them.
These are the rules of ELK, and of Kazakov's procedure for Horn-SHIQ, on the tableau's normal form.

A context is *closed* if the contexts reachable from it already form a model. Then its label is
complete, and the tableau has nothing to add. In EL, every context is closed.
"""

from __future__ import annotations

from typing import Final, final

from ontols.reasoning.answers import Caveat
from ontols.reasoning.budget import Budget, Stopped
from ontols.reasoning.contexts import Context, Port
from ontols.reasoning.normalisation.table import Table
from ontols.reasoning.normalisation.terms import (
    AT_LEAST,
    AT_MOST,
    CONJUNCTION,
    DISJUNCTION,
    INERT,
    NOMINAL,
    SELF,
    UNIVERSAL,
    VALUES,
    Concept,
    Role,
    value_set_of,
)

MAX_FACTS: Final = 50_000_000
_SPARE_CONTEXTS: Final = 50_000
_FEW: Final = 16


def _is_affected(context: Context, touched: set[Concept], few: list[Concept] | None) -> bool:
    """`few` lists what is touched, if that is quicker to go through than a label."""
    # The labels and successors of these are unfinished, and so tell nothing.
    if context.unsatisfiable or context.truncated:
        return True
    if few is None:
        return not touched.isdisjoint(context.label)
    for concept in few:  # noqa: SIM110, since a generator would double the time when interpreted
        if concept in context.label:
            return True
    return False


@final
class Saturation:
    def __init__(self, table: Table, budget: Budget, is_lasting: bool = True) -> None:
        self._table = table
        self._budget = budget
        self._is_lasting = is_lasting
        self._objects: dict[Concept, Context] = {}
        self._data: dict[Concept, Context] = {}
        self._extensions: dict[tuple[Context, frozenset[Concept]], Context] = {}
        # Cores can be exponentially many. Past this number, the tableau takes over.
        self._max_extensions = _SPARE_CONTEXTS + 2 * table.size
        self._active: list[Context] = []
        self._stale: list[Context] = []
        self._unsettled: list[Context] = []
        self._steps = 0
        self._facts = 0
        self.dropped: dict[Concept, None] = {}
        """The concepts whose own contexts have become obsolete. Whoever reads it clears it."""

    def context(self, concept: Concept, is_data: bool = False) -> Context:
        """The saturated context of `concept`."""
        context = self._base(concept, is_data)
        if not context.settled:
            self._saturate()
        return context

    def extension(self, base: Context, concepts: list[Concept]) -> Context:
        """The saturated context of `base` and `concepts`; or `base`, if there are too many."""
        context = self._extend(base, concepts)
        if not context.settled:
            self._saturate()
        return context

    def contexts(self) -> list[Context]:
        return [*self._objects.values(), *self._data.values(), *self._extensions.values()]

    def release(self, concept: Concept) -> None:
        """Free the context of `concept`. Edits could not be followed without it."""
        assert not self._is_lasting
        self._facts -= len(self._objects.pop(concept).label)

    def abandon(self) -> None:
        """Drop unfinished work, which may have been stopped halfway through a rule."""
        if self._unsettled:
            self._drop(self._unsettled)
        self._active, self._stale, self._unsettled = [], [], []

    def forget(self, touched: set[Concept]) -> None:
        """Drop the contexts that meet a changed rule, and those that learnt from them."""
        contexts = self.contexts()
        if len(self._extensions) < self._max_extensions:
            few = list(touched) if len(touched) <= _FEW else None
            contexts = [each for each in contexts if _is_affected(each, touched, few)]
        self._drop(contexts)

    def _drop(self, contexts: list[Context]) -> None:
        survivors: dict[Context, None] = {}
        while contexts:
            context = contexts.pop()
            if not context.obsolete:
                context.obsolete = True
                self._facts -= len(context.label)
                contexts += context.predecessors
                for successor in context.successors:
                    survivors[successor] = None
                if context.base is not None:
                    del self._extensions[context.base, frozenset(context.additions())]
                else:
                    del (self._data if context.is_data else self._objects)[context.core[1]]
                    self.dropped[context.core[1]] = None
                context.predecessors, context.successors, context.witnesses = [], [], []
        for survivor in survivors:
            survivor.predecessors = [each for each in survivor.predecessors if not each.obsolete]

    def _base(self, concept: Concept, is_data: bool) -> Context:
        contexts = self._data if is_data else self._objects
        context = contexts.get(concept)
        if context is None:
            core = [self._table.top, concept]
            if not is_data:
                core.append(self._table.thing)
            context = contexts[concept] = self._create(core, None, is_data)
        return context

    def _extend(self, base: Context, concepts: list[Concept]) -> Context:
        label = base.label
        missing = [concept for concept in concepts if concept not in label]
        if not missing or base.unsatisfiable:
            return base
        key = (base, frozenset(missing))
        context = self._extensions.get(key)
        if context is None:
            if len(self._extensions) >= self._max_extensions:
                return base
            context = self._extensions[key] = self._create(base.core + missing, base, base.is_data)
        return context

    def _create(self, core: list[Concept], base: Context | None, is_data: bool) -> Context:
        context = Context(core, base, is_data)
        self._unsettled.append(context)
        for concept in core:
            self._derive(context, concept)
        return context

    def _derive(self, context: Context, concept: Concept) -> None:
        if concept not in context.label:
            if not context.pending:
                self._active.append(context)
            context.pending.append(concept)

    def _saturate(self) -> None:
        while self._active or self._stale:
            self._steps += 1
            if self._steps & 63 == 0:
                self._budget.check()
                if self._facts > MAX_FACTS:
                    raise Stopped(Caveat("limit", f"reasoning needs over {MAX_FACTS:,} facts"))
            if self._active:
                self._process(self._active.pop())
            else:
                # Passing concepts down makes new contexts, so wait until labels have grown.
                self._refine(self._stale[-1])
        self._settle()

    def _process(self, context: Context) -> None:
        label, pending = context.label, context.pending
        index = 0
        while index < len(pending) and not context.unsatisfiable:
            concept = pending[index]
            if concept not in label:
                if concept.negation in label:
                    self._refute(context)
                else:
                    label[concept] = None
                    self._facts += 1
                    self._apply(context, concept)
            index += 1
        pending.clear()

    def _refute(self, context: Context) -> None:
        context.unsatisfiable = True
        for port in context.ports:
            for predecessor in port.listeners:
                self._derive(predecessor, self._table.bottom)

    def _apply(self, context: Context, concept: Concept) -> None:
        for consequence in concept.unfolding:
            self._derive(context, consequence)
        if concept.joint is not None:
            self._apply_joint(context, concept.joint)
        kind = concept.kind
        if kind == INERT:
            if concept is self._table.bottom:
                self._refute(context)
            elif not context.disjunctions:
                return
        elif kind == UNIVERSAL:
            context.universals.append(concept)
            for port in context.ports:
                self._export(port, concept)
        elif kind == AT_LEAST:
            self._apply_existential(context, concept)
        elif kind == CONJUNCTION:
            for operand in concept.operands:
                self._derive(context, operand)
        elif kind == DISJUNCTION:
            context.disjunctions.append(concept)
        elif kind == AT_MOST:
            context.at_mosts.append(concept)
        elif kind == VALUES:
            values = value_set_of(concept)
            context.values = values if context.values is None else context.values & values
            if context.values.is_empty():
                self._refute(context)
        else:
            context.specials.append(concept)
            if kind == SELF:
                self._apply_loop(context, concept.role)
        if not context.stale:
            context.stale = True
            self._stale.append(context)

    def _apply_joint(self, context: Context, joint: dict[Concept, list[Concept]]) -> None:
        label = context.label
        if len(joint) <= len(label):
            for partner, consequences in joint.items():
                if partner in label:
                    for consequence in consequences:
                        self._derive(context, consequence)
        else:
            for partner in label:
                if partner.joint is not None and partner in joint:
                    for consequence in joint[partner]:
                        self._derive(context, consequence)

    def _apply_existential(self, context: Context, existential: Concept) -> None:
        role = existential.role
        for concept in role.domain:
            self._derive(context, concept)
        if existential.filler.kind == NOMINAL:
            context.specials.append(existential)
        successor = self._base(existential.filler, role.is_data)
        context.existentials.append(existential)
        context.successors.append(successor)
        self._listen(context, successor, role.inverse)

    def _apply_loop(self, context: Context, role: Role) -> None:
        for direction in [role, role.inverse]:
            for sup in direction.supers:
                self._derive(context, self._table.loop(sup))
            for concept in direction.domain:
                self._derive(context, concept)
            self._listen(context, context, direction)

    def _listen(self, listener: Context, source: Context, role: Role) -> None:
        """Make `listener` receive what the universals of `source` demand along `role`."""
        if source.unsatisfiable:
            self._derive(listener, self._table.bottom)
            return
        port = source.port(role, self._table)
        if not source.settled:
            port.listeners.append(listener)
        for concept in port.exports:
            self._derive(listener, concept)

    def _export(self, port: Port, universal: Concept) -> None:
        for concept in self._table.step(universal, port.role):
            port.exports.append(concept)
            for listener in port.listeners:
                self._derive(listener, concept)

    def _refine(self, context: Context) -> None:
        """Resolve the disjunctions that have one disjunct left, and bring successors up to date."""
        if not context.unsatisfiable:
            context.disjunctions = [d for d in context.disjunctions if self._is_open(context, d)]
            if context.pending:
                return
            self._pass_down(context)
        context.stale = False
        self._stale.pop()

    def _is_open(self, context: Context, disjunction: Concept) -> bool:
        label = context.label
        if disjunction.has_operand_in(label):
            return False
        last = self._table.bottom
        for disjunct in disjunction.operands:
            if disjunct.negation not in label:
                if last is not self._table.bottom:
                    return True
                last = disjunct
        self._derive(context, last)
        return False

    def _pass_down(self, context: Context) -> None:
        existentials = context.existentials
        merged = _merged_existentials(context) if context.at_mosts else None
        exports: dict[Role, list[Concept]] = {}
        context.truncated = False
        for existential in existentials:
            role = existential.role
            if role not in exports:
                exports[role] = self._table.exports(context.universals, role)
        for index, existential in enumerate(existentials):
            first = existential
            demands = exports[existential.role]
            if merged is not None and existential in merged:
                first, demands = merged[existential][0], []
                for member in merged[existential]:
                    demands += [member.filler, *exports[member.role]]
            base = self._base(first.filler, first.role.is_data)
            successor = self._extend(base, demands)
            if successor is base and len(self._extensions) >= self._max_extensions:
                context.truncated |= any(concept not in base.label for concept in demands)
            if successor is not context.successors[index]:
                context.successors[index] = successor
                self._listen(context, successor, existential.role.inverse)
        context.merged = merged

    def _settle(self) -> None:
        """Decide which of the new contexts are closed."""
        batch, self._unsettled = self._unsettled, []
        open_ones: list[Context] = []
        for context in batch:
            context.settled = True
            for port in context.ports:
                port.listeners.clear()
            reaches_open = any(not successor.closed for successor in context.successors)
            if context.unsatisfiable or reaches_open or not context.is_locally_closed():
                open_ones.append(context)
            for successor in context.successors:
                successor.predecessors.append(context)
        for context in open_ones:
            context.closed = False
        for context in open_ones:
            for predecessor in context.predecessors:
                if predecessor.closed:
                    predecessor.closed = False
                    open_ones.append(predecessor)
        if not self._is_lasting:
            for context in batch:
                for successor in context.successors:
                    successor.predecessors.clear()


def _merged_existentials(context: Context) -> dict[Concept, list[Concept]]:
    """For each existential that must share its successor with others, all that share it."""
    groups: dict[Concept, list[Concept]] = {}
    for at_most in context.at_mosts:
        if at_most.count != 1:
            continue
        members: dict[Concept, None] = {}
        for index, existential in enumerate(context.existentials):
            counted = at_most.role in existential.role.supers and existential.count == 1
            if counted and at_most.filler in context.successors[index].label:
                for member in groups.get(existential, [existential]):
                    members[member] = None
        if len(members) > 1:
            group = list(members)
            for member in group:
                groups[member] = group
    return groups
