// Checks each call, and hands it to the library. types.d.ts says what the functions do.

import { start } from "./engine.js";

/** @import { Pmn } from "./types.d.ts" */
/** @typedef {(value: unknown, name: string) => any} Check */
/** @typedef {(...args: unknown[]) => any} Method */

/** @type {(name: string, wanted: string, value: unknown) => never} */
function refuse(name, wanted, value) {
  const kind = Object.prototype.toString.call(value).slice(8, -1).toLowerCase();
  const got = typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : kind;
  throw new TypeError(`${name} must be ${wanted}, not ${got}`);
}

/** @type {Check} */
const string = (value, name) =>
  typeof value === "string" ? value : refuse(name, "a string", value);

/** @type {Check} */
const boolean = (value, name) =>
  typeof value === "boolean" ? value : refuse(name, "true or false", value);

/** @type {(names: string[]) => Check} */
const oneOf = (names) => (value, name) =>
  names.some((known) => known === value)
    ? value
    : refuse(name, `one of ${names.join(", ")}`, value);

/** @type {(check: Check) => Check} */
const optional = (check) => (value, name) =>
  value === undefined || value === null ? undefined : check(value, name);

/** @type {(check: Check) => Check} */
const listOf = (check) => (value, name) =>
  Array.isArray(value)
    ? Array.from(value, (element, index) => check(element, `${name}[${index}]`))
    : refuse(name, "an array", value);

/**
 * An unknown key is refused, since a misspelt option would give a wrong answer.
 * @type {(checks: Record<string, Check>) => Check}
 */
const object =
  (checks) =>
  (value = {}, name) => {
    if (typeof value !== "object" || !value || Array.isArray(value))
      refuse(name, "an object", value);
    for (const key in value) {
      if (!Object.hasOwn(checks, key)) oneOf(Object.keys(checks))(key, `each key of ${name}`);
    }
    /** @type {Record<string, unknown>} */
    const checked = {};
    for (const key in checks) checked[key] = checks[key](Reflect.get(value, key), `${name}.${key}`);
    return checked;
  };

const MAX_FILE_BYTES = 2 ** 31 - 1;

/** @type {Check} */
function bytes(value, name) {
  if (typeof value === "string") return value;
  // Not instanceof, which fails for a buffer of another frame or context.
  const buffer = Object.prototype.toString.call(value) === "[object ArrayBuffer]";
  const view = buffer ? new DataView(/** @type {ArrayBuffer} */ (value)) : value;
  if (!ArrayBuffer.isView(view) || view.byteLength > MAX_FILE_BYTES) {
    refuse(name, "a string, or bytes of under 2 GiB", value);
  }
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

const actionList = listOf(
  object({ from: string, to: string, piece: optional(string), becomes: optional(string) }),
);

/** @returns {Promise<Pmn>} */
export async function load() {
  const call = await start();
  const { version, ruleSystems, formats } = call("about");
  const rules = oneOf(ruleSystems);
  const format = oneOf(formats);

  const moveOptions = object({ rules: optional(rules) });
  const gameOptions = object({ rules, after: optional(listOf(string)) });
  const reading = {
    from: optional(format),
    name: optional(string),
    rules: optional(rules),
    position: optional(string),
    legality: optional(boolean),
  };

  /** @type {(operation: string, more?: Record<string, Check>) => Method} */
  const reader = (operation, more) => (file, options) => {
    const args = object({ ...reading, ...more })(options, "options");
    return call(operation, { ...args, legality: args.legality ?? true, file: bytes(file, "file") });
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
    start: (name) => call("start", { rules: rules(name, "rules") }).position,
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
    convert: reader("convert", { to: format, keep: optional(boolean) }),
  };
}
