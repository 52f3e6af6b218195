// How a text comes in and goes out: as a file, or in a link.

import { ask } from "./client.js";
import { MAX_FILE_BYTES, MAX_LINK_LENGTH } from "./limits.js";
import { refuseLongText } from "./session.js";
import { FORMATS, notify, reword } from "./view.js";

/** @import { Session } from "./session.js" */
/** @import { Format } from "./types.d.ts" */

/**
 * The editor needs characters. These are the encodings that the library reads.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0)
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0)
    return new TextDecoder("utf-16be").decode(bytes);
  // Files that were joined may differ in encoding, so each line is judged alone.
  const [utf8, latin1] = [new TextDecoder(), new TextDecoder("latin1")];
  const whole = utf8.decode(bytes);
  if (!whole.includes("\ufffd")) return whole;
  const old = latin1.decode(bytes).split("\n");
  return whole
    .split("\n")
    .map((line, index) => (line.includes("\ufffd") ? old[index] : line))
    .join("\n");
}

/** @type {(session: Session, file: File) => Promise<void>} */
export async function openFile(session, file) {
  if (file.size > MAX_FILE_BYTES) return refuseLongText();
  const bytes = new Uint8Array(await file.arrayBuffer());
  const refusal = await ask("refusal", bytes);
  if (refusal) return notify(`${file.name} was not opened: ${refusal}`);
  const sheet = { text: decode(bytes), rules: session.sheet.rules, from: "", name: file.name };
  notify(
    `Opened ${file.name}.`,
    session.load({ ...sheet, rules: await ask("fittingRules", sheet) }),
  );
}

/**
 * A text with errors is not saved, since its games would be cut short.
 * @type {(session: Session, format: Format) => Promise<void>}
 */
export async function download(session, format) {
  await session.settled();
  const { title, extension } = FORMATS[format];
  const {
    text,
    leftOut,
    diagnostics: [error],
  } = await ask("convert", format);
  if (error) return notify(`Not saved as ${title}. Line ${error.line}: ${reword(error.message)}`);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = `${session.name.replace(/\.[^.]*$/, "") || "games"}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  notify(`Saved ${link.download}${leftOut && `, without ${leftOut}`}.`);
}

/** @param {Session} session */
export async function shareLink(session) {
  await session.settled();
  const { text, rules, from, name } = session.sheet;
  const format = from || (name && session.format);
  const fragment = String(
    new URLSearchParams({ rules, ...(format && { format }), text: text.slice(0, MAX_LINK_LENGTH) }),
  );
  if (fragment.length > MAX_LINK_LENGTH) {
    return notify(
      `This text is too long for a link, which holds ${MAX_LINK_LENGTH.toLocaleString("en")} characters. Download it instead.`,
    );
  }
  history.replaceState(null, "", `#${fragment}`);
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It holds the text and the rules.");
  } catch {
    notify("The link is in the address bar. It holds the text and the rules.");
  }
}

/**
 * Returns whether the address has a text.
 * @type {(session: Session, ruleSystems: string[]) => boolean}
 */
export function followLink(session, ruleSystems) {
  const link = new URLSearchParams(location.hash.slice(1));
  const [text, rules, from] = [link.get("text"), link.get("rules") ?? "", link.get("format") ?? ""];
  if (text === null) return false;
  const knownRules = rules === "" || ruleSystems.includes(rules);
  const knownFormat = from === "" || Object.hasOwn(FORMATS, from);
  session.load(
    { text, rules: knownRules ? rules : "", from: knownFormat ? from : "", name: "" },
    text.length,
  );
  if (!knownRules) notify(`The link names rules that the playground lacks: ${rules.slice(0, 40)}`);
  if (!knownFormat)
    notify(`The link names a format that the playground lacks: ${from.slice(0, 40)}`);
  return true;
}
