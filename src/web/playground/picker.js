// Choosing a legal move: a piece, and then a square or one of the moves listed under the board.

import { inHand } from "./board.js";
import { button, byId, fill, html } from "./dom.js";

/** @import { LegalMove, Scene } from "./types.d.ts" */

/** @param {Scene} scene */
function hint({ legal, rules, lost, diagram }) {
  if (!diagram) return "";
  if (lost) return "This is the last position that is known.";
  if (!rules) return "Choose rules to see the legal moves.";
  if (!legal) return "The rules cannot judge this position.";
  return legal.length > 0 ? "Click a piece to see its legal moves." : "No move is legal.";
}

/**
 * Makes a board that has just been drawn answer clicks and keys.
 * @param {Element} picture
 * @param {Scene} scene
 * @param {(move: string) => void} choose
 */
export function offerMoves(picture, scene, choose) {
  const { legal = [], diagram } = scene;
  const list = byId("legal");
  /** @type {(move: LegalMove) => string | undefined} */
  const origin = ({ source, square, piece }) =>
    source ?? square ?? inHand(diagram?.turn ?? "first", piece ?? "");
  const places = new Map(
    Array.from(picture.querySelectorAll("g[data-place]"), (place) => [
      place.getAttribute("data-place") ?? "",
      /** @type {SVGElement} */ (place),
    ]),
  );
  const movable = new Set(legal.map(origin));
  let picked = "";

  /** @param {LegalMove[]} moves */
  const showMoves = (moves) =>
    fill(list, ...moves.map(({ text }) => button(() => choose(text), {}, html("code", {}, text))));

  /** @param {string} name */
  function pick(name) {
    picked = movable.has(name) && name !== picked ? name : "";
    const moves = legal.filter((move) => origin(move) === picked);
    for (const [each, place] of places) {
      place.classList.toggle(
        "reachable",
        moves.some((move) => move.destination === each),
      );
      if (movable.has(each)) place.setAttribute("aria-pressed", String(each === picked));
    }
    if (picked) showMoves(moves);
    else fill(list, hint(scene));
  }

  /** @param {string} name */
  function press(name) {
    const moves = legal.filter((move) => origin(move) === picked && move.destination === name);
    if (moves.length === 0) pick(name);
    else if (moves.length === 1) choose(moves[0].text);
    else showMoves(moves).querySelector("button")?.focus();
  }

  for (const [name, place] of places) {
    place.addEventListener("click", () => press(name));
    if (!movable.has(name)) continue;
    place.setAttribute("role", "button");
    place.setAttribute("tabindex", "0");
    place.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      pick(name);
      list.querySelector("button")?.focus();
    });
  }
  byId("position").onkeydown = ({ key }) => {
    if (key !== "Escape") return;
    places.get(picked)?.focus();
    pick("");
  };
  pick("");
}
