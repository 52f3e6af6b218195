// Reads the text away from the page's own thread, so that a long file never freezes it.

import { start } from "../package/engine.js";
import { append } from "./appending.js";
import { Reading } from "./reading.js";

/** @import { Call } from "../package/engine.js" */
/** @import { Cursor, Diagnostic, Format, Report, Sheet, Step } from "./types.d.ts" */

/** @param {Call} call */
function serve(call) {
  let reading = new Reading(call, { text: "", rules: "", pinned: false, from: "", name: "" });
  return {
    /** @type {() => { version: string, ruleSystems: string[], formats: Format[] }} */
    about: () => call("about"),

    /** @type {(rules: string | Uint8Array) => { name?: string, message?: string }} */
    parseRules: (rules) => call("parseRules", { rules }),

    /** @type {(format: Format) => string} */
    extension: (format) => call("extension", { format }).extension,

    /** @param {Sheet} sheet */
    read(sheet) {
      reading = new Reading(call, sheet);
      const { diagnostics, games, moves, errors, warnings, format, saidRules } = reading.outline;
      return {
        diagnostics,
        games,
        moves,
        errors,
        warnings,
        format,
        rules: saidRules ?? sheet.rules,
      };
    },

    /** @param {{ from: number | Cursor, steps: Step[] }} request */
    scene({ from, steps }) {
      const { tree } = reading;
      const node = typeof from === "number" ? from : tree.locate(from);
      return reading.scene(steps.reduce((at, step) => tree.step(at, step), node));
    },

    /** @param {{ node: number, move: string, rules: string }} request */
    append: (request) => append(reading, request),

    /**
     * The games that a format can hold whole, and the first error of any other.
     * @param {Format} to
     * @returns {{ text: string, leftOut: string, games: number, refused: number, fixed: number, error?: Diagnostic }}
     */
    convert(to) {
      const args = { ...reading.args, to, keep: true };
      // Converting mends some errors, which a download must not do unasked.
      /** @type {Report & { text: string, leftOut: string } | false} */
      const whole = reading.outline.errors === 0 && call("convert", args);
      const done = whole && whole.ok ? { ...whole, refused: 0 } : call("convertSoundGames", args);
      /** @type {Diagnostic[]} */
      const found = done.diagnostics;
      const { text, games, refused } = done;
      // Game by game, the library neither carries those keys over nor counts them.
      const keys = !(whole && whole.ok) && reading.outline.format?.startsWith("pcn");
      const leftOut = [done.leftOut, keys && "any keys that only PCN has"]
        .filter(Boolean)
        .join(", ");
      const fixed = found.filter(({ severity, fix }) => severity === "warning" && fix).length;
      const error = found.find(({ severity }) => severity === "error");
      return { text, leftOut, games, refused, fixed, error };
    },

    /**
     * A file's characters, and what the library has to say of its encoding.
     * @type {(request: { file: Uint8Array, name: string, encoding?: string }) => { text: string, hasMoves?: boolean, diagnostics: Diagnostic[] }}
     */
    decode: (request) => call("decode", request),
  };
}

/** @typedef {ReturnType<typeof serve>} Service */

const ready = start().then(serve);

addEventListener("message", async ({ data: [name, request] }) => {
  try {
    postMessage({ value: Reflect.get(await ready, name)(request) });
  } catch (error) {
    postMessage({ error: String(error) });
  }
});
