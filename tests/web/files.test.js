import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { load } from "portable-move-notation";

import { CHESS, ECO, FORMATS, game, jsonLines, OPERA_END, run } from "./support.js";

const pmn = await load();
const chess = { rules: "chess" };

test("check finds what the command does", () => {
  const text = `${game("slips.pmn")}\n1. e2-e5 {♞😀} e7e5\n`;
  const printed = jsonLines(run("pmn", ["check", "--json", "--rules", "chess"], text).stdout);
  const { ok, diagnostics, ...tally } = pmn.check(text, chess);
  const essence = ({ line, column, severity, code, message, fix }) => [
    line,
    column,
    severity,
    code,
    // The command goes on to name its own flag.
    message.replace(/; to (read|follow) .*/, ""),
    fix,
  ];
  assert.equal(ok, false);
  assert.deepEqual(tally, printed.pop());
  assert.equal(printed.length, 4);
  assert.deepEqual(diagnostics.map(essence), printed.map(essence));
});

test("a diagnostic says what to underline and what its fix replaces", () => {
  const [{ line, column, length, word, fix }] = pmn.check("\n 1. e2-e4=P", chess).diagnostics;
  assert.deepEqual(
    [line, column, length, word, fix],
    [2, 10, 2, { line: 2, column: 5, length: 7 }, "e2-e4"],
  );
});

test("legality can be turned off", () => {
  const [{ severity, code, option }] = pmn.check("e2-e5", chess).diagnostics;
  assert.deepEqual([severity, code, option], ["error", "illegal-move", "legality"]);
  assert.deepEqual(pmn.check("e2-e5", { ...chess, legality: false }).diagnostics, []);
});

test("a file is a string, or bytes of any kind", () => {
  const text = game("opera.pmn");
  const bytes = new TextEncoder().encode(`??${text}??`);
  const files = [
    text,
    `\ufeff${text}`,
    Buffer.from(`\ufeff${text}`, "utf16le"),
    bytes.subarray(2, -2),
    bytes.buffer.slice(2, -2),
    new DataView(bytes.buffer, 2, bytes.length - 4),
  ];
  for (const file of files) assert.equal(pmn.replay(file, chess).records[0].position, OPERA_END);
});

test("a check of syntax alone is counted", () => {
  assert.equal(pmn.check("e2-e4=P").syntaxOnly, 1);
});

// The bytes are those of Python's codecs.
const SAVED_NAMES = [
  ["utf-16le", "Łoś\ufffd", "41016f005b01fdff"],
  ["windows-1250", "Łoś", "a36f9c"],
  ["windows-1251", "Таль", "d2e0ebfc"],
  ["windows-1252", "É» €œ", "c9bb20809c"],
  ["latin1", "CAFÉ»", "434146c9bb"],
  ["shift_jis", "表Ⅸ能ｿ", "955c875c945cbf"],
  ["euc-jp", "羽生", "b1a9c0b8"],
  ["gbk", "吕钦", "c2c0c7d5"],
  ["big5", "許呂欽", "b35ca766b4dc"],
  ["euc-kr", "이창호", "c0ccc3a2c8a3"],
];

const pgnOf = (name, encoding) =>
  Buffer.concat([
    Buffer.from('[White "', encoding),
    Buffer.from(name, "hex"),
    Buffer.from('"] 1. e4 *\n\x1a', encoding),
  ]);

test("text is in the encoding that is named", () => {
  const whites = (file, encoding) =>
    pmn.replay(file, { from: "pgn", encoding }).records.map(({ tags }) => tags[0].value);
  for (const [encoding, name, bytes] of SAVED_NAMES) {
    const one = pgnOf(bytes, encoding === "utf-16le" ? encoding : "ascii");
    assert.deepEqual(
      whites(Buffer.concat(Array(3000).fill(one)), encoding),
      Array(3000).fill(name),
    );
  }
  assert.deepEqual(whites('[White "Łoś"] *', "windows-1250"), ["Łoś"]);
  assert.throws(() => pmn.check("", { encoding: "klingon" }), /TypeError.*euc-kr/);
});

