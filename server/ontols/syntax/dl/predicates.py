"""The body of a predicate: Boolean combinations of linear comparisons and applied data ranges."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, Final

from ontols import model as m
from ontols.syntax.dl import names
from ontols.syntax.dl.expressions import Expressions
from ontols.syntax.dl.tree import Node
from ontols.syntax.lalr import ParseError, quoted
from ontols.syntax.reading import Problem

_CONSTANT: Final = ""
_MAX_BITS: Final = 4000
Sum = dict[str, Fraction]


class Predicate:
    def __init__(self, parameters: Sequence[Node], expressions: Expressions) -> None:
        self._expressions = expressions
        self.parameters: tuple[str, ...] = tuple(each.parts[0] for each in parameters)
        self._names: set[str] = set()
        for each in parameters:
            if each.form != "bare" or each.parts[0] in self._names:
                raise each.error("each parameter needs a plain name of its own")
            self._names.add(each.parts[0])

    def formula(self, node: Node) -> m.DataRange:
        node = node.ungrouped()
        match node.form:
            case "and":
                return m.DataIntersectionOf(tuple(map(self.formula, node.parts)))
            case "or":
                return m.DataUnionOf(tuple(map(self.formula, node.parts)))
            case "not":
                return m.DataComplementOf(self.formula(node.parts[0]))
            case "call":
                applied = self._expressions.data_range(node.parts[0])
                return m.Application(applied, tuple(map(self._term, node.parts[1:])))
            case "compare":
                terms = list(map(self._term, node.parts[::2]))
                relations: list[Any] = list(map(names.relation, node.parts[1::2]))
                steps = tuple(map(m.Comparison, terms, relations, terms[1:]))
                return steps[0] if len(steps) == 1 else m.DataIntersectionOf(steps)
        raise node.error("expected a comparison here, or a datatype applied to its arguments")

    def _term(self, node: Node) -> m.LinearTerm:
        total = self._sum(node)
        constant = total.pop(_CONSTANT, Fraction())
        return m.LinearTerm(tuple(item for item in total.items() if item[1]), constant)

    def _sum(self, node: Node) -> Sum:
        node = node.ungrouped()
        match node.form:
            case "number":
                return {_CONSTANT: names.fraction(node)}
            case "bare" if node.parts[0] in self._names:
                return {node.parts[0]: Fraction(1)}
            case "bare":
                multiple = re.fullmatch(r"([0-9]+)(.+)", node.parts[0])
                if multiple and multiple[2] in self._names:
                    return {multiple[2]: Fraction(names.whole_number(multiple[1], node))}
                message = f"{quoted(node.parts[0])} is not a parameter"
                if "-" in node.parts[0]:
                    spaced = node.parts[0].replace("-", " - ")
                    raise names.misspelt(node, f"{message}; to subtract, write {spaced}", spaced)
                raise node.error(message)
            case "minus":
                return {name: -factor for name, factor in self._sum(node.parts[0]).items()}
            case "sum":
                total: Sum = {}
                for part in node.parts:
                    for name, factor in self._sum(part).items():
                        total[name] = _bounded(total.get(name, 0) + factor, node)
                return total
            case "product":
                product = {_CONSTANT: Fraction(1)}
                for part in node.parts:
                    product = self._multiply(product, part)
                return product
        raise node.error("expected a parameter, a number or a linear term here")

    def _multiply(self, product: Sum, node: Node) -> Sum:
        other = self._sum(node.parts[0] if node.form == "divided" else node)
        if node.form == "divided":
            if other.keys() != {_CONSTANT} or not other[_CONSTANT]:
                raise node.error("only a number other than 0 can divide")
            other = {_CONSTANT: 1 / other[_CONSTANT]}
        if other.keys() != {_CONSTANT}:
            product, other = other, product
        if other.keys() != {_CONSTANT}:
            raise node.error("a product of parameters is not linear")
        return {name: _bounded(each * other[_CONSTANT], node) for name, each in product.items()}


def _bounded(number: Fraction, node: Node) -> Fraction:
    if max(number.numerator.bit_length(), number.denominator.bit_length()) > _MAX_BITS:
        raise ParseError(Problem(node.span, "this number is too long", code="limit"))
    return number
