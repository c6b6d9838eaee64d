"""Stems, slots and lexical rules, through what a lookup gives."""

from itertools import islice

import pytest

import wofp
from wofp.errors import GrammarError
from wofp.grammar.features import atom
from wofp.grammar.notation import show_features

FRAMES = """
frame acts: subj:NP[case=nom] as agent
frame hits (acts): obj:NP[case=acc] as patient
frame may-hit (acts): obj:NP[case=acc]? as patient
frame asks (hits): comp:VP[] as theme, comp.subj = obj by control
frame undergoes: subj:NP[case=nom], by:PP[]?
frame causes: subj:NP[case=nom] as causer
order first: self < args
order last: args < self
class verb: V is last
stem run: verb takes acts
stem hit: verb takes hits
stem eat: verb takes may-hit
stem ask: verb takes asks
"""


def vocabulary(text):
    return wofp.loads(f"start V\n{text}").vocabulary


def known(text, words):
    own = vocabulary(text)
    return [word for word in words.split() if own.lookup(word)]


def roles(entries):
    return sorted(sorted((a.function, a.role) for a in e.frame.arguments) for e in entries)


def test_slots_are_ordered_and_may_be_obligatory():
    text = """class v: V\nstem go: v
slot a? on v: "un-"; "-er"
slot b on a: "-s"; "ge-" + "-t"
slot c? on b: "re-"
"""
    good = "gos goers ungos geungot regegoert"
    assert known(text, f"{good} go goer goser ungegot gego got ungoers") == good.split()


def test_a_word_may_be_cut_at_its_joins_only():
    text = 'class v: V\nstem go: v\nslot a on v: "-er"\nslot b? on a: ""; "--pl"; "-=ka"'
    good = "go-er go-er-∅ goer-pl go-er-pl goer=ka"
    assert known(text, f"{good} g-oer go-er- goerpl go--er goerka") == good.split()


def test_a_two_part_stem_has_both_parts():
    text = """class v: V
slot participle on v: "ge-" + "-t"
slot particle? on participle
stem mach: v with "auf-" in particle lemma aufmachen gloss open
stem lach: v
"""
    assert known(text, "aufgemacht gemacht aufgelacht gelacht") == ["aufgemacht", "gelacht"]
    own = vocabulary(text)
    assert own.lookup("aufgemacht")[0].morphs[0] == ("auf", "open")
    assert own.fault("gemacht").text == 'the stem "mach" requires its other part, "auf-"'


def test_a_paradigm_gives_stems_and_an_irregular_form_replaces_a_regular_one():
    own = vocabulary("""class present: V[tense=present]\nclass perfect: V[tense=perfect]
slot person on present: "-ō": [per=1] gloss 1SG; "-at": [per=3] gloss 3SG
slot perfect-person on perfect: "-ī": [per=1] gloss PRF.1SG
paradigm verb(lemma, a, b): stem a: present; stem b: perfect; a + "āre": V gloss INF
lemma dō: verb(d, ded) gloss give forbids [per=3]
word dāt: V[per=3] lemma dō
""")
    glosses = {e.form: [m.gloss for m in e.morphs] for e in own.lexemes.entries("dō")}
    assert glosses == {
        "dāre": ["give.INF"],
        "dāt": [],
        "dō": ["give", "1SG"],
        "dedī": ["give", "PRF.1SG"],
    }


def test_free_spellings_do_not_hide_each_other():
    own = vocabulary("""spelling "a" -> "ā" always\nclass n: V\nstem cār: n\nword ea, eā: V
slot case on n: "-a": [case=nom]; "-ā": [case=abl]""")
    forms = {word: [e.form for e in own.lookup(word)] for word in ("cara", "car-ā", "ea", "eā")}
    assert forms == {"cara": ["cāra", "cārā"], "car-ā": ["cārā"], "ea": ["ea", "eā"], "eā": ["eā"]}


def test_agreement_needs_an_argument_and_does_not_bring_an_omitted_one_back():
    own = vocabulary(FRAMES + 'slot object? on verb: "-m": [obj=[per=1]]')
    assert not own.lookup("runm")
    assert "obj=NP[case=acc, per=1]" in show_features(own.lookup("hitm")[0].features)
    assert sorted("obj" in dict(entry.features) for entry in own.lookup("eatm")) == [False, True]


def test_a_passive_moves_roles_and_control():
    own = vocabulary(FRAMES + 'slot v? on verb: "-n": takes undergoes with obj as subj, subj as by')
    assert roles(own.lookup("hitn")) == [
        [("by", "agent"), ("subj", "patient")],
        [("subj", "patient")],
    ]
    assert "subj=NP[case=nom]" in show_features(own.lookup("hitn")[0].features)
    assert [s.source for s in own.lookup("askn")[0].frame.sharings] == ["subj"]
    assert not own.lookup("runn")


