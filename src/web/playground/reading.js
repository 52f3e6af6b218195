// One text as the library reads it: its faults, and the scene at any place in it.

import { MAX_FAULTS, MAX_SQUARES } from "./limits.js";
import { unitsOf } from "./units.js";

/** @import { Call } from "../package/engine.js" */
/** @import { Cursor, Frame, Outline, Place, Scene, Sheet, Span, Study } from "./types.d.ts" */

/** Plies are studied this many at a time, so that stepping seldom reads the text again. */
const WINDOW = 32;

/**
 * How many of `length` items in order are at or before some point.
 * @type {(length: number, passed: (index: number) => boolean) => number}
 */
function countPassed(length, passed) {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (passed(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Reading {
  /** @type {{ game: number, first: number, study: Study } | undefined} */
  #window;

  /**
   * @param {Call} call
   * @param {Sheet} sheet
   */
  constructor(call, sheet) {
    this.call = call;
    this.sheet = sheet;
    const { text, ...options } = sheet;
    this.args = { ...options, legality: true, file: new TextEncoder().encode(text) };
    this.outline = this.#read();
    const plainly = this.outline.diagnostics.find(({ format }) => format)?.format;
    if (plainly && !sheet.from) this.outline = this.#read({ from: plainly });
    // The format is of another game than the rules, and so overrules them.
    const { games, diagnostics } = this.outline;
    if (games === 0 && diagnostics[0]?.code === "unsupported-variant")
      this.outline = this.#read({ rules: "" });
  }

  /** @type {(changes?: Partial<Sheet>) => Outline} */
  #read(changes) {
    return this.call("outline", { ...Object.assign(this.args, changes), limit: MAX_FAULTS });
  }

  /** @param {number} game */
  plies(game) {
    const { starts, spans } = this.outline;
    return game < starts.length ? (starts[game + 1] ?? spans.length / 3) - starts[game] - 1 : 0;
  }

  /** @type {(place: Place) => Span | undefined} */
  span({ game, ply }) {
    const { starts, spans } = this.outline;
    if (game >= starts.length) return undefined;
    const [line, column, length] = spans.slice(
      3 * (starts[game] + ply),
      3 * (starts[game] + ply + 1),
    );
    return { line, column, length };
  }

  /**
   * Where a span begins and ends in the text.
   * @param {Span} span
   */
  range({ line, column, length }) {
    const { text } = this.sheet;
    let at = 0;
    for (; line > 1; line--) at = text.indexOf("\n", at) + 1;
    return unitsOf(text, at, column, length);
  }

  /**
   * The last move, or start of a game, that begins at or before the cursor.
   * @type {(cursor: Cursor) => Place}
   */
  locate({ line, column }) {
    const { starts, spans } = this.outline;
    const passed = countPassed(
      spans.length / 3,
      (index) => (spans[3 * index] - line || spans[3 * index + 1] - column) <= 0,
    );
    if (passed === 0) return { game: 0, ply: 0 };
    const game = countPassed(starts.length, (index) => starts[index] < passed) - 1;
    return { game, ply: passed - 1 - starts[game] };
  }

  /** @type {(game: number, first: number) => Study} */
  #study(game, first) {
    const args = { ...this.args, game, first, last: first + WINDOW - 1 };
    const start = this.span({ game, ply: 0 });
    // A game of PGN owes nothing to those before it, and they are the slowest to read.
    if (start && this.outline.format === "pgn") {
      const file = new TextEncoder().encode(this.sheet.text.slice(this.range(start).from));
      return this.call("study", { ...args, file, from: "pgn", game: 0 });
    }
    if (start || !args.rules) return this.call("study", args);
    return this.call("study", { ...args, file: "position startpos", from: "pmn" });
  }

  /** @type {(place: Place) => Scene} */
  scene(place) {
    const games = this.outline.starts.length;
    const game = Math.max(0, Math.min(place.game, games - 1));
    const plies = this.plies(game);
    const ply = Math.max(0, Math.min(place.ply, plies));
    const first = ply - (ply % WINDOW);
    if (this.#window?.game !== game || this.#window.first !== first) {
      this.#window = { game, first, study: this.#study(game, first) };
    }
    const { frames, ...about } = this.#window.study;
    /** @type {Frame} */
    const frame = frames[ply - first] ?? { lost: true };

    const parsed = this.call("parse", { move: frame.text });
    /** @type {Frame["actions"] & {}} */
    const direct = parsed.actions ?? [];
    const diagram = this.call("diagram", { position: frame.position, limit: MAX_SQUARES });
    return {
      ...about,
      ...frame,
      game,
      games,
      ply,
      plies,
      span: this.span({ game, ply }),
      move: parsed.move,
      deeds: (frame.actions ?? direct).map((action, index) => ({
        ...action,
        implicit: index >= direct.length,
      })),
      diagram: diagram.squares && diagram,
    };
  }
}
