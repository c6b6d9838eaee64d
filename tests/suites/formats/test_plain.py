import pytest

from tests.suites.samples import gist


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("18 : a b", ("a b", "good", 18)),
        ("0: a", ("a", "bad", 0)),
        ("True: a", ("a", "good", None)),
        ("False\ta", ("a", "bad", None)),
        ("??a", ("a", "marginal", None)),
        ("?*a", ("a", "bad", None)),
        ("12:30 is late", ("12:30 is late", "good", None)),
        ("True love", ("True love", "good", None)),
        ("a sentence, a comment", ("a sentence, a comment", "good", None)),
    ],
)
def test_prefixes_of_plain_text(opened, line, expected):
    assert gist(opened(line, "suite.txt")) == [(*expected, ())]
