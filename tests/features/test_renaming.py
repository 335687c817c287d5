import pytest

from ontols import model as m
from ontols.features.actions.action import RefusalError
from ontols.features.renaming import new_iri, rename
from ontols.model.vocabulary import RDF
from ontols.workspace.edits import applied
from ontols.workspace.neighbours import Neighbours
from ontols.workspace.workspace import Workspace
from tests.support.files import write_files
from tests.support.zoo import FILES, closure_of, write_zoo

Z = "http://example.org/zoo#"


def rename_in(path, old, name):
    """Rename across the folder of `path`, and save. Gives the new texts by file name."""
    workspace = Workspace([path.parent])
    closure = workspace.closure(workspace.read(path))
    new = new_iri(closure.root, old, name)
    changes = rename(Neighbours(workspace).naming([old, new], closure.documents), old, new)
    texts = {each.name: applied(each.text, changes[each]) for each in changes}
    for document in changes:
        document.path.write_bytes(texts[document.name].encode())
    return texts


@pytest.mark.parametrize("syntax", FILES)
@pytest.mark.parametrize(("old", "name"), [("Cat", "Felis"), ("eats", "obo:RO_1"), ("tom", "sub")])
def test_the_ontology_is_the_same_but_for_the_name(tmp_path, syntax, old, name):
    path = write_zoo(tmp_path, syntax)
    new = "http://purl.obolibrary.org/obo/RO_1" if ":" in name else Z + name

    def renamed(part):
        return type(part)(new) if isinstance(part, m.Entity) and part.iri == Z + old else part

    expected = [m.transform(each, renamed) for each in closure_of(path).root.reading.axioms()]
    rename_in(path, Z + old, f"<{new}>" if syntax == "ntriples" else name)
    after = closure_of(path).root
    assert not after.errors()
    assert set(map(m.canonical, after.reading.axioms())) == set(map(m.canonical, expected))


def test_across_files_and_syntaxes_each_keeping_its_style(tmp_path):
    path = write_zoo(tmp_path, "turtle")
    write_files(
        tmp_path,
        {
            "tests/bare.dl": "import <../zoo.ttl>\n? Cat ⊑ Animal => yes # Cat\n",
            "far.jsonld": f'{{"@context": {{"z": "{Z}"}}, "@id": "z:leo", "@type": "z:Cat"}}',
            "pom.xml": '<project xmlns="urn:build"><name>Cat</name></project>',
            "near.xml": f'<r:RDF xmlns:r="{RDF}"><Cat xmlns="{Z}" r:about="#bo"/></r:RDF>',
            "other.ofn": "Prefix(:=<urn:other#>) Ontology(Declaration(Class(:Cat)))",
        },
    )
    texts = rename_in(path, Z + "Cat", "Felis")
    assert texts.keys() == {"zoo.ttl", "bare.dl", "far.jsonld", "near.xml"}
    assert texts["bare.dl"].endswith("? Felis ⊑ Animal => yes # Cat\n")
    assert '"z:Felis"' in texts["far.jsonld"]


def test_a_use_by_label_stays_and_obo_identifiers_are_prefixed_names(tmp_path):
    obo = "[Term]\nid: X:001\nname: big cat\n\n[Term]\nid: X:002\nis_a: X:001\n"
    path = write_files(tmp_path, {"x.obo": obo, "t.dl": "import <x.obo>\nX_001 ⊑ 'big cat'\n"})
    assert rename_in(path, "http://purl.obolibrary.org/obo/X_001", "X:777") == {
        "x.obo": obo.replace("X:001", "X:777"),
        "t.dl": "import <x.obo>\nX_777 ⊑ 'big cat'\n",
    }


def test_krss_names_have_no_letter_case(tmp_path):
    path = write_files(tmp_path, {"k.krss": "(implies Cat Animal) (instance tom CAT)"})
    texts = rename_in(path, f"{path.as_uri()}#CAT", "Felis")
    assert texts["k.krss"].upper() == "(IMPLIES FELIS ANIMAL) (INSTANCE TOM FELIS)"


@pytest.mark.parametrize(
    ("name", "other", "reason"),
    [
        ("Mouse", "", r"exists already, at zoo.dl:4"),
        ("Lion", f"<{Z}Lion> ⊑ ⊤", "exists already, at other.dl:1"),
        ("Lion", "import <zoo.dl>\nLion ⊑ Animal", "other names there would change their meaning"),
        ("Lion", "import <zoo.dl>\nCat ⊑ ⊓", "Mend the error at other.dl:2"),
        ("big cat", "", "no spaces"),
        ("nope:Lion", "", "'nope:' is not declared"),
        ("<http://www.w3.org/2002/07/owl#Thing>", "", "reserved"),
    ],
)
def test_refusals(tmp_path, name, other, reason):
    write_files(tmp_path, {"other.dl": other})
    with pytest.raises(RefusalError, match=reason):
        rename_in(write_zoo(tmp_path), Z + "Cat", name)
