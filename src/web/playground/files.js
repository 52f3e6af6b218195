// How a text comes in and goes out as a file.

import { ask } from "./client.js";
import { count } from "./dom.js";
import { MAX_FILE_BYTES } from "./limits.js";
import { refuseLongText } from "./session.js";
import { advice, notify, titleOf } from "./view.js";

/** @import { Session } from "./session.js" */
/** @import { Format } from "./types.d.ts" */

/** What is offered for a file that is not valid in the encoding that it was read in. */
const CODE_PAGES = [
  "Windows-1252",
  "Windows-1250",
  "Windows-1251",
  "Shift_JIS",
  "EUC-JP",
  "GBK",
  "Big5",
];

/** @type {(session: Session, file: File) => Promise<void>} */
export async function openRules(session, file) {
  if (file.size > MAX_FILE_BYTES) return refuseLongText();
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { text: rules } = await ask("decode", { file: bytes, name: file.name });
  const { message } = await ask("parseRules", bytes);
  if (message) return notify(`These rules were not taken. ${file.name}:${message}`);
  const actions = {
    "Begin a game": () => notify("A new game has begun.", session.load({ rules })),
  };
  session.editor.set({ rules, pinned: true });
  notify(`The rules are now those of ${file.name}.`, actions);
}

/** @type {(session: Session, file: File, encoding?: string) => Promise<void>} */
export async function openFile(session, file, encoding) {
  if (file.size > MAX_FILE_BYTES) return refuseLongText();
  const { name } = file;
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { text, hasMoves, diagnostics } = await ask("decode", { file: bytes, name, encoding });
  if (/\.toml$/i.test(name) && /^\s*\[*pieces\b/m.test(text)) return openRules(session, file);

  const [fault] = diagnostics;
  if (!hasMoves && ((fault && fault.option !== "encoding") || /^%PDF-|\0/.test(text)))
    return notify(
      `${name} was not opened: ${fault ? advice(fault) : "it is not a file of games"}.`,
    );
  if (fault) {
    const others = CODE_PAGES.filter((page) => page !== encoding);
    return notify(
      `${name} was not opened. Line ${fault.line}: ${fault.message}.`,
      Object.fromEntries(
        others.map((page) => [`Read as ${page}`, () => openFile(session, file, page)]),
      ),
    );
  }
  notify(`Opened ${name}.`, session.load({ text, rules: session.rules, name }));
}

/**
 * Returns what to tell of it.
 * @type {(session: Session, text: string, format: Format) => Promise<string>}
 */
async function save(session, text, format) {
  const file = new Blob([text]);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  const stem = session.sheet.name.replace(/\.[^.]*$/, "") || "games";
  link.download = stem + (await ask("extension", format));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  const large = ` It is over ${MAX_FILE_BYTES / 1e6} MB, so the playground cannot open it again; the pmn command can.`;
  return `Saved ${link.download}.${file.size > MAX_FILE_BYTES ? large : ""}`;
}

/**
 * Saves the text as it is, or in a format. A game with an error is left out whole.
 * @type {(session: Session, format?: Format) => Promise<void>}
 */
export async function download(session, format) {
  await session.settled();
  const { text, from } = session.sheet;
  const own = session.format ?? /** @type {Format} */ (from || "pmn");
  if (!text.trim()) return notify("There is nothing to save.");
  if (!format) return notify(await save(session, text, own));

  const { games, refused, fixed, error, leftOut, ...converted } = await ask("convert", format);
  const why = error ? ` Line ${error.line}: ${advice(error)}` : "";
  if (games === 0 && format === own)
    return notify(`${await save(session, text, own)} It is the text as it is, faults included.`);
  if (games === 0)
    return notify(`Not saved as ${titleOf(format)}.${why || " The text has no game."}`);
  const remarks = [
    await save(session, converted.text, format),
    leftOut && `It is without ${leftOut}.`,
    fixed > 0 && `It has the fixes for ${count(fixed, "warning")}.`,
    refused > 0 && `It leaves out ${count(refused, "game")} of ${games + refused}.`,
  ];
  notify(remarks.filter(Boolean).join(" ") + why);
}
