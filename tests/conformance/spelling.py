"""The ways to misspell a legal move, and what a position must be like to be asked about."""

from collections.abc import Iterator

from model.moves import parse_pmn
from model.rules.board import is_first, owned, without_state
from model.rules.chess import Chess
from model.rules.game import Game, Ply
from model.rules.go import Go
from model.tokens import format_square, letter_of

OPERATORS = {
    "-": "dash", "+": "plus", "~": "tilde", "*": "asterisk", ".": "period", "=": "equals"
}
OPERATOR_OF = {
    "move-quiet": "-", "move-capture": "+", "move-special": "~", "static-capture": "+",
    "drop-quiet": "*", "drop-capture": ".", "in-place-mutation": "=",
}


def misspellings(game: Game, text: str) -> Iterator[tuple[str, str]]:
    """Each change of one part of the move, and its name. A few may be other legal moves."""
    move = parse_pmn(text)
    if move["form"] == "pass-move":
        yield from _misspelled_passes(game)
        return
    own = OPERATOR_OF[move["form"]]
    target = move.get("destination") or move["square"]
    if own == "=":
        move["actor"] = move.pop("piece")

    def written(operator: str = own, **suffixes: str | None) -> str:
        parts = {**move, **suffixes}
        actor = "=" + parts["actor"] if parts.get("actor") else ""
        captured = "/" + parts["captured"] if parts.get("captured") else ""
        if own == "=":
            return target + actor.replace("=", operator) + captured
        return move.get("source", move.get("piece", "")) + operator + target + actor + captured

    for operator, name in OPERATORS.items():
        # With a period, a static capture would be well spelled: it would drop what it takes.
        if operator != own and (operator, move["form"]) != (".", "static-capture"):
            # Who writes a capture as a quiet move leaves out its suffix too.
            yield f"with-{name}", written(operator, **{"captured": None} if operator == "-" else {})

    pieces = pieces_of(game, text)
    if own in "-~*":
        # Onto a piece, these two would be well spelled, and only illegal.
        yield "as-static-capture", "+" + target
        yield "as-in-place-mutation", f"{target}={move.get('actor', pieces['actor'])}"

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
    if "actor" not in pieces:
        yield "with-actor-but-no-actor", written(actor="Q" if game.first else "q")


def _misspelled_passes(game: Game) -> Iterator[tuple[str, str]]:
    yield from ((f"with-{name}", sign * 3) for sign, name in OPERATORS.items() if sign != ".")
    yield "with-actor-but-no-actor", "...=" + owned("S", game.first)
    yield "with-captured-but-no-capture", ".../" + owned("S", not game.first)
    for square in game.pieces(game.first)[:1]:
        yield "as-in-place-mutation", f"{format_square(list(square))}={game.board[square]}"


def pieces_of(game: Game, text: str) -> dict[str, str]:
    """The Actor of a legal move, and the piece that it captures, of those that it has."""
    ply = game.find(text)
    actor = game.board[ply.source] if ply.source else ply.lands_as
    pieces = {"actor": actor, "captured": game.board.get(ply.victim)}
    return {role: piece for role, piece in pieces.items() if piece}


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
    """Whether only the moves before could say if castling, en passant or taking a ko is legal."""
    if isinstance(game, Go):
        return any(_takes_a_ko(game, ply) for ply in game.legal())
    if not isinstance(game, Chess):
        return False
    marked = [square for square, piece in game.board.items() if piece != game.identity(piece)]
    return any(
        not marked if ply.rook else game.needs_en_passant(ply) and ply.victim not in marked
        for ply in game.legal()
    )


def _takes_a_ko(game: Go, ply: Ply) -> bool:
    after = game.after(ply)
    replies = after.legal(game.board.keys() - after.board.keys())
    return any(reply.target and after.after(reply).board == game.board for reply in replies)
