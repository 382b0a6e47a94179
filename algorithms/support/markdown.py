"""The Markdown that the manual uses, as HTML: headings, paragraphs, flat lists, tables, fenced
code, links, images, inline code, bold and italics."""

from __future__ import annotations

import re
from collections.abc import Callable
from html import escape

_ITEM = re.compile(r"^(?:-|\d+\.) ", re.MULTILINE)


def anchor(heading: str) -> str:
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def to_html(text: str, address: Callable[[str], str]) -> str:
    """`address` turns the target of a link or an image into the one to write."""
    html = []
    for index, part in enumerate(re.split(r"^```.*\n?", text, flags=re.MULTILINE)):
        if index % 2:
            html.append(f"<pre>{escape(part)}</pre>")
        else:
            html += [
                _block(block.strip(), address) for block in part.split("\n\n") if block.strip()
            ]
    return "\n".join(html)


def _block(block: str, address: Callable[[str], str]) -> str:
    def tagged(tag: str, texts: list[str]) -> str:
        return "".join(f"<{tag}>{_inline(text.strip(), address)}</{tag}>" for text in texts)

    if block.startswith("#"):
        marks, _, title = block.partition(" ")
        return f'<a id="{anchor(title)}"></a>' + tagged(f"h{len(marks)}", [title])
    if block.startswith("|"):
        head, _, *rows = (re.split(r"(?<!\\)\|", line)[1:-1] for line in block.splitlines())
        lines = [tagged("th", head), *(tagged("td", row) for row in rows)]
        return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"
    if _ITEM.match(block):
        tag = "ul" if block[0] == "-" else "ol"
        return f"<{tag}>{tagged('li', _ITEM.split(block)[1:])}</{tag}>"
    return tagged("p", [block])


def _inline(text: str, address: Callable[[str], str]) -> str:
    # Code is set aside first, so that nothing inside it is taken for markup.
    pieces = escape(text.replace("\\|", "|")).split("`")
    html = "\0".join(pieces[::2])
    html = re.sub(
        r"!\[([^]]*)]\(([^)]+)\)", lambda m: f'<img alt="{m[1]}" src="{address(m[2])}">', html
    )
    html = re.sub(r"\[([^]]+)]\(([^)]+)\)", lambda m: f'<a href="{address(m[2])}">{m[1]}</a>', html)
    html = re.sub(r"\*\*([^*]+)\*\*", r"<b>\1</b>", html)
    html = re.sub(r"\*([^*]+)\*", r"<i>\1</i>", html)
    code = iter(pieces[1::2])
    return re.sub("\0", lambda _: f"<code>{next(code)}</code>", html)
