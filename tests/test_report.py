"""The HTML and PDF reports, and how they are written."""

import builtins
import hashlib
import html
import json
import re
import unicodedata

import pytest
from attrs import evolve
from pypdf import PdfReader
from support import EXAMPLES, PROFILES, ROOT, audited, command, page, text_of

import fluecheck
from fluecheck.views import words

HOSTILE = '</title></style><script>alert(1)</script><link rel=attachment href="a.txt">{{ 7*7 }}'


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_report_has_verdict_checks_ledger_inputs_and_sheet(path, profile, tmp_path):
    audit = fluecheck.audit(fluecheck.load(path), profile=profile)
    markup = page(audit, tmp_path)
    text = text_of(markup)
    assert audit.verdict.upper() in text
    assert f"profile {profile}, revision 1" in text
    for check in fluecheck.to_json(audit)["checks"]:
        left_out = check["verdict"] == "not-applicable" and check["needs"]
        assert check["id"] in text if left_out else check["reason"] in text
        assert check["source"] in text or check["verdict"] == "not-applicable"
    for runs in audit.runs.values():
        assert f"{runs['nominal-warm'].ledger.theoretical_draught:.1f}" in text
    for value in [*audit.case.given.values(), *(a.origin for a in audit.assumptions)]:
        assert value in text
    assert f"Method {audit.governing_method} at nominal-warm" in text
    assert "complies" not in text
    assert not re.search(r"src=|href=|url\(|@import", markup)


def test_a_wall_judged_by_physics_has_that_sheet_too(tmp_path):
    assert "Method physics at nominal-cold" in text_of(page(audited(profile="cedron"), tmp_path))


@pytest.mark.parametrize("changes", [{"appliance": None}, {"fuel": None}])
def test_an_incomplete_case_has_a_report(changes, tmp_path):
    assert "UNDETERMINED" in page(audited(**changes), tmp_path)


def hostile_audit():
    waiver = [{"check": "icing", "reason": HOSTILE}]
    return audited(
        name=HOSTILE, project={"notes": HOSTILE}, chimney={"name": HOSTILE}, waiver=waiver
    )


def test_a_users_text_stays_text(tmp_path):
    markup = page(hostile_audit(), tmp_path)
    assert "<script" not in markup
    assert "<link" not in markup
    assert html.unescape(markup).count(HOSTILE) >= 4


def test_the_pdf_holds_the_report_and_no_file_but_its_own_two(pango, tmp_path):
    fluecheck.render(hostile_audit(), tmp_path / "r.PDF")
    pdf = PdfReader(tmp_path / "r.PDF")
    text = "".join(one.extract_text() for one in pdf.pages)
    for part in ("PASS", "draught-reserve", "Ledger", "Inputs", "Calculation sheet", "<script>"):
        assert part in text
    assert sorted(pdf.attachments) == ["audit.json", "case.json"]
    assert all(one.get_object()["/FT"] == "/Sig" for one in pdf.pages[0]["/Annots"])


def test_every_page_has_its_number_the_hash_and_the_version(pango, tmp_path):
    path = ROOT / "examples" / "old-brick-flue.toml"
    for name in ("a.pdf", "b.pdf"):
        assert fluecheck.render(fluecheck.audit(fluecheck.load(path)), tmp_path / name) == []
    pdf, digest = PdfReader(tmp_path / "a.pdf"), hashlib.sha256(path.read_bytes()).hexdigest()
    assert 6 <= len(pdf.pages) <= 9
    for number, one in enumerate(pdf.pages, 1):
        text = unicodedata.normalize("NFKC", one.extract_text())
        assert f"Page {number} of {len(pdf.pages)}" in text
        assert digest in text
        assert f"fluecheck {fluecheck.__version__}" in text
        assert (round(one.mediabox.width), round(one.mediabox.height)) == (595, 842)  # A4
    assert {"Checks", "Findings", "Calculation sheet"} <= {
        mark.title for mark in pdf.outline[1] if not isinstance(mark, list)
    }
    assert pdf.attachments["case.toml"] == [path.read_bytes()]
    record = json.loads(pdf.attachments["audit.json"][0])
    assert record["results"] == json.loads(command("audit", path, "--json").stdout)
    assert record["system"]["chimney"][0]["rise"] == 6
    assert record["method_revisions"]["physics"] == 2
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()


