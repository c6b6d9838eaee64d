"""Random `.wog` grammars, each grown around one tree so that some order of its words parses."""

from tests.reference.random_constraints import Constraints

FAMILIES = {
    "context-free": {"phrases", "features", "empties", "quantifiers"},
    "rules": {"rules", "where", "quantifiers", "compact", "empties"},
    "types": {"rules", "phrases", "types", "quantifiers", "compact", "features", "marks"},
    "stores": {"rules", "phrases", "types", "stores", "compact", "where"},
    "carrying": {"rules", "types", "stores", "features", "quantifiers", "compact"},
    "adjunction": {"rules", "phrases", "adjunction", "types", "stores", "compact"},
    "preferences": {"rules", "phrases", "costs", "adjunction", "stores", "quantifiers", "marks"},
    "selection": {"rules", "selection", "features", "types", "empties", "compact"},
    "clauses": {"rules", "selection", "types", "stores", "compact", "quantifiers"},
    "parts": {"rules", "parts", "where", "types", "quantifiers", "marks", "costs"},
    "stored parts": {"rules", "parts", "types", "stores", "adjunction"},
    "topology": {"rules", "phrases", "topology", "features", "costs", "quantifiers"},
}
FAMILIES["mixed"] = set().union(*FAMILIES.values())

PHRASAL = ["S", "A", "B"]
LEXICAL = ["V", "N", "D"]
FIELDS = ["l", "m", "r"]


def random_grammar(random, family, size):
    """The text of a grammar, and `size` tokens that its rules derive if order is disregarded."""
    traits = FAMILIES[family]
    if family == "mixed":
        traits = {trait for trait in sorted(traits) if random.random() < 0.6} | {"rules"}
    writer = _Writer(random, traits)
    tokens = writer.grow("S", size, is_root=True)
    for _ in range(random.randrange(3)):
        writer.grow(random.choice(PHRASAL), random.choice([1, 2, 2]))
    return "\n".join(dict.fromkeys(writer.declarations() + writer.lines)) + "\n", tokens


