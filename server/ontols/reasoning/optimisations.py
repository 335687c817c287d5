"""Switches for the optimisations, so that tests can check each against the plain algorithm."""

from msgspec import Struct


class Optimisations(Struct, frozen=True):
    """None of these changes an answer."""

    absorption: bool = True
    """Turn general inclusions into rules that fire only where their left side may hold."""
    lazy_definitions: bool = True
    """Unfold `¬A` to `¬C` for `A ≡ C`, where absorbing `C ⊑ A` would leave a disjunction."""
    saturation: bool = True
    """Derive the deterministic consequences first, and run the tableau for what stays open."""
    backjumping: bool = True
    """After a clash, skip the choices that played no part in it."""
    caching: bool = True
    """Satisfy an existential with a piece of an earlier model."""
    model_reuse: bool = True
    """Try each test on top of one finished model of the assertions."""
    multiplicities: bool = True
    """Let one node stand for all the successors of `≥n r.C` until they must differ."""
    batching: bool = True
    """Try to refute many possible subsumers or types in one model."""
    evaluation: bool = True
    """Read off a model what its labels do not mention, before testing for it."""
    incremental: bool = True
    """After an edit, keep the rules, contexts and models that it cannot have affected."""
    lasting_contexts: bool = True
    """Keep the context of every class. That is a third of the memory, and only edits need it."""
