"""How a game stands after some moves, by the table of docs/games.md."""

from collections.abc import Iterator

from .airdrop import Airdrop
from .atomic import Atomic
from .board import Square, between, is_first, is_royal
from .chess import Chess
from .game import Game, Ply
from .go import PASS
from .raumschach import Raumschach
from .sanki import Sanki
from .shogi import Shogi
from .sittuyin import Sittuyin

# The ending, and whether the first player has won. None for either that there is not.
Ending = tuple[str | None, bool | None]

HOMES = {(0, 0): "R", (7, 0): "R", (4, 0): "K^", (0, 7): "r", (7, 7): "r", (4, 7): "k^"}


class History:
    def __init__(self, game: Game, since_reset: int = 0, plies: int = 0) -> None:
        self.game, self.since_reset, self.plies = game, since_reset, plies
        # An unmarked position of chess says neither of these.
        self.unmoved = {at for at, piece in HOMES.items() if game.board.get(at) == piece}
        self.double_step: set[Square] = set()  # The square that was passed, and the next.
        self.passes = 0
        self.keys = [self._key()]
        self.checks = [self._in_check()]

    def play(self, text: str) -> None:
        before, ply = self.game, self.game.find(text)
        self.game = before.after(ply)
        self.plies += 1
        self.since_reset = 0 if _resets_limit(before, ply) else self.since_reset + 1
        self.passes = self.passes + 1 if ply == PASS else 0
        self.unmoved = {at for at in self.unmoved if self.game.board.get(at) == HOMES[at]}
        self.double_step = set()
        if isinstance(before, Chess) and before.is_soldier(ply.lands_as):
            passed = between(ply.source, ply.target)
            self.double_step = passed and passed | {ply.target}
        self.keys.append(self._key())
        self.checks.append(self._in_check())

    def ending(self) -> Ending:
        return next(self._endings(), (None, None))

    def _endings(self) -> Iterator[Ending]:
        game, stuck = self.game, not any(self._legal())
        times = self.keys.count(self.keys[-1])
        if self.passes >= 2:
            yield "passes", None
        if isinstance(game, Atomic) and not game.royals(game.board, game.first):
            yield "extinction", not game.first
        if stuck and isinstance(game, Sanki) and not _has_any_move(game):
            yield "nomove", None
        if stuck and self.checks[-1]:
            yield "checkmate", not game.first
        if isinstance(game, (Chess, Sittuyin)):
            yield from _draws(insufficient=_lacks_material(game), stalemate=stuck,
                              movelimit=self.since_reset >= 150, repetition=times >= 5)
        elif isinstance(game, Sanki):
            yield from _draws(stalemate=stuck, insufficient=_lacks_material(game),
                              repetition=times >= 3, movelimit=self.since_reset >= 100,
                              movecap=self.plies >= 600)
        elif isinstance(game, Airdrop):
            yield from _draws(stalemate=stuck, insufficient=_lacks_material(game),
                              repetition=times >= 3)
        elif isinstance(game, Raumschach):
            yield from _draws(stalemate=stuck)
        elif stuck:
            yield "stalemate", not game.first
        elif isinstance(game, Shogi) and times >= 4:
            since = self.checks[self.keys.index(self.keys[-1]) + 1:]
            by_mover, by_other = all(since[0::2]), all(since[1::2])
            yield "repetition", None if by_mover == by_other else game.first == by_other

    def _in_check(self) -> bool:
        return self.game.in_check(self.game.board, self.game.first)

    def _legal(self, targets: set[Square] | None = None) -> Iterator[Ply]:
        for ply in self.game.legal(targets):
            in_passing = isinstance(self.game, Chess) and self.game.needs_en_passant(ply)
            if not in_passing or ply.victim in self.double_step:
                yield ply

    def _key(self) -> object:
        if not isinstance(self.game, Chess):
            return self.game.write()
        rights = {at for at in self.unmoved if at[0] != 4 and (4, at[1]) in self.unmoved}
        in_passing = any(map(self.game.is_en_passant, self._legal(self.double_step)))
        return self.game.write(), rights, in_passing


def ending_after(game: Game, moves: list[str]) -> dict[str, str | None]:
    history = History(game)
    for text in moves:
        history.play(text)
    ending, first_wins = history.ending()
    return {"ending": ending, "winner": {True: "first", False: "second", None: None}[first_wins]}


def _draws(**holds: bool) -> Iterator[Ending]:
    return ((name, None) for name, held in holds.items() if held)


def _resets_limit(game: Game, ply: Ply) -> bool:
    if not ply.source:
        return bool(ply.victim) or isinstance(game, Sittuyin)
    soldiers = ("P", "F", "S") if isinstance(game, Sanki) else ("P",)
    return game.kind(game.board[ply.source]) in soldiers or bool(ply.victim)


def _has_any_move(game: Sanki) -> bool:
    """Even one that leaves the royal attacked, or drops a fu to mate."""
    own = game.pieces(game.first)
    for target in set(game.squares()) - set(own):
        if any(game._movements(own, target)):
            return True
        for piece in game.hands[game.first] if game.styles[0].upper() == "J" else ():
            file = [game.identity(each) for at, each in game.board.items() if at[0] == target[0]]
            is_fu = game.kind(piece) == "F"
            barred = is_fu and (game.rank_for(piece, target) == 8 or piece in file)
            if target not in game.board and is_first(piece) == game.first and not barred:
                return True
    return False


def _lacks_chessmen(game: Game) -> bool:
    others = {at: game.kind(piece) for at, piece in game.board.items() if not is_royal(piece)}
    colours = {sum(at) % 2 for at in others}
    return list(others.values()) == ["N"] or ({*others.values()} <= {"B"} and len(colours) <= 1)


def _lacks_material(game: Game) -> bool:
    styles = {*game.styles.upper()}
    bare = all(map(is_royal, game.board.values()))
    can_drop = any(map(game.reserve, (True, False)))
    match game:
        case Atomic():
            return bare
        case Airdrop():
            return bare and not can_drop
        case Sittuyin():
            return False
        case Sanki() if styles != {"W"}:
            return bare and styles != {"J"} and (styles == {"C"} or not can_drop)
    return _lacks_chessmen(game)
