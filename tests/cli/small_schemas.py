"""Random schemas over a few names, in all three languages, and all small documents over them.

A schema maps each element to its "content", its attribute "x" and its "keys". A model is a tuple:
a name or a joint with its parts, and then the least and the most rounds.
"""

import copy
import itertools

ELEMENTS = ["r", "a", "b"]
ROUNDS = {(1, 1): "", (0, 1): "?", (0, None): "*", (1, None): "+"}
# Each as a DTD, RELAX NG and XML Schema write it.
TYPES = {
    "string": ("CDATA", "text", "xs:string"),
    "token": ("CDATA", "xsd:token", "xs:token"),
    "name": ("NMTOKEN", "xsd:NCName", "xs:NCName"),
    "int": ("(1 | 01)", "xsd:int", "xs:int"),
    "p": ("(p)", '"p"', "P"),
    "ID": ("ID", "xsd:ID", "xs:ID"),
    "IDREF": ("IDREF", "xsd:IDREF", "xs:IDREF"),
}
SELECTORS = ["a", "a", "b", "*", ".//a", "a|b", "a/b", "."]
FIELDS = ["@x"] * 12 + [".", "b/@x", "b", "@x|b/@x", ".//@x"]


def model(dice, depth=2):
    rounds = dice.choice([*ROUNDS, (0, None), (0, 2), (2, 3)])
    if depth == 0 or dice.random() < 0.4:
        return (dice.choice("ab"), [], *rounds)
    parts = [model(dice, depth - 1) for _ in range(2)]
    return (dice.choice(["sequence", "choice"]), parts, *dice.choice([rounds, (1, 1)]))


def content(dice):
    return dice.choice([None, None, "string", "int", "mixed", model(dice, 0), model(dice, 1)])


def attribute(dice):
    return dice.choice(list(TYPES)), dice.choice(["optional", "optional", "required", "default"])


def constraints(dice):
    def one(*kinds):
        return dice.choice(kinds), dice.choice(SELECTORS), dice.choice(FIELDS)

    return [one("unique", "unique", "key"), one("keyref")][:dice.choice([0, 1, 1, 2, 2])]


def schema(dice, with_keys):
    """With keys, the structure is loose, so that they decide."""
    made = {name: {"content": content(dice), "x": attribute(dice), "keys": []} for name in ELEMENTS}
    made["r"].update(content=model(dice), x=None)
    if with_keys:
        any_order = ("choice", [("a", [], 1, 1), ("b", [], 1, 1)], 0, dice.choice([None, None, 1]))
        made["r"].update(content=any_order, keys=constraints(dice))
        made["a"]["content"] = dice.choice([None, "int", ("b", [], 0, 1), ("b", [], 0, None)])
        made["b"]["content"] = dice.choice([None, "string"])
    return with_target(made)


def with_target(made):
    """A reference with no ID to name rules out its element, which a comparison does not notice."""
    for name, other in ("ab", "ba"):
        if made[name]["x"][0] == "IDREF":
            made[other]["x"] = ("ID", "optional")
    return made


def changed_model(dice, old):
    kind, parts, *rounds = old
    if parts and dice.random() < 0.6:
        at = dice.randrange(2)
        return (kind, [changed_model(dice, parts[at]), parts[1 - at]][::1 - 2 * at], *rounds)
    return dice.choice([(kind, parts, *dice.choice(list(ROUNDS))), (kind, parts[::-1], *rounds),
                        model(dice, 1)])


def mutated(dice, old, with_keys):
    new = copy.deepcopy(old)
    it = new[dice.choice(ELEMENTS)]
    keys = new["r"]["keys"]
    if with_keys and (it is new["r"] or dice.random() < 0.2):
        if keys and dice.random() < 0.7:
            at, part = dice.randrange(len(keys)), dice.randrange(3)
            options = [["keyref"] if at else ["unique", "key"], SELECTORS, FIELDS][part]
            keys[at] = (*keys[at][:part], dice.choice(options), *keys[at][part + 1:])
        else:
            new[dice.choice("rra")]["keys"] = constraints(dice)
    elif it["x"] and (with_keys or dice.random() < 0.5):
        other = attribute(dice)
        it["x"] = dice.choice([(other[0], it["x"][1]), (it["x"][0], other[1])])
    elif isinstance(it["content"], tuple):
        it["content"] = changed_model(dice, it["content"])
    else:
        it["content"] = content(dice)
    return with_target(new)


