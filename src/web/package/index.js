// Checks each call, and hands it to the library. types.d.ts says what the functions do.

import { boolean, bytes, listOf, object, oneOf, optional, string } from "./checks.js";
import { start } from "./engine.js";
import { beginGame } from "./game.js";

/** @import { Pmn } from "./types.d.ts" */
/** @import { Check } from "./checks.js" */
/** @typedef {(...args: unknown[]) => any} Method */

const actionList = listOf(
  object({ from: string, to: string, piece: optional(string), becomes: optional(string) }),
);

/** @returns {Promise<Pmn>} */
export async function load() {
  const call = await start();
  const { version, ruleSystems, formats, moveNotations, positionNotations } = call("about");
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
    file: bytes(file, "file"),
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

  /** @type {(operation: string, more?: Record<string, Check>) => Method} */
  const reader = (operation, more) => (file, options) => {
    const args = object({ ...reading, ...more })(options, "options");
    return call(operation, withFile(file, { ...args, legality: args.legality ?? true }));
  };

  /** @type {(operation: string, check: Check) => Method} */
  const player = (operation, check) => (position, move, options) =>
    call(operation, {
      position: string(position, "position"),
      move: string(move, "move"),
      ...check(options, "options"),
    });

  return {
    version,
    parse: (move) => ({ input: move, ...call("parse", { move: string(move, "move") }) }),
    parseRules: (file) => parseRules(file, "file"),
    start: (name) => call("start", { rules: rules(name, "rules") }).position,
    newGame: (options) =>
      beginGame(
        call,
        names,
        "newGame",
        object({ rules, start: optional(string) })(options, "options"),
      ),
    loadGame: (file, options) =>
      beginGame(call, names, "loadGame", withFile(file, object(loading)(options, "options"))),
    apply: player("apply", moveOptions),
    play: player("play", gameOptions),
    legalMoves: (position, options) =>
      call("legalMoves", {
        position: string(position, "position"),
        ...gameOptions(options, "options"),
      }),
    encode(position, actions, options) {
      const args = { position: string(position, "position"), ...moveOptions(options, "options") };
      /** @type {Record<string, string>[]} */
      const list = actionList(actions, "actions");
      for (const key of ["from", "to", "piece", "becomes"])
        args[key] = list.map((action) => action[key]);
      return call("encode", args);
    },
    check: reader("check"),
    replay: reader("replay", { each: optional(boolean) }),
    collect: reader("collect"),
    convert: reader("convert", { to: format, keep: optional(boolean), bare: optional(boolean) }),
  };
}
