import pytest

from ontols import model as m
from ontols import to_graph
from ontols.model.vocabulary import OWL, RDFS
from ontols.syntax.reading import Span
from ontols.syntax.syntaxes import SYNTAXES
from ontols.workspace.documents import Document
from ontols.workspace.loading import load
from tests.support.command_line import ontols
from tests.support.desk import Desk
from tests.support.files import write_files
from tests.support.incoherent import INCOHERENT, corpus_file

LOGICAL = ("unsatisfiable", "inconsistent")
WRITTEN = [syntax for syntax in SYNTAXES.values() if syntax.can_write]
EVERY_SYNTAX = pytest.mark.parametrize("syntax", WRITTEN, ids=lambda syntax: syntax.name)


def titles(folder, text):
    desk = Desk(write_files(folder, {"a.dl": text}))
    return [each.title for each in desk.fixes(desk.found(*LOGICAL)[0])]


def test_the_best_mends_the_most_and_loses_the_least(tmp_path):
    text = "X ⊑ A ⊓ B ⊓ C; Kid ⊑ X; Y ⊑ A; Y ⊑ B; Disjoint(A, B, D)"
    assert titles(tmp_path, text) == [
        "Drop A from Disjoint(A, B, D) (mends 3 classes)",
        "Drop B from Disjoint(A, B, D) (mends 3 classes)",
        "Remove Disjoint(A, B, D) (mends 3 classes)",
        "Write A ⊔ B in X ⊑ A ⊓ B ⊓ C (mends 2 classes)",
        "Drop A from X ⊑ A ⊓ B ⊓ C (mends 2 classes)",
        "Drop B from X ⊑ A ⊓ B ⊓ C (mends 2 classes)",
        "Remove X ⊑ A ⊓ B ⊓ C (mends 2 classes)",
    ]


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        (
            "X ⊑ A ⊓ ∃r.⊤\nDomain(r, A)\nDomain(r, B)\nA ⊑ ¬B\n",
            "X ⊑ A ⊓ ∃r.⊤\nDomain(r, A ⊔ B)\nA ⊑ ¬B\n",
        ),
        ("X ⊑ ∃r.(A ⊓ B)  # why\nA ⊑ ¬B\n", "X ⊑ ∃r.(A ⊔ B)  # why\nA ⊑ ¬B\n"),
        ("A ≡ ∃r.⊤\nX ⊑ ∃r.B\nA ⊑ ¬X\n", "A ⊑ ∃r.⊤\nX ⊑ ∃r.B\nA ⊑ ¬X\n"),
        ('X ⊑ A ⊓ ⊥ @rdfs:comment("c")\r\n', 'X ⊑ A @rdfs:comment("c")\r\n'),
        ("a : A ⊓ B; Disjoint(A, B)", "a : A ⊔ B; Disjoint(A, B)"),
    ],
)
def test_the_simple_weakenings(tmp_path, text, mended):
    desk = Desk(write_files(tmp_path, {"a.dl": text}))
    desk.apply(desk.fixes(desk.found(*LOGICAL)[0])[0])
    assert desk.document.text == mended


def test_only_what_is_confirmed_is_offered(tmp_path):
    # Either superclass is enough for the clash, so removing one of them mends nothing.
    found = titles(tmp_path, "X ⊑ A; X ⊑ A1; A1 ⊑ A; Disjoint(A, X)")
    assert found == ["Remove Disjoint(A, X) (mends 1 class)"]
    # Without B the definition would take in Y, which is disjoint from X.
    found = titles(tmp_path, "X ≡ A ⊓ B ⊓ C; B ⊑ ¬A; Y ⊑ A ⊓ C ⊓ ¬X")
    assert "Drop A from X ≡ A ⊓ B ⊓ C (mends 1 class)" in found
    assert "Drop B from X ≡ A ⊓ B ⊓ C (mends 1 class)" not in found


def test_no_fix_hides_the_clash_from_the_reasoner(tmp_path):
    found = titles(tmp_path, "datatype adult = xsd:integer[≥ 18]; X ⊑ ∃age.(adult ⊓ {3})")
    assert found == ["Remove X ⊑ ∃age.(adult ⊓ {3}) (mends 1 class)"]
    found = titles(tmp_path, "gfp X ≡ A ⊓ B ⊓ ∃r.X; Disjoint(A, B)")
    assert [title.split()[0] for title in found] == ["Remove", "Remove", "Drop", "Drop"]


@pytest.mark.parametrize(
    "text",
    [
        "X ⊑ A; X ⊑ ¬A; X ⊑ B; X ⊑ ¬B",
        "X ⊑ A ⊓ ¬A ⊓ B ⊓ ¬B ⊓ C ⊓ ¬C",
        "X ⊑ A ⊓ B; Disjoint(A, B); Disjoint(B, A); Kid ⊑ X; Y ⊑ ⊥",
        "a : A; a : ¬A; b : B; b : ¬B",
        "lfp X ≡ A ⊓ ∃r.X",
        "a : A ≥ 0.7; A ⊑ B; a : B ≤ 0.4",
    ],
)
def test_every_fix_does_what_its_title_says(tmp_path, text):
    path = write_files(tmp_path, {"a.dl": text})
    first = Desk(path)
    count = len(first.fixes(first.found(*LOGICAL)[0]))
    assert count
    for index in range(count):
        desk = Desk(path)
        before = desk.found(*LOGICAL)
        fix = desk.fixes(before[0])[index]
        desk.apply(fix)
        desk.save()
        mended = len(before) - len(desk.found(before[0].code))
        assert f"(mends {mended} class" in fix.title or (mended and "restores" in fix.title)
        assert not desk.document.errors()


