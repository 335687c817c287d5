import threading

import pytest

from ontols import InconsistentOntologyError, Reasoner
from ontols import model as m
from ontols.model.vocabulary import XSD
from tests.support.facts import name, whole
from tests.support.snippets import A, B, C, a, axioms, b, concept, p, q, r, reasoner, s, t

RULE = m.Rule((m.ClassAtom(A, m.Variable("urn:x")),), (m.ClassAtom(C, m.Variable("urn:x")),))


def names(answer):
    return " ".join(sorted(map(name, whole(answer))))


def kinds(answer):
    return [caveat.kind for caveat in answer.caveats]


class TestClasses:
    @pytest.fixture
    def zoo(self):
        return reasoner("""
            SubClassOf(:A :B) SubClassOf(:B :C) EquivalentClasses(:C :D) DisjointClasses(:C :E)
            SubClassOf(:F ObjectIntersectionOf(:A :E)) SubClassOf(:G :E)
            SubClassOf(:B ObjectSomeValuesFrom(:r :E)) ObjectPropertyDomain(:r :C)
        """)

    def test_named(self, zoo):
        assert names(zoo.unsatisfiable_classes()) == "F"
        assert names(zoo.superclasses(A)) == "B C D Thing"
        assert names(zoo.superclasses(B, direct=True)) == "C D"
        assert names(zoo.subclasses(C)) == "A B F Nothing"
        assert names(zoo.subclasses(A, direct=True)) == "F Nothing"
        assert names(zoo.equivalent_classes(C)) == "C D"
        assert names(zoo.disjoint_classes(A)) == "E F G Nothing"

    def test_an_expression_between_names(self, zoo):
        between = concept("ObjectSomeValuesFrom(:r owl:Thing)")
        assert names(zoo.superclasses(between)) == "C D Thing"
        assert names(zoo.superclasses(between, direct=True)) == "C D"
        assert names(zoo.equivalent_classes(between)) == ""
        assert names(zoo.subclasses(between)) == "A B F Nothing"
        assert names(zoo.subclasses(between, direct=True)) == "B"

    def test_an_expression_equivalent_to_a_name(self, zoo):
        assert names(zoo.equivalent_classes(concept("ObjectUnionOf(:A :B)"))) == "B"
        assert names(zoo.superclasses(concept("ObjectUnionOf(:A :B)"), direct=True)) == "C D"
        assert names(zoo.equivalent_classes(concept("ObjectIntersectionOf(:A :E)"))) == "F Nothing"

    def test_a_name_that_no_axiom_uses(self, zoo):
        fresh = m.Class("urn:other#Z")
        assert names(zoo.superclasses(fresh)) == "Thing"
        assert names(zoo.subclasses(fresh)) == "F Nothing"
        assert names(zoo.disjoint_classes(fresh)) == "F Nothing"


