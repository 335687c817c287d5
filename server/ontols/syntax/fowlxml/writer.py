"""Writes f-OWL's XML form, well-formed, by the five rules that turn OWL into f-OWL."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Final, cast

from msgspec.structs import replace

from ontols import model as m
from ontols.model.vocabulary import OWL, STANDARD_PREFIXES
from ontols.syntax.dl.spelling import number
from ontols.syntax.fowl import predicates
from ontols.syntax.fowl.constraints import as_constraint
from ontols.syntax.fowl.descriptions import COUNTS
from ontols.syntax.fowl.predicates import FOWL
from ontols.syntax.fowl.preparation import annotated_if_possible, without_semantics
from ontols.syntax.fowlxml.markup import BOUND_WORDS
from ontols.syntax.lowering import axiom_to_owl
from ontols.syntax.ordering import by_subject
from ontols.syntax.rdf import names as n
from ontols.syntax.rdf.document import document
from ontols.syntax.rdf.nodes import Arc, Node
from ontols.syntax.rdf.translation import Translator, merged
from ontols.syntax.rdfxml import writer as rdfxml
from ontols.syntax.reading import Inexpressible, Written
from ontols.syntax.xml.escaping import escape_attribute, is_expressible

_UNIT: Final = "    "
_STAND_IN: Final = FOWL + "tuples"
_WORDS: Final = {relation: word for word, relation in BOUND_WORDS.items()}


def write(ontology: m.Ontology, prefixes: Mapping[str, str]) -> Written:
    shaper = _Shaper()
    ontology = without_semantics(ontology)
    origins: dict[m.Value, m.Value] = {shaper.shaped(each): each for each in ontology.axioms}
    shaped, stripped = annotated_if_possible(cast(Iterable[m.Axiom], origins))
    own = [each for each in (*shaped, *shaper.definitions) if _is_own(each)]
    plain = [each for each in shaped if not _is_own(each)]
    # RDF is read by its declarations, and must not miss those of what only the others use.
    used = {entity for each in (*own, *shaper.tuples.values()) for entity in m.signature(each)}
    reserved = tuple(STANDARD_PREFIXES.values())
    plain += [
        m.Declaration(each)
        for each in used
        if not isinstance(each, m.NamedIndividual) and not each.iri.startswith(reserved)
    ]
    whole = document(replace(ontology, axioms=tuple(plain)), prefixes, rdfxml.check)
    lost = [(origins.get(each, each), reason) for each, reason in (*stripped, *whole.lost)]
    namespaces = {
        k: v for k, v in rdfxml.usable(whole.prefixes).items() if k != "fowl" and v != OWL
    }
    default = namespaces.get("", "")
    base = default[:-1] if default.endswith("#") and default.count("#") == 1 else ""
    printer = _Printer(namespaces, base, shaper.tuples, lambda _: False)
    parts = [printer.element(each) for each in whole.nodes if not each.name.startswith(_STAND_IN)]
    for axiom in (each for _, group in by_subject(own) for each in group):
        try:
            parts.append(printer.own(axiom))
        except Inexpressible as reason:
            lost.append((origins.get(axiom, axiom), str(reason)))
    declared = rdfxml.declarations({**namespaces, **printer.added, "fowl": FOWL})
    declared += [f'xml:base="{escape_attribute(base)}"'] if base else []
    start_tag = "<rdf:RDF" + "".join(f"\n{_UNIT}{each}" for each in declared) + ">"
    body = [line and _UNIT + line for part in parts for line in ("", *part)]
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', start_tag, *body, "</rdf:RDF>", ""]
    return Written("\n".join(lines), lost)


def elements(
    axioms: Sequence[m.Axiom],
    namespaces: Mapping[str, str],
    base: str,
    is_taken: Callable[[str], bool],
) -> list[str]:
    """The lines of some axioms, for a text with these namespaces."""
    shaper = _Shaper()
    shaped = [*map(shaper.shaped, axioms), *shaper.definitions]
    given = {k: v for k, v in (STANDARD_PREFIXES | dict(namespaces)).items() if v != OWL}
    printer = _Printer(given, base, shaper.tuples, is_taken)
    plain = (axiom_to_owl(each) for each in shaped if not _is_own(each))
    nodes = merged(node for each in plain for node in printer.translator.axiom(each))
    rdfxml.check(nodes)
    parts = [*map(printer.element, nodes), *(printer.own(each) for each in shaped if _is_own(each))]
    if printer.added:
        raise Inexpressible("the file declares no namespace for a property of these axioms")
    return [line for part in parts for line in part]


def _is_own(axiom: m.Axiom) -> bool:
    """Whether f-OWL has an element for it that RDF/XML has not."""
    if isinstance(axiom, m.DatatypeDefinition | m.PredicateDefinition):
        return not axiom.annotations and (
            _is_fuzzy(axiom) or isinstance(axiom, m.PredicateDefinition)
        )
    constraint = as_constraint(axiom)
    if constraint is None or constraint[1].relation not in _WORDS:
        return False
    fact = constraint[0]
    is_inverse = isinstance(getattr(fact, "property", None), m.ObjectInverseOf)
    return not is_inverse and m.AnonymousIndividual not in map(type, m.walk(fact))


def _is_fuzzy(value: m.Value) -> bool:
    return any(isinstance(part, m.MembershipFunction) for part in m.walk(value))


class _Shaper:
    """Puts something that RDF can say in the place of each thing inside an axiom that it cannot."""

    def __init__(self) -> None:
        self.tuples: dict[str, m.TupleRestriction] = {}
        self.definitions: dict[m.Axiom, None] = {}

    def shaped(self, axiom: m.Axiom) -> m.Axiom:
        if isinstance(axiom, m.DatatypeDefinition | m.PredicateDefinition):
            return axiom
        if not any(isinstance(p, m.TupleRestriction | m.MembershipFunction) for p in m.walk(axiom)):
            return axiom
        return m.transform(m.transform(axiom, self._without_tuples), self._without_functions)

    def _without_tuples(self, part: m.Value) -> m.Value:
        if isinstance(part, predicates.DataRestriction) and _is_fuzzy(part):
            part = predicates.as_tuples(part)
        if not isinstance(part, m.TupleRestriction):
            return part
        iri = predicates.name_for("tuples", part).iri
        self.tuples[iri] = part
        return m.DataSomeValuesFrom(m.DataProperty(iri), m.TOP_DATATYPE)

    def _without_functions(self, part: m.Value) -> m.Value:
        if not isinstance(part, m.MembershipFunction):
            return part
        name = predicates.name_for(part.shape, part)
        self.definitions[m.DatatypeDefinition(name, part)] = None
        return name


class _Printer(rdfxml.Printer):
    def __init__(
        self,
        namespaces: Mapping[str, str],
        base: str,
        tuples: Mapping[str, m.TupleRestriction],
        is_taken: Callable[[str], bool],
    ) -> None:
        here = base.partition("#")[0] + "#"

        def reference(iri: str) -> str:
            return escape_attribute(iri[len(here) - 1 :] if base and iri.startswith(here) else iri)

        super().__init__({**namespaces, "fowl": OWL}, _UNIT, reference)
        self.translator = Translator(is_taken)
        self._prefixes = {**({"": here} if base else {}), **namespaces}
        self._tuples = tuples

    def own(self, axiom: m.Axiom) -> list[str]:
        if isinstance(axiom, m.DatatypeDefinition | m.PredicateDefinition):
            iri, parameters, body = predicates.definition_parts(axiom, self._prefixes)
            given = f' fowl:parameters="{" ".join(parameters)}"' if parameters else ""
            tag = f'fowl:DatatypePredicate rdf:about="{self._reference(iri)}"{given}'
            lines = [f'<{tag} fowl:definition="{escape_attribute(body)}"/>']
        else:
            constraint = as_constraint(axiom)
            assert constraint is not None
            lines = self._constraint(*constraint)
        if not all(map(is_expressible, lines)):
            raise Inexpressible("XML cannot hold control characters")
        return lines

    def _constraint(self, fact: m.Axiom, bound: m.Bound) -> list[str]:
        if isinstance(fact, m.GradedUniversal):
            fact = m.ClassAssertion(fact.concept, m.NamedIndividual("?x"))
        node, *others = self.translator.axiom(axiom_to_owl(fact))
        arc, names = node.arcs[0], [node.name]
        if isinstance(fact, m.ClassAssertion):
            arcs = [Arc(OWL + "membershipOf", arc.object)]
        else:
            arcs = [Arc(OWL + "membershipOf", arc.predicate)]
            if isinstance(arc.object, str):
                names.append(arc.object)
            else:
                arcs.append(Arc(OWL + "literal", arc.object))
        if any(name.split() != [name] for name in names):
            raise Inexpressible("a name in fowl:name cannot hold a space")
        tag = "fowl:individual" if isinstance(fact, m.ClassAssertion) else "fowl:individuals"
        written = (self._reference(name) for name in names)
        spelt = " ".join(each[1:] if _is_bare(each) else each for each in written)
        lines = [f'<{tag} fowl:name="{spelt}">']
        for each in arcs:
            self._arc(each, _UNIT, lines)
        lines.append(f'{_UNIT}<fowl:{_WORDS[bound.relation]} fowl:value="{number(bound.degree)}"/>')
        lines.append(f"</{tag}>")
        while self._cells:
            others.append(self._cells.pop())
        return [*lines, *(line for each in others for line in self.element(each))]

    def _node(self, node: Node, margin: str, lines: list[str]) -> None:
        if any(arc.predicate == n.ON_PROPERTY and arc.object in self._tuples for arc in node.arcs):
            node = replace(node, arcs=[a for a in node.arcs if a.predicate != n.SOME_VALUES_FROM])
        super()._node(node, margin, lines)

    def _arc(self, arc: Arc, margin: str, lines: list[str]) -> None:
        if arc.predicate == n.ON_PROPERTY and arc.object in self._tuples:
            lines += [margin + line for line in self._over_tuples(self._tuples[str(arc.object)])]
        else:
            super()._arc(arc, margin, lines)

    def _over_tuples(self, restriction: m.TupleRestriction) -> Iterable[str]:
        for attribute in restriction.properties:
            if not isinstance(attribute, m.DataProperty):
                raise Inexpressible("f-OWL has no K operator")
            yield f'<fowl:DatatypeProperty rdf:about="{self._reference(attribute.iri)}"/>'
        for word, symbol in COUNTS.items():
            if symbol == restriction.quantifier:
                yield f'<fowl:{word} fowl:value="{restriction.cardinality}"/>'
        word = "allTuplesSatisfy" if restriction.quantifier == "∀" else "someTuplesSatisfy"
        yield from self._holding(word, [restriction.predicate])

    def _holding(self, word: str, ranges: Sequence[m.DataRange]) -> list[str]:
        inner = [_UNIT + line for each in ranges for line in self._range(each)]
        return [f"<fowl:{word}>", *inner, f"</fowl:{word}>"]

    def _range(self, values: m.DataRange) -> list[str]:
        match values:
            case m.Datatype(iri):
                return [f'<fowl:DatatypePredicate rdf:about="{self._reference(iri)}"/>']
            case m.DataIntersectionOf(operands):
                return self._holding("and", operands)
            case m.DataUnionOf(operands):
                return self._holding("or", operands)
            case m.DataComplementOf(operand):
                return self._holding("not", [operand])
        anonymous = m.DatatypeDefinition(m.TOP_DATATYPE, values)
        body = predicates.definition_parts(anonymous, self._prefixes)[2]
        return [f'<fowl:DatatypePredicate fowl:definition="{escape_attribute(body)}"/>']


def _is_bare(reference: str) -> bool:
    """Whether `#name` reads the same without its `#`."""
    return reference.startswith("#") and reference[1:].replace("-", "_").isidentifier()
