"""Probes for `play` and `moves`: a few moves on from pieces that were scattered at random."""

import random
from collections import Counter
from collections.abc import Iterator

from altered import Check
from model.protocol import RULES, answer
from model.rules.game import Game
from spelling import has_marker_suffix, misspellings, needs_history

SCATTERINGS = {"chess": 150, "shogi": 80, "xiangqi": 100, "sanki": 250}
PLIES = 3

# By style: the royal, the foot soldier and the other pieces.
ARMIES = {
    "W": ("K^", "P", "QRBN"), "J": ("K^", "F", "IRBNT"), "C": ("G^", "S", "ERBN"),
    "S": ("K^", "P", [*"RBGSNL", "+R", "+B", "+S", "+N", "+L", "+P"]),
}
XIANGQI_POINTS = {
    "G^": [(file, rank) for file in (3, 4, 5) for rank in (0, 1, 2)],
    "A": [(3, 0), (5, 0), (4, 1), (3, 2), (5, 2)],
    "E": [(2, 0), (6, 0), (0, 2), (4, 2), (8, 2), (2, 4), (6, 4)],
    "P": [(file, rank) for file in range(9) for rank in range(3, 10) if rank > 4 or file % 2 == 0],
    **{kind: [(file, rank) for file in range(9) for rank in range(10)] for kind in "RHC"},
}

Army = dict[tuple[int, int], str]  # As the first player's.


def game_checks(dice: random.Random) -> Iterator[Check]:
    for rules, count in SCATTERINGS.items():
        for game in positions(rules, count, dice):
            shared = {"notation": "pmn", "rules": rules, "position": game.write()}
            moves = game.moves()
            if not needs_history(game):
                yield Check({**shared, "op": "moves"}, "accept", moves)
            for move in _chosen(game, moves, dice, 3):
                result = game.play(move).write()
                yield Check({**shared, "op": "play", "input": move}, "accept", result)
                wrong = [text for _, text in misspellings(game, move) if text not in moves]
                text = dice.choice([text for text in wrong if _is_move(text)])
                verdict = "either" if has_marker_suffix(game, move, text) else "reject"
                yield Check({**shared, "op": "play", "input": text}, verdict, result)
            if len(game.hands[game.first]) > 1 and (drops := [m for m in moves if "*" in m]):
                yield Check({**shared, "op": "play", "input": drops[0][1:]}, "reject", None)


def positions(rules: str, count: int, dice: random.Random) -> Iterator[Game]:
    """Never the scattering itself, since it takes a move to bring the markers up to date."""
    for _ in range(count):
        game = _scattered(rules, dice)
        for _ in range(PLIES):
            if not (moves := game.moves()):
                break
            game = game.play(_chosen(game, moves, dice, 1)[0])
            yield game


def _is_move(text: str) -> bool:
    return bool(answer({"notation": "pmn", "op": "validate", "input": text})["ok"])


def _chosen(game: Game, moves: list[str], dice: random.Random, count: int) -> list[str]:
    """Favours the moves that have most to get wrong."""
    def weight(move: str) -> int:
        double_step = move[0] == move[3] and move[1] + move[-1] in ("24", "75")
        return 40 if "~" in move else 8 if double_step or "+" in move or "=" in move else 1

    return sorted(set(dice.choices(moves, list(map(weight, moves)), k=count))) if moves else []


def _scattered(rules: str, dice: random.Random) -> Game:
    files, ranks = {"shogi": (9, 9), "xiangqi": (9, 10)}.get(rules, (8, 8))
    while True:
        styles = {"chess": "CC", "shogi": "SS", "xiangqi": "XX"}.get(rules)
        styles = styles or dice.choice("WJC") + dice.choice("WJC")
        marked = rules == "sanki" or (rules == "chess" and dice.random() < 0.7)
        first, second = (
            _xiangqi_army(dice) if rules == "xiangqi"
            else _army("W" if rules == "chess" else style, files, marked, dice)
            for style in styles
        )
        second = {(file, ranks - 1 - rank): piece.lower() for (file, rank), piece in second.items()}
        hands = {True: _hand(styles[0], dice), False: _hand(styles[1].lower(), dice)}
        turn = (styles[0] + styles[1].lower())[::dice.choice([1, -1])]
        game = RULES[rules]((files, ranks), first | second, hands, turn)
        if not first.keys() & second.keys() and not game.in_check(game.board, not game.first):
            return game


def _army(style: str, size: int, marked: bool, dice: random.Random) -> Army:
    royal, soldier, others = ARMIES[style]
    army: Army = {}
    for _ in range(dice.randint(0, 3)):
        piece = dice.choice(others)
        army[dice.randrange(size), dice.randrange(size - {"L": 1, "N": 2}.get(piece, 0))] = piece
    for file in dice.sample(range(size), dice.randint(0, 5)):
        rank = dice.choice([1, 1, 1, 2, 3, 4, 4, 5, 5, size - 2])
        army[file, rank] = "+" * (marked and rank == 1) + soldier
    if size == 8 and dice.random() < 0.6:
        for corner in dice.sample([(0, 0), (7, 0)], dice.randint(1, 2)):
            army[corner] = dice.choice(["+R", "+R", "-R", "R"]) if marked else "R"
        return army | {(4, 0): royal}
    edge = [0, size - 1, dice.randrange(size), dice.randrange(size)]
    return army | {(dice.choice(edge), dice.choice(edge)): royal}


def _xiangqi_army(dice: random.Random) -> Army:
    kinds = [*dice.choices("AEPPRHC", k=dice.randint(1, 6)), "G^"]
    return {dice.choice(XIANGQI_POINTS[kind]): kind for kind in kinds}


def _hand(style: str, dice: random.Random) -> Counter[str]:
    kinds = {"J": "FFFIRBN", "S": "PPPLNSGBR"}.get(style.upper(), "r")
    held = dice.choices(kinds, k=dice.randint(0, 2))
    return Counter(piece.swapcase() if style.islower() else piece for piece in held)
