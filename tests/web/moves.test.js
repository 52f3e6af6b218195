import assert from "node:assert/strict";
import { test } from "node:test";

import { load } from "portable-move-notation";

import { CHESS, jsonLines, run } from "./support.js";

const pmn = await load();
const chess = { rules: "chess" };

test("an adapter over the package conforms on every op that it offers", () => {
  const { status, stdout } = run("pmn", [
    "conform",
    "--json",
    "--generate",
    "5000",
    "--timeout",
    "60",
    "--",
    "node",
    "adapter.js",
  ]);
  assert.equal(status, 0, stdout.slice(0, 4000));
  const tried = jsonLines(stdout)
    .at(-1)
    .ops.filter(({ passed }) => passed > 1000);
  assert.deepEqual(tried.map(({ op }) => op).sort(), [
    "actions",
    "apply",
    "encode",
    "moves",
    "parse",
    "play",
    "validate",
  ]);
});

test("parse gives what the command prints", () => {
  const moves = [
    "b7+a8=Q/r",
    "...",
    "+d4/p",
    "L.b4",
    "e4=+P",
    "e1~g1",
    "e2-e04",
    "..",
    "",
    "é",
    "a".repeat(2000),
  ];
  // For a word that does not even begin as a move, the command gives an example instead.
  const essence = (said) =>
    said.code === "syntax" && said.offset === 0 ? { ...said, message: said.message !== "" } : said;
  assert.deepEqual(
    moves.map(pmn.parse).map(essence),
    jsonLines(run("pmn", ["parse", "--json", "--", ...moves]).stdout).map(essence),
  );
});

test("apply judges the spelling, and play the legality too", () => {
  const after = "rnbqk^bnr/pppppppp/8/4P3/8/8/PPPP1PPP/RNBQK^BNR / c/C";
  assert.equal(pmn.start("chess"), CHESS);
  assert.deepEqual(pmn.apply(CHESS, "e2-e5", chess), { ok: true, position: after });
  assert.equal(pmn.play(CHESS, "e2-e5", chess).code, "illegal-move");
  const { code, offset, fix } = pmn.apply(CHESS, "e2-e4=P");
  assert.deepEqual([code, offset, fix], ["no-op-mutation", 5, "e2-e4"]);
});

test("earlier moves tell the rights that a position cannot", () => {
  const position = "4k^3/8/8/8/8/8/8/4K^2R / C/c";
  const after = ["h1-h2", "e8-e7", "h2-h1", "e7-e8"];
  assert.ok(pmn.legalMoves(position, chess).moves.includes("e1~g1"));
  assert.ok(!pmn.legalMoves(position, { ...chess, after }).moves.includes("e1~g1"));
  assert.equal(pmn.play(position, "e1~g1", { ...chess, after }).code, "illegal-move");
  assert.match(
    pmn.legalMoves(position, { ...chess, after: ["h1-h2", "h2-h3"] }).message,
    /after\[1\]/,
  );
});

test("encode follows the rules", () => {
  const actions = [
    { from: "e1", to: "g1" },
    { from: "h1", to: "f1" },
  ];
  const position = "4k^3/8/8/8/8/8/8/4K^2R / C/c";
  assert.deepEqual(pmn.encode(position, actions, chess), { ok: true, move: "e1~g1" });
  assert.equal(pmn.encode(position, actions).code, "not-representable");
});

test("bad input is a result", () => {
  assert.equal(pmn.apply("8/8", "...").code, "bad-position");
  assert.equal(pmn.legalMoves(pmn.start("shogi"), chess).code, "bad-position");
  assert.equal(pmn.apply("4294967297 / C/c", "...").code, "limit-exceeded");
  assert.equal(pmn.apply(CHESS, "e2-e4294967300").code, "no-such-square");
  assert.match(pmn.encode(CHESS, [{ from: "e2", to: "e04" }]).message, /actions\[0\]\.to/);
  for (const move of ["e2-e4\0", "\ud800", "\ufeffe2-e4"])
    assert.equal(pmn.parse(move).code, "syntax");
});

test("a wrong call throws a TypeError that names the argument", () => {
  const calls = [
    [/move must be a string, not undefined/, () => pmn.parse()],
    [/move must be a string, not number/, () => pmn.apply(CHESS, 7)],
    [/rules must be one of chess, .*"ludo"/, () => pmn.start("ludo")],
    [/options.rules/, () => pmn.legalMoves(CHESS)],
    [/options must be an object/, () => pmn.apply(CHESS, "...", "chess")],
    [/key of options.*"rule"/, () => pmn.check("", { rule: "chess" })],
    [/options.after\[0\]/, () => pmn.play(CHESS, "...", { ...chess, after: [1] })],
    [/actions must be an array/, () => pmn.encode(CHESS, "e2-e4")],
    [/actions\[0\].to/, () => pmn.encode(CHESS, [{ from: "e2" }])],
    [/file must be/, () => pmn.check(["e2-e4"])],
    [/options.to/, () => pmn.convert("")],
    [/options.each/, () => pmn.replay("", { each: 1 })],
  ];
  for (const [message, call] of calls) assert.throws(call, { name: "TypeError", message });
});
