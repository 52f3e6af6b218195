"""One-line faults in C++, and a seeded choice among them."""

import hashlib
import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

FLIPPED = {"==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
OFF_BY_ONE = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "+ 1": "+ 2", "- 1": "- 2"}

# clang-format puts spaces around an operator, and none around a template's brackets.
OPERATOR = re.compile(r"(?<= )(?:[=!<>]=|[<>])(?= |$)|(?<= )[-+] 1\b(?!['.])")
NOT_CODE = re.compile(r'''R"\(.*?\)"|"(?:\\.|[^"\\])*"|(?<!\w)'(?:\\.|[^'\\])+'|//.*''')
# A call, an assignment or a step, or an `if` with its one statement. A declaration has two words.
STATEMENT = re.compile(r" +(if \(.*\) .*|(\+\+|--)\w.*|[\w:.>\[\]*-]+(\(.*\)| [-+|&]?= .*));")
RANGE = re.compile(r"range<'(.)', '(.)'>")
# An element of a grammar's sequence or choice, other than the first.
ELEMENT = re.compile(r", ('[^'\\]'|[\w:]+(<[^<>]*>)?)(?=[,>])")


@dataclass(frozen=True)
class Fault:
    path: str
    line: int
    kind: str
    before: str
    after: str

    @property
    def folder(self) -> str:
        return "grammar" if self.path.startswith("grammar/") else self.path.split("/")[1]

    @property
    def key(self) -> str:
        """Without the line's number, so that it outlasts an edit elsewhere."""
        return f"{self.path}\n{self.before}\n{self.after}"

    def planted_in(self, source: str) -> str:
        lines = source.split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)


def _replaced(line: str, span: tuple[int, int], text: str) -> str:
    return line[:span[0]] + text + line[span[1]:]


def _in_production(line: str) -> Iterator[tuple[str, str]]:
    for match in RANGE.finditer(line):
        for end, step in itertools.product((1, 2), (-1, 1)):
            yield "bound", _replaced(line, match.span(end), chr(ord(match[end]) + step))
    for match in ELEMENT.finditer(line):
        yield "drop", _replaced(line, match.span(), "")


def _in_code(line: str, code: str, begins_statement: bool) -> Iterator[tuple[str, str]]:
    for match in OPERATOR.finditer(code):
        for kind, table in ("flip", FLIPPED), ("bound", OFF_BY_ONE):
            if match[0] in table:
                yield kind, _replaced(line, match.span(), table[match[0]])
    if begins_statement and STATEMENT.fullmatch(code):
        yield "drop", ""


def faults_in(path: str, source: str) -> Iterator[Fault]:
    begins_statement = True
    for number, line in enumerate(source.split("\n"), 1):
        code = NOT_CODE.sub(lambda text: "" if text[0][0] == "/" else "_" * len(text[0]), line)
        code = code.rstrip()
        if not code or code.startswith("#") or "static_assert" in code:
            continue
        if path.startswith("grammar/"):
            changes = _in_production(line) if code.startswith("struct ") else iter(())
        else:
            changes = _in_code(line, code, begins_statement)
        yield from (Fault(path, number, kind, line, after) for kind, after in changes)
        begins_statement = code[-1] in ";{}:"


def shuffled(faults: Iterable[Fault], seed: int) -> dict[str, Iterator[Fault]]:
    """Each folder's faults in the order that `seed` gives them, with the kinds taking turns."""
    def lot(fault: Fault) -> bytes:
        return hashlib.sha256(f"{seed}\n{fault.key}".encode()).digest()

    kinds: dict[str, dict[str, list[Fault]]] = defaultdict(lambda: defaultdict(list))
    for fault in sorted({fault.key: fault for fault in faults}.values(), key=lot):
        kinds[fault.folder][fault.kind].append(fault)
    return {folder: filter(None, itertools.chain(*itertools.zip_longest(*lists.values())))
            for folder, lists in sorted(kinds.items())}
