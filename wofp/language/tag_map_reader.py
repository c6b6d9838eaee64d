"""Reads a tag map from YAML. Its readings and features are in `.wog` notation."""

from collections.abc import Iterator

from wofp.errors import Diagnostic, FileError
from wofp.grammar.features import Features
from wofp.grammar.lexicon import Reading
from wofp.grammar.model import Grammar
from wofp.language.tag_map import TagMap, Tags
from wofp.language.wog import read_readings
from wofp.text.suggestions import did_you_mean
from wofp.text.typography import tidy
from wofp.text.yaml import Value, read_yaml


def read_tag_map(path: str, grammar: Grammar) -> tuple[TagMap, list[Reading], list[Diagnostic]]:
    """The map, all that it says as readings for the checks, and its faults.

    Raises `FileError` if the file does not have the shape of a tag map.
    """
    document = read_yaml(path)
    sections = document.mapping("a tag map")
    for name, value in sections.items():
        if name not in TagMap._fields:
            mend = did_you_mean(name, TagMap._fields) or "put the tags under `tags:`"
            message = f"a tag map has no section `{name}`"
            raise FileError.at(value.key_place or value.place, "tag-map", message, mend)
    if "tags" not in sections:
        mend = 'write lines such as `"NOUN*": N` under `tags:`'
        raise FileError.at(document.place, "tag-map", "this tag map has no `tags`", mend)
    reader = _Reader(grammar)
    nothing = Value("", document.place)
    forms = reader.by_category(sections.get("forms", nothing), "`forms`")
    after = sections.get("after", nothing).mapping("`after`")
    tag_map = TagMap(
        reader.tags(sections["tags"]),
        reader.by_category(sections.get("parts", nothing), "`parts`"),
        {category: tuple(cases.items()) for category, cases in forms.items()},
        {tidy(word): reader.tags(value) for word, value in after.items()},
    )
    if "separators" in sections:
        tag_map = tag_map._replace(separators=sections["separators"].text("`separators`"))
    return tag_map, reader.readings, reader.problems


class _Reader:
    def __init__(self, grammar: Grammar) -> None:
        self.readings: list[Reading] = []
        self.problems: list[Diagnostic] = []
        self._grammar = grammar

    def tags(self, section: Value) -> Tags:
        return tuple(
            (pattern, tuple(self._read(value.text("a reading"), value)))
            for pattern, value in section.mapping("the tags").items()
        )

    def by_category(self, section: Value, what: str) -> dict[str, dict[str, Features]]:
        found: dict[str, dict[str, Features]] = {}
        for names, cases in section.mapping(what).items():
            categories = names.replace(",", " ").split()
            for key, value in cases.mapping(f"what {what} has for `{names}`").items():
                for category in categories:
                    found.setdefault(category, {})[key] = self._features(category, value)
        return found

    def _features(self, category: str, value: Value) -> Features:
        # YAML takes `[case=nom, num=sg]` for a list.
        items = value.data if isinstance(value.data, list) else [value]
        text = ", ".join(item.text("features") for item in items).strip()
        readings = list(self._read(category + (text if text[:1] == "[" else f"[{text}]"), value))
        return readings[0].description.features if readings else ()

    def _read(self, text: str, value: Value) -> Iterator[Reading]:
        if not text.strip():
            return
        place = value.place
        readings, problems = read_readings(tidy(text), self._grammar, place.file)
        self.problems += [problem._replace(place=place) for problem in problems]
        for reading in readings:
            reading = reading._replace(
                description=reading.description._replace(place=place),
                valency=tuple(
                    tuple(use._replace(place=place) for use in uses) for uses in reading.valency
                ),
            )
            self.readings.append(reading)
            yield reading