def expression(node):
    """As a DTD and the compact syntax both write it."""
    kind, parts, least, most = node
    joint = ", " if kind == "sequence" else " | "
    once = f"({joint.join(map(expression, parts))})" if parts else kind
    if (least, most) in ROUNDS:
        return f"({once}{ROUNDS[least, most]})"
    return f"({', '.join([once] * least + [once + '?'] * (most - least))})"


def default_of(type_name):
    return {"int": "1", "ID": None}.get(type_name, "p")


def as_dtd(made):
    text = ""
    for name, it in made.items():
        inner = it["content"]
        inner = expression(inner) if isinstance(inner, tuple) else {
            None: "EMPTY", "mixed": "(#PCDATA | b)*"}.get(inner, "(#PCDATA)")
        text += f"<!ELEMENT {name} {inner}>\n"
        if it["x"]:
            type_name, use = it["x"]
            value = use == "default" and default_of(type_name)
            use = f'"{value}"' if value else "#REQUIRED" if use == "required" else "#IMPLIED"
            text += f"<!ATTLIST {name} x {TYPES[type_name][0]} {use}>\n"
    return text


def as_rnc(made):
    text = "start = r\n"
    for name, it in made.items():
        inner = it["content"]
        inner = expression(inner) if isinstance(inner, tuple) else {
            None: "empty", "mixed": "mixed { b* }", "string": "text", "int": "xsd:int"}[inner]
        if it["x"]:
            type_name, use = it["x"]
            inner += f", attribute x {{ {TYPES[type_name][1]} }}" + "?" * (use != "required")
        text += f"{name} = element {name} {{ {inner} }}\n"
    return text


def particle(node):
    kind, parts, least, most = node
    rounds = f'minOccurs="{least}" maxOccurs="{most or "unbounded"}"'
    if not parts:
        return f'<xs:element ref="{kind}" {rounds}/>'
    return f"<xs:{kind} {rounds}>{''.join(map(particle, parts))}</xs:{kind}>"


def as_xsd(made):
    text = ('<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">\n<xs:simpleType name="P">'
            '<xs:restriction base="xs:token"><xs:enumeration value="p"/></xs:restriction>'
            "</xs:simpleType>\n")
    for name, it in made.items():
        inner, body = it["content"], ""
        if it["x"]:
            type_name, use = it["x"]
            value = use == "default" and default_of(type_name)
            use = f'default="{value}"' if value else 'use="required"' * (use == "required")
            body = f'<xs:attribute name="x" type="{TYPES[type_name][2]}" {use}/>'
        if inner in ("string", "int"):
            body = (f'<xs:simpleContent><xs:extension base="xs:{inner}">{body}</xs:extension>'
                    "</xs:simpleContent>")
        elif inner:
            children = particle(("b", [], 0, None) if inner == "mixed" else inner)
            body = f"<xs:sequence>{children}</xs:sequence>{body}"
        keys = "".join(
            f'\n <xs:{kind} name="{name}{at}"' + f' refer="{name}0"' * at + f'><xs:selector xpath='
            f'"{selector}"/><xs:field xpath="{field}"/></xs:{kind}>'
            for at, (kind, selector, field) in enumerate(it["keys"])
        )
        text += (f'<xs:element name="{name}"><xs:complexType mixed="{inner == "mixed":d}">{body}'
                 f"</xs:complexType>{keys}</xs:element>\n")
    return text + "</xs:schema>\n"


WRITERS = {".dtd": as_dtd, ".rnc": as_rnc, ".xsd": as_xsd}


def hedges(size, tags, texts):
    """All that have `size` elements."""
    if size == 0:
        return [""]
    return [
        f"<{tag}>{inner}</{tag[0]}>{rest}"
        for below in range(size)
        for inner in (hedges(below, tags, texts) if below else texts)
        for rest in hedges(size - 1 - below, tags, texts)
        for tag in tags
    ]


def small_documents():
    """The fewer the elements, the more values they have."""
    def tags(*values):
        return [name + f' x="{value}"' * bool(value) for name in "ab" for value in values]

    found = itertools.chain(
        ["", " ", "p"],
        hedges(1, tags("", "p", "q", "1", "01", "2", "p q"), ["", " ", "1", "p"]),
        hedges(2, tags("", "p", " p", "q", "1", "01"), ["", "1"]),
        hedges(3, tags("", "p"), [""]),
        hedges(3, tags("1"), ["", "1"]),
        hedges(4, tags(""), [""]),
    )
    return [f"<r>{hedge}</r>" for hedge in dict.fromkeys(found)]
