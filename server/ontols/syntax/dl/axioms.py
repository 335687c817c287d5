"""Axioms, annotations and rules from parse trees."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, Final

from msgspec.structs import replace

from ontols import model as m
from ontols.syntax.dl import forms, names
from ontols.syntax.dl import kinds as k
from ontols.syntax.dl.expressions import Expressions
from ontols.syntax.dl.predicates import Predicate
from ontols.syntax.dl.tree import NAMES, Node

_INCLUSIONS: Final[dict[str, Any]] = {
    k.CONCEPT: m.SubClassOf,
    k.ROLE: m.SubObjectPropertyOf,
    k.ATTRIBUTE: m.SubDataPropertyOf,
    k.ANNOTATION: m.SubAnnotationPropertyOf,
}
_EQUIVALENCES: Final[dict[str, Any]] = {
    k.CONCEPT: m.EquivalentClasses,
    k.ROLE: m.EquivalentObjectProperties,
    k.ATTRIBUTE: m.EquivalentDataProperties,
}
_DISJOINTNESSES: Final[dict[str, Any]] = {
    k.CONCEPT: m.DisjointClasses,
    k.ROLE: m.DisjointObjectProperties,
    k.ATTRIBUTE: m.DisjointDataProperties,
}


class Axioms(Expressions):
    def axiom(self, node: Node, kind: str | None = None) -> m.Axiom:
        """`kind` is the word before the axiom, if it has one."""
        parts = node.parts
        if kind is None:
            self.slips.axiom(node)
        match node.form:
            case "inclusion":
                return self._inclusion(parts[0], parts[1], kind)
            case "containment":
                return self._inclusion(parts[1], parts[0], kind)
            case "equivalence":
                return self._among(node, parts, kind, _EQUIVALENCES)
            case "fact" if parts[0].is_word("fuzzy"):
                return m.FuzzySemantics()
            case "fact" if keyword := forms.axiom_keyword(parts[0]):
                return self._keyword_axiom(node, keyword, parts[0].parts[1:], kind)
            case "same":
                return m.SameIndividual(tuple(map(self.individual, parts[::2])))
            case "different":
                return m.DifferentIndividuals(tuple(map(self.individual, parts)))
            case "fixpoint":
                return self.fixpoint(node)
            case "datatype_definition":
                datatype = m.Datatype(self.iri(parts[0]))
                return m.DatatypeDefinition(datatype, self.data_range(parts[2]))
            case "predicate":
                datatype = m.Datatype(self.iri(parts[0]))
                body = Predicate((parts[1], *parts[2].parts), self)
                return m.PredicateDefinition(datatype, body.parameters, body.formula(parts[-1]))
            case "rule":
                sides = [side.members("and") if side else () for side in parts]
                return m.Rule(*(tuple(map(self._atom, side)) for side in sides))
        return self._graded(node, kind)

    def fixpoint(self, node: Node) -> m.FixpointDefinition:
        fixpoint, name, body = node.parts
        return m.FixpointDefinition(fixpoint, m.Class(self.iri(name)), self.concept(body))

    def _interpreter(self, kind: str) -> Callable[[Node], Any]:
        if kind == k.ANNOTATION:
            return lambda node: m.AnnotationProperty(self.iri(node))
        if kind == k.CONCEPT:
            return self.concept
        interpret = self.role if kind == k.ROLE else self.attribute
        # Next to `⊑` and `≡`, the words `top` and `bottom` are no names, whatever the kind.
        return lambda node: interpret(replace(node, form=forms.constant(node) or node.form))

    def _kind(self, node: Node, parts: Sequence[Node], told: str | None, table: Any) -> str:
        kind = told or self.kind_of(parts, k.TERMS)
        if kind == k.DATATYPE:
            raise node.error("these are datatypes: define one with `datatype name = …`")
        if kind not in table:
            raise node.error(f"OWL has no such axiom for {kind} names")
        return kind

    def _inclusion(self, sub: Node, sup: Node, kind: str | None) -> m.Axiom:
        if sub.ungrouped().form == "chain":
            chain = m.ObjectPropertyChain(tuple(map(self.role, sub.members("chain"))))
            return m.SubObjectPropertyOf(chain, self.role(sup))
        kind = self._kind(sub, (sub, sup), kind, _INCLUSIONS)
        axiom: m.Axiom = _INCLUSIONS[kind](*map(self._interpreter(kind), (sub, sup)))
        return axiom

    def _among(self, node: Node, parts: Sequence[Node], kind: str | None, table: Any) -> m.Axiom:
        kind = self._kind(node, parts, kind, table)
        axiom: m.Axiom = table[kind](tuple(map(self._interpreter(kind), parts)))
        return axiom

    def _keyword_axiom(
        self, node: Node, keyword: str, arguments: Sequence[Node], kind: str | None
    ) -> m.Axiom:
        first, *rest = arguments
        match keyword:
            case "Disjoint":
                return self._among(node, arguments, kind, _DISJOINTNESSES)
            case "DisjointUnion":
                if not isinstance(defined := self.concept(first), m.Class):
                    raise first.error("expected a name here")
                return m.DisjointUnion(defined, tuple(map(self.concept, rest)))
            case "AllDifferent":
                return m.DifferentIndividuals(tuple(map(self.individual, arguments)))
            case "HasKey":
                concept = self.concept(first)
                roles = tuple(self.role(each) for each in rest if not self._is_attribute(each))
                attributes = tuple(map(self.attribute, filter(self._is_attribute, rest)))
                return m.HasKey(concept, roles, attributes)
            case "Func" if kind == k.ATTRIBUTE or (kind is None and self._is_attribute(first)):
                return m.FunctionalDataProperty(self.attribute(first))
            case _ if keyword in forms.CHARACTERISTICS:
                return forms.CHARACTERISTICS[keyword](self.role(first))
            case _ if len(rest) != 1:
                raise node.error(f"{keyword} takes two arguments")
            case "InverseOf":
                return m.InverseObjectProperties(self.role(first), self.role(rest[0]))
        return self._domain_or_range(keyword == "Domain", first, rest[0], kind)

    def _is_attribute(self, node: Node) -> bool:
        return self.kind_of([node], (k.ROLE, k.ATTRIBUTE)) == k.ATTRIBUTE

    def _domain_or_range(
        self, is_domain: bool, owner: Node, bound: Node, kind: str | None
    ) -> m.Axiom:
        if kind is None:
            kind = self.kind_of([owner], k.PROPERTIES)
            if kind != k.ANNOTATION and not is_domain:
                kind = k.ATTRIBUTE if self.is_data([owner], bound) else k.ROLE
        if kind == k.ANNOTATION:
            build = m.AnnotationPropertyDomain if is_domain else m.AnnotationPropertyRange
            return build(m.AnnotationProperty(self.iri(owner)), self.iri(bound))
        if kind == k.ATTRIBUTE and is_domain:
            return m.DataPropertyDomain(self.attribute(owner), self.concept(bound))
        if kind == k.ATTRIBUTE:
            return m.DataPropertyRange(self.attribute(owner), self.data_range(bound))
        if is_domain:
            return m.ObjectPropertyDomain(self.role(owner), self.concept(bound))
        return m.ObjectPropertyRange(self.role(owner), self.concept(bound))

    def _graded(self, node: Node, kind: str | None) -> m.Axiom:
        if node.form == "fact" and node.parts[0].form == "variable":
            spaced = f"? {node.parts[0].parts[0][1:]}"
            raise names.misspelt(node, "a question has a space after its '?'", spaced)
        if (predication := forms.predication(node)) is None:
            raise node.error("this is not an axiom: expected '⊑', '≡', ':' or the like after it")
        said, arguments = predication
        bound = self.bound(node.parts[1:]) if node.form == "graded_fact" else None
        if node.form == "membership" and node.parts[2] is not None:
            bound = self.bound(node.parts[2].parts)
        if len(arguments) == 1 and arguments[0].form == "variable":
            return m.GradedUniversal(self.concept(said), bound or m.Bound("≥", Fraction(1)))
        if bound is None and len(arguments) == 2 and self._annotates(said, kind):
            subject, value = arguments
            about = self.annotation_value(subject)
            if isinstance(about, m.Literal):
                raise subject.error("a literal cannot be annotated")
            annotating = m.AnnotationProperty(self.iri(said))
            return m.AnnotationAssertion(annotating, about, self.annotation_value(value))
        assertion = self.assertion(said, arguments)
        return assertion if bound is None else m.GradedAssertion(assertion, bound)

    def _annotates(self, said: Node, kind: str | None) -> bool:
        if kind is None and said.form in NAMES:
            kind = self.kind_of([said], k.PROPERTIES)
        return kind == k.ANNOTATION

    def assertion(self, said: Node, arguments: Sequence[Node]) -> m.Assertion:
        if len(arguments) > 2:
            raise arguments[2].error("an assertion is about one individual, or a pair")
        source = self.individual(arguments[0])
        if len(arguments) == 1:
            return m.ClassAssertion(self.concept(said), source)
        said, target, is_negative = said.ungrouped(), arguments[1].ungrouped(), False
        while said.form == "not":
            said, is_negative = said.parts[0].ungrouped(), not is_negative
        if target.is_literal():
            data = m.NegativeDataPropertyAssertion if is_negative else m.DataPropertyAssertion
            return data(self.attribute(said), source, self.literal(target))
        if self._is_attribute(said):
            raise target.error("expected a literal here, as the value of an attribute")
        edge = m.NegativeObjectPropertyAssertion if is_negative else m.ObjectPropertyAssertion
        return edge(self.role(said), source, self.individual(target))

    def bound(self, parts: Sequence[Node]) -> m.Bound:
        relation: Any = names.relation(parts[0])
        degree = names.fraction(parts[1])
        if not 0 <= degree <= 1:
            raise parts[1].error("a degree lies between 0 and 1")
        return m.Bound(relation, degree)

    def annotation(self, node: Node) -> m.Annotation:
        name, value, *nested = node.parts
        return m.Annotation(
            m.AnnotationProperty(self.iri(name)),
            self.annotation_value(value),
            tuple(map(self.annotation, nested)),
        )

    def annotation_value(self, node: Node) -> m.AnnotationValue:
        if node.is_literal():
            return self.literal(node)
        return m.AnonymousIndividual(node.parts[0][2:]) if node.form == "blank" else self.iri(node)

    def _atom(self, node: Node) -> m.Atom:
        if (predication := forms.predication(node)) is None:
            raise node.error("expected an atom here, such as A(?x) or r(?x, ?y)")
        said, arguments = predication
        if said.is_word("BuiltIn"):
            iri = self.resolver.iri(arguments[0])
            return m.BuiltInAtom(iri, tuple(map(self._datum, arguments[1:])))
        if said.form in NAMES and self.resolver.iri(said).startswith(names.BUILT_INS):
            return m.BuiltInAtom(self.resolver.iri(said), tuple(map(self._datum, arguments)))
        if len(arguments) > 2:
            raise node.error("only a built-in takes more than two arguments")
        first, last = arguments[0], arguments[-1]
        if len(arguments) == 1:
            if first.is_literal() or self.kind_of([said], (k.CONCEPT, k.DATATYPE)) == k.DATATYPE:
                return m.DataRangeAtom(self.data_range(said), self._datum(first))
            return m.ClassAtom(self.concept(said), self._object(first))
        if said.is_word("SameAs", "DifferentFrom"):
            build = m.SameIndividualAtom if said.is_word("SameAs") else m.DifferentIndividualsAtom
            return build(self._object(first), self._object(last))
        if last.is_literal() or self._is_attribute(said):
            return m.DataPropertyAtom(self.attribute(said), self._object(first), self._datum(last))
        return m.ObjectPropertyAtom(self.role(said), self._object(first), self._object(last))

    def _object(self, node: Node) -> m.IndividualArgument:
        return _variable(node) if node.form == "variable" else self.individual(node)

    def _datum(self, node: Node) -> m.DataArgument:
        return _variable(node) if node.form == "variable" else self.literal(node)


def _variable(node: Node) -> m.Variable:
    name = node.parts[0][1:]
    return m.Variable(names.iri_text(name) if name[0] == "<" else names.VARIABLES + name)
