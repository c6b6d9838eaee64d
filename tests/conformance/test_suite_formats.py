"""Every public suite is read whole, with the numbers of items that its source states."""

from collections import Counter

import pytest

from wofp.suites.reading import open_suite

SUITES = {
    "germanic/german-compl.txt": (116, 6810),
    "germanic/tsdb-profile": (116, 6810),
    "germanic/dutch-compl.txt": (177, 14477),
    "germanic/german-phenomena.txt": (510, 616),
    "germanic/babel-sample.txt": (273, 93),
    "nltk/atis_sentences.txt": (70, 28),
    "nltk/alvey_sentences.txt": (228, 1),
    "agreement/simple_agrmt.txt": (140, 140),
    "agreement/vp_coord.txt": (980, 980),
    "treebanks/de_gsd-ud-dev.conllu": (799, 0),
    "treebanks/wikipedia.conllup": (96, 0),
    "treebanks/opensubtitles.conllup": (203, 0),
}


@pytest.mark.parametrize("name", SUITES)
def test_all_items_are_read(data, name):
    suite = open_suite(str(data / name))
    judgments = Counter(item.judgment for item in suite.items())
    assert (judgments["good"], judgments["bad"]) == SUITES[name]
    assert suite.size == sum(SUITES[name]) and not suite.warnings


def test_a_profile_has_the_items_of_its_text_file(data):
    text, profile = (
        Counter((item.sentence, item.judgment) for item in open_suite(str(data / name)).items())
        for name in ("germanic/german-compl.txt", "germanic/tsdb-profile")
    )
    assert text == profile
