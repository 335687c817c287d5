"""The ≤-rule, with the choose rule and nominal introduction where it needs them."""

from __future__ import annotations

from typing import Final, final

from ontols.reasoning.normalisation.terms import Concept
from ontols.reasoning.tableau.copies import MIN_BULK, BulkMergeChoice, divide_copies, merge_copies
from ontols.reasoning.tableau.dependencies import Clash, Dependency, union
from ontols.reasoning.tableau.disjunctions import choose
from ontols.reasoning.tableau.generation import generate, single_out
from ontols.reasoning.tableau.graph import Choice, Graph, difference
from ontols.reasoning.tableau.merging import merge, promote
from ontols.reasoning.tableau.nodes import Distinction, Link, Node
from ontols.reasoning.tableau.propagation import drop_link

_SATISFIED: Final = 0
_CHANGED: Final = 1
_NEEDS_CHOICE: Final = 2
_CROWD: Final = 32


@final
class Neighbour:
    """A node that an at-most restriction may have to count."""

    def __init__(self, node: Node, weight: int, dependency: Dependency, is_decided: bool) -> None:
        self.node = node
        self.weight = weight
        self.dependency = dependency
        self.is_decided = is_decided

    def counts_whole(self, dependency: Dependency) -> bool:
        return self.weight == 1 or self.node.holds_for_copies(dependency)


@final
class MergeChoice(Choice):
    def __init__(self, graph: Graph, first: Node, second: Node) -> None:
        super().__init__(graph)
        self.first = first
        self.second = second

    def retry(self, graph: Graph, reason: Dependency) -> None:
        graph.separate(self.first, self.second, reason)


@final
class SeparationChoice(Choice):
    def __init__(self, graph: Graph, first: Node, second: Node) -> None:
        super().__init__(graph)
        self.first = first
        self.second = second

    def retry(self, graph: Graph, reason: Dependency) -> None:
        merge(graph, self.first, self.second, reason)


def enforce_at_mosts(graph: Graph, node: Node, may_choose: bool) -> None:
    """Take one step towards satisfying the at-most restrictions of `node`, if one is needed."""
    crowded = False
    for at_most in node.at_mosts:
        if len(node.guests):
            for anchor, invitation in node.guests.items():
                if at_most.role in anchor.role.supers:
                    raise Clash(invitation)
        outcome = _enforce(graph, node, at_most, may_choose)
        if outcome == _CHANGED:
            graph.recount(node)
            return
        crowded = crowded or outcome == _NEEDS_CHOICE
    if crowded != node.crowded:
        graph.save(node)
        node.crowded = crowded
    if crowded:
        graph.schedule(node)


def neighbours(node: Node, at_most: Concept) -> list[Neighbour]:
    """The neighbours by the role of `at_most` that are not known to lack its filler."""
    filler = at_most.filler
    found: dict[Node, Neighbour] = {}
    for edge in node.edges:
        target = edge.target
        if not target.alive or at_most.role not in edge.role.supers or target in found:
            continue
        weight = target.weight if target.parent is node else 1
        membership = target.label.get(filler)
        if membership is not None:
            found[target] = Neighbour(target, weight, union(edge.dependency, membership), True)
        elif not filler.primitive and filler.negation not in target.label:
            found[target] = Neighbour(target, weight, edge.dependency, False)
    return list(found.values())


def counted_links(node: Node, at_most: Concept) -> list[Link]:
    filler = at_most.filler
    links: list[Link] = []
    for link in node.links:
        if at_most.role in link.existential.role.supers:
            label = link.witness.label
            if filler in label or not (filler.primitive or filler.negation in label):
                links.append(link)
    return links


def _enforce(graph: Graph, node: Node, at_most: Concept, may_choose: bool) -> int:
    candidates = neighbours(node, at_most)
    if not node.is_root():
        return _bound(graph, node, at_most, candidates, may_choose)
    familiar = [each for each in candidates if _is_familiar(each.node, node)]
    outcome = _bound(graph, node, at_most, familiar, may_choose)
    if outcome != _SATISFIED or len(familiar) == len(candidates):
        return outcome
    # Blocking may copy a node from another tree any number of times.
    stranger = next(each for each in candidates if not _is_familiar(each.node, node))
    if not stranger.is_decided:
        return _decide(graph, stranger.node, at_most, may_choose)
    roots = [each for each in familiar if each.is_decided and each.node.is_root()]
    return _introduce(graph, node, at_most, stranger, roots, may_choose)


def _introduce(
    graph: Graph,
    node: Node,
    at_most: Concept,
    stranger: Neighbour,
    roots: list[Neighbour],
    may_choose: bool,
) -> int:
    """Nominal introduction. The stranger is one of the roots that are counted, or a new root.

    A new one must differ from them all, or roots could be made and merged away for ever.
    """
    for root in roots:
        if difference(root.node, stranger.node) is not None:
            continue
        if at_most.count == 1:
            return _reduce(graph, node, at_most, [root, stranger], 1, may_choose)
        if not may_choose:
            return _NEEDS_CHOICE
        if len(roots) < at_most.count:
            separation = SeparationChoice(graph, root.node, stranger.node)
            graph.separate(root.node, stranger.node, separation.dependency)
        else:
            merger = MergeChoice(graph, root.node, stranger.node)
            merge(graph, root.node, stranger.node, merger.dependency)
        return _CHANGED
    promote(graph, stranger.node)
    return _CHANGED


