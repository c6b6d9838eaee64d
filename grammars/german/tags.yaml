# How `german` reads the tags of a word table: those of LanguageTool's german-pos-dict
# (SUB:NOM:SIN:MAS), and those of Universal Dependencies (NOUN|Case=Nom|Gender=Masc|Number=Sing).
#
# Only the open classes have readings, since the grammar lists the others in full. Tags say nothing
# about valency or countability, so verbs take a default frame and nouns may go without an article.

tags:
  # german-pos-dict

  "SUB:*:ADJ": N[kind=thing|person, ctype=none] cost 3
  "SUB:*:INF": N[kind=mass, ctype=none] cost 3
  "SUB:*": N[kind=mass, ctype=none] cost 1
  "EIG:*:ART:*":
  "EIG:*:VOR*": Name[kind=person] cost 1
  "EIG:*:NAC": Name[kind=person] cost 1
  "EIG:*:PER": Name[kind=person] cost 1
  "EIG:*": Name[kind=thing] cost 1

  "ADJ:PRD:SUP":
  "ADJ:PRD*": A[ending=none] cost 1
  "ADJ:*": A cost 1
  "ADV:INR*":
  "ADV:PRO*":
  "ADV:*+*": Adv[sense=other] cost 1
  "ADV:*": Adv cost 1
  "ZAL": Num[num=pl]

  # The second subjunctive of a weak verb is its past, and the first differs only in "er gebe".
  "VER:AUX:*":
  "VER:MOD:*":
  "VER:*:KJ2:SFT*":
  "VER:3:SIN:KJ1:*:NEB": V[vform=fin, particle=joined] takes guessed cost 4
  "VER:3:SIN:KJ1:*": V[vform=fin, particle=none] takes guessed cost 4
  "VER:*:KJ1:*":
  "VER:[123]:*:NEB": V[vform=fin, particle=joined] takes guessed cost 2
  "VER:[123]:*": V[vform=fin, particle=none] takes guessed cost 2
  "VER:IMP:*": V[vform=imp, per=2, particle=none] takes guessed cost 2
  "VER:INF*": V[vform=inf, particle=none] takes guessed cost 2
  "VER:EIZ*": V[vform=zu, particle=joined] takes guessed cost 2
  "VER:PA1*": V[vform=attr-present, ending=none, particle=none] takes guessed cost 2
  "VER:PA2*": V[vform=part, particle=none] takes guessed cost 2

  # One cell of the strong declension for each ending of a participle
  "PA1:NOM:SIN:FEM:GRU:SOL*": V[vform=attr-present, ending=e, particle=none] takes guessed cost 2
  "PA1:DAT:PLU:MAS:GRU:SOL*": V[vform=attr-present, ending=en, particle=none] takes guessed cost 2
  "PA1:DAT:SIN:MAS:GRU:SOL*": V[vform=attr-present, ending=em, particle=none] takes guessed cost 2
  "PA1:NOM:SIN:MAS:GRU:SOL*": V[vform=attr-present, ending=er, particle=none] takes guessed cost 2
  "PA1:NOM:SIN:NEU:GRU:SOL*": V[vform=attr-present, ending=es, particle=none] takes guessed cost 2
  "PA2:NOM:SIN:FEM:GRU:SOL*": V[vform=attr-past, ending=e, particle=none] takes guessed cost 2
  "PA2:DAT:PLU:MAS:GRU:SOL*": V[vform=attr-past, ending=en, particle=none] takes guessed cost 2
  "PA2:DAT:SIN:MAS:GRU:SOL*": V[vform=attr-past, ending=em, particle=none] takes guessed cost 2
  "PA2:NOM:SIN:MAS:GRU:SOL*": V[vform=attr-past, ending=er, particle=none] takes guessed cost 2
  "PA2:NOM:SIN:NEU:GRU:SOL*": V[vform=attr-past, ending=es, particle=none] takes guessed cost 2

  # The other cells of participles, and the closed classes
  "PA[12]:*":
  "PRO:*":
  "ART:*":
  "PRP*":
  "KON:*":
  "ZUS*":
  "ABK*":
  "NEG*":
  "INJ*":

  # Universal Dependencies

  "NOUN|*": N[kind=mass, ctype=none] cost 1
  "PROPN|*": Name[kind=thing|person] cost 1
  "ADJ|*Case=*": A cost 1
  "ADJ|*": A[ending=none] cost 1
  "ADV|_": Adv cost 1
  "NUM|*": Num[num=pl] cost 1
  "VERB|*Mood=Imp*": V[vform=imp, per=2, particle=none] takes guessed cost 2
  "VERB|*VerbForm=Fin*": V[vform=fin, particle=none] takes guessed cost 2
  "VERB|*VerbForm=Inf*": V[vform=inf, particle=none] takes guessed cost 2
  "VERB|*VerbForm=Part*": V[vform=part, particle=none] takes guessed cost 2

after:
  zu:
    "VER:INF*": V[vform=zu, particle=none] takes guessed cost 2
    "VERB|*VerbForm=Inf*": V[vform=zu, particle=none] takes guessed cost 2

parts:
  N, Name:
    NOM: case=nom
    AKK: case=acc
    DAT: case=dat
    GEN: case=gen
    SIN: num=sg
    PLU: num=pl
    MAS: gender=m
    FEM: gender=f
    NEU: gender=n
    # A treebank has only the cases that happen to occur, and these three mostly look alike.
    Case=Nom: case=nom|acc|dat
    Case=Acc: case=nom|acc|dat
    Case=Dat: case=nom|acc|dat
    Case=Gen: case=gen
    Number=Sing: num=sg
    Number=Plur: num=pl
    Gender=Masc: gender=m
    Gender=Fem: gender=f
    Gender=Neut: gender=n
  Adv:
    TMP: sense=time
    LOK: sense=place|direction
    MOD: sense=other
    CAU: sense=other
    _: sense=other
  A:
    GRU: degree=positive
    KOM: degree=comparative
    SUP: degree=superlative
    Degree=Pos: degree=positive
    Degree=Cmp: degree=comparative
    Degree=Sup: degree=superlative
  V:
    "1": per=1
    "2": per=2
    "3": per=3
    SIN: num=sg
    PLU: num=pl
    PRÄ: tense=present
    PRT: tense=past
    KJ1: tense=present, mood=subjunctive
    KJ2: tense=past, mood=subjunctive
    Person=1: per=1
    Person=2: per=2
    Person=3: per=3
    Number=Sing: num=sg
    Number=Plur: num=pl
    Tense=Pres: tense=present
    Tense=Past: tense=past
    Mood=Sub: mood=subjunctive

forms:
  # Tables list these prepositions as adverbs too. A sense that no tag has leaves that reading out.
  Adv:
    ab: sense=role
    bis: sense=role
    über: sense=role
    um: sense=role
    unter: sense=role
    vor: sense=role
    zu: sense=role
  A:
    "*e": ending=e
    "*en": ending=en
    "*em": ending=em
    "*er": ending=er
    "*es": ending=es
