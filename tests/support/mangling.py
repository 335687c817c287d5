"""Texts that are nearly right, and what must hold of a reader whatever it is given."""

import re
from collections import Counter
from contextlib import suppress

from ontols import model as m
from ontols.syntax.decoding import decode
from ontols.syntax.reading import Inexpressible
from ontols.syntax.syntaxes import SYNTAXES, detect
from tests.support.constructs import EVERYTHING
from tests.support.edits import assert_spans_lie_in_text, random_edit, snapshot
from tests.support.samples import BASE, PREFIXES, sample

ODDITIES = [
    *"\0\r\f\x85\u2028\ufeff\U0001f600\ud800²٣İß\\\"'|<>&%#:^@.",
    *("", "9" * 5000, "-1", "1e999999", "1/0", "\\u", "\\uD800", "\\UFFFFFFFF", "&#0;"),
    *("&#" + "9" * 5000 + ";", "<![CDATA[", "<!--", '"""', "//[", "_:", "null", "[]", "()"),
]
WRITERS = [each for each in SYNTAXES.values() if each.can_write]


def sound_text(rng, syntax):
    if syntax.can_write and rng.random() < 0.8:
        axioms = tuple(rng.sample(EVERYTHING.axioms, 3))
        return syntax.write(m.Ontology(axioms, BASE), PREFIXES).text
    return sample(syntax.name)


def words_of(text):
    return re.findall(r"\w+|\s+|.", text)


def mangled(rng, text, vocabulary=()):
    """`text` with a few words changed: to oddities, to its other words, or to `vocabulary`."""
    words = words_of(text) or [""]
    numbers = [at for at, word in enumerate(words) if word.isdigit()]
    for _ in range(rng.randint(1, 3)):
        at = rng.choice(numbers) if numbers and rng.random() < 0.2 else rng.randrange(len(words))
        new = rng.choice(rng.choice([ODDITIES, words, vocabulary or words]))
        words[at] = rng.choice([new, words[at] + new])
    return "".join(words[: rng.randrange(len(words))] if rng.random() < 0.1 else words)


def check_reader(rng, syntax, text):
    """Nothing raises, formatting keeps the axioms, and an edit gives what a fresh reading does."""
    detect("a.owl", decode(text.encode(rng.choice(["utf-8", "utf-16"]), "surrogatepass")).text)
    reading = syntax.read(text, BASE)
    assert_spans_lie_in_text(reading)
    if syntax.can_format and (formatted := syntax.format(text)) != text:
        assert _shapes(syntax.read(formatted, BASE)) == _shapes(reading), "formatting lost meaning"
    with suppress(Inexpressible):
        rng.choice(WRITERS).write(m.Ontology(tuple(reading.axioms())), reading.header().prefixes)
    span, replacement = random_edit(rng, text, text or "\n")
    reading.edit(span, replacement)
    fresh = syntax.read(text[: span.start] + replacement + text[span.end :], BASE)
    kept = snapshot(reading)
    for part, expected in snapshot(fresh).items():
        assert kept[part] == expected, f"{part} differ after {span} := {replacement!r}"


def _shapes(reading):
    """The axioms, but for the names that a reader makes up for anonymous individuals."""
    return Counter(
        type(axiom) if m.AnonymousIndividual in map(type, m.walk(axiom)) else axiom
        for axiom in reading.axioms()
    )
