import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontols.syntax.reading import Edit, Span
from ontols.workspace.edits import applied
from ontols.workspace.lines import LineIndex

TEXTS = st.text("ab\r\né😋\u2028\f", max_size=30)
WIDTHS = {
    "utf-8": lambda text: len(text.encode()),
    "utf-16": lambda text: len(text.encode("utf-16-le")) // 2,
    "utf-32": len,
}


@given(TEXTS, st.lists(st.tuples(st.integers(0, 60), st.integers(0, 8), TEXTS), max_size=4))
def test_positions_after_edits_are_those_of_plain_counting(text, changes):
    index = LineIndex(lambda span: text[span.start : span.end], len(text), block_size=4)
    for start, length, replacement in changes:
        edit = Edit(Span(min(start, len(text)), min(start + length, len(text))), replacement)
        text = applied(text, [edit])
        index.update(edit)
    for offset in range(len(text) + 1):
        if offset and text[offset - 1 : offset + 1] == "\r\n":
            continue
        lines = re.split(r"\r\n|\r|\n", text[:offset])
        for encoding, width in WIDTHS.items():
            position = (len(lines) - 1, width(lines[-1]))
            assert index.position(offset, encoding) == position
            assert index.offset(*position, encoding) == offset


@pytest.mark.parametrize(
    ("position", "offset"), [((0, 99), 2), ((1, 1), 4), ((1, 2), 5), ((2, 0), 6), ((7, 3), 6)]
)
def test_a_position_that_is_none_falls_back(position, offset):
    text = "ab\r\n😋c"
    index = LineIndex(lambda span: text[span.start : span.end], len(text))
    assert index.offset(*position, "utf-16") == offset


def test_a_text_on_one_line_is_not_measured_anew_for_each_position():
    text, read = "é😋 " * 100_000, []

    def excerpt(span):
        read.append(span.end - span.start)
        return text[span.start : span.end]

    index = LineIndex(excerpt, len(text))
    for count in range(0, 100_000, 1000):
        assert index.position(3 * count, "utf-16") == (0, 4 * count)
        assert index.offset(0, 7 * count, "utf-8") == 3 * count
    assert sum(read) < 10 * len(text)
