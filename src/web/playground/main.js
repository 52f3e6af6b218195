// Connects the page's controls.

import { ask } from "./client.js";
import { button, byId, capitalised, fill, html, menu } from "./dom.js";
import { download, openFile, openRules } from "./files.js";
import { followLink, keepAcrossVisits, shareLink } from "./links.js";
import { FORMS, GAMES, NEW_GAMES } from "./samples.js";
import { Session } from "./session.js";
import { notify, titleOf } from "./view.js";

/** @import { Sample } from "./samples.js" */
/** @import { Format, Step } from "./types.d.ts" */

const session = new Session();

/** @type {(value: string, title: string) => HTMLElement} */
const option = (value, title) => html("option", { value }, title);

/** @param {Omit<Sample, "at"> & { at?: string }} sample */
function showSample({ text, rules, at = "" }) {
  const actions = session.load({ text, rules }, text.lastIndexOf(at) + at.length);
  if (actions.Undo) notify("Your text has been replaced.", actions);
}

function connectSamples() {
  fill(
    menu("sample"),
    html("option", { value: "", hidden: "" }, "Choose…"),
    ...GAMES.map(({ title }) => option(title, title)),
  ).addEventListener("change", () => showSample(GAMES[menu("sample").selectedIndex - 1]));
  fill(
    byId("forms"),
    ...Object.entries(FORMS).map(([value, sample]) =>
      button(
        () => {
          showSample(sample);
          byId("position").scrollIntoView({ block: "nearest" });
        },
        { value },
        html("code", {}, sample.at),
        sample.title,
      ),
    ),
  );
}

/** @type {(ruleSystems: string[], formats: Format[]) => void} */
function connectSettings(ruleSystems, formats) {
  fill(
    menu("rules"),
    option("", "None"),
    ...ruleSystems.map((name) => option(name, capitalised(name))),
    option("file", "From a file…"),
  ).addEventListener("change", async () => {
    const rules = menu("rules").value;
    if (rules === "file") {
      menu("rules").value = session.rules;
      return byId("rules-file").click();
    }
    session.editor.set({ rules, pinned: true });
    await session.settled();
    if (session.rules !== session.sheet.rules && session.format)
      notify(`A text in ${titleOf(session.format)} cannot be read under those rules.`);
  });
  fill(
    menu("format"),
    option("", "Automatic"),
    ...formats.map((name) => option(name, titleOf(name))),
  ).addEventListener("change", () => session.editor.set({ from: menu("format").value }));
}

/** @type {(id: string, items: HTMLElement[]) => void} */
function connectList(id, items) {
  const details = /** @type {HTMLDetailsElement} */ (byId(id));
  function close() {
    details.open = false;
    details.querySelector("summary")?.focus({ preventScroll: true });
  }
  details.appendChild(html("div", {}, ...items)).addEventListener("click", close);
  details.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  addEventListener("click", (event) => (details.open &&= event.composedPath().includes(details)));
}

function connectFiles() {
  /** @type {(files: FileList | null | undefined, opener?: typeof openFile) => void} */
  function open(files, opener = openFile) {
    if (files?.length === 1)
      opener(session, files[0]).catch(() => notify("That file cannot be read."));
    else if (files?.length) notify("The playground takes one file at a time.");
  }
  byId("open").addEventListener("click", () => byId("file").click());
  for (const [id, opener] of Object.entries({ file: openFile, "rules-file": openRules })) {
    const chooser = /** @type {HTMLInputElement} */ (byId(id));
    chooser.addEventListener("change", () => {
      open(chooser.files, opener);
      chooser.value = "";
    });
  }
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    // Caught on the way down, before the editor inserts the file's text itself.
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        document.body.classList.toggle("dropping", type === "dragover");
        if (type === "drop") open(event.dataTransfer.files);
      },
      true,
    );
  }
}

/** @type {Record<string, Step | undefined>} */
const KEYS = {
  Home: "first",
  ArrowLeft: "previous",
  ArrowRight: "next",
  End: "last",
  ArrowUp: "previous-game",
  ArrowDown: "next-game",
  "Shift+ArrowUp": "previous-line",
  "Shift+ArrowDown": "next-line",
  "Shift+ArrowLeft": "leave-line",
};

function connectSteps() {
  for (const step of Object.values(KEYS)) {
    if (step) document.getElementById(step)?.addEventListener("click", () => session.step(step));
  }
  addEventListener("keydown", (event) => {
    const { key, shiftKey, altKey, ctrlKey, metaKey, defaultPrevented } = event;
    const step = KEYS[shiftKey ? `Shift+${key}` : key];
    if (!step || altKey || ctrlKey || metaKey || defaultPrevented) return;
    /** @param {string} selector */
    const within = (selector) => document.activeElement?.closest(selector);
    if (within("#editor")) return;
    // Up and down go on scrolling the page and choosing in a menu, unless the board has the focus.
    if (/Up|Down/.test(key) ? !within("#position") : within("select") && !/Arrow/.test(key)) return;
    event.preventDefault();
    session.step(step);
  });
}

async function main() {
  const { ruleSystems, formats } = await ask("about");
  connectSamples();
  connectSettings(ruleSystems, formats);
  connectList(
    "new",
    NEW_GAMES.map((game) => button(() => showSample(game), {}, game.title)),
  );
  connectList("download", [
    button(() => download(session), { value: "" }, "The text as it is"),
    ...formats.map((to) => button(() => download(session, to), { value: to }, titleOf(to))),
  ]);
  connectFiles();
  connectSteps();
  byId("link").addEventListener("click", () => shareLink(session));
  addEventListener("hashchange", () => followLink(session));
  const restored = keepAcrossVisits(session);
  if (!(await followLink(session)) && !restored) showSample(GAMES[0]);
}

main().catch((error) => fill(byId("notice"), `This browser cannot run the playground: ${error}`));