class TestProperties:
    def test_object_hierarchy(self):
        found = reasoner("""
            SubObjectPropertyOf(:r :s) InverseObjectProperties(:s :t)
            ObjectPropertyDomain(:u owl:Nothing) DisjointObjectProperties(:s :v)
        """)
        assert names(found.super_object_properties(r)) == "s t- topObjectProperty"
        assert names(found.super_object_properties(m.inverse(r), direct=True)) == "s- t"
        assert names(found.sub_object_properties(s)) == "bottomObjectProperty r u u-"
        assert names(found.equivalent_object_properties(s)) == "s t-"
        assert names(found.inverse_object_properties(s)) == "s- t"
        assert names(found.inverse_object_properties(m.TOP_OBJECT_PROPERTY)) == "topObjectProperty"
        assert names(found.disjoint_object_properties(r)) == "bottomObjectProperty u u- v"

    def test_inclusions_that_no_property_axiom_tells(self):
        found = reasoner("""
            ObjectPropertyRange(:r ObjectOneOf(:a)) SubClassOf(owl:Thing ObjectHasValue(:s :a))
            SubObjectPropertyOf(owl:topObjectProperty :t)
            DataPropertyRange(:p DataOneOf("1"^^xsd:int)) DataPropertyDomain(:p :A)
            SubClassOf(:A DataHasValue(:q "1.0"^^xsd:decimal))
        """)
        assert names(found.super_object_properties(r, direct=True)) == "s"
        assert names(found.equivalent_object_properties(t)) == "t t- topObjectProperty"
        assert names(found.super_data_properties(p)) == "q topDataProperty"
        assert names(found.sub_data_properties(q, direct=True)) == "p"
        assert names(found.equivalent_data_properties(p)) == "p"

    def test_disjoint_data_properties(self):
        found = reasoner("""
            DataPropertyRange(:p xsd:float) DataPropertyRange(:q xsd:double)
            DataPropertyRange(:w xsd:float)
        """)
        assert names(found.disjoint_data_properties(p)) == "bottomDataProperty q"
        assert names(found.disjoint_data_properties(m.TOP_DATA_PROPERTY)) == "bottomDataProperty"

    def test_domains_and_ranges(self):
        found = reasoner("""
            EquivalentClasses(:A ObjectSomeValuesFrom(:r owl:Thing)) SubClassOf(:A :B)
            ObjectPropertyRange(:r :C) DataPropertyDomain(:p :A)
        """)
        assert names(found.object_property_domains(r)) == "A B Thing"
        assert names(found.object_property_domains(r, direct=True)) == "A"
        assert names(found.object_property_ranges(r, direct=True)) == "C"
        assert names(found.data_property_domains(p, direct=True)) == "A"
        assert names(found.data_property_domains(m.TOP_DATA_PROPERTY)) == "Thing"


class TestIndividuals:
    def test_types_and_instances(self):
        found = reasoner("SubClassOf(:A :B) ClassAssertion(:A :a) ClassAssertion(:B :b)")
        assert names(found.types(a)) == "A B Thing"
        assert names(found.types(a, direct=True)) == "A"
        assert names(found.types(m.NamedIndividual("urn:other#z"), direct=True)) == "Thing"
        assert whole(found.realization()) == {a: {A}, b: {B}}
        assert names(found.instances(B)) == "a b"
        assert names(found.instances(B, direct=True)) == "b"
        assert names(found.instances(concept("ObjectUnionOf(:A :C)"), direct=True)) == ""

    def test_links_and_equality(self):
        found = reasoner("""
            FunctionalObjectProperty(:r) ObjectPropertyAssertion(:r :a :b)
            ObjectPropertyAssertion(:r :a :c) ClassAssertion(:A :c)
            ClassAssertion(ObjectComplementOf(:A) :d)
        """)
        assert names(found.object_property_values(a, r)) == "b c"
        assert names(found.object_property_values(b, m.inverse(r))) == "a"
        assert names(found.same_individuals(b)) == "b c"
        assert names(found.different_individuals(b)) == "d"

    def test_data_values_are_spelt_as_asserted(self):
        found = reasoner("""
            DataPropertyAssertion(:p :b "1"^^xsd:integer) DataPropertyAssertion(:p :b "x")
            DataPropertyAssertion(:q :a "01"^^xsd:int) SubDataPropertyOf(:q :p)
        """)
        assert whole(found.data_property_values(a, p)) == {m.Literal("01", XSD + "int")}
        assert whole(found.data_property_values(b, q)) == set()

    def test_data_values_that_no_axiom_mentions(self):
        found = reasoner("""
            ClassAssertion(DataMinCardinality(2 :p DatatypeRestriction(xsd:integer
                xsd:minExclusive "0"^^xsd:int xsd:maxExclusive "3"^^xsd:int)) :a)
            ClassAssertion(DataSomeValuesFrom(:p xsd:boolean) :a)
        """)
        assert {each.lexical for each in whole(found.data_property_values(a, p))} == {"1", "2"}
        assert kinds(found.data_property_values(a, m.TOP_DATA_PROPERTY)) == ["limit"]

    def test_an_asserted_value_of_an_unknown_datatype_is_kept(self):
        found = reasoner('DataPropertyAssertion(:p :a "2020-01-01"^^xsd:date)')
        answer = found.data_property_values(a, p)
        assert answer.value == {m.Literal("2020-01-01", XSD + "date")}
        assert kinds(answer) == ["unsupported"]
        assert found.data_property_values(a, q).value == set()

    def test_an_asserted_value_hides_no_other(self):
        found = reasoner("""
            DataPropertyAssertion(:p :a "true"^^xsd:boolean)
            ClassAssertion(DataMinCardinality(2 :p xsd:boolean) :a)
        """)
        assert {each.lexical for each in whole(found.data_property_values(a, p))} == {
            "true",
            "false",
        }


