"""The ways to misspell a legal move, and what a position must be like to be asked about."""

from collections.abc import Iterator

from model.moves import parse_pmn
from model.rules.board import is_first, without_state
from model.rules.chess import Chess
from model.rules.game import Game
from model.tokens import letter_of, parse_square

OPERATORS = {
    "-": "dash", "+": "plus", "~": "tilde", "*": "asterisk", ".": "period", "=": "equals"
}
OPERATOR_OF = {"move-quiet": "-", "move-capture": "+", "move-special": "~", "drop-quiet": "*"}


def misspellings(game: Game, text: str) -> Iterator[tuple[str, str]]:
    """Each change of one part of the move, and its name. A few may be other legal moves."""
    move = parse_pmn(text)
    own = OPERATOR_OF[move["form"]]

    def written(operator: str = own, **suffixes: str | None) -> str:
        parts = {**move, **suffixes}
        actor = "=" + parts["actor"] if parts.get("actor") else ""
        captured = "/" + parts["captured"] if parts.get("captured") else ""
        origin = move.get("source") or move["piece"]
        return origin + operator + move["destination"] + actor + captured

    for operator, name in OPERATORS.items():
        if operator != own:
            # Who writes a capture as a quiet move leaves out its suffix too.
            yield f"with-{name}", written(operator, **{"captured": None} if operator == "-" else {})

    pieces = pieces_of(game, text)
    if own != "+":
        # Onto a piece, these two would be well spelled, and only illegal.
        yield "as-static-capture", "+" + move["destination"]
        yield "as-in-place-mutation", f"{move['destination']}={move.get('actor', pieces['actor'])}"

    for role, piece in pieces.items():
        if role in move:
            yield f"without-{role}", written(**{role: None})
        yield f"with-no-op-{role}", written(**{role: piece})
        fault = "wrong" if role in move else "needless"
        for attribute, other in neighbours(move.get(role, game.identity(piece))).items():
            if other != piece:
                yield f"with-{fault}-{role}-{attribute}", written(**{role: other})
    if "captured" not in pieces:
        yield "with-captured-but-no-capture", written(captured="p" if game.first else "P")


def pieces_of(game: Game, text: str) -> dict[str, str]:
    """The Actor of a legal move, and the piece that it captures if there is one."""
    move = parse_pmn(text)
    if "piece" in move:
        return {"actor": move["piece"]}
    source, target = (tuple(parse_square(move[end])) for end in ("source", "destination"))
    victim = next(ply.victim for ply in game.legal([target]) if ply.source == source)
    return {"actor": game.board[source]} | ({"captured": game.board[victim]} if victim else {})


def neighbours(piece: str) -> dict[str, str]:
    """Pieces that differ from this one in one attribute."""
    letter = letter_of(piece)
    other = "G" if letter.upper() != "G" else "Q"
    return {
        "name": piece.replace(letter, other if is_first(piece) else other.lower()),
        "side": piece.swapcase(),
        "state": without_state(piece) if piece != without_state(piece) else "+" + piece,
        "terminal-status": piece.replace("^", "") if "^" in piece else piece + "^",
        "style": piece + "'",
    }


def has_marker_suffix(game: Game, legal: str, text: str) -> bool:
    """Whether the text is the legal move and, beside that, only a change of marker."""
    plain, move = parse_pmn(legal), parse_pmn(text)
    added = {role: move[role] for role in move.keys() - plain.keys()}
    pieces = pieces_of(game, legal)
    return bool(added) and move == plain | added and all(
        role in pieces and piece != pieces[role]
        and game.identity(piece) == game.identity(pieces[role])
        for role, piece in added.items()
    )


def needs_history(game: Game) -> bool:
    """Whether only the moves before could say if castling or en passant is legal."""
    if not isinstance(game, Chess):
        return False
    marked = [square for square, piece in game.board.items() if piece != game.identity(piece)]
    return any(
        not marked if ply.rook else ply.victim not in (None, ply.target, *marked)
        for ply in game.legal()
    )
