"""Mangled samples trouble no reader, formatter or writer. `fuzz.py` searches for longer."""

import random

import pytest

from ontols.syntax.syntaxes import SYNTAXES
from tests.support.mangling import check_reader, mangled, sound_text


@pytest.mark.parametrize("syntax", SYNTAXES.values(), ids=SYNTAXES)
@pytest.mark.parametrize("seeds", [range(25), pytest.param(range(25, 400), marks=pytest.mark.slow)])
def test_a_mangled_sample_is_read(syntax, seeds):
    for seed in seeds:
        rng = random.Random(seed)
        check_reader(rng, syntax, mangled(rng, sound_text(rng, syntax)))
