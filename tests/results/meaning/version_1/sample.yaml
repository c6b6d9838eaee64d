---
sentence: John sees the man.
tokens: [John, sees, the, man, .]
status: parsed
count: 1
edges: 9
seconds: 0.064072
analyses:
- tree:
    category: S
    role: null
    features:
      auxiliary: 'no'
      num: sg
      per: '3'
      pos: v2
      subjcase: nom
      vform: fin
    positions: [0, 1, 2, 3]
    children:
    - category: NP
      role: subj
      features:
        case: nom
        num: sg
        per: '3'
        pronoun: 'no'
      positions: [0]
      word: John
    - category: V
      role: head
      features:
        auxiliary: 'no'
        num: sg
        obj:
          '*category*': NP
          case: acc
          num: sg
          per: '3'
        per: '3'
        pos: v2
        subj:
          '*category*': NP
          case: nom
          num: sg
          per: '3'
          pronoun: 'no'
        subjcase: nom
        vform: fin
      positions: [1]
      word: sees
      lemma: see
    - category: NP
      role: obj
      features:
        case: acc
        num: sg
        per: '3'
      positions: [2, 3]
      children:
      - category: Det
        role: null
        features:
          case: acc
          num: sg
        positions: [2]
        word: the
      - category: N
        role: head
        features:
          case: acc
          num: sg
          onset: consonant
        positions: [3]
        word: man
        lemma: man
  cost: 0
  predicates:
  - lemma: see
    position: 1
    arguments:
    - function: subj
      role: agent
      positions: [0]
      text: John
      via: null
    - function: obj
      role: patient
      positions: [2, 3]
      text: the man
      via: null
  meaning:
    top: 2
    nodes:
    - id: 1
      predicate: John
      positions: [0]
      properties: {}
    - id: 2
      predicate: see
      positions: [1]
      properties:
        perfect: 'no'
        sf: statement
        tense: present
    - id: 3
      predicate: the
      positions: [2]
      properties: {}
    - id: 4
      predicate: man
      positions: [3]
      properties:
        num: sg
    links:
    - source: 2
      target: 1
      role: agent
    - source: 2
      target: 4
      role: patient
    - source: 3
      target: 4
      role: RSTR
