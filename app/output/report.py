"""The report: one self-contained HTML file, or the same as a PDF."""

import contextlib
import datetime
import io
from pathlib import Path

import jinja2
from attrs import asdict

from fluecheck.core.audit import Audit
from fluecheck.core.compare import Comparison
from fluecheck.output import charts, grids, reasons, sections, side_by_side, typeset, words
from fluecheck.output.files import ReportError, check_report_path, write_atomically
from fluecheck.version import VERSION

NO_PANGO = """{path}: a PDF needs the Pango library, which could not be loaded. Install it:
  Debian, Ubuntu  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora          sudo dnf install pango
  macOS           brew install pango
  Windows         https://doc.courtbouillon.org/weasyprint/stable/first_steps.html#windows
Or write the same report as HTML, which any browser prints: --report {html}"""


def write_report(result: Audit | Comparison, path: Path) -> None:
    check_report_path(path)
    html = render_html(result)
    write_atomically(path, _pdf(html, path) if path.suffix.lower() == ".pdf" else html.encode())


def render_html(result: Audit | Comparison) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("fluecheck.templates", ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    audit = result if isinstance(result, Audit) else result.audit
    template = "report.html.j2" if audit is result else "comparison.html.j2"
    return environment.get_template(template).render(
        audit=audit,
        comparison=None if audit is result else result,
        charts=charts,
        grids=grids,
        reasons=reasons,
        tables=side_by_side,
        project={key: text for key, text in asdict(audit.case.project).items() if text},
        date=datetime.date.today().isoformat(),
        version=VERSION,
        sections=sections,
        words=words,
        math=typeset,
    )


def _pdf(html: str, path: Path) -> bytes:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # without Pango, the import prints advice
            import weasyprint
            from weasyprint.urls import URLFetcher
    except OSError:
        raise ReportError(NO_PANGO.format(path=path, html=path.with_suffix(".html"))) from None
    # Left to itself, WeasyPrint fetches URLs and embeds the local files that a page names.
    fetcher = URLFetcher(allowed_protocols={"data"})
    return bytes(weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf())
