// Adds a move to the text. Nothing here knows how move text is laid out: each likely edit is
// tried in turn, and the library says which of them did what was meant.

import { Reading } from "./reading.js";

/** @import { Place } from "./types.d.ts" */
/** @typedef {{ from: number, to: number, insert: string }} Edit */

/**
 * @param {Reading} reading
 * @param {Place} place
 * @param {string} move
 */
function* attempts(reading, { game, ply }, move) {
  const { text } = reading.sheet;
  const { games } = reading.outline;
  /** @type {(at: number, insert: string) => Edit} */
  const inserting = (at, insert) => ({ from: at, to: at, insert });
  const newLine = text === "" || text.endsWith("\n") ? "" : "\n";
  const span = reading.span({ game, ply });
  if (!span) {
    yield { edit: inserting(text.length, `${newLine}${move}\n`), game, note: "" };
    return;
  }
  if (ply === reading.plies(game)) {
    const { to } = reading.range(span);
    const lineEnd = `${text}\n`.indexOf("\n", to);
    const bare = ply > 0 && text.slice(to, lineEnd).trim() === "";
    yield { edit: inserting(lineEnd, (bare ? " " : "\n") + move), game, note: "" };
    yield { edit: inserting(to, ` ${move}`), game, note: "" };
    return;
  }
  const { start, moves } = reading.call("replay", reading.args).records[game];
  const line = [...moves.slice(0, ply), move].join(" ");
  const note = "That move leaves the game, so it begins a new one at the end of the text.";
  yield {
    edit: inserting(text.length, `${newLine}\nposition ${start}\n${line}\n`),
    game: games,
    note,
  };
}

/**
 * @param {Reading} reading
 * @param {Place} place
 * @param {string} move
 */
function appendInPlace(reading, place, move) {
  const { call, sheet, outline } = reading;
  for (const { edit, game, note } of attempts(reading, place, move)) {
    const text = sheet.text.slice(0, edit.from) + edit.insert + sheet.text.slice(edit.to);
    const edited = new Reading(call, { ...sheet, text });
    const next = { game, ply: place.ply + 1 };
    const shown = edited.scene(next);
    const meant = shown.game === game && shown.ply === next.ply && shown.text === move;
    if (meant && edited.outline.errors <= outline.errors) return { edit, text, place: next, note };
  }
  return undefined;
}

/**
 * A text that is not PMN move text becomes that first.
 * @param {Reading} reading
 * @param {Place} place
 * @param {string} move
 * @returns {{ edit: Edit, place: Place, note: string, converted?: boolean } | undefined}
 */
export function append(reading, place, move) {
  const { call, sheet, outline } = reading;
  const added =
    (outline.format ?? (sheet.from || "pmn")) === "pmn" && appendInPlace(reading, place, move);
  if (added) return { edit: added.edit, place: added.place, note: added.note };

  const { ok, text, leftOut } = call("convert", { ...reading.args, to: "pmn", keep: true });
  const rules = reading.scene(place).rules ?? "";
  const result =
    ok && appendInPlace(new Reading(call, { text, rules, from: "", name: "" }), place, move);
  if (!result) return undefined;
  return {
    edit: { from: 0, to: sheet.text.length, insert: result.text },
    place: result.place,
    note: `The text is now PMN${leftOut && `, without ${leftOut}`}. ${result.note}`,
    converted: true,
  };
}
