"""Positions, read from and written as FEEN."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from .errors import require
from .tokens import NUMBER, PIECE, is_square, letter_of, parse_square

MAX_DIMENSIONS = 6
MAX_SQUARES = 1_000_000


@dataclass
class Position:
    shape: list[int]  # Files first, as in a square's name.
    board: dict[int, str]  # Keyed by a square's place in the text.
    hands: list[Counter[str]]
    styles: str  # The Active Player's first.

    @property
    def hand(self) -> Counter[str]:
        return self.hands[0 if self.styles[0].isupper() else 1]

    def pass_turn(self) -> None:
        self.styles = self.styles[::-1]

    def locate(self, square: str) -> int:
        require(is_square(square), "no-such-square")
        file, *outer = coordinates = parse_square(square)
        require(len(coordinates) == len(self.shape), "no-such-square")
        require(all(at < size for at, size in zip(coordinates, self.shape)), "no-such-square")
        place, stride = file, self.shape[0]
        for at, size in zip(outer, self.shape[1:]):
            place += (size - 1 - at) * stride
            stride *= size
        return place

    def take_from_hand(self, piece: str) -> None:
        require(self.hand[piece] > 0, "not-in-hand")
        self.hand[piece] -= 1


def parse(text: str) -> Position:
    fields = text.split(" ")
    require(len(fields) == 3, "bad-position")
    placement, hands, turn = fields
    require(re.fullmatch(r"[A-Z]/[a-z]|[a-z]/[A-Z]", turn), "bad-position")
    require(hands.count("/") == 1, "bad-position")
    depth = max(map(len, re.findall(r"/+", placement)), default=0)
    require(depth < MAX_DIMENSIONS, "limit-exceeded")
    board: dict[int, str] = {}
    shape = _read_part(placement, depth, 0, board)
    require(math.prod(shape) <= MAX_SQUARES, "limit-exceeded")
    held = [_read_hand(hand) for hand in hands.split("/")]
    pieces = len(board) + held[0].total() + held[1].total()
    require(pieces <= math.prod(shape), "bad-position")
    return Position(shape, board, held, turn[::2])


def write(position: Position) -> str:
    hands = "/".join(map(_write_hand, position.hands))
    return f"{_write_part(position.board, position.shape, 0)} {hands} {'/'.join(position.styles)}"


def value_of(position: Position) -> dict[str, Any]:
    return {
        "shape": position.shape[::-1],
        "board": [position.board.get(place) for place in range(math.prod(position.shape))],
        "hands": [dict(hand) for hand in position.hands],
        "styles": sorted(position.styles),
        "turn": "first" if position.styles[0].isupper() else "second",
    }


def _read_part(text: str, depth: int, start: int, board: dict[int, str]) -> list[int]:
    if depth == 0:
        return [_read_rank(text, start, board)]
    parts = text.split("/" * depth)
    require(len(parts) > 1, "bad-position")
    shapes = []
    for part in parts:
        shapes.append(_read_part(part, depth - 1, start, board))
        start += math.prod(shapes[-1])
    require(all(shape == shapes[0] for shape in shapes), "bad-position")
    return [*shapes[0], len(parts)]


def _read_rank(text: str, start: int, board: dict[int, str]) -> int:
    runs = re.findall(rf"{NUMBER}|{PIECE}", text)
    require(runs and "".join(runs) == text, "bad-position")
    width = 0
    for run in runs:
        if run.isdigit():
            width += int(run)
        else:
            board[start + width] = run
            width += 1
    return width


def _read_hand(text: str) -> Counter[str]:
    hand: Counter[str] = Counter()
    for count, piece in re.findall(rf"({NUMBER})?({PIECE})", text):
        hand[piece] += int(count or 1)
    require(_write_hand(hand) == text, "bad-position")
    return hand


def _write_part(board: dict[int, str], shape: list[int], start: int) -> str:
    *inner, size = shape
    if not inner:
        rank = "".join(board.get(start + file, " ") for file in range(size))
        return re.sub(r" +", lambda run: str(len(run[0])), rank)
    parts = (_write_part(board, inner, start + n * math.prod(inner)) for n in range(size))
    return ("/" * len(inner)).join(parts)


def _write_hand(hand: Counter[str]) -> str:
    def order(piece: str) -> tuple[object, ...]:
        letter = letter_of(piece)
        state = {"-": 0, "+": 1}.get(piece[0], 2)
        return -hand[piece], letter.lower(), letter.islower(), state, "^" in piece, "'" in piece

    pieces = sorted(+hand, key=order)
    return "".join(f"{hand[piece]}{piece}" if hand[piece] > 1 else piece for piece in pieces)
