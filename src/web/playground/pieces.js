// Draws one piece, in a square of side 1 around the origin.

import { label, svg } from "./dom.js";
import OUTLINES from "./outlines.js";
import { SYMBOLS } from "./symbols.js";

/** @import { Diagram, Piece, Side } from "./types.d.ts" */
/** @typedef {"chess" | "shogi" | "xiangqi" | "letters"} Look */

const WEDGE = "M0-.44 .29-.33 .38.42H-.38L-.29-.33Z";

/**
 * A style letter does not settle the game (`C` is chess to some and Chinese to others), so the
 * board and the rules have a say.
 * @param {Diagram} diagram
 * @param {string} style
 * @param {string} [rules]
 * @returns {Look}
 */
export function lookOf(diagram, style, rules) {
  const letter = style.toUpperCase();
  if (letter === "S") return "shogi";
  if (letter === "X" || (letter === "C" && String(diagram.shape) === "9,10")) return "xiangqi";
  if (letter === "C" || letter === "W") return "chess";
  if (rules === "shogi" || rules === "xiangqi") return rules;
  return rules === "chess" || rules === "sanki" ? "chess" : "letters";
}

const PLAYERS = {
  chess: { first: "White", second: "Black" },
  shogi: { first: "Sente", second: "Gote" },
  xiangqi: { first: "Red", second: "Black" },
  letters: { first: "The first player", second: "The second player" },
};

/** @type {(diagram: Diagram, side: Side, rules?: string) => string} */
export const playerName = (diagram, side, rules) =>
  PLAYERS[lookOf(diagram, diagram.styles[Number(side === "second")], rules)][side];

/** @type {(symbol: string | undefined, letter: string, size: number) => SVGElement} */
const inscription = (symbol, letter, size) =>
  symbol
    ? svg("path", { class: "ink", d: OUTLINES[symbol], transform: `scale(${size / 1000})` })
    : label(letter, 0, 0, "ink letter");

/**
 * Each contour is filled first, so that the board does not show through.
 * @param {string} symbol
 */
const figure = (symbol) =>
  svg(
    "g",
    { class: "figure", transform: "scale(.001)" },
    ...OUTLINES[symbol].split(/(?=M)/).map((d) => svg("path", { class: "body", d })),
    svg("path", { class: "ink", d: OUTLINES[symbol] }),
  );

/** @type {Record<string, string>} */
const MARKS = { "+": "M-7 0H7M0-7V7", "-": "M-7 0H7", "^": "M-6 3 0-4 6 3", "'": "M1-6-1 2" };

/**
 * Markers run down the right edge.
 * @type {(mark: string, index: number) => SVGElement}
 */
const badge = (mark, index) =>
  svg(
    "g",
    {
      class: "marker",
      "data-mark": mark,
      transform: `scale(.01) translate(36 ${25 * index - 36})`,
    },
    svg("circle", { r: 12 }),
    svg("path", { d: MARKS[mark] }),
  );

/**
 * @param {Piece} piece
 * @param {Look} look
 */
export function drawPiece(piece, look) {
  const symbols = SYMBOLS[look] ?? {};
  const promoted = piece.enhanced && `+${piece.name}` in symbols;
  const second = piece.side === "second";
  const symbol = symbols[promoted ? `+${piece.name}` : piece.name]?.[Number(second)];
  const letter = second ? piece.name.toLowerCase() : piece.name;

  let shape;
  if (look === "shogi") {
    shape = svg(
      "g",
      {
        class: promoted ? "wedge promoted" : "wedge",
        transform: second ? "rotate(180)" : undefined,
      },
      svg("path", { class: "body", d: WEDGE }),
      svg(
        "g",
        { transform: `translate(0 .06)${second && !symbol ? " rotate(180)" : ""}` },
        inscription(symbol, letter, 0.54),
      ),
    );
  } else if (look === "chess" && symbol) {
    shape = figure(symbol);
  } else {
    shape = svg(
      "g",
      { class: look === "xiangqi" ? "token" : "disc" },
      svg("circle", { class: "body", r: look === "xiangqi" ? 0.44 : 0.36 }),
      inscription(symbol, letter, 0.56),
    );
  }
  const marks = piece.text.replace(letter, "").replace(promoted ? "+" : "", "");
  return svg(
    "g",
    { class: `piece ${piece.side}`, "data-piece": piece.text, "data-symbol": symbol },
    shape,
    ...[...marks].map(badge),
  );
}
