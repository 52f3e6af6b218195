"""Makes the fuzz targets' seeds from the conformance corpus, the grammars and the .txt files here.

Usage: seeds.py PMN_TARGETS FOLDER, which gets a folder and a dictionary for each kind of inputs.
"""

import hashlib
import json
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NOTATIONS = ["pmn", "pan", "flat", "tuple", "uci", "usi", "pgn"]
RULES = "-csxkw"
LETTER_OF = {"chess": "c", "shogi": "s", "xiangqi": "x", "sanki": "k"}
TARGET_OF = {"pmn": "move", "cell": "square", "epin": "piece", "feen": "feen", "pan": "pan",
             "flat": "json", "tuple": "json", "pin": "piece", "sin": "piece"}
SANKI = "-rnbqk^bn-r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/w"
# Longer cases of the corpus would cost more runs than they are worth.
LONGEST = 1100
# A reader's window on a file starts at the first size, and doubles up to the second.
FIRST_WINDOW, WINDOW = 2048, 65_536
# For each kind of inputs, the grammars' rules whose every range of bytes is tried at its ends.
COVERED = {
    "square": "cell", "piece": "epin", "move": "pmn slip.castling slip.loose-move slip.algebraic",
    "pan": "pan", "feen": "feen", "san": "san", "betza": "betza", "uci": "uci ucci fen",
    "usi": "usi sfen", "json": "triple",
    "kifu_move": "kif.move kif.ply kif.branch kif.summary kif.bod kif.key kif.remark ki2.entry csa",
    "date": "date pcn.start-time pcn.tag-date pcn.time pcn.zone pcn.integer",
    "signature": "signature.gzip signature.bzip2 signature.xz signature.zstd signature.lz4 "
                 "signature.zip signature.seven-zip signature.xqf signature.sgf signature.sei "
                 "signature.drop signature.wxf",
    "token": "result space tag.escaped tag.careless movetext.comment movetext.line-comment "
             "movetext.glyph movetext.number movetext.word pgn.lone-number pgn.signs pgn.escape "
             "pgn.forum-start pgn.forum-end pgn.spelling engine.start engine.command "
             "engine.new-game engine.board"}

Case = dict[str, Any]
Seeds = Iterator[tuple[str, bytes]]


def choice(index: int, bound: int) -> int:
    """The byte that Choices::below reads as this index."""
    return (2 * index + 1) * 128 // bound


def noise(text: str, size: int) -> bytes:
    """Choices that differ from one text to the next, on one line."""
    return hashlib.shake_128(text.encode()).digest(size).replace(b"\n", b"\t")


def ask(tool: str, *words: str) -> str:
    return subprocess.run([tool, *words], stdout=subprocess.PIPE, check=True,
                          encoding="utf-8").stdout


class Files:
    """Puts before a file's text the bytes that choose its format, its rules and a law's options."""

    def __init__(self, tool: str) -> None:
        self.formats = ask(tool, "formats").split()
        self.written = ask(tool, "samples")
        # Each format's plain target, and the byte that chooses the format there.
        self.readers: dict[str, tuple[str, int]] = {}
        for row in ask(tool, "list").splitlines():
            _, inputs, _, *formats = row.split()
            for place, name in enumerate(formats):
                self.readers[name] = inputs, choice(place, len(formats))

    def plain(self, notation: str, rules: str, text: str, options: bytes = bytes(3)) -> Seeds:
        inputs, place = self.readers[notation]
        head = bytes([place, choice(RULES.index(rules), len(RULES))]) + options
        yield inputs, head + text.encode()

    def costly(self, notation: str, rules: str, text: str, options: bytes) -> Seeds:
        for _, seed in self.plain(notation, rules, text, options):
            inputs = "long_file" if "<<" in text else "file"
            yield inputs, bytes([self.formats.index(notation)]) + seed[1:]


def conversion(notation: str, script: str) -> Seeds:
    targets = NOTATIONS[:4] + {"c": ["uci", "pgn"], "s": ["usi"]}.get(script[0], [])
    target = targets[noise(script, 1)[0] % len(targets)]
    pair = bytes(choice(NOTATIONS.index(name), len(NOTATIONS)) for name in (notation, target))
    yield "convert", pair + b"\n" + script.encode()


