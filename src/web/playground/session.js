// Keeps the page in step with the text. However fast that changes, requests do not pile up.

import { ask } from "./client.js";
import { byId, fill } from "./dom.js";
import { Editor } from "./editor.js";
import { MAX_FILE_BYTES } from "./limits.js";
import { notify, showReport, showScene } from "./view.js";

/** @import { Place, Scene, Sheet } from "./types.d.ts" */

const menu = (/** @type {string} */ id) => /** @type {HTMLSelectElement} */ (byId(id));

export const refuseLongText = () =>
  notify(
    `That is over the playground's limit of ${MAX_FILE_BYTES / 1e6} MB. The pmn command reads files of any size.`,
  );

export class Session {
  editor = new Editor(byId("editor"), {
    edited: (wholly) => {
      if (wholly) this.name = "";
      this.reread();
    },
    moved: () => this.go(),
    tooLong: refuseLongText,
  });
  /** Of the file that the text came from. */
  name = "";
  /** @type {Scene | undefined} */
  scene;
  /** In which the text was read. */
  format = "";

  /**
   * The place to show, if it is not the cursor's.
   * @type {Place | undefined}
   */
  #place;
  /** Whether the cursor is to be brought to what is shown. */
  #lead = false;
  #stale = { text: false, scene: false };
  /** @type {Promise<void> | undefined} */
  #work;

  /** @returns {Sheet} */
  get sheet() {
    return {
      text: this.editor.text,
      rules: menu("rules").value,
      from: menu("format").value,
      name: this.name,
    };
  }

  /** @param {Omit<Sheet, "text">} settings */
  #adopt({ rules, from, name }) {
    menu("rules").value = rules;
    menu("format").value = from;
    this.name = name;
  }

  /**
   * Returns what undoes it.
   * @type {(sheet: Sheet, cursor?: number) => () => void}
   */
  load(sheet, cursor) {
    const undo = this.#undoer();
    this.editor.replace(sheet.text, cursor);
    this.#adopt(sheet);
    this.reread();
    this.#lead = true;
    return undo;
  }

  #undoer() {
    const settings = { rules: menu("rules").value, from: menu("format").value, name: this.name };
    return () => {
      this.editor.undo();
      this.#adopt(settings);
      this.reread();
    };
  }

  reread() {
    this.#stale.text = true;
    fill(byId("notice"));
    menu("sample").value = "";
    this.go();
  }

  /**
   * Shows a place, or without one the cursor's.
   * @param {Place} [place]
   */
  go(place) {
    this.#place = place;
    this.#lead = place !== undefined;
    this.#stale.scene = true;
    this.#work ??= this.#catchUp();
  }

  /** @type {(plies: number, games?: number) => void} */
  step(plies, games = 0) {
    if (!this.scene) return;
    const from = this.#place ?? this.scene;
    const game = from.game + games;
    const ply = games ? 0 : Math.max(0, Math.min(from.ply + plies, this.scene.plies));
    if (game >= 0 && game < this.scene.games) this.go({ game, ply });
  }

  /** Resolves once the worker has read the present text. */
  async settled() {
    await this.#work;
  }

  async #catchUp() {
    const stale = this.#stale;
    document.body.ariaBusy = "true";
    try {
      // Whoever asked may have more to change first.
      await Promise.resolve();
      while (stale.scene) {
        if (stale.text) await this.#read();
        else await this.#show();
      }
    } catch (error) {
      notify(`The text could not be read: ${error}`);
    }
    document.body.ariaBusy = "false";
    this.#work = undefined;
  }

  async #read() {
    this.#stale.text = false;
    const slow = setTimeout(() => fill(byId("summary"), "Reading…"), 300);
    const report = await ask("read", this.sheet).finally(() => clearTimeout(slow));
    if (this.#stale.text) return;
    this.format = report.format ?? "";
    menu("rules").value = report.rules ?? "";
    showReport(report, this.editor);
  }

  async #show() {
    this.#stale.scene = false;
    const scene = await ask("scene", this.#place ?? this.editor.cursor);
    if (this.#stale.text) return;
    this.scene = scene;
    showScene(scene, (move) => this.#append(scene, move));
    if (this.#stale.scene) return;
    const { span, ply } = scene;
    this.editor.show(span && (ply > 0 ? span : { ...span, length: 0 }), this.#lead);
  }

  /** @type {(scene: Scene, move: string) => Promise<void>} */
  async #append({ game, ply, rules = "" }, move) {
    if (this.#work) return;
    const { doc } = this.editor.view.state;
    const added = await ask("append", { place: { game, ply }, move });
    if (this.editor.view.state.doc !== doc) return;
    if (!added) return notify("The move cannot be added until the text's errors are mended.");
    const undo = this.#undoer();
    if (added.converted) this.#adopt({ rules, from: "", name: "" });
    this.editor.change(added.edit);
    this.go(added.place);
    if (added.note) notify(added.note, undo);
  }
}
