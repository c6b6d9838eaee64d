import gzip
import os
import subprocess
import sys
import time

import pytest

import wofp
from wofp.loading import cache
from wofp.loading.grammars import load_grammar, read_source

GRAMMAR = """
start S
lexicon map "tags.yaml"
feature case = nom | acc | dat
feature num = sg | pl
feature vform = fin | inf | zu
feature ending = e | en
feature subj
value oblique = acc | dat
frame acts: subj:N[case=nom] as agent
order last: subj < self
rule S -> head:V[vform=fin] subj!
phrase S -> A N
words V: is last
word Kim, Maße: N
word schläft: V[vform=fin] takes acts
spelling "ae" -> "ä", "ss" -> "ß"
guess "[A-Z]*": N cost 3
guess "zu *en": V[vform=zu] lemma "*en" cost 3
compound N
"""

TAGS = """
tags:
  "VER:AUX*":
  "VER:3*": V[vform=fin] takes acts cost 1
  "VERB|*": V[vform=fin] takes acts
  "SUB:*": N
  "EIG:*": N[num=sg]
  "ADJ:*": A
parts:
  N:
    NOM: case=nom
    OBL: [case=oblique]
    PLU: num=pl
    SIN: num=sg
forms:
  A:
    "*en": ending=en
    "*": ending=e
after:
  zu:
    "VER:INF": V[vform=zu]
"""

