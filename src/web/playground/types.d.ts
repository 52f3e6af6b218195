import type { Action, Diagnostic, Format, Move, Report, Rules, Span } from "../package/types.d.ts";

export type { Action, Diagnostic, Format, Move, Report, Rules, Span };
export type Side = "first" | "second";

// What src/web/study.cpp gives.

/** A game has a span for its start, and then one for each move. */
export interface Outline extends Report {
  format?: Format;
  /** The number of each game's first span. */
  starts: number[];
  /** Line, column and length, in threes. */
  spans: number[];
}

export interface Study {
  rules?: Rules;
  tags?: { name: string; value: string }[];
  frames: Frame[];
}

/** One ply, and the position after it. */
export interface Frame {
  /** In canonical PMN. */
  text?: string;
  /** Implicit ones included. */
  actions?: Action[];
  spellings?: Record<string, string>;
  position?: string;
  /** Whether `position` is only the last that was known. */
  lost: boolean;
  legal?: LegalMove[];
}

export type LegalMove = Move & { text: string };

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
  derived: boolean;
}

export interface Holding {
  piece: Piece;
  count: number;
}

// What the page and its worker tell each other.

/** An empty `rules` or `from` is none. */
export interface Sheet {
  text: string;
  rules: string;
  from: string;
  /** Of the file that the text came from. */
  name: string;
}

export interface Place {
  game: number;
  ply: number;
}

export type Cursor = Pick<Span, "line" | "column">;

export type Deed = Action & { implicit: boolean };

/** All that is shown of one place in the text. */
export interface Scene extends Place, Frame, Omit<Study, "frames"> {
  games: number;
  plies: number;
  span?: Span;
  move?: Move;
  deeds: Deed[];
  diagram?: Diagram;
}
