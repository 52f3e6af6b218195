"""Mistakes that implementers make, each as one replacement in the source of the model."""

from typing import NamedTuple


class Fault(NamedTuple):
    module: str
    correct: str
    faulty: str


MATCH = "re.fullmatch(pattern, text)"
NO_OP = 'action.get("becomes") != piece'
HAND = "self.hands[0 if self.styles[0].isupper() else 1]"
CAPTURE = r'rf"{SOURCE}\+{DESTINATION}{ACTOR}{CAPTURED}"'


def no_op_check_ignoring(marks: str) -> Fault:
    return Fault(
        "effects", NO_OP, f'action.get("becomes", "").strip("{marks}") != piece.strip("{marks}")'
    )


SYNTAX = {
    "dollar-matches-before-a-final-newline": Fault(
        "moves", MATCH, 're.match(pattern + "$", text)'
    ),
    "multiline-anchors": Fault("moves", MATCH, 're.search(f"(?m)^{pattern}$", text)'),
    "no-anchor-at-the-end": Fault("moves", MATCH, "re.match(pattern, text)"),
    "input-is-trimmed": Fault("moves", MATCH, 're.fullmatch(pattern, text.strip(" "))'),
    "input-ends-at-nul": Fault("moves", MATCH, 're.fullmatch(pattern, text.split("\\0")[0])'),
    "byte-order-mark-is-dropped": Fault(
        "moves", MATCH, 're.fullmatch(pattern, text.lstrip("\\ufeff"))'
    ),
    "dash-is-looked-for-first": Fault(
        "moves", MATCH, f'("-" not in text.strip("0-") or form == "move-quiet") and {MATCH}'
    ),
    "leading-plus-is-always-a-static-capture": Fault(
        "moves", MATCH, f'(text[:1] != "+" or form == "static-capture") and {MATCH}'
    ),
    "unescaped-periods-in-the-pass": Fault("moves", r'"\.{3}"', '".{3}"'),
    "capture-suffix-on-a-quiet-move": Fault(
        "moves", '-{DESTINATION}{ACTOR}"', '-{DESTINATION}{ACTOR}{CAPTURED}"'
    ),
    "actor-suffix-on-a-static-capture": Fault(
        "moves", "{TARGET}{CAPTURED}", "{TARGET}{ACTOR}{CAPTURED}"
    ),
    "suffixes-in-either-order": Fault(
        "moves", CAPTURE, CAPTURE + ' + f"(?:(?(actor)(?!)|={PIECE}))?"'
    ),
    "actor-suffix-may-repeat": Fault("moves", "(?P<actor>{PIECE}))?", "(?P<actor>{PIECE}))*"),
    "drop-must-name-its-piece": Fault("moves", '(?P<piece>{PIECE})?"', '(?P<piece>{PIECE})"'),
    "digits-of-any-script": Fault("tokens", '"[1-9][0-9]*"', r'"[1-9]\d*"'),
    "rank-may-start-with-zero": Fault("tokens", '"[1-9][0-9]*"', '"[0-9]+"'),
    "rank-fits-in-64-bits": Fault("tokens", '"[1-9][0-9]*"', '"[1-9][0-9]{0,18}"'),
    "file-is-one-letter": Fault("tokens", '"[a-z]+"', '"[a-z]"'),
    "three-dimensions-at-most": Fault("tokens", "(?:{NUMBER}{UPPER}{LOWER})*", ""),
    "two-dimensions-at-least": Fault("tokens", "(?:{UPPER})?)?", "(?:{UPPER})?)"),
    "letter-range-from-capital-a-to-small-z": Fault("tokens", "[A-Za-z]", "[A-z]"),
    "letters-of-any-script": Fault("tokens", "[A-Za-z]", r"[^\W\d_]"),
    "letters-by-case-folding": Fault("tokens", "[A-Za-z]", "(?i:[a-z])"),
    "state-range-takes-in-the-comma": Fault("tokens", "[-+]?", "[+,-]?"),
    "marks-in-either-order": Fault("tokens", r"\^?'?", r"(?:\^?'?|'\^)"),
    "square-allows-a-final-newline": Fault(
        "tokens", "re.fullmatch(SQUARE, text)", 're.match(SQUARE + "$", text)'
    ),
    "pin-takes-the-derived-mark": Fault("tokens", """not text.endswith("'")""", "True"),
    "sin-takes-the-marks-of-a-piece": Fault("tokens", "len(text) == 1", "True"),
    "piece-is-trimmed": Fault("tokens", "(PIECE, text)", "(PIECE, text.strip())"),
}

