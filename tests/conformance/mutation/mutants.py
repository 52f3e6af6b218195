"""Every change of one token that a few mechanical rules make to the source of the model."""

import ast
import copy
import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from altered import SOURCES

# These are the adapter, and no part of the implementation.
ADAPTER = {"errors", "protocol"}
# No probe plays these games, or any game to its end, so faults.py alone seeds their faults.
UNPROBED = {
    "rules.airdrop", "rules.atomic", "rules.go", "rules.raumschach", "rules.rifle",
    "rules.sittuyin", "rules.endings",
}
MODULES = [module for module in SOURCES if module not in ADAPTER | UNPROBED]

OPERATORS: dict[type, list[type]] = {
    ast.Lt: [ast.LtE, ast.Gt], ast.LtE: [ast.Lt, ast.Eq], ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.Eq], ast.Eq: [ast.NotEq], ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn], ast.NotIn: [ast.In], ast.Is: [ast.IsNot], ast.IsNot: [ast.Is],
    ast.Add: [ast.Sub], ast.Sub: [ast.Add], ast.Mult: [ast.Add], ast.FloorDiv: [ast.Mult],
    ast.Mod: [ast.FloorDiv], ast.And: [ast.Or], ast.Or: [ast.And],
}
NAMES = {
    "any": ["all"], "all": ["any"], "min": ["max"], "max": ["min"], "abs": ["int"],
    "sorted": ["list"], "fullmatch": ["match", "search"], "lower": ["upper"], "upper": ["lower"],
    "swapcase": ["upper", "lower"], "isupper": ["islower"], "islower": ["isupper"],
    "strip": ["lstrip", "rstrip"], "source": ["target"], "target": ["source"],
}
REPETITIONS = {
    "*": ["+", "?", "{0,2}", "{0,3}", "{0,8}"],
    "+": ["*", "", "{1,2}", "{1,3}", "{1,8}"],
    "?": ["", "*", "{0,2}"],
    "{3}": ["{2}", "{4}", "{2,3}", "{3,}"],
}
PATTERN_TOKEN = re.compile(r"\\.|\(\?(?::|P<\w+>)|\[.*?\]|\{\w+\}|.")


class Mutant(NamedTuple):
    module: str
    function: str  # Empty for a table or a constant.
    line: int
    span: tuple[int, int]
    replacement: str

    @property
    def source(self) -> str:
        start, end = self.span
        return SOURCES[self.module][:start] + self.replacement + SOURCES[self.module][end:]

    def __str__(self) -> str:
        before = " ".join(SOURCES[self.module][slice(*self.span)].split())
        return f"{self.module}:{self.line}: {before}  ->  {self.replacement}"


def mutants_of(module: str) -> list[Mutant]:
    source = SOURCES[module]
    starts = [0, 0, *itertools.accumulate(map(len, source.splitlines(keepends=True)))]
    tree = ast.parse(source)
    conditions = [node.test for node in ast.walk(tree) if isinstance(node, ast.If)]
    conditions += [test for node in ast.walk(tree) for test in getattr(node, "ifs", [])]
    mutants = []
    for node, function in _walk(tree, "", ""):
        span = starts[node.lineno] + node.col_offset, starts[node.end_lineno] + node.end_col_offset
        forced = ["True", "False"] if node in conditions else []
        for replacement in (*_changes(node, source[slice(*span)]), *forced):
            mutants.append(Mutant(module, function, node.lineno, span, replacement))
    return list(dict.fromkeys(mutants))


def _walk(node: ast.AST, prefix: str, function: str) -> Iterator[tuple[ast.AST, str]]:
    """The statements and expressions that are run, each with the function that it is in."""
    if isinstance(node, ast.ClassDef):
        prefix = node.name + "."
    elif isinstance(node, ast.FunctionDef):
        function = function or prefix + node.name
    elif isinstance(node, (ast.stmt, ast.expr)):
        yield node, function
    if isinstance(node, ast.JoinedStr):
        return
    hints = getattr(node, "annotation", None), getattr(node, "returns", None)
    for child in ast.iter_child_nodes(node):
        if child not in hints and not _is_inert(child):
            yield from _walk(child, prefix, function)


def _is_inert(node: ast.AST) -> bool:
    """A docstring, or the type that an alias names."""
    match node:
        case ast.Expr(value=ast.Constant()) | ast.Subscript(value=ast.Name(id="dict" | "tuple")):
            return True
    return False


