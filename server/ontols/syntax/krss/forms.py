"""From the forms at the top level of a KRSS file to axioms."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Final

from ontols import model as m
from ontols.model.vocabulary import OWL, XSD
from ontols.syntax.krss.expressions import (
    CONSTANTS,
    INVERSES,
    Expressions,
    Node,
    arguments,
    symbol_name,
    unexpected,
)
from ontols.syntax.lalr import quoted
from ontols.syntax.reading import Span
from ontols.syntax.tiling import DECLARES, DEFINES

CHARACTERISTICS: Final[dict[str, Callable[..., m.Axiom]]] = {
    "transitive": m.TransitiveObjectProperty,
    "functional": m.FunctionalObjectProperty,
    "symmetric": m.SymmetricObjectProperty,
    "asymmetric": m.AsymmetricObjectProperty,
    "reflexive": m.ReflexiveObjectProperty,
    "irreflexive": m.IrreflexiveObjectProperty,
}
_ROLE_KEYS: Final = (
    *(":parents", ":parent", ":supers", ":inverse", ":domain", ":range", ":feature"),
    *(f":{word}" for word in CHARACTERISTICS),
)
_SIGNATURE_KEYS: Final = (
    *(":atomic-concepts", ":roles", ":transitive-roles", ":features", ":attributes"),
    ":individuals",
)
_CONCRETE_DOMAINS: Final = {
    "integer": XSD + "integer",
    "cardinal": XSD + "nonNegativeInteger",
    "real": OWL + "real",
    "string": XSD + "string",
    "boolean": XSD + "boolean",
}
_NAMING: Final = ("in-knowledge-base", "in-tbox", "in-abox", "in-package")
_SUBJECT: Final = DECLARES | DEFINES


def disjoint_groups(form: Node) -> list[str]:
    """The groups that a form puts its concept in. Members of a group are pairwise disjoint."""
    if len(form.items) < 3 or form.items[0].text.lower() != "define-disjoint-primitive-concept":
        return []
    return [symbol_name(group.text) for group in form.items[2].members() if group.text]


class Forms(Expressions):
    def __init__(self, namespace: str, members: Callable[[str], Collection[str]]) -> None:
        """`members` gives the IRIs of the concepts in a disjoint group."""
        super().__init__(namespace)
        self._members = members

    def read(self, form: Node) -> None:
        head = form.items[0] if form.items else form
        word = head.text.lower()
        if word in _FORMS:
            for axiom in _FORMS[word](self, word, form):
                self.state(axiom, form.start, form.end)
                if not any(self.marks[2::3]):
                    self.mark_subject(axiom)
        elif word.endswith("?") or word.startswith(("concept-", "individual-", "all-")):
            message = f"{quoted(head.text)} is a query, and is not run"
            self.report(Span(head.start, head.end), message, "information")
        elif word not in _NAMING:
            raise unexpected(head, "a definition or an assertion, such as 'implies'", _FORMS)

    def _primitive_concept(self, word: str, form: Node) -> Iterator[m.Axiom]:
        is_disjoint = "disjoint" in word
        given = arguments(form, "name groups [concept]" if is_disjoint else "name [concept]")
        defined = self.named_concept(given[0], _SUBJECT)
        yield m.Declaration(defined)
        for name in given[1].members() if is_disjoint else ():
            if not name.text:
                raise unexpected(name, "the name of a group")
        for parent in given[1 + is_disjoint :]:
            if not parent.is_nil():
                yield m.SubClassOf(defined, self.concept(parent))
        for group in disjoint_groups(form):
            members = self._members(group)
            if len(members) > 1 and all(map(defined.iri.__le__, members)):
                yield m.DisjointClasses(tuple(map(m.Class, sorted(members))))

    def _defined_concept(self, word: str, form: Node) -> Iterator[m.Axiom]:
        name, body = arguments(form, "name concept")
        defined = self.named_concept(name, _SUBJECT)
        yield m.Declaration(defined)
        yield m.EquivalentClasses((defined, self.concept(body)))

    def _inclusion(self, word: str, form: Node) -> Iterator[m.Axiom]:
        yield m.SubClassOf(*map(self.concept, arguments(form, "concept concept")))

    def _concepts(self, word: str, form: Node) -> Iterator[m.Axiom]:
        operands = tuple(map(self.concept, arguments(form, "concept …")))
        if len(operands) > 1:
            yield (m.DisjointClasses if "disjoint" in word else m.EquivalentClasses)(operands)

    def _primitive_role(self, word: str, form: Node) -> Iterator[m.Axiom]:
        name, *options = arguments(form, "name …")
        characteristic = "functional" if word.endswith("attribute") else None
        yield from self._role(name, options, characteristic)

    def _role(
        self, name: Node, options: Sequence[Node], characteristic: str | None
    ) -> Iterator[m.Axiom]:
        role = m.ObjectProperty(self.name(name, "a role", _SUBJECT))
        yield m.Declaration(role)
        if characteristic:
            yield CHARACTERISTICS[characteristic](role)
        if options and not options[0].text.startswith(":"):
            yield from self._parents(role, options[0])
            options = options[1:]
        for key, value in _keyed(options, _ROLE_KEYS):
            match key:
                case "parents" | "parent" | "supers":
                    yield from self._parents(role, value)
                case "inverse":
                    yield m.InverseObjectProperties(role, self.role(value))
                case "domain":
                    yield m.ObjectPropertyDomain(role, self.concept(value))
                case "range":
                    yield m.ObjectPropertyRange(role, self.concept(value))
                case _ if value.text.lower() in ("t", "true"):
                    yield CHARACTERISTICS.get(key, m.FunctionalObjectProperty)(role)
                case _:
                    raise unexpected(value, "t or nil")

    def _parents(self, role: m.ObjectProperty, parents: Node) -> Iterator[m.Axiom]:
        """`parents` is one role, or a list or conjunction of roles."""
        head = parents.items[0].text.lower() if len(parents.items) > 1 else ""
        if head in ("or", "not", "compose"):
            raise unexpected(parents.items[0], "a role")
        listed = parents.items[1:] if head == "and" else parents.members()
        for parent in (parents,) if head in INVERSES else listed:
            if CONSTANTS.get(parent.text.upper()) != m.THING:
                yield m.SubObjectPropertyOf(role, self.role(parent))

    def _defined_role(self, word: str, form: Node) -> Iterator[m.Axiom]:
        name, body = arguments(form, "name role")
        role = m.ObjectProperty(self.name(name, "a role", _SUBJECT))
        yield m.Declaration(role)
        yield m.EquivalentObjectProperties((role, self.role(body)))
        if word.endswith("attribute"):
            yield m.FunctionalObjectProperty(role)

    def _role_inclusion(self, word: str, form: Node) -> Iterator[m.Axiom]:
        sub, sup = arguments(form, "role role")
        if sub.items and sub.items[0].text.lower() == "compose":
            chain = m.ObjectPropertyChain(tuple(map(self.role, arguments(sub, "role role …"))))
            yield m.SubObjectPropertyOf(chain, self.role(sup))
        else:
            yield m.SubObjectPropertyOf(self.role(sub), self.role(sup))

    def _roles(self, word: str, form: Node) -> Iterator[m.Axiom]:
        first, second = map(self.role, arguments(form, "role role"))
        if word == "inverse":
            yield m.InverseObjectProperties(first, second)
        elif "disjoint" in word:
            yield m.DisjointObjectProperties((first, second))
        else:
            yield m.EquivalentObjectProperties((first, second))

    def _characteristic(self, word: str, form: Node) -> Iterator[m.Axiom]:
        yield CHARACTERISTICS[word](self.role(arguments(form, "role")[0]))

    def _domain_or_range(self, word: str, form: Node) -> Iterator[m.Axiom]:
        role, concept = arguments(form, "role concept")
        kind = m.ObjectPropertyDomain if word == "domain" else m.ObjectPropertyRange
        yield kind(self.role(role), self.concept(concept))

    def _concrete_attribute(self, word: str, form: Node) -> Iterator[m.Axiom]:
        name, *options = arguments(form, "name …")
        attribute = self.attribute(name, _SUBJECT)
        yield m.Declaration(attribute)
        for key, value in _keyed(options, (":type", ":domain")):
            if key == "domain":
                yield m.DataPropertyDomain(attribute, self.concept(value))
            else:
                yield m.DataPropertyRange(attribute, _concrete_domain(value))

    def _individual(self, word: str, form: Node) -> Iterator[m.Axiom]:
        name, *concepts = arguments(form, "name [concept]")
        individual = self.individual(name, _SUBJECT)
        yield m.Declaration(individual)
        for concept in concepts:
            yield m.ClassAssertion(self.concept(concept), individual)

    def _instance(self, word: str, form: Node) -> Iterator[m.Axiom]:
        name, concept = arguments(form, "individual concept")
        individual = self.individual(name)
        yield m.ClassAssertion(self.concept(concept), individual)

    def _related(self, word: str, form: Node) -> Iterator[m.Axiom]:
        *names, role = arguments(form, "individual individual role")
        source, target = map(self.individual, names)
        yield m.ObjectPropertyAssertion(self.role(role), source, target)

    def _individuals(self, word: str, form: Node) -> Iterator[m.Axiom]:
        kind = m.SameIndividual if word in ("equal", "same-as") else m.DifferentIndividuals
        yield kind(tuple(map(self.individual, arguments(form, "individual individual …"))))

    def _signature(self, word: str, form: Node) -> Iterator[m.Axiom]:
        """Each axiom is placed at its own entry, so none is left to be placed at the whole form."""
        for key, value in _keyed(form.items[1:], _SIGNATURE_KEYS):
            for entry in value.members():
                for axiom in self._entry(key, entry):
                    self.state(axiom, entry.start, entry.end)
        return iter(())

    def _entry(self, key: str, entry: Node) -> Iterator[m.Axiom]:
        if key == "atomic-concepts":
            yield m.Declaration(self.named_concept(entry, DECLARES))
        elif key == "individuals":
            yield m.Declaration(self.individual(entry, DECLARES))
        elif key == "attributes":
            if len(entry.items) != 2:
                raise unexpected(entry, "(type name)")
            attribute = self.attribute(entry.items[1], _SUBJECT)
            yield m.Declaration(attribute)
            yield m.DataPropertyRange(attribute, _concrete_domain(entry.items[0]))
        else:
            name, *options = entry.items or (entry,)
            characteristics = {"transitive-roles": "transitive", "features": "functional"}
            yield from self._role(name, options, characteristics.get(key))


def _keyed(nodes: Sequence[Node], keys: Collection[str]) -> Iterator[tuple[str, Node]]:
    """The keywords, without their colons, and the values that are not nil."""
    for i in range(0, len(nodes), 2):
        key = nodes[i].text.lower()
        if key not in keys:
            raise unexpected(nodes[i], f"a keyword such as {next(iter(keys))}", keys)
        if i + 1 == len(nodes):
            raise unexpected(nodes[i], "a keyword and then its value")
        if not nodes[i + 1].is_nil():
            yield key[1:], nodes[i + 1]


def _concrete_domain(node: Node) -> m.Datatype:
    if node.text.lower() not in _CONCRETE_DOMAINS:
        raise unexpected(node, "integer, cardinal, real, string or boolean", _CONCRETE_DOMAINS)
    return m.Datatype(_CONCRETE_DOMAINS[node.text.lower()])


_FORMS: Final[dict[str, Callable[[Forms, str, Node], Iterator[m.Axiom]]]] = {
    word: translate
    for words, translate in {
        "define-primitive-concept defprimconcept": Forms._primitive_concept,
        "define-disjoint-primitive-concept": Forms._primitive_concept,
        "define-concept defconcept": Forms._defined_concept,
        "implies implies_c": Forms._inclusion,
        "equivalent equal_c disjoint disjoint_c": Forms._concepts,
        "define-primitive-role defprimrole": Forms._primitive_role,
        "define-primitive-attribute defprimattribute": Forms._primitive_role,
        "define-role define-attribute": Forms._defined_role,
        "implies-role implies_r": Forms._role_inclusion,
        "inverse roles-equivalent equal_r roles-disjoint disjoint_r": Forms._roles,
        " ".join(CHARACTERISTICS): Forms._characteristic,
        "domain range": Forms._domain_or_range,
        "define-concrete-domain-attribute": Forms._concrete_attribute,
        "define-individual": Forms._individual,
        "instance": Forms._instance,
        "related": Forms._related,
        "equal same-as distinct different-from all-different": Forms._individuals,
        "signature": Forms._signature,
    }.items()
    for word in words.split()
}