PRINTING = {
    "suffixes-printed-in-reverse": Fault("moves", "+ actor + captured", "+ captured + actor"),
    "parts-checked-only-once-joined": Fault(
        "moves", "parse_pmn(spell(move)) == move", "parse_pmn(spell(move))"
    ),
}

EFFECTS = {
    "actor-before-capture": Fault("effects", "[capture, actor]", "[actor, capture]"),
    "drop-before-capture": Fault(
        "effects", "[capture, actor]", "[actor, capture] if origin == HAND else [capture, actor]"
    ),
    "special-move-with-suffix-captures-directly": Fault(
        "effects", '"drop-capture"):', '"drop-capture") or "captured" in move:'
    ),
    "no-op-is-not-checked": Fault("effects", NO_OP, "True"),
    "no-op-capture-is-not-checked": Fault("effects", NO_OP, f'{NO_OP} or action["to"] == HAND'),
    "no-op-check-misses-state": no_op_check_ignoring("-+"),
    "no-op-check-misses-terminal-status": no_op_check_ignoring("^"),
    "no-op-check-misses-style": no_op_check_ignoring("'"),
    "no-op-check-misses-side": Fault(
        "effects", NO_OP, 'action.get("becomes", "").lower() != piece.lower()'
    ),
    "captured-piece-always-changes-side": Fault(
        "effects", "position.hand[piece] += 1", "position.hand[piece.swapcase()] += 1"
    ),
    "hand-chosen-by-the-case-of-the-piece": Fault(
        "effects", "position.hand[piece] += 1", "position.hands[piece.isupper()][piece] += 1"
    ),
    "occupied-destination-is-overwritten": Fault(
        "effects", "position.locate(location) not in position.board", "True"
    ),
    "ambiguous-drop-takes-the-first-piece": Fault("effects", "len(kinds) == 1", "True"),
    "pass-keeps-the-turn": Fault(
        "effects", "position.pass_turn()", "actions and position.pass_turn()"
    ),
    "encode-writes-no-op-suffixes": Fault(
        "effects", "after if after != piece else None", 'action.get("becomes")'
    ),
    "encode-takes-any-capture-for-the-destinations": Fault(
        "effects", "[step[:2] for step in before] == [(destination, HAND)]",
        "[step[1] for step in before] == [HAND]"
    ),
}

