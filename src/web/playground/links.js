// How a text outlasts the page: in a link, and in the tab's storage.

import { ask } from "./client.js";
import { MAX_LINK_LENGTH } from "./limits.js";
import { notify } from "./view.js";

/** @import { Session } from "./session.js" */

const STORED = "pmn-playground";

/** @param {string} fragment */
const setAddress = (fragment) =>
  history.replaceState(null, "", location.href.replace(/#.*/, "") + fragment);

/**
 * Keeps the text through a reload, and through leaving and coming back. Returns whether there was one.
 * @param {Session} session
 */
export function keepAcrossVisits(session) {
  function store() {
    try {
      // If the new text does not fit, the old one must not come back in its place.
      sessionStorage.removeItem(STORED);
      const cursor = session.editor.view.state.selection.main.head;
      sessionStorage.setItem(STORED, JSON.stringify({ ...session.sheet, cursor }));
      return true;
    } catch {
      return false;
    }
  }
  // The browser asks before it drops a text that cannot be stored.
  addEventListener("beforeunload", (event) => store() || event.preventDefault());
  // A phone may discard a hidden tab without unloading it.
  document.addEventListener("visibilitychange", () => document.hidden && store());
  try {
    const { cursor, ...sheet } = JSON.parse(sessionStorage.getItem(STORED) ?? "");
    session.load(sheet, cursor);
    return true;
  } catch {
    return false;
  }
}

/**
 * A link stays in the address only until its text changes, or a reload would bring the old one back.
 * @param {Session} session
 */
function dropLinkOnChange(session) {
  const { hash } = location;
  session.addEventListener("change", () => location.hash === hash && setAddress(""), {
    once: true,
  });
}

/** @param {Session} session */
export async function shareLink(session) {
  await session.settled();
  const { text, from, name } = session.sheet;
  const format = from || (name && session.format);
  const fields = { rules: session.rules, ...(format && { format }) };
  const fragment = String(new URLSearchParams({ ...fields, text: text.slice(0, MAX_LINK_LENGTH) }));
  if (fragment.length > MAX_LINK_LENGTH) {
    return notify(
      `This text is too long for a link, which holds ${MAX_LINK_LENGTH.toLocaleString("en")} characters. Download it instead.`,
    );
  }
  setAddress(`#${fragment}`);
  dropLinkOnChange(session);
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It holds the text and the rules.");
  } catch {
    notify("The link is in the address bar. It holds the text and the rules.");
  }
}

/**
 * Returns whether the address has a text.
 * @param {Session} session
 */
export async function followLink(session) {
  const link = new URLSearchParams(location.hash.slice(1));
  const [text, rules, from] = [link.get("text"), link.get("rules") ?? "", link.get("format") ?? ""];
  if (text === null) return false;
  const { ruleSystems, formats } = await ask("about");
  const knownRules =
    ["", ...ruleSystems].includes(rules) || !(await ask("parseRules", rules)).message;
  const knownFormat = from === "" || formats.some((known) => known === from);
  const actions = session.load(
    {
      text,
      ...(knownRules && link.has("rules") && { rules, pinned: true }),
      ...(knownFormat && { from }),
    },
    text.length,
  );
  dropLinkOnChange(session);
  const remarks = [
    !knownRules && `The link names rules that the playground lacks: ${rules.slice(0, 40)}`,
    !knownFormat && `The link names a format that the playground lacks: ${from.slice(0, 40)}`,
    actions.Undo && "The link has replaced your text.",
  ];
  notify(remarks.filter(Boolean).join(" "), actions);
  return true;
}
