// One text as the library reads it: its faults, and the scene at any node of it.

import { MAX_FAULTS, MAX_SQUARES } from "./limits.js";
import { Tree } from "./tree.js";
import { unitsOf } from "./units.js";

/** @import { Call } from "../package/engine.js" */
/** @import { Deed, Diagnostic, Diagram, Frame, Outline, Scene, Sheet, Span, Study } from "./types.d.ts" */

/** Nodes are studied this many at a time, so that stepping seldom reads the text again. */
const WINDOW = 32;
const WINDOWS_KEPT = 16;

/**
 * Says of each deed which piece of the mover's Hand it concerns. That may have lost a marker on the
 * way, so it is sought among those whose count has changed.
 * @type {(deeds: Deed[], before: Diagram, after: Diagram) => void}
 */
function followIntoHand(deeds, before, after) {
  const [old, hand] = [before, after].map(({ hands }) => hands[Number(before.turn === "second")]);
  /** @type {(holdings: typeof hand, text: string) => number} */
  const held = (holdings, text) => holdings.find(({ piece }) => piece.text === text)?.count ?? 0;
  hand.push(
    ...old.filter(({ piece }) => !held(hand, piece.text)).map(({ piece }) => ({ piece, count: 0 })),
  );
  for (const deed of deeds) {
    const sign = deed.to === "*" ? 1 : -1;
    const named = (deed.to === "*" && deed.becomes) || deed.piece;
    const changed = hand
      .filter(({ piece, count }) => Math.sign(count - held(old, piece.text)) === sign)
      .map(({ piece }) => piece.text);
    deed.held = changed.find((text) => text === named) ?? changed[0] ?? named;
  }
}

/** @param {Diagnostic} [fault] */
const isForeign = (fault) =>
  fault?.code === "bad-position" || fault?.code === "unsupported-variant";

export class Reading {
  /** @type {Map<number, Study>} */
  #windows = new Map();

  /**
   * @param {Call} call
   * @param {Sheet} sheet
   */
  constructor(call, sheet) {
    this.call = call;
    this.sheet = sheet;
    const { text, rules, from, name } = sheet;
    const file = new TextEncoder().encode(text);
    this.args = { file, rules: rules || undefined, from, name, detect: true, legality: true };
    this.outline = this.#read(this.args);
    const { format, saidRules, games, diagnostics } = this.outline;
    if (sheet.pinned && saidRules) {
      // The format may not serve those rules, and then no game is read.
      this.#prefer({ from: format, detect: false }, (other) => other.games > 0);
    } else if (!sheet.pinned && !saidRules && (games === 0 || isForeign(diagnostics[0]))) {
      // The library never overrules a file of rules, but here it may be left over from another text.
      this.#prefer({ rules: undefined }, (other) => other.saidRules !== undefined);
    }
    // An illegal move is an error, but the board goes on past it.
    this.illegal = this.outline.diagnostics.filter(({ option }) => option === "legality");
    this.followed = { ...this.args, legality: this.illegal.length === 0 };
    this.tree = new Tree(this.followed.legality ? this.outline : this.#read(this.followed));
  }

  /** @type {(changes: Partial<Reading["args"]>, serves: (outline: Outline) => boolean) => void} */
  #prefer(changes, serves) {
    const args = { ...this.args, ...changes };
    const outline = this.#read(args);
    if (serves(outline)) [this.args, this.outline] = [args, outline];
  }

  /** @type {(args: object) => Outline} */
  #read(args) {
    return this.call("outline", { ...args, limit: MAX_FAULTS });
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

  /** @type {(node: number) => Omit<Study, "frames"> & { frame: Frame }} */
  study(node) {
    const game = this.tree.game(node);
    const start = this.tree.starts[game] ?? 0;
    const index = (node - start) % WINDOW;
    let study = this.#windows.get(node - index);
    if (!study) {
      const args = { ...this.followed, game, first: node - start - index, count: WINDOW };
      // Rules without a text still have a board to play on.
      const empty = this.tree.size === 0 &&
        args.rules && { file: "position startpos", from: "pmn" };
      study = /** @type {Study} */ (this.call("study", { ...args, ...empty }));
      if (this.#windows.size === WINDOWS_KEPT) this.#windows.clear();
      this.#windows.set(node - index, study);
    }
    const { frames, ...about } = study;
    return { ...about, frame: frames[index] ?? { lost: true } };
  }

  /** @param {number} node */
  #word(node) {
    const span = this.tree.span(node);
    if (!span || this.tree.parent(node) === node) return "";
    const { from, to } = this.range(span);
    return this.sheet.text.slice(from, to);
  }

  /** @type {(position?: string) => Diagram | undefined} */
  #diagram(position) {
    const diagram = this.call("diagram", { position, limit: MAX_SQUARES });
    return diagram.squares && diagram;
  }

  /** @type {(node: number) => Scene} */
  scene(node) {
    const { tree } = this;
    const { frame, diagnostics, ...about } = this.study(node);
    const [span, line, word] = [tree.span(node), tree.line(node), this.#word(node)];
    // A move that could not be played may still be well formed.
    const text = frame.text ?? (this.outline.format === "pmn" ? word : undefined);
    const parsed = this.call("parse", { move: text });
    /** @type {Frame["actions"] & {}} */
    const direct = parsed.actions ?? [];
    const deeds = (frame.actions ?? direct).map((action, index) => ({
      ...action,
      implicit: index >= direct.length,
    }));
    const [before, diagram] = [this.#diagram(frame.before), this.#diagram(frame.position)];
    if (before && diagram) followIntoHand(deeds, before, diagram);
    return {
      ...about,
      ...frame,
      node,
      game: tree.game(node),
      games: tree.starts.length,
      ply: line.indexOf(node),
      plies: line.length - 1,
      inVariation: tree.fork(node) !== node,
      sequels: tree.children(node).map((next) => ({
        node: next,
        text: this.study(next).frame.text ?? this.#word(next),
      })),
      span,
      word,
      fault: [...diagnostics, ...this.illegal].find(
        ({ word: at }) =>
          at.line === span?.line && at.column <= span.column && span.column < at.column + at.length,
      ),
      text,
      move: parsed.move,
      check: frame.snapshot?.check,
      deeds,
      diagram,
    };
  }
}
