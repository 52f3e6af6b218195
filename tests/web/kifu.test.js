// tsshogi, the library behind ShogiHome, is the oracle for KIF, KI2 and CSA.

import assert from "node:assert/strict";
import { test } from "node:test";

import { load } from "portable-move-notation";
import * as oracle from "tsshogi";

import { game } from "./support.js";

const pmn = await load();
const { Position, Record, RecordMetadataKey, SpecialMoveType, Square } = oracle;

const FORMATS = {
  kif: { read: oracle.importKIF, write: (record) => oracle.exportKIF(record, {}) },
  ki2: { read: oracle.importKI2, write: (record) => oracle.exportKI2(record, {}) },
  csa: { read: oracle.importCSA, write: (record) => oracle.exportCSA(record, {}) },
};

const STARTS = [
  "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1",
  "1nsgkgsn1/9/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL w - 1",
  "2sgkg3/9/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL w - 1",
  // Many pieces of a kind stand together in these, so that KI2 needs its words.
  "k8/2+p+p+p4/2+p1+p4/1+r+r6/9/4+B+B3/3G1G3/3GSS3/4SS2K b G2n4l13p 1",
  "8k/2ss5/2ssg4/3g1g3/1+b+b6/6+R+R1/4+P1+P2/4+P+P+P2/K8 w 2N11Pg 1",
];

const ENDINGS = ["RESIGN", "TIMEOUT", "FOUL_LOSE", "ENTERING_OF_KING", "IMPASS", "INTERRUPT"];

function convert(text, from, to) {
  const { ok, text: written, diagnostics } = pmn.convert(text, { from, to });
  assert.deepEqual([ok, diagnostics], [true, []]);
  return written;
}

function read(format, text) {
  const record = FORMATS[format].read(text);
  assert.ok(record instanceof Record, `${record}\n${text}`);
  return record;
}

/** A generator of whole numbers below a bound, the same on every run. */
function numbers(seed) {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

function legalMoves(position) {
  const origins = [...position.board.listNonEmptySquares(), ...oracle.handPieceTypes];
  return origins
    .flatMap((from) => Square.all.map((to) => position.createMove(from, to)))
    .flatMap((move) => (move ? [move, move.withPromote()] : []))
    .filter((move) => position.isValidMove(move));
}

function extend(record, plies, below) {
  for (let count = 0; count < plies; ++count) {
    const moves = legalMoves(record.position);
    if (moves.length === 0) return;
    const onBoard = moves.filter((move) => move.from instanceof Square);
    const choices = onBoard.length > 0 && below(4) > 0 ? onBoard : moves;
    record.append(choices[below(choices.length)]);
    record.current.setElapsedMs(1000 * below(4000));
    if (below(8) === 0) record.current.comment = `第${count}の注\n{"表"} \\ ソ\n`;
  }
}

function randomRecord(seed) {
  const below = numbers(seed);
  const record = new Record(Position.newBySFEN(STARTS[seed % STARTS.length]));
  record.metadata.setStandardMetadata(RecordMetadataKey.BLACK_NAME, "甲 一郎");
  record.metadata.setStandardMetadata(RecordMetadataKey.WHITE_NAME, "乙");
  record.metadata.setStandardMetadata(RecordMetadataKey.PLACE, "東京");
  record.metadata.setStandardMetadata(RecordMetadataKey.START_DATETIME, "2024/03/09 09:05:00");
  extend(record, 60, below);
  record.append(oracle.specialMove(SpecialMoveType[ENDINGS[seed % ENDINGS.length]]));
  for (let count = 0; count < 6; ++count) {
    record.goto(below(record.current.ply));
    extend(record, 8, below);
  }
  record.goto(0);
  record.resetAllBranchSelection();
  return record;
}

/** All that a format holds of a record. */
function essence(record, format) {
  const nodes = [];
  const describe = ({ ply, move, comment, elapsedMs }) =>
    nodes.push([ply, move.usi ?? move.type, comment, format === "ki2" ? 0 : elapsedMs]);
  if (format === "csa") record.moves.forEach(describe);
  else record.forEach(describe);
  const { metadata } = record;
  return {
    start: record.initialPosition.sfen,
    players: [oracle.getBlackPlayerName(metadata), oracle.getWhitePlayerName(metadata)],
    place: metadata.getStandardMetadata(RecordMetadataKey.PLACE),
    date: metadata.getStandardMetadata(RecordMetadataKey.START_DATETIME),
    nodes,
  };
}

test("we read tsshogi's files as its moves, and it reads ours as the same game", () => {
  const words = new Set();
  for (let seed = 1; seed <= 30; ++seed) {
    const record = randomRecord(seed);
    const moves = record.moves.flatMap(({ move }) => move.usi ?? []).join(" ");
    for (const [format, { write }] of Object.entries(FORMATS)) {
      // A last line without its end would be warned of, in a game that has no ending.
      const theirs = `${write(record).trimEnd()}\n`;
      assert.equal(convert(theirs, format, "usi").trim().split(" moves ")[1], moves, theirs);
      const ours = convert(convert(FORMATS.kif.write(record), "kif", "pcn"), "pcn", format);
      assert.deepEqual(essence(read(format, ours), format), essence(record, format), ours);
      if (format !== "ki2") continue;
      const spelled = (text) => text.replaceAll("\u3000", "").match(/[▲△][^▲△\s]+/gu);
      assert.deepEqual(spelled(ours), spelled(theirs.replaceAll("竜", "龍")));
      for (const word of ours.match(/[左右直][上引寄]?|[引寄打]|不成/gu) ?? []) words.add(word);
    }
  }
  for (const word of ["左", "右", "直", "引", "寄", "打", "不成", "左上"]) {
    assert.ok(words.has(word), `no game needed ${word}`);
  }
});

test("Shift-JIS is read, and decoded as the platform decodes it", () => {
  const decoder = new TextDecoder("shift_jis");
  const codes = new Map();
  for (let code = 0x8140; code <= 0xeaa4; ++code) {
    const bytes = Uint8Array.of(code >> 8, code & 0xff);
    codes.set(decoder.decode(bytes), bytes);
  }
  const text = game("bishops.kifu");
  const encoded = [...text].flatMap((one) => [
    ...(one < "\x80" ? Buffer.from(one) : codes.get(one)),
  ]);
  assert.equal(convert(Uint8Array.from(encoded), "auto", "kif"), text);
});
