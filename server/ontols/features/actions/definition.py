"""Adds a new class, defined as what the reasoner makes of some examples."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Final, Literal

from msgspec import Struct

from ontols import model as m
from ontols.features.actions.action import Action, Changes, RefusalError
from ontols.features.actions.preview import description_of, glimpse, previewed
from ontols.features.context import Context
from ontols.features.findings import enumerated
from ontols.features.questions.answerer import Answered, unknown
from ontols.features.questions.comparison import with_names
from ontols.features.questions.generalisation import described
from ontols.features.session import Session
from ontols.features.wording import Wording
from ontols.model import questions as q
from ontols.reasoning.answers import InconsistentOntologyError, is_halt
from ontols.reasoning.descriptions.concepts import size
from ontols.syntax.abbreviation import split_iri
from ontols.syntax.reading import Inexpressible

DEPTH: Final = 2
"""How deeply a short definition may nest its restrictions."""

_SHORT: Final = 40
"""A definition with more symbols than this is cut at depth 1."""
_NAMED_EXAMPLES: Final = 3

Example = m.Class | m.NamedIndividual


class Examples(Struct, frozen=True):
    """Some entities themselves, or what lies under one class."""

    named: tuple[Example, ...]
    members: Literal["instances", "subclasses"] | None = None


class _Found(Struct, frozen=True):
    answered: Answered
    is_cut: bool = False
    has_fixpoints: bool = False
    """Whether the ontology has any, so that cyclic definitions would be at home in it."""
    is_pointless: bool = False


async def offer_definitions(
    context: Context, examples: Examples, near: int, only_if_previewed: bool = False
) -> list[Action]:
    """A short definition, and then the exact one unless that is known to be the same."""
    short = await glimpse(context, _find, examples, False)
    if short is not None and short.is_pointless:
        return []
    if short is None or not isinstance(short.answered.reply, q.Description):
        lazy = [_action(context, examples, near, exact, None) for exact in (False, True)]
        return [] if only_if_previewed else lazy
    actions = [_action(context, examples, near, False, short)]
    if short.is_cut:
        exact = await glimpse(context, _find, examples, True)
        if exact is None or exact.answered.reply != short.answered.reply:
            actions.append(_action(context, examples, near, True, exact))
    return actions[::-1] if short.has_fixpoints else actions


async def define(context: Context, examples: Examples, near: int, exact: bool) -> Changes:
    found = await context.run(_find, examples, exact)
    if found.is_pointless:
        raise RefusalError(f"There are not two {examples.members} to generalise.")
    description = description_of(found.answered)
    if _is_named(description):
        name = Wording(context.closure).value(description.concept)
        raise RefusalError(f"That is {name}, which exists already, so nothing was added.")
    try:
        axioms = _axioms(context, examples, description)
        return {context.document: context.document.reading.insert(axioms, near)}
    except Inexpressible as error:
        raise RefusalError(f"The definition cannot be written here: {error}.") from error


def _action(
    context: Context, examples: Examples, near: int, exact: bool, found: _Found | None
) -> Action:
    async def changes(context: Context) -> Changes:
        return await define(context, examples, near, exact)

    title = f"Define the {_subject(context, examples)}"
    if found is None or not isinstance(found.answered.reply, q.Description):
        extent = "in full, cyclic if need be" if exact else f"to depth {DEPTH} at most"
        return Action(f"{title}, {extent}", changes)
    if _is_named(found.answered.reply):
        title = f"The {_subject(context, examples)} exists already"
        return Action(previewed(context, title, found.answered), {})
    return Action(previewed(context, title, found.answered), changes)


def _subject(context: Context, examples: Examples) -> str:
    names = Wording(context.closure).message(enumerated(examples.named))
    if examples.members is not None:
        return f"generalisation of the {examples.members} of {names}"
    is_one = len(examples.named) == 1 and isinstance(examples.named[0], m.NamedIndividual)
    return f"{'most specific concept' if is_one else 'least common subsumer'} of {names}"


def _is_named(description: q.Description) -> bool:
    return isinstance(description.concept, m.Class) and not description.definitions


def _find(session: Session, examples: Examples, exact: bool) -> _Found:
    reasoner, (first, *_) = session.reasoner, examples.named
    chosen: Sequence[Example] = examples.named
    try:
        if examples.members is not None and isinstance(first, m.Class):
            of_classes = examples.members == "subclasses"
            members = reasoner.subclasses(first, True) if of_classes else reasoner.instances(first)
            chosen = sorted(members.value, key=m.sort_key)
            if halts := tuple(each for each in members.caveats if is_halt(each)):
                return _Found(unknown(halts))
            if len(chosen) < 2 or m.NOTHING in chosen:
                return _Found(Answered(q.Names(frozenset())), is_pointless=True)
        for depth in [None] if exact else range(DEPTH, 0, -1):
            answer = reasoner.least_common_subsumer(chosen, depth)
            if answer.value.depth is None or size(answer.value.concept) <= _SHORT:
                break
    except InconsistentOntologyError:
        return _Found(Answered(q.Inconsistent()))
    has_fixpoints = m.FixpointDefinition in map(type, session.axioms)
    return _Found(described(reasoner, answer), answer.value.depth is not None, has_fixpoints)


def _axioms(context: Context, examples: Examples, description: q.Description) -> list[m.Axiom]:
    defined = _fresh_class(context, examples, len(description.definitions))
    concept, definitions = description.concept, description.definitions
    if definitions and concept == definitions[0].defined:
        root: dict[m.Value, m.Value] = {concept: defined}
        rest = q.Description(definitions[0].body, definitions[1:])
        description = m.transform(with_names(rest, defined.iri), lambda part: root.get(part, part))
    else:
        description = with_names(description, defined.iri)
    # A plain equivalence would bring a fixpoint into the foundation.
    is_fixpoint = definitions or any(_is_fixpoint(context, name) for name in m.signature(concept))
    axioms: list[m.Axiom] = [
        m.FixpointDefinition("gfp", defined, description.concept)
        if is_fixpoint
        else m.EquivalentClasses((defined, concept)),
        *description.definitions,
    ]
    if context.document.syntax.name == "dl":
        return axioms
    names = [defined, *(each.defined for each in description.definitions)]
    return [*map(m.Declaration, names), *axioms]


def _is_fixpoint(context: Context, name: m.Entity) -> bool:
    uses = context.closure.names.uses(name)
    return any(isinstance(each, m.FixpointDefinition) and each.defined == name for each in uses)


def _fresh_class(context: Context, examples: Examples, helpers: int) -> m.Class:
    """A name that is free, as are those that `with_names` gives to its helpers."""
    wording = Wording(context.closure)
    words = [_camel_case(wording.short_name(each.iri)) for each in examples.named]
    stem = ("Typical" if examples.members else "Like") + "And".join(words[:_NAMED_EXAMPLES])
    namespace = _namespace(context, examples.named[0])

    def family(name: str) -> Iterator[str]:
        yield name
        yield from (f"{name}-{number}" for number in range(1, helpers + 1))

    def is_taken(name: str) -> bool:
        names, iri = context.closure.names, namespace + name
        return bool(names.named(name) or names.entities(iri) or any(names.annotations(iri)))

    candidates = (f"{stem}{number}" if number > 1 else stem for number in count(1))
    return m.Class(namespace + next(c for c in candidates if not any(map(is_taken, family(c)))))


def _namespace(context: Context, example: m.Entity) -> str:
    """Where the document keeps names of its own."""
    header = context.document.reading.header()
    namespace = split_iri(example.iri)[0]
    if header.iri is None:
        return header.prefixes.get("", namespace)
    if namespace.startswith(header.iri):
        return namespace
    own = header.iri if header.iri.endswith(("#", "/")) else f"{header.iri}#"
    return header.prefixes.get("", own)


def _camel_case(name: str) -> str:
    return "".join(word[0].upper() + word[1:] for word in re.findall(r"[^\W_]+", name))
