#!/usr/bin/env node
// A conformance adapter to copy. Run it with: pmn conform -- node adapter.js
//
// To test your own library, delete the first half and call the library from OPS.
"use strict";

// The implementation under test.

class Invalid extends Error {}

const CELL = "[a-z]+(?:[1-9][0-9]*[A-Z]+[a-z]+)*(?:[1-9][0-9]*[A-Z]*)?";
const EPIN = "[-+]?[A-Za-z]\\^?'?";

const SOURCE = `(?<source>${CELL})`;
const DESTINATION = `(?<destination>${CELL})`;
const SQUARE = `(?<square>${CELL})`;
const PIECE = `(?<piece>${EPIN})`;
const ACTOR = `(?:=(?<actor>${EPIN}))?`;
const CAPTURED = `(?:/(?<captured>${EPIN}))?`;

// Without the m flag, JavaScript's $ matches at the very end only, as PMN 9.3 requires.
const whole = (...parts) => new RegExp(`^${parts.join("")}$`);

// PMN 7.1: each form's operator and pattern.
const FORMS = new Map([
  ["pass-move", ["...", whole("\\.{3}")]],
  ["move-quiet", ["-", whole(SOURCE, "-", DESTINATION, ACTOR)]],
  ["move-capture", ["+", whole(SOURCE, "\\+", DESTINATION, ACTOR, CAPTURED)]],
  ["move-special", ["~", whole(SOURCE, "~", DESTINATION, ACTOR, CAPTURED)]],
  ["static-capture", ["+", whole("\\+", SQUARE, CAPTURED)]],
  ["drop-quiet", ["*", whole(PIECE, "?\\*", DESTINATION, ACTOR)]],
  ["drop-capture", [".", whole(PIECE, "?\\.", DESTINATION, ACTOR, CAPTURED)]],
  ["in-place-mutation", ["=", whole(SQUARE, "=", PIECE)]],
]);

const token = (pattern) => (text) => {
  if (!whole(pattern).test(text)) throw new Invalid("not in the grammar");
  return text;
};

function parse(text) {
  for (const [form, [, pattern]] of FORMS) {
    const found = pattern.exec(text);
    if (found) return { form, ...found.groups };
  }
  throw new Invalid("not a PMN move");
}

function format(move) {
  if (!FORMS.has(move.form)) throw new Invalid("no such form");
  const [operator] = FORMS.get(move.form);
  const { source, destination, square, piece, actor, captured } = move;
  const body =
    operator === "=" ? [square, "=", piece] : [source ?? piece, operator, destination ?? square];
  const text = [...body, actor && `=${actor}`, captured && `/${captured}`].join("");

  // Reading the text back catches a part that is missing, invalid or foreign to the form.
  const parsed = parse(text);
  for (const name of Object.keys({ ...move, ...parsed })) {
    if ((move[name] ?? undefined) !== parsed[name]) throw new Invalid(`impossible ${name}`);
  }
  return text;
}

// The direct effect (PMN 8), in which a capture always comes first.
function actions(text) {
  const { form, source, destination, square, piece, actor, captured } = parse(text);
  if (form === "in-place-mutation") return [{ from: square, to: square, becomes: piece }];
  const effect = [];
  if (form.endsWith("-capture")) {
    effect.push({ from: destination ?? square, to: "*", becomes: captured });
  }
  if (destination) effect.push({ from: source ?? "*", to: destination, piece, becomes: actor });
  return effect;
}

// The adapter.

const OPS = {
  pmn: {
    validate: parse,
    parse,
    format,
    "format-strict": format, // Leave this out if your formatter trusts its caller.
    actions,
    roundtrip: (text) => format(parse(text)),
  },
  // For roundtrip, print what your library parsed. This one keeps a token as its text.
  cell: { validate: token(CELL), roundtrip: token(CELL) },
  epin: { validate: token(EPIN), roundtrip: token(EPIN) },
};

function answer({ notation, op, input }) {
  if (op === "hello") {
    const offered = Object.entries(OPS).map(([name, ops]) => [name, Object.keys(ops)]);
    return { name: "adapter.js", version: "1.0.0", notations: Object.fromEntries(offered) };
  }
  try {
    const value = OPS[notation][op](input);
    return op === "validate" ? { ok: true } : { ok: true, value };
  } catch (error) {
    // Only the library's own error is a rejection. Any other is a bug, and fails the case.
    if (error instanceof Invalid) return { ok: false, error: error.message };
    return { ok: false, crash: true, error: String(error) };
  }
}

// Not readline, which in some versions also ends a line at U+2028 and U+2029.
let unfinished = "";
process.stdin.setEncoding("utf8").on("data", (chunk) => {
  const lines = (unfinished + chunk).split("\n");
  unfinished = lines.pop();
  for (const line of lines) {
    const request = JSON.parse(line);
    console.log(JSON.stringify({ id: request.id, ...answer(request) }));
  }
});