POSITIONS = {
    "always-the-first-players-hand": Fault("feen", HAND, "self.hands[0]"),
    "turn-swaps-case-but-not-styles": Fault("feen", "self.styles[::-1]", "self.styles.swapcase()"),
    "drop-needs-no-piece-in-hand": Fault("feen", "self.hand[piece] > 0", "True"),
    "ranks-count-from-the-top": Fault("feen", "(size - 1 - at) * stride", "at * stride"),
    "board-is-one-square-too-large": Fault("feen", "at < size", "at <= size"),
    "surplus-dimensions-are-ignored": Fault(
        "feen", "len(coordinates) == len(self.shape)", "len(coordinates) >= len(self.shape)"
    ),
    "rank-wraps-at-32-bits": Fault("tokens", "int(run) - 1", "(int(run) - 1) % 2**32"),
    "letters-count-in-plain-base-26": Fault(
        "tokens", 'ord("a") + 1\n    return ordinal - 1', 'ord("a")\n    return ordinal'
    ),
    "hand-order-is-not-checked": Fault(
        "feen", "_write_hand(hand) == text", "sorted(_write_hand(hand)) == sorted(text)"
    ),
    "hand-sorted-in-ascii-order": Fault("feen", "letter.lower(), letter.islower()", "letter"),
    "enhanced-sorted-before-diminished": Fault("feen", '{"-": 0, "+": 1}', '{"+": 0, "-": 1}'),
    "style-sorted-before-terminal-status": Fault(
        "feen", '"^" in piece, "\'" in piece', '"\'" in piece, "^" in piece'
    ),
    "second-hand-is-not-counted": Fault("feen", " + held[1].total()", ""),
    "styles-may-share-a-case": Fault("feen", "[A-Z]/[a-z]|[a-z]/[A-Z]", "[A-Za-z]/[A-Za-z]"),
    "fields-split-at-any-white-space": Fault("feen", 'text.split(" ")', "text.split()"),
    "layers-need-no-ranks": Fault("feen", "len(parts) > 1", "True"),
}

EARLIER_NOTATIONS = {
    "pan-allows-the-same-square": Fault("moves", 'move["source"] != move["destination"]', "True"),
    "flat-allows-no-actions": Fault("arrays", "elements and len", "len"),
    "flat-checks-only-the-first-action": Fault(
        "arrays", "for action in actions)", "for action in actions[:1])"
    ),
    "flat-allows-empty-labels": Fault("arrays", ' and value != ""', ""),
    "flat-landing-keeps-the-piece-in-hand": Fault(
        "arrays", "position.board[position.locate(destination)] = piece",
        "place = position.locate(destination); "
        "position.hand.update(filter(None, [position.board.get(place)])); "
        "position.board[place] = piece"
    ),
    "tuple-allows-any-null-piece": Fault("arrays", "(source == destination and captured)", "True"),
    "tuple-drop-leaves-the-hand-alone": Fault("arrays", "if source is None:", "if False:"),
}

VALUES = {
    "aaa-is-printed-as-aa": Fault("tokens", "in run.lower():", "in run.lower()[:2]:"),
    "index-passes-through-a-double": Fault("tokens", "int(run) - 1", "int(float(run)) - 1"),
    "ragged-board-is-padded": Fault(
        "feen", "all(shape == shapes[0] for shape in shapes)", "len(set(map(len, shapes))) == 1"
    ),
    "shape-has-files-first": Fault("feen", "position.shape[::-1]", "position.shape"),
    "styles-follow-the-turn": Fault("feen", "sorted(position.styles)", "[*position.styles]"),
}

SPELLINGS = "self._spellings(ply, marked)"
SPELLED = f"text in {SPELLINGS}"

RULES = {
    "castling-may-be-written-with-a-dash": Fault(
        "rules.game", SPELLED, f'{SPELLED} or (ply.rook and text.replace("-", "~") in {SPELLINGS})'
    ),
    "en-passant-may-be-written-with-a-plus": Fault(
        "rules.game", SPELLED, f'{SPELLED} or text.replace("+", "~") in {SPELLINGS}'
    ),
    "any-movement-may-be-written-with-a-tilde": Fault(
        "rules.game", SPELLED, f'{SPELLED} or text.replace("~", "-") in {SPELLINGS}'
    ),
    "forced-mutation-need-not-be-written": Fault(
        "rules.game", "return [sign + after]", 'return [sign + after, ""]'
    ),
    "no-op-suffix-is-let-through": Fault("rules.game", '[""] if marked == before else ', ""),
    "upkeep-is-written-as-a-suffix": Fault(
        "rules.game", "after != self.identity(before)", "after != before"
    ),
    "double-step-is-always-marked": Fault(
        "rules.western", "any(map(self.is_safe, filter(None, captures)))",
        "between(ply.source, ply.target)"
    ),
    "only-the-movers-markers-are-kept": Fault(
        "rules.sanki", "is_royal(piece):", "is_royal(piece) and is_first(piece) != self.first:"
    ),
}

