// The text, in CodeMirror, which lays out only the lines in view and so can hold a long file.

import {
  defaultKeymap,
  history,
  historyKeymap,
  invertedEffects,
  isolateHistory,
  undo,
} from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";

import { MAX_FILE_BYTES } from "./limits.js";
import { unitsOf } from "./units.js";

/** @import { Cursor, Diagnostic, Settings, Span } from "./types.d.ts" */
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

/** @type {import("@codemirror/state").StateEffectType<Settings>} */
const setting = StateEffect.define();

/** The settings share the text's history, so that undoing brings both back together. */
const settingsField = StateField.define({
  create: () => ({ rules: "", pinned: false, from: "", name: "" }),
  update: (old, { effects }) => effects.findLast((effect) => effect.is(setting))?.value ?? old,
});

/** @param {import("@codemirror/state").Transaction} transaction */
const sets = ({ effects }) => effects.some((effect) => effect.is(setting));

const settingsHistory = [
  settingsField,
  invertedEffects.of((transaction) =>
    sets(transaction) ? [setting.of(transaction.startState.field(settingsField))] : [],
  ),
  // Another text is not the file that was opened, and may say its own rules.
  EditorState.transactionExtender.of((transaction) => {
    const { changes, startState } = transaction;
    const old = startState.field(settingsField);
    if (changes.empty || sets(transaction) || !(old.pinned || old.name) || !replacesAll(changes))
      return null;
    return { effects: setting.of({ ...old, pinned: false, name: "" }) };
  }),
];

/**
 * CodeMirror scrolls the page as well as the text, which would take the board out of sight. So the
 * page is put back before it is painted, unless the user is typing.
 */
const steadyPage = EditorView.scrollHandler.of((view) => {
  const { scrollX, scrollY } = window;
  if (!view.hasFocus) queueMicrotask(() => scrollTo(scrollX, scrollY));
  return false;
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
   * @param {{ changed: () => void, moved: () => void, tooLong: () => void }} on
   */
  constructor(parent, on) {
    this.view = new EditorView({
      parent,
      extensions: [
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        highlightSpecialChars(),
        lineNumbers(),
        highlight,
        settingsHistory,
        steadyPage,
        placeholder("Type moves, such as e2-e4, or paste or drop a file of games."),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Moves" }),
        EditorState.transactionFilter.of((transaction) => {
          if (transaction.newDoc.length <= MAX_FILE_BYTES) return transaction;
          on.tooLong();
          return [];
        }),
        EditorView.updateListener.of(({ changes, selectionSet, transactions }) => {
          if (!changes.empty || transactions.some(sets)) on.changed();
          else if (selectionSet && !transactions.some((each) => each.annotation(following)))
            on.moved();
        }),
      ],
    });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** @returns {Settings} */
  get settings() {
    return this.view.state.field(settingsField);
  }

  /** @param {Partial<Settings>} changes */
  set(changes) {
    this.view.dispatch({
      effects: setting.of({ ...this.settings, ...changes }),
      annotations: isolateHistory.of("full"),
    });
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
   * @type {(edit: Edit, options?: { cursor?: number, settings?: Settings }) => void}
   */
  change(edit, { cursor, settings = this.settings } = {}) {
    const changes = this.view.state.changes(edit);
    this.view.dispatch({
      changes,
      selection: { anchor: Math.min(cursor ?? changes.mapPos(edit.to, 1), changes.newLength) },
      effects: setting.of(settings),
      annotations: isolateHistory.of("full"),
    });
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

  /** @param {number} at */
  #reveal(at) {
    this.view.dispatch({ effects: EditorView.scrollIntoView(at, { yMargin: 40 }) });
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
