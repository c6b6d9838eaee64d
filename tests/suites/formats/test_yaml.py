from wofp.suites.items import Bracket, ExpectedArgument


def test_yaml_expectations_and_words_that_look_like_values(opened):
    text = """
    - sentence: no
      roles: {null: {subj: off, obj: {via: control, role: none}}}
      fields: {nf/cf: yes}
      tree: (S (subj:NP no) 1=on)
    """
    (item,) = opened(text, "s.yaml").items()
    arguments = (ExpectedArgument("subj", "off"), ExpectedArgument("obj", None, "", "control"))
    assert (item.sentence, item.roles) == ("no", (("null", arguments),))
    assert item.fields == (("nf/cf", "yes"),)
    assert item.tree == Bracket("S", (Bracket("subj:NP", ("no",)), "1=on"))
