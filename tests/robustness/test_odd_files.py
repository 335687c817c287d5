"""A file as people really save it reads like a clean one, in every syntax."""

import codecs
import gzip
import re
import unicodedata

import pytest

from ontols import model as m
from ontols.features.diagnostics import of_problem
from ontols.model.vocabulary import RDF
from ontols.syntax.pasting import in_ascii
from ontols.syntax.syntaxes import SYNTAXES
from ontols.workspace.edits import applied
from tests.support.command_line import ontols
from tests.support.samples import BASE, CLASSIFICATION, FILES, sample
from tests.support.zoo import closure_of

every_syntax = pytest.mark.parametrize("syntax", SYNTAXES)
XML = ("rdfxml", "owlxml", "fowlxml")
LINE_ENDS = {"CRLF": "\r\n", "lone CR": "\r"}


def marked(mark, encoding):
    return lambda text: mark + text.encode(encoding)


def replacing(pattern, by):
    return lambda text: re.sub(pattern, by, text).encode()


SAVINGS = {
    "clean": str.encode,
    "UTF-8 with a mark": marked(codecs.BOM_UTF8, "utf-8"),
    "UTF-8 with two marks": marked(2 * codecs.BOM_UTF8, "utf-8"),
    "UTF-16LE": marked(codecs.BOM_UTF16_LE, "utf-16-le"),
    "UTF-16BE": marked(codecs.BOM_UTF16_BE, "utf-16-be"),
    "UTF-16 without a mark": marked(b"", "utf-16-le"),
    "UTF-32": marked(codecs.BOM_UTF32_LE, "utf-32-le"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "CRLF": replacing("\n", "\r\n"),
    "lone CR": replacing("\n", "\r"),
    "CR CR LF": replacing("\n", "\r\r\n"),
    "no final newline": replacing(r"\n\Z", ""),
    "blank lines around": lambda text: f"\n \n{text}\n \n".encode(),
    "blanks at line ends": replacing("\n", " \t\n"),
    "indented": replacing("(?m)^", "  "),
    "tabs": replacing(" ", "\t"),
    "no-break spaces": replacing(" ", "\xa0"),
    "narrow no-break spaces": replacing(" ", "\u202f"),
}


def classified(path, content):
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content)
    return ontols("classify", path, "--format", "tsv")


@every_syntax
@pytest.mark.parametrize("saving", SAVINGS)
def test_each_way_of_saving(tmp_path, syntax, saving):
    ran = classified(tmp_path / FILES[syntax], SAVINGS[saving](sample(syntax)))
    assert ran[:2] == (0, CLASSIFICATION), ran.err
    assert not ran.err or "space" in saving


@every_syntax
@pytest.mark.parametrize("name", ["Cafe\u0301", "Café咖啡", "Café𠮷", "Caféक़ॉफ़ी"], ids=ascii)
def test_names_in_any_script(tmp_path, syntax, name):
    ran = classified(tmp_path / FILES[syntax], sample(syntax).replace("Café", name).encode())
    assert (ran.status, ran.err) == (0, "")
    composed = unicodedata.normalize("NFC", CLASSIFICATION.replace("Café", name))
    assert unicodedata.normalize("NFC", ran.out) == composed


@every_syntax
def test_file_names(tmp_path, syntax):
    vague = ["menu.fowl"] if syntax == "fowl" else ["menu.owl", "menu.txt"]
    for name in FILES[syntax].upper(), f"mes données #1 100%/{FILES[syntax]}", *vague:
        assert classified(tmp_path / name, sample(syntax).encode()) == (0, CLASSIFICATION, "")


@pytest.mark.parametrize("syntax", [*XML, "jsonld", "turtle"])
def test_a_no_break_space_in_a_literal_stays(syntax):
    label = "crème\xa0" * 2000
    text = sample(syntax).replace("crème", label).replace(" ", "\xa0")
    parts = (part for each in SYNTAXES[syntax].read(text, BASE).axioms() for part in m.walk(each))
    assert m.Literal(label) in parts


@every_syntax
@pytest.mark.parametrize("content", [b"", b" \r\n\t\n", codecs.BOM_UTF8, codecs.BOM_UTF16_LE])
def test_an_empty_file_is_an_empty_ontology(tmp_path, syntax, content):
    assert classified(tmp_path / FILES[syntax], content) == (0, "", "")
    assert ontols("check", tmp_path / FILES[syntax]).status == 0


@every_syntax
def test_windows_1252_is_read_with_a_warning(tmp_path, syntax):
    spellings = {"⊑": "sub", "⊓": "and", "≡": "==", "∃": "exists ", "≥": ">="}
    text = sample(syntax).translate(str.maketrans(spellings))
    ran = classified(tmp_path / FILES[syntax], text.encode("cp1252"))
    assert ran[:2] == (0, CLASSIFICATION), ran.err
    assert ran.err.count("Windows-1252") == 1


