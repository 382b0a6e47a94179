"""Delimited text as rows of cells, with its encoding and separator found from the bytes."""

from __future__ import annotations

import codecs
import csv
import io
import re
import sys
from dataclasses import dataclass

from .. import limits
from ..errors import InputError
from ..text import tr
from .cells import Kind, read_cell

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATORS = "\t;|, "
_SAMPLED_LINES = 200
_SAMPLED_CELLS = 100


@dataclass(frozen=True)
class Delimited:
    rows: list[list[str]]
    encoding: str
    encoding_guessed: bool
    separator: str


def read_delimited(content: bytes, encoding: str = "", separator: str = "") -> Delimited:
    text, encoding, guessed = _decode(content, encoding)
    text = re.sub(r"\r\n?", "\n", text).rstrip("\0\x1a").lstrip("\ufeff")
    if "\0" in text:
        raise InputError(
            tr(
                "The file is not text in {encoding}. Set ENCODING, or save it as CSV or XLSX.",
                encoding=encoding,
            )
        )
    longest = max(map(len, io.StringIO(text)), default=0)
    limits.check_range(tr("Characters in a line"), longest, 0, limits.LINE_LENGTH)
    declared = re.match(r'"?sep=(.)"?[ \t;,]*(?=\n)', text)  # As Excel writes it.
    if declared:
        text = text[declared.end() :]
    separator = {"tab": "\t", r"\t": "\t", "space": " "}.get(separator.lower(), separator)
    separator = separator or (declared[1] if declared else _find_separator(text))
    if len(separator) != 1 or separator in '"\n\r':
        raise InputError(tr("SEPARATOR must be one character, or the word tab or space."))
    return Delimited(_split(text, separator, strict=True), encoding, guessed, separator)


def _decode(content: bytes, encoding: str) -> tuple[str, str, bool]:
    encoding = encoding or next((name for mark, name in _MARKS if content.startswith(mark)), "")
    if not encoding and content[:400].count(0) > len(content[:400]) / 5:
        encoding = (
            "utf-16-le" if content[1:400:2].count(0) > content[:400:2].count(0) else "utf-16-be"
        )
    try:
        return content.decode(encoding or "utf-8"), encoding or "utf-8", False
    except (LookupError, ValueError) as error:
        problem = error
    # Western text has accents here and there. Other scripts have whole words of high bytes.
    if not encoding and not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", content):
        return content.decode("cp1252"), "cp1252", True
    raise InputError(
        tr(
            "The file's text cannot be read ({error}). Set ENCODING to its code page, such as "
            "cp1252 for Western Europe, cp1251 for Cyrillic or gbk for Chinese.",
            error=problem,
        )
    )


def _split(text: str, separator: str, strict: bool) -> list[list[str]]:
    if separator == " ":
        text = re.sub(r"(?m)^ +| +$", "", text)
    elif (
        strict and '" ' in text
    ):  # A blank after a closing quote is harmless, but the strict reader refuses it.
        text = re.sub(rf'(?m)(?<=[^"])" +(?={re.escape(separator)}|$)', '"', text)
    reader = csv.reader(
        io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict
    )
    rows: list[list[str]] = []
    try:
        rows.extend(list(map(sys.intern, row)) for row in reader)  # Most cells recur.
    except csv.Error as error:
        if strict:
            raise InputError(
                tr(
                    "Row {row} cannot be split into cells ({error}). Look for a stray quotation "
                    "mark there, or set SEPARATOR.",
                    row=len(rows) + 1,
                    error=error,
                )
            ) from error
    return rows


def _find_separator(text: str) -> str:
    """The one that gives the most cells that are numbers."""
    sample = "\n".join(text.split("\n", _SAMPLED_LINES)[:_SAMPLED_LINES])

    def numbers(separator: str) -> float:
        rows = [
            row[:_SAMPLED_CELLS] for row in _split(sample, separator, strict=False) if len(row) > 1
        ]
        found = sum(
            any(read_cell(cell, mark)[0] < Kind.MISSING for mark in ".,")
            for row in rows
            for cell in row
        )
        # Blanks also pad cells and group thousands, so they must win clearly.
        return found / 4 if separator == " " else found

    return max(_SEPARATORS, key=lambda mark: (numbers(mark), mark != " " and sample.count(mark)))
