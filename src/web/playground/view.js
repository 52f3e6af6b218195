// Shows what the worker found.

import { dissect } from "./anatomy.js";
import { drawBoard } from "./board.js";
import { button, byId, count, fill, html } from "./dom.js";
import { MAX_SQUARES } from "./limits.js";
import { offerMoves } from "./picker.js";

/** @import { Editor } from "./editor.js" */
/** @import { Format, Report, Scene } from "./types.d.ts" */

/** @type {Record<Format, { title: string, extension: string }>} */
export const FORMATS = {
  pmn: { title: "PMN", extension: "pmn" },
  pgn: { title: "PGN", extension: "pgn" },
  pcn: { title: "PCN in JSON", extension: "json" },
  "pcn-toml": { title: "PCN in TOML", extension: "toml" },
  uci: { title: "UCI", extension: "uci" },
  usi: { title: "USI", extension: "usi" },
  pan: { title: "PAN", extension: "pan" },
  flat: { title: "Flat JSON", extension: "flat.jsonl" },
  tuple: { title: "Tuple JSON", extension: "tuple.jsonl" },
};

let noticeTimer = 0;

/** @type {(message: string, undo?: () => void) => void} */
export function notify(message, undo) {
  fill(byId("notice"), message, undo && button(undo, {}, "Undo"));
  clearTimeout(noticeTimer);
  noticeTimer = window.setTimeout(() => fill(byId("notice")), 4000 + 70 * message.length);
}

/**
 * The library's messages name the command's flags, which here are menus.
 * @param {string} message
 */
export const reword = (message) =>
  message
    .replace(/to read (\S+), use --from \1/, "if this is $1, choose that format")
    .replace(/--(from|to)\b/g, "the format")
    .replace(/--rules\b/g, "the rules")
    .replace("--position, ", "");

/** @type {(report: Omit<Report, "ok"> & { format?: Format }, editor: Editor) => void} */
export function showReport({ format, games, moves, errors, warnings, diagnostics }, editor) {
  const faults = diagnostics.map((fault) => ({ ...fault, message: reword(fault.message) }));
  const fixes = editor.underline(faults);
  const found = [errors && count(errors, "error"), warnings && count(warnings, "warning")].filter(
    Boolean,
  );
  const cut = errors + warnings > faults.length ? ` (the first ${faults.length} are shown)` : "";
  const summary = [
    format && FORMATS[format].title,
    count(games, "game"),
    count(moves, "move"),
    (found.join(", ") || "no faults") + cut,
  ];
  fill(byId("summary"), summary.filter(Boolean).join(" · "));

  const focused = byId("faults").contains(document.activeElement);
  fill(
    byId("faults"),
    ...faults.map((fault, index) =>
      html(
        "li",
        { class: fault.severity },
        button(
          () => editor.visit(fault),
          { class: "place", title: fault.code },
          html("b", {}, `Line ${fault.line}`),
          " ",
          fault.message,
        ),
        fault.fix && button(fixes[index], { class: "fix" }, "Write ", html("code", {}, fault.fix)),
      ),
    ),
  );
  if (focused) (byId("faults").querySelector("button") ?? editor.view).focus();
}

/** @param {Scene} scene */
function whyNoBoard({ position }) {
  if (position)
    return `This board has more than ${MAX_SQUARES.toLocaleString("en")} squares, so it is not drawn. Its moves are still checked.`;
  return "No position is known. Choose rules, or begin with “position” and a valid FEEN.";
}

/** @type {(scene: Scene, choose: (move: string) => void) => void} */
export function showScene(scene, choose) {
  const { diagram, deeds, rules, lost, game, games, ply, plies, tags = [] } = scene;
  const board = byId("board");
  const focused = [board, byId("legal")].some((part) => part.contains(document.activeElement));
  const picture = diagram
    ? drawBoard(diagram, lost ? [] : deeds, rules)
    : html("p", {}, whyNoBoard(scene));
  fill(board, picture);
  offerMoves(picture, scene, choose);
  if (focused) board.focus({ preventScroll: true });
  fill(byId("move"), ...dissect(scene));

  const players = ["White", "Black"].flatMap(
    (side) => tags.find(({ name }) => name === side)?.value ?? [],
  );
  fill(byId("ply"), ply > 0 ? `Move ${ply} of ${plies}` : "Start");
  fill(
    byId("game"),
    `Game ${game + 1} of ${games}`,
    players.length > 0 && `: ${players.join(" v ")}`,
  );
  byId("games").hidden = games < 2;
  const ends = {
    first: ply === 0,
    previous: ply === 0,
    next: ply === plies,
    last: ply === plies,
    "previous-game": game === 0,
    "next-game": game + 1 >= games,
  };
  for (const [id, reached] of Object.entries(ends)) byId(id).ariaDisabled = String(reached);
  for (const form of byId("forms").children)
    form.ariaCurrent = String(form.getAttribute("value") === scene.move?.form);
}
