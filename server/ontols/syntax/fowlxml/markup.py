"""Reads XML as f-OWL's paper and its one editor write it, which no XML parser takes.

Values may lack their quotes or hold `<`, an attribute may stand twice, and an empty element may be
left open. Each is read as meant, with a warning that has the fix.
"""

import re
from collections.abc import Mapping
from typing import Final

from ontols.model.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES
from ontols.syntax.fowl.predicates import FOWL
from ontols.syntax.lalr import ParseError, quoted, too_deep
from ontols.syntax.rdf.forms import STRUCTURAL
from ontols.syntax.rdfxml.parser import SYNTAX_NAMES
from ontols.syntax.reading import Edit, Problem, Span
from ontols.syntax.xml.elements import XML, Element
from ontols.syntax.xml.escaping import escape_attribute
from ontols.syntax.xml.pieces import MAX_DEPTH, MAX_EXPANSION

PREDECLARED: Final = {**STANDARD_PREFIXES, "fowl": FOWL, "xml": XML}
BOUND_WORDS: Final = {
    "moreOrEquivalent": "≥",
    "lessOrEquivalent": "≤",
    "moreThan": ">",
    "lessThan": "<",
    "Equivalent": "=",
}
_OWN_WORDS: Final = (
    *("individual", "individuals", "name", "membershipOf", "value", "literal", *BOUND_WORDS),
    *("DatatypePredicate", "definition", "parameters", "DatatypeBottom", "datatypeOneOf"),
    *("someTuplesSatisfy", "allTuplesSatisfy", "not", "and", "or", "domain"),
)
_STANDARD: Final = {*STRUCTURAL, *SYNTAX_NAMES, OWL + "Thing", OWL + "Nothing"}
_WORDS: Final = {
    **{
        iri.rpartition("#")[2].lower(): iri
        for namespace in (RDFS, OWL)
        for iri in sorted(_STANDARD)
        if iri.startswith(namespace)
    },
    "rdf": RDF + "RDF",
    **{word.lower(): FOWL + word for word in _OWN_WORDS},
}
"""What each name under `fowl:` stands for, by its lower case."""

_TAG: Final = re.compile(r"<(/?)([^\W\d][\w.:\u00b7\u0300-\u036f-]*)")
_ATTRIBUTE: Final = re.compile(
    r"""\s*([^\s=<>/"']+)\s*=\s*(?:"([^"]*)"|'([^']*)'|[“”]([^“”"]*)[“”"]|"""
    r"""((?:[^\s<>/"']|/(?!\s*>))+))"""
)
_CURLY, _UNQUOTED = 4, 5
_TAG_END: Final = re.compile(r"\s*(/?)\s*>")
_CONTENT: Final = re.compile(r"(?s)([^<]+)|<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>")
_REFERENCE: Final = re.compile(r"&(?:#([0-9]{1,7})|#x([0-9a-fA-F]{1,6})|([^\s&;<]*));|&")
_ENTITIES: Final = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}
_MAY_BE_EMPTY: Final = (RDF + "resource", RDF + "ID", RDF + "about", FOWL + "value")


