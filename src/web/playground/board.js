// Draws a position as one picture: the second player's Hand, the layers, the first player's Hand,
// and the arrows between them. A square has side 1.

import { label, svg } from "./dom.js";
import { drawPiece, lookOf } from "./pieces.js";

/** @import { Deed, Diagram, Holding, Piece, Scene, Side } from "./types.d.ts" */
/** @import { Look } from "./pieces.js" */
/** @typedef {{ x: number, y: number }} Point */

const MARGIN = 0.45; // For the names of files and ranks.
const HAND_LABEL = 1.5;
const HAND_STEP = 0.9;
const SQUARE_PIXELS = { least: 16, most: 62 };

/**
 * A place is a square's name, or this for a piece in a Hand.
 * @type {(side: Side, piece: string) => string}
 */
export const inHand = (side, piece) => `${side} Hand ${piece}`;

/** @type {(point: Point) => string} */
const at = ({ x, y }) => `translate(${x} ${y})`;

const spot = () => svg("rect", { class: "spot", x: -0.5, y: -0.5, width: 1, height: 1 });

/** @type {(look: Look, files: number, ranks: number) => SVGElement[]} */
function drawGround(look, files, ranks) {
  const ground = svg("rect", { class: "ground", width: files, height: ranks });
  /** @type {(length: number, part: (index: number) => string) => string} */
  const repeat = (length, part) => Array.from({ length }, (_, index) => part(index)).join("");
  let d;
  if (look === "shogi") {
    d = repeat(files + 1, (x) => `M${x} 0V${ranks}`) + repeat(ranks + 1, (y) => `M0 ${y}H${files}`);
  } else if (look === "xiangqi" && files === 9 && ranks === 10) {
    d =
      repeat(10, (y) => `M.5 ${y + 0.5}h8`) +
      repeat(9, (x) => `M${x + 0.5} .5v4m0 1v4`) +
      "M.5 4.5v1m8 0v-1M3.5 .5l2 2m0-2l-2 2M3.5 7.5l2 2m0-2l-2 2";
  } else {
    d = repeat(ranks, (y) =>
      repeat(files, (x) => ((x + ranks - y) % 2 ? `M${x} ${y}h1v1h-1z` : "")),
    );
    return [ground, svg("path", { class: "dark-squares", d })];
  }
  return [ground, svg("path", { class: "lines", d })];
}

/** @type {(from: Point, to: Point, kind: string) => SVGElement} */
function drawArrow(from, to, kind) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length === 0) return svg("circle", { class: `arrow ${kind}`, r: 0.46, transform: at(to) });
  const angle = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  const tip = length - 0.3;
  // In castling it would hide the Actor's.
  const aside = kind === "implicit" ? 0.26 : 0;
  const [head, start] = kind === "capture" ? [0.2, 0.36] : [0.3, kind === "drop" ? 0.32 : 0];
  return svg(
    "g",
    { class: `arrow ${kind}`, transform: `${at(from)} rotate(${angle}) translate(0 ${aside})` },
    svg("path", { class: "shaft", d: `M${start} 0H${tip - head}` }),
    svg("path", { class: "head", d: `M${tip} 0l${-head} ${head * 0.62}v${-head * 1.24}z` }),
  );
}

export class Picture {
  root = svg("svg", { role: "group", "aria-label": "Position" });
  /** @type {Map<string, Point>} */
  centres = new Map();
  /**
   * The squares and the pieces in the Hands, by name.
   * @type {Map<string, SVGElement>}
   */
  places = new Map();
  height = 0;

  /**
   * @param {Diagram} diagram
   * @param {string} [rules]
   */
  constructor(diagram, rules) {
    this.diagram = diagram;
    this.looks = diagram.styles.map((style) => lookOf(diagram, style, rules));
    this.files = diagram.shape[0];
    this.ranks = diagram.shape[1] ?? 1;
    const layers = diagram.layers.length;
    const fit = Math.round(Math.sqrt((layers * 2.5 * (this.ranks + 1)) / (this.files + 1)));
    this.columns = Math.max(1, Math.min(layers, diagram.shape.length > 3 ? diagram.shape[2] : fit));
    const inner = this.columns * (this.files + MARGIN);
    this.width = Math.max(inner, 5);
    this.left = (this.width - inner) / 2 + MARGIN;
  }

  /** @param {Piece} piece */
  draw(piece) {
    return drawPiece(piece, this.looks[Number((piece.side === "second") !== piece.derived)]);
  }

  /** @type {(name: string, centre: Point, piece?: Piece, count?: number) => void} */
  addPlace(name, centre, piece, count) {
    const held = count !== undefined;
    const place = svg(
      "g",
      {
        class: count === 0 ? "place spent" : "place",
        "data-place": name,
        transform: at(centre) + (held ? " scale(.8)" : ""),
      },
      svg("title", {}, held ? `${count} in the ${name}` : `${name} ${piece?.text ?? "empty"}`),
      spot(),
      piece && this.draw(piece),
      (count ?? 0) > 1 && label(String(count), 0.34, 0.32, "count"),
      svg("circle", { class: "target", r: piece ? 0.44 : 0.13 }),
    );
    this.centres.set(name, centre);
    this.places.set(name, place);
    this.root.append(place);
  }

