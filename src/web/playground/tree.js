// The games of a text, each a tree of moves. types.d.ts says how the nodes are numbered.

/** @import { Cursor, Outline, Span, Step } from "./types.d.ts" */

const FIELDS = 4;

export class Tree {
  /** @param {Pick<Outline, "starts" | "nodes">} outline */
  constructor({ starts, nodes }) {
    this.starts = starts;
    this.nodes = nodes;
    this.size = nodes.length / FIELDS;
  }

  /** @type {(node: number) => Span | undefined} */
  span(node) {
    const [line, column, length] = this.nodes.slice(FIELDS * node, FIELDS * (node + 1));
    return node < this.size ? { line, column, length } : undefined;
  }

  /**
   * The start of a game is its own parent.
   * @param {number} node
   */
  parent(node) {
    return node - (this.nodes[FIELDS * node + 3] ?? 0);
  }

  /** @param {number} node */
  game(node) {
    return Math.max(
      0,
      this.starts.findLastIndex((start) => start <= node),
    );
  }

  /** @param {number} node */
  children(node) {
    const end = this.starts[this.game(node) + 1] ?? this.size;
    const children = [];
    for (let next = node + 1; next < end; next++) {
      if (this.parent(next) === node) children.push(next);
    }
    return children;
  }

  /**
   * The nodes from the start of a game, through this one, to the end of its line.
   * @param {number} node
   */
  line(node) {
    const line = [node];
    for (let at = node; this.parent(at) !== at;) line.push((at = this.parent(at)));
    line.reverse();
    const end = this.starts[this.game(node) + 1] ?? this.size;
    for (let next = node + 1; next < end; next++) {
      if (this.parent(next) === line.at(-1)) line.push(next);
    }
    return line;
  }

  /**
   * The nearest node before this one that is on the main line, or itself if it is.
   * @param {number} node
   */
  fork(node) {
    const main = this.line(this.starts[this.game(node)] ?? 0);
    return this.line(node).findLast((each, ply) => each <= node && each === main[ply]) ?? node;
  }

  /**
   * The last node that begins at or before the cursor. A file may have its variations after the main
   * line, so the nodes are in no order of place.
   * @param {Cursor} cursor
   */
  locate(cursor) {
    const { nodes } = this;
    let [found, line, column] = [0, 0, 0];
    for (let at = 0; at < nodes.length; at += FIELDS) {
      const passed = (nodes[at] - cursor.line || nodes[at + 1] - cursor.column) <= 0;
      if (passed && (nodes[at] - line || nodes[at + 1] - column) >= 0)
        [found, line, column] = [at / FIELDS, nodes[at], nodes[at + 1]];
    }
    return found;
  }

  /**
   * Where a step leads, which at an end is the same node.
   * @type {(node: number, step: Step) => number}
   */
  step(node, step) {
    /** @type {(list: number[], from: number, by: number) => number | undefined} */
    const beside = (list, from, by) =>
      list.includes(from) ? list[list.indexOf(from) + by] : undefined;
    const start = this.starts[this.game(node)];
    const ways = {
      first: () => start,
      previous: () => this.parent(node),
      next: () => this.children(node)[0],
      last: () => this.line(node).at(-1),
      "previous-game": () => beside(this.starts, start, -1),
      "next-game": () => beside(this.starts, start, 1),
      "previous-line": () => beside(this.children(this.parent(node)), node, -1),
      "next-line": () => beside(this.children(this.parent(node)), node, 1),
      "leave-line": () => this.fork(node),
    };
    return ways[step]() ?? node;
  }
}
