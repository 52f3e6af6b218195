// The game object. It keeps how the game began and its moves, and asks the module's Game the rest.

import { exact, object, optional, string } from "./checks.js";
import { tagList, withRules, words } from "./records.js";
import { Shelf } from "./shelf.js";

/** @import { Call } from "./engine.js" */
/** @import { Game, Result, Tag } from "./types.d.ts" */
/** @import { Check } from "./checks.js" */

/** @typedef {Record<"moveNotation" | "positionNotation" | "format", Check>} Names */

/**
 * Its rules, and the `text` of its first position or the record that is its `origin`.
 * @typedef {{ rules?: string | Uint8Array, text?: string, origin?: object }} Beginning
 */

const additions = object({ tags: optional(tagList), result: optional(string) });

/** @type {(call: Call, names: Names) => (beginning: Beginning) => Result<{ game: Game }>} */
export function gameMaker(call, names) {
  const shelf = new Shelf(call);
  const anyMoveNotation = optional(names.moveNotation);

  return (beginning) => {
    const begun = call("gameBegin", beginning);
    if (!begun.ok) return begun;
    const { origin } = beginning;
    const moves = words(begun.moves);
    const place = Shelf.place();
    shelf.add(place, begun.held);

    const playAgain = () =>
      call("gameBegin", { ...beginning, moves: moves.map((move) => `${move} `).join("") }).held;
    /** @type {(operation: string, args?: object) => any} */
    const ask = (operation, args) => call(operation, args, shelf.use(place, playAgain));

    /** @type {Omit<Game, keyof typeof values>} */
    const methods = {
      play(move, notation) {
        const played = ask("gamePlay", {
          move: string(move, "move"),
          notation: anyMoveNotation(notation, "notation"),
        });
        if (played.ok) moves.push(played.move);
        return played;
      },
      undo() {
        const undone = ask("gameUndo");
        return undone.ok ? { ok: true, move: moves.pop() } : undone;
      },
      legalMoves: () => words(ask("gameLegalMoves").moves),
      ending: () => ask("gameEnding").ending,
      repetitions: () => ask("gameRepetitions").repetitions,
      pieceAt: (square) => ask("gamePieceAt", { square: string(square, "square") }),
      writeMove: (move, notation) =>
        ask("gameWriteMove", {
          move: string(move, "move"),
          notation: names.moveNotation(notation, "notation"),
        }),
      writePosition: (notation) =>
        ask("gameWritePosition", { notation: names.positionNotation(notation, "notation") }),
      picture: () => ask("gamePicture"),
      save: (format) => ask("gameSave", { origin, to: optional(names.format)(format, "format") }),
      toRecord(options) {
        /** @type {{ tags?: Tag[], result?: string }} */
        const { tags = [], result } = additions(options, "options");
        const made = ask("gameToRecord", { origin });
        if (!made.ok) return made;
        const record = withRules(made.record, beginning.rules);
        const replaced = tags.map(({ name }) => name);
        if (result !== undefined && result !== record.result) {
          record.result = result;
          replaced.push("Result", "Termination");
        }
        record.tags = [...record.tags.filter(({ name }) => !replaced.includes(name)), ...tags];
        return made;
      },
    };

    const values = {
      rules: begun.rules,
      start: begun.start,
      get moves() {
        return [...moves];
      },
      get position() {
        return ask("gamePosition").position;
      },
      get turn() {
        return ask("gameTurn").turn;
      },
      get check() {
        return ask("gameCheck").check;
      },
      get counters() {
        return ask("gameCounters");
      },
    };
    return { ok: true, game: Object.freeze(Object.assign(values, exact(methods))) };
  };
}
