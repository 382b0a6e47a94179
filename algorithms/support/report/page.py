"""The report: one self-contained HTML page that opens with the finding."""

from __future__ import annotations

import base64
from collections.abc import Callable, Iterable, Mapping, Sequence
from html import escape
from typing import Any

from ....core.errors import Cancelled
from ....core.execution import Job
from ....core.text import readable, tr
from .charts import Chart, draw

_MOST_ROWS = 100
STYLE_SHEET = """
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff;
       max-width: 62em; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.6em; } h2 { font-size: 1.2em; margin: 1.8em 0 .3em; }
img { max-width: 100%; } figure { margin: 0; }
table { border-collapse: collapse; display: block; overflow-x: auto; font-size: .92em; }
th, td { padding: .25em .7em; border-bottom: 1px solid #ddd; text-align: left; }
th { background: #f3f3f3; } .number { text-align: right; font-variant-numeric: tabular-nums; }
code, pre { background: #f3f3f3; } pre { padding: .7em; overflow-x: auto; }
.finding, .warning { padding: .2em 1em; margin: 1em 0; border-left: 5px solid; }
.finding { background: #eaf3f9; border-color: #0072b2; font-size: 1.08em; }
.warning { background: #fdf3df; border-color: #e69f00; } .aside { color: #555; margin-top: 0; }
"""


def page(title: str, body: str) -> str:
    return (
        '<!DOCTYPE html>\n<html><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(title)}</title><style>{STYLE_SHEET}</style></head>\n"
        f"<body>\n{body}\n</body></html>\n"
    )


class Report:
    """All text given to a report is plain text."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.citation = ""
        self.finding: list[str] = []
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self.settings: dict[str, str] = {}
        self._sections: list[tuple[str, Callable[[], str]]] = []

    def figure(self, heading: str, reading: str, *charts: Chart, height: float = 3.4) -> None:
        """`reading` tells the user how to read the charts."""
        if charts:
            self._sections.append((heading, lambda: _figure(heading, reading, charts, height)))

    def table(
        self, heading: str, reading: str, columns: Mapping[str, Any], most: int = _MOST_ROWS
    ) -> None:
        self._sections.append((heading, lambda: _heading(heading, reading) + _table(columns, most)))

    def html(self, job: Job, warn: Callable[[str], None]) -> str:
        """`warn` hears of a plot that could not be drawn, which is no reason to lose the rest."""
        parts = [f"<h1>{escape(self.title)}</h1>"]
        for kind, sentences in (("finding", self.finding), ("warning", self.warnings)):
            if sentences:
                parts.append(f'<div class="{kind}">{_each("p", sentences)}</div>')
        for heading, section in self._sections:
            try:
                parts.append(job.quietly().call(section))
            except Cancelled:
                raise
            except Exception as error:
                problem = tr(
                    "'{heading}' could not be drawn: {error}", heading=heading, error=error
                )
                parts.append(_heading(heading, problem))
                warn(problem)
        settings = {tr("Setting"): list(self.settings), tr("Value"): list(self.settings.values())}
        parts.append(_heading(tr("Settings")) + _table(settings))
        notes = self.notes or [tr("No record was skipped or changed.")]
        parts += [
            _heading(tr("Records skipped, and other notes")),
            f"<ul>{_each('li', notes)}</ul>",
        ]
        if self.citation:
            parts.append(_heading(tr("Method")) + _each("p", self.citation.splitlines()))
        return page(self.title, "\n".join(parts))


def _each(tag: str, texts: Iterable[str]) -> str:
    return "".join(f"<{tag}>{escape(text, quote=False)}</{tag}>" for text in texts)


def _heading(heading: str, reading: str = "") -> str:
    return _each("h2", [heading]) + (f'<p class="aside">{escape(reading)}</p>' if reading else "")


def _figure(heading: str, reading: str, charts: Sequence[Chart], height: float) -> str:
    picture = base64.b64encode(draw(charts, height)).decode()
    image = f'<img alt="{escape(heading)}" src="data:image/svg+xml;base64,{picture}">'
    return f"{_heading(heading, reading)}<figure>{image}</figure>"


def _table(columns: Mapping[str, Any], most: int = _MOST_ROWS) -> str:
    rows = list(zip(*columns.values()))
    textual = [any(isinstance(cell, str) for cell in column) for column in columns.values()]

    def line(tag: str, cells: Iterable[Any]) -> str:
        opened = (f"<{tag}>" if text else f'<{tag} class="number">' for text in textual)
        return (
            "<tr>"
            + "".join(f"{o}{escape(readable(c))}</{tag}>" for o, c in zip(opened, cells))
            + "</tr>\n"
        )

    html = f"<table>{line('th', columns)}{''.join(line('td', row) for row in rows[:most])}</table>"
    if len(rows) > most:
        html += _each("p", [tr("The first {shown} of {count} rows.", shown=most, count=len(rows))])
    return html
