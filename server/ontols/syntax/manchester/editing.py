"""Edits that add axioms to frames, and take them out."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from ontols import model as m
from ontols.model.vocabulary import STANDARD_PREFIXES
from ontols.syntax.lines import indentation, line_after, line_before, line_end_near, removal
from ontols.syntax.lowering import axiom_to_owl
from ontols.syntax.manchester.adaptation import adapt
from ontols.syntax.manchester.printer import FRAME_OF, Entry, Printer, namer
from ontols.syntax.manchester.reader import ManchesterReading
from ontols.syntax.manchester.sections import FRAMES, WHOLE_SECTIONS, Section
from ontols.syntax.manchester.writer import STEP
from ontols.syntax.reading import Edit, Inexpressible, Span


def printer_at(reading: ManchesterReading, offset: int) -> Printer:
    """Spells a name as its frame does, which the OWL API insists on."""
    tiling = reading.tiling
    scope = tiling.state_before(tiling.index_at(offset - 1) + bool(tiling.statements)).scope
    declared = STANDARD_PREFIXES.keys() | reading.header().prefixes.keys()
    by_rule = namer({name: iri for name, iri in scope.prefixes.items() if name in declared})

    def name(iri: str) -> str:
        spellings = (reading.excerpt(use.span) for use in reading.subjects_of(iri) if use.declares)
        return next((each for each in spellings if scope.iri(each) == iri), None) or by_rule(iri)

    return Printer(name)


def insertions(reading: ManchesterReading, axioms: Sequence[m.Axiom], near: int) -> list[Edit]:
    """Each axiom goes at the end of its subject's frame, or else in a new frame after `near`."""
    edits = []
    statements = reading.tiling.statements
    index = reading.tiling.index_at(near - 1)
    while index + 1 < len(statements) and statements[index + 1].meaning.header:
        index += 1
    if any(isinstance(axiom, m.DifferentIndividuals | m.SameIndividual) for axiom in axioms):
        # The OWL API would count the individual of the frame before among them.
        while index > 0 and getattr(statements[index].state.frame, "heading", "") == "Individual:":
            index -= 1
    outside = _end_of_frame(reading, index) if statements else 0
    printer = printer_at(reading, outside)
    new_line = line_end_near(reading, near)
    step = _step(reading, index)
    blocks: dict[object, list[str]] = {}
    declared = {e.iri: e for axiom in axioms for e in m.signature(axiom)}
    for axiom in axioms:
        entry = _entry(printer, axiom)
        if (frame := _frame_of(reading, entry)) is not None:
            at = _end_of_frame(reading, frame)
            entry = _entry(printer_at(reading, at), axiom)
            if entry.heading:
                text = f"{new_line}{_step(reading, frame)}{entry.heading} {entry.item()}"
                edits.append(Edit(Span(at, at), text))
        elif entry.subject is None:
            blocks[entry] = [f"{entry.heading} {entry.item()}"]
        else:
            subject = entry.subject
            if isinstance(subject, str):
                subject = declared.get(subject) or _imported(reading, subject)
            lines = blocks.setdefault(
                subject, [f"{FRAME_OF[type(subject)]} {printer.show(subject)}"]
            )
            if entry.heading:
                lines.append(f"{step}{entry.heading} {entry.item()}")
    if blocks:
        ordered = sorted(blocks.values(), key=lambda lines: lines[0].startswith("Individual:"))
        text = "".join(2 * new_line + new_line.join(lines) for lines in ordered)
        edits.append(Edit(Span(outside, outside), text))
    return edits


def replacements(reading: ManchesterReading, axiom: m.Axiom, by: Sequence[m.Axiom]) -> list[Edit]:
    tiling = reading.tiling
    edits: list[Edit] = []
    rest = list(by)
    places = reading.locate(axiom)
    for index in sorted({tiling.index_at(span.start) for span in places}):
        statement, origin = tiling.statements[index], tiling.start(tiling.statements[index])
        section: Section = statement.parsed
        whole = Span(section.start, section.end).moved(origin)
        if section.heading in FRAMES and _last_section(reading, index) > index:
            raise Inexpressible("the frame that declares this name holds other axioms")
        if section.heading == "ValuePartition:":
            raise Inexpressible("a value partition states this axiom together with others")
        if section.heading in (*FRAMES, *WHOLE_SECTIONS, "Rule:"):
            edits.append(removal(reading, whole))
            continue
        items = [Span(item.start, item.end).moved(origin) for item in section.items]
        going = [item for item in items if item in places]
        entries = {each: _entry(printer_at(reading, whole.end), each) for each in rest}
        local = [
            each
            for each, entry in entries.items()
            if entry.heading == section.heading and _is_frame_of(reading, index, entry)
        ]
        if local:
            edits.append(Edit(going.pop(0), ", ".join(entries[each].item() for each in local)))
            rest = [each for each in rest if each not in local]
        if len(going) == len(items):
            edits.append(removal(reading, whole))
        else:
            edits += _without_items(reading, items, going)
    if rest and places:
        edits += [_outside(edit, edits) for edit in insertions(reading, rest, places[0].end)]
    return edits


