"""Long runs `A ⊑ B ⊑ … ⊑ Z` whose inner names occur nowhere else.

Such a run is of use only as a whole, so a search need not try its links one by one.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import Final, TypeGuard

from ontols import model as m
from ontols.reasoning.explanation.ordering import names_in

_LONG: Final = 16


class Runs:
    """The first and the last link of each run stay, and one shortcut stands for those between."""

    def __init__(self, axioms: Sequence[m.Axiom], claim: m.Axiom) -> None:
        links = [each for each in axioms if _is_link(each)]
        runs = list(_runs(links, set(names_in(claim))))
        if runs:  # only then is it worth reading the other axioms
            others = (claim, *(each for each in axioms if not _is_link(each)))
            runs = list(_runs(links, {name for each in others for name in names_in(each)}))
        self._links: dict[m.Axiom, Sequence[m.Axiom]] = {
            m.SubClassOf(run[0].sup, run[-1].sub): run[1:-1] for run in runs
        }
        self.inner = {link: each for each, links in self._links.items() for link in links}
        """The links between the first and the last, each with its shortcut."""
        self.contracted = list(dict.fromkeys(self.inner.get(each, each) for each in axioms))

    def expanded(self, axioms: Sequence[m.Axiom]) -> list[m.Axiom]:
        return [link for axiom in axioms for link in self._links.get(axiom, (axiom,))]


def _runs(links: list[m.SubClassOf], used: Collection[m.Value]) -> Iterator[list[m.SubClassOf]]:
    ways_out = Counter(link.sub for link in links)
    ways_in = Counter(link.sup for link in links)
    onward = {
        link.sub: link
        for link in links
        if ways_out[link.sub] == ways_in[link.sub] == 1
        and link.sub not in used
        and link.sub not in (m.THING, m.NOTHING)
    }
    for link in links:
        if link.sub not in onward:
            run = [link]
            while run[-1].sup in onward:
                run.append(onward[run[-1].sup])
            if len(run) >= _LONG:
                yield run


def _is_link(axiom: m.Axiom) -> TypeGuard[m.SubClassOf]:
    return type(axiom) is m.SubClassOf and type(axiom.sub) is type(axiom.sup) is m.Class
