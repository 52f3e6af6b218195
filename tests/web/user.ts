// Compiles only if the declarations accept what is right and refuse what is wrong.

import { load, type Diagnostic, type Side } from "portable-move-notation";
import { isValid } from "portable-move-notation/syntax";

const pmn = await load();

const parsed = pmn.parse("e2-e4");
export const said: string = parsed.ok ? parsed.move.form + parsed.actions[0].to : parsed.message;
export const faults: Diagnostic[] = pmn.check(new Uint8Array(), { rules: "sanki" }).diagnostics;
export const text: string = pmn.convert("", { from: "pgn", to: "pcn-toml" }).text;

const begun = pmn.newGame({ rules: "chess" });
export const winner: Side | undefined = begun.ok ? begun.game.ending()?.winner : undefined;
export const refused: boolean = !begun.ok && begun.code === "bad-position";

const { records } = pmn.collect("1. e4", { from: "pgn" });
records[0].plies[0].comment = "Best by test.";
records[0].plies[0].variations.push({
  plies: [{ move: "d2-d4", annotations: [], variations: [] }],
});
const written = pmn.write([...records, { tags: { A: "1" }, plies: [] }], { to: "pgn" });
export const lost: string = written.ok && isValid("e2-e4") ? written.leftOut : "";

// @ts-expect-error A game's tags go to `toRecord`.
if (begun.ok) begun.game.save("pgn", { tags: {} });
// @ts-expect-error There is no such code.
export const misspelt: boolean = !begun.ok && begun.code === "bad_position";
// @ts-expect-error A failure has no move.
parsed.move;
// @ts-expect-error There are no such rules.
pmn.check("", { rules: "ludo" });
// @ts-expect-error Legal moves need rules.
pmn.legalMoves(pmn.start("chess"), {});
