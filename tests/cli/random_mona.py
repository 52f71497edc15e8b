"""Seeded random MONA files. They leave out what docs/mona.md lists as MONA's own faults."""

import random

HEADERS = ["ws1s", "ws2s", "ws1s", "ws2s", "m2l-str", "m2l-tree"]


class Writer:
    def __init__(self, seed):
        self.dice = random.Random(seed)
        self.header = HEADERS[seed % len(HEADERS)]
        self.on_trees = self.header in ("ws2s", "m2l-tree")
        self.restricts = self.dice.random() < 0.7
        self.names = 0
        self.predicates = []

    def chance(self, probability):
        return self.dice.random() < probability

    def declare(self, scope, order):
        self.names += 1
        name = "bpS"[order] + str(self.names)
        return name, scope + [(name, order)]

    def variable(self, scope, order):
        names = [name for name, its_order in scope if its_order == order]
        return self.dice.choice(names + names[-1:]) if names else None

    def position(self, scope, depth=1):
        if depth == 0 or self.chance(0.55):
            name = None if self.chance(0.12) else self.variable(scope, 1)
            return name or ("root" if self.on_trees else str(self.dice.randrange(4)))
        inner = self.position(scope, depth - self.chance(0.7))
        if self.on_trees:
            return inner + self.dice.choice([".0", ".1", ".01", "^"])
        step = self.dice.randint(1, 2)
        shapes = [f"{inner} + {step}", f"{self.dice.choice(['min', 'max'])} {self.set(scope, 0)}"]
        shapes.append(f"{inner} {self.dice.choice('+-')} {step} % {self.position(scope, 0)}")
        if any(letter in inner for letter in "pS"):
            shapes.append(f"{inner} - {step}")
        return f"({self.dice.choice(shapes)})"

    def set(self, scope, depth=1):
        name = self.variable(scope, 2)
        if name and (depth == 0 or self.chance(0.55)):
            return name
        first, last = self.position(scope, 0), self.position(scope, depth)
        shapes = [f"{{{first}}}", f"{{{first}, {last}}}", f"{{{first}, ..., {last}}}"]
        if depth > 0:
            left, right = self.set(scope, depth - self.chance(0.7)), self.set(scope, 0)
            shapes += [f"({left} {sign} {right})" for sign in ["union", "inter", "\\"]]
            moves = [".0", ".1", ".10"] if self.on_trees else [" + 1", " + 2", " - 1", " - 2"]
            shapes += [f"({left}{move})" for move in moves]
        if not self.on_trees and self.chance(0.1):
            return self.dice.choice(["{}", f"pconst({self.dice.randrange(9)})"])
        return self.dice.choice(shapes)

    def atom(self, scope):
        kind = self.dice.randrange(12)
        if kind == 0:
            return self.variable(scope, 0) or self.dice.choice(["true", "false"])
        if kind == 1:
            return f"empty({self.set(scope)})"
        if kind < 4:
            return f"{self.set(scope)} {self.dice.choice(['sub', '=', '~='])} {self.set(scope)}"
        if kind < 8:
            return f"{self.position(scope)} {self.dice.choice(['in', 'notin'])} {self.set(scope)}"
        sign = self.dice.choice(["=", "~=", "<", "<=", ">", ">="])
        return f"{self.position(scope)} {sign} {self.position(scope)}"

    def where(self, scope):
        wanted = self.restricts and self.chance(0.4)
        return f" where ({self.formula(scope, self.chance(0.2))})" if wanted else ""

    def term(self, scope, order):
        text = [lambda s: f"({self.atom(s)})", self.position, self.set][order](scope)
        return f"{text} union {text}" if order == 2 and text.endswith(("0)", "1)")) else text

    def formula(self, scope, depth):
        kind = self.dice.randrange(12) if depth > 0 else 0
        if kind == 0:
            return self.atom(scope)
        if kind < 5:
            sign = self.dice.choice(["&", "|", "=>", "<=>"])
            text = f"{self.formula(scope, depth - 1)} {sign} {self.formula(scope, depth - 1)}"
            return f"({text})" if self.chance(0.7) else text
        if kind == 5:
            sign = "restrict" if self.restricts and self.chance(0.4) else "~"
            return f"{sign}({self.formula(scope, depth - 1)})"
        if kind < 8 and self.predicates:
            name, orders = self.dice.choice(self.predicates)
            return f"{name}({', '.join(self.term(scope, order) for order in orders)})"
        order = self.dice.choice([0, 1, 1, 1, 2, 2])
        name, inner = self.declare(scope, order)
        body = self.formula(inner, depth - 1)
        if kind == 8 and order > 0:
            return f"(let{order} {name} = {self.term(scope, order)} in {body})"
        return f"({self.dice.choice(['ex', 'all'])}{order} {name}{self.where(inner)}: {body})"

    def predicate(self):
        orders = self.dice.sample([0, 1, 2], self.dice.randint(1, 3))
        scope, parameters = [], []
        for order in orders:
            name, scope = self.declare(scope, order)
            parameters.append(f"var{order} {name}{self.where(scope) if order else ''}")
        keyword, name = self.dice.choice(["pred", "macro"]), f"f{len(self.predicates)}"
        text = f"{keyword} {name}({', '.join(parameters)}) = {self.formula(scope, 2)}"
        self.predicates.append((name, orders))
        return text

    def file(self):
        lines, scope = [self.header], []
        for order in self.dice.sample([0, 1, 1, 2, 2], self.dice.randint(0, 4)):
            name, scope = self.declare(scope, order)
            lines.append(f"var{order} {name}{self.where(scope)}")
        for order in [1, 2]:
            if self.header.startswith("ws") and self.restricts and self.chance(0.2):
                name, inner = self.declare(scope, order)
                lines.append(f"defaultwhere{order}({name}) = {self.atom(inner)}")
        lines += [self.predicate() for _ in range(self.dice.randrange(3))]
        if self.restricts and self.chance(0.2):
            lines.append(f"assert {self.formula(scope, 1)}")
        return ";\n".join([*lines, self.formula(scope, 3), ""])


def random_file(seed):
    return Writer(seed).file()
