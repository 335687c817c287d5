"""From an element of f-OWL to triples. What RDF cannot say is taken out, and kept beside them.

A restriction over tuples leaves behind the complement of a stand-in class, which can have a label
and axioms as any blank node can. A constraint on a class leaves the rdf:type of a stand-in
individual, which no owl:Axiom can take for the triple that it annotates.
"""

import re
from collections.abc import Sequence
from typing import Any, Final

from msgspec import field

from ontols import model as m
from ontols.model.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES, XSD_STRING
from ontols.syntax.fowl import constraints, predicates
from ontols.syntax.fowl.descriptions import COUNTS
from ontols.syntax.fowl.predicates import FOWL
from ontols.syntax.fowl.terms import number_literal
from ontols.syntax.fowlxml.markup import BOUND_WORDS, Markup
from ontols.syntax.fuzzy_owl2 import Fault, degree, rational
from ontols.syntax.lalr import ParseError
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.forms import CONNECTIVES, STRUCTURAL
from ontols.syntax.rdf.nodes import Block
from ontols.syntax.rdf.references import is_absolute, resolve
from ontols.syntax.rdfxml.parser import (
    ABOUT,
    DATATYPE,
    DESCRIPTION,
    ID,
    NODE_ID,
    PARSE_TYPE,
    RESOURCE,
    BlockParser,
    scope,
)
from ontols.syntax.reading import Problem, Span
from ontols.syntax.tiling import DECLARES, DEFINES
from ontols.syntax.xml.elements import XML_LANG, Element, content_span
from ontols.syntax.xml.prolog import Prolog

STAND_IN: Final = FOWL + "stand-in"
ASKED: Final = m.Class(STAND_IN + "-asked")

_NAME: Final = FOWL + "name"
_MEMBERSHIP: Final = FOWL + "membershipOf"
_VALUES: Final = frozenset([FOWL + "value", "value"])
_MISPLACED: Final = (
    "a degree needs <fowl:membershipOf/> and then a bound such as"
    ' <fowl:moreOrEquivalent fowl:value="0.7"/>, side by side in <fowl:individual>'
)
_QUANTIFIERS: Final = {FOWL + "someTuplesSatisfy": "∃", FOWL + "allTuplesSatisfy": "∀"}
_COUNTS: Final = {OWL + word: symbol for word, symbol in COUNTS.items()}
_BOUNDS: Final[dict[str, Any]] = {FOWL + word: relation for word, relation in BOUND_WORDS.items()}
_JUNCTIONS: Final = {FOWL + "and": m.DataIntersectionOf, FOWL + "or": m.DataUnionOf}


class FowlBlock(Block, eq=False, gc=False):
    stated: list[tuple[m.Axiom, Span]] = field(default_factory=list)
    """The axioms that are not in the triples."""
    memberships: dict[int, tuple[constraints.Argument, list[m.Bound]]] = field(default_factory=dict)
    """The real subject and the bounds of the class assertion that begins at each offset."""
    stand_ins: dict[str, m.ClassExpression] = field(default_factory=dict)
    datatypes: list[tuple[str, Span]] = field(default_factory=list)
    """The uses of predicates, which must be defined somewhere."""


