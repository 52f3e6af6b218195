// Reads the text away from the page's own thread, so that a long file never freezes it.

import { start } from "../package/engine.js";
import { append } from "./appending.js";
import { Reading } from "./reading.js";

/** @import { Call } from "../package/engine.js" */
/** @import { Cursor, Format, Place, Report, Sheet } from "./types.d.ts" */

/** How much of a file shows which rules it follows. */
const TASTE = 30_000;

/** @param {Call} call */
function serve(call) {
  let reading = new Reading(call, { text: "", rules: "", from: "", name: "" });
  return {
    /** @type {() => { version: string, ruleSystems: string[], formats: Format[] }} */
    about: () => call("about"),

    /** @param {Sheet} sheet */
    read(sheet) {
      reading = new Reading(call, sheet);
      const { diagnostics, games, moves, errors, warnings, format } = reading.outline;
      const rules =
        reading.args.rules === sheet.rules ? sheet.rules : reading.scene({ game: 0, ply: 0 }).rules;
      return { diagnostics, games, moves, errors, warnings, format, rules };
    },

    /** @param {Place | Cursor} where */
    scene: (where) => reading.scene("line" in where ? reading.locate(where) : where),

    /** @param {{ place: Place, move: string }} request */
    append: ({ place, move }) => append(reading, place, move),

    /** @type {(to: Format) => Report & { text: string, leftOut: string }} */
    convert(to) {
      const converted = call("convert", { ...reading.args, to, keep: true });
      /** @type {Report["diagnostics"]} */
      const all = converted.diagnostics;
      return {
        ...converted,
        diagnostics: all.filter(({ severity }) => severity === "error").slice(0, 1),
      };
    },

    /**
     * Why these bytes are not text, if they are not.
     * @type {(file: Uint8Array) => string | undefined}
     */
    refusal(file) {
      const { moves, diagnostics } = call("outline", { file: file.subarray(0, TASTE), limit: 1 });
      return moves === 0 && diagnostics[0]?.code === "encoding"
        ? diagnostics[0].message
        : undefined;
    },

    /**
     * The rules under which a file has the fewest faults, the present ones among equals.
     * @param {Sheet} sheet
     */
    fittingRules(sheet) {
      /** @type {string[]} */
      const names = [sheet.rules, ...call("about").ruleSystems, ""];
      const faults = names.map((rules) => {
        const { games, errors, warnings, diagnostics } = new Reading(call, {
          ...sheet,
          rules,
          text: sheet.text.slice(0, TASTE),
        }).outline;
        // Without rules fewer faults can be seen, which is no merit.
        return games === 0
          ? Infinity
          : Math.max(errors + warnings, diagnostics.length) + (rules ? 0 : games);
      });
      return names[faults.indexOf(Math.min(...faults))];
    },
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
