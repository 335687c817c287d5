"""`ontols ask`: one line for each answer."""

from __future__ import annotations

import json
from argparse import Namespace
from collections.abc import Iterator
from time import monotonic

from ontols.cli import reasoning, terminal
from ontols.cli.inputs import Inputs
from ontols.cli.prompt import Prompt
from ontols.cli.status import CommandError, Status, worst
from ontols.features.checks.expectations import failure, violation
from ontols.features.checks.question_names import complaints
from ontols.features.findings import Asking, Outcome, askings
from ontols.features.questions.answering import answer
from ontols.features.wording import Wording
from ontols.model import questions as q
from ontols.reasoning.answers import Caveat
from ontols.syntax.dl.reader import read_question
from ontols.workspace.closure import Closure

Record = dict[str, object]


def run(options: Namespace) -> Status:
    if "-" in options.questions and len(options.questions) > 1:
        raise CommandError(Status.WRONG_CALL, "give either questions or -, not both")
    inputs = Inputs()
    closure = inputs.whole(options.file)
    if options.questions == ["-"]:
        return _converse(inputs, closure, options)
    questions = list(_given(options.questions, closure) if options.questions else _own(closure))
    if not questions:
        terminal.complain(f"{options.file} has no questions, and none was given")
    answers = _Answers(closure, options, Prompt())
    records = [answers.give(number, *question) for number, question in enumerate(questions, 1)]
    if options.format == "json":
        terminal.say([json.dumps(records, ensure_ascii=False, indent=2)])
    return reasoning.conclude(inputs, closure, answers.caveats)


def _converse(inputs: Inputs, closure: Closure, options: Namespace) -> Status:
    """Answer each line of standard input before reading the next."""
    prompt = Prompt()
    answers, status = _Answers(closure, options, prompt), Status.DONE
    for number, text in enumerate(prompt.lines("? "), 1):
        try:
            asking = _read(text, closure)
        except ValueError as error:
            record, status = answers.refuse(text, str(error)), Status.WRONG_CALL
        else:
            answers.session.started = monotonic()
            record = answers.give(number, text, asking)
        if options.format == "json":
            terminal.say([json.dumps(record, ensure_ascii=False)])
    if prompt.is_interactive:  # a person has seen each answer, and its reason
        return Status.DONE
    return worst(status, reasoning.conclude(inputs, closure, answers.caveats))


class _Answers:
    """Prints answers as text at once, and gives each as a record for JSON."""

    def __init__(self, closure: Closure, options: Namespace, prompt: Prompt) -> None:
        self.session = reasoning.start(closure, options.timeout, prompt.was_interrupted)
        self.caveats: list[Caveat] = []
        self._closure = closure
        self._is_text = options.format == "text"
        # Scripts compare answers, and names are steadier than labels.
        self._wording = Wording(closure, labels=False)

    def give(self, number: int, text: str, asking: Asking) -> Record:
        outcome, doubts = answer(self.session, asking)
        self.caveats += doubts
        warnings = [each for _, each in complaints(self._closure, asking.question)]
        if self._is_text:
            terminal.say([terminal.inert(self._wording.value(outcome.reply))])
            remarks = [*(f"warning: {each}" for each in warnings), *self._remarks(outcome)]
            terminal.warn(*(terminal.inert(f"question {number}: {each}") for each in remarks))
        return self._record(text, outcome, warnings)

    def refuse(self, text: str, problem: str) -> Record:
        """A malformed question gets a line too, so that answers stay in step with questions."""
        if self._is_text:
            terminal.say([terminal.inert(f"error ({problem})")])
        return {"question": text, "error": problem}

    def _remarks(self, outcome: Outcome) -> Iterator[str]:
        if outcome.remark:
            yield f"note: {outcome.remark}"
        if not outcome.as_expected:
            yield f"warning: {self._wording.message(failure(outcome).message)}"
        elif outcome.violators:
            yield f"note: {self._wording.message(violation(outcome))}"

    def _record(self, text: str, outcome: Outcome, warnings: list[str]) -> Record:
        reply, expected = outcome.reply, outcome.asking.expected
        value: object = None
        if isinstance(reply, q.Verdict):
            value = reply.holds
        elif isinstance(reply, q.Names):
            value = sorted(each.iri for each in reply.entities)
        return {
            "question": text,
            "answer": self._wording.value(reply),
            "value": value,
            "complete": not isinstance(reply, q.Unknown),
            "expected": None if expected is None else self._wording.value(expected),
            "as_expected": None if expected is None else outcome.as_expected,
            "violators": [each.iri for each in outcome.violators],
            "remarks": list(filter(None, [*warnings, outcome.remark])),
        }


def _own(closure: Closure) -> Iterator[tuple[str, Asking]]:
    reading = closure.root.reading
    for asking, query in askings(reading.queries()).items():
        yield reading.excerpt(query.span).removeprefix("?").strip(), asking


def _given(texts: list[str], closure: Closure) -> Iterator[tuple[str, Asking]]:
    for number, text in enumerate(texts, 1):
        try:
            yield text, _read(text, closure)
        except ValueError as error:
            raise CommandError(Status.WRONG_CALL, f"question {number}, {error}") from None


def _read(text: str, closure: Closure) -> Asking:
    query, problems = read_question(text, closure.root.reading.header().prefixes, closure.names)
    if query is None:
        raise ValueError(f"column {problems[0].span.start + 1}: {problems[0].message}")
    return Asking(query.question, query.expected)