def _is_familiar(neighbour: Node, root: Node) -> bool:
    return neighbour.is_root() or neighbour.parent is root


def _bound(
    graph: Graph, node: Node, at_most: Concept, candidates: list[Neighbour], may_choose: bool
) -> int:
    links = counted_links(node, at_most)
    total = 0
    for link in links:
        total += link.existential.count
    for candidate in candidates:
        total += candidate.weight
    if total <= at_most.count:
        return _SATISFIED
    if links:
        for link in links:
            drop_link(graph, node, link)
            generate(graph, node, link.existential)
        return _CHANGED

    members = [candidate for candidate in candidates if candidate.is_decided]
    excess = sum([member.weight for member in members]) - at_most.count
    if excess > 0:
        return _reduce(graph, node, at_most, members, excess, may_choose)
    undecided = [candidate for candidate in candidates if not candidate.is_decided]
    return _decide(graph, undecided[0].node, at_most, may_choose)


def _decide(graph: Graph, neighbour: Node, at_most: Concept, may_choose: bool) -> int:
    if not may_choose:
        return _NEEDS_CHOICE
    choose(graph, neighbour, at_most.filler)
    return _CHANGED


def _reduce(
    graph: Graph,
    node: Node,
    at_most: Concept,
    members: list[Neighbour],
    excess: int,
    may_choose: bool,
) -> int:
    """The ≤-rule.

    x: ≤n r.C,  x ─r→ y₀, …, yₙ,  each yᵢ: C  ⟹  yᵢ = yⱼ  or  yᵢ ≠ yⱼ,  a clash if all differ
    """
    dependency = node.label[at_most]
    if at_most.count == 1 and len(members) > 1:
        _merge_all(graph, members, dependency)
        return _CHANGED

    clique = _Clique(dependency)
    for member in _largest_group_first(members):
        clique.offer(member)
        if clique.size > at_most.count:
            raise Clash(clique.dependency)
    if clique.mergeable is None:
        # All differ, but some copies need not be like the node that stands for them.
        uneven = clique.uneven[0].node
        if uneven.weight <= MIN_BULK or uneven.holds_for_copies(uneven.label[at_most.filler]):
            single_out(graph, uneven)
        elif may_choose:
            divide_copies(graph, node, uneven, at_most.filler, excess)
        else:
            return _NEEDS_CHOICE
        return _CHANGED
    if not may_choose:
        return _NEEDS_CHOICE
    first, second = clique.mergeable
    bulk = min(first.weight - 1, second.weight - 1, excess)
    if bulk >= MIN_BULK and not first.node.merges_singly:
        merge_copies(graph, node, first.node, second.node, bulk)
    elif min(len(members), excess) >= _CROWD and not first.node.merges_singly:
        alike = [each for each in members if _may_join(each, first)]
        guess = BulkMergeChoice(graph, first.node).dependency
        _merge_all(graph, [first, *alike[:excess]], guess)
    else:
        choice = MergeChoice(graph, first.node, second.node)
        merge(graph, first.node, second.node, choice.dependency)
    return _CHANGED


def _largest_group_first(members: list[Neighbour]) -> list[Neighbour]:
    """Else `≥2 r.A ⊓ ≥6 r ⊓ ≤5 r` would try every way to merge before it failed."""
    sizes: dict[Distinction, int] = {}
    for member in members:
        for distinction in member.node.distinctions:
            sizes[distinction] = sizes.get(distinction, 0) + member.weight
    if not sizes:
        return members
    largest = max(sizes, key=sizes.__getitem__)
    group = [member for member in members if largest in member.node.distinctions]
    return group + [member for member in members if largest not in member.node.distinctions]


def _may_join(member: Neighbour, first: Neighbour) -> bool:
    return member is not first and difference(member.node, first.node) is None


def _merge_all(graph: Graph, members: list[Neighbour], dependency: Dependency) -> None:
    """Merge many in one step, as counting them anew after each would be quadratic."""
    kept = members[0]
    for member in members[1:]:
        if kept.node.alive and member.node.alive:
            both = union(kept.dependency, member.dependency)
            merge(graph, kept.node, member.node, union(dependency, both))
            if not kept.node.alive:
                kept = member


@final
class _Clique:
    """Neighbours that differ pairwise, gathered greedily."""

    def __init__(self, dependency: Dependency) -> None:
        self.dependency = dependency
        self.size = 0
        self.members: list[Neighbour] = []
        self.uneven: list[Neighbour] = []
        """The members that count as one, because their copies may be different."""
        self.mergeable: tuple[Neighbour, Neighbour] | None = None

    def offer(self, new: Neighbour) -> None:
        dependency = union(self.dependency, new.dependency)
        is_even = new.counts_whole(new.dependency)
        spoilt: list[Neighbour] = []
        for member in self.members:
            distinction = difference(member.node, new.node)
            if distinction is None:
                self.mergeable = self.mergeable or (member, new)
                return
            old_side = member.node.distinctions[distinction]
            new_side = new.node.distinctions[distinction]
            dependency = union(dependency, union(old_side, new_side))
            is_even = is_even and new.counts_whole(new_side)
            if not member.counts_whole(old_side) and member not in self.uneven:
                spoilt.append(member)
        if new.weight > 1:
            for origin in new.node.origins:
                dependency = union(dependency, origin.dependency)
        self.dependency = dependency
        self.members.append(new)
        self.size += new.weight
        for member in spoilt if is_even else [*spoilt, new]:
            self.uneven.append(member)
            self.size -= member.weight - 1
