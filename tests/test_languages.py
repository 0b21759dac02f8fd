"""Reports in Portuguese, Spanish and Romanian."""

import io
import json
import re

import messages
import pytest
from babel.messages.extract import extract
from babel.messages.pofile import read_po
from signers import sign
from support import EXAMPLES, INSTALLATIONS, ROOT, audited, command, document, page, text_of

import fluecheck
from fluecheck.core.engine.calculations import example_of
from fluecheck.core.plugin.registry import installed, with_calculations
from fluecheck.i18n.catalogues import translator_for
from fluecheck.i18n.translator import HOLE, Messages, Translator
from fluecheck.report.opened import open_report
from fluecheck.views import shown

LANGUAGES = ("pt", "es", "ro")
ENGLISH_WORDS = r"\b(the|with|and|is|of|at|by|from|its|wall|draught|loss|velocity|pass|fail)\b"
PLUGIN = """
from pathlib import Path
from fluecheck.core import Check, Reading, Translation, hookimpl

def tall(system):
    yield Reading(value=system.height, found=f"It towers {system.height:.1f} m over us")

@hookimpl
def fluecheck_checks():
    return [Check(id="tall", title="tallness", unit="m", inspect=tall)]

@hookimpl
def fluecheck_translations():
    return [Translation("pt", Path(__file__).with_name("pt.po"))]
"""
PROFILE = """
id = "mine"
extends = "general"
rule = [{ check = "tall", minimum = "1 m", severity = "advisory", source = "definition" }]
"""


def catalogue(language):
    with (ROOT / f"templates/locale/{language}.po").open("rb") as file:
        return {one.id: one.string for one in read_po(file) if one.id and not one.fuzzy}


@pytest.fixture(scope="module")
def in_the_code():
    return set(messages.messages())


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_message_is_missing_or_stale(language, in_the_code):
    found = catalogue(language)
    assert not in_the_code ^ set(found), "run tools/messages.py"
    assert not [id for id, text in found.items() if not text]


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_translation_changes_a_figure_in_either_units(language):
    result = audited()
    translator = translator_for(language, result, installed())

    def figures(text):
        return sorted(re.findall(r"\d+", text))

    for id, text in catalogue(language).items():
        assert figures(HOLE.sub("", text)) == figures(HOLE.sub("", id)), id
        english = HOLE.sub(lambda hole: f"{70 + int(hole[1])}.5", id)
        with shown.in_units("us", result):
            expected = shown.text(english)
            with shown.in_language(translator):
                assert figures(shown.told(english)) == figures(expected), id


@pytest.mark.parametrize("path", EXAMPLES + INSTALLATIONS, ids=lambda path: path.stem)
def test_every_phrase_of_an_examples_reports_is_translated(path, tmp_path):
    case, out = fluecheck.load(path), tmp_path / "r.html"
    results = [fluecheck.audit(case, profile="en13384"), fluecheck.compare(case, as_published=True)]
    if path.stem in ("old-brick-flue", "gas-boiler-house"):
        results += [fluecheck.size(case), fluecheck.risk(case, samples=100)]
    language = LANGUAGES[len(path.stem) % 3]
    assert fluecheck.render(fluecheck.audit(case), out, lang=language, sheets=["all"]) == []
    for result in results:
        assert fluecheck.render(result, out, lang=language) == []


def test_every_phrase_of_each_calculation_and_each_profile_is_translated(tmp_path):
    for id, one in with_calculations().calcs.items():
        assert (
            fluecheck.render(fluecheck.calc(id, example_of(one)), tmp_path / "r.html", lang="pt")
            == []
        )
    for id in installed().profiles:
        assert fluecheck.render(audited(profile=id), tmp_path / "r.html", lang="ro") == []


@pytest.mark.parametrize(("language", "term"), [("pt", "tiragem"), ("es", "tiro"), ("ro", "tiraj")])
def test_a_report_has_the_sources_terms_commas_and_no_english(language, term, tmp_path):
    result = audited(name="Casa 1.5", chimney={"name": "gas 2.5"})
    html = page(result, tmp_path, lang=language)
    told = text_of(html)
    assert f'<html lang="{language}">' in html
    assert term in told
    assert f"{result.checks[1].value:.1f} Pa".replace(".", ",") in told
    assert not re.findall(r"\d\.\d+ (?:Pa|°C|m/s|K|%)", told)
    prose = text_of(re.sub(r"<sub>.*?</sub>|HVAC Systems and Equipment", "", html))
    assert not re.findall(ENGLISH_WORDS, re.sub(r"\S+[-_.]\w\S*", "", prose))
    assert "Casa 1.5" in told
    assert "chimney[0] (gas 2.5)" in told
    assert "1.4.1" in told