@pytest.mark.parametrize("syntax", XML)
@pytest.mark.parametrize("encoding", ["ISO-8859-1", "windows-1250", "UTF-16", "GB18030"])
def test_a_declared_encoding(tmp_path, syntax, encoding):
    text = re.sub(r"<\?xml.*?\?>", "", sample(syntax))
    text = f'<?xml version="1.0" encoding="{encoding}"?>{text}'
    content = text.encode(encoding, "xmlcharrefreplace")
    assert classified(tmp_path / FILES[syntax], content) == (0, CLASSIFICATION, "")


@pytest.mark.parametrize(
    ("pasted", "meant"),
    [
        ("A ⊑ ⩾2 r.B ⊓ ⩽3 r.B", "A ⊑ ≥2 r.B ⊓ ≤3 r.B"),
        ("A ⊑ ≧2 r.B ⊓ ≦3 r.B", "A ⊑ ≥2 r.B ⊓ ≤3 r.B"),
        ("A ⊏ B", "A ⊑ B"),
        ("A ⊆ B ∩ C", "A ⊑ B ⊓ C"),
        ("age(a, −3)", "age(a, -3)"),
        ("A ⊑ ∃r−.B", "A ⊑ ∃r⁻.B"),
        ("rdfs:label(A, “a”)", 'rdfs:label(A, "a")'),
        ("A\u200b ⊑ B", "A ⊑ B"),
    ],
)
def test_a_look_alike_is_read_or_gets_a_fix(pasted, meant):
    read = SYNTAXES["dl"].read
    for _ in range(2):
        pasted = applied(pasted, [e for each in read(pasted, BASE).problems() for e in each.fix])
    assert not read(pasted, BASE).problems()
    assert read(pasted, BASE).axioms() == read(meant, BASE).axioms()


@pytest.mark.parametrize(
    ("file", "pasted"),
    [
        ("a.dl", "r（a，b）；a：C"),
        ("a.omn", "Class: A SubClassOf: age some xsd:integer[⩾ −3, ≦ 20]"),
        ("a.omn", "Class: A Annotations: rdfs:label “a b”"),
        ("a.fowl", "Individual(li type(P) value(age −3))"),
        ("a.fowl", "<fowl:Class rdf:ID=“A”/>"),
        ("a.ttl", "<a:a> <a:p> −3， “a b” ."),
        ("a.nt", "<a:a> <a:p> “a b” ."),
        ("a.ofn", "Ontology(AnnotationAssertion(rdfs:label <a:a> “a b”))"),
        ("a.krss", "(define-concrete-domain-attribute n :type integer) (implies A (⩾ n −3))"),
        ("a.obo", "[Term]\nid: X:1\ndef: “Hot.” []"),
        ("a.jsonld", '{"@id": “a:a”, "a:p": −3}'),
        ("a.owx", "<Ontology><Declaration><Class IRI=“a:A”/></Declaration></Ontology>"),
        ("a.rdf", f'<rdf:RDF xmlns:rdf="{RDF}"><rdf:Bag rdf:about=“a:a”/></rdf:RDF>'),
    ],
)
def test_in_any_syntax_the_fixes_write_a_look_alike_in_ascii(tmp_path, file, pasted):
    def document_of(text):
        (tmp_path / file).write_text(text, encoding="utf-8")
        return closure_of(tmp_path / file).root

    meant, document = list(document_of(in_ascii(pasted)).reading.axioms()), document_of(pasted)
    for _ in range(6):
        if errors := document.errors():
            document = document_of(applied(document.text, of_problem(document, errors[0]).fix))
    assert not document.errors()
    assert list(document.reading.axioms()) == meant != []


@every_syntax
@pytest.mark.parametrize("line_end", LINE_ENDS.values(), ids=LINE_ENDS)
def test_edits_keep_the_line_ends(tmp_path, syntax, line_end):
    path = tmp_path / FILES[syntax]
    path.write_bytes(sample(syntax).replace("\n", line_end).encode())
    document = closure_of(path).root
    reading, text = document.reading, document.text
    old = next(each for each in reading.axioms() if isinstance(each, m.SubClassOf))
    new = m.SubClassOf(old.sub, m.Class(f"{BASE}#Bean"))
    texts = [applied(text, reading.replace(old, [new]))]
    if syntax != "jsonld":
        texts.append(applied(text, reading.insert([new], reading.locate(old)[0].start)))
    assert all(new in document.reread(each).axioms() for each in texts)
    if document.syntax.can_format:
        texts.append(document.syntax.format(text))
    for each in texts:
        assert set(re.findall(r"\r\n|\r|\n", each)) == {line_end}