TABLE = """\
bellt	bellen	VER:3:SIN
Hund	Hund	SUB:NOM:SIN
Hunde	Hund	SUB:NOM:PLU
Hund	Hund	SUB:OBL:SIN
Bären	Bär	SUB:NOM:PLU
Bären	Bär	SUB:OBL:SIN
Alpen	Alpen	EIG:NOM:PLU
Masse	Masse	SUB:NOM:SIN
Kim	Kim	SUB:OBL:SIN
Kim	Kim	ADJ:X
alten	alt	ADJ:NOM
alten	alt	ADJ:OBL
Rio de Janeiro	Rio de Janeiro	EIG:NOM
ist	sein	VER:AUX:3
bellen	bellen	VER:INF
"""


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.setenv("WOFP_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)
    for name, text in {"g.wog": GRAMMAR, "tags.yaml": TAGS, "forms.tsv": TABLE}.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    time.sleep(2 * cache.CLOCK_TICK / 1e9)
    return tmp_path


def read(form, table="forms.tsv"):
    entries = wofp.load("g.wog", [table]).vocabulary.lookup(form)
    return [
        (e.category, e.lemma, {name: "|".join(v.atoms) for name, v in e.features if v.atoms})
        for e in entries
    ]


@pytest.mark.parametrize(
    ("form", "entries"),
    [
        ("Hund", [("N", "Hund", {"case": "acc|dat|nom", "num": "sg"})]),
        (
            "Baeren",
            [
                ("N", "Bär", {"case": "nom", "num": "pl"}),
                ("N", "Bär", {"case": "acc|dat", "num": "sg"}),
            ],
        ),
        ("Alpen", [("N", "Alpen", {"case": "nom", "num": "sg"})]),
        ("alten", [("A", "alt", {"ending": "en"})]),
        ("Kim", [("N", None, {}), ("A", "Kim", {"ending": "e"})]),
        ("Masse", [("N", None, {}), ("N", "Masse", {"case": "nom", "num": "sg"})]),
        ("ist", []),
        ("Hun", []),
    ],
)
def test_readings(files, form, entries):
    assert read(form) == entries


def test_table_words_take_frames_and_words_statements_and_are_no_guesses(files):
    parser = wofp.load("g.wog", ["forms.tsv"])
    parse = parser.parse("Hunde bellt.")
    assert (parse.count, parser.parse("bellt Hunde").count) == (1, 0)
    assert not any(match.entry.guessed for match in parse.scan.matches)
    assert parser.vocabulary.scan("Kim Hofhunde").matches[2].entry.lemma == "Hofhund"


@pytest.mark.parametrize(("verb", "guessed"), [("bellen", False), ("blorpen", True)])
def test_forms_of_two_words(files, verb, guessed):
    scan = wofp.load("g.wog", ["forms.tsv"]).vocabulary.scan(f"Zu {verb}")
    (entry,) = [entry for start, end, entry in scan.matches if (start, end) == (0, 2)]
    assert (entry.lemma, entry.guessed, scan.unknown) == (verb, guessed, ())


def test_a_form_of_several_words(files):
    assert wofp.load("g.wog", ["forms.tsv"]).parse("Rio de Janeiro bellt", guess=False).count == 1


def test_a_statement_attaches_a_gzipped_table(files):
    (files / "forms.tsv.gz").write_bytes(gzip.compress(TABLE.encode()))
    (files / "g.wog").write_text(GRAMMAR + 'lexicon "forms.tsv.gz" map "tags.yaml"', "utf-8")
    assert wofp.load("g.wog").parse("Kim bellt").count == 1


def test_a_treebank_is_a_table(files):
    (files / "t.conllu").write_text("1\tlacht\tlachen\tVERB\t_\tNumber=Sing\t0\troot\t_\t_\n\n")
    assert read("lacht", "t.conllu") == [("V", "lachen", {"vform": "fin"})]


def test_without_a_map_tags_are_categories(files):
    (files / "g.wog").write_text("start S\nrule S -> head:V o!\nframe f: o:N[]\nword x: V takes f")
    (files / "plain.tsv").write_text("y\tN\n")
    assert wofp.load("g.wog", ["plain.tsv"]).parse("x y").count == 1
    with pytest.raises(wofp.FileError, match=r"no tag .*`VER:3:SIN`.* is a category") as raised:
        wofp.load("g.wog", ["forms.tsv"])
    assert "name it in the grammar" in raised.value.diagnostics[0].mend


def indexings():
    told = []
    load_grammar("g.wog", ["forms.tsv"], lambda *arguments: told.append(arguments))
    return told


def test_a_table_is_indexed_once_and_again_when_it_changes(files):
    size = len(TABLE.encode())
    assert indexings()[-1] == (str(files / "forms.tsv"), size, size)
    assert indexings() == []
    before = os.stat("forms.tsv")
    (files / "forms.tsv").write_text(TABLE.replace("bellt", "lallt"), "utf-8")
    os.utime("forms.tsv", ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (read("bellt"), len(read("lallt"))) == ([], 1)


def test_an_edited_map_needs_no_new_index(files):
    indexings()
    (files / "tags.yaml").write_text(TAGS.replace('"ADJ:*": A', '"ADJ:*": N'), "utf-8")
    assert (indexings(), read("alten")[0][0]) == ([], "N")


def test_a_warm_load_reads_no_yaml(files):
    indexings()
    code = "import sys, wofp; wofp.load('g.wog', ['forms.tsv']).parse('Hund'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "sqlite3" in modules
    assert not {"lark", "yaml", "hashlib"} & set(modules)


def test_a_damaged_index_changes_no_result(files):
    expected = read("Hund")
    (index,) = (files / "cache").glob("*.sqlite")
    data = index.read_bytes()
    for damaged in (b"", data[:5000], data.replace(b"Hund", b"Hand"), data[:4096] + bytes(4096)):
        index.write_bytes(damaged)
        assert read("Hund") == expected


def test_an_unwritable_cache_changes_no_result(files):
    (files / "cache").write_text("a file where the folder should be")
    assert len(read("Hund")) == 1


@pytest.mark.parametrize(("path", "cause"), [("nothing.tsv", "does not exist"), (".", "folder")])
def test_what_is_no_table(files, path, cause):
    with pytest.raises(wofp.FileError, match=cause):
        wofp.load("g.wog", [path])


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("parts:", "part:", 9, "did you mean `parts`?"),
        ("takes acts cost", "takes act cost", 4, "`act`"),
        ("case=nom", "case=nominative", 11, "`nominative`"),
        ("N[num=sg]", "N[num=sg", 7, "]"),
    ],
)
def test_faults_of_a_map_have_their_line(files, old, new, line, words):
    (files / "tags.yaml").write_text(TAGS.replace(old, new), "utf-8")
    with pytest.raises(wofp.FileError) as caught:
        wofp.load("g.wog", ["forms.tsv"])
    (problem,) = caught.value.diagnostics
    assert (os.path.basename(problem.place.file), problem.place.line) == ("tags.yaml", line)
    assert words in str(problem)
    assert problem in read_source("g.wog")[2]


def test_a_function_word_at_the_start_is_not_the_noun_of_a_table(tmp_path):
    (tmp_path / "t.tsv").write_text("Ich\tIch\tN\n", encoding="utf-8")
    (tmp_path / "t.yaml").write_text("tags:\n  N: N\n", encoding="utf-8")
    (tmp_path / "g.wog").write_text(
        'start Pron\nlexicon "t.tsv" map "t.yaml"\nword ich: Pron\n', encoding="utf-8"
    )
    scan = wofp.load(str(tmp_path / "g.wog")).vocabulary.scan("Ich Ich")
    assert [(start, entry.category) for start, _, entry in scan.matches] == [(0, "Pron"), (1, "N")]
