// Records as trees: editing them, making them and writing them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { Chess as ChessJs } from "chess.js";
import { parsePgn } from "chessops/pgn";
import { load } from "portable-move-notation";

import { playouts } from "./playouts.js";
import { CHESS, game as sample, inProject } from "./support.js";

const pmn = await load();
const PGN = { from: "pgn" };
const STUDY = `[Event "Study"]

{Before.} 1. e4 $1 {Best.} ({Or} 1. d4 d5 (1... Nf6 $5)) (1. c4) 1... e5 2. Nf3 {Last.} 1-0
`;

const only = (text, options = PGN) => pmn.collect(text, options).records[0];

/** What chessops reads: each move with its comments, and what follows it. */
const treeIn = ({ children }) =>
  children.map((child) => [child.data.san, ...(child.data.comments ?? []), ...treeIn(child)]);

test("chessops reads what was edited", () => {
  const record = only("1. e4 e5 *");
  record.tags.push({ name: "Annotator", value: 'Club "A"' });
  record.plies[0].comment = "Best by test.";
  record.plies[1].variations.push({ plies: [{ move: "c7-c5" }] });
  const { ok, text, leftOut } = pmn.write([record], { to: "pgn" });
  assert.deepEqual([ok, leftOut], [true, ""]);
  const [{ headers, moves }] = parsePgn(text);
  assert.equal(headers.get("Annotator"), 'Club "A"');
  assert.deepEqual(treeIn(moves), [["e4", "Best by test.", ["e5"], ["c5"]]]);
});

test("every sample is written as it is converted", () => {
  const samples = { pgn: "annotated.pgn", kif: "bishops.kifu", csa: "mate.csa" };
  for (const [from, name] of Object.entries({ ...samples, pcn: "pcn-keys-2.json" })) {
    const { records } = pmn.collect(sample(name), { from });
    assert.deepEqual([...pmn.read(sample(name), { from })], records);
    const { text, leftOut } = pmn.convert(sample(name), { from, to: "pmn" });
    const written = pmn.write(records, { to: "pmn" });
    assert.deepEqual(written, { ok: true, text, leftOut }, name);
  }
});

test("a record is made from nothing, under any rules", () => {
  const resigned = { rules: "shogi", plies: [{ move: "c3-c4", elapsedMs: 3000 }], result: "1-0" };
  assert.match(pmn.write([resigned], { to: "csa" }).text, /\n\+7776FU\nT3\n%TORYO\n/);

  const rules = { toml: readFileSync(inProject("docs/examples/minishogi.toml")) };
  const { text } = pmn.write([{ rules, tags: { A: "1" }, plies: [{ move: "a2-a3" }] }], {
    to: "pmn",
  });
  const record = only(text, { rules });
  assert.deepEqual(record.tags[0], { name: "A", value: "1" });
  record.plies.push({ move: "e4-e2" });
  assert.equal(pmn.write([record], { to: "pmn" }).code, "illegal-move");
});

test("a fault has its place, and costs only its game", () => {
  const [good, bad, parts] = [only("1. d4 *"), only(STUDY), []];
  bad.plies[0].variations[0].plies.push({ move: "e1-e3" });
  const { code, message } = pmn.write([good, bad], { to: "pgn", output: (one) => parts.push(one) });
  assert.equal(code, "illegal-move");
  assert.ok(message.startsWith("records[1].plies[0].variations[0].plies[2]: "), message);
  assert.deepEqual(parts, [pmn.write([good], { to: "pgn" }).text]);
  assert.match(pmn.write([bad], { to: "pmn", legality: false }).text, /e1-e3/);

  good.plies[0].move = "d4";
  assert.match(pmn.write([good], { to: "pgn" }).message, /^records\[0\]\.plies\[0\]: /);
  assert.equal(pmn.write([only("1. e4 e4 *")], { to: "pgn" }).ok, false);
});

test("what would be lost without a word throws", () => {
  const { game } = pmn.newGame({ rules: "chess" });
  const write = (ply) => () => pmn.write([{ plies: [{ move: "e2-e4", ...ply }] }], { to: "pmn" });
  const calls = [
    [/save takes no options/, () => game.save("pgn", { tags: {} })],
    [/key of records\[0\]\.plies\[0\].*"comments"/, write({ comments: "Lost." })],
    [/annotations\[0\] must be a whole number/, write({ annotations: ["!"] })],
    [/records must be an array/, () => pmn.write(only(STUDY), { to: "pgn" })],
  ];
  for (const [message, call] of calls) assert.throws(call, { name: "TypeError", message });

  const line = { plies: [{ move: "d2-d4" }] };
  line.plies[0].variations = [line];
  assert.throws(write({ variations: [line] }), { name: "RangeError", message: /nested/ });
});

