"""Pieces on a board of files and ranks, and the ways in which they cross it."""

import math
from typing import NamedTuple

Square = tuple[int, ...]  # File, rank and perhaps layer, from zero.
Board = dict[Square, str]

# Files to either side, and ranks ahead of the piece's player.
Offset = tuple[int, int]

FORWARD = {(0, 1)}
SIDEWAYS = {(1, 0)}
FORWARD_DIAGONAL = {(1, 1)}
STRAIGHT = FORWARD | SIDEWAYS | {(0, -1)}
DIAGONAL = FORWARD_DIAGONAL | {(1, -1)}
KING = STRAIGHT | DIAGONAL
GOLD = STRAIGHT | FORWARD_DIAGONAL
KNIGHT = {(1, 2), (2, 1), (2, -1), (1, -2)}


class Gait(NamedTuple):
    leaps: set[Offset] = set()
    slides: set[Offset] = set()

    def reaches(self, board: Board, source: Square, target: Square) -> bool:
        step = offset(board[source], source, target)
        return step in self.leaps or (
            direction(step) in self.slides and not between(source, target) & board.keys()
        )


def offset(piece: str, source: Square, target: Square) -> Offset:
    up = target[1] - source[1]
    return abs(target[0] - source[0]), up if is_first(piece) else -up


def direction(step: Offset) -> Offset:
    length = math.gcd(*step)
    return step[0] // length, step[1] // length


def between(source: Square, target: Square) -> set[Square]:
    right, up = target[0] - source[0], target[1] - source[1]
    length = math.gcd(right, up)
    return {
        (source[0] + right * n // length, source[1] + up * n // length) for n in range(1, length)
    }


def owned(piece: str, first: bool) -> str:
    return piece.upper() if first else piece.lower()


def is_first(piece: str) -> bool:
    return piece.isupper()


def is_royal(piece: str) -> bool:
    return "^" in piece


def without_state(piece: str) -> str:
    return piece.lstrip("+-")