class Markup:
    """Reads one element. Its methods raise `ParseError`. Offsets are absolute."""

    def __init__(
        self, text: str, namespaces: Mapping[str, str], entities: Mapping[str, str]
    ) -> None:
        self.text = text
        self.position = 0
        """How far it has looked."""
        self.warnings: list[Problem] = []
        self.values: dict[tuple[int, str], Span] = {}
        """Where each attribute's value stands, by the start of its element and its name."""
        self.namespaces = namespaces
        self._entities = entities
        self._allowance = (1 << 20) + MAX_EXPANSION * len(text)

    def warn(self, span: Span, message: str, *fix: Edit) -> None:
        self.warnings.append(Problem(span, message, "warning", "nonstandard", fix))

    def name_span(self, element: Element) -> Span:
        tag = _TAG.match(self.text, element.start)
        return Span(*tag.span(2)) if tag else Span(element.start, element.end)

    def error(self, element: Element, message: str) -> ParseError:
        return ParseError(Problem(self.name_span(element), message))

    def element(self, start: int) -> Element:
        """The element whose start tag is at `start`."""
        text = self.text
        top, is_empty = self.start_tag(start)
        stack = [] if is_empty else [(top, self.namespaces)]
        while stack:
            parent, self.namespaces = stack[-1]
            if content := _CONTENT.match(text, self.position):
                self.position = content.end()
                plain = self.decoded(content[1], content.start()) if content[1] else content[2]
                parent.text += plain or ""
            elif not (tag := _TAG.match(text, self.position)):
                self.position = len(text)
                raise self._unclosed(parent)
            elif tag[1]:
                self._close(stack, tag)
            else:
                child, is_empty = self.start_tag(self.position)
                parent.children.append(child)
                stack += [] if is_empty else [(child, self.namespaces)]
                if len(stack) > MAX_DEPTH:
                    raise too_deep(self.name_span(child))
        return top

    def _written(self, element: Element) -> str:
        span = self.name_span(element)
        return self.text[span.start : span.end]

    def _unclosed(self, element: Element) -> ParseError:
        return self.error(
            element, "<{0}> is not closed: expected </{0}>".format(self._written(element))
        )

    def _close(self, stack: list[tuple[Element, Mapping[str, str]]], tag: re.Match[str]) -> None:
        self.position = self._tag_end(tag.end()).end()
        element = stack.pop()[0]
        while self._written(element).lower() != tag[2].lower():
            if not stack or element.attributes.keys().isdisjoint(_MAY_BE_EMPTY):
                raise self._unclosed(element)
            message = f"<{self._written(element)}> is left open, and is read as empty"
            self.warn(
                self.name_span(element), message, Edit(Span(element.end - 1, element.end), "/>")
            )
            parent = stack.pop()[0]
            parent.children += element.children
            element.children, element.text, element = [], "", parent
        if self._written(element) != tag[2]:
            span = Span(*tag.span(2))
            self.warn(
                span, "this end tag differs in letter case", Edit(span, self._written(element))
            )
        element.end = self.position
        if element.children and element.text.isspace():
            element.text = ""

    def _tag_end(self, at: int) -> re.Match[str]:
        end = _TAG_END.match(self.text, at)
        if end is None:
            self.position = len(self.text)
            raise ParseError(Problem(Span(at - 1, at), "expected an attribute or '>' after this"))
        return end

    def start_tag(self, start: int) -> tuple[Element, bool]:
        """The element as far as its start tag, and whether it is empty. It opens its namespaces."""
        tag = _TAG.match(self.text, start)
        if tag is None or tag[1]:
            self.position = start + 2
            raise ParseError(Problem(Span(start, start + 1), "expected an element"))
        written, self.position = [], tag.end()
        while found := _ATTRIBUTE.match(self.text, self.position):
            self.position = found.end()
            if found[1].partition(":")[0] == "xmlns":
                namespace = self.decoded(found[found.lastindex or 0], found.start())
                self.namespaces = {**self.namespaces, found[1].partition(":")[2]: namespace}
            else:
                written.append(found)
        end = self._tag_end(self.position)
        self.position = end.end()
        element = Element(self._expanded(tag[2], tag.start(2), True), {}, [], start, end.end())
        earlier: dict[str, list[re.Match[str]]] = {}
        for found in written:
            earlier.setdefault(self._expanded(found[1], found.start(1), False), []).append(found)
        for name, occurrences in earlier.items():
            self._attribute(element, name, occurrences)
        return element, bool(end[1])

    def _attribute(self, element: Element, name: str, occurrences: list[re.Match[str]]) -> None:
        first, last = occurrences[0], occurrences[-1]
        if first is not last and name != FOWL + "name":
            raise ParseError(Problem(Span(*last.span(1)), f"{quoted(last[1])} is given twice"))
        values = []
        for each in occurrences:
            group = each.lastindex or 0
            value = self.decoded(re.sub(r"\r\n|[\t\r\n]", " ", each[group]), each.start(group))
            is_variable = group == _UNQUOTED and name == FOWL + "name" and not value.startswith("?")
            values.append("?" + value if is_variable else value)
        element.attributes[name] = " ".join(values)
        self.values[element.start, name] = Span(
            first.start(first.lastindex or 0), last.end(last.lastindex or 0)
        )
        if first is not last:
            fault = f"{quoted(first[1])} stands twice, and is read as a pair"
        elif first.lastindex == _CURLY:
            fault = "a value needs straight quotes"
        elif first.lastindex == _UNQUOTED:
            fault = "a value needs quotes" + "; this is read as a variable" * (
                name == FOWL + "name"
            )
        elif "<" in first[0]:
            fault = "'<' must be written &lt; in a value"
        else:
            return
        whole = Span(first.start(1), first.end())
        mended = Edit(whole, f'{first[1]}="{escape_attribute(element.attributes[name])}"')
        self.warn(whole, fault, mended, *(Edit(Span(*each.span()), "") for each in occurrences[1:]))

    def _expanded(self, written: str, at: int, is_element: bool) -> str:
        prefix, _, local = written.rpartition(":")
        if not prefix and not is_element:
            return local
        namespace = self.namespaces.get(prefix) or PREDECLARED.get(prefix, "")
        if prefix == "ref" and not namespace:
            span = Span(at, at + 3)
            self.warn(span, "'ref:' is read as 'rdf:'", Edit(span, "rdf"))
            namespace = RDF
        if prefix and not namespace:
            message = f"the prefix {quoted(prefix + ':')} is not declared"
            raise ParseError(Problem(Span(at, at + len(written)), message))
        if namespace == self.namespaces.get("fowl", FOWL) or namespace == FOWL:
            return _WORDS.get(local.lower(), (FOWL if local == "fuzzyLabel" else OWL) + local)
        return namespace + local

    def decoded(self, text: str, at: int) -> str:
        """`text`, which stands at `at`, with its references replaced."""

        def referent(found: re.Match[str]) -> str:
            code = int(found[1]) if found[1] else int(found[2], 16) if found[2] else 0
            if 0 < code < 0x110000 and not 0xD800 <= code < 0xE000:
                return chr(code)
            value = _ENTITIES.get(found[3]) or self._entities.get(found[3])
            span = Span(*found.span()).moved(at)
            if value is None:
                raise ParseError(Problem(span, f"{quoted(found[0])} is no known entity"))
            self._allowance -= len(value)
            if self._allowance < 0:
                raise ParseError(Problem(span, "entities make the text too long", code="limit"))
            return value

        return _REFERENCE.sub(referent, text.replace("\r\n", "\n").replace("\r", "\n"))
