/** Starts the library. Bad input is then a result, and only a wrong call throws: a `TypeError`. */
export function load(): Promise<Pmn>;

/** Positions are FEEN strings, and moves PMN strings. */
export interface Pmn {
  readonly version: string;

  /** Whether a text is one move of PMN. `portable-move-notation/syntax` has this alone. */
  isValid(move: string): boolean;

  /** Takes one move apart, as `pmn parse --json` does. */
  parse(move: string): Result<{ move: Move; actions: Action[] }> & { input: string };

  /** The game that a file of TOML defines. A fault's message begins with its line and column. */
  parseRules(file: Contents): Result<{ rules: RulesFile & { name: string } }>;

  /** The position in which a game begins. */
  start(rules: Rules | RulesFile): string;

  /** The position of a FEN or an SFEN, by default of chess, without its rights and counters. */
  fromFen(fen: string, options?: { rules?: Rules | RulesFile }): Result<{ position: string }>;

  /** The piece on a square, which is absent if that is vacant. */
  pieceAt(position: string, square: string): Result<{ piece?: string }>;

  /** A position as SVG. */
  picture(position: string): Result<{ text: string }>;

  /** The game after a record's last move. It keeps what `Game.toRecord` says. */
  toGame(record: Draft): Result<{ game: Game }>;

  /** A game at the start of its rules, or at a FEEN, a FEN or an SFEN. */
  newGame(options: { rules: Rules | RulesFile; start?: string }): Result<{ game: Game }>;

  /** The game of a file that has exactly one. An illegal move is an error here. */
  loadGame(file: Source, options?: Omit<FileOptions, "legality">): Result<{ game: Game }>;

  /** The next position. It judges the move's spelling, but not its legality. `~` needs rules. */
  apply(
    position: string,
    move: string,
    options?: { rules?: Rules | RulesFile },
  ): Result<{ position: string }>;

  /** As `apply`, but an illegal move is refused. A FEEN may lack rights that a `Game` keeps. */
  play(
    position: string,
    move: string,
    options: GameOptions,
  ): Result<{ position: string; san?: string }>;

  /** The legal moves, each canonical, in byte order. */
  legalMoves(position: string, options: GameOptions): Result<{ moves: string[] }>;

  /** The one canonical move for some Actions. */
  encode(
    position: string,
    actions: readonly Action[],
    options?: { rules?: Rules | RulesFile },
  ): Result<{ move: string }>;

  /** Every fault of a file of games. */
  check(file: Source, options?: FileOptions): Report;

  /** Every game of a file as a tree, with its comments, annotations and variations. */
  collect(file: Source, options?: FileOptions): Report & { records: GameTree[] };

  /**
   * The same trees, one at a time. The first error throws a `SyntaxError` that has its `diagnostic`.
   * With `report`, that gets every diagnostic instead, and a faulty game is not `sound`.
   */
  read(
    file: Source,
    options?: FileOptions & { report?: (diagnostic: Diagnostic) => void },
  ): Generator<GameTree, void, void>;

  /** The tags of each game. It passes over the moves. */
  readTags(file: Source, options?: FileOptions): Report & { records: { tags: Tag[] }[] };

  /**
   * Records as a file, with `keep` and `bare` as in `convert`. It judges their moves, and the message
   * of a fault begins with its place. With `output`, that gets each game's text instead.
   */
  write(
    records: Iterable<Draft>,
    options: {
      to: Format;
      keep?: boolean;
      bare?: boolean;
      legality?: boolean;
      output?: (text: string) => void;
    },
  ): Result<Written>;

  /** The games of a file. With `each` they have every position, and with `rows` a row a move. */
  replay(
    file: Source,
    options?: FileOptions & { each?: boolean; rows?: boolean },
  ): Report & { records: GameRecord[] };

  /**
   * A file in another format. It gets all that it can hold, but engines' lines only with `keep`.
   * With `bare`, it gets positions and moves alone.
   */
  convert(
    file: Source,
    options: FileOptions & { to: Format; keep?: boolean; bare?: boolean },
  ): Report & {
    /** A game's moves stop at its first error. */
    text: string;
    /** What was read and not written, such as `7 tags, 1 result`. Empty if there is nothing. */
    leftOut: string;
  };
}

