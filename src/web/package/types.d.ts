/** Starts the library. Bad input is then a result, and only a wrong call throws: a `TypeError`. */
export function load(): Promise<Pmn>;

/** Positions are FEEN strings, and moves PMN strings. */
export interface Pmn {
  readonly version: string;

  /** Takes one move apart, as `pmn parse --json` does. */
  parse(move: string): Result<{ move: Move; actions: Action[] }> & { input: string };

  /** The position in which a game begins. */
  start(rules: Rules): string;

  /** The next position. It judges the move's spelling, but not its legality. `~` needs rules. */
  apply(position: string, move: string, options?: { rules?: Rules }): Result<{ position: string }>;

  /** As `apply`, but an illegal move is `illegal-move`, with the reason. */
  play(position: string, move: string, options: GameOptions): Result<{ position: string }>;

  /** The legal moves, each canonical, in byte order. */
  legalMoves(position: string, options: GameOptions): Result<{ moves: string[] }>;

  /** The one canonical move for some Actions. */
  encode(
    position: string,
    actions: readonly Action[],
    options?: { rules?: Rules },
  ): Result<{ move: string }>;

  /** Every fault of a file of games. */
  check(file: Contents, options?: FileOptions): Report;

  /** The games of a file. With `each`, they have the position after every move. */
  replay(
    file: Contents,
    options?: FileOptions & { each?: boolean },
  ): Report & { records: GameRecord[] };

  /** A file in another format. With `keep`, it has all the tags and comments that it can hold. */
  convert(
    file: Contents,
    options: FileOptions & { to: Format; keep?: boolean },
  ): Report & {
    /** A game's moves stop at its first error. */
    text: string;
    /** What was read and not written, such as `7 tags, 1 result`. Empty if there is nothing. */
    leftOut: string;
  };
}

export type Rules = "chess" | "shogi" | "xiangqi" | "sanki";
export type Format = "pmn" | "pan" | "flat" | "tuple" | "uci" | "usi" | "pgn" | "pcn" | "pcn-toml";

export type Result<Value> = ({ ok: true } & Value) | Failure;

export interface Failure {
  ok: false;
  /** Such as `syntax` or `no-op-mutation`. */
  code: string;
  /** Of the fault, in the move or position that has it. */
  offset: number;
  message: string;
  /** The intended move, where that is clear. */
  fix?: string;
}

export type Form =
  | "pass-move"
  | "move-quiet"
  | "move-capture"
  | "move-special"
  | "static-capture"
  | "drop-quiet"
  | "drop-capture"
  | "in-place-mutation";

/** The components of a move. Those that it lacks are absent. */
export interface Move {
  form: Form;
  source?: string;
  destination?: string;
  /** Of a static capture or an in-place mutation. */
  square?: string;
  /** Dropped, or the result of an in-place mutation. */
  piece?: string;
  /** The `=` suffix. */
  actor?: string;
  /** The `/` suffix. */
  captured?: string;
}

/** One piece's Displacement, Mutation, or both. */
export interface Action {
  /** A square, or `*` for the Active Player's Hand. */
  from: string;
  to: string;
  piece?: string;
  becomes?: string;
}

export interface GameOptions {
  rules: Rules;
  /** Moves to play first. They tell the castling and en passant rights that a FEEN may not. */
  after?: readonly string[];
}

/** A file: its text, or its bytes in any encoding that the command reads. */
export type Contents = string | ArrayBuffer | ArrayBufferView;

export interface FileOptions {
  from?: Format;
  /** The file's name, whose extension gives the format if `from` does not. */
  name?: string;
  rules?: Rules;
  /** The start of games that give none. By default, that of the rules. */
  position?: string;
  /** Whether to warn of a game's first illegal move. True by default. */
  legality?: boolean;
}

/** Some characters of one line. Lines and columns count from one, and columns count code points. */
export interface Span {
  line: number;
  column: number;
  length: number;
}

export interface Diagnostic extends Span {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  /** What to write instead of `word`. */
  fix?: string;
  /** The move, position or tag that has the fault. */
  word: Span;
  /** Another format that the file is plainly in, and is read no further for. */
  format?: Format;
}

export interface Report {
  /** Whether there is no error. */
  ok: boolean;
  diagnostics: Diagnostic[];
  games: number;
  moves: number;
  errors: number;
  warnings: number;
}

/** A game, as far as its first error. */
export interface GameRecord {
  tags: { name: string; value: string }[];
  start?: string;
  /** In canonical PMN. One that PMN cannot say is the empty string. */
  moves: string[];
  /** With `each`: the position after each of `moves`. */
  positions?: string[];
  /** The last position. Absent if the game has an error. */
  position?: string;
  /** Such as `1-0`. Absent while undecided. */
  result?: string;
}
