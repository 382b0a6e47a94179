"""The manual as local web pages, made from the Markdown in help/ when it is first wanted."""

from __future__ import annotations

import functools
from pathlib import Path

from ...core.text import tr
from .markdown import to_html
from .paths import HELP, profile_folder
from .report.page import page


def page_url(name: str = "index") -> str:
    try:
        return (_pages() / f"{name}.html").as_uri()
    except OSError:  # The profile is read-only, and Markdown can be read as it is.
        return (HELP / f"{name}.md").as_uri()


@functools.cache
def _pages() -> Path:
    folder = profile_folder() / "manual"
    folder.mkdir(parents=True, exist_ok=True)
    for source in HELP.glob("*.md"):
        text = source.read_text(encoding="utf-8")
        body = f'<p><a href="index.html">{tr("Lodestat manual")}</a></p>{to_html(text, _address)}'
        title = text.partition("\n")[0].lstrip("# ")
        (folder / f"{source.stem}.html").write_text(page(title, body), encoding="utf-8")
    return folder


def _address(target: str) -> str:
    path, mark, section = target.partition("#")
    if "://" in target or not path:
        return target
    if path.endswith(".md") and "/" not in path:
        return f"{path.removesuffix('.md')}.html{mark}{section}"
    return (HELP / path).resolve().as_uri()
