from hypothesis import given, settings
from hypothesis import strategies as st

from wofp.text.tables import SEPARATORS, join_row, split_row


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.text('ab";,|'), min_size=1), st.sampled_from(SEPARATORS))
def test_a_joined_row_splits_into_its_cells(cells, separator):
    assert split_row(join_row(cells, separator), separator) == cells


def test_a_quotation_mark_may_be_a_form_and_its_lemma():
    assert split_row('"\t"\tPUNCT', "\t") == ['"', '"', "PUNCT"]
    assert split_row('",",",",PUNCT', ",") == [",", ",", "PUNCT"]
