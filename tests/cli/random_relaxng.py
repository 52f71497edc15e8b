"""Random RELAX NG schemas in both syntaxes, and documents that are valid or nearly so.

A pattern or a name class is a tuple that starts with the name of its element in the XML syntax.
"""

import copy
from xml.etree import ElementTree

GRAMMAR = (
    '<grammar xmlns="http://relaxng.org/ns/structure/1.0" xmlns:p="urn:p"'
    ' datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes">\n{}\n</grammar>\n'
)
NAMES = ["a", "b", "c", "text", "p:a", "p:b"]
TEXTS = ["", " ", "1", " 01 ", "7", "x", "x y", "true", "1 2", "abc"]
TYPES = [
    ("integer", {}, ["1", " 01 ", "7"]),
    ("integer", {"maxInclusive": "5"}, ["1", "-3"]),
    ("boolean", {}, ["true", "1"]),
    ("NCName", {}, ["x", "abc"]),
    ("string", {"maxLength": "1"}, ["", "x"]),
    ("token", {"pattern": "[a-c]+|x"}, ["abc", " x"]),
]
VALUES = [("token", "x"), ("token", ""), ("string", "x"), ("string", " "), ("integer", "1")]
JOINTS = {"group": ", ", "choice": " | ", "interleave": " & "}
REPEATS = {"optional": ("?", 0, 1), "zeroOrMore": ("*", 0, 3), "oneOrMore": ("+", 1, 3)}
DEFINITIONS = ["d0", "d1", "d2"]


def name_class(dice):
    def name():
        return ("name", dice.choice(NAMES))

    if dice.random() < 0.8:
        return name()
    return dice.choice([
        ("choice", name(), name()),
        ("anyName",),
        ("nsName",),
        ("anyName", name()),
        ("nsName", name()),
        ("anyName", ("choice", name(), ("nsName", name()))),
    ])


def data(dice, depth):
    kind = dice.choice(["data", "data", "value", "value", "choice", "list", "except"])
    if kind == "value":
        return ("value", *dice.choice(VALUES))
    if kind == "data" or depth <= 0:
        return ("data", dice.choice(TYPES))
    if kind == "except":
        return ("data", dice.choice(TYPES), data(dice, depth - 1))
    if kind == "list":
        return ("list", (dice.choice(list(REPEATS)), data(dice, 0)), data(dice, depth - 2))
    return ("choice", data(dice, depth - 1), data(dice, depth - 1))


def pattern(dice, depth):
    leaves = ["element"] * 5 + ["attribute"] * 3 + ["ref"] * 2 + ["text", "empty", "rare"]
    kind = dice.choice(leaves + ([*JOINTS, *REPEATS] * 4 + ["mixed"] if depth > 0 else []))
    if kind == "rare":
        return dice.choice([("notAllowed",), data(dice, 1)])
    if kind == "ref":
        return ("ref", dice.choice(DEFINITIONS))
    if kind in ("element", "attribute"):
        usual = dice.random() < (0.6 if kind == "element" else 0.05)
        content = pattern(dice, depth - 1) if usual else dice.choice([("text",), data(dice, 2)])
        return (kind, name_class(dice), content)
    if kind in ("text", "empty"):
        return (kind,)
    parts = dice.randint(2, 3) if kind in JOINTS else 1
    return (kind, *(pattern(dice, depth - 1) for _ in range(parts)))


def schema(dice, root):
    """The definitions by name, with "start" among them. It may well be incorrect."""
    definitions = {name: pattern(dice, 1) for name in DEFINITIONS}
    definitions["d0"] = ("element", name_class(dice), pattern(dice, 2))
    return {"start": ("element", ("name", root), pattern(dice, 3)), **definitions}


def in_xml(node):
    kind, *parts = node
    if kind == "name":
        return f"<name>{parts[0]}</name>"
    if kind == "ref":
        return f'<ref name="{parts[0]}"/>'
    if kind == "value":
        return f'<value type="{parts[0]}">{parts[1]}</value>'
    attributes, inner = ' ns="urn:p"' * (kind == "nsName"), ""
    if kind == "data":
        name, parameters, _ = parts.pop(0)
        attributes = f' type="{name}"'
        inner = "".join(f'<param name="{key}">{text}</param>' for key, text in parameters.items())
    children = "".join(map(in_xml, parts))
    if children and kind in ("data", "anyName", "nsName"):
        children = f'<except ns="">{children}</except>'
    return f"<{kind}{attributes}>{inner}{children}</{kind}>"


