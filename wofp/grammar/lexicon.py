"""Lexical entries, the statements that make them, and a sentence as the lexicon reads it."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from wofp.errors import NOWHERE, Place
from wofp.grammar.constraints import Constraint
from wofp.grammar.features import Description, Features
from wofp.grammar.frames import Frame, Valency
from wofp.grammar.meaning import Contribution
from wofp.grammar.morphology import Change, Exponent, Morph, Morphotactics, Sounds

Types = tuple[tuple[str, ...], ...]
"""`is a + b | c`: alternatives, each a conjunction of word-order types."""


class Entry(NamedTuple):
    """One reading of a form, complete: its frame's arguments are among its features."""

    form: str
    """Several words are separated by single spaces."""
    category: str
    features: Features = ()
    types: Types = ()
    fields: tuple[str, ...] = ()
    """The fields or regions that the word can be."""
    lemma: str | None = None
    frame: Frame | None = None
    """The sum of frames that this reading takes, without the optional arguments it omits."""
    cost: int = 0
    guessed: bool = False
    place: Place = NOWHERE
    lifted: tuple[Constraint, ...] = ()
    """The constraints of its types that do not hold for it. No grammar writes such an entry."""
    morphs: tuple[Morph, ...] = ()
    """The parts of the form, if it has affixes or a gloss."""
    means: tuple[Contribution, ...] = ()
    """The `means` clauses of all that made it, stem first."""
    probability: float | None = None

    @property
    def citation_form(self) -> str:
        """Its lemma. A word that names none is its own."""
        return self.lemma or self.form


class Reading(NamedTuple):
    """What follows the colon of `word`: `V[num=sg] is a | b in vc takes f lemma x cost 1`.

    In a `words` statement, in a paradigm call and for a stem, the category is empty.
    """

    description: Description
    types: Types = ()
    fields: tuple[str, ...] = ()
    valency: Valency = ()
    lemma: str | None = None
    cost: int = 0
    gloss: str = ""
    morphotactics: Morphotactics = Morphotactics()
    means: tuple[Contribution, ...] = ()
    probability: float | None = None


class Word(NamedTuple):
    """`word form: reading`, or `stem form: reading` if the reading has a class."""

    form: str
    reading: Reading
    place: Place = NOWHERE


class Refinement(NamedTuple):
    """`words V[vform=fin]: variant; variant`."""

    description: Description
    variants: tuple[Reading, ...]
    place: Place = NOWHERE


class Piece(NamedTuple):
    """Part of a form: `text` itself if `literal`, else a parameter, or a rewrite of `argument`."""

    text: str
    literal: bool = False
    argument: "tuple[Piece, ...] | None" = None
    place: Place = NOWHERE


Spelling = tuple[Piece, ...]
"""`stem(lemma) + "t"`: pieces joined end to end."""


class Rewrite(NamedTuple):
    """`rewrite stem: "*en" -> "*", "*n" -> "*"`: pairs of pattern and replacement."""

    name: str
    cases: tuple[tuple[str, str], ...]
    place: Place = NOWHERE


class Inflection(NamedTuple):
    """A line of a paradigm that gives a form its reading."""

    spelling: Spelling
    reading: Reading
    place: Place = NOWHERE


class ParadigmCall(NamedTuple):
    """`strong(sieht, past = sah)[aux=haben] takes f`. `extra` is added to each reading."""

    paradigm: str
    arguments: tuple[tuple[str | None, Spelling], ...]
    extra: Reading
    place: Place = NOWHERE


class Paradigm(NamedTuple):
    """A lexical template: parameters with optional defaults, and the forms made from them."""

    name: str
    parameters: tuple[tuple[str, Spelling | None], ...]
    lines: tuple[Inflection | ParadigmCall, ...]
    place: Place = NOWHERE

    @property
    def is_unread(self) -> bool:
        """Whether only its name is known, since its statement has a syntax error."""
        return not self.lines


class Lemma(NamedTuple):
    """`lemma sehen: call`. The lemma is the paradigm's first argument."""

    lemma: str
    call: ParadigmCall
    place: Place = NOWHERE


