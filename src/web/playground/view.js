// Shows what the worker found.

import { dissect } from "./anatomy.js";
import { drawBoard } from "./board.js";
import { ask } from "./client.js";
import { button, byId, capitalised, count, fill, html, menu } from "./dom.js";
import { MAX_SQUARES } from "./limits.js";
import { offerMoves } from "./picker.js";
import { playerName } from "./pieces.js";
import { GAMES } from "./samples.js";

/** @import { Editor } from "./editor.js" */
/** @import { Diagnostic, Format, LegalMove, Report, Scene, Sheet } from "./types.d.ts" */

/** @type {Partial<Record<Format, string>>} */
const TITLES = {
  pcn: "PCN in JSON",
  "pcn-toml": "PCN in TOML",
  flat: "Flat JSON",
  tuple: "Tuple JSON",
};

/** @param {Format} format */
export const titleOf = (format) => TITLES[format] ?? format.toUpperCase();

/**
 * A notice has a place of its own, and stays until it is closed or the text changes.
 * @type {(message: string, actions?: Record<string, () => void>) => void}
 */
export function notify(message, actions = {}) {
  if (!message) return void fill(byId("notice"));
  fill(
    byId("notice"),
    html("span", {}, message),
    ...Object.entries(actions).map(([title, act]) => button(act, {}, title)),
    button(() => notify(""), { "aria-label": "Close the notice" }, "×"),
  );
}

/**
 * The library says which option is lacking, and this names the page's control for it.
 * @param {Diagnostic} diagnostic
 */
export function advice({ message, option, optionValue = "" }) {
  const hints = {
    format: `choose ${titleOf(/** @type {Format} */ (optionValue))} under “Format”`,
    rules: `choose ${optionValue ? capitalised(optionValue) : "them"} under “Rules”`,
    start: "choose “Rules”, or begin the game with “position” and a FEEN",
    target: `choose ${optionValue ? titleOf(/** @type {Format} */ (optionValue)) : "another format"} under “Download”`,
    source: "unpack it first",
    encoding: "save it as UTF-8",
    legality: "the board follows it all the same",
  };
  return option ? `${message}; ${hints[option]}` : message;
}

/**
 * `rules` are those in force. A file of rules joins the menu under its game's name.
 * @type {(sheet: Sheet, rules: string) => Promise<void>}
 */
export async function showSettings(sheet, rules) {
  if (![...menu("rules").options].some(({ value }) => value === rules)) {
    const { name } = await ask("parseRules", rules);
    const option = html("option", { value: rules }, capitalised(name || "your own"));
    menu("rules").lastElementChild?.before(option);
  }
  menu("rules").value = rules;
  menu("format").value = sheet.from;
  menu("sample").value = GAMES.find(({ text }) => text === sheet.text)?.title ?? "";
}

/** @type {(report: Omit<Report, "ok"> & { format?: Format }, editor: Editor) => void} */
export function showReport({ format, games, moves, errors, warnings, diagnostics }, editor) {
  const faults = diagnostics.map((fault) => ({ ...fault, message: advice(fault) }));
  const fixes = editor.underline(faults);
  const found = [errors && count(errors, "error"), warnings && count(warnings, "warning")].filter(
    Boolean,
  );
  const cut = errors + warnings > faults.length ? ` (the first ${faults.length} are shown)` : "";
  const summary = [
    format && titleOf(format),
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
        fault.format &&
          button(
            () => editor.set({ from: fault.format }),
            { class: "fix" },
            `Read as ${titleOf(fault.format)}`,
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

/** @type {Record<string, string>} */
const ENDINGS = {
  nomove: "No move at all",
  checkmate: "Checkmate",
  stalemate: "Stalemate",
  insufficient: "Too few pieces to mate",
  repetition: "Repetition",
  movelimit: "Too many moves without progress",
  movecap: "Too many moves",
  goal: "The goal is reached",
  extinction: "A royal or a whole army is lost",
  checks: "Enough checks",
  passes: "Two passes",
};

/** @param {Scene} scene */
function standing({ ending, check, diagram, rules }) {
  if (!diagram) return "";
  if (!ending) return check ? `${playerName(diagram, diagram.turn, rules)} is in check.` : "";
  const { kind, winner } = ending;
  const outcome = winner ? `${playerName(diagram, winner, rules)} wins.` : "The game is drawn.";
  return `${ENDINGS[kind]}. ${outcome}`;
}

/** @type {(scene: Scene, go: (node: number) => void) => void} */
function showLines({ sequels, inVariation }, go) {
  const focused = byId("lines").contains(document.activeElement);
  fill(
    byId("sequels"),
    ...(sequels.length > 1 ? sequels : []).map(({ node, text }, index) =>
      button(
        () => go(node),
        { title: index === 0 ? "The next move" : "A variation" },
        html("code", {}, index === 0 ? text : `(${text})`),
      ),
    ),
  );
  byId("leave-line").hidden = !inVariation;
  if (focused) byId("board").focus({ preventScroll: true });
}

/** @type {(scene: Scene, on: { play: (move: LegalMove) => void, go: (node: number) => void }) => void} */
export function showScene(scene, on) {
  const { diagram, game, games, ply, plies, tags = [] } = scene;
  const board = byId("board");
  const square = document.activeElement?.closest("[data-focus]")?.getAttribute("data-focus");
  const focused = [board, byId("legal")].some((part) => part.contains(document.activeElement));
  const picture = diagram && drawBoard(diagram, scene);
  fill(board, picture ? picture.root : html("p", {}, whyNoBoard(scene)));
  if (focused) board.focus({ preventScroll: true });
  if (picture) offerMoves(picture, scene, on.play, square);
  else fill(byId("legal"));
  fill(byId("standing"), standing(scene));
  showLines(scene, on.go);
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
