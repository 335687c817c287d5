"""The code actions on offer for a selection."""

from collections.abc import Awaitable, Callable, Sequence
from typing import Final

from ontols.features.actions import (
    assert_superclasses,
    declare_prefix,
    download_import,
    expect_answer,
    further_justifications,
    generalise_members,
    greatest_fixpoint,
    least_common_subsumer,
    mend_finding,
    mend_text,
    most_specific_concept,
    repair,
    rewriting,
    switch_notation,
    to_fowl,
)
from ontols.features.actions.action import Action
from ontols.features.context import Context
from ontols.syntax.reading import Span

Provider = Callable[[Context, Span], Awaitable[list[Action]]]
"""Editors ask at each move of the cursor, so a provider answers at once, unless the user asked."""

PROVIDERS: Final[tuple[tuple[str, Provider], ...]] = (
    ("quickfix", mend_text.offer),
    ("quickfix", declare_prefix.offer),
    ("quickfix", download_import.offer),
    ("quickfix", repair.offer),
    ("quickfix", mend_finding.offer),
    ("quickfix", expect_answer.offer_instead),
    ("refactor.expect", expect_answer.offer),
    ("source.explain", further_justifications.offer),
    ("quickfix", greatest_fixpoint.offer),
    # The previews of those below may use up the time, and this one is not offered without its own.
    ("refactor.assert", assert_superclasses.offer),
    ("refactor.extract.lcs", least_common_subsumer.offer),
    ("refactor.extract.msc", most_specific_concept.offer),
    ("refactor.extract.members", generalise_members.offer),
    ("refactor.rewrite", rewriting.offer),
    ("source.notation", switch_notation.offer),
    ("refactor.convert", to_fowl.offer_at_header),
    ("source.convert", to_fowl.offer),
)


async def offers(
    context: Context, selection: Span, only: Sequence[str] | None = None
) -> list[tuple[str, Action]]:
    """Each action with its kind. `only` names kinds, each of which stands for those below it."""
    return [
        (kind, action)
        for kind, offer in PROVIDERS
        if _is_wanted(kind, only)
        for action in await offer(context, selection)
    ]


def _is_wanted(kind: str, only: Sequence[str] | None) -> bool:
    if not only:
        # They are not about the selection, and so have no place among the fixes unless asked for.
        return not kind.startswith("source.")
    return any(not each or f"{kind}.".startswith(f"{each}.") for each in only)