  /**
   * Lays a choice of pieces over the board, from a square towards the middle.
   * @type {(square: string, pieces: Piece[]) => SVGElement}
   */
  addChoice(square, pieces) {
    const { x, y } = this.centres.get(square) ?? { x: 0, y: 0 };
    const [down, across] = [y < this.height / 2 ? 1 : -1, x < this.width / 2 ? 1 : -1];
    const rows = Math.min(4, this.ranks);
    const choices = pieces.map((piece, index) =>
      svg(
        "g",
        {
          class: "place",
          transform: at({ x: x + across * Math.floor(index / rows), y: y + down * (index % rows) }),
        },
        svg("rect", { class: "card", x: -0.5, y: -0.5, width: 1, height: 1, rx: 0.1 }),
        spot(),
        this.draw(piece),
      ),
    );
    return this.root.appendChild(svg("g", { id: "choice" }, ...choices));
  }

  /** @type {(side: Side, holdings: Holding[]) => void} */
  addHand(side, holdings) {
    const left = MARGIN + HAND_LABEL;
    const perRow = Math.floor((this.width - left) / HAND_STEP);
    const height = Math.max(1, Math.ceil(holdings.length / perRow)) * HAND_STEP;
    const top = this.height;
    const active = this.diagram.turn === side;
    this.root.append(
      svg("rect", {
        class: "tray",
        x: MARGIN,
        y: top,
        width: this.width - MARGIN,
        height,
        rx: 0.12,
      }),
      label("Hand", MARGIN + 0.2, top + (active ? 0.29 : 0.45), "hand"),
      label(active ? "to move" : "", MARGIN + 0.2, top + 0.61, "turn"),
    );
    /** @type {(index: number) => Point} */
    const slot = (index) => ({
      x: left + ((index % perRow) + 0.5) * HAND_STEP,
      y: top + (Math.floor(index / perRow) + 0.5) * HAND_STEP,
    });
    holdings.forEach(({ piece, count }, index) =>
      this.addPlace(inHand(side, piece.text), slot(index), piece, count),
    );
    this.height += height;
  }

  addLayers() {
    const { files, ranks, diagram, columns } = this;
    const titled = diagram.shape.length > 2;
    const rowHeight = ranks + MARGIN + (titled ? 0.65 : 0.15);
    const look = this.looks[0] === this.looks[1] ? this.looks[0] : "letters";
    diagram.layers.forEach((name, layer) => {
      const x = this.left + (layer % columns) * (files + MARGIN);
      const y = this.height + (Math.floor(layer / columns) + 1) * rowHeight - ranks - MARGIN;
      const rankNames = Array.from({ length: diagram.shape[1] ?? 0 }, (_, rank) =>
        String(rank + 1),
      );
      this.root.append(
        svg(
          "g",
          { class: `layer ${look}`, transform: at({ x, y }), "aria-hidden": "true" },
          ...drawGround(look, files, ranks),
          titled && label(`Layer ${name}`, files / 2, -0.22, "title"),
          ...diagram.files.map((file, index) => label(file, index + 0.5, ranks + 0.2)),
          ...rankNames.map((rank, index) => label(rank, -0.22, ranks - index - 0.5)),
        ),
      );
      diagram.squares
        .slice(layer * files * ranks, (layer + 1) * files * ranks)
        .forEach((square, index) => {
          const centre = {
            x: x + (index % files) + 0.5,
            y: y + ranks - Math.floor(index / files) - 0.5,
          };
          this.addPlace(square.name, centre, square.piece);
        });
    });
    this.height += Math.ceil(diagram.layers.length / columns) * rowHeight;
  }

  /** @param {Deed} deed */
  addArrow({ from, to, held = "", implicit }) {
    const mover = this.diagram.turn === "first" ? "second" : "first";
    const [start, end] = [from, to].map((name) =>
      this.centres.get(name === "*" ? inHand(mover, held) : name),
    );
    const kind = to === "*" ? "capture" : implicit ? "implicit" : from === "*" ? "drop" : "actor";
    if (start && end) this.root.append(drawArrow(start, end, kind));
  }
}

/** @type {(diagram: Diagram, scene: Scene) => Picture} */
export function drawBoard(diagram, { deeds, lost, check, rules }) {
  const picture = new Picture(diagram, rules);
  picture.addHand("second", diagram.hands[1]);
  picture.addLayers();
  picture.addHand("first", diagram.hands[0]);
  for (const deed of lost ? [] : deeds) picture.addArrow(deed);
  for (const { name, piece } of check ? diagram.squares : []) {
    if (piece?.terminal && piece.side === diagram.turn)
      picture.places.get(name)?.classList.add("checked");
  }

  const { root, width, height } = picture;
  root.setAttribute("viewBox", `0 -.05 ${width + 0.05} ${height + 0.1}`);
  root.style.minWidth = `${width * SQUARE_PIXELS.least}px`;
  root.style.minHeight = `${height * SQUARE_PIXELS.least}px`;
  root.style.maxWidth = `${width * SQUARE_PIXELS.most}px`;
  return picture;
}