def test_a_word_of_two_letters_is_translated_too(tmp_path):
    compared = fluecheck.compare(fluecheck.load(EXAMPLES[0]))
    assert not re.search(r"\b(At|By)\b", text_of(page(compared, tmp_path, lang="es")))


def test_a_field_in_a_sentence_stays_as_the_case_spells_it(tmp_path):
    told = page(audited(appliance={"required_draught": None}), tmp_path, lang="es")
    assert "appliance.required_draught o appliance.outlet_pressure" in told


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_longest_sentence_over_the_boxes_leaves_them_on_page_one(language, pango, tmp_path):
    result = audited(appliance={"required_draught": None})
    assert fluecheck.render(result, tmp_path / "r.pdf", lang=language) == []


def test_json_never_changes_and_an_unknown_language_is_refused(tmp_path):
    (path := tmp_path / "case.json").write_text(json.dumps(document()))
    in_ro = command("audit", path, "--json", "--lang", "ro", "--report", tmp_path / "r.html")
    assert in_ro.stdout == command("audit", path, "--json").stdout
    assert "Întocmit" in (tmp_path / "r.html").read_text(encoding="utf-8")
    refused = command("audit", path, "--lang", "pr")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "en, pt, es, ro" in refused.stderr


def test_a_translated_pdf_is_signed_in_its_language_and_embeds_the_same_results(office, tmp_path):
    path = tmp_path / "r.pdf"
    assert fluecheck.render(audited(), path, lang="ro") == []
    sign(path, office.keys[0], "prepared")
    found = fluecheck.verify(path)
    assert (found.intact, found.recomputation, found.verdict) == (True, "reproduced", "pass")
    assert open_report(path).record["results"] == open_report(office.reports[0]).record["results"]
    assert "ADMIS" in open_report(path).pages[0]


def test_a_plugin_brings_its_catalogue_and_what_it_lacks_is_told(tmp_path):
    (plugin := tmp_path / "tall.py").write_text(PLUGIN)
    (profile := tmp_path / "mine.toml").write_text(PROFILE)
    found = [message for _, message, *_ in extract("fluecheck", io.BytesIO(PLUGIN.encode()))]
    assert found == ["It towers {0:n} m over us", "tallness"]
    (tmp_path / "pt.po").write_text(
        f'msgid "{found[0]}"\nmsgstr "Sobe {{0:n}} m"\n\nmsgid "tallness"\nmsgstr "altura"\n'
    )
    result = fluecheck.audit(fluecheck.load(document(), plugins=[plugin]), profile=profile)
    assert "Sobe 20,0 m" in page(result, tmp_path, lang="pt")
    (note,) = fluecheck.render(result, tmp_path / "es.html", lang="es")
    assert "tallness" in note
    assert "It towers 20.0 m over us" in (tmp_path / "es.html").read_text(encoding="utf-8")


def test_a_translation_that_would_lose_a_figure_is_refused(tmp_path):
    (plugin := tmp_path / "tall.py").write_text(PLUGIN)
    (tmp_path / "pt.po").write_text('msgid "It towers {0:n} m over us"\nmsgstr "Sobe"\n')
    result = fluecheck.audit(fluecheck.load(document(), plugins=[plugin]))
    with pytest.raises(fluecheck.InputError, match=r"pt\.po.*wrong holes"):
        page(result, tmp_path, lang="pt")


def test_holes_are_translated_in_their_turn_and_may_change_places():
    known = {"{0} wall at {1:n} K": "{1:n} K na parede {0}", "cold": "fria", "dry it": "seque-a"}
    told = Translator(Messages(known, ","), {}, set())
    assert told("cold wall at -1.5 K: Dry it.") == "-1,5 K na parede fria: Seque-a."
    assert told("cold wall at 2 K. Some other words.") == "2 K na parede fria. Some other words."
    assert list(told.missing) == ["Some other words."]


def test_the_bounds_of_a_conflict_keep_their_sense():
    translator = translator_for("es", audited(), installed())
    for height, alto in (("from", "desde"), ("up to", "hasta")):
        for bore, ancho in (("from", "desde"), ("up to", "hasta")):
            told = translator(f"{height} a height of 15 m and {bore} a bore of 600 mm")
            assert told == f"{alto} una altura de 15 m y {ancho} un diámetro de 600 mm"
