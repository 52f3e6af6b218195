// Records on their way to the module and from it.

import {
  boolean,
  bytes,
  count,
  kindOf,
  listOf,
  object,
  optional,
  string,
  valuesOf,
} from "./checks.js";

/** @import { Call } from "./engine.js" */
/** @import { Check } from "./checks.js" */
/** @import { Diagnostic, GameTree } from "./types.d.ts" */

/**
 * The module gives a list of moves as one text, which is far quicker.
 * @param {string} text
 */
export const words = (text) => (text ? text.split(" ") : []);

/**
 * Gives a record that is of a user's rules their file.
 * @type {(record: GameTree, rules?: string | Uint8Array) => GameTree}
 */
export const withRules = (record, rules) =>
  record.toml ? Object.assign(record, { toml: rules }) : record;

const tagPairs = listOf(object({ name: string, value: string }));

/** @type {Check} */
export const tagList = (tags, name) =>
  kindOf(tags) === "object"
    ? Object.entries(valuesOf(string)(tags, name)).map(([key, value]) => ({ name: key, value }))
    : tagPairs(tags, name);

/**
 * The check of a record, which gives a copy of it.
 * @type {(rules: Check, deepest: number) => Check}
 */
export function recordCheck(rules, deepest) {
  /**
   * The variations that are still to be checked, since a record may be deeper than the stack.
   * @type {{ copy: object, value: unknown, name: string, depth: number }[]}
   */
  const waiting = [];
  let depth = 0;
  const time = optional(count(Number.MAX_SAFE_INTEGER));
  const text = optional(string);
  /** @type {Check} */
  function variation(value, name) {
    if (depth === deepest) throw new RangeError(`variations may be nested at most ${deepest} deep`);
    const copy = {};
    waiting.push({ copy, value, name, depth: depth + 1 });
    return copy;
  }
  const plies = listOf(
    object({
      move: text,
      comment: text,
      elapsedMs: time,
      nullMove: optional(boolean),
      foul: optional(boolean),
      annotations: optional(listOf(count(255))),
      variations: optional(listOf(variation)),
    }),
  );
  const line = object({ plies, comment: text, termination: text, result: text, endingMs: time });
  const record = object({
    rules: (value) => value,
    toml: optional(bytes),
    tags: optional(tagList),
    start: text,
    fen: text,
    comment: text,
    plies,
    result: text,
    sound: optional(boolean),
    leftOut: optional(valuesOf(count(Number.MAX_SAFE_INTEGER))),
  });
  return (value, name) => {
    waiting.length = depth = 0;
    const checked = record(value, name);
    for (let next; (next = waiting.pop());) {
      depth = next.depth;
      Object.assign(next.copy, line(next.value, next.name));
    }
    const { toml } = checked;
    checked.rules = optional(rules)(toml ? { toml } : checked.rules, `${name}.rules`);
    return checked;
  };
}

/**
 * Has the module release what it holds once, unless it has been restarted meanwhile.
 * @type {(call: Call, held: number) => { use(): number, release(): void }}
 */
function holding(call, held) {
  const { restarts } = call;
  return {
    use() {
      if (call.restarts === restarts) return held;
      throw new RangeError("the library has run out of memory, and lost its place in this file");
    },
    release() {
      if (call.restarts === restarts && held !== 0) call("release", undefined, held);
      held = 0;
    },
  };
}

/** Of readers that were neither finished nor closed. */
const abandoned = new FinalizationRegistry((/** @type {() => void} */ release) => release());

/** @param {Diagnostic} diagnostic */
function throwIfError(diagnostic) {
  if (diagnostic.severity !== "error") return;
  const { line, column, message } = diagnostic;
  throw Object.assign(new SyntaxError(`${line}:${column}: ${message}`), { diagnostic });
}

/** @type {(call: Call, args: Record<string, any>) => Generator<GameTree, void, void>} */
export function* readRecords(call, { report = throwIfError, ...args }) {
  if (typeof args.file === "string") args.file = new TextEncoder().encode(args.file);
  let step = call("readerOpen", args);
  const reader = holding(call, step.held ?? 0);
  abandoned.register(reader, reader.release, reader);
  try {
    for (let goesOn = step.held; ; goesOn = step.record) {
      for (const diagnostic of step.diagnostics) report(diagnostic);
      if (step.record) yield withRules(step.record, args.rules);
      if (!goesOn) return;
      step = call("readerNext", args, reader.use());
    }
  } finally {
    abandoned.unregister(reader);
    reader.release();
  }
}

/** @type {(call: Call, check: Check, records: Iterable<unknown>, args: Record<string, any>) => any} */
export function writeRecords(call, check, records, { output, ...args }) {
  const writer = holding(call, call("writerOpen", args).held);
  try {
    let text = "";
    let index = 0;
    for (const given of records) {
      const name = `records[${index++}]`;
      const record = check(given, name);
      const written = call("writerWrite", { record }, writer.use());
      if (!written.ok) {
        const gap = written.message.startsWith("plies[") ? "." : ": ";
        return { ...written, message: name + gap + written.message };
      }
      if (output) output(written.text);
      else text += written.text;
    }
    return { ok: true, text, ...call("writerLeftOut", undefined, writer.use()) };
  } finally {
    writer.release();
  }
}