class StemClass(NamedTuple):
    """`class first (noun): reading`: what stems have in common, and a name for slots to go on."""

    name: str
    parents: tuple[str, ...]
    reading: Reading
    place: Place = NOWHERE


class Affix(NamedTuple):
    """`"-ler": reading` in a slot."""

    exponent: Exponent
    reading: Reading
    place: Place = NOWHERE


def affix_names(affix: Affix) -> tuple[str, ...]:
    """What `requires`, `forbids` and `on` can call an affix: its names, and its gloss or a part."""
    gloss = affix.reading.gloss
    return (*affix.reading.morphotactics.names, *((gloss, *gloss.split(".")) if gloss else ()))


class Slot(NamedTuple):
    """`slot case? on number: affix; affix`: a position class, and the `bases` that it goes on."""

    name: str
    bases: tuple[str, ...]
    optional: bool = False
    affixes: tuple[Affix, ...] = ()
    place: Place = NOWHERE


class Guess(NamedTuple):
    """`guess "*ung": reading` for unknown words, or `pattern ...` (`certain`) for all words."""

    pattern: str
    reading: Reading
    certain: bool = False
    place: Place = NOWHERE


class Compound(NamedTuple):
    """`compound N`: an unknown word that ends in a known form that fits `description`."""

    description: Description
    cost: int = 0
    place: Place = NOWHERE


class WordTable(NamedTuple):
    """`lexicon "forms.tsv" map "tags.yaml"` or `lexicon map "tags.yaml"`, with absolute paths."""

    path: str | None
    tag_map: str | None
    place: Place = NOWHERE


class Lexicon(NamedTuple):
    """All that a grammar says about words."""

    words: tuple[Word, ...] = ()
    lemmas: tuple[Lemma, ...] = ()
    refinements: tuple[Refinement, ...] = ()
    frames: Mapping[str, Frame] = {}
    paradigms: Mapping[str, Paradigm] = {}
    rewrites: Mapping[str, Rewrite] = {}
    guesses: tuple[Guess, ...] = ()
    compounds: tuple[Compound, ...] = ()
    spellings: tuple[tuple[str, str], ...] = ()
    """Pairs of what people may type and the standard spelling."""
    tables: tuple[WordTable, ...] = ()
    ignored: tuple[str, ...] = ()
    exact_tokens: bool = False
    free_spellings: tuple[tuple[str, str], ...] = ()
    """Like `spellings`, but they count even where the typed form is a word too."""
    classes: Mapping[str, StemClass] = {}
    slots: Mapping[str, Slot] = {}
    sounds: Mapping[str, Sounds] = {}
    changes: Mapping[str, Change] = {}
    """In the order in which they apply."""
    unspaced: bool = False
    """Whether words may follow each other without a space."""
    clitics: tuple[str, ...] = ()
    """The forms that are written onto a host, with `=` on its side: `=que`, `l=`."""
    separators: str = ""
    """The characters that count as white space in the input."""
    caseless: bool = False
    """Whether a word matches whatever its capitals."""


class Match(NamedTuple):
    """An entry over the words from `start` up to `end`, counted without the ignored tokens."""

    start: int
    end: int
    entry: Entry


class Scan(NamedTuple):
    """A sentence after tokenising and lexical lookup: the parser's input."""

    tokens: tuple[str, ...]
    positions: tuple[int, ...]
    """For each word, its index in `tokens`. Ignored tokens and final punctuation are no words."""
    matches: tuple[Match, ...]
    mark: str | None = None
    """The final punctuation, if the `start` statements depend on it."""
    unknown: tuple[int, ...] = ()
    """The indices in `tokens` of the words that no match covers."""
    misformed: tuple[int, ...] = ()
    """The same for words of known morphemes that do not go together. They are not `unknown`."""
    cuts: frozenset[int] = frozenset()
    """The indices in `tokens` before which only some segmentations cut a written word."""

    def text(self, positions: Iterable[int]) -> str:
        """The tokens at these indices, with no space at a cut."""
        return "".join(" " * (p not in self.cuts) + self.tokens[p] for p in positions).lstrip()
