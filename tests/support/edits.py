"""The check that, in any syntax, a reading kept through edits equals a fresh one."""

import random
from collections import Counter
from unittest.mock import patch

from ontols.syntax import tiling
from ontols.syntax.reading import Span

BASE = "file:///sample"


def snapshot(reading):
    """All that a reading tells."""
    axioms = list(reading.axioms())
    mentions = list(reading.mentions_in(Span(0, len(reading.text))))
    return {
        "text": reading.text,
        "problems": list(reading.problems()),
        "header": reading.header(),
        "axioms": axioms,
        "places": {axiom: list(reading.locate(axiom)) for axiom in axioms},
        "mentions": mentions,
        "index": {iri: list(reading.mentions_of(iri)) for iri in {each.iri for each in mentions}},
        "queries": list(reading.queries()),
    }


def assert_spans_lie_in_text(reading):
    seen = snapshot(reading)
    spans = [each.span for key in ("problems", "mentions", "queries") for each in seen[key]]
    spans += [edit.span for problem in seen["problems"] for edit in problem.fix]
    spans += [span for places in seen["places"].values() for span in places]
    assert all(seen["places"].values())
    assert [span for span in spans if not 0 <= span.start <= span.end <= len(reading.text)] == []


def random_edit(rng, text, sample):
    """A keystroke, a cut, a paste or a moved line, made of what `sample` holds."""
    start = rng.randint(0, len(text))
    source = rng.randrange(len(sample))
    match rng.randrange(6):
        case 0:
            return Span(start, start), rng.choice(sorted(set(sample)))
        case 1:
            return Span(start, min(start + 1, len(text))), ""
        case 2:
            return Span(start, min(start + rng.randint(1, 60), len(text))), ""
        case 3:
            end = min(start + rng.randint(0, 10), len(text))
            return Span(start, end), sample[source : source + rng.randint(1, 40)]
        case 4:
            start = text.rfind("\n", 0, start) + 1
            return Span(start, start), rng.choice(sample.splitlines(keepends=True))
    return Span(text.rfind("\n", 0, start) + 1, text.find("\n", start) + 1 or len(text)), ""


def check_random_edits(read, sample, seed=0, steps=60, vocabulary=None):
    """Edit `read(sample, base)` at random. Most edits are undone, so that the text stays sane."""
    rng = random.Random(seed)

    def fresh(text):
        reading = read(text, BASE)
        if vocabulary is not None:
            reading.resolve(vocabulary)
        return reading

    # Small pieces, so that a small sample is scanned through windows as a large file is.
    with patch.multiple(tiling, CHUNK=64, PACKED=256, BLOCK=2):
        text, reading, undos = sample, fresh(sample), []
        bag = Counter(reading.axioms())
        for step in range(steps):
            if undos and rng.random() < 0.5:
                span, replacement = undos.pop()
            else:
                span, replacement = random_edit(rng, text, sample)
                new_span = Span(span.start, span.start + len(replacement))
                undos.append((new_span, text[span.start : span.end]))
            around = text[max(span.start - 40, 0) : span.end + 40]
            context = f"seed {seed}, step {step}: {span} := {replacement!r} in {around!r}"
            text = text[: span.start] + replacement + text[span.end :]
            delta = reading.edit(span, replacement)
            bag.update(delta.added)
            bag.subtract(delta.removed)
            kept, expected = snapshot(reading), snapshot(fresh(text))
            for key, value in expected.items():
                assert kept[key] == value, f"{key} differ, {context}\n{kept[key]}\n{value}"
            assert bag == Counter(expected["axioms"]), f"wrong delta, {context}"
            assert_spans_lie_in_text(reading)


def apply_edits(text, edits):
    """The text after edits whose spans all refer to it. Those at one place keep their order."""
    for edit in reversed(sorted(edits, key=lambda edit: edit.span)):  # noqa: C413
        text = text[: edit.span.start] + edit.text + text[edit.span.end :]
    return text
