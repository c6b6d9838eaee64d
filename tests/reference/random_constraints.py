"""Random features, constraints, word-order types and preferences, as `.wog` text."""

from wofp.grammar.operators import Operator

OPERATORS = ["<"] * 3 + [operator.sign for operator in Operator]
STORES = ["stored", "stored", "late"]

PLACINGS = [
    "place {0}?",
    "place {0}?",
    "place {0}",
    "place {0}?, {0} < self",
    "place {0}?, {0} < self, self < situ",
    "place {0}?, {0} < self, {0} < situ",
    "place {0}?, self < {0}, situ < {0}",
    "place {0}, {0} < self, {{{0}, self}}, self < situ",
    "place {0}?, {0} << self",
]
PLACINGS_OF_PARTS = [
    "place {0}?, first({0}) << self",
    "place {0}?, first({0}) < first(args)",
    "place {0}?, last(situ) <~ last({0})",
    "place {0}?, {{last({0}), self}}",
    "place {0}?, {0} << first(situ)",
]


class Constraints:
    """A source of fragments that use only the parts of the language named in `traits`."""

    def __init__(self, random, traits, categories):
        self.random = random
        self.traits = traits
        self.categories = categories
        self.orders = []
        self.stores = ["stored"]

    def chance(self, probability, trait=None):
        return (trait is None or trait in self.traits) and self.random.random() < probability

    def pick(self, options):
        return self.random.choice(options)

    def some(self, options, most, fewest=1):
        return sorted(set(self.random.sample(options, self.random.randint(fewest, most))))

    def value(self, variables):
        if variables and self.chance(0.55):
            return self.pick(["?u", "?u", "?v", "?u & a|b"])
        return self.pick(["a", "a", "a", "a|b", "a|b", "a|c", "b|c", "b"])

    def features(self, variables=False, more=()):
        pairs = [f"{name}={self.value(variables)}" for name in "fg" if self.chance(0.3, "features")]
        if self.chance(0.12, "features"):
            nested = f"[{self.pick('fg')}={self.value(variables)}]"
            pairs.append("h=" + ("?w" if variables and self.chance(0.6) else nested))
        if variables and not more and self.chance(0.1, "selection"):
            pairs.append("x=?s")
        return f"[{', '.join([*pairs, *more])}]" if pairs or more else ""

    def filter(self):
        return f"[{self.pick('fg')}={self.value(False)}]" if self.chance(0.3, "features") else ""

    def selector(self, names):
        name = self.pick(names)
        category = f":{self.pick(self.categories)}" if self.chance(0.12) else ""
        return name + category + self.filter()

    def operand(self, names):
        text = self.selector(names)
        while self.chance(0.17):
            text += f" {self.pick('+-')} {self.selector(names)}"
        return text

    def part(self, names):
        operand = self.operand(names)
        return (
            f"{self.pick(['first', 'last'])}({operand})" if self.chance(0.45, "parts") else operand
        )

    def precedence(self, names):
        left, right = self.part(names), self.part(names)
        while left == right:
            right = self.part(names)
        return f"{left} {self.pick(OPERATORS)} {right}"

    def marking(self, names):
        return f'{self.part(names)} {self.pick(["after", "not after"])} ","'

    def condition(self, names):
        if self.chance(0.12, "marks"):
            return self.marking(names)
        if self.chance(0.65):
            return self.precedence(names)
        if self.chance(0.55):
            return f"{{{self.part(names)}, {self.part(names)}}}"
        return f"{self.part(names)} compacts" if self.chance(0.6) else f"no {self.part(names)}"

    def sources(self):
        """The names that a choice or a store can take from."""
        names = ["args", "args", "args", "x", "y", self.pick(self.categories)]
        return names + ["adjuncts"] * (3 if "adjunction" in self.traits else 0)

    def storing(self, names):
        """Constraints that dislocate something. The names that they introduce join `names`."""
        store = self.pick(STORES)
        self.stores.append(store)
        names.append(store)
        parts, operand = [], self.pick(["self", self.operand([*self.sources(), "self"])])
        if self.chance(0.65):
            name = f"c{len(self.orders)}"
            quantifier = self.pick(["", *"??*+"])
            parts.append(f"choose {name}{quantifier} from {self.operand(self.sources())}")
            operand = self.pick([name, name, f"{name} + self"])
            names.append(name)
        extends = self.chance(0.15)
        parts.append(f"extend {store} with {operand}" if extends else f"store {operand} in {store}")
        return parts

    def order(self, is_root, lines):
        names = [*self.sources(), "self", "self", "self", "situ"]
        names += ["mod", "mod"] if "adjunction" in self.traits else []
        parts = []
        if self.chance(0.5, "stores"):
            parts += self.storing(names)
        elif self.chance(0.1, "types"):
            names.append(name := f"c{len(self.orders)}")
            parts.append(f"choose {name}{self.pick(['', *'?*+'])} from args")
        for store in sorted(set(STORES)):
            if self.chance(0.85 if is_root else 0.12, "stores"):
                parts.append(self.pick(PLACINGS if store in self.stores else PLACINGS[:1]))
                if store in self.stores and self.chance(0.6, "parts"):
                    parts[-1] = self.pick(PLACINGS_OF_PARTS)
                parts[-1] = parts[-1].format(store)
                names.append(store)
        parts += [self.condition(names) for _ in range(2) if self.chance(0.4, "types")]
        parent = f" ({self.pick(self.orders)})" if self.orders and self.chance(0.1) else ""
        self.orders.append(name := f"t{len(self.orders)}")
        lines.append(f"order {name}{parent}" + (": " + ", ".join(parts) if parts else ""))
        return name

    def types(self, is_root, lines):
        """The `is` clause of a word. The types that it needs are added to `lines`."""
        if not self.traits & {"types", "stores"} or not (is_root or self.chance(0.7)):
            return ""
        text = self.order(is_root, lines)
        while self.chance(0.35):
            text += f" {self.pick('|||+')} {self.order(is_root, lines)}"
        return " is " + text

    def about_stores(self):
        lines = []
        for store in sorted(set(STORES)):
            options = " multiple" if self.chance(0.35, "stores") else ""
            if "stores" in self.traits and self.chance(0.6, "features"):
                options += f" carries {', '.join(self.some('fgh', 2))}"
            lines += [f"store {store}{options}"] if options else []
        if self.chance(0.2, "stores"):
            only = self.pick(["", " for stored"])
            lines.append(f"island {self.pick(self.categories)}{self.filter()}{only}")
        return lines

    def preferences(self):
        lines = []
        for _ in range(self.random.randint(1, 3) if "costs" in self.traits else 0):
            names = [*self.sources(), "self", "self", "situ"]
            if self.chance(0.3):
                text = f"avoid {self.part(names)}"
            else:
                text = f"prefer {(self.marking if self.chance(0.2) else self.precedence)(names)}"
            lines.append(text + self.pick(["", "", " weight 3"]))
        return lines