OTHER_FORMS = {
    name: Fault("rules." + module, correct, faulty) for name, module, correct, faulty in [
        ("no-pass-is-listed", "go", "yield PASS", "pass"),
        ("suicide-is-allowed", "go", "not self._dead_group(self._board_after(ply), ply.target)",
         "True"),
        ("suicide-is-judged-before-the-capture", "go", "self._board_after(", "self._landed("),
        ("only-one-group-is-captured", "go", "for at in enemies", "for at in enemies[:1]"),
        ("implicit-captures-reach-no-hand", "game", "in self.swept(landed, ply)", "in ()"),
        ("captives-may-be-dropped", "game", "self.reserve(self.first)", "self.hands[self.first]"),
        ("static-capture-is-listed-for-each-taker", "rifle", "yield shot",
         "yield from [shot for at in sources if self.reaches(self.board, at, target, True)]"),
        ("no-static-capture-en-passant", "rifle", " or self.is_en_passant(shot)", ""),
        ("drop-that-captures-has-an-asterisk", "game", '"." if ply.victim else "*"', '"*"'),
        ("no-drop-captures", "airdrop", "return True", "return False"),
        ("mutation-in-place-is-listed-as-a-movement", "game", "return in_place + ", "return "),
        ("only-the-zone-promotes-the-last-pawn", "sittuyin", "len(pawns) == 1 or ", ""),
        ("blast-spares-the-captor", "atomic", "around | {ply.target}", "around - {ply.target}"),
        ("blast-takes-pawns", "atomic", " and not self.is_soldier(board[at])", ""),
        ("en-passant-blasts-around-its-victim", "atomic", "_touch(at, ply.target)",
         "_touch(at, ply.victim)"),
        ("first-layer-written-is-a", "game", "*outer, range(shape[0])",
         "*map(range, shape[2:]), [*outer][-1], range(shape[0])"),
        ("promotion-ignores-the-layer", "raumschach",
         "target[1:] == ((4, 4) if self.first else (0, 0))", "target[1] == 4 * self.first"),
    ]
}

ENDINGS = {
    name: Fault("rules.endings", correct, faulty) for name, correct, faulty in [
        ("chess-ends-at-the-third-time", "times >= 5", "times >= 3"),
        ("sanki-ends-at-the-fourth-time", "times >= 3, movelimit", "times >= 4, movelimit"),
        ("move-limit-is-one-ply-late", "since_reset >= 100", "since_reset > 100"),
        ("move-cap-is-one-ply-early", "plies >= 600", "plies >= 599"),
        ("a-capture-resets-nothing", "soldiers or bool(ply.victim)", "soldiers"),
        ("rights-do-not-tell-positions-apart", "write(), rights,", "write(),"),
        ("stalemate-never-loses", 'yield "stalemate", not game.first', 'yield "stalemate", None'),
        ("perpetual-check-wins", "game.first == by_other", "game.first == by_mover"),
        ("bishops-of-any-colour-cannot-mate", " and len(colours) <= 1", ""),
        ("passes-need-not-be-in-a-row", "if ply == PASS else 0", "if ply == PASS else self.passes"),
        ("losing-the-king-is-mate", 'yield "extinction"', 'yield "checkmate"'),
        ("a-drop-resets-nothing", " or isinstance(game, Sittuyin)", ""),
        ("a-soldier-in-hand-is-no-material", "bare and not can_drop", "bare"),
        ("walled-in-is-stalemate", "not _has_any_move(game)", "False"),
    ]
}

FAULTS = (
    ENDINGS | SYNTAX | PRINTING | EFFECTS | POSITIONS | EARLIER_NOTATIONS | VALUES | RULES
    | OTHER_FORMS
)
