"""The model agrees with each case for engines that is about Sanki's moves and endings."""

import unittest

from corpus import ENGINE_CASES, Json
from model.protocol import RULES
from model.rules.endings import History

TOPICS = ("best", "ending", "legality", "move", "size", "spelling", "variation")
PLAYED = [case for case in ENGINE_CASES
          if case["id"].split("/")[1] in TOPICS
          and not case["position"].startswith("$")]


def choices(history: History) -> list[str]:
    return [] if history.ending()[0] else history.game.moves()


def outcome(case: Json) -> str | list[str]:
    """The path of the move that is refused, or else what `best` may be."""
    search = case["search"]
    counters = search.get("counters", {})
    history = History(RULES["sanki"].read(case["position"]), counters.get("halfmove", 0),
                      counters.get("ply", 1) - 1)
    moves = search.get("moves", [])
    for index, move in enumerate(moves):
        # Playing refuses an illegal move too, and listing them all is slow.
        if history.ending()[0] or (index == len(moves) - 1 and move not in choices(history)):
            return f"/moves/{index}"
        history.play(move)
    legal = choices(history)
    refused = [index for index, root in enumerate(search.get("roots", [])) if root not in legal]
    return f"/roots/{refused[0]}" if refused else search.get("roots", legal)


class EngineCaseTest(unittest.TestCase):
    def test_every_verdict_path_and_best(self) -> None:
        for case in PLAYED:
            with self.subTest(case["id"]):
                found, must = outcome(case), case["event"]["must"]
                if case["verdict"] == "reject":
                    self.assertEqual(found, must["path"])
                elif must["best"] is True:
                    self.assertTrue(isinstance(found, list) and found)
                else:
                    best = must["best"] or []
                    self.assertEqual(found, [best] if isinstance(best, str) else best)

    def test_each_player_of_each_pairing_has_each_kind_of_move(self) -> None:
        ids = {case["id"] for case in PLAYED}
        for mover, special in (("w", "en-passant"), ("j", "drop"), ("c", "en-passant")):
            for other in "wjc":
                for player in (f"{mover}{other}-first", f"{other}{mover}-second"):
                    for kind in ("castling", "promotion", "capture", special):
                        self.assertIn(f"sei/move/{kind}-{player}", ids)
                        self.assertIn(f"sei/move/{kind}-{player}-as-root", ids)
