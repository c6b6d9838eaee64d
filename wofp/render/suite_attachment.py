"""The attachment scores of a run on a treebank, for the terminal and as data."""

from typing import Any

from wofp.suites.attachment import Attachment, Mistake
from wofp.suites.scoring import Score

MOST_MISTAKES = 10


def attachment_data(scores: Attachment, with_mistakes: bool) -> dict[str, Any]:
    """The value of the key `attachment`."""
    data: dict[str, Any] = {
        "trees": scores.trees._asdict(),
        "unlabelled": scores.unlabelled._asdict(),
        "labelled": scores.labelled._asdict(),
        "content_unlabelled": scores.content_unlabelled._asdict(),
        "content_labelled": scores.content_labelled._asdict(),
        "subjects_objects": {
            "right": scores.recall.right,
            "found": scores.precision.total,
            "total": scores.recall.total,
            "f1": round(scores.f1.right / (scores.f1.total or 1), 4),
        },
    }
    if with_mistakes:
        data["errors"] = [mistake._asdict() | {"count": n} for mistake, n in commonest(scores)]
    return data


def attachment_rows(scores: Attachment) -> list[tuple[str, Score]]:
    return [
        ("Sentences with a tree", scores.trees),
        ("Unlabelled attachment", scores.unlabelled),
        ("Labelled attachment", scores.labelled),
        ("Unlabelled attachment of content words", scores.content_unlabelled),
        ("Labelled attachment of content words", scores.content_labelled),
    ]


def commonest(scores: Attachment) -> list[tuple[Mistake, int]]:
    return sorted(scores.mistakes.items(), key=lambda pair: (-pair[1], pair[0]))[:MOST_MISTAKES]


def described(mistake: Mistake) -> str:
    """In words.

    >>> described(Mistake("nmod", "obl", False)), described(Mistake("obj", "obj", False))
    ('nmod taken for obl, with the wrong head', 'obj with the wrong head')
    """
    if mistake.gold == mistake.found:
        return f"{mistake.gold} with the wrong head"
    head = "right" if mistake.head_is_right else "wrong"
    return f"{mistake.gold} taken for {mistake.found}, with the {head} head"