def _changes(node: ast.AST, text: str) -> Iterator[str]:
    match node:
        case ast.Constant() | ast.JoinedStr() if text.startswith(('r"', 'rf"')):
            yield from _pattern_changes(text)
        case ast.Constant(value=bool(value)):
            yield str(not value)
        case ast.Constant(value=int(value)):
            yield from (f"({value + step})" for step in (-1, 1))
        case ast.Constant(value=str(value)) if len(value) == 1:
            yield from (repr(chr(ord(value) + step)) for step in (-1, 1))
        case ast.Constant(value=str(value)) if not re.search("[a-z]", value):
            yield from (repr(value[:n] + value[n + 1:]) for n in range(len(value)))
        case ast.Name(id=name, ctx=ast.Load()):
            yield from NAMES.get(name, [])
        case ast.Attribute(attr=name):
            yield from (text.removesuffix(name) + other for other in NAMES.get(name, []))
        case ast.UnaryOp(operand=operand):
            yield f"({ast.unparse(operand)})"
        case ast.Compare():
            yield from _comparison_changes(node)
        case ast.BinOp(op=ast.BitOr(), left=left, right=right):
            yield from (f"({ast.unparse(side)})" for side in (left, right))
        case ast.BinOp(op=op) | ast.AugAssign(op=op) | ast.BoolOp(op=op):
            yield from (_with(node, op=other()) for other in OPERATORS.get(type(op), []))
        case ast.Expr(value=ast.Call()) | ast.Delete():
            yield "pass"
        case ast.IfExp(body=body, orelse=other):
            yield from (f"({ast.unparse(branch)})" for branch in (body, other))
        case ast.Call(func=ast.Attribute(value=subject), args=[]):
            yield f"({ast.unparse(subject)})"
        case ast.Call(args=[argument]):
            yield f"({ast.unparse(argument)})"
    match node:
        case ast.BoolOp(values=parts):
            yield from (_with(node, values=rest) for rest in _without_one(parts))
        case ast.Tuple(elts=parts, ctx=ast.Load()) | ast.List(elts=parts) | ast.Set(elts=parts):
            yield from (_with(node, elts=rest) for rest in _without_one(parts))
            if isinstance(node, ast.Tuple):
                yield from (_with(node, elts=order) for order in _with_two_swapped(parts))


def _comparison_changes(node: ast.Compare) -> Iterator[str]:
    sides = [node.left, *node.comparators]
    numeric = any(re.fullmatch(r"\d+|len\(.*\)|\w+\[\d\]", ast.unparse(side)) for side in sides)
    for n, op in enumerate(node.ops):
        looser = [ast.LtE, ast.GtE] if numeric and isinstance(op, ast.Eq) else []
        for other in OPERATORS[type(op)] + looser:
            yield _with(node, ops=[*node.ops[:n], other(), *node.ops[n + 1:]])


def _pattern_changes(literal: str) -> Iterator[str]:
    """The model writes its regular expressions, and nothing else, as raw strings."""
    for found in PATTERN_TOKEN.finditer(literal, literal.index('"') + 1, len(literal) - 1):
        token = found[0]
        if token in REPETITIONS:
            others = REPETITIONS[token]
            if literal.startswith("rf"):
                others = [other.replace("{", "{{").replace("}", "}}") for other in others]
        elif token[0] == "[":
            others = list(_class_changes(token))
        elif token[0] == "\\":
            others = [token[1], ""]
        else:
            others = [] if token[0] in "()|" else [""]
        yield from (literal[:found.start()] + other + literal[found.end():] for other in others)


def _class_changes(token: str) -> Iterator[str]:
    for member in re.finditer(r"\w-\w|[^][]", token):
        others = [""]
        if len(member[0]) > 1:
            low, high = (ord(end) for end in member[0][::2])
            ends = (low - 1, high), (low + 1, high), (low, high - 1), (low, high + 1)
            others = [f"\\x{a:x}-\\x{b:x}" for a, b in ends]
        yield from (token[:member.start()] + other + token[member.end():] for other in others)


def _without_one(parts: list[ast.expr]) -> Iterator[list[ast.expr]]:
    return (parts[:n] + parts[n + 1:] for n in range(len(parts)))


def _with_two_swapped(parts: list[ast.expr]) -> Iterator[list[ast.expr]]:
    for n, (one, other) in enumerate(itertools.pairwise(parts)):
        if ast.dump(one) != ast.dump(other):
            yield [*parts[:n], other, one, *parts[n + 2:]]


def _with(node: ast.AST, **fields: object) -> str:
    changed = copy.copy(node)
    changed.__dict__.update(fields)
    return ast.unparse(changed) if isinstance(node, ast.stmt) else f"({ast.unparse(changed)})"
