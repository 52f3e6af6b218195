// The current move: its parts, its Actions, and its spelling in the other notations.

import { html } from "./dom.js";
import { lookOf } from "./pieces.js";
import { FORMS } from "./samples.js";

/** @import { Deed, Move, Scene } from "./types.d.ts" */

/** @type {Record<Move["form"], { operator: string, meaning: string }>} */
const MEANINGS = {
  "move-quiet": { operator: "moves", meaning: "A piece goes to an empty square." },
  "move-capture": {
    operator: "captures",
    meaning: "A piece takes the place of another, which goes to the mover's Hand.",
  },
  "move-special": {
    operator: "special",
    meaning: "A piece moves, and the rules add Actions of their own.",
  },
  "static-capture": {
    operator: "captures",
    meaning: "A piece goes to the mover's Hand, and nothing takes its place.",
  },
  "drop-quiet": {
    operator: "drops",
    meaning: "A piece comes from the mover's Hand to an empty square.",
  },
  "drop-capture": {
    operator: "drops and\ncaptures",
    meaning: "A piece comes from the mover's Hand, and takes the place of another.",
  },
  "in-place-mutation": { operator: "becomes", meaning: "A piece changes where it stands." },
  "pass-move": { operator: "passes", meaning: "Nothing changes but the turn." },
};

/** In the order in which they are written: each one's key, name and colour. */
const COMPONENTS = /** @type {const} */ ([
  ["source", "source", "actor"],
  ["square", "square", "actor"],
  ["piece", "piece", "change"],
  ["destination", "destination", "actor"],
  ["actor", "actor\nbecomes", "change"],
  ["captured", "captured\nbecomes", "capture"],
]);

/** @type {(text: string, name: string, colour?: string) => HTMLElement} */
const part = (text, name, colour) =>
  html("div", { class: colour }, html("dt", {}, name), html("dd", {}, text));

/**
 * Cuts the text at the components that the library found. What lies between is the operator.
 * @type {(text: string, move: Move) => Generator<HTMLElement>}
 */
function* parts(text, move) {
  const { operator } = MEANINGS[move.form];
  for (const [key, name, colour] of COMPONENTS) {
    const value = move[key];
    if (!value) continue;
    const at = text.indexOf(value);
    const suffix = key === "actor" || key === "captured";
    if (at > 0 && !suffix) yield part(text.slice(0, at), operator);
    yield part(text.slice(suffix ? 0 : at, at + value.length), name, colour);
    text = text.slice(at + value.length);
  }
  if (text) yield part(text, operator);
}

/** @param {Deed} deed */
function action({ from, to, piece, becomes, implicit }) {
  const code = (/** @type {string} */ text) => html("code", {}, text);
  const place = (/** @type {string} */ name) => (name === "*" ? "the Hand" : code(name));
  const path = from === to ? [" stays on ", place(to)] : [" from ", place(from), " to ", place(to)];
  return html(
    "li",
    { class: to === "*" ? "capture" : implicit ? "implicit" : "actor" },
    html(
      "span",
      {},
      piece ? code(piece) : "A piece",
      ...path,
      ...(becomes ? [", becomes ", code(becomes)] : []),
    ),
    implicit && " (by the rules)",
  );
}

/** @type {(title: string, ...body: (Node | false)[]) => HTMLElement} */
const section = (title, ...body) => html("div", {}, html("h3", {}, title), ...body);

/** @type {(title: string, text: string, code?: string) => HTMLElement} */
const heading = (title, text, code) =>
  html("div", {}, html("h2", {}, title, code && html("code", {}, code)), html("p", {}, text));

/**
 * The engines' notations can spell a move on any board, but each is in use for one kind of game.
 * @param {Scene} scene
 */
function otherNotations({ spellings = [], diagram, rules }) {
  const look = diagram && lookOf(diagram, diagram.styles[0], rules);
  const unused = [look === "shogi" ? "uci" : "usi", look !== "xiangqi" && "ucci"];
  const rows = spellings
    .filter(([name]) => !unused.includes(name))
    .flatMap(([name, text]) => [
      html("dt", {}, ["flat", "tuple"].includes(name) ? name : name.toUpperCase()),
      html("dd", {}, html("code", {}, text)),
    ]);
  return section("In other notations", html("dl", { id: "spellings" }, ...rows));
}

/**
 * Says so where the move that is shown is not the one that is written, or was not played.
 * @param {Scene} scene
 */
function remarkOn({ word, fault, text, move, lost, position }) {
  /** @param {(Node | string)[]} parts */
  const remark = (...parts) => html("p", { id: "remark" }, ...parts);
  const written = html("code", {}, word.slice(0, 80));
  if (fault) {
    const mended = fault.fix && text !== word && !lost ? " It is shown as mended." : "";
    return remark(written, `: ${fault.message}.${mended}`);
  }
  if (lost && position) return remark(written, " is not played, because of an earlier fault.");
  return !move && remark(written, lost ? " needs a position." : " does what PMN cannot say.");
}

/** @param {Scene} scene */
export function dissect(scene) {
  const { ply, text, move, deeds, spellings, position, lost } = scene;
  const feen =
    position && !lost && section("The position, in FEEN", html("code", { id: "feen" }, position));
  if (ply === 0)
    return [
      heading(
        "Before the first move",
        "Put the cursor on a move, or press →, to see it taken apart.",
      ),
      feen,
    ];
  const remark = remarkOn(scene);
  if (!text || !move) return [heading("No PMN move", ""), remark, feen];
  return [
    heading(FORMS[move.form].title, MEANINGS[move.form].meaning, move.form),
    remark,
    html("dl", { id: "parts" }, ...parts(text, move)),
    section(
      "Actions",
      deeds.length > 0
        ? html("ol", { id: "actions" }, ...deeds.map(action))
        : html("p", {}, "None."),
    ),
    spellings && otherNotations(scene),
    feen,
  ];
}
