import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { load } from "portable-move-notation";

import { inProject } from "./support.js";

const pmn = await load();
const example = (name) => readFileSync(inProject(`docs/examples/${name}.toml`));

function count(game, depth) {
  if (depth === 1) return game.legalMoves().length;
  let sequences = 0;
  for (const move of game.legalMoves()) {
    assert.ok(game.play(move).ok);
    sequences += count(game, depth - 1);
    game.undo();
  }
  return sequences;
}

test("two files of rules, used in turns, give the counts of Fairy-Stockfish", () => {
  const [minishogi, losAlamos] = ["minishogi", "los-alamos"].map(
    (name) => pmn.newGame({ rules: pmn.parseRules(example(name)).rules }).game,
  );
  assert.equal(minishogi.rules, "minishogi");
  assert.deepEqual([count(minishogi, 2), count(losAlamos, 2)], [181, 100]);
  assert.deepEqual([count(minishogi, 3), count(losAlamos, 3)], [2512, 1212]);
});

test("rules from a file go wherever a name does, even after a copy", () => {
  const rules = structuredClone(pmn.parseRules(String(example("minishogi"))).rules);
  assert.equal(rules.name, "minishogi");
  const start = pmn.start(rules);
  assert.equal(start, "rbsgk^/4p/5/P4/K^GSBR / S/s");
  assert.equal(pmn.apply(start, "e1+e4", { rules }).fix, "e1+e4/P");
  assert.equal(pmn.check("a2-a4", { rules }).diagnostics[0].code, "illegal-move");
  assert.deepEqual(pmn.loadGame("a2-a3", { rules }).game.moves, ["a2-a3"]);
});

test("a bad file is a result with its place, and no use as rules", () => {
  const toml = "drops = true\n dorps = 1";
  const { ok, code, message } = pmn.parseRules(toml);
  assert.deepEqual([ok, code], [false, "syntax"]);
  assert.match(message, /^2:2: unknown key 'dorps'/);
  assert.throws(() => pmn.newGame({ rules: { toml } }), /^TypeError: options.rules.toml: 2:2/);
  assert.equal(pmn.parseRules("chess").ok, false);
  assert.throws(() => pmn.start({ toml: "chess" }), TypeError);
  assert.equal(pmn.parseRules(new Uint8Array(1 << 24)).code, "limit-exceeded");
});
