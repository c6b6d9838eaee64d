"""The type library against Fokkens's suites of every order of German and Dutch verb clusters."""

from collections import Counter

import pytest

import wofp


@pytest.mark.parametrize(
    ("language", "good", "bad"), [("german", 116, 6810), ("dutch", 177, 14477)]
)
def test_every_judgment_with_one_analysis(data, request, language, good, bad):
    parser = wofp.load(request.config.rootpath / "examples" / f"clusters-{language}.wog")
    results = Counter()
    for line in (data / "germanic" / f"{language}-compl.txt").read_text().splitlines():
        parse = parser.parse(line.lstrip("*"))
        results["bad" if line.startswith("*") else "good", parse.status, parse.count] += 1
    assert results == {("good", "parsed", 1): good, ("bad", "rejected", 0): bad}
