// Nothing is freed by the user, and nothing grows.

import assert from "node:assert/strict";
import { mock, test } from "node:test";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

import { load } from "portable-move-notation";

import { CHESS } from "./support.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");
const instantiate = mock.method(WebAssembly, "instantiate");
const options = { rules: "chess" };

/** The event loop never turns during the work, so no finalizer can help. */
async function assertSteady(work, few, many) {
  const pmn = await load();
  const { memory } = (await instantiate.mock.calls.at(-1).result).exports;
  const [before, after] = [few, many].map((count) => {
    work(pmn, count);
    collect();
    return { wasm: memory.buffer.byteLength, heap: process.memoryUsage().heapUsed };
  });
  assert.equal(after.wasm, before.wasm);
  assert.ok(after.heap - before.heap < 1_000_000, `${after.heap - before.heap} bytes more`);
}

test("a million calls do not grow its memory", () => {
  function call(pmn, hundreds) {
    for (let round = 0; round < hundreds; round++) {
      for (let rank = 0; rank < 47; rank++) {
        pmn.parse(`${"a".repeat(rank)}${round}-b${rank}`);
        pmn.apply(CHESS, `e2-e${rank % 10}`);
      }
      pmn.encode(CHESS, [{ from: "e2", to: "e4" }]);
      pmn.play(CHESS, "e2-e5", options);
      pmn.legalMoves(CHESS, options);
      pmn.check(`e2-e4=P {${round}}`, options);
      pmn.replay("1. e4", { from: "pgn" });
      pmn.convert("e2-e4", { ...options, to: "pcn-toml" });
    }
  }
  return assertSteady(call, 200, 10_000);
});

test("games that are dropped leave nothing", () => {
  function serve(pmn, count) {
    for (let made = 0; made < count; made++) {
      const { game } = pmn.newGame(options);
      assert.ok(game.play("e4").ok && !game.ending());
    }
  }
  return assertSteady(serve, 2000, 100_000);
});

test("an archive is read and written in the memory of one game", () => {
  function copy(pmn, count) {
    let [given, written] = [0, 0];
    const next = () => (given++ < count ? `[A "${given}"]\n1. e4 {Best.} (1. d4) e5 *\n` : "");
    const archive = (buffer) => new TextEncoder().encodeInto(next(), buffer).written;
    pmn.write(pmn.read(archive, { from: "pgn" }), { to: "pgn", output: () => written++ });
    assert.equal(written, count);
  }
  return assertSteady(copy, 1000, 30_000);
});

test("a game that was not used for long is as it was left", async () => {
  const pmn = await load();
  const start = "r3k2r/8/8/8/8/8/8/R3K2R w K - 3 9";
  const games = Array.from({ length: 500 }, () => pmn.newGame({ ...options, start }).game);
  for (const move of ["Rb1", "Rb8", "Ra1", "Ra8"]) {
    for (const game of games) assert.ok(game.play(move).ok);
  }
  for (const game of games) {
    assert.equal(game.writePosition("fen").text, "r3k2r/8/8/8/8/8/8/R3K2R w K - 7 11");
    assert.deepEqual([game.repetitions(), game.undo().move], [2, "b8-a8"]);
  }
});

test("it goes on after its memory has run out, and so does a game", async () => {
  const { start } = await import("./node_modules/portable-move-notation/engine.js");
  const { gameMaker } = await import("./node_modules/portable-move-notation/game.js");
  const call = await start();
  const { game } = gameMaker(call, {})(options);
  game.play("e4");
  assert.throws(() => call("parse", { move: new Uint8Array(2 ** 31 - 1000) }), RangeError);
  assert.equal(call("parse", { move: "e2-e4" }).ok, true);
  assert.deepEqual([game.play("e5").ok, game.turn], [true, "first"]);
});