class FowlParser(BlockParser):
    block: FowlBlock

    def __init__(self, markup: Markup, origin: int, top: Element, base: str, language: str) -> None:
        super().__init__(markup.text, origin, Prolog(None, 0), top)
        self.block = FowlBlock()
        self._markup = markup
        self._base, self._language = scope(top, base, language)
        self._prefixes = {**STANDARD_PREFIXES, "": resolve(self._base, "#"), **markup.namespaces}

    def statement(self, element: Element, base: str, language: str) -> None:
        """Raises `ParseError`."""
        if element.name in CONNECTIVES | {n.RESTRICTION} and _is_description(element):
            equivalence = _holding(n.EQUIVALENT_CLASS, element)
            element = Element(DESCRIPTION, {ABOUT: ASKED.iri}, [equivalence], *_ends(element))
        try:
            node = self._as_node(element)
            if node.children or node.name != DESCRIPTION or node is element:
                self.node(node, base, language)
        except Fault as fault:
            kind: Any = ("error", "syntax") if fault.is_error else ("warning", "unsupported")
            raise ParseError(Problem(self._markup.name_span(element), str(fault), *kind)) from None

    def _place(self, element: Element) -> Span:
        return Span(*_ends(element)).moved(-self._origin)

    def _value_span(self, element: Element, attribute: str) -> Span:
        return self._markup.values.get((element.start, attribute), self._markup.name_span(element))

    def _reference(self, element: Element, attribute: str, base: str) -> str:
        value = re.sub(r"^\s*#\s+", "#", element.attributes[attribute]).strip()
        if attribute == NODE_ID:
            return f"_:{value}"
        iri = resolve(base, f"#{value}" if attribute == ID else value)
        stem, _, local = iri.partition("#")
        if stem + "#" in (FOWL, self._markup.namespaces.get("fowl")) and local in (
            "Thing",
            "Nothing",
        ):
            iri = OWL + local
        if iri not in STRUCTURAL or attribute == ABOUT:
            span = self._value_span(element, attribute).moved(-self._origin)
            self.block.mention(iri, span.start, span.end)
        return iri

    def _named_by(self, element: Element) -> str:
        for attribute in (RESOURCE, ABOUT, ID):
            if attribute in element.attributes:
                return self._reference(element, attribute, self._base)
        raise self._markup.error(element, "expected rdf:resource, rdf:about or rdf:ID here")

    # Putting elements in the shape of RDF/XML

    def _refuse_stray_degree(self, element: Element) -> None:
        """Passed over, it would leave its assertion at the degree 1."""
        if element.name in (*_BOUNDS, _MEMBERSHIP) or not _VALUES.isdisjoint(element.attributes):
            raise self._markup.error(element, _MISPLACED)

    def _as_node(self, element: Element) -> Element:
        self._refuse_stray_degree(element)
        if element.name in (FOWL + "individual", FOWL + "individuals"):
            return self._constraint(element)
        if element.name == FOWL + "DatatypePredicate":
            return self._definition(element)
        if element.name in CONNECTIVES:
            element = Element(n.CLASS, {}, [element], *_ends(element))
        if any(child.name in _QUANTIFIERS for child in element.children):
            element = self._without_tuples(element)
        element.children = [self._as_property(child) for child in element.children]
        return element

    def _as_property(self, element: Element) -> Element:
        self._refuse_stray_degree(element)
        attributes = element.attributes
        form = attributes.get(PARSE_TYPE, "").capitalize()
        if element.name == FOWL + "domain":
            element.name = RDFS + "domain"
        if element.name in CONNECTIVES - {n.COMPLEMENT_OF} and not form:
            is_list = any(child.name not in (DESCRIPTION, n.LIST) for child in element.children)
            form = "Collection" * (is_list or len(element.children) > 1)
        if form == "Resource":
            element.children = [self._as_property(child) for child in element.children]
        elif form in ("", "Collection"):
            element.children = [self._as_node(child) for child in element.children]
        else:
            content = content_span(self._text, element)
            text = self._text[content.start : content.end]
            return Element(element.name, {DATATYPE: n.XML_LITERAL}, [], *_ends(element), text)
        if form:
            attributes[PARSE_TYPE] = form
        if RESOURCE in attributes and not element.children:
            element.text = element.text.strip()
        return element

    # Constraints

    def _constraint(self, element: Element) -> Element:
        mention = len(self.block.names)
        arguments = self._arguments(element)
        facts: list[tuple[Element, list[m.Bound]]] = []
        others = []
        for child in element.children:
            if child.name == _MEMBERSHIP:
                facts.append((child, []))
            elif child.name == FOWL + "literal":
                arguments.append(self._literal(child))
            elif child.name not in _BOUNDS:
                others.append(self._as_property(child))
            elif facts:
                facts[-1][1].append(self._bound(child))
            else:
                raise self._markup.error(child, "expected <fowl:membershipOf> before this bound")
        if len(arguments) != 1 + (element.name == FOWL + "individuals"):
            raise Fault("expected one name in <fowl:individual>, and two in <fowl:individuals>")
        subject = arguments[0]
        if isinstance(subject, m.Literal):
            raise Fault("expected the name of an individual first")
        if others and isinstance(subject, str):
            raise self._markup.error(others[0], "expected <fowl:membershipOf> or a bound")
        for fact, bounds in facts:
            fact.name, bounds = n.TYPE, bounds or [constraints.FULLY]
            self._as_property(fact)
            if len(arguments) == 1:
                self.block.memberships[fact.start - self._origin] = subject, bounds
                continue
            iri = self._named_by(self._leaf(fact))
            for bound in bounds:
                axiom = _pair(iri, subject, arguments[1], bound)
                self.block.stated.append((axiom, self._place(element)))
        if len(arguments) == 1:
            about = {ABOUT: predicates.name_for("stand-in", subject).iri}
            types = Element(DESCRIPTION, about, [fact for fact, _ in facts], *_ends(element))
            self.node(types, self._base, self._language)
        return Element(
            DESCRIPTION, self._naming(element, subject, mention), others, *_ends(element)
        )

    def _naming(
        self, element: Element, subject: constraints.Argument, mention: int
    ) -> dict[str, str]:
        """The attributes of the node that has what else `element` says of its individual."""
        if not isinstance(subject, m.NamedIndividual):
            return {} if isinstance(subject, str) else {NODE_ID: subject.node_id}
        start, end, _ = self.block.marks[3 * mention : 3 * mention + 3]
        self._markup.values[element.start, ABOUT] = Span(start, end).moved(self._origin)
        self.block.marks[3 * mention + 2] = DEFINES if element.children else DECLARES
        if not element.children:
            self.block.stated.append((m.Declaration(subject), self._place(element)))
        return {ABOUT: subject.iri}

    def _arguments(self, element: Element) -> list[constraints.Argument | m.Literal]:
        if _NAME not in element.attributes:
            raise Fault("expected the attribute fowl:name")
        span = self._value_span(element, _NAME)
        arguments: list[constraints.Argument | m.Literal] = []
        at = span.start
        for name in re.findall(r"#\s*\S+|\S+", element.attributes[_NAME]):
            if name.startswith(("?", "_:")):
                arguments.append(name if name[0] == "?" else m.AnonymousIndividual(name[2:]))
            elif arguments and re.fullmatch(r"[+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", name):
                arguments.append(number_literal(name))
            else:
                iri = name if is_absolute(name) else resolve(self._base, "#" + name.lstrip("# "))
                arguments.append(m.NamedIndividual(iri))
                found = self._text.find(name, at, span.end)
                place = span if found < 0 else Span(found, at := found + len(name))
                self.block.mention(iri, place.start - self._origin, place.end - self._origin)
        return arguments

    def _leaf(self, element: Element) -> Element:
        if element.children:
            raise self._markup.error(element.children[0], "expected no element here")
        return element

    def _bound(self, element: Element) -> m.Bound:
        self._leaf(element)
        try:
            return m.Bound(_BOUNDS[element.name], degree(_value(element)))
        except Fault as fault:
            raise ParseError(
                Problem(self._value_span(element, FOWL + "value"), str(fault))
            ) from None

    def _literal(self, element: Element) -> m.Literal:
        attributes = self._leaf(element).attributes
        if not attributes.keys() <= {DATATYPE, XML_LANG}:
            raise self._markup.error(element, "expected a literal")
        if DATATYPE in attributes:
            return m.Literal(element.text, self._reference(element, DATATYPE, self._base))
        language = attributes.get(XML_LANG, "")
        return m.Literal(element.text, RDF + "langString" if language else XSD_STRING, language)

    # Predicates

    def _definition(self, element: Element) -> Element:
        attributes = element.attributes
        body = attributes.pop(FOWL + "definition", None)
        parameters = attributes.pop(FOWL + "parameters", "").replace(",", " ").split()
        if body is not None:
            iri = self._named_by(element)
            del self.block.names[-1:], self.block.marks[-3:]  # its node will mention it
            axiom, mentions = predicates.definition(iri, parameters, body, self._prefixes)
            self.block.stated.append((axiom, self._place(element)))
            span = self._value_span(element, FOWL + "definition")
            for each in mentions:
                word = re.escape(body[each.span.start : each.span.end])
                for found in re.compile(rf"(?<![\w&-]){word}(?![\w-])").finditer(
                    self._text, span.start, span.end
                ):
                    self.block.mention(each.iri, *(at - self._origin for at in found.span()))
        children = [self._as_property(child) for child in element.children]
        return Element(n.DATATYPE, attributes, children, *_ends(element))

    def _without_tuples(self, element: Element) -> Element:
        attributes: list[m.DataProperty] = []
        quantifier, count, condition, rest = "", 1, element, []
        for child in element.children:
            is_repeat = quantifier and child.name in _COUNTS
            if is_repeat or (condition is not element and child.name in _QUANTIFIERS):
                raise self._markup.error(child, "a second condition needs a restriction of its own")
            if child.name in (n.DATATYPE_PROPERTY, n.ON_PROPERTY):
                attributes.append(m.DataProperty(self._named_by(self._leaf(child))))
            elif child.name in _COUNTS:
                number = rational(_value(child))
                if number < 0 or number.denominator > 1:
                    raise self._markup.error(child, "expected a whole number")
                quantifier, count = _COUNTS[child.name], int(number)
            elif child.name in _QUANTIFIERS:
                condition = child
            else:
                rest.append(child)
        if not attributes or len(condition.children) != 1:
            message = "expected datatype properties, and one datatype expression for their values"
            raise self._markup.error(condition, message)
        if quantifier and _QUANTIFIERS[condition.name] == "∀":
            raise self._markup.error(condition, "a cardinality goes with someTuplesSatisfy")
        values = self._range(condition.children[0], attributes)
        quantifier = quantifier or _QUANTIFIERS[condition.name]
        concept = predicates.restriction(quantifier, count, attributes, values)
        stand_in = predicates.name_for("stand-in", concept).iri
        self.block.stand_ins[stand_in] = concept
        complement = Element(n.COMPLEMENT_OF, {RESOURCE: stand_in}, [], *_ends(element))
        return Element(n.CLASS, element.attributes, [complement, *rest], *_ends(element))

    def _range(self, element: Element, attributes: Sequence[m.DataProperty]) -> m.DataRange:
        name, children = element.name, element.children
        if name in _JUNCTIONS:
            junction: Any = _JUNCTIONS[name]
            joined: m.DataRange = junction(
                tuple(self._range(each, attributes) for each in children)
            )
            return joined
        if name == FOWL + "not" and len(children) == 1:
            return m.DataComplementOf(self._range(children[0], attributes))
        if name == FOWL + "domain" and children:
            return self._defined(predicates.domain([self._range(c, ()) for c in children]), element)
        if name in (FOWL + "datatypeOneOf", n.ONE_OF):
            return m.DataOneOf(tuple(map(self._literal, children)))
        if name in (FOWL + "DatatypeBottom", RDFS + "Literal"):
            return m.TOP_DATATYPE if name == RDFS + "Literal" else predicates.NO_VALUE
        if name not in (FOWL + "DatatypePredicate", n.DATATYPE):
            raise self._markup.error(element, "expected a datatype expression")
        built_in = predicates.comparison(self._leaf(element).attributes.get(ID, ""), attributes)
        if built_in is not None:
            return self._defined(built_in, element)
        if FOWL + "definition" in element.attributes:
            if ID in element.attributes or ABOUT in element.attributes:
                raise self._markup.error(element, "define a named predicate outside restrictions")
            body = element.attributes[FOWL + "definition"]
            axiom, _ = predicates.definition("", (), body, self._prefixes)
            assert isinstance(axiom, m.DatatypeDefinition)
            return axiom.range
        iri = self._named_by(element)
        self.block.datatypes.append((iri, Span(*self.block.marks[-3:-1])))
        return m.Datatype(iri)

    def _defined(self, definition: m.PredicateDefinition, element: Element) -> m.Datatype:
        self.block.stated.append((definition, self._place(element)))
        return definition.predicate


def _pair(
    iri: str, source: constraints.Argument, target: constraints.Argument | m.Literal, bound: m.Bound
) -> m.Axiom:
    if isinstance(target, m.Literal):
        return constraints.attribution(m.DataProperty(iri), source, target, bound)
    return constraints.relationship(m.ObjectProperty(iri), source, target, bound)


def _is_description(element: Element) -> bool:
    """Whether a child of the root is a bare class description, and no axiom about one."""
    about = (n.SUB_CLASS_OF, n.EQUIVALENT_CLASS, n.DISJOINT_WITH, n.HAS_KEY)
    is_named = any(each != PARSE_TYPE for each in element.attributes)
    return not is_named and not any(child.name in about for child in element.children)


def _holding(name: str, element: Element) -> Element:
    return Element(name, {}, [element], *_ends(element))


def _ends(element: Element) -> tuple[int, int]:
    return element.start, element.end


def _value(element: Element) -> str:
    attributes = element.attributes
    return attributes.get(FOWL + "value") or attributes.get("value") or element.text
