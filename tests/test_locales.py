"""No word is missing from a locale."""

import ast
import re
from dataclasses import fields, is_dataclass

import pytest

from reportgen.engine import Phrase
from reportgen.locales import LANGUAGES, locale_for
from reportgen.locales.catalogue import FOLDER, entries, own_entries
from reportgen.locales.locale import MARKUP
from reportgen.typesetting.fonts import face_with
from tests.support import ROOT, all_projects, project_id, result_of

TOPICS = sorted({path.stem for path in FOLDER.glob("*/[!_]*.toml")})


def arguments(entry):
    return {match[1] for match in MARKUP.finditer(entry) if match[1]}


@pytest.mark.parametrize("topic", TOPICS)
def test_all_languages_have_the_same_entries_with_the_same_arguments(topic):
    german = entries("de-DE", topic)
    assert own_entries("de-CH", topic).keys() <= german.keys()
    for language in LANGUAGES:
        words = entries(language, topic)
        assert {key: arguments(entry) for key, entry in words.items()} == {
            key: arguments(entry) for key, entry in german.items()
        }
        assert all(face_with(character) for character in set("".join(words.values())) - {"\u00ad"})


@pytest.mark.parametrize("topic", TOPICS)
def test_swiss_german_has_no_german_terms(topic):
    swiss = entries("de-CH", topic).values()
    assert [
        entry for entry in swiss if re.search(r"ß|\bAnlagen?\b|\w*(?<!e)[Ww]ichten?\b", entry)
    ] == []


def test_every_key_that_the_source_names_exists():
    missing, found = [], 0
    for path in (ROOT / "reportgen").rglob("*.py"):
        source = path.read_text("utf-8")
        topics = dict(re.findall(r'^(\w+) = Vocabulary\("(\w+)"\)', source, re.MULTILINE))
        for call in ast.walk(ast.parse(source)):
            name = getattr(getattr(call, "func", None), "id", None)
            if name in topics and call.args and isinstance(call.args[0], ast.Constant):
                found += 1
                entry = entries("de-DE", topics[name]).get(call.args[0].value)
                given = {keyword.arg for keyword in call.keywords}
                if entry is None or not (None in given or arguments(entry) <= given):
                    missing.append(f"{path.name}:{call.lineno}")
    assert found > 300 and missing == []


def phrases_in(item):
    if isinstance(item, Phrase):
        yield item
    elif is_dataclass(item):
        for field in fields(item):
            yield from phrases_in(getattr(item, field.name))
    elif isinstance(item, dict | list | tuple):
        for entry in item.values() if isinstance(item, dict) else item:
            yield from phrases_in(entry)


@pytest.mark.parametrize("path", all_projects(), ids=project_id)
def test_every_phrase_of_every_project_can_be_said_in_every_language(path):
    phrases = set(phrases_in(result_of(path)))
    assert phrases
    for language in LANGUAGES:
        assert all(map(locale_for(language).text, phrases))
