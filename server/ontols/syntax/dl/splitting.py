"""Where a statement ends. Lines decide that, so one unclosed bracket never spoils the rest."""

import re
from collections.abc import Container
from typing import Final

from msgspec import Struct

from ontols.syntax.dl.tree import parser
from ontols.syntax.lalr import END
from ontols.syntax.lines import LINE_END, end_of_line

OPENING: Final = frozenset("([{⟨")
CLOSING: Final = frozenset(")]}⟩")
COMPARISONS: Final = frozenset({"AT_LEAST", "AT_MOST", "STRICT", "EQUALS"})
_INFIX: Final = COMPARISONS | {
    *("_SUB", "_SUPER", "_EQUIVALENT", "_AND", "_OR", "_COMPOSE", "_MEMBER", "_ARROW", "_TIMES"),
    *("_UNEQUAL", "COLON", "COMMA", "DOT", "PLUS", "SLASH", "AT", "EXPECTS"),
}
_PREFIX: Final = frozenset({"_NOT", "_EXISTS", "_FORALL"})
NAMES: Final = frozenset({"NAME", "QUOTED", "PREFIXED", "IRI", "BLANK", "VARIABLE"})
_OPERAND_ENDS: Final = NAMES | {"STRING", "LANGUAGE", "_TOP", "_BOTTOM", "_INVERSE"}
# Keywords that stand between two operands, and are names anywhere else.
_INFIX_WORDS: Final = frozenset({"sub", "and", "or", "o", "where", "against"})
_LEADING_WORDS: Final = frozenset({"?", "why", "degree", "=>", ";"})

_QUOTES: Final = frozenset("\"'“‘<")
_UNCLOSED: Final = re.compile(r"""<[^\s<]*|“[^“\r\n]*|‘[^‘\r\n]*|(?<!\\)["'][^\r\n]*""")
_UNCLOSED_PATH: Final = re.compile(r".[^\r\n]*")


class Token(Struct, frozen=True, gc=False):
    terminal: str
    word: str
    start: int
    end: int


class Split(Struct, frozen=True):
    """One statement. Offsets count from the start of its tile."""

    tokens: list[Token]
    length: int
    """Of the tile: the blanks and comments before, and the `;` or the rest of the line after."""
    reach: int = 0


def split(text: str, start: int) -> Split:
    tokens: list[Token] = []
    depth = indent = reach = 0
    is_unfinished = follows_operand = has_reply = False
    position = start
    while True:
        token = _token(text, position, start)
        begin = start + token.start
        if token.terminal == END and not tokens:
            return Split(tokens, len(text) - start)
        if not tokens:
            indent = _indent(text, position, begin)
        elif token.terminal == END or LINE_END.search(text, position, begin):
            is_inside = depth > 0 and (
                token.word in CLOSING or _indent(text, position, begin) > indent
            )
            goes_on = is_unfinished or is_inside or _is_infix(text, token, start, tokens)
            if token.terminal == END or not goes_on:
                return Split(tokens, end_of_line(text, position) - start, reach)
        # The axioms of an expected justification are joined by semicolons.
        if token.word == ";" and not (has_reply and tokens[1].word == "why"):
            return Split(tokens, token.end, reach)
        if token.word == '""' and text.startswith('"', start + token.end):
            reach = len(text) - start  # a long string that is never closed
        elif token.word in _QUOTES and token.start >= reach:
            is_path = bool(tokens) and tokens[-1].word == "import"
            unclosed = _UNCLOSED_PATH if is_path else _UNCLOSED
            found = unclosed.match(text, begin)  # its partner was sought past any `;`
            reach = found.end() - start if found else reach
        tokens.append(token)
        has_reply |= token.terminal == "EXPECTS" and len(tokens) > 1
        depth += (token.word in OPENING) - (token.word in CLOSING)
        if token.word in _INFIX_WORDS:
            is_unfinished = follows_operand
        else:
            is_unfinished = token.terminal in _INFIX or token.terminal in _PREFIX
            is_unfinished |= token.terminal == "_MINUS" and tokens[0].word == "predicate"
        follows_operand = not is_unfinished and _may_end_operand(token, len(tokens), tokens[0])
        position = start + token.end


def _token(text: str, position: int, origin: int) -> Token:
    terminal, start, end = parser().token(text, position, len(text))
    if terminal == "EQUALS" and text.startswith(">", end):
        terminal, end = "EXPECTS", end + 1
    return Token(terminal, text[start:end], start - origin, end - origin)


def _indent(text: str, gap_start: int, begin: int) -> int:
    line_end = max(text.rfind("\n", gap_start, begin), text.rfind("\r", gap_start, begin))
    return len(text[max(line_end + 1, gap_start) : begin].expandtabs(4))


def _may_end_operand(token: Token, count: int, first: Token) -> bool:
    if token.terminal == "NUMBER":  # elsewhere, a word after a number is the role that it counts
        return first.word == "predicate"
    if token.terminal in _OPERAND_ENDS or token.word in CLOSING:
        return True
    # Any keyword may be a name, but one that opens a statement or question is hardly one.
    return token.word[0].isalpha() and count > (3 if first.word == "?" else 1)


def _is_infix(text: str, token: Token, origin: int, before: list[Token]) -> bool:
    """Whether the first token of a line is an infix operator, and does not begin a statement."""
    if token.terminal == "_MINUS":
        return before[0].word == "predicate"
    if token.word not in _INFIX_WORDS and token.terminal not in COMPARISONS:
        return token.terminal in _INFIX
    second = _token(text, origin + token.end, origin)
    if LINE_END.search(text, origin + token.end, origin + second.start):
        return True
    if token.word in _INFIX_WORDS:
        is_called = second.start == token.end and second.word[:1] in ("(", ":")
        is_count = second.terminal in ("AT_LEAST", "AT_MOST")
        is_operand = second.terminal in _INFIX and second.word not in _INFIX_WORDS and not is_count
        if token.word in ("o", "sub") and is_called:
            return False
        return not is_operand and second.terminal != "_INVERSE"
    third = _token(text, origin + second.end, origin)
    if second.terminal != "NUMBER" or LINE_END.search(
        text, origin + second.end, origin + third.start
    ):
        return True
    is_role = third.terminal in NAMES or third.word[:1].isalpha() or third.word == "("
    return not is_role or before[0].word == "predicate"


def assertion_colons(tokens: list[Token], prefixes: Container[str]) -> list[int]:
    """The colons that look like part of a prefixed name, but may be that of `a:C` or `(a, b):r`."""
    colons = []
    for index, token in enumerate(tokens):
        if token.terminal != "PREFIXED":
            continue
        prefix = token.word.partition(":")[0]
        previous = tokens[index - 1] if index else None
        if prefix:
            is_called = index + 1 < len(tokens) and tokens[index + 1].word == "("
            is_called = is_called and not token.word.endswith((":not", ":K", ":exists", ":forall"))
            is_first = previous is None or previous.word in _LEADING_WORDS
            if is_first and not is_called and prefix not in prefixes:
                colons.append(token.start + len(prefix))
        elif previous and (previous.terminal in NAMES or previous.word in CLOSING):
            is_second = colons and colons[-1] > previous.start  # as in `a:ex:C`
            if not is_second:
                colons.append(token.start)
    return colons
