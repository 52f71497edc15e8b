"""A random XML Schema, and random documents that are valid or nearly so."""

from xsd_files import XSI, schema_text

VALUES = {
    "int": ["1", "07", "-3"],
    "boolean": ["true", "0"],
    "string": ["", "x y"],
    "date": ["2024-02-29"],
    "t:Small": ["1", "5"],
    "t:List": ["1 2", ""],
    "t:Union": ["true", "4"],
}
SIMPLE_TYPES = (
    '<simpleType name="Small"><restriction base="int"><maxInclusive value="5"/></restriction>'
    '</simpleType><simpleType name="List"><list itemType="t:Small"/></simpleType>'
    '<simpleType name="Union"><union memberTypes="t:Small boolean"/></simpleType>'
)
COUNTS = [(1, 1)] * 4 + [(0, 1), (0, 1), (0, "unbounded"), (1, "unbounded"), (2, 3), (0, 2)]


class RandomSchema:
    """Each part is made as its text, and a function that gives a sample of it."""

    def __init__(self, rng):
        self.rng = rng
        self.names = 0
        self.depth = 0
        # A complex type's name leads to its samplers of attributes and children, and to its base.
        self.types = {}
        self.parts = [SIMPLE_TYPES, '<attribute name="n" type="int"/>']
        self.parts.append('<element name="n" type="int"/>')
        for number in range(4):
            self.add_type(f"t:T{number}")
        attributes, self.document_body = self.declaration("t:T3")
        self.parts.append(f'<element name="r" {attributes}/>')
        self.text = schema_text("\n".join(self.parts), 'targetNamespace="urn:t"')

    def document(self):
        return f'<t:r xmlns:t="urn:t" xmlns:o="urn:o" {XSI}{self.document_body()}</t:r>'

    def chance(self, probability):
        return self.rng.random() < probability

    def slips(self):
        return self.chance(0.02)

    def sometimes(self, probability, *texts):
        return self.rng.choice(texts) if self.chance(probability) else ""

    def new_name(self):
        self.names += 1
        return f"e{self.names - self.chance(0.02)}"

    def value(self, type_name):
        return self.rng.choice(["9", "x", ""] if self.slips() else VALUES[type_name])

    def value_constraint(self, type_name):
        value = VALUES[type_name][0]
        return self.sometimes(0.2, f' default="{value}"', f' fixed="{value}"')

    def declaration(self, type_name):
        """The attributes of a declaration, and a sampler of what follows an element's name."""
        text = f'type="{type_name}"' + self.sometimes(0.15, ' block="extension"')
        nillable = self.chance(0.2)
        if type_name in VALUES and not nillable:
            text += self.value_constraint(type_name)

        def sample():
            nil = self.chance(0.3 if nillable else 0.01)
            start = ' xsi:nil="true"' if nil else ""
            if type_name in VALUES:
                return start + ">" + ("" if nil else self.value(type_name))
            derived = [name for name, it in self.types.items() if it[2] == type_name]
            actual = type_name
            if derived and self.depth < 3 and self.chance(0.3):
                actual = self.rng.choice(derived)
                start += f' xsi:type="{actual}"'
            attributes, children, _ = self.types[actual]
            self.depth += 1
            text = start + attributes() + ">" + ("" if nil else children())
            self.depth -= 1
            return text

        return text + ' nillable="true"' * nillable, sample

    def element(self, counts):
        name = self.new_name()
        attributes, body = self.declaration(self.rng.choice([*VALUES, *self.types]))
        if self.chance(0.8):
            return f'<element name="{name}" {attributes} {counts}/>', (
                lambda: f"<{name}{body()}</{name}>"
            )
        abstract = self.sometimes(0.2, 'abstract="true"')
        self.parts.append(f'<element name="{name}" {attributes} {abstract}/>')
        self.parts.append(f'<element name="{name}s" substitutionGroup="t:{name}"/>')

        def sample():
            tag = f"t:{name}{self.sometimes(0.6, 's')}"
            return f"<{tag}{body()}</{tag}>"

        return f'<element ref="t:{name}" {counts}/>', sample

    def wildcard(self):
        namespace = self.rng.choice(["##other", "urn:o", "##targetNamespace urn:o", "##any"])
        process = self.rng.choice(["skip", "lax", "lax", "strict"])
        return f'namespace="{namespace}" processContents="{process}"'

    def particle(self, depth, kinds=("sequence", "choice", "any") + ("element",) * 5):
        kind = self.rng.choice(kinds) if depth else "element"
        least, most = (self.rng.randrange(2), 1) if kind == "all" else self.rng.choice(COUNTS)
        counts = f'minOccurs="{least}" maxOccurs="{most}"'
        if kind == "element":
            text, once = self.element(counts)
        elif kind == "any":
            text = f"<any {self.wildcard()} {counts}/>"
            others = ["<o:z/>", "<o:z>x</o:z>", "<t:n>1</t:n>", "<o:z><t:n>x</t:n></o:z>"]

            def once():
                return self.rng.choice(others)

        else:
            text, once = self.group(kind, counts, depth)

        def sample():
            rounds = self.rng.randint(least, 2 if most == "unbounded" else most)
            return "".join(once() for _ in range(rounds + self.slips() - self.slips()))

        return text, sample

    def group(self, kind, counts, depth):
        parts = [
            self.element(self.sometimes(0.5, 'minOccurs="0"'))
            if kind == "all"
            else self.particle(depth - 1)
            for _ in range(self.rng.randint(1, 3))
        ]
        inner = "".join(text for text, _ in parts)

        def sample():
            chosen = parts
            if kind != "sequence" or self.slips():
                chosen = self.rng.sample(parts, 1 if kind == "choice" else len(parts))
            return "".join(part() for _, part in chosen)

        if self.chance(0.8):
            return f"<{kind} {counts}>{inner}</{kind}>", sample
        name = f"g{len(self.parts)}"
        self.parts.append(f'<group name="{name}"><{kind}>{inner}</{kind}></group>')
        return f'<group ref="t:{name}" {counts}/>', sample

    def attributes(self, may_have_wildcard):
        uses = [
            (self.new_name(), self.rng.choice(list(VALUES)), self.chance(0.4))
            for _ in range(self.rng.randrange(3))
        ]
        text = "".join(
            f'<attribute name="{name}" type="{type_name}"'
            + (' use="required"/>' if required else self.value_constraint(type_name) + "/>")
            for name, type_name, required in uses
        )
        wildcard = may_have_wildcard and self.chance(0.3)

        def sample():
            return "".join(
                f' {name}="{self.value(type_name)}"'
                for name, type_name, required in uses
                if self.chance(0.98 if required else 0.5)
            ) + self.sometimes(0.4 * wildcard, ' o:z=""', ' t:n="1"', ' t:n="x"')

        return text + f"<anyAttribute {self.wildcard()}/>" * wildcard, sample

    def add_type(self, name):
        base = self.rng.choice(list(self.types)) if self.types and self.chance(0.35) else None
        plain = base is None and self.chance(0.25)
        model, children = self.particle(2, ["all"] if plain else ["sequence", "choice"])
        text, attributes = self.attributes(base is None)
        mixed = plain and self.chance(0.5)
        text = model + text
        if base:
            text = f'<complexContent><extension base="{base}">{text}</extension></complexContent>'
        first_attributes, first_children, _ = self.types.get(base, (str, str, None))
        self.types[name] = (
            lambda: first_attributes() + attributes(),
            lambda: first_children() + self.sometimes(0.5 if mixed else 0.01, "x") + children(),
            base,
        )
        self.parts.append(f'<complexType name="{name[2:]}" mixed="{mixed:d}">{text}</complexType>')