test("the deepest record that can be read can be written", () => {
  const deep = `1. e4 ${"(1. d4 ".repeat(1024)}${")".repeat(1024)} *`;
  const { text } = pmn.write([only(deep)], { to: "pgn" });
  assert.equal(text.match(/\(/g).length, 1024);
});

test("a game keeps its record for as long as the moves stand", () => {
  const { game } = pmn.loadGame(STUDY, PGN);
  assert.equal(game.save("pgn").text, pmn.convert(STUDY, { ...PGN, to: "pgn" }).text);
  assert.match(game.save("uci").leftOut, /variations/);
  game.undo();
  game.play("Bc4");
  const { tags, plies, result } = only(game.save("pgn").text);
  assert.deepEqual([tags[0].value, result, plies[2].comment], ["Study", undefined, undefined]);
  assert.deepEqual(plies.slice(0, 2), only(STUDY).plies.slice(0, 2));

  const { record } = game.toRecord({ tags: { White: "A" }, result: "0-1" });
  const [{ headers }] = parsePgn(pmn.toGame(record).game.save("pgn").text);
  assert.deepEqual([headers.get("White"), headers.get("Result")], ["A", "0-1"]);
});

test("SAN, rows and squares agree with chessops and chess.js", () => {
  for (const plies of playouts(20, 200)) {
    const { game } = pmn.newGame({ rules: "chess" });
    for (const { san } of plies) assert.equal(game.play(san).san, san);
    const [{ rows }] = pmn.replay(game.save().text, { rules: "chess", rows: true }).records;
    assert.deepEqual(
      rows.map(({ san, check, fen }) => [san, check, fen]),
      plies.map(({ san, fen }) => [san, /[+#]/.test(san), fen]),
    );
    const { position } = pmn.fromFen(plies.at(-1).fen);
    for (const { square, type } of new ChessJs(plies.at(-1).fen).board().flat().filter(Boolean)) {
      assert.equal(game.pieceAt(square).piece[0].toLowerCase(), type);
      assert.deepEqual(pmn.pieceAt(position, square), game.pieceAt(square));
    }
  }
  assert.deepEqual(pmn.pieceAt(CHESS, "e4"), { ok: true });
  assert.equal(pmn.pieceAt(CHESS, "i1").code, "no-such-square");
  assert.equal(pmn.picture(CHESS).text.match(/<title>/g).length, 32);
});

test("tags alone need no legal moves", () => {
  const { ok, records } = pmn.readTags('[A "1"]\n1. Ke2 {[B "2"]} *\n1. d4 *', PGN);
  assert.deepEqual([ok, records], [true, [{ tags: [{ name: "A", value: "1" }] }, { tags: [] }]]);
});

test("read takes no more than it needs, and throws at an error unless it may report", () => {
  let calls = 0;
  const endless = (buffer) => (calls++, new TextEncoder().encodeInto("1. e4 *\n", buffer).written);
  const [first, second] = pmn.read(endless, PGN);
  assert.deepEqual([first.plies[0].move, second.sound, calls < 5], ["e2-e4", true, true]);

  const [faulty, found] = ["1. e4 *\n1. Ke2 *\n1. d4 *", []];
  assert.throws(() => [...pmn.read(faulty, PGN)], { name: "SyntaxError", message: /^2:4: / });
  const all = [...pmn.read(faulty, { ...PGN, report: ({ code }) => found.push(code) })];
  assert.deepEqual([all.map(({ sound }) => sound), found], [[true, false, true], ["illegal-move"]]);
});

test("a failure to read is not the end of the file", () => {
  const broken = () => JSON.parse("{");
  for (const call of [pmn.check, pmn.loadGame, (file) => [...pmn.read(file)]]) {
    assert.throws(() => call(broken), /JSON/);
  }
  assert.throws(() => pmn.check(() => pmn.parse("e2-e4")), /may not call the library/);
  assert.equal(pmn.parse("e2-e4").ok, true);
});
