"""The two JSON notations, flat and tuple, each with its own execution model."""

import json
from typing import Any

from .errors import Rejection, require
from .feen import Position
from .tokens import is_piece


def parse_flat(text: str) -> list[Any]:
    elements = _load_array(text)
    require(elements and len(elements) % 3 == 0, "syntax")
    require(all(map(_is_label, elements)), "syntax")
    actions = [elements[start:start + 3] for start in range(0, len(elements), 3)]
    require(all(action[:2] != ["*", "*"] for action in actions), "syntax")
    return actions


def format_flat(actions: list[Any]) -> str:
    return json.dumps([element for action in actions for element in action])


def apply_flat(position: Position, actions: list[Any]) -> None:
    for source, destination, piece in actions:
        require(is_piece(piece), "syntax")
        if source == "*":
            position.take_from_hand(piece)
        else:
            _clear(position, source, "nothing-to-capture" if destination == "*" else "source-empty")
        if destination == "*":
            position.hand[piece] += 1
        else:
            position.board[position.locate(destination)] = piece
    position.pass_turn()


def parse_tuple(text: str) -> list[Any]:
    actions = _load_array(text)
    for action in actions:
        require(isinstance(action, list) and len(action) == 4, "syntax")
        source, destination, piece, captured = action
        require(all(part is None or _is_label(part) for part in action), "syntax")
        require(destination is not None, "syntax")
        require(piece is not None or (source == destination and captured), "syntax")
    return actions


def apply_tuple(position: Position, actions: list[Any]) -> None:
    for source, destination, piece, captured in actions:
        require(all(part is None or is_piece(part) for part in (piece, captured)), "syntax")
        place = position.locate(destination)
        if source is not None and piece is not None:
            _clear(position, source, "source-empty")
        if captured is not None:
            _clear(position, destination, "nothing-to-capture")
            position.hand[captured] += 1
        if source is None:
            position.take_from_hand(piece)
        if piece is not None:
            position.board[place] = piece
    position.pass_turn()


def _clear(position: Position, square: str, code_if_empty: str) -> None:
    require(position.board.pop(position.locate(square), None), code_if_empty)


def _is_label(value: object) -> bool:
    return isinstance(value, str) and value != ""


def _load_array(text: str) -> list[Any]:
    try:
        document = json.loads(text)
    except ValueError:
        raise Rejection("syntax") from None
    except RecursionError:
        raise Rejection("limit-exceeded") from None
    require(isinstance(document, list), "syntax")
    return list(document)
