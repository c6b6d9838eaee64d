# German infinitives, and who does what to whom in them.
#
# Items with a `comment` are examples from Laenzlinger, Ulmann and Wehrli, "Arguments desperately
# seeking Interpretation: Parsing German Infinitives" (COLING 1996). The others are model-labelled.
grammar: german
items:
  - phenomenon: perfect
    items:
      - sentence: Die Kinder haben diesen Bericht gelesen.
        comment: (2)
        parses: 1
        roles:
          lesen: {subj: die Kinder, obj: diesen Bericht}
      - sentence: Der Lehrer ist gestern gekommen.
        parses: 1
        roles:
          kommen: {subj: der Lehrer}
      - Er wird den Brief geschrieben haben.
      - "*Der Lehrer hat gestern gekommen."
      - "*Die Kinder sind diesen Bericht gelesen."
      - "*Die Kinder haben gelesen diesen Bericht."
      - "*Die Kinder hat diesen Bericht gelesen."
      - "*Gestern haben gelesen die Kinder."

  - phenomenon: modals
    items:
      - sentence: Der Junge muss den Brief schreiben.
        parses: 1
        roles:
          schreiben: {subj: der Junge, obj: den Brief}
      - sentence: weil er den Brief schreiben können muss
        parses: 1
      - Es kann regnen.
      - "*Der Junge muss den Brief zu schreiben."
      - "*Der Junge muss schreiben den Brief."
      - "*weil er den Brief können schreiben muss"
      - "*Der Junge kann regnen."

  - phenomenon: infinitivus pro participio
    items:
      - sentence: Das Kind hat die alte Frau besuchen wollen.
        comment: (4a)
        parses: 2
        roles:
          besuchen: {subj: das Kind, obj: die alte Frau}
      - sentence: Er hat nicht kommen können.
        parses: 1
      - "*Das Kind hat die alte Frau besuchen gewollt."
      - "*Das Kind hat die alte Frau wollen besuchen."
      - "*Das Kind hat die alte Frau besuchen."
      - "*Das Kind ist die alte Frau besuchen wollen."

  - phenomenon: verb raising
    items:
      - sentence: wenn das Kind die alte Frau hätte besuchen wollen
        comment: (4b)
        parses: 2
        roles:
          besuchen: {subj: das Kind, obj: die alte Frau}
      - sentence: weil er den Brief wird schreiben müssen
        parses: 1
      - weil er den Brief wird haben schreiben müssen
      - "*wenn das Kind die alte Frau besuchen wollen hätte"
      - "*wenn das Kind die alte Frau hätte wollen besuchen"
      - "*wenn hätte das Kind die alte Frau besuchen wollen"
      - "*weil er den Brief hat geschrieben"
      - "*weil er den Brief wird schreiben"

  - phenomenon: exceptional case marking
    items:
      - sentence: nachdem ihn die Polizei hatte fliehen sehen
        comment: (6)
        parses: 1
        roles:
          sehen: {subj: die Polizei}
          fliehen: {subj: {text: ihn, via: ecm}}
      - sentence: Der Vater lässt den Jungen dem Lehrer helfen.
        roles:
          helfen: {subj: {text: den Jungen, via: ecm}, iobj: dem Lehrer}
      - sentence: Ich höre dich lachen.
        parses: 1
        roles:
          lachen: {subj: {text: dich, via: ecm}}
      - "*nachdem er die Polizei hatte geflohen sehen"
      - "*Ich höre du lachen."
      - "*Ich höre dich zu lachen."
      - "*Ich höre lachen dich."

  - phenomenon: subject control
    items:
      - sentence: Er behauptete, sie gesehen zu haben.
        comment: (7a)
        parses: 1
        roles:
          sehen: {subj: {text: er, via: control}, obj: sie}
      - sentence: Ich verspreche dir, mich zu beeilen.
        roles:
          beeilen: {subj: {text: ich, via: control}}
      - "*Er behauptete, sie gesehen haben."
      - "*Er behauptete, er ihn gesehen zu haben."
      - "*Ich verspreche dir, dich zu beeilen."
      - "*Er versucht zu regnen."

  - phenomenon: object control
    items:
      - sentence: Sie hat ihm erlaubt, das Buch anzusehen.
        comment: (7b)
        roles:
          ansehen: {subj: {text: ihm, via: control}, obj: das Buch}
      - sentence: Die Mutter erlaubte ihrer Tochter nicht, ins Theater zu gehen.
        comment: (10a)
        roles:
          gehen: {subj: {text: ihrer Tochter, via: control}}
      - sentence: Ich bitte dich, dich zu beeilen.
        roles:
          beeilen: {subj: {text: dich, via: control}}
      - "*Sie hat ihn erlaubt, den Film anzusehen."
      - "*Ich bitte dich, mich zu beeilen."

  - phenomenon: zu in particle verbs
    items:
      - sentence: Er hat vergessen, ihn anzurufen.
        parses: 1
        roles:
          anrufen: {subj: {text: er, via: control}, obj: ihn}
      - "*Er hat vergessen, ihn zu anrufen."
      - "*Er hat vergessen, ihn zu rufen an."
      - "*Er hat vergessen, ihn anrufen."

  - phenomenon: raising
    items:
      - sentence: Sie schien ihn gesehen zu haben.
        comment: (7c)
        parses: 1
        roles:
          sehen: {subj: {text: sie, via: raising}, obj: ihn}
          scheinen: {subj: {text: sie, role: none}}
      - sentence: daß ihn die Frau zu schlagen scheint
        comment: (14)
        parses: 1
        roles:
          schlagen: {agent: die Frau, patient: ihn}
      - Es scheint zu regnen.
      - Ihm scheint geholfen zu werden.
      - "*daß die Frau scheint, ihn zu schlagen"
      - "*daß ihn die Frau scheint zu schlagen"
      - "*Sie schien ihn gesehen haben."
      - "*Der Mann scheint zu regnen."

  - phenomenon: long-distance scrambling
    items:
      - sentence: Gestern hat sie der Professor versucht zu küssen.
        comment: (8)
        roles:
          küssen: {subj: {text: der Professor, via: control}, obj: sie}
      - sentence: weil das Fahrrad niemand zu reparieren verspricht
        comment: (13)
        roles:
          reparieren: {subj: {text: niemand, via: control}, obj: das Fahrrad}
      - sentence: weil das Fahrrad niemand zu reparieren verspricht zu versuchen
        comment: (12a)
        roles:
          reparieren: {subj: niemand, obj: das Fahrrad}
          versuchen: {subj: {text: niemand, via: control}}
      - sentence: weil den Wagen der Junge zu reparieren wagt
        parses: 1
      - weil der Junge den Wagen zu reparieren zögert
      - "*weil den Wagen der Junge zu reparieren zögert"
      - "*Gestern hat ihn der Junge gezögert zu reparieren."
      - "*weil ihn der Junge sagt, dass er repariert"

  - phenomenon: extraposed infinitives
    items:
      - sentence: weil der Junge zögert, den Wagen zu reparieren
        parses: 1
      - sentence: Er hat versucht, ihr den Brief zu geben.
        parses: 1
      - "*Er hat versucht, ihr zu geben den Brief."
      - "*weil der Junge muss ihn reparieren"

  - phenomenon: fronted infinitives
    items:
      - sentence: Ins Theater zu gehen erlaubte die Mutter ihrer Tochter nicht.
        comment: (10b)
        roles:
          gehen: {subj: {text: ihrer Tochter, via: control}}
      - sentence: Den Brief schreiben will er.
        parses: 1
      - "*Zu gehen ins Theater die Mutter erlaubte ihrer Tochter nicht."
      - "*Schreiben den Brief will er."
      - "*Er schreiben will den Brief."

  - phenomenon: fronted verb clusters
    items:
      - sentence: Lesen wollen hat er den Brief.
        parses: 1
        roles:
          lesen: {subj: er, obj: den Brief}
      - sentence: Den Brief lesen müssen wird er.
        parses: 1
      - Lesen wird er den Brief müssen.
      - "*Wollen hat er den Brief lesen."
      - "*Wollen lesen hat er den Brief."
      - "*Den Brief müssen wird er lesen."

  - phenomenon: passive
    items:
      - sentence: Der Brief wurde von dem Lehrer geschrieben.
        roles:
          schreiben: {patient: der Brief, agent: von dem Lehrer}
      - sentence: Der Brief muss geschrieben worden sein.
        parses: 1
        roles:
          schreiben: {patient: der Brief}
      - sentence: Er wurde gezwungen, den Wagen zu reparieren.
        roles:
          reparieren: {subj: {text: er, via: control}, obj: den Wagen}
      - "*Den Brief wurde geschrieben."
      - "*Der Brief wurde schreiben."
      - "*Der Brief muss geschrieben geworden sein."

  - phenomenon: wh-questions
    items:
      - sentence: Wen hat der Professor zu küssen versucht?
        parses: 1
        roles:
          küssen: {subj: der Professor, obj: wen}
      - sentence: Wem will er helfen?
        parses: 1
        roles:
          helfen: {subj: er, iobj: wem}
      - Ich weiß, wen er versucht hat zu küssen.
      - "*Wen der Professor hat zu küssen versucht?"
      - "*Wer will er helfen?"
