import random
import re
from itertools import product

import pytest

from ontols.reasoning.budget import Stopped
from ontols.reasoning.datatypes import UnsupportedData
from ontols.reasoning.datatypes.automata import constant
from ontols.reasoning.datatypes.patterns import pattern
from ontols.reasoning.datatypes.regions import closed, meet
from ontols.reasoning.datatypes.spaces import STRINGS


@pytest.mark.parametrize(
    ("expression", "matching", "others"),
    [
        ("^a$", ["^a$"], ["a"]),
        ("a|", ["a", ""], ["aa"]),
        (".", ["😀", "\t"], ["\n", "\r", ""]),
        ("[a-z-[aeiou]]", ["b"], ["a", "-"]),
        ("[^a-c-[x]]", ["d"], ["a", "x"]),
        ("[-a][a-]", ["--", "aa"], ["ab"]),
        (r"[\--/\]]", ["-", ".", "]"], ["\\"]),
        (r"\d{3}-\D", ["123-a", "١٢٣-a"], ["123-4"]),
        (r"\w+", ["aé1+"], ["a_b", "a b"]),
        (r"\p{Lu}\P{L}\p{IsGreek}", ["É1λ"], ["é1λ", "Éaλ", "É1l"]),
        (r"\p{IsTamil}\p{IsEmoticons}\P{IsLatin-1Supplement}", ["த😀a"], ["த😀é", "क😀a"]),
        (r"\i\c*\s\S", ["_a-1 x"], ["1a x", "a  "]),
    ],
)
def test_xml_schema_syntax(expression, matching, others):
    accepted = [text for text in matching + others if STRINGS.contains(pattern(expression), text)]
    assert accepted == matching


@pytest.mark.parametrize(
    "expression",
    [
        *("(a", "a)", "[a", "[]", "[b-a]", "a**", "a{2,1}", "(?:a)", r"\b", r"\p{Xx}", "\\"),
        r"\p{IsElvish}",
        *("a{1000000000}", "((a{99}){99}){99}", "[ab]*a[ab]{30}", "(" * 5000, "(){99999999999}"),
    ],
    ids=lambda expression: expression[:20],
)
def test_refused_patterns(expression):
    with pytest.raises(UnsupportedData, match="the pattern"):
        pattern(expression)


def test_patterns_whose_product_is_too_large_end_in_a_limit():
    with pytest.raises(Stopped, match="past the limit") as stopped:
        meet(pattern("[a-d]*a[a-d]{9}"), pattern("[a-d]*b[a-d]{9}"))
    assert stopped.value.caveat.kind == "limit"


def random_expression(chance, depth):
    if depth == 0:
        return chance.choice(["a", "b", "c", "[ab]", "[b-c]", ""])
    left, right = (random_expression(chance, depth - 1) for _ in range(2))
    quantifier = chance.choice(["", "", "?", "*", "+", "{2}", "{0,2}", "{2,}"])
    return f"({left}{chance.choice(['', '|'])}{right}){quantifier}"


def test_automata_agree_with_python():
    chance = random.Random(1)
    texts = ["".join(letters) for n in range(5) for letters in product("abc", repeat=n)]
    for _ in range(150):
        expression = random_expression(chance, chance.randint(1, 3))
        expected = sorted(text for text in texts if re.fullmatch(expression, text))
        short = meet(pattern(expression), constant(closed(0, 4)))
        assert sorted(STRINGS.members(short)) == expected, expression
        assert STRINGS.count(short, 1000) == len(expected), expression
