"""US customary units at the edges."""

import json
import os
import re

import pint
import pytest
from pytest import approx
from support import EXAMPLES, ROOT, audited, command, document, page, text_of

import fluecheck
from fluecheck.report import drawing
from fluecheck.views import shown

PINT = pint.UnitRegistry()
ORACLE = {
    "Pa": ("Pa", "inH2O"),
    "hPa": ("hPa", "inHg"),
    "°C": ("degC", "degF"),
    "K": ("delta_degC", "delta_degF"),
    "K/m": ("delta_degC/m", "delta_degF/ft"),
    "m/s": ("m/s", "ft/s"),
    "m": ("m", "ft"),
    "mm": ("mm", "inch"),
    "kW": ("kW", "kiloBtu_it/hour"),
    "MW": ("MW", "megaBtu_it/hour"),
    "kg/s": ("kg/s", "lb/hour"),
    "m³/s": ("m**3/s", "ft**3/min"),
    "kg/m³": ("kg/m**3", "lb/ft**3"),
    "W/(m K)": ("W/m/K", "Btu_it/hour/ft/degR"),
}
SI_FIGURE = r"\d (Pa|°C|K|m/s|m|mm|kW|kg/s|K/m)(?![\w/²³])|, (Pa|°C|K|m/s|m|mm|kW|kg/s)(?![\w/])"


@pytest.fixture
def us():
    with shown.in_units("us", audited(chimney={"name": "the 5 m (top) part"})):
        yield


@pytest.mark.parametrize("unit", shown.US)
def test_a_unit_converts_as_pint_does(unit, us):
    ours, theirs = ORACLE[unit]
    assert shown.value(-7.5, unit) == approx(PINT.Quantity(-7.5, ours).to(theirs).magnitude, 1e-6)


@pytest.mark.parametrize(
    ("sentence", "converted"),
    [
        ("at -40.0 °C, with 10 K to spare", "at -40.0 °F, with 18.0 °F to spare"),
        ("P1 to 249.089 Pa", "P1 to 1.000 inH₂O"),
        ("3.048 to 6.096 m/s.", "10.0 to 20.0 ft/s."),
        ("0.5 m² K/W, 0.0161 m³/m³, 5 more", "0.5 m² K/W, 0.0161 m³/m³, 5 more"),
        (
            "chimney[0] (the 5 m (top) part) is 3.048 m",
            "chimney[0] (the 5 m (top) part) is 10.0 ft",
        ),
    ],
)
def test_a_sentences_figures_are_converted_and_the_users_words_are_not(sentence, converted, us):
    assert shown.text(sentence) == converted


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_si_figure_is_left_in_the_terminal_or_on_page_one(path, tmp_path):
    for study in ("audit", "compare"):
        report = tmp_path / f"{study}.html"
        done = command(study, path, "--units", "US", "--profile", "en13384", "--report", report)
        said = " ".join(done.stdout.split("\n", 1)[1].split())
        assert "inH₂O" in said
        assert not re.search(SI_FIGURE, said)
    front = text_of((tmp_path / "audit.html").read_text(encoding="utf-8").split("end of front")[0])
    assert not re.search(SI_FIGURE, front.partition("Plant")[2])


def test_the_report_gives_the_same_figures(tmp_path):
    appliance = {"flue_gas_temperature": "400 °F"}
    audit = audited(appliance=appliance, chimney={"height": "60 ft", "diameter": "12 in"})
    text = text_of(page(audit, tmp_path, units="us"))
    ledger = audit.runs["physics"]["nominal-warm"].ledger
    assert "gas at 400.0 °F; a chimney 60.0 ft high, Ø 12 in at its mouth" in text
    assert f"Draught, inH₂O {ledger.theoretical_draught / 249.089:.4f}" in text
    assert f"Exit gas, °F {1.8 * ledger.exit_temperature - 459.67:.1f}" in text
    assert "≥ 3.6 °F" in text
    assert "Draught, Pa" in page(audit, tmp_path)


def test_the_drawing_stays_to_scale(us):
    picture = drawing.section(audited())
    (left, foot), (_, top), _, (right, _) = picture.bores[0].corners
    assert (foot - top) / abs(left - right) == approx(20 / 0.3, rel=0.01)
    assert picture.y.at_tick(20 / 0.3048) == top


def test_a_spread_of_temperatures_has_no_offset(tmp_path):
    comparison = fluecheck.compare(fluecheck.load(document()))
    row = re.search(r"Exit gas, °F ([\d. ]+)", text_of(page(comparison, tmp_path, units="us")))
    *figures, spread = map(float, row[1].split())
    assert spread == approx(max(figures) - min(figures), abs=0.11)


def test_json_stays_si():
    case, us = ROOT / "examples" / "old-brick-flue.toml", os.environ | {"FLUECHECK_UNITS": "us"}
    assert "°F" in command("audit", case, env=us).stdout
    found = json.loads(command("audit", case, "--json", env=us).stdout)
    assert found == fluecheck.to_json(fluecheck.audit(fluecheck.load(case)))


def test_unknown_units_are_refused(tmp_path):
    with pytest.raises(fluecheck.ReportError, match="Known: si, us"):
        fluecheck.render(audited(), tmp_path / "r.html", units="imperial")
