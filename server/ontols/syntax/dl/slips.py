"""Warnings about statements that read well, but hardly say what their author meant."""

from typing import Final

from ontols.syntax.dl import forms
from ontols.syntax.dl import kinds as k
from ontols.syntax.dl.names import Names
from ontols.syntax.dl.tree import NAMES, Node
from ontols.syntax.lalr import quoted
from ontols.syntax.reading import Edit, Problem

CODE: Final = "look-alike"

LOOK_ALIKES: Final = {
    **{word.lower(): word for word in (*forms.CHARACTERISTICS, *forms.RELATORS, *forms.LISTS)},
    "transitive": "Trans",
    "symmetric": "Sym",
    "asymmetric": "Asym",
    "reflexive": "Refl",
    "irreflexive": "Irrefl",
    **dict.fromkeys(("functional", "funct", "fun"), "Func"),
    "inversefunctional": "InvFunc",
    **dict.fromkeys(("inverse", "inv"), "InverseOf"),
    **dict.fromkeys(("disjointwith", "disjointclasses", "disj"), "Disjoint"),
    **dict.fromkeys(("subclassof", "subpropertyof"), "⊑"),
    **dict.fromkeys(("equivalent", "equivalentto", "equivalentclasses"), "≡"),
}
"""In lower case, the words that may be meant as a keyword, each with that keyword."""
# Kinds do not spread into other files, so these may be no more than what was left open there.
_DEFAULTS: Final = ({k.CONCEPT}, {k.ROLE})


class Slips:
    def __init__(self, names: Names, uses: k.Kinds) -> None:
        self._names = names
        self._uses = uses
        self.warnings: list[Problem] = []

    def axiom(self, node: Node) -> None:
        match node.form:
            case "fact" if node.parts[0].form == "call" and not forms.axiom_keyword(node.parts[0]):
                self._call(*node.parts[0].parts[:2])
            case "same":
                self._sameness(node)
            case "inclusion" | "equivalence":
                self._boolean_of_roles(node)
            case "membership" if node.parts[0].form == "variable":
                self._universal(node.parts[0], has_degree=node.parts[2] is not None)

    def filler(self, node: Node) -> None:
        """Of a restriction that is not `∃r.Self`."""
        for leaf in forms.leaves(node):
            if leaf.is_word("Self"):
                self._warn(leaf, "'Self' is a keyword only in ∃r.Self; here it is a name")
            elif leaf.is_word("true", "false"):
                value = f"{{{leaf.parts[0]}}}"
                message = f"{quoted(leaf.parts[0])} is a name here; for the value, write {value}"
                self._warn(leaf, message, value)

    def name(self, node: Node, iri: str, kind: str) -> None:
        """A use as `kind` of what the standards or another file take for something else."""
        given = self._uses.given(iri)
        if not given or kind in given or kind in self._uses.known((k.DECLARED, iri)):
            return
        here = f"{quoted(node.parts[0])} is {k.ARTICLES[kind]} here"
        if kind == k.CONCEPT and k.DATATYPE in given:
            self._warn(node, f"{here}, but it is a datatype, which follows only an attribute")
        elif kind != k.CONCEPT and (other := set(given) - {k.INDIVIDUAL}) in _DEFAULTS:
            message = f"{here}, but {k.ARTICLES[other.pop()]} in the file that it comes from"
            self._warn(node, f"{message}; if that is a slip, write `{kind} {node.parts[0]}` there")

    def _call(self, called: Node, first: Node) -> None:
        """`Transitive(r)`."""
        keyword = LOOK_ALIKES.get(called.parts[0].lower()) if called.form == "bare" else None
        if keyword is None or not self._is_term(first):
            return
        if k.ANNOTATION in self._uses.kinds(self._names.iri(called)):
            return
        word = called.parts[0]
        message = f"this is read as an assertion about an individual {quoted(first.parts[0])}"
        if keyword == word:
            count = "two arguments" if word in forms.RELATORS else "one argument"
            self._warn(called, f"{message}, since the keyword {word} takes {count}")
        else:
            fix = keyword if keyword.isalpha() else None
            self._warn(called, f"{message}; did you mean {quoted(keyword)}?", fix)

    def _sameness(self, node: Node) -> None:
        """`Human = Person`."""
        for name in filter(self._is_term, node.parts[::2]):
            iri = self._names.iri(name)
            if k.INDIVIDUAL in self._uses.known(iri) or self._uses.known((k.ARGUMENT, iri)):
                continue
            message = f"'=' equates individuals, and nothing else makes {quoted(name.parts[0])} one"
            fix = tuple(Edit(sign.span, "≡") for sign in node.parts[1::2])
            span = node.parts[1].span
            self.warnings.append(
                Problem(span, f"{message}; did you mean '≡'?", "warning", CODE, fix)
            )
            return

    def _boolean_of_roles(self, node: Node) -> None:
        """`r ⊑ ¬s`."""
        if not any(side.ungrouped().form in ("and", "or", "not") for side in node.parts):
            return
        if all(map(self._is_only_property, forms.leaves(node.parts[0]))):
            message = "roles have no '⊓', '⊔' or '¬', so this is read as an axiom about concepts"
            self._warn(node, f"{message}; for roles that exclude each other, write Disjoint(r, s)")

    def _universal(self, variable: Node, has_degree: bool) -> None:
        """`?ann : Tall`."""
        name = variable.parts[0][1:]
        if has_degree:
            iris = () if name == "x" else self._names.candidates(name)
            if not any(map(self._uses.is_individual, iris)):
                return
        message = f"{quoted(variable.parts[0])} stands for everything"
        self._warn(variable, f"{message}; a question has a space after its '?'", f"? {name}")

    def _is_term(self, node: Node) -> bool:
        if node.form not in NAMES:
            return False
        iri = self._names.iri(node)
        return bool(self._uses.kinds(iri) or self._uses.known((k.ALIKE, iri)))

    def _is_only_property(self, node: Node) -> bool:
        if not forms.is_name(node):
            return False
        iri = self._names.iri(node)
        is_property = any(kind in self._uses.kinds(iri) for kind in (k.ROLE, k.ATTRIBUTE))
        return is_property and k.CONCEPT not in self._uses.known(iri)

    def _warn(self, node: Node, message: str, fix: str | None = None) -> None:
        edits = () if fix is None else (Edit(node.span, fix),)
        self.warnings.append(Problem(node.span, message, "warning", CODE, edits))