export type Rules =
  | "chess"
  | "shogi"
  | "xiangqi"
  | "sanki"
  | "airdrop"
  | "antichess"
  | "atomic"
  | "brandub"
  | "capablanca"
  | "chess960"
  | "crazyhouse"
  | "go"
  | "horde"
  | "kingofthehill"
  | "kyotoshogi"
  | "makruk"
  | "racingkings"
  | "raumschach"
  | "rifle"
  | "sittuyin"
  | "threecheck";

/** A game of your own. One that `parseRules` would refuse is a `TypeError`. */
export interface RulesFile {
  readonly toml: Contents;
}

export type Format =
  | "pmn"
  | "pan"
  | "flat"
  | "tuple"
  | "uci"
  | "usi"
  | "pgn"
  | "pcn"
  | "pcn-toml"
  | "triple"
  | "ucci"
  | "kif"
  | "ki2"
  | "csa";

export type MoveNotation = "pmn" | "san" | "uci" | "usi" | "ucci";
export type PositionNotation = "feen" | "fen" | "sfen";
export type Side = "first" | "second";

/** A game in progress, in which only legal moves are played. */
export interface Game {
  /** The name of its rules. */
  readonly rules: string;
  readonly start: string;
  /** Those played so far, each canonical. */
  readonly moves: readonly string[];
  readonly position: string;
  readonly turn: Side;
  /** Whether the player to move is in check. */
  readonly check: boolean;
  /** The plies in all, and since the move limit was reset. A FEN or an SFEN sets them. */
  readonly counters: { plies: number; sinceReset: number };

  /**
   * Plays a move, by default in any notation, and gives it as PMN and, if that can say it, as SAN. A
   * refusal changes nothing.
   */
  play(move: string, notation?: MoveNotation): Result<{ move: string; san?: string }>;

  /** Takes back the last move, and gives it. */
  undo(): Result<{ move: string }>;

  /** Each canonical, in byte order. */
  legalMoves(): string[];

  /** How the game has ended in its present position. After a draw, `play` still accepts moves. */
  ending(): Ending | undefined;

  /** How often the present position has stood, this time included. */
  repetitions(): number;

  /** The piece on a square, which is absent if that is vacant. */
  pieceAt(square: string): Result<{ piece?: string }>;

  /** The present position as SVG, with the last move marked. */
  picture(): Result<{ text: string }>;

  /** A move that is legal now, given in any notation. */
  writeMove(move: string, notation: MoveNotation): Result<{ text: string }>;

  /** The present position. Only a FEN has its rights, and a FEEN has no counters. */
  writePosition(notation: PositionNotation): Result<{ text: string }>;

  /**
   * Its record, with these tags added and this result. A game that was loaded keeps its tags, and the
   * rest for as long as its moves stand.
   */
  toRecord(options?: { tags?: Tags; result?: string }): Result<{ record: GameTree }>;

  /** That record as a whole file for `loadGame`, by default of move text. */
  save(format?: Format): Result<Written>;
}

export interface Written {
  text: string;
  /** What the format had no place for, such as `2 variations`. Empty if there is nothing. */
  leftOut: string;
}

export interface Ending {
  kind:
    | "nomove"
    | "checkmate"
    | "stalemate"
    | "insufficient"
    | "repetition"
    | "movelimit"
    | "movecap"
    | "goal"
    | "extinction"
    | "checks"
    | "passes";
  /** Absent for a draw. */
  winner?: Side;
  result: "1-0" | "0-1" | "1/2-1/2";
}

/** Why input was refused. */
export type Code =
  | "syntax"
  | "limit-exceeded"
  | "encoding"
  | "bad-position"
  | "no-such-square"
  | "source-empty"
  | "nothing-to-capture"
  | "not-in-hand"
  | "ambiguous-drop"
  | "no-op-mutation"
  | "destination-occupied"
  | "missing-mutation"
  | "wrong-mutation"
  | "wrong-operator"
  | "not-representable"
  | "same-square"
  | "rules-needed"
  | "null-piece"
  | "illegal-move"
  | "marker-suffix"
  | "unsupported-variant"
  | "nothing-to-undo"
  | "assumed";

export type Result<Value> = ({ ok: true } & Value) | Failure;

export interface Failure {
  ok: false;
  code: Code;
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
  rules: Rules | RulesFile;
  /** Moves to play first. They tell the castling and en passant rights that a FEEN may not. */
  after?: readonly string[];
}

/** A file: its text, or its bytes in any encoding that the command reads. */
export type Contents = string | ArrayBuffer | ArrayBufferView;

/** Or a function that fills the start of a buffer and gives how much that was: 0 only at the end. */
export type Source = Contents | ((buffer: Uint8Array) => number);

