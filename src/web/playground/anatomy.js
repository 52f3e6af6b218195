// The current move: its parts, its Actions, and its spelling in the other notations.

import { html } from "./dom.js";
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

const NOTATIONS = { san: "SAN", uci: "UCI", usi: "USI", pan: "PAN", flat: "flat", tuple: "tuple" };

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

/** @param {Record<string, string>} spellings */
function otherNotations(spellings) {
  const rows = Object.entries(NOTATIONS)
    .filter(([key]) => key in spellings)
    .flatMap(([key, name]) => [
      html("dt", {}, name),
      html("dd", {}, html("code", {}, spellings[key])),
    ]);
  return section("In other notations", html("dl", { id: "spellings" }, ...rows));
}

/** @param {Scene} scene */
export function dissect({ ply, text, move, deeds, spellings, position, lost }) {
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
  if (!text || !move)
    return [
      heading(
        "No PMN move",
        "What stands here has a fault, or does something that PMN cannot say.",
      ),
      feen,
    ];
  return [
    heading(FORMS[move.form].title, MEANINGS[move.form].meaning, move.form),
    html("dl", { id: "parts" }, ...parts(text, move)),
    section(
      "Actions",
      deeds.length > 0
        ? html("ol", { id: "actions" }, ...deeds.map(action))
        : html("p", {}, "None."),
    ),
    spellings && otherNotations(spellings),
    feen,
  ];
}