test("bytes that the encoding lacks are an error only where text is handed on", () => {
  for (const encoding of [undefined, "windows-1252", "shift_jis"]) {
    const [file, options] = [pgnOf("81", "ascii"), { from: "pgn", encoding }];
    const said = ({ diagnostics }) => diagnostics.map((d) => [d.severity, d.code, d.option]);
    const [error, warning] = ["error", "warning"].map((kind) => [[kind, "encoding", "encoding"]]);
    assert.deepEqual(said(pmn.collect(file, options)), error);
    assert.deepEqual(said(pmn.convert(file, { ...options, to: "pmn" })), error);
    assert.deepEqual(said(pmn.convert(file, { ...options, to: "pmn", bare: true })), warning);
    assert.deepEqual(said(pmn.check(file, options)), warning);
  }
});

test("collect gives a game's tree", () => {
  const text = "1. e4! {best} ({or} 1. d4 d5 (1... f5 $2)) e5 1-0";
  const ply = (move, more) => ({ move, annotations: [], variations: [], ...more });
  const dutch = { plies: [ply("f7-f5", { annotations: [2] })] };
  const closed = { comment: "or", plies: [ply("d2-d4"), ply("d7-d5", { variations: [dutch] })] };
  assert.deepEqual(pmn.collect(text, { from: "auto" }).records, [
    {
      rules: "chess",
      tags: [],
      start: CHESS,
      plies: [
        ply("e2-e4", { comment: "best", annotations: [1], variations: [closed] }),
        ply("e7-e5"),
      ],
      result: "1-0",
      sound: true,
    },
  ]);
  const timed = { setup: { feen: CHESS }, plies: [{ pmn: "e2-e4", elapsed_ms: 5e9 }] };
  assert.equal(pmn.collect(JSON.stringify(timed)).records[0].plies[0].elapsedMs, 5e9);
});

test("replay lists each game as far as its first error", () => {
  const { records } = pmn.replay('[White "Zoë"] 1. e2-e4 1-0 1. e2-e4 e3-e4 d2-d4', {
    ...chess,
    each: true,
  });
  const position = "rnbqk^bnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQK^BNR / c/C";
  const played = { start: CHESS, moves: ["e2-e4"], positions: [position] };
  assert.deepEqual(records, [
    { ...played, tags: [{ name: "White", value: "Zoë" }], position, result: "1-0" },
    { ...played, tags: [] },
  ]);
  assert.equal(pmn.replay("e2-e4").diagnostics[0].code, "rules-needed");
});

test("a game survives every format", () => {
  for (const format of FORMATS) {
    const { text } = pmn.convert(game("opera.pmn"), { ...chess, to: format });
    assert.equal(
      pmn.replay(text, { ...chess, from: format }).records[0].position,
      OPERA_END,
      format,
    );
  }
  const { text } = pmn.convert("c3-c4 g7-g6 b2+h8=+B/B", { rules: "shogi", to: "usi" });
  assert.equal(text, "position startpos moves 7g7f 3c3d 8h2b+\n");
});

test("convert writes what the command does, and says what it left out", () => {
  const { stdout, stderr } = run("pmn", ["convert", "--to", "pmn", "--bare", ECO]);
  const { text, leftOut, games } = pmn.convert(readFileSync(ECO), {
    name: "eco.pgn",
    to: "pmn",
    bare: true,
  });
  assert.ok(games > 2000);
  assert.equal(text, stdout);
  assert.ok(leftOut && stderr.includes(`left out: ${leftOut}\n`));
  assert.match(pmn.convert("e2-e4 {Best}", { ...chess, to: "pmn" }).text, /Best/);
  assert.match(pmn.convert("e2-e4 {Best}", { ...chess, to: "uci", keep: true }).text, /Best/);
});

test("a bad file, or options that it cannot be read with, are a result", () => {
  const reports = [
    pmn.check(new Uint8Array([0x1f, 0x8b, 8, 0, 0, 0, 0, 0])),
    pmn.check('{"setup":{"feen":', { from: "pcn" }),
    pmn.check(`{"setup":${"[".repeat(100_000)}`, { from: "pcn" }),
    pmn.check("[setup\nfeen =", { from: "pcn-toml" }),
    pmn.check(`a = ${"[".repeat(100_000)}`, { from: "pcn-toml" }),
    pmn.check(`${"a.".repeat(100_000)}a = 1`, { from: "pcn-toml" }),
    pmn.check("e2-e4", { position: "8/8" }),
    pmn.convert("1. e4", { from: "pgn", to: "usi" }),
  ];
  for (const { ok, errors, diagnostics } of reports) {
    assert.deepEqual([ok, errors, diagnostics[0].severity], [false, 1, "error"]);
  }
});