export interface FileOptions {
  /** With `auto`, the content chooses the format, and the rules of each game that shows any. */
  from?: Format | "auto";
  /** The file's name, whose extension gives the format if `from` does not. */
  name?: string;
  rules?: Rules | RulesFile;
  /** The start of games that give none. By default, that of the rules. */
  position?: string;
  /** Whether an illegal move is an error. True by default. */
  legality?: boolean;
  /**
   * That of a file of bytes, such as `windows-1252`. By default it is that of a byte-order mark,
   * else UTF-8, else for shogi's files Shift-JIS.
   */
  encoding?: string;
}

/** Some characters of one line. Lines and columns count from one, and columns count code points. */
export interface Span {
  line: number;
  column: number;
  length: number;
}

export interface Diagnostic extends Span {
  severity: "error" | "warning" | "note";
  code: Code;
  message: string;
  /** What to write instead of `word`. */
  fix?: string;
  /** The move, position or tag that has the fault. */
  word: Span;
  /** Another format that the file is plainly in, and is read no further for. */
  format?: Format;
  /**
   * What would mend the fault, since a message names no option: `format` is the option `from`,
   * `start` is `position`, `target` is `to`, and `source` means that the file must be unpacked.
   */
  option?: "format" | "rules" | "start" | "target" | "source" | "encoding" | "legality";
  /** The format to give that option, or the command that unpacks the file. */
  optionValue?: string;
}

export interface Report {
  /** Whether there is no error. */
  ok: boolean;
  diagnostics: Diagnostic[];
  games: number;
  moves: number;
  errors: number;
  warnings: number;
  /** If there are any, how many games had no position, so that only their syntax was checked. */
  syntaxOnly?: number;
}

export interface Tag {
  name: string;
  value: string;
}

export type Tags = readonly Tag[] | Readonly<Record<string, string>>;

/** One ply of a main line. What a game has no words for is absent. */
export interface Row {
  move: string;
  san?: string;
  /** The one that moved. */
  piece?: string;
  /** These three are of the position after the move. `fen` is an SFEN in shogi. */
  check: boolean;
  fen?: string;
  position: string;
}

/** A game, as far as its first error. */
export interface GameRecord {
  tags: Tag[];
  start?: string;
  /** In canonical PMN. One that PMN cannot say is the empty string. */
  moves: string[];
  /** With `each`: the position after each of `moves`. */
  positions?: string[];
  /** With `rows`: one for each of `moves`. */
  rows?: Row[];
  /** The last position. Absent if the game has an error. */
  position?: string;
  /** Such as `1-0`. Absent while undecided. */
  result?: string;
}

/** A game's main line, or a variation. */
export interface Line {
  /** Before its first move. */
  comment?: string;
  plies: Ply[];
}

export interface Ply {
  /** In canonical PMN. Absent if it was refused, or PMN cannot say it. */
  move?: string;
  comment?: string;
  elapsedMs?: number;
  /** Numbered as in PGN: 1 is `!`, and 2 is `?`. */
  annotations: number[];
  /** Lines that replace this move. */
  variations: Variation[];
  /** A pass in a game that has none, which may be written all the same. */
  nullMove?: boolean;
  /** Likewise, an illegal last move that ended its game. */
  foul?: boolean;
}

/** Only KIF and KI2 say how one ends. */
export interface Variation extends Line {
  termination?: string;
  result?: string;
  endingMs?: number;
}

export interface GameTree extends Line, Pick<GameRecord, "tags" | "start" | "result"> {
  /** The name of the rules in force. */
  rules?: string;
  /** The start's FEN or SFEN, if it was one. It has the rights and counters that `start` lacks. */
  fen?: string;
  /** Whether the main line has no error. */
  sound: boolean;
  /** The file of its rules, if they are your own. */
  toml?: Contents;
  /** By kind, what its file had for it that it has no place for. `write` counts that too. */
  leftOut?: Record<string, number>;
}

/** A record to write: a `GameTree`, of which all but the plies and their moves may be left out. */
export interface Draft extends Partial<Omit<GameTree, "rules" | "tags" | "plies">> {
  rules?: string | RulesFile;
  tags?: Tags;
  plies: readonly DraftPly[];
}

export interface DraftPly extends Partial<Omit<Ply, "variations">> {
  variations?: readonly (Omit<Variation, "plies"> & { plies: readonly DraftPly[] })[];
}
