// The text, in CodeMirror, which lays out only the lines in view and so can hold a long file.

import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  placeholder,
} from "@codemirror/view";

import { MAX_FILE_BYTES } from "./limits.js";
import { unitsOf } from "./units.js";

/** @import { Cursor, Diagnostic, Span } from "./types.d.ts" */
/** @import { Edit } from "./appending.js" */

/** Marks a move of the cursor that follows the board, and so must not lead it. */
const following = Annotation.define();

/** @type {import("@codemirror/state").StateEffectType<{ from: number, to: number }>} */
const highlighting = StateEffect.define();

const highlight = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const range = effects.find((effect) => effect.is(highlighting))?.value;
    if (!range) return marks.map(changes);
    const mark = Decoration.mark({ class: "current" });
    return Decoration.set(range.to > range.from ? mark.range(range.from, range.to) : []);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** @param {import("@codemirror/state").ChangeSet} changes */
function replacesAll(changes) {
  let kept = 0;
  changes.iterGaps((_before, _after, length) => (kept += length));
  return kept === 0;
}

export class Editor {
  /**
   * @param {HTMLElement} parent
   * @param {{ edited: (wholly: boolean) => void, moved: () => void, tooLong: () => void }} on
   */
  constructor(parent, on) {
    this.view = new EditorView({
      parent,
      extensions: [
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        highlightSpecialChars(),
        highlight,
        placeholder("Type moves, such as e2-e4, or paste or drop a file of games."),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Moves" }),
        EditorState.transactionFilter.of((transaction) => {
          if (transaction.newDoc.length <= MAX_FILE_BYTES) return transaction;
          on.tooLong();
          return [];
        }),
        EditorView.updateListener.of(({ changes, selectionSet, transactions }) => {
          if (!changes.empty) on.edited(replacesAll(changes));
          else if (selectionSet && !transactions.some((each) => each.annotation(following)))
            on.moved();
        }),
      ],
    });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** @returns {Cursor} */
  get cursor() {
    const { doc, selection } = this.view.state;
    const { number, from, text } = doc.lineAt(selection.main.head);
    const before = text.slice(0, selection.main.head - from);
    return { line: number, column: before.replace(/[\udc00-\udfff]/g, "").length + 1 };
  }

  /** @param {Span} span */
  range({ line, column, length }) {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    const range = unitsOf(text, 0, column, length);
    return { from: from + range.from, to: from + range.to };
  }

  /**
   * One step of the history.
   * @type {(edit: Edit, cursor?: number) => void}
   */
  change(edit, cursor) {
    const changes = this.view.state.changes(edit);
    const anchor = Math.min(cursor ?? changes.mapPos(edit.to, 1), changes.newLength);
    this.view.dispatch({ changes, selection: { anchor }, annotations: isolateHistory.of("full") });
  }

  /** @type {(text: string, cursor?: number) => void} */
  replace(text, cursor = 0) {
    this.change({ from: 0, to: this.view.state.doc.length, insert: text }, cursor);
  }

  undo() {
    undo(this.view);
  }

  /** @param {Span} span */
  visit(span) {
    this.view.dispatch({ selection: { anchor: this.range(span).from }, scrollIntoView: true });
    this.view.focus();
  }

  /**
   * Highlights the current move, and with `lead` brings the cursor to it.
   * @type {(span: Span | undefined, lead: boolean) => void}
   */
  show(span, lead) {
    const range = span ? this.range(span) : { from: 0, to: 0 };
    const selection = lead ? { anchor: range.to } : undefined;
    this.view.dispatch({
      effects: highlighting.of(range),
      selection,
      annotations: following.of(true),
    });
    if (lead) this.#reveal(range.to);
  }

  /**
   * CodeMirror's own scrolling would move the page too, and take the board out of sight.
   * @param {number} at
   */
  #reveal(at) {
    const { scrollDOM } = this.view;
    this.view.requestMeasure({
      read: (view) => view.lineBlockAt(Math.min(at, view.state.doc.length)),
      write({ top, bottom }) {
        const { scrollTop, clientHeight } = scrollDOM;
        if (bottom < scrollTop + 20 || top > scrollTop + clientHeight - 40)
          scrollDOM.scrollTop = top - clientHeight / 2;
      },
    });
  }

  /**
   * Underlines the faults, and returns for each what applies its fix. That does nothing once the
   * text has changed, since the word may have moved.
   * @param {Diagnostic[]} faults
   */
  underline(faults) {
    const { doc } = this.view.state;
    const fixes = faults.map(({ word, fix = "" }) => () => {
      if (this.view.state.doc === doc) this.change({ ...this.range(word), insert: fix });
    });
    const marks = faults.map((fault, index) => ({
      ...this.range(fault.length > 0 ? fault : fault.word),
      severity: fault.severity === "note" ? /** @type {const} */ ("info") : fault.severity,
      message: fault.message,
      actions: fault.fix ? [{ name: `Write ${fault.fix}`, apply: fixes[index] }] : [],
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
    // The list of faults takes its room from the text.
    if (this.view.hasFocus) this.#reveal(this.view.state.selection.main.head);
    return fixes;
  }
}
