"""The generated cases of every Rule System agree with the model, and reach all that it has."""

import unittest

from conform import serve
from model.moves import parse_pmn
from model.protocol import RULES, answer
from spelling import needs_history
from test_rules import FORMS, game_of

CASES_PER_OP = "300"

MATES = {"checkmate", "stalemate"}
COUNTS = {"repetition", "movelimit"}
# The other four games have endings that are too rare to be sure of in so few cases.
ENDINGS = {
    "go": {"passes"},
    "rifle": MATES | COUNTS | {"insufficient"},
    "airdrop": MATES | {"insufficient", "repetition"},
    "sittuyin": MATES | COUNTS,
    "atomic": MATES | COUNTS | {"insufficient", "extinction"},
    "raumschach": MATES,
}


def generated(rules: str):
    """The report of a run against the model, and each request with the model's reply."""
    exchanges = []

    def recorded(request):
        if request["op"] == "hello":
            return {"notations": {"pmn": ["play", "moves", "ending"]}, "rules": [rules]}
        exchanges.append((request, answer(request)))
        return exchanges[-1][1]

    return serve(recorded, "--filter", "pmn/generated/*", "--generate", CASES_PER_OP), exchanges


class GeneratedGamesTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cls.runs = {rules: generated(rules) for rules in RULES}

    def asked(self, rules: str, op: str):
        return [(request, reply) for request, reply in self.runs[rules][1] if request["op"] == op]

    def played(self, rules: str, accepted: bool):
        return [request for request, reply in self.asked(rules, "play") if reply["ok"] == accepted]

    def test_the_model_passes_them_all(self) -> None:
        for rules, (report, _) in self.runs.items():
            with self.subTest(rules):
                self.assertEqual((report.status, report.failures), (0, []))
                self.assertEqual(report.summary["passed"], 3 * int(CASES_PER_OP))

    def test_each_form_of_a_game_is_played(self) -> None:
        for rules in RULES:
            played = forms(request["input"] for request in self.played(rules, True))
            self.assertEqual(played, FORMS[rules], rules)

    def test_each_form_of_a_game_is_misspelled(self) -> None:
        for rules in RULES:
            wrong = forms(request["input"] for request in self.played(rules, False))
            # A pass has no part to get wrong, so it is misspelled as a Mutation of nothing.
            due = {"in-place-mutation" if form == "pass-move" else form for form in FORMS[rules]}
            self.assertLessEqual(due, wrong, rules)

    def test_each_form_that_needs_no_history_is_listed(self) -> None:
        for rules in RULES:
            lists = [reply["value"] for _, reply in self.asked(rules, "moves")]
            listed = forms(move for moves in lists for move in moves)
            self.assertLessEqual(FORMS[rules] - {"move-special"}, listed, rules)

    def test_no_list_of_moves_needs_history(self) -> None:
        for rules in ("go", "rifle", "atomic"):
            asked = [request for request, _ in self.asked(rules, "moves")]
            self.assertEqual([each for each in asked if needs_history(game_of(each))], [])

    def test_implicit_actions_follow_a_drop_and_a_capture(self) -> None:
        for rules, form in (("go", "drop-quiet"), ("atomic", "move-capture")):
            moves = [(game_of(request), request["input"]) for request in self.played(rules, True)]
            losses = [
                len(game.board) - len(game.play(move).board)
                for game, move in moves if parse_pmn(move)["form"] == form
            ]
            self.assertGreater(max(losses), 2, rules)

    def test_games_reach_each_ending_and_stop_short_of_one(self) -> None:
        for rules, endings in ENDINGS.items():
            reached = {reply["value"]["ending"] for _, reply in self.asked(rules, "ending")}
            self.assertLessEqual(endings | {None}, reached, rules)


def forms(moves) -> set[str]:
    return {parse_pmn(move)["form"] for move in set(moves)}