def from_case(files: Files, notation: str, case: Case) -> Seeds:
    text = case.get("input", case.get("canonical"))
    position = case.get("position")
    rules = LETTER_OF.get(case.get("rules", ""), "-")
    script = f"{rules}{position}\n{text or ''}\n"
    if position:
        yield "feen", position.encode()
    if rules != "-":
        yield "game", script.encode()
    if text is None:
        return
    yield TARGET_OF[notation], text.encode()
    if position and notation in NOTATIONS:
        yield "apply", script.encode()
        yield from conversion(notation, script)
    if position and noise(script, 1)[0] < 64:
        yield from files.plain(notation, rules, f"position {position}\n{text}\n")
        yield "capi", script.encode()
    if position and noise(script, 1)[0] < 16:
        yield "records", noise(script, 48) + b"\n" + script.encode()
    if notation in NOTATIONS and case["id"].split("/")[1] in ("example", "foreign", "castling"):
        yield from files.plain(notation, "c", f"1. {text} # {case['id']}\n")
        yield from conversion(notation, f"c\n{text}\n")
        yield "parse_output", bytes([choice(NOTATIONS.index(notation), 6)]) + text.encode()


def engine_moves(case: Case) -> Seeds:
    """The corpus has no engine notation and no SAN, so its movements are respelled."""
    squares = re.fullmatch(r"([a-h])([1-8])[-+~]([a-h])([1-8])(?:=(.))?.*", case.get("input", ""))
    if not squares:
        return
    a, b, c, d, promotion = squares.groups("")
    flip = str.maketrans("abcdefgh12345678", "98765432ihgfedcb")
    uci = a + b + c + d + promotion.lower()
    usi = (a + b + c + d).translate(flip) + ("+" if promotion else "")
    yield "uci", uci.encode()
    yield "usi", usi.encode()
    yield "san", f"N{a}x{c}{d}".encode()
    yield "san", f"{c}{d}{promotion}+".encode()
    rules = case.get("rules")
    if rules in ("chess", "sanki"):
        script = f"{LETTER_OF[rules]}{case['position']}\n{case['input']}\n{c}{d}\n"
        yield "san_game", script.encode()
    if rules in ("chess", "shogi"):
        notation, move = ("uci", uci) if rules == "chess" else ("usi", usi)
        yield from conversion(notation, f"{LETTER_OF[rules]}{case['position']}\n{move}\n")


def engine_positions(case: Case) -> Seeds:
    placement = case.get("position", "").split(" ")[0].replace("^", "")
    if case.get("rules") == "shogi":
        yield "usi", f"{placement} b 2Ps 1".encode()
    elif case.get("rules") == "chess":
        fen = re.sub("[-+]", "", placement) + " w KQkq d6 0 1"
        yield "uci", fen.encode()
        yield "game", f"c{fen}\n{case.get('input', '')}\n".encode()


def replies(notation: str, cases: list[Case]) -> Seeds:
    hello = {"id": 0, "name": cases[0]["id"], "version": "1", "limits": {"dimensions": 3},
             "notations": {notation: ["validate", "parse", "apply"]}}
    yield "reply", json.dumps(hello).encode()
    for case in cases[:3]:
        value = case.get("actions", case.get("move", case.get("result")))
        reply = {"id": 1, "ok": "code" not in case, "value": value, "error": case.get("input")}
        yield "reply", json.dumps(reply).encode()
    tally: Case = dict.fromkeys(["passed", "failed", "skipped", "known", "past_limits"], 1)
    failure = {**cases[0], "status": "failed", "notation": notation, "op": "parse", "got": "<x>"}
    summary = {"name": "<x>", **tally, "ops": [{"notation": notation, **tally}]}
    yield "results", f"{json.dumps(failure)}\n{json.dumps(summary)}\n".encode()


