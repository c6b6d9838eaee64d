"""The notebook in examples/ in a real kernel, and the drawings that it relies on."""

import html
import re
from pathlib import Path
from xml.etree import ElementTree

import nbclient
import nbformat
import nltk

import wofp

ROOT = Path(__file__).parents[1]
FAULTY = "%%wog sato\nstart S\nword x: S is <script>"


def test_the_notebook_shows_what_it_says(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "examples" / "v2.ipynb", 4)
    tags = {"tags": ["raises-exception"]}
    notebook.cells += [
        nbformat.v4.new_code_cell(FAULTY, metadata=tags),
        nbformat.v4.new_code_cell('sato.parse("er liest den Roman").count'),
    ]
    nbclient.execute(notebook, cwd=str(ROOT), kernel_name="python3", timeout=300)
    outputs = {cell.source: cell.outputs for cell in notebook.cells if cell.cell_type == "code"}

    def shown(start, kind="text/html"):
        (output,) = next(own for source, own in outputs.items() if source.startswith(start))
        return html.unescape(re.sub("<.*?>", "", output.data[kind]))

    assert not any(outputs[s] for s in outputs if s.startswith("%%wog") and s != FAULTY)
    assert "1 analysis" in shown("free.parse") and "1 analysis" in shown("sato.parse")
    assert "subj" in shown("next(free", "image/svg+xml")
    assert shown("free.orders").startswith("er liest den Roman") and "6 of" in shown("free.orders")
    assert "2 of" in shown("second.orders") and "3 of" in shown("sato.orders")
    assert "order v2: choose first" in shown("second.explain")
    assert "5 of 6 passed" in shown("suite = ") and "6 of 6 passed" in shown("result = ")
    assert "theme" in shown("analysis.meaning", "image/svg+xml")
    problems = outputs[FAULTY][0].data["text/html"]
    assert "&lt;cell sato&gt;:3:14" in problems and "<script" not in problems
    assert shown('sato.parse("er liest', "text/plain") == "1"


def test_all_text_is_escaped():
    bad = "<script>&"
    grammar = f"""tokens exact
start "{bad}"
rule "{bad}" -> head:V "{bad}":N
order "{bad}": self < args
word "{bad}": V[f="{bad}"] is "{bad}"
word n: N
meaning V: [f]
"""
    parser = wofp.loads(grammar)
    analysis = next(parser.parse(f"{bad} n").analyses())
    for picture in (analysis._repr_svg_(), analysis.meaning._repr_svg_()):
        assert bad in "".join(ElementTree.fromstring(picture).itertext())
    results = [parser.parse(f"{bad} n"), parser.parse(f"{bad}x"), parser.orders(f"n {bad}")]
    results += [parser.explain(f"{bad} n"), parser.explain(f"n {bad}")]
    results.append(wofp.run_suite([f"# phenomenon: {bad}", f"{bad}x"], parser))
    for result in results:
        assert html.escape(bad) in result._repr_html_() and "<script" not in result._repr_html_()


def test_a_meaning_without_nodes_or_with_a_loop_is_drawn():
    loop = wofp.Meaning(0, (wofp.MeaningNode(0, "p"),), (wofp.Link(0, 0, "ARG1"),))
    for meaning, text in [(wofp.Meaning(None, (), ()), "meaning"), (loop, "ARG1")]:
        assert text in "".join(ElementTree.fromstring(meaning._repr_svg_()).itertext())


def test_a_discontinuous_tree_for_nltk():
    grammar = 'start S\nrule S -> head:VP N\nrule VP -> head:V P E\nphrase E ->\nword "a b": V\n'
    parser = wofp.loads(grammar + "word n: N\nword p: P")
    analysis = next(parser.parse("a b n p").analyses())
    tree = analysis.to_nltk()
    assert isinstance(tree, nltk.Tree) and tree.leaves() == ["a b", "p", "n"]
    assert str(analysis.to_nltk(positions=True)) == "(S (VP (V 0 1) (P 3) (E )) (N 2))"
