TABLE = """\
# grammar: toy
sentence\tgrammatical\tparses\tphenomenon
Er schläft.\tyes\t1\tV2
"Geh" sagt er, leise.\tyes\t\tquotes
Schläft er er.\tno\t\tV2
"""
CSV = """\
"# grammar: toy",,,
Phenomenon,SENTENCE,Parses,Grammatical,,
V2,Er schläft.,1.0,TRUE,,
,,,
quotes,\"\"\"Geh"" sagt er, leise.",,TRUE
"V2", "Schläft er er.",,FALSE
"""
YAML = """\
grammar: toy
items:
  - phenomenon: V2
    items: ["1 : Er schläft."]
  - {sentence: '"Geh" sagt er, leise.', phenomenon: [quotes]}
  - sentence: Schläft er er.
    grammatical: no
    phenomenon: V2
"""
PLAIN = """\
% grammar: toy
# phenomenon: V2
1 : Er schläft.
; phenomenon: quotes
"Geh" sagt er, leise.

# phenomenon: V2
* Schläft er er.
"""
TREEBANK = """\
# global.columns = ID FORM HEAD DEPREL MISC TopF
# sent_id = s1
1\tEr\t5\tnsubj\t_\tVF
2\tist\t5\tcop\t_\tLK
3-4\tim\t_\t_\t_\t_
3\tin\t5\tcase\t_\tMF
4\tdem\t5\tdet\t_\tNF-MF
5\tHaus\t0\troot\tSpaceAfter=No\tRK
6\t.\t5\tpunct\t_\tNF
"""


def gist(suite):
    return [(i.sentence, i.judgment, i.parses, i.phenomena) for i in suite.items()]
