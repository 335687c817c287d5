"""Prints any value of the model, any question and any reply, in the `.dl` notation."""

from collections.abc import Callable, Collection, Sequence
from typing import Any, Final

from ontols import model as m
from ontols.model import questions as q
from ontols.syntax.abbreviation import split_iri
from ontols.syntax.dl import forms
from ontols.syntax.dl import kinds as k
from ontols.syntax.dl.expression_printer import CALLED, ExpressionPrinter
from ontols.syntax.dl.names import BUILT_INS
from ontols.syntax.dl.spelling import TERM_WORDS, Speller, guarded, number

__all__ = ["Printer", "Speller", "show"]

_KEYWORDS: Final[dict[type, str]] = {
    **{axiom: keyword for keyword, axiom in forms.CHARACTERISTICS.items()},
    m.FunctionalDataProperty: "Func",
    m.InverseObjectProperties: "InverseOf",
    m.DisjointUnion: "DisjointUnion",
    m.HasKey: "HasKey",
    **dict.fromkeys(
        (m.DisjointClasses, m.DisjointObjectProperties, m.DisjointDataProperties), "Disjoint"
    ),
    **dict.fromkeys((m.ObjectPropertyDomain, m.DataPropertyDomain), "Domain"),
    **dict.fromkeys((m.ObjectPropertyRange, m.DataPropertyRange), "Range"),
}
_INCLUSIONS: Final = (
    m.SubClassOf | m.SubObjectPropertyOf | m.SubDataPropertyOf | m.SubAnnotationPropertyOf
)
_EQUIVALENCES: Final = (
    m.EquivalentClasses | m.EquivalentObjectProperties | m.EquivalentDataProperties
)
_REWRITINGS: Final[dict[type, str]] = {
    q.Rewrite: "rewrite",
    q.Approximation: "approx",
    q.ApproximationBelow: "approx-below",
}


def show(value: m.Value, name: Callable[[str], str], ascii: bool = False) -> str:
    """`value` for people to read. For `name`, pass `Speller(prefixes, vocabulary)` or labels."""
    return Printer(name, ascii).show(value)


