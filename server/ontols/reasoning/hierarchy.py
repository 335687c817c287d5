"""A partial order of classes or properties, as groups of equivalent ones."""

from collections.abc import Callable, Iterator, Mapping
from itertools import chain
from typing import Final, Generic, TypeVar

E = TypeVar("E")

_GROUPS_PER_STEP: Final = 2000


class Hierarchy(Generic[E]):
    """Groups of equivalent entities, linked to their direct parents, from `top` to `bottom`."""

    def __init__(
        self,
        top: frozenset[E],
        bottom: frozenset[E],
        parents: Mapping[frozenset[E], tuple[frozenset[E], ...]],
        groups: Mapping[E, frozenset[E]] | None = None,
    ) -> None:
        """`parents` has every group between top and bottom, and `groups` each of their members."""
        self.top = top
        self.bottom = bottom
        self._parents = parents
        self._groups = groups or {entity: group for group in parents for entity in group}
        self._below: dict[frozenset[E], list[frozenset[E]]] = {}
        self._unindexed: list[frozenset[E]] | None = None

    @property
    def _children(self) -> dict[frozenset[E], list[frozenset[E]]]:
        """Of each group that is not just above bottom."""
        while self._index_some():
            pass
        return self._below

    def _index_some(self) -> bool:
        """Enter some more groups under their parents, and tell whether any were left to enter."""
        if self._unindexed is None:
            self._unindexed = list(self._parents)
        # They are struck off last, so that an interrupt loses none.
        groups = self._unindexed[-_GROUPS_PER_STEP:]
        for group in groups:
            for parent in self._parents[group]:
                self._below.setdefault(parent, []).append(group)
        del self._unindexed[-_GROUPS_PER_STEP:]
        return bool(groups)

    def __iter__(self) -> Iterator[frozenset[E]]:
        return chain(self._parents, (self.top, self.bottom))

    def __contains__(self, entity: object) -> bool:
        return entity in self._groups or entity in self.top or entity in self.bottom

    def group(self, entity: E) -> frozenset[E]:
        """`entity` and its equivalents. One that the ontology does not know stands alone."""
        for end in self.top, self.bottom:
            if entity in end:
                return end
        return self._groups.get(entity) or frozenset((entity,))

    def parents(self, group: frozenset[E]) -> frozenset[frozenset[E]]:
        _require_group(group)
        if group == self.bottom:
            return frozenset(self).difference(self._children, (self.bottom,))
        return frozenset(() if group == self.top else self._parents.get(group, (self.top,)))

    def children(self, group: frozenset[E]) -> frozenset[frozenset[E]]:
        _require_group(group)
        return frozenset(() if group == self.bottom else self._children.get(group, (self.bottom,)))

    def ancestors(self, group: frozenset[E]) -> frozenset[frozenset[E]]:
        return _reachable(group, self.parents)

    def descendants(self, group: frozenset[E]) -> frozenset[frozenset[E]]:
        return _reachable(group, self.children)


def index_children(hierarchy: Hierarchy[E]) -> Iterator[None]:
    """Do in short steps what the first call of `children` would do at once."""
    while hierarchy._index_some():
        yield


def _require_group(group: object) -> None:
    if not isinstance(group, frozenset):
        raise TypeError(f"expected a group, as `group(entity)` gives, not {group!r}")


def _reachable(start: E, links: Callable[[E], frozenset[E]]) -> frozenset[E]:
    reached: set[E] = set()
    pending = [start]
    while pending:
        new = links(pending.pop()) - reached
        reached |= new
        pending += new
    return frozenset(reached)
