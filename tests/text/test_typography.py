from wofp.text.typography import tidy


def test_typography_is_undone_but_joiners_stay():
    assert tidy("\ufeff»Ja«,\u00a0 sagt\u00adest\u200b du ") == '"Ja", sagtest du'
    assert tidy("می\u200cروم") == "می\u200cروم"
