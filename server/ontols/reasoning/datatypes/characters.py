"""The named character classes of XML Schema's regular expressions, as sets of code points."""

import unicodedata
from functools import cache, reduce
from itertools import groupby
from typing import Final

from ontols.reasoning.datatypes.automata import CODE_POINTS
from ontols.reasoning.datatypes.regions import BEFORE, Intervals, Region, complement, interval, join

# NameStartChar, and what NameChar adds to it (XML 1.0, 2.3), as first and last characters.
_NAME_STARTS: Final = (
    "::AZ__az\xc0\xd6\xd8\xf6\xf8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d\u2070\u218f"
    "\u2c00\u2fef\u3001\ud7ff\uf900\ufdcf\ufdf0\ufffd\U00010000\U000effff"
)
_NAME_PARTS: Final = "-.09\xb7\xb7\u0300\u036f\u203f\u2040"


def between(ends: str) -> Region:
    """The characters from the first of `ends` to the second, from the third to the fourth, …"""
    runs = (
        interval((ord(first), BEFORE), (ord(last) + 1, BEFORE))
        for first, last in zip(ends[::2], ends[1::2], strict=True)
    )
    return reduce(join, runs)


@cache
def multi_character_escape(letter: str) -> Region:
    """The class of `\\s`, `\\i`, `\\c`, `\\d` or `\\w`; for a capital, its complement."""
    match letter:
        case "s":
            return between("\t\n\r\r  ")
        case "i":
            return between(_NAME_STARTS)
        case "c":
            return between(_NAME_STARTS + _NAME_PARTS)
        case "d":
            return category("Nd")
        case "w":
            return complement(reduce(join, map(category, "PZC")))
    return complement(multi_character_escape(letter.lower()))


@cache
def category(name: str) -> Region:
    """The characters of a general category, such as `Lu` or `L`. False if there is no such."""
    parts = (region for full, region in _categories().items() if name in (full, full[0]))
    none: Region = False
    return reduce(join, parts, none)


def block(name: str) -> Region:
    """The characters of a Unicode block, such as `BasicLatin`. False if there is no such."""
    # Python's Unicode database has no blocks.
    from elementpath.regex import unicode_block

    try:
        runs = unicode_block(name).codepoints
    except KeyError:
        return False
    ends = ((run, run + 1) if isinstance(run, int) else run for run in runs)
    return reduce(join, (interval((start, BEFORE), (end, BEFORE)) for start, end in ends))


@cache
def _categories() -> dict[str, Region]:
    cuts: dict[str, list[int]] = {}
    start = 0
    for name, run in groupby(map(unicodedata.category, map(chr, range(CODE_POINTS)))):
        end = start + len(list(run))
        cuts.setdefault(name, []).extend((start, end))
        start = end
    return {name: Intervals(tuple((cut, BEFORE) for cut in found)) for name, found in cuts.items()}