class TestChanges:
    def test_axioms_are_a_bag(self):
        inclusion = m.SubClassOf(A, B)
        found = Reasoner([inclusion])
        assert names(found.superclasses(A)) == "B Thing"
        found.add_axioms([inclusion])
        found.remove_axioms([inclusion])
        assert names(found.superclasses(A)) == "B Thing"
        found.remove_axioms([inclusion, inclusion])
        assert names(found.superclasses(A)) == "Thing"
        found.add_axioms([inclusion])
        assert names(found.superclasses(A)) == "B Thing"

    def test_removal_ignores_the_order_of_operands(self):
        found = reasoner("SubClassOf(:A ObjectIntersectionOf(:B :C))")
        found.remove_axioms(axioms("SubClassOf(:A ObjectIntersectionOf(:C :B))"))
        assert names(found.superclasses(A)) == "Thing"

    def test_kept_results_follow_changes(self):
        found = reasoner("SubObjectPropertyOf(:r :s)")
        assert names(found.super_object_properties(r, direct=True)) == "s"
        found.add_axioms([m.SubObjectPropertyOf(r, t)])
        assert names(found.super_object_properties(r, direct=True)) == "s t"


class TestPartialAnswers:
    def test_an_inconsistent_ontology(self):
        found = Reasoner([RULE, m.ClassAssertion(m.NOTHING, a)])
        assert whole(found.is_consistent()) is False
        assert whole(found.is_satisfiable(m.THING)) is False
        assert whole(found.is_entailed(m.SubClassOf(A, B))) is True
        with pytest.raises(InconsistentOntologyError):
            found.superclasses(A)

    @pytest.mark.parametrize(
        ("ontology", "kind"),
        [
            (m.Ontology((m.SubClassOf(A, B), RULE)), "unsupported"),
            (m.Ontology((m.SubClassOf(A, B),), missing_imports=("urn:gone",)), "missing-import"),
            (m.Ontology((m.SubClassOf(A, B),), left_out=("a stray triple",)), "unsupported"),
        ],
    )
    def test_only_proofs_survive_what_is_left_out(self, ontology, kind):
        found = Reasoner(ontology)
        assert whole(found.is_entailed(m.SubClassOf(A, m.ObjectUnionOf((B, C))))) is True
        assert whole(found.is_satisfiable(m.NOTHING)) is False
        for answer in (
            found.is_consistent(),
            found.is_satisfiable(A),
            found.is_entailed(m.SubClassOf(A, C)),
        ):
            assert (answer.value, kinds(answer)) == (None, [kind])
        above = found.superclasses(A)
        assert (above.value, kinds(above)) == ({B, m.THING}, [kind])

    def test_unsupported_axioms_are_named(self):
        assert [caveat.axiom for caveat in Reasoner([RULE]).unsupported()] == [RULE]

    def test_an_answer_is_no_boolean(self):
        with pytest.raises(TypeError):
            bool(Reasoner().is_consistent())

    def test_a_time_out_is_not_remembered(self):
        found = reasoner("SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:C :B)", timeout=0)
        assert kinds(found.superclasses(A)) == ["timeout"]
        assert found.is_entailed(m.SubClassOf(A, B)).value is None
        found.timeout = None
        assert names(found.superclasses(A)) == "B Thing"

    def test_interruption_from_another_thread(self):
        def interrupt_now():
            thread = threading.Thread(target=found.interrupt)
            thread.start()
            thread.join()

        found = reasoner("SubClassOf(:A :B)", should_stop=interrupt_now)
        answer = found.is_entailed(axioms("SubClassOf(:A :B) SubClassOf(:B :A)"))
        assert (answer.value, kinds(answer)) == (None, ["interrupted"])

    @pytest.mark.parametrize(
        "ask",
        [
            lambda found: found.unsatisfiable_classes(),
            lambda found: found.superclasses(A),
            lambda found: found.subclasses(concept("ObjectUnionOf(:B :E)")),
            lambda found: found.super_object_properties(r),
            lambda found: found.types(a),
            lambda found: found.instances(B),
            lambda found: found.same_individuals(b),
            lambda found: found.data_property_values(a, p),
        ],
    )
    def test_stopping_at_any_point_leaves_sound_answers_and_spoils_no_later_one(self, ask):
        text = """
            SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:C :B) ClassAssertion(:A :a)
            SubClassOf(:D ObjectIntersectionOf(:A ObjectComplementOf(:B)))
            SubObjectPropertyOf(:r :s) SubClassOf(:B ObjectMaxCardinality(1 :s))
            ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:s :a :c)
            SubClassOf(:B DataHasValue(:p "x"))
        """
        expected = whole(ask(reasoner(text)))
        for allowed in range(1000):
            stops = iter([False] * allowed + [True])
            found = reasoner(text, should_stop=lambda stops=stops: next(stops, False))
            partial = ask(found)
            if partial.complete:
                assert partial.value == expected
                break
            assert kinds(partial) == ["interrupted"]
            assert partial.value <= expected
            assert whole(ask(found)) == expected
        assert 0 < allowed < 999


