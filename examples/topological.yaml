# The first item is from Gerald Penn, "Toward Linguistically Plausible Language Modelling", figure 2.
# The others are model-labelled.
grammar: german-topological
items:
  - phenomenon: fields
    items:
      - sentence: Dem Mann habe ich das Buch gegeben.
        parses: 1
        fields: {vf: Dem Mann, cf: habe, mf: ich das Buch, vc: gegeben, nf: ""}
        roles:
          geben: {subj: ich, iobj: Dem Mann, obj: das Buch}
      - sentence: Der Hund schläft.
        parses: 1
        fields: {vf: Der Hund, cf: schläft, mf: "", vc: ""}
      - sentence: Hat der Mann den Brief gelesen?
        parses: 1
        fields: {vf: "", cf: Hat, mf: der Mann den Brief, vc: gelesen}
      - sentence: Gib mir den Brief!
        parses: 1
        fields: {vf: "", cf: Gib, mf: mir den Brief}
      - sentence: Er ruft den Lehrer heute an.
        parses: 1
        fields: {mf: den Lehrer heute, vc: an}
      - sentence: Den Brief des Lehrers wird er lesen wollen.
        parses: 1
        fields: {vf: Den Brief des Lehrers, cf: wird, mf: er, vc: lesen wollen}
      - sentence: Der Brief wird von dem Lehrer gelesen.
        fields: {mf: von dem Lehrer, vc: gelesen}
        roles:
          lesen: {agent: von dem Lehrer, patient: Der Brief}
      - sentence: Ja, er schläft, aber ich arbeite.
        fields: {lv: Ja, vf: er ich, cf: schläft arbeite, koord: aber}
      - sentence: Er kommt und bringt den Wein mit.
        fields: {vf: Er, cf: kommt bringt, koord: und, vc: mit}
      - "*Dem Mann ich habe das Buch gegeben."
      - "*Dem Mann das Buch habe ich gegeben."
      - "*Gestern ich habe dem Mann das Buch gegeben."
      - "*Habe ich dem Mann das Buch gegeben."
      - "*Dem Mann habe ich gegeben das Buch."
      - "*Er anruft den Lehrer."
      - "*Er wird den Brief wollen lesen."
      - "*Dem Mann hast ich das Buch gegeben."

  - phenomenon: noun phrase regions
    items:
      - sentence: Der alte Mann schläft.
        parses: 1
        fields: {vf/det: Der, vf/attr: alte, vf/noun: Mann}
      - sentence: Der von ihm gelesene Brief fehlt.
        fields: {vf/attr: von ihm gelesene}
      - "*Der Mann alte schläft."
      - "*Alte der Mann schläft."
      - "*Den hat er Brief gelesen."

  - phenomenon: embedded clauses
    items:
      - sentence: Ich glaube, dass er den Brief gelesen hat.
        parses: 1
        fields:
          nf: dass er den Brief gelesen hat
          nf/cf: dass
          nf/mf: er den Brief
          nf/vc: gelesen hat
      - sentence: Ich habe gesagt, dass er glaubt, dass der Hund schläft.
        parses: 1
        fields: {vc: gesagt, nf/vc: glaubt, nf/nf/mf: der Hund}
      - sentence: Er sagt, der Hund schläft.
        fields: {nf/vf: der Hund, nf/cf: schläft}
      - sentence: Ich weiß, wen er gesehen hat.
        parses: 2  # a question, or a free relative
        fields: {nf/cf: wen, nf/mf: er}
      - sentence: Weil er müde ist, schläft er.
        parses: 1
        fields: {vf/cf: Weil, vf/vc: ist, cf: schläft}
      - sentence: Er hat versucht, den Brief zu lesen.
        parses: 1
        fields: {vc: versucht, nf/mf: den Brief, nf/vc: zu lesen}
      - sentence: dass er den Brief hat lesen wollen
        parses: 1
        fields: {cf: dass, mf: er den Brief, vc: hat lesen wollen}
      - "*Ich glaube, dass er hat den Brief gelesen."
      - "*Ich glaube, er dass den Brief gelesen hat."
      - "*Ich habe, dass der Hund schläft, gesagt."
      - "*dass er den Brief lesen wollen hat"

  - phenomenon: extraposition
    items:
      - sentence: Ich habe den Mann gesehen, der schläft.
        parses: 1
        fields: {mf: den Mann, vc: gesehen, nf: der schläft}
        tree: (obj:NP den Mann der schläft)
      - sentence: Ich habe den Mann, der schläft, gesehen.
        parses: 1
        fields: {mf: den Mann der schläft, nf: ""}
      - sentence: Ich kenne den Mann, der schläft.
        parses: 1
        fields: {mf: den Mann, nf: der schläft}
      - sentence: Den Mann habe ich gesehen, der schläft.
        parses: 1
        tree: (obj:NP Den Mann der schläft)
      - sentence: Ich habe mit dem Mann getanzt, den du kennst.
        parses: 1
        tree: (PP mit dem Mann den du kennst)
      - sentence: Ich habe einen Mann gesehen mit einem Hund.
        parses: 2
        comment: the man has the dog, or I have
        fields: {mf: einen Mann, nf: mit einem Hund}
      - "*Ich habe den Mann gesehen, die schläft."
      - "*Der schläft, habe ich den Mann gesehen."
      - "*Ich habe den Mann gestern, der schläft, gesehen."
      - "*Ich habe den Mann gesehen, du den kennst."

  - phenomenon: partial VP fronting
    items:
      - sentence: Gegeben habe ich dem Mann das Buch.
        parses: 1
        fields: {vf: Gegeben, mf: ich dem Mann das Buch, vc: ""}
      - sentence: Das Buch gegeben habe ich dem Mann.
        parses: 1
        fields: {vf: Das Buch gegeben, cf: habe}
      - sentence: Dem Mann das Buch gegeben habe ich.
        parses: 1
      - sentence: Lesen wollen wird er den Brief.
        parses: 1
      - sentence: Lesen wird er den Brief wollen.
        parses: 1
      - "*Gegeben das Buch habe ich dem Mann."
      - "*Ich gegeben habe dem Mann das Buch."
      - "*Wollen wird er den Brief lesen."

  - phenomenon: pronouns
    items:
      - Gestern habe ich es ihm gegeben.
      - Gestern habe ich ihm das Buch gegeben.
      - Gestern habe ich es dem Mann gegeben.
      - Gestern hat es der Mann gelesen.
      - Gestern hat der Mann es gelesen.
      - sentence: Ihm habe ich es gegeben.
        comment: the Vorfeld is free of these orders
      - Dem Mann habe ich es gegeben.
      - Das Buch habe ich ihm gegeben.
      - "*Gestern habe ich ihm es gegeben."
      - "*Gestern habe ihn ich gesehen."
      - "*Gestern habe ich dem Mann es gegeben."
      - "*Gestern habe ich das Buch ihm gegeben."
      - "*Dem Mann habe das Buch ich gegeben."
      - "*Ich glaube, dass dem Mann er das Buch gibt."
      - "*Er hat versucht, dem Mann es zu geben."

  - phenomenon: time before place
    items:
      - Ich habe gestern dort geschlafen.
      - Ich habe gestern im Garten geschlafen.
      - Ich habe am Montag in der Stadt geschlafen.
      - Dort habe ich gestern geschlafen.
      - Im Garten habe ich gestern geschlafen.
      - Ich habe dort geschlafen am Montag.
      - "*Ich habe dort gestern geschlafen."
      - "*Ich habe im Garten gestern geschlafen."
      - "*Ich habe hier am Montag geschlafen."
      - "*Ich glaube, dass er in Berlin heute schläft."

  - phenomenon: coordinated verb phrases
    items:
      - sentence: Er ist müde und will schlafen.
        fields: {cf: ist will, koord: und, vc: schlafen}
      - sentence: Er hat gelacht und den Brief gelesen.
        fields: {cf: hat, mf: den Brief, koord: und, vc: gelacht gelesen}
      - weil er lacht und den Brief liest
      - "*Er hat gelacht und den Brief lesen."
      - "*Er hat gelacht und dem Mann es gegeben."
      - "*weil er lacht und den Brief lesen"

  - phenomenon: other clauses
    items:
      - sentence: Wer lacht, gewinnt.
        fields: {vf: Wer lacht, cf: gewinnt}
      - sentence: Er hat aufgehört zu lachen.
        fields: {vc: aufgehört, nf: zu lachen}
      - sentence: Bin gleich zurück.
        fields: {vf: "", cf: Bin}
      - sentence: Den kenne ich.
        parses: 1
        fields: {vf: Den, mf: ich}

  - phenomenon: regions that follow the phrases
    items:
      - sentence: Sie schläft neben drei Hunden.
        parses: 1
        fields: {mf: neben drei Hunden}
      - sentence: Sie hat Brot und Milch geholt.
        parses: 1
        fields: {mf: Brot und Milch, vc: geholt}
      - sentence: Heute hat sie recht.
        parses: 1
      - sentence: Sie lacht, singt ein Lied und ruft ihn an.
        fields: {koord: und}
      - "*Heute hat recht sie."
