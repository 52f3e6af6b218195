// Random games of chess, played by chessops, which owes nothing to pmn.

import { Chess } from "chessops/chess";
import { makeFen } from "chessops/fen";
import { makeSanAndPlay } from "chessops/san";
import { makeUci } from "chessops/util";

/** Each is a list of plies with the FEN after them, which goes on until a mate or a stalemate. */
export function playouts(count, plies = 80, seed = 1) {
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  return Array.from({ length: count }, () => {
    const [position, game] = [Chess.default(), []];
    while (game.length < plies && position.hasDests()) {
      const moves = [...position.allDests()].flatMap(([from, all]) =>
        Array.from(all, (to) => ({ from, to })),
      );
      const move = moves[below(moves.length)];
      const promotes =
        position.board.getRole(move.from) === "pawn" && (move.to < 8 || move.to > 55);
      if (promotes) move.promotion = ["queen", "rook", "bishop", "knight"][below(4)];
      const san = makeSanAndPlay(position, move);
      game.push({ san, uci: makeUci(move), fen: makeFen(position.toSetup()) });
    }
    return game;
  });
}
