"""Finds the code in the README and in docs/."""

import re
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.DOTALL | re.MULTILINE)


@dataclass
class Block:
    place: str
    language: str
    code: str
    output: str | None


def blocks(page):
    """A `text` block states the output of the one before, if only a line ending in a colon, or
    nothing, comes between them."""
    text = page.read_text(encoding="utf-8")
    fences = list(FENCE.finditer(text))
    for fence, after in zip(fences, [*fences[1:], None]):
        stated = (after and after[1] == "text"
                  and re.fullmatch(r"(.*:)?", text[fence.end():after.start()].strip()))
        line = text.count("\n", 0, fence.start()) + 1
        yield Block(f"{page.name}:{line}", fence[1], dedent(fence[2]),
                    dedent(after[2]) if stated else None)


def example(language, containing, page="linking.md"):
    """The first block of a page of docs/ in that language with that text."""
    return next(block for block in blocks(ROOT / "docs" / page)
                if block.language == language and containing in block.code)
