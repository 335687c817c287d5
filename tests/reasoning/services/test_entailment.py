import pytest

from tests.support.facts import whole
from tests.support.snippets import axioms, reasoner

ONE = '"1"^^xsd:integer'
BIT = f'DataOneOf("0"^^xsd:integer {ONE})'
TREE = """
    ClassAssertion(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A ObjectHasValue(:s :b))) :a)
    SubClassOf(:A DataHasValue(:p "x"))
"""

# Premises, what follows from them, and what does not.
CASES = [
    ("SubClassOf(:A :B) SubClassOf(:B :C)", "SubClassOf(:A :C)", "SubClassOf(:C :A)"),
    (
        "SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(:B :C)",
        "EquivalentClasses(:A :B)",
        "EquivalentClasses(:A :B :C)",
    ),
    ("DisjointClasses(:A :B :C :D)", "DisjointClasses(:D :B :A)", "DisjointClasses(:A :B :A)"),
    (
        "DifferentIndividuals(:a :b :c :d) DifferentIndividuals(:a :e)",
        "DifferentIndividuals(:d :b :a)",
        "DifferentIndividuals(:a :b :e)",
    ),
    ("DisjointUnion(:A :B :C :D)", "DisjointClasses(:B :C)", "DisjointClasses(:B :C :A)"),
    (
        "EquivalentClasses(:A ObjectUnionOf(:B :C)) DisjointClasses(:B :C)",
        "DisjointUnion(:A :B :C)",
        "DisjointUnion(:A :A :B)",
    ),
    (
        "TransitiveObjectProperty(:s) SubObjectPropertyOf(:r :s)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :r :s) :s)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)",
    ),
    (
        "InverseObjectProperties(:r :s) InverseObjectProperties(:s :t)",
        "EquivalentObjectProperties(:r :t) InverseObjectProperties(:t :s)",
        "InverseObjectProperties(:r :t)",
    ),
    (
        "ObjectPropertyRange(:r :A) ObjectPropertyRange(:s :B) DisjointClasses(:A :B)"
        " TransitiveObjectProperty(:r)",
        "DisjointObjectProperties(:r :s)",
        "DisjointObjectProperties(:r :s :t)",
    ),
    (
        "ObjectPropertyDomain(:r :A) SubObjectPropertyOf(:s ObjectInverseOf(:r))",
        "ObjectPropertyRange(:s :A)",
        "ObjectPropertyDomain(:s :A)",
    ),
    (
        "ObjectPropertyRange(:r ObjectOneOf(:a)) TransitiveObjectProperty(:r)",
        "FunctionalObjectProperty(:r)",
        "InverseFunctionalObjectProperty(:r)",
    ),
    (
        "SubClassOf(owl:Thing ObjectHasSelf(:r)) FunctionalObjectProperty(:r)",
        "ReflexiveObjectProperty(:r) SymmetricObjectProperty(:r) TransitiveObjectProperty(:r)",
        "IrreflexiveObjectProperty(:r)",
    ),
    (
        "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r ObjectComplementOf(:A))",
        "AsymmetricObjectProperty(:r) IrreflexiveObjectProperty(:r)",
        "SymmetricObjectProperty(:r)",
    ),
    (
        "IrreflexiveObjectProperty(:r)",
        "SubObjectPropertyOf(:r owl:topObjectProperty)",
        "AsymmetricObjectProperty(:r)",
    ),
    (
        "SubDataPropertyOf(:p :q) SubDataPropertyOf(:q :w) FunctionalDataProperty(:w)",
        "SubDataPropertyOf(:p :w) FunctionalDataProperty(:p)"
        " SubDataPropertyOf(:w owl:topDataProperty)",
        "EquivalentDataProperties(:p :w)",
    ),
    (
        "SubClassOf(owl:Thing :A)",
        "DataPropertyDomain(owl:topDataProperty :A)"
        " DataPropertyRange(owl:topDataProperty rdfs:Literal)",
        "SubDataPropertyOf(owl:topDataProperty :p)",
    ),
    (
        "DataPropertyRange(:p xsd:byte) DataPropertyRange(:q xsd:string)",
        "DisjointDataProperties(:p :q) DataPropertyRange(:p xsd:short)",
        "DisjointDataProperties(:p :q :w)",
    ),
    (
        f"DatatypeDefinition(:bit {BIT})",
        f"DatatypeDefinition(:bit DatatypeRestriction(xsd:unsignedByte xsd:maxInclusive {ONE}))",
        "DatatypeDefinition(:bit xsd:unsignedByte)",
    ),
    (
        "HasKey(:B (:r) ()) SubClassOf(:A :B) SubObjectPropertyOf(:s :r)",
        "HasKey(:A (:s :t) ())",
        "HasKey(owl:Thing (:r) ())",
    ),
    (
        "HasKey(:B () (:p)) SubClassOf(:A :B) SubDataPropertyOf(:q :p)",
        "HasKey(:A (:r) (:q :w))",
        "HasKey(:A (:r) (:w))",
    ),
    (
        "HasKey(DataSomeValuesFrom(:p xsd:integer) () (:p)) DataPropertyRange(:p xsd:decimal)"
        " SubClassOf(:A DataAllValuesFrom(:p xsd:byte))",
        "HasKey(:A () (:p))",
        "HasKey(owl:Thing () (:p))",
    ),
    (
        "ClassAssertion(ObjectOneOf(:b :c) :a) DifferentIndividuals(:a :c)",
        "SameIndividual(:a :b) DifferentIndividuals(:b :c)",
        "DifferentIndividuals(:a :b :c)",
    ),
    (
        "SymmetricObjectProperty(:r) ObjectPropertyAssertion(:r :a :b)"
        " DisjointObjectProperties(:r :s)",
        "ObjectPropertyAssertion(:r :b :a) NegativeObjectPropertyAssertion(:s :b :a)",
        "NegativeObjectPropertyAssertion(:r :a :a)",
    ),
    (
        f"FunctionalDataProperty(:p) DataPropertyAssertion(:p :a {ONE})",
        'DataPropertyAssertion(:p :a "1.0"^^xsd:decimal)'
        ' NegativeDataPropertyAssertion(:p :a "1"^^xsd:float)',
        f"DataPropertyAssertion(:p :b {ONE})",
    ),
    (
        TREE,
        "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:s _:x :b)"
        ' DataPropertyAssertion(:p _:x "x")',
        "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:s _:x :a)",
    ),
    (
        TREE,
        "ObjectPropertyAssertion(:r _:x _:y) ClassAssertion(:A _:y)",
        "ObjectPropertyAssertion(:r _:x _:y) ClassAssertion(:A _:x)",
    ),
    ("", 'Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "a")', "ClassAssertion(:A _:x)"),
]


@pytest.mark.parametrize(("premises", "conclusion", "other"), CASES, ids=[c[1][:30] for c in CASES])
def test_every_kind_of_axiom(premises, conclusion, other):
    found = reasoner(premises)
    assert whole(found.is_entailed(axioms(conclusion))) is True
    assert whole(found.is_entailed(axioms(other))) is False
    assert whole(found.is_entailed(axioms(conclusion.replace("_:", "_:z") + other))) is False


@pytest.mark.parametrize(
    "conclusion",
    [
        "ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:r _:y _:x)",
        "SameIndividual(_:x :a)",
        "SubClassOf(:A ObjectMaxCardinality(1 :r))",
    ],
)
def test_a_conclusion_outside_owl_2_dl_is_unknown(conclusion):
    found = reasoner("TransitiveObjectProperty(:r) ObjectPropertyAssertion(:r :a :a)")
    answer = found.is_entailed(axioms(conclusion))
    assert (answer.value, [caveat.kind for caveat in answer.caveats]) == (None, ["unsupported"])
    assert whole(found.is_entailed(axioms(conclusion + " SubClassOf(:A :B)"))) is False
