// Choosing a legal move: a piece, then a square, and then perhaps what the piece becomes there.

import { inHand } from "./board.js";
import { button, byId, fill, html } from "./dom.js";

/** @import { Picture, Point } from "./board.js" */
/** @import { LegalMove, Piece, Scene } from "./types.d.ts" */

/** @type {Record<string, Point | undefined>} */
const DIRECTIONS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The likeliest promotions come first, and staying as it is comes last. */
const WORTH = "NBREQ";

/** @type {(move: LegalMove) => number} */
const worth = ({ becomes }) => (becomes ? WORTH.indexOf(becomes.name) : -2);

/** @param {Scene} scene */
function hint({ legal, rules, lost, check, ending, sequels, inVariation }) {
  if (lost) return "This is the last position that is known.";
  if (rules === undefined) return "Choose rules to see the legal moves.";
  if (!legal) return "The rules cannot judge this position.";
  const crowded = check || ending || inVariation || sequels.length > 1;
  return crowded ? "" : "Click a piece to see its legal moves.";
}

/**
 * The nearest place in a direction. Sideways it keeps to its row; up and down it reaches the Hands.
 * @type {(centres: Map<string, Point>, from: string, direction: Point) => string}
 */
function neighbour(centres, from, direction) {
  const start = centres.get(from) ?? { x: 0, y: 0 };
  let [nearest, least] = [from, Infinity];
  for (const [name, centre] of centres) {
    const [x, y] = [centre.x - start.x, centre.y - start.y];
    const ahead = x * direction.x + y * direction.y;
    const aside = Math.abs(x * direction.y + y * direction.x);
    const distance = 100 * ahead + aside;
    if (ahead > 0.1 && (direction.y !== 0 || aside < 0.1) && distance < least)
      [nearest, least] = [name, distance];
  }
  return nearest;
}

/**
 * Makes a part of the picture a button.
 * @type {(part: Element, press: (byKey: boolean) => void) => void}
 */
function onPress(part, press) {
  part.setAttribute("role", "button");
  part.setAttribute("tabindex", "-1");
  part.addEventListener("click", () => press(false));
  part.addEventListener("keydown", (event) => {
    if (!["Enter", " "].includes(/** @type {KeyboardEvent} */ (event).key)) return;
    event.preventDefault();
    press(true);
  });
}

/**
 * Makes a board that has just been drawn answer clicks and keys.
 * @param {Picture} picture
 * @param {Scene} scene
 * @param {(move: LegalMove) => void} play
 * @param {string | null} [focused] The place that had the focus on the last board.
 */
export function offerMoves(picture, scene, play, focused) {
  const { places, centres, diagram, root } = picture;
  const { legal = [] } = scene;
  /** @type {(move: LegalMove) => string} */
  const origin = ({ source, square, piece }) =>
    source ?? square ?? inHand(diagram.turn, piece ?? "");
  const movable = new Set(legal.map(origin));
  let picked = "";
  /** The one place that Tab reaches. */
  let current = [...movable][0] ?? diagram.squares[0].name;

  /** @param {string} name */
  function visit(name) {
    places.get(current)?.setAttribute("tabindex", "-1");
    places.get((current = name))?.setAttribute("tabindex", "0");
    return places.get(name);
  }

  /** @param {string} name */
  function pick(name) {
    root.querySelector("#choice")?.remove();
    picked = movable.has(name) && name !== picked ? name : "";
    const moves = legal.filter((move) => origin(move) === picked);
    const reachable = new Set(moves.map((move) => move.destination));
    for (const [each, place] of places) {
      place.classList.toggle("reachable", reachable.has(each));
      if (movable.has(each)) place.setAttribute("aria-pressed", String(each === picked));
    }
    const list = moves.map((move) => button(() => play(move), {}, html("code", {}, move.text)));
    fill(byId("legal"), ...(picked ? list : [hint(scene)]));
  }

  /** @type {(square: string, moves: LegalMove[], byKey: boolean) => void} */
  function offerChoice(square, moves, byKey) {
    root.querySelector("#choice")?.remove();
    const actor = /** @type {Piece} */ (diagram.squares.find(({ name }) => name === picked)?.piece);
    moves.sort((a, b) => worth(b) - worth(a));
    const choice = picture.addChoice(
      square,
      moves.map(({ becomes }) => becomes ?? actor),
    );
    const options = /** @type {SVGElement[]} */ ([...choice.children]);
    options.forEach((option, index) => {
      option.setAttribute("aria-label", moves[index].text);
      if (byKey) option.dataset.focus = square;
      onPress(option, () => play(moves[index]));
      option.addEventListener("keydown", (event) => {
        const direction = DIRECTIONS[event.key];
        if (!direction) return;
        event.preventDefault();
        const [first, second] = options.map((each) => each.getBoundingClientRect().y);
        const by = direction.x + direction.y * Math.sign(second - first);
        options.at((index + by) % options.length)?.focus();
      });
    });
    options[0].focus({ preventScroll: true });
  }

  /** @type {(name: string, byKey: boolean) => void} */
  function press(name, byKey) {
    const moves = legal.filter((move) => origin(move) === picked && move.destination === name);
    if (moves.length === 0) pick(name);
    else if (moves.length === 1) play(moves[0]);
    else offerChoice(name, moves, byKey);
  }

  for (const [name, place] of places) {
    place.dataset.focus = name;
    onPress(place, (byKey) => press(name, byKey));
    place.addEventListener("keydown", (event) => {
      const direction = DIRECTIONS[event.key];
      if (!direction || event.shiftKey || event.altKey) return;
      event.preventDefault();
      visit(neighbour(centres, name, direction))?.focus();
    });
  }
  // After a click the arrows still step through the game.
  root.addEventListener("mousedown", (event) => {
    event.preventDefault();
    byId("board").focus({ preventScroll: true });
  });
  byId("position").onkeydown = ({ key }) => {
    if (key !== "Escape") return;
    (picked ? visit(picked) : byId("board"))?.focus();
    pick("");
  };
  pick("");
  if (focused && places.has(focused)) visit(focused)?.focus({ preventScroll: true });
  else visit(current);
}