def engine_lines(case: Case) -> Seeds:
    """The requests of a case for engines, and events like those that it expects."""
    steps = case.get("script", [])
    if "search" in case:
        search = {"id": 2, "op": "search", "rules": "sashite.sanki.kernel/1",
                  "position": case["position"], **case["search"]}
        steps = [{"send": search, **case["event"]}]
    for step in steps:
        line = step.get("send", "")
        line = line if isinstance(line, str) else json.dumps(line)
        yield "sei_request", line.replace("$start", SANKI).encode()
        variation = {"pv": ["e2-e4"], "score": {"cp": 0, "wdl": [1, 998, 1]}}
        option = {"type": "int", "default": 0, "min": 0, "max": 1}
        event = {"re": 2, "ev": "done", "variations": [variation], "options": {"seed": option},
                 **step.get("must", {})}
        yield "sei_event", json.dumps(event).encode()


def grammars() -> Seeds:
    for path in sorted(ROOT.glob("grammar/*.ebnf")):
        text = path.read_text()
        yield "ebnf", text.encode()
        for line in text.splitlines():
            yield "ebnf", line.encode()


def covers(tool: str) -> Seeds:
    for inputs, rules in COVERED.items():
        for rule in rules.split():
            for line in ask(tool, "cover", *rule.split(".")).splitlines():
                yield inputs, bytes.fromhex(line)


def promises(files: Files) -> Seeds:
    """Each as it stands and in one other place and encoding, and its file for the other laws."""
    cases = (ROOT / "fuzz/promises.txt").read_text("utf-8").split("\n== ")[1:]
    for number, case in enumerate(cases):
        for context in b"", noise(case, 4):
            yield "promises", number.to_bytes(2, "big") + context
        heading, body = case.split("\n", 1)
        notation, *words = heading.split()
        text = re.sub(r"(?m)^(?:[!=?><-] |<$|===).*\n?|[«»]|␃\n", "", body + "\n")
        rules = next((LETTER_OF[word] for word in words if word in LETTER_OF), "-")
        if notation == "rules":
            yield "rules", text.encode()
        elif notation in files.formats:
            yield from files.plain(notation, rules, text, noise(text, 3))
            yield from files.costly(notation, rules, text, noise(text, 3))


def examples() -> Seeds:
    """For the notations that the corpus lacks."""
    for move in "７六歩(77) 同成銀(31) ２二角成(88) ▲５八金左上 △同角不成 ☗55角打 +7776FU -0055KA".split():
        yield "kifu_move", move.encode()
        for number, encoding in enumerate(["utf-8", "utf-8", "utf-16-le", "utf-16-be"]):
            text = f"\ufeff{move}\U0001F600".encode(encoding)
            yield "encoding", bytes([choice(number, 11)]) + noise(move, 1) + text
        yield "encoding", bytes([choice(6, 11), 0]) + move.encode("cp932", "replace")
    for line in "Az!9;~:value", "手数＝41 ▲５九龍 まで", "1 ７六歩(77) ( 0:12/00:00:12)+", "P+00FU00AL,T1":
        yield "kifu_move", line.encode()
    yield "uci", b"rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w - - 0 1"
    yield "uci", b"4k4/9/9/9/4+P4/9/9/9/4K4[GPPb] b - - 0 9"
    for path in [*ROOT.glob("docs/examples/*.toml"), *ROOT.glob("src/rules/games/*.toml")]:
        yield "rules", path.read_bytes()


def at_the_limits() -> Seeds:
    """The longest texts that are allowed, and those of one byte more."""
    for more in 0, 1:
        yield "square", b"a" * (1024 + more)
        yield "betza", b"f" * (255 + more) + b"W"
        yield "feen", b"P" * (65_530 + more) + b" / C/c"
        for inputs in "move", "pan":
            yield inputs, b"+" + b"a" * (1023 + more)


def scripts() -> Seeds:
    for inputs, rules, text in split_samples((ROOT / "fuzz/scripts.txt").read_text("utf-8")):
        yield inputs, (rules + text).encode()


