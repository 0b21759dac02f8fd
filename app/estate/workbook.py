"""The worksheets of an .xlsx file, as rows of cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import repeat
from typing import Any

import openpyxl

from fluecheck.core.faults import RefusalError, describe
from fluecheck.estate.cells import (
    HEADER_WITHIN,
    MOST_COLUMNS,
    MOST_ROWS,
    Cell,
    Formula,
    Grid,
    Line,
    PerCent,
)

LARGEST_UNPACKED = 400_000_000  # bytes
MOST_WORKSHEETS = 50
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")


def read_worksheets(data: bytes) -> Iterator[Grid]:
    """The visible ones. Formulas count by the results that were saved with them."""
    with _as_refusal():
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            if sum(part.file_size for part in parts) > LARGEST_UNPACKED:
                raise RefusalError(f"unpacks to over {LARGEST_UNPACKED / 1e6:g} MB", "Split it")
            if "content.xml" in archive.namelist():
                raise RefusalError("is an OpenDocument file", "Save it as .xlsx or as CSV")
            sheets = (part for part in parts if "worksheets/" in part.filename)
            has_formulas = any(_holds_formula(archive, part) for part in sheets)
        values = _opened(data, data_only=True)
        formulas = _opened(data, data_only=False) if has_formulas else None
        visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    for sheet in visible[:MOST_WORKSHEETS]:
        lines = _lines(sheet, formulas[sheet.title] if formulas else None)
        yield Grid(lines, min(sheet.max_row or 0, MOST_ROWS), name=sheet.title)


def _holds_formula(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bool:
    with archive.open(part) as file:
        tail = b""
        while chunk := file.read(1 << 20):
            if _FORMULA.search(tail + chunk):
                return True
            tail = chunk[-20:]
    return False


def _opened(data: bytes, *, data_only: bool) -> Any:
    return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)


@contextmanager
def _as_refusal() -> Iterator[None]:
    """openpyxl raises whatever a damaged file leads it into."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which are not read
            yield
    except RefusalError:
        raise
    except Exception as error:
        problem = f"is no readable workbook ({describe(error)})"
        raise RefusalError(problem, "Open it, and save it again as .xlsx") from None


def _lines(sheet: Any, formulas: Any) -> Iterator[Line]:
    for one in (sheet, formulas or sheet):
        one.reset_dimensions()  # some programs write a wrong size
    rows = zip(sheet.iter_rows(), formulas.values if formulas else repeat(()), strict=False)
    number = 0
    while True:
        with _as_refusal():
            row, written = next(rows, (None, ()))
            if row is None:
                return
            pairs = zip(row[:MOST_COLUMNS], written or repeat(None), strict=False)
            cells = [_cell(*pair) for pair in pairs]
        number += 1
        if number > MOST_ROWS + HEADER_WITHIN and any(cell != "" for cell in cells):
            raise RefusalError(f"has over {MOST_ROWS} rows", "Split it")
        if number > 2**20:  # the most that the format allows
            return
        yield Line(number, cells)


def _cell(cell: Any, written: Any) -> Cell:
    value = cell.value
    if value is None:  # a formula that gives "" is marked as text
        return "" if written is None or cell.data_type in ("s", "str") else Formula(_text(written))
    if cell.data_type == "e":
        return Formula(str(value))
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        return PerCent(value) if _is_per_cent(cell.number_format or "") else value
    return str(value).strip().removesuffix(" 00:00:00")


def _text(formula: Any) -> str:
    return str(getattr(formula, "text", formula))


@lru_cache(maxsize=200)
def _is_per_cent(number_format: str) -> bool:
    """A quoted or escaped sign is only a label.

    >>> _is_per_cent("0.0%"), _is_per_cent('0.0" %"')
    (True, False)
    """
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format)
