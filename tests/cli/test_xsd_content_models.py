"""Random content models with counters, against a reference that unrolls them."""

import itertools
import os
import random
from functools import cache

from xsd_files import are_valid, faults, write_documents, write_schema

SEED = int(os.environ.get("HEDGEROW_SEED", "1"))
COUNTS = [(1, 1)] * 4 + [(0, 1), (0, None), (1, None), (2, 2), (2, 2), (3, 3), (2, 3), (1, 2)]
WORDS = ["".join(word) for size in range(6) for word in itertools.product("abc", repeat=size)]
WORDS += ["a" * size + end for size in range(6, 14) for end in ("", "b")]


def random_model(rng, depth):
    """(kind, a letter or the parts, least, most), where a `most` of None is unbounded."""
    if depth == 0:
        return ("element", rng.choice("aabc"), *rng.choice(COUNTS))
    parts = [random_model(rng, rng.randrange(depth)) for _ in range(rng.choice([1, 2, 2, 3]))]
    return (rng.choice(["sequence", "choice"]), tuple(parts), *rng.choice(COUNTS))


def written(model):
    kind, term, least, most = model
    counts = f'minOccurs="{least}" maxOccurs="{most or "unbounded"}"'
    if kind == "element":
        return f'<element name="{term}" {counts}/>'
    return f"<{kind} {counts}>{''.join(map(written, term))}</{kind}>"


def schema_of(path, model):
    body = f'<element name="r"><complexType>{written(model)}</complexType></element>'
    return write_schema(path, body, "")


class Unrolled:
    """A word automaton with a copy of a particle for each round. A move reads a letter, and is
    marked with the path of its particle, which all copies share."""

    def __init__(self, model):
        self.empty_moves, self.moves = [], []
        self.end = self.add(model, (), self.new_state())
        self.start = self.closure({0})
        self.steps = cache(self.steps)

    def new_state(self, *sources):
        for source in sources:
            self.empty_moves[source].append(len(self.moves))
        self.empty_moves.append([])
        self.moves.append([])
        return len(self.moves) - 1

    def add(self, model, path, state):
        kind, term, least, most = model
        for _ in range(least):
            state = self.add_round(kind, term, path, state)
        if most is None:
            state = self.new_state(state)
            self.empty_moves[self.add_round(kind, term, path, state)].append(state)
            return self.new_state(state)
        for _ in range(most - least):
            state = self.new_state(state, self.add_round(kind, term, path, state))
        return state

    def add_round(self, kind, term, path, state):
        if kind == "element":
            self.moves[state].append((term, path, len(self.moves)))
            return self.new_state()
        if kind == "choice":
            return self.new_state(*(self.add(p, (*path, i), state) for i, p in enumerate(term)))
        for index, part in enumerate(term):
            state = self.add(part, (*path, index), state)
        return state

    def closure(self, states):
        waiting = list(states)
        while waiting:
            new = set(self.empty_moves[waiting.pop()]) - states
            states |= new
            waiting += new
        return frozenset(states)

    def steps(self, states):
        targets = {}
        for letter, path, target in (move for state in states for move in self.moves[state]):
            targets.setdefault((letter, path), set()).add(target)
        return {mark: self.closure(found) for mark, found in targets.items()}

    def is_ambiguous(self):
        seen, waiting = {self.start}, [self.start]
        while waiting:
            steps = self.steps(waiting.pop())
            if len({letter for letter, _ in steps}) < len(steps):
                return True
            waiting += set(steps.values()) - seen
            seen |= set(steps.values())
        return False

    def accepts(self, word):
        states = self.start
        for letter in word:
            steps = self.steps(states)
            states = frozenset().union(*(steps[mark] for mark in steps if mark[0] == letter))
        return self.end in states


def unambiguous_models(rng, number):
    models = (random_model(rng, 3) for _ in itertools.count())
    return list(itertools.islice((m for m in models if not Unrolled(m).is_ambiguous()), number))


def exact_counts():
    """(((b?, a{least,most}){inner}){outer}, b), ambiguous if the rounds can be mistaken."""
    for least, more, inner, outer in itertools.product(range(1, 6), range(3), (1, 2, 3), (1, 2, 3)):
        model = ("sequence", (("element", "b", 0, 1), ("element", "a", least, least + more)))
        model = ("sequence", ((*model, inner, inner),), outer, outer)
        yield ("sequence", (model, ("element", "b", 1, 1)), 1, 1)


def test_unique_particle_attribution(tmp_path):
    rng = random.Random(SEED)
    models = [random_model(rng, 3) for _ in range(1500)] + list(exact_counts())
    found = faults([schema_of(tmp_path / f"{i}.xsd", model) for i, model in enumerate(models)])
    assert all("ambiguous" in fault for fault in found if fault)
    assert [m for m, fault in zip(models, found) if Unrolled(m).is_ambiguous() != bool(fault)] == []
    assert 400 < found.count(None) < 1200


def test_the_words_of_a_model(tmp_path):
    texts = ["<r>" + "".join(f"<{letter}/>" for letter in word) + "</r>" for word in WORDS]
    documents = write_documents(tmp_path, texts)
    accepted = 0
    for model in unambiguous_models(random.Random(SEED), 40):
        expected = list(map(Unrolled(model).accepts, WORDS))
        assert are_valid(schema_of(tmp_path / "s.xsd", model), documents) == expected, model
        accepted += sum(expected)
    assert accepted > 200


def changed(rng, model):
    kind, term, *counts = model
    if kind != "element":
        term = [changed(rng, part) for part in term if rng.random() < 0.85] or term
        term = tuple(rng.sample(term, len(term)) if rng.random() < 0.1 else term)
        kind = rng.choice(["sequence", "choice"]) if rng.random() < 0.2 else kind
    return (kind, term, *(rng.choice(COUNTS) if rng.random() < 0.25 else counts))


def test_a_restriction_that_is_accepted_allows_no_more_than_its_base(tmp_path):
    rng = random.Random(SEED)
    pairs = [(changed(rng, base), base) for base in unambiguous_models(rng, 600)]
    schemas = [
        write_schema(
            tmp_path / f"{number}.xsd",
            f'<complexType name="B">{written(base)}</complexType><complexType name="D">'
            f'<complexContent><restriction base="t:B">{written(derived)}</restriction>'
            "</complexContent></complexType>",
        )
        for number, (derived, base) in enumerate(pairs)
    ]
    found = faults(schemas)
    for (derived, base), fault in zip(pairs, found):
        if fault is None:
            words = filter(Unrolled(derived).accepts, WORDS)
            assert all(map(Unrolled(base).accepts, words)), (derived, base)
        else:
            assert derived != base
    assert 150 < found.count(None) < 500
