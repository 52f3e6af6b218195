// Connects the page's controls.

import { ask } from "./client.js";
import { button, byId, fill, html } from "./dom.js";
import { FORMS, GAMES } from "./samples.js";
import { Session } from "./session.js";
import { download, followLink, openFile, shareLink } from "./transfer.js";
import { FORMATS, notify } from "./view.js";

/** @import { Sample } from "./samples.js" */
/** @import { Format } from "./types.d.ts" */

const session = new Session();

/** @type {(value: string, title: string) => HTMLElement} */
const option = (value, title) => html("option", { value }, title);

/** @param {Sample} sample */
function showSample({ text, rules, at, title }) {
  const previous = session.editor.text;
  const undo = session.load({ text, rules, from: "", name: "" }, text.lastIndexOf(at) + at.length);
  const samples = [...GAMES, ...Object.values(FORMS)];
  if (previous && !samples.some((sample) => sample.text === previous))
    notify("The sample has replaced your text.", undo);
  /** @type {HTMLSelectElement} */ (byId("sample")).value = GAMES.some((game) => game.text === text)
    ? title
    : "";
}

/** @type {(ruleSystems: string[], formats: Format[]) => void} */
function connectMenus(ruleSystems, formats) {
  const samples = fill(
    /** @type {HTMLSelectElement} */ (byId("sample")),
    html("option", { value: "", hidden: "" }, "Choose…"),
    ...GAMES.map(({ title }) => option(title, title)),
  );
  samples.addEventListener("change", () => showSample(GAMES[samples.selectedIndex - 1]));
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

  fill(
    byId("rules"),
    option("", "None"),
    ...ruleSystems.map((name) => option(name, name[0].toUpperCase() + name.slice(1))),
  );
  fill(
    byId("format"),
    option("", "Automatic"),
    ...formats.map((name) => option(name, FORMATS[name].title)),
  );
  for (const id of ["rules", "format"]) byId(id).addEventListener("change", () => session.reread());

  const menu = /** @type {HTMLDetailsElement} */ (byId("download"));
  function close() {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  }
  fill(
    byId("targets"),
    ...formats.map((name) =>
      button(() => download(session, name), { value: name }, FORMATS[name].title),
    ),
  );
  byId("targets").addEventListener("click", close);
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  addEventListener("click", (event) => (menu.open &&= event.composedPath().includes(menu)));
}

function connectFiles() {
  const chooser = /** @type {HTMLInputElement} */ (byId("file"));
  /** @param {FileList | null | undefined} files */
  function open(files) {
    if (files?.length === 1)
      openFile(session, files[0]).catch(() => notify("That file cannot be read."));
    else if (files?.length) notify("The playground takes one file at a time.");
  }
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    open(chooser.files);
    chooser.value = "";
  });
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

function connectSteps() {
  /**
   * Each button's id, its key, and how many plies and games it steps.
   * @type {[string, string, number, number?][]}
   */
  const steps = [
    ["first", "Home", -Infinity],
    ["previous", "ArrowLeft", -1],
    ["next", "ArrowRight", 1],
    ["last", "End", Infinity],
    ["previous-game", "ArrowUp", 0, -1],
    ["next-game", "ArrowDown", 0, 1],
  ];
  for (const [id, key, plies, games] of steps) {
    byId(id).addEventListener("click", () => session.step(plies, games));
    addEventListener("keydown", (event) => {
      const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
      if (event.key !== key || modified || document.activeElement?.closest("#editor, select"))
        return;
      // Up and down go on scrolling the page unless the board has the focus.
      if (games && !document.activeElement?.closest("#position")) return;
      event.preventDefault();
      session.step(plies, games);
    });
  }
}

async function main() {
  const { ruleSystems, formats } = await ask("about");
  connectMenus(ruleSystems, formats);
  connectFiles();
  connectSteps();
  byId("link").addEventListener("click", () => shareLink(session));
  addEventListener("hashchange", () => followLink(session, ruleSystems));
  if (!followLink(session, ruleSystems)) showSample(GAMES[0]);
}

main().catch((error) => fill(byId("notice"), `This browser cannot run the playground: ${error}`));