def in_compact(node):
    kind, *parts = node
    if kind in ("name", "ref"):
        return parts[0]
    if kind == "value":
        return f'xsd:{parts[0]} "{parts[1]}"'
    head = {"anyName": "*", "nsName": "p:*"}.get(kind)
    if kind == "data":
        name, parameters, _ = parts.pop(0)
        written = " ".join(f"{key} = '{text}'" for key, text in parameters.items())
        head = f"xsd:{name} {{ {written} }}"
    texts = [in_compact(part) for part in parts]
    if head:
        return f"({head} - {texts[0]})" if texts else head
    if kind in JOINTS:
        return f"({JOINTS[kind].join(texts)})"
    if kind in REPEATS:
        return f"({texts[0]}{REPEATS[kind][0]})"
    if kind in ("element", "attribute"):
        return f"{kind} {texts[0]} {{ {texts[1]} }}"
    return f"{kind} {{ {', '.join(texts)} }}" if texts else kind


def xml_syntax(definitions):
    return GRAMMAR.format("\n".join(
        f"<start>{in_xml(body)}</start>" if name == "start"
        else f'<define name="{name}">{in_xml(body)}</define>'
        for name, body in definitions.items()
    ))


def compact_syntax(definitions):
    lines = [f"{name} = {in_compact(body)}\n" for name, body in definitions.items()]
    return 'namespace p = "urn:p"\n' + "".join(lines)


def some_name(dice, names):
    if names[0] == "choice":
        return some_name(dice, dice.choice(names[1:]))
    written = names[1] if names[0] == "name" else dice.choice([*NAMES, "z", "p:z"])
    return written.replace("p:", "{urn:p}")


def element_of(name, items):
    element = ElementTree.Element(name)
    for item in items:
        if isinstance(item, tuple):
            element.set(*item)
        elif not isinstance(item, str):
            element.append(item)
        elif len(element):
            element[-1].tail = (element[-1].tail or "") + item
        else:
            element.text = (element.text or "") + item
    return element


def sample(dice, node, definitions, depth):
    """Texts, elements, and attributes as pairs. It ignores what is excluded, and gives up at a
    depth, so they need not match."""
    kind, *parts = node

    def of(*patterns):
        return [item for one in patterns for item in sample(dice, one, definitions, depth)]

    if kind == "element":
        items = sample(dice, parts[1], definitions, depth - 1) if depth else []
        return [element_of(some_name(dice, parts[0]), items)]
    if kind == "attribute":
        # Beside notAllowed, even an attribute may hold an element.
        texts = [item for item in of(parts[1]) if isinstance(item, str)]
        return [(some_name(dice, parts[0]), "".join(texts))]
    if kind == "list":
        return [" ".join(of(*parts))]
    if kind in ("data", "value", "text"):
        return [parts[1] if kind == "value" else dice.choice(parts[0][2] if parts else TEXTS)]
    if kind == "ref":
        return of(definitions[parts[0]])
    if kind == "choice":
        return of(dice.choice(parts))
    if kind in REPEATS:
        return of(*parts * dice.randint(*REPEATS[kind][1:]))
    if kind in ("interleave", "mixed"):
        queues = [of(part) for part in parts] + [["x"]] * (kind == "mixed")
        turns = [queue for queue in queues for _ in queue]
        dice.shuffle(turns)
        return [queue.pop(0) for queue in turns]
    return of(*parts)


def damage(dice, root):
    element = dice.choice(list(root.iter()))
    change = dice.randrange(6)
    if change == 0 and len(element):
        element.remove(dice.choice(element))
    elif change == 1 and len(element):
        element.insert(0, copy.deepcopy(dice.choice(element)))
    elif change == 2 and len(element) > 1:
        element[:] = reversed(element)
    elif change == 3 and element.attrib:
        del element.attrib[dice.choice(list(element.attrib))]
    elif change == 4:
        element.set(some_name(dice, ("anyName",)), dice.choice(TEXTS))
    else:
        element.text = dice.choice(TEXTS)


def document(dice, definitions):
    """For a correct schema."""
    (root,) = sample(dice, definitions["start"], definitions, 3)
    if dice.random() < 0.5:
        damage(dice, root)
    return ElementTree.tostring(root, encoding="unicode")