class Printer(ExpressionPrinter):
    def show(self, value: m.Value) -> str:
        match value:
            case m.Axiom():
                return " ".join([self.axiom(value), *self.annotations(value.annotations)])
            case m.Annotation():
                return self.annotations([value])[0]
            case m.Atom():
                return self._atom(value)
            case q.Question():
                return self._question(value)
            case q.Reply():
                return self._reply(value)
        return self.expression(value)

    def annotations(self, annotations: Collection[m.Annotation]) -> list[str]:
        return sorted(
            f"@{self.name(each.property.iri)}"
            f"({', '.join([self.argument(each.value), *self.annotations(each.annotations)])})"
            for each in annotations
        )

    def axiom(self, axiom: m.Axiom) -> str:
        """The axiom without its annotations."""
        if type(axiom) in _KEYWORDS:
            return f"{_KEYWORDS[type(axiom)]}({', '.join(map(self.expression, operands(axiom)))})"
        if isinstance(axiom, _INCLUSIONS):
            return self.joined("⊑", map(self.expression, operands(axiom)))
        if isinstance(axiom, _EQUIVALENCES):
            return self.joined("≡", map(self.expression, _two_or_more(axiom.operands)))
        match axiom:
            case m.Declaration(entity):
                return f"{k.KINDS[type(entity)]} {guarded(self.name(entity.iri), TERM_WORDS)}"
            case m.SameIndividual(individuals):
                return self.joined("=", map(self.expression, _two_or_more(individuals)))
            case m.DifferentIndividuals(individuals) if len(individuals) == 2:
                return self.joined("≠", map(self.expression, individuals))
            case m.DifferentIndividuals(individuals):
                return f"AllDifferent({self.arguments(individuals)})"
            case m.ClassAssertion(concept, individual):
                return f"{self.expression(individual)} : {self.expression(concept)}"
            case m.ObjectPropertyAssertion() | m.DataPropertyAssertion() | m.AnnotationAssertion():
                return self._call(*operands(axiom))
            case m.NegativeObjectPropertyAssertion() | m.NegativeDataPropertyAssertion():
                negated = self.symbol("¬") + self.expression(axiom.property)
                return f"({self.arguments((axiom.source, axiom.target))}) : {negated}"
            case m.AnnotationPropertyDomain(owner, iri) | m.AnnotationPropertyRange(owner, iri):
                keyword = type(axiom).__name__.removeprefix("AnnotationProperty")
                return f"{keyword}({self.expression(owner)}, {self.argument(iri)})"
            case m.DatatypeDefinition(datatype, data_range):
                return f"datatype {self.expression(datatype)} = {self.expression(data_range)}"
            case m.PredicateDefinition(predicate, parameters, body):
                head = f"{self.expression(predicate)}({', '.join(parameters)})"
                return f"predicate {head} = {self.expression(body)}"
            case m.FixpointDefinition(fixpoint, defined, body):
                name = guarded(self.name(defined.iri), TERM_WORDS)
                return f"{fixpoint} {self.joined('≡', (name, self.expression(body)))}"
            case m.GradedAssertion(assertion, bound):
                return self.axiom(assertion) + self._bound(bound)
            case m.GradedUniversal(concept, bound):
                return f"?x : {self.expression(concept)}{self._bound(bound)}"
            case m.Rule(body_atoms, head_atoms):
                body_text, head_text = (
                    self.joined("⊓", map(self._atom, atoms)) for atoms in (body_atoms, head_atoms)
                )
                return " ".join(filter(None, ("rule", body_text, self.symbol("→"), head_text)))
        assert isinstance(axiom, m.FuzzySemantics), axiom
        return "fuzzy"

    def _bound(self, bound: m.Bound | None) -> str:
        return "" if bound is None else f" {self.symbol(bound.relation)} {number(bound.degree)}"

    def called(self, iri: str) -> str:
        """A name before its arguments."""
        return guarded(self.name(iri))

    def _call(self, called: Any, *arguments: Any) -> str:
        is_name = isinstance(called, m.Entity)
        head = self.called(called.iri) if is_name else self.expression(called, CALLED)
        return f"{head}({self.arguments(arguments)})"

    def _atom(self, atom: m.Atom) -> str:
        match atom:
            case m.BuiltInAtom(iri, arguments) if iri.startswith(BUILT_INS) and arguments:
                return f"{guarded(self.name(iri))}({self.arguments(arguments)})"
            case m.BuiltInAtom(iri, arguments):
                return f"BuiltIn({self.arguments((iri, *arguments))})"
            case m.SameIndividualAtom():
                return f"SameAs({self.arguments(operands(atom))})"
            case m.DifferentIndividualsAtom():
                return f"DifferentFrom({self.arguments(operands(atom))})"
        return self._call(*operands(atom))

    def _question(self, question: q.Question) -> str:
        keyword = type(question).__name__.lower()
        match question:
            case q.Entailed(axiom):
                return self.axiom(axiom)
            case q.Why(axiom):
                return f"why {self.axiom(axiom)}"
            case q.Instances(concept, bound):
                return f"instances {self.expression(concept)}{self._bound(bound)}"
            case (
                q.Types(about, direct) | q.Subclasses(about, direct) | q.Superclasses(about, direct)
            ):
                return f"{'' if direct else 'all '}{keyword} {self.expression(about)}"
            case q.LeastCommonSubsumer(_, depth) | q.MostSpecificConcept(_, depth):
                keyword = "lcs" if isinstance(question, q.LeastCommonSubsumer) else "msc"
                examples = ", ".join(map(self.expression, operands(question)[:-1]))
                return f"{keyword}({examples})" + ("" if depth is None else f" depth {depth}")
            case q.Rewrite(concept) | q.Approximation(concept) | q.ApproximationBelow(concept):
                return f"{_REWRITINGS[type(question)]}({self.expression(concept)})"
            case q.Match(pattern, against) if against is not None:
                return f"match {self.expression(pattern)} against {self.expression(against)}"
        return " ".join([keyword, *map(self.show, filter(None, operands(question)))])

    def _reply(self, reply: q.Reply) -> str:
        match reply:
            case q.Verdict(holds):
                return "yes" if holds else "no"
            case q.Names(entities):
                return _braced(sorted(map(self._listed, entities)))
            case q.Interval(low, high, low_open, high_open):
                return f"{'[('[low_open]}{number(low)}, {number(high)}{'])'[high_open]}"
            case q.Number(value):
                return number(value)
            case q.Description(concept, definitions):
                # The names that a `where` defines are bare, whatever their namespace.
                own = {each.defined.iri: split_iri(each.defined.iri)[1] for each in definitions}
                local = Printer(lambda iri: own.get(iri) or self.name(iri), self._ascii)
                where = ", ".join(map(local.axiom, definitions))
                return local.expression(concept) + (where and f" where {where}")
            case q.Concepts(concepts):
                return _braced([self.expression(each) for each in concepts])
            case q.Matchers(substitutions):
                shown = (
                    _braced([f"?{name} = {self.expression(value)}" for name, value in each])
                    for each in substitutions
                )
                return " or ".join(shown) or "no"
            case q.Justification(axioms):
                return "; ".join(map(self.axiom, axioms)) or "{}"
            case q.Unknown(reason):
                return f"unknown ({reason})"
        return "inconsistent"

    def _listed(self, entity: m.Entity) -> str:
        if entity in (m.THING, m.NOTHING):
            return self.expression(entity)
        name = self.name(entity.iri)
        return guarded(name, frozenset({"top", "bottom"})) if type(entity) is m.Class else name


def operands(value: m.Value) -> list[Any]:
    """The fields of a value, but for its annotations, with its lists spread out."""
    fields = (getattr(value, name) for name in value.__struct_fields__ if name != "annotations")
    return [each for field in fields for each in (field if type(field) is tuple else (field,))]


def _two_or_more(members: Sequence[Any]) -> Sequence[Any]:
    return (*members, *members) if len(members) == 1 else members


def _braced(members: Sequence[str]) -> str:
    return f"{{{', '.join(members)}}}"
