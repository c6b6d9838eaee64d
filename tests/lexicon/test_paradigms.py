import pytest

VERBS = """
rewrite stem: "*en" -> "*", "*n" -> "*"
rewrite add-t: "*[dt]" -> "*[]et", "*" -> "*t"
paradigm verb(infinitive, third = add-t(stem(infinitive))):
    infinitive: V[vform=inf];
    stem(infinitive) + "e": V[vform=fin, per=1];
    third: V[vform=fin, per=3]
paradigm particle-verb(infinitive, particle, base):
    use verb(base)[prt=$particle]
frame acts: subj:NP[] as agent
"""


@pytest.mark.parametrize(
    ("lemma", "forms"),
    [
        ("warten: verb", "warten warte wartet"),
        ("wandern: verb", "wandern wandere wandert"),
        ("sehen: verb(sieht)", "sehen sehe sieht"),
        ("sehen: verb(third = sieht)", "sehen sehe sieht"),
        ('sehen: verb("-")', "sehen sehe"),
        ("regnen: verb[per=3]", "regnen regnt"),
        ('anrufen: particle-verb(an, "-")', ""),
    ],
)
def test_forms(vocabulary, lemma, forms):
    assert list(vocabulary(f"{VERBS}lemma {lemma}").forms()) == sorted(forms.split())


def test_a_call_adds_to_every_reading(vocabulary, plain):
    words = vocabulary(
        VERBS + "lemma anrufen: particle-verb(an, rufen)[aux=haben] takes acts cost 2"
    )
    (entry,) = words.lookup("ruft")
    assert plain(entry) == {
        "aux": "haben",
        "per": "3",
        "prt": "an",
        "subj": {"cat": "NP"},
        "vform": "fin",
    }
    assert (entry.lemma, entry.cost, entry.place.line) == ("anrufen", 2, 11)


def test_each_lemma_has_its_own_parameters(vocabulary, plain):
    words = vocabulary(
        VERBS + "lemma anrufen: particle-verb(an, rufen)\nlemma abrufen: particle-verb(ab, rufen)"
    )
    found = [(entry.lemma, plain(entry)["prt"]) for entry in words.lookup("rufe")]
    assert found == [("anrufen", "an"), ("abrufen", "ab")]


def test_a_parameter_may_name_a_value(vocabulary, plain):
    words = vocabulary("""
value oblique = acc | dat
paradigm p(form, case): form: P[case=$case]
lemma in: p(oblique)
""")
    assert plain(words.lookup("in")[0]) == {"case": "acc|dat"}


def test_a_repeated_lemma_is_one_warning(build):
    words, problems = build(VERBS + "lemma warten: verb\nlemma warten: verb")
    assert len(words.lookup("wartet")) == 1
    assert [(problem.code, problem.place.line) for problem in problems] == [("duplicate-entry", 12)]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("lemma a: verbs", "undefined-paradigm", "did you mean `verb`?"),
        ("lemma a: verb(b, c)", "paradigm-arguments", "too many"),
        ("lemma a: verb(past = b)", "paradigm-arguments", "no parameter `past`"),
        ("lemma a: verb(b, third = c)", "paradigm-arguments", "given twice"),
        ("lemma a: particle-verb(b)", "paradigm-arguments", "needs the argument `base`"),
        ("paradigm p(x): stems(x): A\nlemma a: p\nlemma b: p", "undefined-rewrite", "`stem`"),
        ("paradigm p(x): y: A\nlemma a: p", "undefined-parameter", "`y`"),
        ("paradigm p(x): x: A[f=$y]\nlemma a: p", "undefined-parameter", "`y`"),
        (
            "paradigm p(x): use q(x)\nparadigm q(x): use p(x)\nlemma a: p",
            "paradigm-cycle",
            "p -> q -> p",
        ),
    ],
)
def test_faults_are_reported_once_with_a_place(build, text, code, words):
    _, (problem,) = build(VERBS + text)
    assert (problem.severity, problem.code) == ("error", code)
    assert words in str(problem)
    assert problem.place.line >= 11


@pytest.mark.parametrize(
    ("line", "levels", "words"),
    [
        ('use p{0}(x); use p{0}(x + "a")', 40, "lines of paradigms"),
        ("use p{0}(x + x)", 40, "characters"),
        ("use p{0}(x)", 80, "nested"),
    ],
)
def test_expansion_is_limited(build, line, levels, words):
    text = "".join(f"paradigm p{n}(x): {line.format(n + 1)}\n" for n in range(levels))
    _, (problem,) = build(f"{text}paradigm p{levels}(x): x: A\nlemma a: p0\nlemma b: p0")
    assert (problem.code, problem.place.line) == ("expansion-limit", levels + 2)
    assert words in problem.message