def _without_items(reading: ManchesterReading, items: list[Span], going: list[Span]) -> list[Edit]:
    """Each goes with the comma after it, or with the one before it if no item is left after it."""
    last_kept = max(i for i, item in enumerate(items) if item not in going)
    edits = []
    for i, item in enumerate(items):
        if item not in going:
            continue
        before, after = (items[i - 1], item) if i > last_kept else (item, items[i + 1])
        gap = reading.excerpt(Span(before.end, after.start))
        if "#" in gap:
            comma = before.end + reading.parser.token(gap, 0, len(gap))[1]
            edits += [Edit(item, ""), Edit(Span(comma, comma + 1), "")]
        elif i > last_kept:
            edits.append(Edit(Span(before.end, item.end), ""))
        else:
            edits.append(Edit(Span(item.start, after.start), ""))
    return edits


def _outside(insertion: Edit, removals: Sequence[Edit]) -> Edit:
    """An insertion at the end of a line that goes is put where that line was."""
    for edit in removals:
        if edit.span.start < insertion.span.start < edit.span.end:
            body = insertion.text.lstrip("\r\n")
            new_line = "\r\n" if insertion.text.startswith("\r\n") else insertion.text[0]
            return Edit(Span(edit.span.end, edit.span.end), body + new_line)
    return insertion


def _entry(printer: Printer, axiom: m.Axiom) -> Entry:
    plain = axiom_to_owl(axiom)
    adapted, change = adapt(plain)
    if adapted.annotations != plain.annotations:
        raise Inexpressible(change)
    return printer.entry(adapted)


def _imported(reading: ManchesterReading, iri: str) -> m.Entity:
    entities = reading.vocabulary.entities(iri) if reading.vocabulary else ()
    if not entities:
        raise Inexpressible(f"<{iri}> is no entity, so there is no frame to annotate it in")
    return min(entities, key=m.sort_key)


def _frame_of(reading: ManchesterReading, entry: Entry) -> int | None:
    """The index of the first statement of a frame that can hold the entry."""
    subject = entry.subject
    if subject is None or isinstance(subject, m.AnonymousIndividual):
        return None
    stating = reading.stating(subject if isinstance(subject, str) else subject.iri)
    indexes = (reading.tiling.index_at(reading.tiling.start(each)) for each in stating)
    return next((index for index in indexes if _is_frame_of(reading, index, entry)), None)


def _is_frame_of(reading: ManchesterReading, index: int, entry: Entry) -> bool:
    """Whether the statement at `index` lies in a frame about the entry's subject."""
    state, subject = reading.tiling.statements[index].state, entry.subject
    if subject is None or state.frame is None or state.frame.subject.kind != "name":
        return False
    written = state.frame.subject.text
    if isinstance(subject, m.AnonymousIndividual):
        return bool(written == f"_:{subject.node_id}")
    if isinstance(subject, str):
        return bool(state.scope.iri(written) == subject)
    return (state.frame.heading, state.scope.iri(written)) == (FRAME_OF[type(subject)], subject.iri)


def _last_section(reading: ManchesterReading, index: int) -> int:
    statements = reading.tiling.statements
    frame = statements[index].state.frame
    while frame and index + 1 < len(statements):
        following = statements[index + 1]
        is_heading = following.parsed and following.parsed.heading in FRAMES
        is_blank = not following.parsed and not following.meaning.problems
        if is_heading or is_blank or following.state.frame != frame:
            break
        index += 1
    return index


def _end_of_frame(reading: ManchesterReading, index: int) -> int:
    """After the comment on its last line, if there is one."""
    end = reading.tiling.span(reading.tiling.statements[_last_section(reading, index)]).end
    rest, _ = line_after(reading, end)
    return end + len(rest) if rest.lstrip()[:1] in ("", "#") else end


def _step(reading: ManchesterReading, index: int) -> str:
    """The indentation of the nearest section."""
    statements = reading.tiling.statements
    for statement in chain(statements[index : index + 50], statements[max(index - 50, 0) : index]):
        if statement.state.frame and statement.parsed and statement.parsed.heading not in FRAMES:
            start = reading.tiling.start(statement) + statement.parsed.start
            if not line_before(reading, start).strip():
                return indentation(reading, start)
    return STEP