def test_a_character_in_no_font_is_warned_of_and_spoils_nothing(pango, tmp_path):
    (note,) = fluecheck.render(audited(name="Flue \U0010fffd"), tmp_path / "r.pdf")
    assert "U+10FFFD" in note
    assert "Flue [U+10FFFD]" in PdfReader(tmp_path / "r.pdf").pages[0].extract_text()
    assert fluecheck.verify(tmp_path / "r.pdf").alterations == []


def test_the_short_sheet_details_only_the_wall_that_governs(tmp_path):
    audit = fluecheck.audit(fluecheck.load(ROOT / "examples" / "old-brick-flue.toml"))
    text = text_of(page(audit, tmp_path))
    assert re.findall(r"Method (\S+) at (\S+)", text) == [
        ("physics", "nominal-warm"),
        ("physics", "nominal-cold"),
    ]
    assert text.count("heat loss at the coldest wall") == 1
    assert "(above the roof): heat loss at the coldest wall" in text


def test_other_sheets_come_on_request(tmp_path):
    def sheets(*names):
        text = text_of(page(audited(), tmp_path, sheets=names))
        return set(re.findall(r"Method (\S+) at nominal-cold", text))

    assert sheets("Cedron") == {"physics", "cedron"}
    assert sheets("all") == set(audited().methods)
    with pytest.raises(fluecheck.ReportError, match='Did you mean "cedron"'):
        sheets("cedrun")


def test_without_pango_the_mend_and_html_are_offered(monkeypatch, capsys, tmp_path):
    real = builtins.__import__

    def without_pango(name, *arguments, **options):
        if name == "weasyprint":
            print("WeasyPrint could not import some external libraries.")
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real(name, *arguments, **options)

    monkeypatch.setattr(builtins, "__import__", without_pango)
    with pytest.raises(
        fluecheck.ReportError, match=r"(?s)apt install libpango.*--report .*r\.html"
    ):
        fluecheck.render(audited(), tmp_path / "r.pdf")
    assert capsys.readouterr().out == ""
    assert list(tmp_path.iterdir()) == []


def test_a_signed_pdf_is_never_overwritten(tmp_path):
    signed = b"%PDF-1.7\n<< /Type /Sig /ByteRange [0 10 20 30] >>"
    (tmp_path / "r.pdf").write_bytes(signed)
    with pytest.raises(fluecheck.ReportError, match="signed"):
        fluecheck.render(audited(), tmp_path / "r.pdf")
    assert (tmp_path / "r.pdf").read_bytes() == signed


def test_a_full_disk_leaves_the_old_report_and_nothing_else(monkeypatch, tmp_path):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "r.html").write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(fluecheck.ReportError, match="No space left"):
        fluecheck.render(audited(), tmp_path / "r.html")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_near_miss_never_reads_as_the_limit():
    missed = evolve(audited().checks[0], value=0.09996, verdict="fail")
    assert (words.value_of(missed), words.margin_of(missed)) == ("9.996 %", "-0.004 %")


def test_a_long_flue_is_worked_once_and_its_like_warnings_are_told_once(tmp_path):
    part = {"height": "2 m", "diameter": "900 mm", "material": "brick"}
    text = text_of(page(audited(chimney=[part] * 8), tmp_path))
    assert text.count("chimney[3]: the whole segment") == 1
    assert "chimney[7]: heat loss at the coldest wall" in text
    assert text.count("the gas is so slow") == 1
    assert "Likewise chimney[1], chimney[2]," in text
