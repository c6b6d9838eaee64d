import pytest

from wofp.errors import GrammarError

FRAMES = """
frame acts [num=?n]: subj:NP[num=?n] as agent
frame acc (acts) [passive=yes]: obj:NP[case=acc] as patient
frame opt-acc: obj:NP[case=acc]? as patient
frame theme: obj:NP[num=sg] as theme cost 2
frame prep [pform=?p]: pobj:PP[pform=?p]? as theme
frame allow: iobj:NP[]?, comp:VP[] as theme, comp.subj = iobj by control
"""


def roles(entry):
    return {argument.function: argument.role for argument in entry.frame.arguments}


def test_a_word_has_its_clauses(vocabulary, plain):
    (entry,) = vocabulary(
        "word gibt: V[num=sg] is a + b | c in cf | vc lemma geben cost 1"
    ).entries()
    assert (entry.form, entry.category, plain(entry)) == ("gibt", "V", {"num": "sg"})
    assert (entry.types, entry.fields) == ((("a", "b"), ("c",)), ("cf", "vc"))
    assert (entry.lemma, entry.cost, entry.guessed, entry.place.line) == ("geben", 1, False, 1)


def test_lookups_give_the_same_objects(vocabulary):
    words = vocabulary("word x: A; B")
    assert [id(entry) for entry in words.lookup("x")] == [id(entry) for entry in words.lookup("x")]


def test_a_frame_shares_variables_with_the_word(vocabulary, plain):
    (entry,) = vocabulary(FRAMES + "word sieht: V[num=sg] takes acc").lookup("sieht")
    assert plain(entry) == {
        "num": "sg",
        "passive": "yes",
        "subj": {"cat": "NP", "num": "sg"},
        "obj": {"cat": "NP", "case": "acc"},
    }
    assert roles(entry) == {"subj": "agent", "obj": "patient"}


def test_summed_arguments_unify_and_the_later_role_wins(vocabulary, plain):
    (entry,) = vocabulary(FRAMES + "word x: V takes opt-acc + theme cost 1").lookup("x")
    assert plain(entry)["obj"] == {"cat": "NP", "case": "acc", "num": "sg"}
    assert (roles(entry), entry.cost) == ({"obj": "theme"}, 3)


def test_optional_arguments_and_alternatives_give_entries(vocabulary):
    entries = vocabulary(FRAMES + "word x: V takes acts + opt-acc | theme").lookup("x")
    assert [list(roles(entry)) for entry in entries] == [["subj", "obj"], ["subj"], ["obj"]]


def test_omitted_arguments_leave_no_difference(vocabulary, plain):
    words = vocabulary(FRAMES + "word x: V takes prep[pform=auf] | prep[pform=an]")
    assert [plain(entry).get("pform") for entry in words.lookup("x")] == ["auf", None, "an"]


def test_an_omitted_argument_controls_nothing(vocabulary):
    entries = vocabulary(FRAMES + "word x: V takes allow").lookup("x")
    assert [len(entry.frame.sharings) for entry in entries] == [1, 0]


def test_a_frame_that_contradicts_the_word_gives_no_entry(vocabulary):
    entries = vocabulary(FRAMES + "word x: V[passive=no] takes acc | acts").lookup("x")
    assert [entry.frame.name for entry in entries] == ["acts"]


def test_words_statements_apply_to_the_entry_as_written(vocabulary, plain):
    words = vocabulary("""
word x: V[vform=fin] is own in f cost 1
word y: V[vform=fin|inf]
word z: V[vform=fin, pos=vf]
words V[vform=fin]: [pos=v2] is a | b; [pos=vf] is c cost 2
words V: in g
words V[pos=v2]: cost 50
""")
    assert [(plain(e)["pos"], e.types, e.fields, e.cost) for e in words.lookup("x")] == [
        ("v2", (("own", "a"), ("own", "b")), ("f", "g"), 1),
        ("vf", (("own", "c"),), ("f", "g"), 3),
    ]
    assert [(entry.types, entry.fields) for entry in words.lookup("y")] == [((), ("g",))]
    assert [entry.types for entry in words.lookup("z")] == [(("c",),)]


def test_words_statements_see_frames_and_can_add_them(vocabulary):
    words = vocabulary(FRAMES + "word x: V takes acc | acts\nwords V[obj=NP[]]: takes theme")
    assert [roles(entry).get("obj") for entry in words.lookup("x")] == ["theme", None]


def test_a_words_statement_shares_its_variables(vocabulary, plain):
    words = vocabulary("word x: V[num=sg]\nwords V[num=?n]: [agr=[num=?n]]")
    assert plain(words.lookup("x")[0]) == {"num": "sg", "agr": {"num": "sg"}}


def test_a_duplicate_counts_once_with_a_warning(build):
    words, problems = build("word x: A[f=?a, g=?a]\nword x: A[f=?b, g=?b]\nword x: B")
    assert [entry.category for entry in words.lookup("x")] == ["A", "B"]
    assert [(p.severity, p.code, p.place.line) for p in problems] == [
        ("warning", "duplicate-entry", 2)
    ]
    assert "line 1" in problems[0].message


@pytest.mark.parametrize(
    ("readings", "expected"),
    [
        ("A is a; A is b | a", [((("a",), ("b",)), 0)]),
        ("A is a; A", [((), 0)]),
        ("A cost 3; A cost 1", [((), 1)]),
        ("A is a | b cost 3; A is a", [((("a",),), 0), ((("b",),), 3)]),
    ],
)
def test_entries_that_differ_in_types_or_cost_merge(build, readings, expected):
    words, _ = build(f"word x: {readings}")
    assert [(entry.types, entry.cost) for entry in words.lookup("x")] == expected


def test_literals_of_rules_are_entries(vocabulary):
    words = vocabulary('phrase S -> "to" V\nphrase S -> V "to"\nword to: P')
    assert [entry.category for entry in words.lookup("to")] == ["P", '"to"']


def test_a_reading_that_multiplies_out_is_refused(vocabulary):
    arguments = ", ".join(f"a{number}:NP[]?" for number in range(40))
    words = vocabulary(f"frame many: {arguments}\nword x: V takes many")
    with pytest.raises(GrammarError, match=r":2:.*more than 10,000 variants"):
        words.lookup("x")
