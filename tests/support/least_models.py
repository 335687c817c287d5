"""EL with fixpoints, evaluated the plain way: a naive chase, and iteration over whole extensions.

It shares no code with the reasoner. Random cases come from here too.
"""

import random
from itertools import combinations, product

from ontols import model as m

NAMES = [m.Class(f"urn:el#{name}") for name in "ABC"]
DEFINED = [m.Class(f"urn:el#{name}") for name in "PQR"]
ROLES = r, s = [m.ObjectProperty(f"urn:el#{name}") for name in "rs"]
INDIVIDUALS = [m.NamedIndividual(f"urn:el#{name}") for name in "abc"]


def both(*concepts):
    return m.ObjectIntersectionOf(concepts) if len(concepts) > 1 else (*concepts, m.THING)[0]


def random_concept(chance, names, depth):
    parts = chance.sample(names, chance.randint(0 if depth else 1, 2))
    for _ in range(chance.randint(0 if parts else 1, 2) if depth else 0):
        filler = random_concept(chance, names, chance.randrange(depth))
        parts.append(m.ObjectSomeValuesFrom(chance.choice(ROLES), filler))
    return both(*parts)


def random_ontology(seed, fixpoints=True):
    chance = random.Random(seed)

    def concept(names, depth):
        return random_concept(chance, names, depth)

    axioms = [
        m.SubClassOf(concept(NAMES, 1), concept(NAMES, 1)) for _ in range(chance.randint(0, 3))
    ]
    rare = [
        m.SubObjectPropertyOf(r, s),
        m.TransitiveObjectProperty(s),
        m.SubObjectPropertyOf(m.ObjectPropertyChain((r, s)), s),
        m.ObjectPropertyDomain(chance.choice(ROLES), chance.choice(NAMES)),
        m.ObjectPropertyRange(r, concept(NAMES, chance.randint(0, 1))),
        m.SubClassOf(both(NAMES[0], m.ObjectSomeValuesFrom(s, both(*NAMES[1:]))), m.NOTHING),
    ]
    axioms += [each for each in rare if chance.random() < 0.2]
    names = NAMES + DEFINED if fixpoints else NAMES
    if fixpoints:
        fixpoint = "lfp" if chance.random() < 0.15 else "gfp"
        axioms += [m.FixpointDefinition(fixpoint, name, concept(names, 2)) for name in DEFINED]
    axioms += [m.ClassAssertion(concept(names, chance.randint(0, 1)), a) for a in INDIVIDUALS]
    for _ in range(chance.randint(1, 4)):
        ends = chance.choices(INDIVIDUALS, k=2)
        axioms.append(m.ObjectPropertyAssertion(chance.choice(ROLES), *ends))
    return axioms


def small_concepts(depth):
    """Every label with at most one restriction, and pairs of the shallowest restrictions."""
    labels = [both(*names) for count in range(3) for names in combinations(NAMES, count)]
    if depth == 0:
        return labels
    fillers = small_concepts(depth - 1)
    restrictions = [m.ObjectSomeValuesFrom(*each) for each in product(ROLES, fillers)]
    guarded = [both(*each) for each in product(NAMES, restrictions)]
    pairs = [both(*each) for each in combinations(restrictions, 2)] if depth == 1 else []
    return labels + restrictions + guarded + pairs


class LeastModel:
    """Has an element for each individual, and one for each of `concepts` that is satisfiable."""

    def __init__(self, axioms, concepts=()):
        self.axioms = axioms
        self.definitions = {a.defined: a for a in axioms if isinstance(a, m.FixpointDefinition)}
        self.labels = {}
        self.edges = {role: set() for role in ROLES}
        self.demands = set()
        for individual in INDIVIDUALS:
            self.labels[individual] = set()
        for concept in dict.fromkeys(concepts):
            self.labels[concept] = set()
            self.demand(concept, concept)
        state = None
        while state != (state := (len(self.demands), *map(len, self.edges.values()))):
            for axiom in axioms:
                self.apply(axiom)
        self.fixpoints = self.iterate()
        self.empty = self.find_empty()
        self.is_consistent = self.empty.isdisjoint(INDIVIDUALS)

    def demand(self, element, concept):
        if (element, concept) in self.demands:
            return
        self.demands.add((element, concept))
        match concept:
            case m.ObjectIntersectionOf(operands):
                for operand in operands:
                    self.demand(element, operand)
            case m.ObjectSomeValuesFrom(role, filler):
                # One witness for each role, since a range belongs to the role's own.
                self.labels.setdefault((role, filler), set())
                self.edges[role].add((element, (role, filler)))
                self.demand((role, filler), filler)
            case m.Class():
                self.labels[element].add(concept)
                if concept in self.definitions:
                    self.demand(element, self.definitions[concept].body)

    def apply(self, axiom):
        edges = self.edges
        match axiom:
            case m.SubClassOf(sub, sup):
                for element in self.extension(sub, {}):
                    self.demand(element, sup)
            case m.ClassAssertion(concept, individual):
                self.demand(individual, concept)
            case m.ObjectPropertyAssertion(role, source, target):
                edges[role].add((source, target))
            case m.ObjectPropertyDomain(role, concept) | m.ObjectPropertyRange(role, concept):
                for edge in list(edges[role]):
                    self.demand(edge[isinstance(axiom, m.ObjectPropertyRange)], concept)
            case m.TransitiveObjectProperty(role):
                self.apply(m.SubObjectPropertyOf(m.ObjectPropertyChain((role, role)), role))
            case m.SubObjectPropertyOf(m.ObjectPropertyChain((first, second)), role):
                edges[role] |= {(x, z) for x, y in edges[first] for w, z in edges[second] if y == w}
            case m.SubObjectPropertyOf(sub, role):
                edges[role] |= edges[sub]

    def extension(self, concept, fixpoints):
        match concept:
            case m.ObjectIntersectionOf(operands):
                return set.intersection(*(self.extension(each, fixpoints) for each in operands))
            case m.ObjectSomeValuesFrom(role, filler):
                inside = self.extension(filler, fixpoints)
                return {source for source, target in self.edges[role] if target in inside}
        if concept in fixpoints:
            return set(fixpoints[concept])
        return {each for each, label in self.labels.items() if concept in label | {m.THING}}

    def iterate(self):
        """The least ones first, so no lfp name may depend on a gfp name."""
        values = {}
        for kind, start in ("lfp", set()), ("gfp", set(self.labels)):
            bodies = {n: each.body for n, each in self.definitions.items() if each.fixpoint == kind}
            values |= dict.fromkeys(bodies, start)
            while values != (
                values := values | {n: self.extension(body, values) for n, body in bodies.items()}
            ):
                pass
        return values

    def find_empty(self):
        # The chase ties knots, so it also labels what can be in no least fixpoint.
        empty = self.extension(m.NOTHING, {})
        for name in self.definitions:
            if self.definitions[name].fixpoint == "lfp" and self.is_recursive(name, [name]):
                empty |= self.extension(name, {})
        edges = set.union(*self.edges.values())
        while new := {source for source, target in edges if target in empty} - empty:
            empty |= new
        return empty

    def is_recursive(self, name, path):
        used = self.definitions.keys() & m.signature(self.definitions[name].body)
        return any(each in path or self.is_recursive(each, [*path, each]) for each in used)

    def members(self, concept):
        """The individuals and the given concepts that are entailed to lie within `concept`."""
        return self.extension(concept, self.fixpoints) | self.empty