def test_a_moved_argument_cannot_land_on_another():
    own = vocabulary(FRAMES + 'slot v? on verb: "-t": takes causes with subj as obj')
    assert roles(own.lookup("runt")) == [[("obj", "agent"), ("subj", "causer")]]
    assert not own.lookup("hitt")


def test_a_zero_affix_changes_the_types_of_listed_words():
    own = vocabulary(
        FRAMES + 'word can: Aux is last\nslot q? on Aux: "": [q=yes] is first without last'
    )
    assert [entry.types for entry in own.lookup("can")] == [(("last",),), (("first",),)]


def test_a_participle_inflects_as_its_new_class():
    own = vocabulary(
        FRAMES
        + """class adjective: A[form=adjective]
slot form on verb: "-s": [form=finite]; "-ing": becomes adjective without subj
slot case on adjective: "-a": [case=nom]"""
    )
    [entry] = own.lookup("hitinga")
    assert (entry.category, entry.types, entry.lemma) == ("A", (), "hit")
    assert roles([entry]) == [[("obj", "patient")]]
    assert not own.lookup("hiting")


def test_cycles_end():
    text = 'class v: V\nstem go: v\nslot a? on v, a: "-t"; "": [f=x]; "-x"\nchange c: "x" -> ""'
    assert known(text, "got gottt gotttt") == ["got", "gottt"]


def test_words_statements_see_the_finished_word():
    own = vocabulary(FRAMES + 'slot f? on verb: "-s": [fin=yes]\nwords V[fin=yes]: cost 2')
    assert [own.lookup(word)[0].cost for word in ("run", "runs")] == [0, 2]


def test_an_unknown_stem_is_guessed_with_its_change_undone():
    parser = wofp.loads("""start N\nclass n: N\nguess stem "*k": n lemma "*k" cost 2
slot number on n: "-a": [num=sg]; "-i": [num=pl]\nchange c: "k" -> "c" / _ + "i"
""")
    [leaf] = [analysis.tree for analysis in parser.parse("junaci").analyses()]
    assert (leaf.lemma, leaf.guessed, leaf.features) == ("junak", True, {"num": "pl"})
    assert parser.parse("junaci", guess=False).status == "unknown-word"
    assert parser.parse("junaki").status == "unknown-word"


def many_slots(mark):
    slots = (
        f'slot s{n + 1}{mark} on s{n}: "-a{n}": [f{n}=a]; "-b{n}": [f{n}=b]' for n in range(30)
    )
    return vocabulary("class s0: V\nstem go: s0\n" + "\n".join(slots))


def test_wanted_features_select_among_a_billion_forms():
    wanted = tuple(sorted((f"f{n}", atom("b")) for n in range(30)))
    [entry] = many_slots("").lexemes.entries("go", wanted)
    assert entry.form == "go" + "".join(f"b{n}" for n in range(30))
    assert len(list(islice(many_slots("?").lexemes.entries("go"), 50))) == 50


def test_a_wanted_feature_may_come_from_a_later_class():
    own = vocabulary('class v: V[f=a]\nclass n: N[f=b]\nstem go: v\nslot s? on v: "-r": becomes n')
    assert [entry.form for entry in own.lexemes.entries("go", (("f", atom("b")),))] == ["gor"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("stem a: nuon\nclass noun: V", "there is no class `nuon`"),
        ('class n: V\nslot s on m: "-a"', "there is no morpheme named `m`"),
        ('class n: V\nslot s on n: "-a": requires PL', "there is no morpheme named `PL`"),
        ('class n: V\nslot s on n: "a"', "a hyphen must show where"),
        ('class n: V\nslot s on n: "-a" + "-b"', "a circumfix is a prefix and a suffix"),
        ('class n: V\nslot n on n: "-a"', "names a class already"),
        ('class n: V\nslot s on n: "-a": without nothing', "there is no feature or type"),
        ("class a (b)\nclass b (a)", "inherits from itself"),
        ('change c: k -> "g"', "there is no set of sounds `k`"),
        ("sounds a = x | y\nsounds b = p | q | r\nchange c: a -> b", "has 2 sounds"),
        ('change c: any -> "a"', "only in the context"),
        ("sounds all = late | x\nsounds late = y", "defined only after"),
    ],
)
def test_errors(text, message):
    with pytest.raises(GrammarError, match=message):
        vocabulary(text)


@pytest.mark.parametrize(
    "name", ["class", "stem", "slot", "sounds", "change", "gloss", "named", "_"]
)
def test_no_word_is_reserved(name):
    text = f"""{name} compacts\norder {name}\nparadigm {name}({name}): {name}: {name} is {name}
lemma {name}: {name} lemma {name}"""
    assert [entry.category for entry in vocabulary(text).lookup(name)] == [name]
