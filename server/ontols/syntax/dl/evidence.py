"""Gathers from a statement the facts from which names get their kinds."""

from collections.abc import Callable, Collection, Hashable, Sequence
from contextlib import suppress
from typing import Final

from ontols.syntax.dl import forms
from ontols.syntax.dl import kinds as k
from ontols.syntax.dl.names import BUILT_INS, Names
from ontols.syntax.dl.tree import NAMES, RESTRICTIONS, Node
from ontols.syntax.lalr import ParseError

# A question may settle what the axioms leave open about a property, but never overrules them.
_IN_QUESTIONS: Final = {
    **dict.fromkeys((k.ROLE, k.BINARY, k.RELATING), k.ASKED),
    **dict.fromkeys((k.ATTRIBUTE, k.VALUED), k.ASKED_VALUED),
    **{use: use for use in (k.INDIVIDUAL, k.EQUATED)},
}


class Evidence:
    """`given` tells the kinds that a name has by the standards or in the imports."""

    def __init__(self, names: Names, given: Callable[[str], Collection[str]]) -> None:
        self._names = names
        self._given = given
        self._in_question = False
        self._facts: dict[tuple[Hashable, Hashable], None] = {}

    def of(self, statement: Node) -> tuple[tuple[Hashable, Hashable], ...]:
        # A name that does not resolve is reported when the statement is interpreted.
        with suppress(ParseError):
            if statement.form == "question":
                self._question(statement.parts[0])
            else:
                self._statement(statement)
        return tuple(self._facts)

    def _question(self, node: Node) -> None:
        self._in_question = True
        if node.form in ("entailed", "why"):
            self._axiom(node.parts[1], node.parts[0])
        elif node.form == "degree" and (said := forms.predication(node)):
            self._assertion(*said, None)
        else:
            for part in node.parts[0].parts if node.form == "lcs" else node.parts:
                if isinstance(part, Node):
                    self._expression(part, None)

    def _statement(self, node: Node) -> None:
        for annotation in node.parts[-1].walk():
            if annotation.form == "annotation":
                self._use(annotation.parts[0], k.ANNOTATION)
        if node.form == "declaration":
            for name in node.parts[1]:
                self._use(name, node.parts[0])
                if self._given(iri := self._names.iri(name)):
                    self._facts[(k.DECLARED, iri), node.parts[0]] = None
        elif node.form == "sentence":
            self._axiom(node.parts[1], node.parts[0])

    def _axiom(self, node: Node, kind: str | None) -> None:
        parts = node.parts
        match node.form:
            case "inclusion" | "containment" | "equivalence":
                self._alike(parts, kind)
            case "fact" if keyword := forms.axiom_keyword(parts[0]):
                self._keyword_axiom(keyword, parts[0].parts[1:], kind)
            case "same":
                self._individuals(parts, k.EQUATED)
            case "different":
                self._individuals(parts)
            case "fixpoint":
                self._alike(parts[1:], k.CONCEPT)
            case "datatype_definition":
                self._alike((parts[0], parts[2]), k.DATATYPE)
            case "predicate":
                self._use(parts[0], k.DATATYPE)
                for call in (each for each in parts[-1].walk() if each.form == "call"):
                    self._expression(call.parts[0], k.DATATYPE)
            case "rule":
                for atom in (atom for side in parts if side for atom in side.members("and")):
                    self._atom(atom)
            case _ if said := forms.predication(node):
                self._assertion(*said, kind)

    def _keyword_axiom(self, keyword: str, arguments: Sequence[Node], kind: str | None) -> None:
        first, *rest = arguments
        match keyword:
            case "Disjoint":
                self._alike(arguments, kind)
            case "DisjointUnion":
                self._alike(arguments, k.CONCEPT)
            case "AllDifferent":
                self._individuals(arguments)
            case "HasKey":
                self._expression(first, k.CONCEPT)
                for each in rest:
                    self._expression(each, k.BINARY)
            case "Domain" | "Range" if kind == k.ANNOTATION or self._is_annotation(first):
                self._use(first, k.ANNOTATION)
            case "Range":
                self._ranging((first,), rest[0], kind)
            case "Func" | "Domain":
                self._expression(first, kind or k.BINARY)
                for each in rest:
                    self._expression(each, k.UNARY)
            case _:
                self._alike(arguments, k.ROLE)

    def _assertion(self, said: Node, arguments: Sequence[Node], kind: str | None) -> None:
        if len(arguments) == 1:
            self._expression(said, k.CONCEPT)
            self._individuals(arguments)
            return
        self._expression(said, kind or (k.VALUED if arguments[-1].is_literal() else k.RELATING))
        if not forms.is_name(said):
            self._individuals(arguments)
        elif kind != k.ANNOTATION:
            for each in arguments:
                if each.form in NAMES and not each.is_literal():
                    self._facts[(k.ARGUMENT, self._names.iri(each)), self._names.iri(said)] = None

    def _atom(self, atom: Node) -> None:
        if (predication := forms.predication(atom)) is None:
            return
        said, arguments = predication
        if said.is_word(*forms.ATOMS):
            self._individuals(arguments if not said.is_word("BuiltIn") else ())
        elif not (forms.is_name(said) and self._names.iri(said).startswith(BUILT_INS)):
            valued = k.VALUED if arguments[-1].is_literal() else k.BINARY
            self._expression(said, k.UNARY if len(arguments) == 1 else valued)
            self._individuals(arguments)

    def _alike(self, operands: Sequence[Node], kind: str | None) -> None:
        leaves = [leaf for each in operands for leaf in forms.leaves(each)]
        kind = kind or next(filter(None, map(forms.evident_kind, leaves)), None)
        if kind is None and any(each.ungrouped().form in ("and", "or", "not") for each in operands):
            kind = k.UNARY
        for each in operands:
            self._expression(each, kind)
        if kind in (None, k.UNARY) and not self._in_question:
            names = [leaf for leaf in leaves if forms.is_name(leaf)]
            for other in names[1:]:
                self._link(k.ALIKE, names[0], other)

    def _expression(self, node: Node, use: str | None) -> None:
        for leaf in forms.leaves(node):
            if forms.is_name(leaf):
                self._use(leaf, use)
            elif leaf.form in RESTRICTIONS:
                self._ranging(*forms.restriction_parts(leaf), None)
            elif leaf.form in ("inverse", "chain"):
                for each in leaf.parts:
                    self._expression(each, k.ROLE)
            elif leaf.form == "enumeration":
                self._individuals(leaf.parts)
            elif leaf.form == "facets":
                self._use(leaf.parts[0], k.DATATYPE)

    def _ranging(self, properties: Sequence[Node], filler: Node | None, kind: str | None) -> None:
        leaves = [] if filler is None else list(forms.leaves(filler))
        owners = [leaf for each in properties for leaf in forms.leaves(each)]
        evident = {*map(forms.evident_kind, leaves), *map(forms.evident_kind, owners)}
        if filler is not None and filler.is_word("Self"):
            filler, leaves, kind = None, [], k.ROLE
        elif len(properties) > 1 or k.DATATYPE in evident:
            kind = k.ATTRIBUTE
        elif k.CONCEPT in evident or k.ROLE in evident:
            kind = k.ROLE
        for each in properties:
            self._expression(each, kind or k.BINARY)
        if filler is not None:
            filling = k.UNARY if kind is None else k.CONCEPT if kind == k.ROLE else k.DATATYPE
            self._expression(filler, filling)
        if kind is None and forms.is_name(owners[0]):
            for leaf in filter(forms.is_name, leaves):
                if self._in_question:
                    owner = self._names.iri(owners[0])
                    self._facts[(k.ASKED_FILLER, owner), self._names.iri(leaf)] = None
                else:
                    self._link(k.RANGING, owners[0], leaf)

    def _individuals(self, nodes: Sequence[Node], use: str = k.INDIVIDUAL) -> None:
        for node in nodes:
            if node.form in NAMES and not node.is_literal():
                self._use(node, use)

    def _is_annotation(self, node: Node) -> bool:
        return node.form in NAMES and k.ANNOTATION in self._given(self._names.iri(node))

    def _use(self, name: Node, use: str | None) -> None:
        iri = self._names.iri(name)
        if self._in_question and use is not None:
            use = _IN_QUESTIONS.get(use)
        for each in (use, *self._given(iri)):
            if each is not None:
                self._facts[iri, each] = None
                if each not in (k.CONCEPT, k.INDIVIDUAL, k.EQUATED, k.UNARY):
                    self._facts[k.SEEDS, iri] = None

    def _link(self, link: str, first: Node, second: Node) -> None:
        one, other = self._names.iri(first), self._names.iri(second)
        self._facts[(link, one), other] = self._facts[(link, other), one] = None
