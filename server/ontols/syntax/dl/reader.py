"""Reads the `.dl` notation. Statements are parsed alone, and interpreted once names have kinds."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ontols import model as m
from ontols.model.vocabulary import STANDARD_PREFIXES
from ontols.syntax.dl import kinds as k
from ontols.syntax.dl.evidence import Evidence
from ontols.syntax.dl.names import Names, iri_text, string_text
from ontols.syntax.dl.parsing import Source
from ontols.syntax.dl.questions import Questions
from ontols.syntax.dl.splitting import split
from ontols.syntax.dl.tree import Node
from ontols.syntax.lalr import ParseError
from ontols.syntax.lowering import fixpoint_from_owl
from ontols.syntax.prefixing import Namespaces, default_namespace, restating
from ontols.syntax.reading import (
    Delta,
    Edit,
    Header,
    Import,
    Problem,
    Query,
    Reading,
    Span,
    Vocabulary,
)
from ontols.syntax.statements import Meaning, Statement, StatementReading


class State(Namespaces, frozen=True):
    has_ontology: bool = False
    has_axioms: bool = False


class Parsed(Struct, frozen=True):
    tree: Node
    prefixes: Mapping[str, str]
    source: Source | None = None
    """Kept for a question with a reply, which is parsed in the form that the question calls for."""
    problems: tuple[Problem, ...] = ()


def read(text: str, base: str) -> Reading:
    return DlReading(text, {**STANDARD_PREFIXES, "": default_namespace(base)})


def read_question(
    text: str, prefixes: Mapping[str, str], vocabulary: Vocabulary | None
) -> tuple[Query | None, Sequence[Problem]]:
    """One question, with or without its `?`, about the ontology that `vocabulary` covers."""
    lead = "" if text.lstrip()[:2].strip() == "?" else "? "
    reading = DlReading(lead + text, {**STANDARD_PREFIXES, "": "#", **prefixes}, vocabulary)
    problems = list(reading.problems())
    queries = reading.queries()
    if not problems and (len(queries) != 1 or any(reading.axioms())):
        problems.append(Problem(Span(0, len(lead + text)), "expected one question"))
    if problems:
        moved = (each.moved(-len(lead)) for each in problems)
        return None, [
            replace(each, span=Span(max(each.span.start, 0), max(each.span.end, 0)))
            for each in moved
        ]
    span = queries[0].span.moved(-len(lead))
    return replace(queries[0], span=Span(max(span.start, 0), span.end)), ()


class DlReading(StatementReading):
    def __init__(
        self, text: str, prefixes: Mapping[str, str], vocabulary: Vocabulary | None = None
    ) -> None:
        self._first_prefixes = prefixes
        self.imports = vocabulary
        self._inferred: dict[str, str] = {}
        # All that the imports were asked, so that `resolve` can tell whether anything changes.
        self._named: dict[str, frozenset[str]] = {}
        self._given: dict[str, frozenset[str]] = {}
        super().__init__(text, State(prefixes))

    def resolve(self, vocabulary: Vocabulary) -> Delta:
        """Imports bear on which entity a name is, and so on every fact. A change rereads all."""
        named, given = self._named, self._given
        self.imports, self._named, self._given = vocabulary, {}, {}
        if all(self.named(name) == iris for name, iris in named.items()) and all(
            self.given(iri) == kinds for iri, kinds in given.items()
        ):
            return Delta()
        before = Counter(self.axioms())
        self._inferred = {}
        super().__init__(self.text, State(self._first_prefixes))
        after = Counter(self.axioms())
        return Delta(list((after - before).elements()), list((before - after).elements()))

    def named(self, name: str) -> frozenset[str]:
        if name not in self._named:
            self._named[name] = frozenset(self.imports.named(name) if self.imports else ())
        return self._named[name]

    def given(self, iri: str) -> frozenset[str]:
        if iri not in self._given:
            entities = self.imports.entities(iri) if self.imports else ()
            kinds = [k.built_in_kind(iri), *(k.KINDS[type(each)] for each in entities)]
            self._given[iri] = frozenset(filter(None, kinds))
        return self._given[iri]

    def scan(self, text: str, start: int, state: State) -> Statement:
        piece = split(text, start)
        statement = Statement(piece.length, state, reach=piece.reach)
        if not piece.tokens:
            return statement
        tile = text[start : start + piece.length]
        source = Source(tile, piece.tokens, state.prefixes)
        try:
            tree = source.statement()
        except ParseError as error:
            from ontols.syntax.dl.hints import with_hint

            statement.meaning = Meaning(problems=(with_hint(error.problem, tile, piece.tokens),))
            return statement
        match tree.form:
            case "prefix":
                prefix, namespace = tree.parts[0] or "", iri_text(tree.parts[1].parts[0])
                statement.meaning = Meaning(header=Header(prefixes={prefix: namespace}))
                statement.state = state.declaring(prefix, namespace)
            case "import":
                target = tree.parts[0]
                iri = (iri_text if target.form == "iri" else string_text)(target.parts[0])
                statement.meaning = Meaning(header=Header(imports=(Import(iri, tree.span),)))
            case _:
                statement.state, problems = _after(tree, state)
                prefixes = statement.state.prefixes
                has_reply = tree.form == "question" and tree.parts[1] is not None
                statement.parsed = Parsed(tree, prefixes, source if has_reply else None, problems)
                statement.facts = Evidence(Names(prefixes, self.named), self.given).of(tree)
        return statement

    def restating(self, old: State, new: State, offset: int) -> Callable[[State], State] | None:
        return restating(self.tiling, old, new, offset)

    def settle(self, removed: Sequence[Statement], added: Sequence[Statement]) -> set[Hashable]:
        changed = super().settle(removed, added)
        if changed:
            before, self._inferred = self._inferred, k.infer(self.facts)
            changed.update(iri for iri, _ in before.items() ^ self._inferred.items())
        return changed

    def kinds(self, iri: str) -> Collection[str]:
        uses = self.known(iri)
        kinds = {kind for kind in k.TERMS if kind in uses} | self.given(iri)
        kinds.discard(k.INDIVIDUAL)
        if iri in self._inferred:
            kinds.add(self._inferred[iri])
        if k.UNARY in uses and k.DATATYPE not in kinds:
            kinds.add(k.CONCEPT)
        return kinds

    def is_individual(self, iri: str) -> bool:
        if k.CONCEPT in self.kinds(iri) or self.known((k.ALIKE, iri)):
            return False
        annotating = [k.ANNOTATION in self.kinds(each) for each in self.known((k.ARGUMENT, iri))]
        uses = {*self.known(iri), *self.given(iri)}
        return k.INDIVIDUAL in uses or k.EQUATED in uses or not all(annotating)

    def interpret(self, statement: Statement) -> Meaning:
        parsed: Parsed = statement.parsed
        interpreter = Questions(Names(parsed.prefixes, self.named), self)
        try:
            meaning = _meaning(parsed, interpreter)
        except ParseError as error:
            meaning = Meaning(problems=(error.problem,))
        marker = interpreter.marker
        problems = (*parsed.problems, *(meaning.problems or interpreter.slips.warnings))
        return replace(
            meaning, names=tuple(marker.names), marks=tuple(marker.marks), problems=problems
        )

    def header(self) -> Header:
        header = super().header()
        default = self.prefixes_at(self.tiling.length)[""]
        return replace(header, prefixes={**header.prefixes, "": default})

    def prefixes_at(self, offset: int) -> Mapping[str, str]:
        index = self.tiling.index_at(offset) + (0 < offset == self.tiling.length)
        state: State = self.tiling.state_before(index)
        return state.prefixes

    def spell(self, iri: str, at: int) -> str:
        from ontols.syntax.dl.spelling import Speller, guarded

        return guarded(Speller(self.prefixes_at(at), self.imports)(iri))

    def insert(self, axioms: Sequence[m.Axiom], near: int) -> Sequence[Edit]:
        from ontols.syntax.dl import editing

        return editing.insert(self, axioms, near)

    def replace(self, axiom: m.Axiom, by: Sequence[m.Axiom]) -> Sequence[Edit]:
        from ontols.syntax.dl import editing

        return editing.replace(self, axiom, by)


def _after(tree: Node, state: State) -> tuple[State, tuple[Problem, ...]]:
    """The state after a statement that has names, and whether it is out of place."""
    if tree.form != "ontology":
        return state if state.has_axioms else replace(state, has_axioms=True), ()
    if len(tree.parts) == 1:
        return state, ()
    if state.has_ontology:
        return state, (Problem(tree.span, "the ontology has been named already"),)
    named = replace(state.in_ontology(iri_text(tree.parts[0].parts[0])), has_ontology=True)
    late = Problem(tree.span, "name the ontology before its axioms, since their names depend on it")
    return named, (late,) if state.has_axioms and not state.has_default else ()


def _meaning(parsed: Parsed, interpreter: Questions) -> Meaning:
    tree, marker = parsed.tree, interpreter.marker
    if tree.form == "question":
        question, text = interpreter.question(tree.parts[0]), tree.parts[1]
        reply = None
        if (source := parsed.source) is not None:
            reply = interpreter.reply(
                question, text, lambda rule: source.parse(rule, text.start, text.end)
            )
        return Meaning(queries=(Query(question, reply, tree.span),))
    notes = tuple(map(interpreter.annotation, tree.parts[-1].parts))
    if tree.form == "ontology":
        iri, version_iri = (*(iri_text(each.parts[0]) for each in tree.parts[:-1]), None, None)[:2]
        span = Span(tree.start, tree.parts[-2].end) if iri is not None else Span(0, 0)
        return Meaning(header=Header(iri, version_iri, annotations=notes, span=span))
    kind, said, _ = tree.parts
    since = len(marker.names)
    if tree.form == "sentence":
        axiom = interpreter.axiom(said, kind)
        axiom = fixpoint_from_owl(replace(axiom, annotations=notes)) if notes else axiom
        marker.mark_subject(axiom, since)
        return Meaning((axiom,), (tree.start, tree.end))
    axioms: list[m.Axiom] = []
    places: list[int] = []
    for index, name in enumerate(said):
        axioms.append(m.Declaration(k.ENTITIES[kind](interpreter.iri(name)), annotations=notes))
        marker.mark_subject(axioms[-1], since + index)
        place = name if len(said) > 1 else tree
        places += (place.start, place.end)
    return Meaning(axioms, places)
