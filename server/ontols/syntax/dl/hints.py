"""Adds to a parse error how the notation says what another syntax or habit would write so."""

import re
from typing import Final

from ontols.syntax.dl.splitting import NAMES, Token
from ontols.syntax.reading import Edit, Problem, Span

# What may stand at the error, and what to write for it.
_RESPELLINGS: Final = {
    r"&&?|\\sqcap\b": "⊓",
    r"\|\|?|\\sqcup\b": "⊔",
    r"[!~](?!=)|\\neg\b": "¬",
    r"->|→|(?i:SubClassOf|SubPropertyOf|is-?a)\b|\\sqsubseteq\b": "⊑",
    r"<->|↔|(?i:EquivalentTo)\b|\\equiv\b": "≡",
    r"\\exists\b": "∃",
    r"\\forall\b": "∀",
    r"//|(?<![0-9])%": "#",
}
# A pattern for the text before the error, one for the text from it on, and the advice.
_ADVICE: Final = (
    ("", r'["“][^"”]*\Z', "this string has no closing quote"),
    (r"\w", "'", "a name cannot hold a prime or an apostrophe, but one in quotes can: 'A\\''"),
    ("", r"['‘][^'’]*\Z", "this name has no closing quote"),
    (r"\A", "@prefix", "write it as prefix ex: <http://example.org/>"),
    (r"\A(?:ontology|import|prefix\s+\S*:)\s+", r"\w", "an IRI or path stands between '<' and '>'"),
    (r"\A(?:class|Class:?)\s+", r"\w", "declare a concept with `concept`"),
    ("", r"(?:some|only)\b", "a restriction is written ∃r.C or ∀r.C"),
    ("", r"(?:min|max|exactly)\b", "counting is written ≥2 r.C, ≤2 r.C or =2 r.C"),
    (
        r"(?:[∃∀]|exists\s|forall\s)\s*[\w:-]+(?:⁻|\^-)?\s*",
        r"[^.∘]|\Z",
        "a filler follows a dot: ∃r.⊤",
    ),
    (r"\.\s*", r"\[", "facets follow a datatype, as in xsd:integer[≥ 18]"),
    ("", r"\.[ \t]*(?:[\r\n#]|\Z)", "a statement needs no full stop"),
    (r"\A[^?].*", r"=>|(?<==)>", "'=>' follows only a question, which begins with '? '"),
    (
        r"\A[^=≡⊑:]+=\s*[^=]*",
        r"[⊓⊔¬∃∀≥≤{(]|(?:and|or)\b",
        "to define a concept, write '≡'",
    ),
    (r"<=\s*", r"[^\W\d]", "an inclusion is written with '⊑' or 'sub'"),
    (r"[0-9]{4}-", r"[0-9]", 'a date is written "2024-02-29T00:00:00"^^xsd:dateTime'),
)
_NEARBY: Final = 200


def with_hint(problem: Problem, text: str, tokens: list[Token]) -> Problem:
    """`text` is the statement's tile, and `tokens` are its tokens."""
    if problem.fix or problem.code != "syntax":
        return problem
    at_end = problem.message.endswith("the end of the statement")
    at, end = problem.span.end if at_end else problem.span.start, tokens[-1].end
    for pattern, symbol in _RESPELLINGS.items():
        if found := re.compile(pattern).match(text, at, end):
            fix = (Edit(Span(*found.span()), symbol),)
            return Problem(problem.span, f"{problem.message}; did you mean '{symbol}'?", fix=fix)
    before = text[max(tokens[0].start, at - _NEARBY) : at]
    for left, right, advice in _ADVICE:
        if re.compile(right).match(text, at, end) and re.search(rf"(?:{left})\Z", before):
            return Problem(problem.span, f"{problem.message}; {advice}")
    if (
        len(tokens) > 1
        and tokens[1].start == at
        and {each.terminal for each in tokens[:2]} <= NAMES
    ):
        return Problem(problem.span, f"{problem.message}; a name with spaces stands in 'quotes'")
    return problem
