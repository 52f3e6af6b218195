// The game object. Its state is all here, so there is nothing to free; src/web/game.cpp judges it.

import { optional, string } from "./checks.js";

/** @import { Call } from "./engine.js" */
/** @import { Game, Result, Side } from "./types.d.ts" */
/** @import { Check } from "./checks.js" */

/**
 * What the library needs to resume a game, and what it has said of that position.
 * @typedef {object} Snapshot
 * @property {string} position
 * @property {string} rights
 * @property {string} plies
 * @property {string} sinceReset
 * @property {Side} turn
 * @property {boolean} check
 */

/** @typedef {Record<"moveNotation" | "positionNotation" | "format", Check>} Names */

/**
 * Runs `newGame` or `loadGame`.
 * @type {(call: Call, names: Names, operation: string, args: Record<string, any>) => Result<{ game: Game }>}
 */
export function beginGame(call, names, operation, args) {
  const begun = call(operation, args);
  if (!begun.ok) return begun;
  const rules = args.rules ?? begun.rules;
  /** @type {string[]} */
  const moves = begun.moves;
  /**
   * The start, and the position after each move.
   * @type {Snapshot[]}
   */
  const snapshots = begun.lastFirst.reverse();

  const now = () => snapshots[moves.length];
  /** @type {Call} */
  const ask = (question, more) => call(question, { rules, ...now(), ...more });
  /** @type {Call} */
  const lookBack = (question, more) => call(question, { rules, ...snapshots[0], moves, ...more });

  /** @type {Game} */
  const game = {
    rules: begun.rules,
    start: snapshots[0].position,
    get moves() {
      return [...moves];
    },
    get position() {
      return now().position;
    },
    get turn() {
      return now().turn;
    },
    get check() {
      return now().check;
    },
    get counters() {
      return { plies: Number(now().plies), sinceReset: Number(now().sinceReset) };
    },
    play(move, notation) {
      const { snapshot, ...played } = ask("gamePlay", {
        move: string(move, "move"),
        notation: optional(names.moveNotation)(notation, "notation"),
      });
      if (played.ok) {
        moves.push(played.move);
        snapshots.push(snapshot);
      }
      return played;
    },
    undo() {
      const move = moves.pop();
      if (move === undefined)
        return {
          ok: false,
          code: "nothing-to-undo",
          offset: 0,
          message: "there is no move to undo",
        };
      snapshots.pop();
      return { ok: true, move };
    },
    legalMoves: () => ask("gameLegalMoves").moves,
    ending: () => lookBack("gameEnding").ending,
    repetitions: () => lookBack("gameEnding").repetitions,
    writeMove: (move, notation) =>
      ask("gameWriteMove", {
        move: string(move, "move"),
        notation: names.moveNotation(notation, "notation"),
      }),
    writePosition: (notation) =>
      ask("gameWritePosition", { notation: names.positionNotation(notation, "notation") }),
    save: (format) => lookBack("gameSave", { to: optional(names.format)(format, "format") }),
  };
  return { ok: true, game: Object.freeze(game) };
}
