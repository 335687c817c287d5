"""Switches a `.dl` text between symbols and ASCII, and changes nothing else."""

from collections.abc import Iterator
from typing import Final

from ontols import model as m
from ontols.syntax.dl import forms
from ontols.syntax.dl.expression_printer import ASCII
from ontols.syntax.dl.reader import DlReading
from ontols.syntax.dl.spelling import TERM_WORDS, guarded
from ontols.syntax.dl.splitting import Token, split
from ontols.syntax.reading import Edit, Span
from ontols.syntax.tiling import Statement

_SYMBOLS: Final = {
    "_TOP": "⊤",
    "_BOTTOM": "⊥",
    "_NOT": "¬",
    "_AND": "⊓",
    "_OR": "⊔",
    "_COMPOSE": "∘",
    "_INVERSE": "⁻",
    "_EXISTS": "∃",
    "_FORALL": "∀",
    "_SUB": "⊑",
    "_EQUIVALENT": "≡",
    "_ARROW": "→",
    "AT_LEAST": "≥",
    "AT_MOST": "≤",
    "_UNEQUAL": "≠",
}
_SPELLED_AS_WORDS: Final = ("_SUB", "_AND", "_OR", "_COMPOSE")
_CONSTANTS: Final = {"top": "⊤", "bottom": "⊥"}
_EXTREME_PROPERTIES: Final = (
    *(m.TOP_OBJECT_PROPERTY, m.BOTTOM_OBJECT_PROPERTY),
    *(m.TOP_DATA_PROPERTY, m.BOTTOM_DATA_PROPERTY),
)


def respell(reading: DlReading, ascii: bool) -> list[Edit]:
    """The edits, in order. Statements with errors are left alone."""
    return [
        Edit(edit.span.moved(reading.tiling.start(statement)), edit.text)
        for statement in reading.tiling.statements
        if statement.parsed is not None
        and all(each.severity != "error" for each in statement.meaning.problems)
        for edit in _edits(statement, reading.excerpt(reading.tiling.span(statement)), ascii)
    ]


def _edits(statement: Statement, text: str, ascii: bool) -> Iterator[Edit]:
    tree = statement.parsed.tree
    is_predicate = tree.form == "sentence" and tree.parts[1].form == "predicate"
    # Any keyword may be a name.
    mentioned = set(statement.meaning.marks[::3])
    names = mentioned.copy()
    names.update(
        node.start
        for node in tree.walk()
        if node.form == "bare" and (not forms.constant(node) or is_predicate)
    )
    tokens = split(text, 0).tokens
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        if token.word == "unknown" and token.start not in names:
            return
        # In `K and (A or B)`, `and` could be what is known.
        is_keyword = token.start in mentioned and token.word in TERM_WORDS
        if ascii and is_keyword and following and following.terminal in _SPELLED_AS_WORDS:
            yield Edit(Span(token.start, token.end), guarded(token.word))
        symbol = _SYMBOLS.get(token.terminal) or _CONSTANTS.get(token.word)
        joins_matchers = token.word == "or" and following and text.startswith("{?", following.start)
        if symbol is None or token.start in names or joins_matchers:
            continue
        if ascii and symbol in "⊤⊥" and _has_extreme_property(statement):
            continue
        edit = _as_ascii(token, symbol, text) if ascii else _as_symbol(token, symbol, text)
        if edit.text != token.word:
            yield edit
        # `>=2r` is hard to read.
        if ascii and following and following.terminal == "NUMBER" and symbol in "≥≤":
            end = following.end
            if text[end : end + 1].isalpha():
                yield Edit(Span(end, end), " ")


def _has_extreme_property(statement: Statement) -> bool:
    """In `Trans(top)` and the like, the word would be the name of a property."""
    said = (*statement.meaning.axioms, *(each.question for each in statement.meaning.queries))
    return any(part in _EXTREME_PROPERTIES for each in said for part in m.walk(each))


def _as_symbol(token: Token, symbol: str, text: str) -> Edit:
    is_tight = symbol in "¬∃∀" and text[token.end : token.end + 1] == " "
    return Edit(Span(token.start, token.end + is_tight), symbol)


def _as_ascii(token: Token, symbol: str, text: str) -> Edit:
    word = ASCII[symbol].strip()
    before, after = text[token.start - 1 : token.start], text[token.end : token.end + 1]
    if symbol != "⁻":
        is_constant = symbol in "⊤⊥"
        word = " " * (bool(before.strip()) and before not in "([{.¬∃∀") + word
        word += " " * (bool(after.strip()) and symbol not in "≥≤" and not is_constant)
    return Edit(Span(token.start, token.end), word)