def test_own_axioms_come_before_imported_ones(tmp_path):
    files = {"a.dl": "import <b.dl>\nX ⊑ A ⊓ B", "b.dl": "ontology <e:b>\nDisjoint(A, B)\n"}
    desk = Desk(write_files(tmp_path, files))
    *_, last = desk.fixes(desk.found()[0])
    assert last.title == "Remove Disjoint(A, B) in b.dl (mends 1 class)"
    assert [each.text for each in desk.apply(last)] == ["ontology <e:b>\n"]


def converted(source, folder, syntax):
    path = folder / f"converted{(*syntax.extensions, '.fowl')[0]}"
    assert ontols("convert", source, path, "--to", syntax.name).status in (0, 3)
    return path


def copy_of(document):
    return Document(document.uri, document.path, document.name, document.text)


def rows(document, span):
    """A line end that a span begins with does not count."""
    text = document.reading.excerpt(span)
    span = Span(span.end - len(text.lstrip("\r\n")), span.end)
    first, last = (
        document.lines.position(at)[0] for at in (span.start, max(span.end - 1, span.start))
    )
    return set(range(first, last + 1))


def mend(path):
    """Apply the first quick fix until none is needed, and give the ontology that is left."""
    desk = Desk(path)
    document = desk.document
    while errors := desk.found(*LOGICAL):
        fix = desk.fixes(errors[0])[0]
        old = copy_of(document)
        (edits,) = desk.apply(fix).values()
        desk.save()
        before, after = set(old.reading.axioms()), set(copy_of(document).reading.axioms())
        gone, come = before - after, after - before
        assert not document.errors(), fix.title
        assert all(isinstance(axiom, m.LogicalAxiom) for axiom in gone | come), fix.title
        assert 0 < len(gone) >= len(come), fix.title
        mended = len(errors) - len(desk.found(*LOGICAL))
        assert mended > 0
        assert f"mends {mended} class" in fix.title or "at least" in fix.title
        own = {row for axiom in gone for at in old.reading.locate(axiom) for row in rows(old, at)}
        cuts = [edit.span for edit in edits if edit.span.start < edit.span.end]
        assert {row for span in cuts for row in rows(old, span)} <= own, fix.title
    return document.text


@pytest.mark.parametrize(
    "name", [pytest.param(n, marks=[pytest.mark.slow] * (n != "koala")) for n in INCOHERENT]
)
def test_the_first_fix_again_and_again_makes_the_corpus_coherent(shared, tmp_path, name):
    path = write_files(tmp_path, {"mended.owl": mend(corpus_file(name))})
    assert "unsat\t" not in ontols("classify", path, "--format", "tsv").out


@pytest.mark.slow
@EVERY_SYNTAX
def test_koala_is_mended_in_every_syntax(shared, tmp_path, syntax):
    path = converted(corpus_file("koala"), tmp_path, syntax)
    assert len(Desk(path).found(*LOGICAL)) == 3
    mend(path)


ANNOTATED = """ontology <http://example.org/t>
concept X, Y, A, B, C, D; role r, s
X ⊑ C ⊓ ∃r.(A ⊓ B) @rdfs:comment("on the first")
X ⊑ D
Y ⊑ A ⊓ ∃s.⊤
Domain(s, A) @rdfs:comment("on a domain")
Domain(s, B)
Disjoint(A, B, D) @rdfs:comment("on the disjointness")
"""


def results(path):
    desk = Desk(path)
    fixes = [fix for error in desk.found(*LOGICAL) for fix in desk.fixes(error)]
    text, found = desk.document.text, set()
    for fix in fixes:
        desk.apply(fix)
        assert copy_of(desk.document).problems() == [], fix.title
        mended = write_files(path.parent, {f"mended{path.suffix}": desk.document.text})
        logical = (a for a in load(mended).axioms if isinstance(a, m.LogicalAxiom))
        found.add(frozenset(map(m.canonical, logical)) - {m.FuzzySemantics()})
        desk.document.replace_text(text)
    return found


@EVERY_SYNTAX
def test_each_fix_means_the_same_in_every_syntax(tmp_path, syntax):
    """With blank nodes and annotated axioms, of which nothing may be left behind."""

    source = write_files(tmp_path, {"source.dl": ANNOTATED})
    expected = results(source)
    assert len(expected) > 10
    assert results(converted(source, tmp_path, syntax)) == expected


@pytest.mark.slow
@pytest.mark.parametrize("is_compact", [False, True])
def test_fixes_in_json_ld(tmp_path, is_compact):
    source = write_files(tmp_path, {"source.dl": ANNOTATED})
    context = {"@vocab": OWL, "rdfs": RDFS, "t": "http://example.org/t#"} if is_compact else None
    text = to_graph(load(source)).serialize(format="json-ld", context=context)
    assert results(write_files(tmp_path, {"a.jsonld": text})) == results(source)


@pytest.mark.parametrize(
    ("name", "text", "mended"),
    [
        (
            "a.obo",
            "ontology: t\n\n[Term]\nid: T:1\nis_a: T:2 ! two\nis_a: T:3\n\n"
            "[Term]\nid: T:2\ndisjoint_from: T:3\n\n[Term]\nid: T:3\n",
            "ontology: t\n\n[Term]\nid: T:1\nis_a: T:3\n\n"
            "[Term]\nid: T:2\ndisjoint_from: T:3\n\n[Term]\nid: T:3\n",
        ),
        (
            "a.krss",
            "(implies X (and A B))\n(disjoint A B)\n",
            "(implies X (or A B))\n(disjoint A B)\n",
        ),
    ],
)
def test_syntaxes_that_are_only_read(tmp_path, name, text, mended):
    assert mend(write_files(tmp_path, {name: text})) == mended
