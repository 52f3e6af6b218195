// Adds a move to the text: at the end of its line, or else as a variation. The place is found by a
// rough reading of move text, so the library then says whether the edit did what was meant.

import { Reading } from "./reading.js";

/** @typedef {{ from: number, to: number, insert: string }} Edit */

const COMMENT = /\{[^}]*\}|(?<=^|\s)[#;].*/.source;
const HEADING = new RegExp(
  String.raw`\s*(?:${COMMENT}|\[\w+\s+".*?"\s*\]|position\b[^\n{#]*)`,
  "y",
);
const REMARK = new RegExp(String.raw`\s*(?:${COMMENT}|\$\d+|[!?]+|[+#](?!\S))`, "y");
const BRACKET = new RegExp(`${COMMENT}|[()]`, "g");

/**
 * Where a text goes on after some of the pattern.
 * @type {(text: string, at: number, pattern: RegExp) => number}
 */
function skip(text, at, pattern) {
  for (pattern.lastIndex = at; pattern.test(text);) at = pattern.lastIndex;
  return at;
}

/**
 * Where the comments, annotations and variations end that follow a move.
 * @type {(text: string, at: number) => number}
 */
function skipAsides(text, at) {
  for (;;) {
    at = skip(text, at, REMARK);
    BRACKET.lastIndex = skip(text, at, /\s+/y);
    if (text[BRACKET.lastIndex] !== "(") return at;
    let depth = 0;
    do {
      const token = BRACKET.exec(text)?.[0];
      if (!token) return at;
      depth += Number(token === "(") - Number(token === ")");
    } while (depth > 0);
    at = BRACKET.lastIndex;
  }
}

/** @type {(reading: Reading, node: number, move: string) => string} */
function spell(reading, node, move) {
  const { call, outline, tree } = reading;
  const { frame } = reading.study(node);
  const rules = outline.saidRules ?? reading.args.rules;
  if (outline.format !== "pgn" || !frame.snapshot) return move;
  const san = call("sanOf", { ...frame.snapshot, rules, move }).text;
  const { plies } = frame.snapshot;
  const number = Math.floor(plies / 2) + 1;
  if (plies % 2 === 0) return `${number}. ${san}`;
  return tree.children(node).length > 0 || tree.parent(node) === node ? `${number}... ${san}` : san;
}

/** @type {(reading: Reading, node: number, move: string) => Edit} */
function likelyEdit(reading, node, move) {
  const { tree, sheet } = reading;
  const { text } = sheet;
  const [rival] = tree.children(node);
  const span = tree.span(rival ?? node);
  const word = spell(reading, node, move);
  if (!span) {
    const insert = `${/(^|\n)$/.test(text) ? "" : "\n"}${word}\n`;
    return { from: text.length, to: text.length, insert };
  }
  const { to } = reading.range(span);
  const opens = rival === undefined && tree.parent(node) === node;
  const at = opens ? skip(text, to, HEADING) : skipAsides(text, to);
  const commented = /(^|\s)[#;][^\n}]*$/.test(text.slice(to, at));
  const gap = opens || commented ? "\n" : " ";
  return { from: at, to: at, insert: gap + (rival === undefined ? word : `(${word})`) };
}

/** @type {(reading: Reading, node: number, move: string) => { edit: Edit, text: string, node: number } | undefined} */
function addInPlace(reading, node, move) {
  const { call, sheet, outline, tree } = reading;
  const edit = likelyEdit(reading, node, move);
  const text = sheet.text.slice(0, edit.from) + edit.insert + sheet.text.slice(edit.to);
  const edited = new Reading(call, { ...sheet, text });
  const added = edited.tree.children(node).at(-1) ?? 0;
  if (edited.study(added).frame.text !== move) return undefined;
  if (edited.outline.errors > outline.errors || edited.tree.size !== (tree.size || 1) + 1)
    return undefined;
  /** @param {number} old */
  const moved = (old) => old + Number(old >= added);
  for (let old = 0; old < tree.size; old++) {
    if (edited.tree.parent(moved(old)) !== moved(tree.parent(old))) return undefined;
  }
  return { edit, text, node: added };
}

/**
 * A text that cannot take the move as it is becomes PMN first, and then `leftOut` is given.
 * @param {Reading} reading
 * @param {{ node: number, move: string, rules: string }} request
 * @returns {{ edit: Edit, node: number, leftOut?: string } | undefined}
 */
export function append(reading, { node, move, rules }) {
  const { call, sheet, outline } = reading;
  const format = outline.format ?? (sheet.from || "pmn");
  const added = ["pmn", "pgn"].includes(format) && addInPlace(reading, node, move);
  if (added) return { edit: added.edit, node: added.node };
  if (outline.errors > 0) return undefined;

  const { ok, text, leftOut } = call("convert", { ...reading.args, to: "pmn" });
  const converted = new Reading(call, { ...sheet, text, rules, from: "", name: "" });
  const same = ok && converted.study(node).frame.position === reading.study(node).frame.position;
  const result = same && addInPlace(converted, node, move);
  if (!result) return undefined;
  const edit = { from: 0, to: sheet.text.length, insert: result.text };
  return { edit, node: result.node, leftOut };
}