def choices_alone() -> Seeds:
    for number in range(48):
        start = noise(f"start {number}", 64) if number % 4 else b""
        turns = [noise(f"turn {number} {turn}", 16) for turn in range(3)]
        script = RULES[number % len(RULES)].encode() + b"\n".join([start, *turns])
        for target in "apply", "capi", "game", "san_game":
            yield target, script
        for target in "convert", "records":
            yield target, noise(f"{target} {number}", 48) + b"\n" + script
        if number < 16:
            yield "limits", bytes([number]) + noise(f"limits {number}", 7)
            yield "limits", bytes([number])
        yield "values", noise(f"values {number}", 48)
        yield "any_game", bytes([number * 256 // 48]) + noise(f"any game {number}", 240)


def many_choices() -> Seeds:
    """For the laws whose every run is a new case, so that the seeds alone go far."""
    for number in range(256):
        yield "encoding", noise(f"encoding {number}", 24)
        yield "capi_calls", bytes([number, number]) + noise(f"call {number}", 4)
        start = noise(f"scribe's start {number}", 64) if number % 2 else b""
        turns = [noise(f"scribe's turn {number} {turn}", 16) for turn in range(number % 7)]
        lines = [noise(f"score {number}", 600), noise(f"style {number}", 600), start, *turns]
        yield "scribe", bytes([number]) + b"\n".join(lines)


def split_samples(text: str) -> Iterator[tuple[str, str, str]]:
    for sample in text.split("\n== ")[1:]:
        heading, body = sample.split("\n", 1)
        notation, rules = heading.split()
        yield notation, rules, body.removesuffix("\n") + "\n"


def samples(files: Files) -> Seeds:
    chosen = (ROOT / "fuzz/samples.txt").read_text("utf-8")
    for notation, rules, text in split_samples(chosen + files.written):
        yield from files.plain(notation, rules, text)
        yield from files.plain(notation, rules, text, noise(text, 3))
        yield from files.costly(notation, rules, text, noise(text, 3))


def past_the_window(files: Files) -> Seeds:
    """For each format, a game that blank lines push across the end of the reader's window. Only
    `length` gets these: an engine's inputs soon grow to the size of its largest seed."""
    games = {notation: (rules, text) for notation, rules, text in split_samples(files.written)}
    blank = " " * 63 + "\n"
    for notation, (rules, text) in games.items():
        for size in FIRST_WINDOW, WINDOW:
            pushed = (blank * (size // len(blank)))[len(text) // 2:] + text
            for _, seed in files.costly(notation, rules, pushed, bytes(3)):
                yield "long_file", seed


def short_seeds(files: Files) -> Seeds:
    yield from grammars()
    yield from choices_alone()
    for path in sorted(ROOT.glob("conformance/corpus/*/*.json")):
        topic = json.loads(path.read_text("utf-8"))
        if topic["notation"] == "sei":
            for case in topic["cases"]:
                yield from engine_lines(case)
            continue
        yield from replies(topic["notation"], topic["cases"])
        for case in topic["cases"]:
            yield from from_case(files, topic["notation"], case)
            yield from engine_positions(case)
            yield from engine_moves(case)


def dictionaries(files: Files) -> dict[str, str]:
    """Those of fuzz/dictionaries/. A reader that has none gets the words of its samples."""
    found = {path.stem: path.read_text() for path in ROOT.glob("fuzz/dictionaries/*.dict")}
    words: dict[str, set[str]] = {inputs: set() for inputs, _ in files.readers.values()}
    for notation, _, text in split_samples(files.written):
        words[files.readers[notation][0]].update(re.findall(r"\S{1,12}", text))
    for inputs, own in words.items():
        escaped = ("".join(f"\\x{byte:02X}" for byte in word.encode()) for word in sorted(own))
        found.setdefault(inputs, "".join(f'"{word}"\n' for word in escaped))
    found["file"] = found["long_file"] = "".join(found[inputs] for inputs in words)
    return found


def main(tool: str, folder: Path) -> None:
    files = Files(tool)
    seeds = [(inputs, seed) for inputs, seed in short_seeds(files) if len(seed) <= LONGEST]
    shutil.rmtree(folder, ignore_errors=True)
    seeds += [*covers(tool), *promises(files), *examples(), *at_the_limits(), *scripts(),
              *samples(files), *past_the_window(files), *many_choices()]
    for inputs, seed in set(seeds):
        (folder / inputs).mkdir(parents=True, exist_ok=True)
        (folder / inputs / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
    for inputs, text in dictionaries(files).items():
        (folder / f"{inputs}.dict").write_text(text)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
