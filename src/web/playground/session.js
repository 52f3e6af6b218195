// Keeps the page in step with the text. However fast that changes, requests do not pile up.

import { ask } from "./client.js";
import { byId, fill } from "./dom.js";
import { Editor } from "./editor.js";
import { MAX_FILE_BYTES } from "./limits.js";
import { isSample } from "./samples.js";
import { notify, showReport, showScene, showSettings } from "./view.js";

/** @import { Format, LegalMove, Scene, Sheet, Step } from "./types.d.ts" */

export const refuseLongText = () =>
  notify(
    `That is over the playground's limit of ${MAX_FILE_BYTES / 1e6} MB. The pmn command reads files of any size.`,
  );

export class Session extends EventTarget {
  editor = new Editor(byId("editor"), {
    changed: () => this.#reread(),
    moved: () => this.go(),
    tooLong: refuseLongText,
  });
  /**
   * The format in which the text was read.
   * @type {Format | undefined}
   */
  format;
  /** The rules under which it was, as Settings has them. */
  rules = "";

  /**
   * What to show: a node, or else the cursor's, and then some steps from it.
   * @type {{ node?: number, steps: Step[] }}
   */
  #wanted = { steps: [] };
  /** Whether the cursor is to be brought to what is shown. */
  #lead = false;
  #stale = { text: false, scene: false };
  /** @type {Promise<void> | undefined} */
  #work;
  /**
   * The user's own text that was last replaced, for as long as only samples have followed it.
   * @type {Sheet | undefined}
   */
  #replaced;

  /** @returns {Sheet} */
  get sheet() {
    return { ...this.editor.settings, text: this.editor.text };
  }

  /**
   * Replaces the text and its settings. Returns the action that brings the user's own back, if any.
   * @type {(sheet: Partial<Sheet>, cursor?: number) => Record<string, () => void>}
   */
  load({ text = "", rules = "", pinned = false, from = "", name = "" }, cursor = 0) {
    const old = this.sheet;
    if (old.text.trim() && !isSample(old.text) && old.text !== text) this.#replaced = old;
    const edit = { from: 0, to: old.text.length, insert: text };
    this.editor.change(edit, { cursor, settings: { rules, pinned, from, name } });
    this.#reread();
    this.#lead = true;
    const replaced = this.#replaced;
    if (!replaced) return {};
    return {
      Undo: () => {
        this.load(replaced);
        this.#replaced = undefined;
      },
    };
  }

  #reread() {
    this.#stale.text = true;
    notify("");
    this.dispatchEvent(new Event("change"));
    this.go();
  }

  /**
   * Shows a node, or without one the cursor's.
   * @param {number} [node]
   */
  go(node) {
    this.#wanted = { node, steps: [] };
    this.#lead = node !== undefined;
    this.#request();
  }

  /** @param {Step} step */
  step(step) {
    this.#wanted.steps.push(step);
    this.#lead = true;
    this.#request();
  }

  #request() {
    this.#stale.scene = true;
    this.#work ??= this.#catchUp();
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
    const { sheet } = this;
    const slow = setTimeout(() => fill(byId("summary"), "Reading…"), 300);
    const report = await ask("read", sheet).finally(() => clearTimeout(slow));
    if (this.#stale.text) return;
    this.format = report.format;
    this.rules = report.rules;
    await showSettings(sheet, report.rules);
    if (this.#stale.text) return;
    showReport(report, this.editor);
  }

  async #show() {
    this.#stale.scene = false;
    const wanted = this.#wanted;
    const from = wanted.node ?? this.editor.cursor;
    const scene = await ask("scene", { from, steps: wanted.steps.splice(0) });
    wanted.node = scene.node;
    if (this.#stale.text) return;
    showScene(scene, { play: (move) => this.#play(scene, move), go: (node) => this.go(node) });
    if (this.#stale.scene) return;
    const { span, ply } = scene;
    this.editor.show(span && (ply > 0 ? span : { ...span, length: 0 }), this.#lead);
  }

  /** @type {(scene: Scene, move: LegalMove) => Promise<void>} */
  async #play({ node, sequels }, move) {
    if (this.#work) return;
    const known = sequels.find(({ text }) => text === move.text);
    if (known) return this.go(known.node);

    const { doc } = this.editor.view.state;
    const added = await ask("append", { node, move: move.text, rules: this.rules });
    if (this.editor.view.state.doc !== doc) return;
    if (!added) return notify("The move cannot be added until the text's errors are mended.");
    const { edit, leftOut } = added;
    const converted = leftOut !== undefined;
    const plain = converted && { from: "", name: "", rules: this.rules };
    this.editor.change(edit, { settings: { ...this.editor.settings, ...plain } });
    this.go(added.node);
    if (converted) {
      const undo = () => this.editor.undo();
      notify(`The text is now PMN${leftOut && `, without ${leftOut}`}.`, { Undo: undo });
    }
  }
}
