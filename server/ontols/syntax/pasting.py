"""Characters that papers, word processors and input methods put in the place of ASCII ones."""

import re
from typing import Final

from msgspec.structs import replace

from ontols.syntax.reading import Edit, Problem, Reading, Span

_FULL_WIDTH: Final = {chr(ord(sign) + 0xFEE0): sign for sign in "\"'(),-.:;<=>@[]^{}"}
_PLAIN: Final = {
    **dict.fromkeys("≥⩾≧", ">="),
    **dict.fromkeys("≤⩽≦", "<="),
    **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("‘’", "'"),
    **_FULL_WIDTH,
}
_PAIRS: Final = r"[“”„][^“”\"\r\n]*[“”]|‘[^’'\r\n]*’"
_LONGEST_PAIR: Final = 5000


def in_ascii(text: str) -> str:
    return "".join(_PLAIN.get(each, each) for each in text)


def with_ascii_fix(problem: Problem, reading: Reading) -> Problem:
    """A syntax error that begins at such a character gets the fix of writing the ASCII one."""
    start = problem.span.start
    if problem.fix or problem.code != "syntax" or start >= reading.length:
        return problem
    pasted = reading.excerpt(Span(start, start + 1))
    if pasted not in _PLAIN:
        return problem
    plain = _PLAIN[pasted]
    rest = reading.excerpt(Span(start, min(start + _LONGEST_PAIR, reading.length)))
    if pair := re.match(_PAIRS, rest):
        fix = Edit(Span(start, start + pair.end()), plain + pair[0][1:-1] + plain)
    else:
        fix = Edit(Span(start, start + 1), plain)
    return replace(problem, message=f"{problem.message}; write {plain} for {pasted}", fix=(fix,))
