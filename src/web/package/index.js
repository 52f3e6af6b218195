// Checks each call, and hands it to the library. types.d.ts says what the functions do.

import {
  boolean,
  bytes,
  callable,
  exact,
  iterable,
  listOf,
  object,
  oneOf,
  optional,
  source,
  string,
} from "./checks.js";
import { start } from "./engine.js";
import { gameMaker } from "./game.js";
import { readRecords, recordCheck, withRules, words, writeRecords } from "./records.js";

/** @import { Pmn } from "./types.d.ts" */
/** @import { Check } from "./checks.js" */
/** @typedef {(...args: unknown[]) => any} Method */

const actionList = listOf(
  object({ from: string, to: string, piece: optional(string), becomes: optional(string) }),
);

/** @returns {Promise<Pmn>} */
export async function load() {
  const call = await start();
  const { version, ruleSystems, formats, moveNotations, positionNotations, deepest } =
    call("about");
  /** @type {(file: unknown, name: string) => any} */
  function parseRules(file, name) {
    const given = bytes(file, name);
    const { name: game, ...parsed } = call("parseRules", { rules: given });
    return parsed.ok ? { ok: true, rules: { name: game, toml: given.slice() } } : parsed;
  }

  /** @type {Check} */
  function rules(value, name) {
    if (typeof value !== "object" || !value || !("toml" in value))
      return oneOf(ruleSystems)(value, name);
    const parsed = parseRules(value.toml, `${name}.toml`);
    if (!parsed.ok) throw new TypeError(`${name}.toml: ${parsed.message}`);
    return parsed.rules.toml;
  }

  /** @type {Check} */
  function encoding(value, name) {
    const { message } = call("findEncoding", { encoding: string(value, name) });
    if (message) throw new TypeError(`${name}: ${message}`);
    return value;
  }

  /**
   * A string has been decoded already, whatever its file was in.
   * @type {(file: unknown, args: Record<string, any>) => Record<string, any>}
   */
  const withFile = (file, args) => ({
    ...args,
    file: source(file, "file"),
    encoding: typeof file === "string" ? undefined : args.encoding,
  });

  const format = oneOf(formats);
  const names = {
    moveNotation: oneOf(moveNotations),
    positionNotation: oneOf(positionNotations),
    format,
  };

  const moveOptions = object({ rules: optional(rules) });
  const gameOptions = object({ rules, after: optional(listOf(string)) });
  const loading = {
    from: optional(oneOf([...formats, "auto"])),
    name: optional(string),
    rules: optional(rules),
    position: optional(string),
    encoding: optional(encoding),
  };
  const reading = { ...loading, legality: optional(boolean) };

  const writing = { to: format, keep: optional(boolean), bare: optional(boolean) };
  const startOptions = object({ rules, start: optional(string) });
  const writeOptions = object({
    ...writing,
    legality: optional(boolean),
    output: optional(callable),
  });
  const record = recordCheck(rules, deepest);
  const beginGame = gameMaker(call, names);

  /** @type {(args: Record<string, any>) => Record<string, any>} */
  const judging = (args) => ({ ...args, legality: args.legality ?? true });

  /** @type {(more: Record<string, Check>, use: (args: Record<string, any>) => unknown) => Method} */
  function withOptions(more, use) {
    const check = object({ ...reading, ...more });
    return (file, options) => use(withFile(file, judging(check(options, "options"))));
  }

  /** @type {(operation: string, more?: Record<string, Check>) => Method} */
  const reader = (operation, more = {}) => withOptions(more, (args) => call(operation, args));

  /** @type {(operation: string, check: Check) => Method} */
  const player = (operation, check) => (position, move, options) =>
    call(operation, {
      position: string(position, "position"),
      move: string(move, "move"),
      ...check(options, "options"),
    });

  /** @type {Omit<Pmn, "version">} */
  const methods = {
    isValid: (move) => call("isValid", { move: string(move, "move") }).ok,
    parse: (move) => ({ input: move, ...call("parse", { move: string(move, "move") }) }),
    parseRules: (file) => parseRules(file, "file"),
    start: (name) => call("start", { rules: rules(name, "rules") }).position,
    fromFen: (fen, options) =>
      call("fromFen", {
        fen: string(fen, "fen"),
        rules: moveOptions(options, "options").rules ?? "chess",
      }),
    pieceAt: (position, square) =>
      call("pieceAt", { position: string(position, "position"), square: string(square, "square") }),
    picture: (position) => call("picture", { position: string(position, "position") }),
    newGame(options) {
      const checked = startOptions(options, "options");
      return beginGame({ rules: checked.rules, text: checked.start });
    },
    toGame(given) {
      const origin = record(given, "record");
      if (origin.sound !== false) return beginGame({ rules: origin.rules, origin });
      return {
        ok: false,
        code: "syntax",
        offset: 0,
        message: "this record was read with an error",
      };
    },
    loadGame(file, options) {
      const args = withFile(file, object(loading)(options, "options"));
      const loaded = call("loadRecord", args);
      if (!loaded.ok) return loaded;
      const origin = withRules(loaded.record, args.rules);
      return beginGame({ rules: origin.toml ? args.rules : origin.rules, origin });
    },
    apply: player("apply", moveOptions),
    play: player("play", gameOptions),
    legalMoves(position, options) {
      const args = { position: string(position, "position"), ...gameOptions(options, "options") };
      const listed = call("legalMoves", args);
      if (listed.ok) listed.moves = words(listed.moves);
      return listed;
    },
    encode: (position, actions, options) =>
      call("encode", {
        position: string(position, "position"),
        ...moveOptions(options, "options"),
        actions: actionList(actions, "actions"),
      }),
    check: reader("check"),
    replay: reader("replay", { each: optional(boolean), rows: optional(boolean) }),
    readTags: reader("readTags"),
    collect: withOptions({}, (args) => {
      const all = call("collect", args);
      for (const one of all.records) withRules(one, args.rules);
      return all;
    }),
    read: withOptions({ report: optional(callable) }, (args) => readRecords(call, args)),
    write: (records, options) =>
      writeRecords(
        call,
        record,
        iterable(records, "records"),
        judging(writeOptions(options, "options")),
      ),
    convert: reader("convert", writing),
  };
  return { version, ...exact(methods) };
}
