// Compiles only if the declarations accept what is right and refuse what is wrong.

import { load, type Diagnostic, type Side } from "portable-move-notation";

const pmn = await load();

const parsed = pmn.parse("e2-e4");
export const said: string = parsed.ok ? parsed.move.form + parsed.actions[0].to : parsed.message;
export const faults: Diagnostic[] = pmn.check(new Uint8Array(), { rules: "sanki" }).diagnostics;
export const text: string = pmn.convert("", { from: "pgn", to: "pcn-toml" }).text;

const begun = pmn.newGame({ rules: "chess" });
export const winner: Side | undefined = begun.ok ? begun.game.ending()?.winner : undefined;
export const refused: boolean = !begun.ok && begun.code === "bad-position";

// @ts-expect-error There is no such code.
export const misspelt: boolean = !begun.ok && begun.code === "bad_position";
// @ts-expect-error A failure has no move.
parsed.move;
// @ts-expect-error There are no such rules.
pmn.check("", { rules: "ludo" });
// @ts-expect-error Legal moves need rules.
pmn.legalMoves(pmn.start("chess"), {});
