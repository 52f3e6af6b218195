import type {
  Action,
  Diagnostic,
  Ending,
  Format,
  Move,
  Report,
  Side,
  Span,
} from "../package/types.d.ts";

export type { Action, Diagnostic, Ending, Format, Move, Report, Side, Span };

// What src/web/study.cpp gives.

/**
 * A node is the start of a game, or a move. Nodes are numbered through the whole text, in the order
 * in which they are read, so a node's first child is the move with which its own line goes on.
 */
export interface Outline extends Report {
  format?: Format;
  /** The first game's rules, if the text says others than those that were given. */
  saidRules?: string;
  /** The first node of each game. */
  starts: number[];
  /** For each node, its line, column and length, and how far back its parent is. */
  nodes: number[];
}

export interface Study {
  rules?: string;
  tags?: { name: string; value: string }[];
  frames: Frame[];
  /** Those of the frames, and perhaps of their neighbours. */
  diagnostics: Diagnostic[];
}

/** One node, and the position after it. */
export interface Frame {
  /** In canonical PMN. */
  text?: string;
  /** Implicit ones included. */
  actions?: Action[];
  /** Pairs of a notation and a text. */
  spellings?: [string, string][];
  before?: string;
  position?: string;
  /** Whether `position` is only the last that was known. */
  lost: boolean;

  // These are absent where no rules judge the position.
  legal?: LegalMove[];
  ending?: Ending;
  /** What `sanOf` needs, and how the game stands. */
  snapshot?: { position: string; rights: string; plies: number; check: boolean };
}

/** `becomes` is the piece of its `=` suffix. */
export type LegalMove = Move & { text: string; becomes?: Piece };

export interface Diagram {
  shape: number[];
  files: string[];
  layers: string[];
  /** The first dimension varies fastest. */
  squares: { name: string; piece?: Piece }[];
  turn: Side;
  styles: string[];
  hands: Holding[][];
}

export interface Piece {
  text: string;
  name: string;
  side: Side;
  enhanced: boolean;
  terminal: boolean;
  derived: boolean;
}

export interface Holding {
  piece: Piece;
  count: number;
}

// What the page and its worker tell each other.

/** How a text is to be read. */
export interface Settings {
  /** The name of built-in rules, the text of a file of rules, or nothing. */
  rules: string;
  /** Whether `rules` hold even where the text says others. */
  pinned: boolean;
  /** A format, or nothing to take it from the text. */
  from: string;
  /** Of the file that the text came from. */
  name: string;
}

export type Sheet = Settings & { text: string };

export type Cursor = Pick<Span, "line" | "column">;

export type Step =
  | "first"
  | "previous"
  | "next"
  | "last"
  | "previous-game"
  | "next-game"
  | "previous-line"
  | "next-line"
  | "leave-line";

/** `held` is the piece that it takes from a Hand or puts into one. */
export type Deed = Action & { implicit: boolean; held?: string };

/** All that is shown of one node. */
export interface Scene extends Frame, Pick<Study, "rules" | "tags"> {
  node: number;
  game: number;
  games: number;
  /** Of the node's line, from the start of the game. */
  ply: number;
  plies: number;
  inVariation: boolean;
  /** The moves that follow it in the text. */
  sequels: { node: number; text: string }[];
  span?: Span;
  /** As it is written. */
  word: string;
  fault?: Diagnostic;
  move?: Move;
  check?: boolean;
  deeds: Deed[];
  /** A piece that the move took from a Hand stays there, if need be with a count of zero. */
  diagram?: Diagram;
}