class _Writer(Constraints):
    def __init__(self, random, traits):
        super().__init__(random, traits, PHRASAL + LEXICAL)
        self.lines = []
        self.forms = []

    def grow(self, category, size, is_root=False, selects=()):
        """Write what derives `size` words from `category`, and return them."""
        if size == 0:
            self.lines.append(f"phrase {category}{self.features()} ->{self.cost()}")
            return []
        if size == 1 and (category in LEXICAL or self.chance(0.4)):
            return self.word(category, is_root, selects)
        if size == 2 and category in LEXICAL and self.chance(0.3):
            return self.word(category, is_root, selects, length=2)
        if size > 1 and self.chance(0.55, "adjunction"):
            return self.adjunction(category, size, is_root)
        return self.rule(category, size, is_root)

    def category(self, size):
        return self.pick(LEXICAL if size == 1 and self.chance(0.8) else PHRASAL)

    def cost(self):
        return f" cost {self.pick([1, 2, 5])}" if self.chance(0.3, "costs") else ""

    def word(self, category, is_root, selects, length=1):
        fresh = f"w{len(self.forms)}"
        tokens = [self.pick(self.forms) if self.forms and self.chance(0.2) else fresh]
        tokens += [fresh + "b"] * (length - 1)
        self.forms.append(tokens[0])
        for _ in range(2 if self.chance(0.15) else 1):
            more = [f"{role}={name}{self.features() or '[]'}" for role, name in selects]
            text = f'word "{" ".join(tokens)}": {category}{self.features(more=more)}'
            text += self.types(is_root, self.lines)
            if "topology" in self.traits:
                text += " in " + " | ".join(sorted({"m", *self.some([*FIELDS, "inner"], 2, 0)}))
            self.lines.append(text + self.cost())
        return tokens

    def keyword(self):
        return self.pick([word[:-1] for word in ("rules", "phrases") if word in self.traits])

    def adjunction(self, category, size, is_root):
        own = self.random.randint(1, min(2, size - 1))
        adjunct = self.pick([c for c in (LEXICAL if own == 1 else PHRASAL) if c != category])
        items = [f"head:{adjunct}{self.features()}", f"mod:{category}{self.features(True)}"]
        self.random.shuffle(items)
        self.write("rule" if self.chance(0.7) else self.keyword(), category, items, ["head", "mod"])
        return self.grow(adjunct, own) + self.grow(category, size - own, is_root)

    def rule(self, category, size, is_root):
        keyword = self.keyword()
        sizes = [1] * min(size, self.pick([1, 2, 2, 2, 3, 3]))
        for _ in range(size - len(sizes)):
            sizes[self.random.randrange(len(sizes))] += 1
        if self.chance(0.25, "empties"):
            sizes.insert(self.random.randint(0, len(sizes)), 0)
        head = self.random.randrange(len(sizes))
        if keyword == "phrase" and len(sizes) > 1 and self.chance(0.3):
            head = None
        categories = [self.category(each) for each in sizes]
        selecting = keyword == "rule" and sizes[head] == 1 and self.chance(0.8, "selection")
        selects, items, names = [], [], ["args"] if head is None else ["head", "args"]
        for index, name in enumerate(categories):
            if index == head:
                categories[index] = self.pick(LEXICAL) if selecting else name
                items.append(f"head:{categories[index]}{self.features(True)}")
            elif selecting and len(selects) < 2:
                selects.append((role := "xy"[len(selects)], name))
                items.append(self.pick([f"{role}!", f"{role}:{name}{self.features(True)}!"]))
                names.append(role)
            else:
                role = None if selecting else self.pick(["x", "y", None])
                items.append(self.daughter(role, name))
                names.append(role or name)
        if selecting and len(selects) < 2 and self.chance(0.5):
            items.append("y!")
        elif not selecting and self.chance(0.15, "quantifiers"):
            items.append(f"{self.pick(self.categories)}{self.pick('?*')}")
        self.write(keyword, category, items, names)
        tokens = []
        for index, (name, each) in enumerate(zip(categories, sizes, strict=True)):
            is_head = index == head
            tokens += self.grow(name, each, is_root and is_head, selects if is_head else ())
        return tokens

    def daughter(self, role, category):
        if role and self.chance(0.2):
            category = f"({'|'.join(sorted({category, self.pick(self.categories)}))})"
        quantifier = self.pick("?*+") if self.chance(0.3, "quantifiers") else ""
        return f"{role + ':' if role else ''}{category}{self.features(True)}{quantifier}"

    def write(self, keyword, category, items, names):
        where = [self.condition(names) for _ in range(2) if self.chance(0.3, "where")]
        if self.chance(0.12, "topology"):
            where.append(f"{self.pick(names)} {self.pick(['matches', 'covers'])} {self.labels()}")
        text = f"{keyword} {category}{self.features(True)} -> {' '.join(items)}"
        self.lines.append(text + (" where " + ", ".join(where) if where else "") + self.cost())

    def labels(self):
        return " | ".join(self.some([*FIELDS, "inner", "outer"], 4))

    def declarations(self):
        lines = [f"start S{self.features()}{self.cost()}"]
        if self.chance(0.2):
            suffix = self.pick(["", ' before "?"', ' before "."', " alone"])
            lines.append(f"start {self.pick(PHRASAL)}{self.features()}{suffix}{self.cost()}")
        lines += ['ignore "," "." "?"', "feature f = a | b | c", "feature g = a | b | c"]
        lines += ["feature h", "feature x", "feature y"]
        if self.chance(0.3, "features"):
            lines.append("share g")
        for category in PHRASAL:
            if self.chance(0.35, "compact"):
                lines.append(f"compact {category}{self.filter()}{self.pick(['', '', ' gaps 1'])}")
        if "topology" in self.traits:
            lines += self.topology()
        return lines + self.about_stores() + self.preferences()

    def descriptor(self, field):
        return self.pick([f"{field}:inner", "inner"]) if self.chance(0.04) else field

    def topology(self):
        lines = ["topology outer", f"region {self.pick(['outer', 'inner'])} -> l m* r"]
        for region in ["outer", "inner", *self.some(["outer", "inner"], 1, 0)]:
            names = self.pick([FIELDS, FIELDS, ["l", "m"], ["m", "r"], ["m", "l", "m"]])
            marks = (self.pick("**+?" if name == "m" else ["", *"??*"]) for name in names)
            labels = [self.descriptor(name) for name in names]
            lines.append(f"region {region} -> {' '.join(map(str.__add__, labels, marks))}")
        for field in self.some(FIELDS, 1, 0):
            lines.append(f"field {field} -> {self.pick(['inner'] * 7 + ['inner | outer'])}")
        for _ in range(self.pick([0, 1, 1, 2])):
            nodes = [name + self.filter() for name in self.some(self.categories, 3)]
            relation = self.pick(["matches", "covers", "matched_by", "covered_by"])
            if relation.endswith("_by"):
                lines.append(f"{self.pick([*FIELDS, 'inner'])} {relation} {' | '.join(nodes)}")
            else:
                lines.append(f"{nodes[0]} {relation} {self.labels()}")
        return lines
