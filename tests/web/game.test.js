import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { load } from "portable-move-notation";

import { CHESS, OPERA_END, game as sample, inProject } from "./support.js";

const pmn = await load();

function after(moves, options = { rules: "chess" }) {
  const { game } = pmn.newGame(options);
  for (const move of moves.split(" ").filter(Boolean)) assert.ok(game.play(move).ok, move);
  return game;
}

test("a game takes any notation, and keeps its moves as PMN", () => {
  const game = after("f2-f3 e7e5 g4");
  assert.deepEqual([game.rules, game.start, game.turn], ["chess", CHESS, "second"]);
  assert.deepEqual([game.check, game.ending()], [false, undefined]);
  assert.deepEqual(game.writeMove("d8-h4", "san"), { ok: true, text: "Qh4#" });
  assert.deepEqual(game.play("Qh4", "san"), { ok: true, move: "d8-h4", san: "Qh4#" });
  assert.deepEqual(game.moves, ["f2-f3", "e7-e5", "g2-g4", "d8-h4"]);
  assert.deepEqual([game.check, game.legalMoves()], [true, []]);
  assert.deepEqual(game.ending(), { kind: "checkmate", winner: "second", result: "0-1" });
  assert.deepEqual(game.undo(), { ok: true, move: "d8-h4" });
  assert.equal(game.ending(), undefined);
});

test("a refusal changes nothing, and neither does writing to what a game gives", () => {
  const game = after("");
  assert.match(game.play("e5").message, /not legal/);
  assert.equal(game.play("e4", "pmn").code, "syntax");
  assert.equal(game.play("e2+e4").fix, "e2-e4");
  assert.equal(game.undo().code, "nothing-to-undo");
  game.moves.push("e2-e4");
  assert.throws(() => (game.position = OPERA_END), TypeError);
  assert.deepEqual([game.position, game.moves], [CHESS, []]);
});

test("it keeps the rights that a FEEN cannot", () => {
  const start = "4k^3/8/8/8/8/8/8/4K^2R / C/c";
  assert.equal(
    after("Kf1 Ke7 Ke1 Ke8", { rules: "chess", start }).play("O-O").code,
    "illegal-move",
  );
  assert.ok(after("e4 a6 e5 d5").legalMoves().includes("e5~d6"));
  assert.ok(!after("e4 d5 e5 a6").legalMoves().includes("e5~d6"));
});

test("it counts repetitions, and keeps the counters of a FEN and an SFEN", () => {
  const drawn = after("Nf3 Nf6 Ng1 Ng8 ".repeat(4));
  assert.deepEqual([drawn.repetitions(), drawn.counters], [5, { plies: 16, sinceReset: 16 }]);
  assert.deepEqual(drawn.ending(), { kind: "repetition", result: "1/2-1/2" });

  const chess = after("Kd8", { rules: "chess", start: "4k3/8/8/8/8/8/8/R3K3 b Q - 7 5000000000" });
  assert.equal(chess.writePosition("fen").text, "3k4/8/8/8/8/8/8/R3K3 w Q - 8 5000000001");
  const shogi = after("5a4a", { rules: "shogi", start: "4k4/9/9/9/9/9/9/9/4K4 w P 40" });
  assert.equal(shogi.writePosition("sfen").text, "5k3/9/9/9/9/9/9/9/4K4 b P 41");
  assert.equal(shogi.writeMove("P*e5", "usi").text, "P*5e");
  assert.equal(shogi.writeMove("P*e5", "san").text, "P@e5");
});

test("it is saved and loaded with its rights", () => {
  const game = after("Ra2 Ra7", { rules: "chess", start: "r3k2r/8/8/8/8/8/8/R3K2R w - - 0 1" });
  for (const from of ["pmn", "pgn", "uci", "pcn"]) {
    const loaded = pmn.loadGame(game.save(from).text, { from, rules: "chess" }).game;
    assert.deepEqual([loaded.moves, loaded.position], [game.moves, game.position]);
    assert.ok(loaded.undo().ok && loaded.undo().ok);
    assert.equal(loaded.legalMoves().length, 24);
  }
  assert.equal(pmn.loadGame(sample("opera.pmn"), { rules: "chess" }).game.position, OPERA_END);
  assert.equal(pmn.loadGame("1. e4", { from: "pgn" }).game.play("e5").move, "e7-e5");
  assert.equal(pmn.loadGame("e2-e5", { rules: "chess" }).code, "illegal-move");
  assert.equal(pmn.loadGame("e2-e4").code, "rules-needed");
  assert.equal(pmn.newGame({ rules: "shogi", start: CHESS }).code, "bad-position");
});

test("a wrong call of a game throws a TypeError", () => {
  const game = after("");
  const calls = [
    [/options.rules/, () => pmn.newGame()],
    [/options must be an object, not map/, () => pmn.newGame(new Map([["rules", "chess"]]))],
    [/options must be an object, not promise/, () => pmn.check("", Promise.resolve({}))],
    [/key of options.*"legality"/, () => pmn.loadGame("", { legality: false })],
    [/move must be a string/, () => game.play({ from: "e2", to: "e4" })],
    [/notation must be one of pmn, /, () => game.play("e4", "fen")],
    [/notation must be one of pmn, /, () => game.writeMove("e4")],
    [/notation must be one of feen, /, () => game.writePosition("san")],
    [/format must be one of/, () => game.save("san")],
  ];
  for (const [message, call] of calls) assert.throws(call, { name: "TypeError", message });
});

test("the declarations have every code of the library", () => {
  const types = readFileSync("node_modules/portable-move-notation/types.d.ts", "utf8");
  const header = readFileSync(inProject("src/include/pmn/pmn.h"), "utf8");
  assert.deepEqual(
    /type Code =[^;]*/.exec(types)[0].match(/(?<=")[a-z-]+(?=")/g),
    header
      .match(/(?<=PMN_ERROR_)\w+(?= = \d)/g)
      .map((name) => name.toLowerCase().replaceAll("_", "-")),
  );
});

test("every built-in game is found by its name", () => {
  const atomic = after("Nf3 a6 Ne5 a5 Nxf7", { rules: "atomic" });
  assert.deepEqual(atomic.ending(), { kind: "extinction", winner: "first", result: "1-0" });
  assert.equal(after("", { rules: "raumschach" }).legalMoves().length, 61);
  const { game } = pmn.loadGame(after("S*d4 ... ...", { rules: "go" }).save().text);
  assert.deepEqual([game.rules, game.ending().kind], ["go", "passes"]);
});
