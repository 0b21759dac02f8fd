"""Fuzz one reader with atheris: python tools/fuzz.py READER SECONDS

READER is quantity, designation, case, values, sheet or workbook. `values` mixes extreme but allowed
values into the examples, to reach the methods. A finding is saved as crash-… in the working folder.
"""

import io
import json
import math
import sys
import tempfile
import zipfile
from contextlib import suppress
from pathlib import Path

import atheris

# The physics is left out, which instrumenting would slow tenfold.
TRACED = ["tomllib", "fluecheck.portfolios", "fluecheck.core.schema.designation"]
TRACED += ["fluecheck.core.reading", "fluecheck.core.resolve"]
with atheris.instrument_imports(include=TRACED):
    import fluecheck
    from fluecheck.core.base import units
    from fluecheck.core.base.errors import RefusalError
    from fluecheck.core.plugin.registry import installed
    from fluecheck.core.resolve.keys import Steps, declared_in, leaves, tidied, with_value
    from fluecheck.core.schema.designation import read_designation
    from fluecheck.core.schema.document import read_document
    from fluecheck.core.schema.quantity import read_quantity
    from fluecheck.portfolios import job, workbook  # noqa: F401
    from fluecheck.portfolios.starter import starter_sheet

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = sorted([*ROOT.glob("examples/*.toml"), *ROOT.glob("examples/installations/*.toml")])
CASES = [tidied(read_document(path), installed()) for path in EXAMPLES]
DIMENSIONS = [one for one in vars(units).values() if isinstance(one, units.Dimension)]
SCRATCH = tempfile.TemporaryDirectory()
FOLDER, SHEET = Path(SCRATCH.name), "xl/worksheets/sheet1.xml"
BOOK = zipfile.ZipFile(io.BytesIO(starter_sheet(Path("sheet.xlsx"))))


def quantity(data: bytes) -> None:
    with suppress(RefusalError):
        found = read_quantity(data.decode(errors="replace"), DIMENSIONS)
        assert math.isfinite(found.value + found.spread)


def designation(data: bytes) -> None:
    with suppress(RefusalError):
        assert read_designation(data.decode(errors="replace")).rated_overpressure >= 0


def _audit(source: Path | dict[str, object]) -> None:
    with suppress(fluecheck.InputError):
        result = fluecheck.audit(fluecheck.load(source))
        json.dumps(fluecheck.to_json(result), allow_nan=False)
        broken = [x.reason for runs in result.runs.values() for x in runs.values() if x.broke]
        broken += [check.reason for check in result.checks if check.verdict == "error"]
        assert not broken, f"{broken[0]}\n{json.dumps(source, default=str)}"


def case(data: bytes) -> None:
    (path := FOLDER / "case").write_bytes(data)
    _audit(path)


def values(data: bytes) -> None:
    draw = atheris.FuzzedDataProvider(data)
    document = draw.PickValueInList(CASES)
    tables: list[Steps] = [*dict.fromkeys(steps[:-1] for steps, _ in leaves(document))]
    for _ in range(draw.ConsumeIntInRange(1, 6)):
        table = draw.PickValueInList([*tables, ("site",), ("outlet",), ("measured",), ("fan",)])
        key, declared = draw.PickValueInList(list(declared_in(table, installed()).items()))
        options: list[object] = [*declared.choices, *[True] * (declared.kind == "flag")]
        for one in declared.ranges:
            unit, (low, high) = one.dimension.spellings[0], one.ends
            size, zero = one.dimension.scale(unit)
            between = (low + (high - low) * share for share in (1e-9, 1e-4, 0.01, 0.1, 0.5))
            options += [one.low, one.high, *(f"{(x - zero) / size:.12g} {unit}" for x in between)]
        document = with_value(document, (*table, key), draw.PickValueInList(options or [None]))
    _audit(document)


def sheet(data: bytes) -> None:
    (path := FOLDER / "sheet").write_bytes(data)
    with suppress(fluecheck.InputError):
        fluecheck.portfolio(path, FOLDER / "out.json", profile_files=False)
        for row in json.loads((FOLDER / "out.json").read_bytes()):
            assert "error of its own" not in (row["error"] or ""), row["error"]


def workbook_of(data: bytes) -> None:
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name in BOOK.namelist():
            archive.writestr(name, data if name == SHEET else BOOK.read(name))
    sheet(packed.getvalue())


READERS = {
    "quantity": (quantity, [b"3,5 mm H2O", "(190 ± 10) °C".encode(), b"1 200.5e3 kW"]),
    "designation": (designation, [b"T400 N1 D 3 G50", b"EN 1856-1 T450-N1-D-V2-L50030-G50"]),
    "case": (case, [*map(Path.read_bytes, EXAMPLES), json.dumps(CASES[0]).encode()]),
    "values": (values, [bytes(range(n, n + 40)) for n in range(50)]),
    "sheet": (sheet, [starter_sheet(Path("sheet.csv"))]),
    "workbook": (workbook_of, [BOOK.read(SHEET)]),
}

if __name__ == "__main__":
    (reader, seeds), corpus = READERS[sys.argv[1]], FOLDER / "corpus"
    corpus.mkdir()
    for number, seed in enumerate(seeds):
        (corpus / str(number)).write_bytes(seed)
    limits = [f"-max_total_time={sys.argv[2]}", "-timeout=30", "-rss_limit_mb=1000"]
    atheris.Setup([sys.argv[0], str(corpus), *limits], reader)
    atheris.Fuzz()
