"""Concepts, roles and data ranges from parse trees, once names have their kinds."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any, Final

from ontols import model as m
from ontols.model.vocabulary import XSD
from ontols.syntax.dl import forms, names
from ontols.syntax.dl import kinds as k
from ontols.syntax.dl.slips import Slips
from ontols.syntax.dl.tree import NAMES, Node
from ontols.syntax.lalr import quoted
from ontols.syntax.marking import Marker

_COUNTING: Final[dict[str, tuple[Any, Any]]] = {
    "≥": (m.ObjectMinCardinality, m.DataMinCardinality),
    "≤": (m.ObjectMaxCardinality, m.DataMaxCardinality),
    "=": (m.ObjectExactCardinality, m.DataExactCardinality),
}


class Expressions:
    """Interprets the expressions of one statement, and notes the names that it meets."""

    def __init__(self, resolver: names.Names, kinds: k.Kinds) -> None:
        self.resolver = resolver
        self.kinds = kinds
        self.marker = Marker()
        self.slips = Slips(resolver, kinds)
        self.in_question = False
        self.in_pattern = False
        self.local_names: Collection[str] = ()
        """Those that a `where` defines."""

    def iri(self, node: Node) -> str:
        node = node.ungrouped()
        if self.local_names and node.form == "bare" and node.parts[0] in self.local_names:
            return f"{self.resolver.prefixes['']}{node.parts[0]}"
        iri = self.resolver.iri(node)
        self.marker.mention(iri, node.start, node.end)
        return iri

    def kind_of(self, nodes: Iterable[Node], among: Sequence[str]) -> str:
        """The one kind of expressions that must agree. Raises an error if they do not."""
        leaves = [leaf for node in nodes for leaf in forms.leaves(node)]
        for evident in map(forms.evident_kind, leaves):
            if evident is not None and evident in among:
                return evident
        witness = None
        for leaf in filter(forms.is_name, leaves):
            known = self.kinds.kinds(self.resolver.iri(leaf))
            if shared := [kind for kind in among if kind in known]:
                witness, among = witness or leaf, shared
            elif known and witness is not None:
                own = k.ARTICLES[next(kind for kind in k.TERMS if kind in known)]
                first = f"{quoted(witness.parts[0])} is {k.ARTICLES[among[0]]}"
                raise leaf.error(f"{quoted(leaf.parts[0])} is {own}, but {first}")
        return among[0]

    def is_data(self, properties: Sequence[Node], filler: Node | None) -> bool:
        """Whether a restriction or range is over data values."""
        leaves = [] if filler is None else list(forms.leaves(filler))
        evident = set(map(forms.evident_kind, leaves))
        if len(properties) > 1 or k.DATATYPE in evident or k.CONCEPT in evident:
            return len(properties) > 1 or k.DATATYPE in evident
        owner = next(forms.leaves(properties[0]))
        if owner.form not in NAMES:
            return False
        known = self.kinds.kinds(self.resolver.iri(owner))
        if (k.ROLE in known) != (k.ATTRIBUTE in known):
            return k.ATTRIBUTE in known
        return self.kind_of(leaves, (k.CONCEPT, k.DATATYPE)) == k.DATATYPE

    def concept(self, node: Node) -> m.ClassExpression:
        node = node.ungrouped()
        if constant := forms.constant(node):
            return m.THING if constant == "top" else m.NOTHING
        match node.form:
            case "bare" | "quoted" | "prefixed" | "iri":
                return m.Class(self._term(node, k.CONCEPT))
            case "and":
                return m.ObjectIntersectionOf(tuple(map(self.concept, node.parts)))
            case "or":
                return m.ObjectUnionOf(tuple(map(self.concept, node.parts)))
            case "not":
                return m.ObjectComplementOf(self.concept(node.parts[0]))
            case "exists" | "forall" | "count":
                return self._restriction(node)
            case "enumeration":
                return m.ObjectOneOf(tuple(map(self.individual, node.parts)))
            case "known":
                return m.KnownClass(self.concept(self._known(node)))
            case "variable" if self.in_pattern:
                return m.ClassVariable(node.parts[0][1:])
            case "variable":
                message = "a variable stands only in the pattern of a `match` question"
                raise node.error(f"{message}; a question has a space after its '?'")
        if node.is_literal():
            raise node.error("expected a concept here; a value stands in braces, as in ∃age.{42}")
        raise node.error("expected a concept here")

    def _restriction(self, node: Node) -> m.ClassExpression:
        properties, filler = forms.restriction_parts(node)
        if filler is not None and filler.is_word("Self") and node.form == "exists":
            return m.ObjectHasSelf(self.role(node.parts[0]))
        if node.form == "count":
            relation = names.relation(node.parts[0])
            count = names.whole_number(node.parts[1], node)
            if relation not in _COUNTING:
                raise node.parts[0].error("count with '≥', '≤' or '='")
        else:
            relation, count = "∃" if node.form == "exists" else "∀", 1
        is_data = self.is_data(properties, filler)
        owners: tuple[Any, ...] = tuple(map(self.attribute if is_data else self.role, properties))
        values: Any
        if filler is None:
            values = m.TOP_DATATYPE if is_data else m.THING
        else:
            self.slips.filler(filler)
            values = self.data_range(filler) if is_data else self.concept(filler)
        if len(owners) > 1:
            return m.TupleRestriction(relation, owners, values, count)  # type: ignore[arg-type]
        if node.form == "count":
            return _COUNTING[relation][is_data](count, owners[0], values)  # type: ignore[no-any-return]
        if node.form == "forall":
            return (m.DataAllValuesFrom if is_data else m.ObjectAllValuesFrom)(owners[0], values)
        if filler is not None and filler.form == "enumeration" and len(filler.parts) == 1:
            if is_data:
                return m.DataHasValue(owners[0], values.literals[0])
            return m.ObjectHasValue(owners[0], values.individuals[0])
        return (m.DataSomeValuesFrom if is_data else m.ObjectSomeValuesFrom)(owners[0], values)

    def role(self, node: Node) -> m.ObjectPropertyExpression:
        node = node.ungrouped()
        if node.form in NAMES:
            return m.ObjectProperty(self._term(node, k.ROLE))
        match node.form:
            case "top" | "bottom":
                return m.TOP_OBJECT_PROPERTY if node.form == "top" else m.BOTTOM_OBJECT_PROPERTY
            case "known":
                return m.KnownObjectProperty(self.role(self._known(node)))
            case "inverse":
                return _inverse(self.role(node.parts[0]))
            case "chain":
                raise node.error("a chain of roles stands only on the left of '⊑'")
        raise node.error("expected a role here")

    def attribute(self, node: Node) -> m.DataPropertyExpression:
        node = node.ungrouped()
        if node.form in NAMES:
            return m.DataProperty(self._term(node, k.ATTRIBUTE))
        match node.form:
            case "top" | "bottom":
                return m.TOP_DATA_PROPERTY if node.form == "top" else m.BOTTOM_DATA_PROPERTY
            case "known":
                inner = self.attribute(self._known(node))
                return m.KnownDataProperty(inner) if isinstance(inner, m.DataProperty) else inner
        raise node.error("expected an attribute here")

    def _term(self, node: Node, kind: str) -> str:
        iri = self.iri(node)
        self.slips.name(node, iri, kind)
        return iri

    def _known(self, node: Node) -> Node:
        if not self.in_question:
            raise node.error("'K' stands only in questions")
        operand: Node = node.parts[0]
        return operand

    def data_range(self, node: Node) -> m.DataRange:
        node = node.ungrouped()
        if constant := forms.constant(node):
            return m.TOP_DATATYPE if constant == "top" else m.DataComplementOf(m.TOP_DATATYPE)
        match node.form:
            case "bare" | "quoted" | "prefixed" | "iri":
                return m.Datatype(self.iri(node))
            case "and":
                return m.DataIntersectionOf(tuple(map(self.data_range, node.parts)))
            case "or":
                return m.DataUnionOf(tuple(map(self.data_range, node.parts)))
            case "not":
                return m.DataComplementOf(self.data_range(node.parts[0]))
            case "enumeration":
                return m.DataOneOf(tuple(map(self.literal, node.parts)))
            case "facets":
                datatype = m.Datatype(self.iri(node.parts[0]))
                facets = tuple(self._facet(each, datatype) for each in node.parts[1:])
                return m.DatatypeRestriction(datatype, facets)
            case "call" if node.parts[0].is_word(*forms.SHAPES):
                return self._membership_function(node)
        raise node.error("expected a data range here")

    def _facet(self, node: Node, datatype: m.Datatype) -> m.FacetRestriction:
        name, value = node.parts
        if name.form == "word" or name.is_word(*names.FACETS):
            facet = names.FACETS[names.relation(name)]
        elif name.form == "bare":
            raise name.error(f"{quoted(name.parts[0])} is not a facet")
        else:
            facet = self.resolver.iri(name)
        literal = self.literal(value)
        # No integer or decimal is a float, so `xsd:float[≥ 0]` must mean the float 0.
        is_plain_number = value.form in ("number", "positive", "negative") and not value.parts[1]
        if is_plain_number and datatype.iri in (XSD + "float", XSD + "double"):
            literal = m.Literal(literal.lexical, datatype.iri)
        return m.FacetRestriction(facet, literal)

    def _membership_function(self, node: Node) -> m.MembershipFunction:
        shape = node.parts[0].parts[0]
        points = tuple(map(names.fraction, map(_signed, node.parts[1:])))
        if len(points) != forms.SHAPES[shape]:
            raise node.error(f"{shape} takes {forms.SHAPES[shape]} numbers")
        if list(points) != sorted(points):
            raise node.error(f"the numbers of {shape} must not decrease")
        return m.MembershipFunction(shape, points)

    def individual(self, node: Node) -> m.Individual:
        node = node.ungrouped()
        if node.form == "blank":
            return m.AnonymousIndividual(node.parts[0][2:])
        if node.form not in NAMES:
            raise node.error("expected an individual here")
        return m.NamedIndividual(self.iri(node))

    def literal(self, node: Node) -> m.Literal:
        return names.literal(node.ungrouped(), self.iri)


def _inverse(role: m.ObjectPropertyExpression) -> m.ObjectPropertyExpression:
    if isinstance(role, m.KnownObjectProperty):
        return m.KnownObjectProperty(_inverse(role.property))
    return m.inverse(role)


def _signed(node: Node) -> Node:
    """A number as a predicate's body parses it, `-1/2`, in the form that it has elsewhere."""
    form, first, denominator = "number", node, None
    if node.form == "product" and len(node.parts) == 2 and node.parts[1].form == "divided":
        first, denominator = node.parts[0], node.parts[1].parts[0]
    if first.form == "minus":
        form, first = "negative", first.parts[0]
    if first is node or first.form != "number" or (denominator and denominator.form != "number"):
        return node
    return Node(form, (first.parts[0], denominator and denominator.parts[0]), node.start, node.end)