@pytest.mark.parametrize(
    "call",
    [
        lambda _: Reasoner("pizza.owl"),
        lambda _: Reasoner([m.Ontology()]),
        lambda found: found.add_axioms([A]),
        lambda found: found.remove_axioms("A ⊑ B"),
        lambda found: found.is_entailed("B ⊑ A"),
        lambda found: found.is_entailed(""),
        lambda found: found.is_entailed([B]),
        lambda found: found.is_satisfiable(A.iri),
        lambda found: found.subclasses(r),
        lambda found: found.types(a.iri),
        lambda found: found.same_individuals(A),
        lambda found: found.sub_data_properties(r),
        lambda found: found.super_object_properties(p),
        lambda found: found.data_property_values(a, r),
        lambda found: found.object_property_domains(p),
        lambda found: found.class_hierarchy().value.parents(A),
        lambda found: found.class_hierarchy().value.descendants(B),
    ],
)
def test_an_argument_of_the_wrong_kind_gets_no_answer(call):
    with pytest.raises(TypeError, match="expected"):
        call(reasoner("SubClassOf(:A :B)"))


def test_k_has_no_place_in_disjointness():
    with pytest.raises(ValueError, match="K has no place"):
        reasoner("DisjointDataProperties(:p :q)").disjoint_data_properties(m.KnownDataProperty(p))


@pytest.mark.parametrize("more", [[], [m.FuzzySemantics()]])
def test_whether_it_is_fuzzy_is_told_even_if_loading_is_stopped(more):
    axioms = [m.Declaration(m.Class(f"urn:C{number}")) for number in range(3000)]
    assert Reasoner([*axioms, *more], should_stop=lambda: True).is_fuzzy() is bool(more)
