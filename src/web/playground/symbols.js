// What each game calls its pieces on a board: the first player's symbol, then the second's.

/** @type {Record<string, Record<string, string>>} */
export const SYMBOLS = {
  chess: { K: "♔♚", Q: "♕♛", R: "♖♜", B: "♗♝", N: "♘♞", P: "♙♟" },
  shogi: {
    K: "玉王",
    R: "飛飛",
    B: "角角",
    G: "金金",
    S: "銀銀",
    N: "桂桂",
    L: "香香",
    P: "歩歩",
    "+R": "龍龍",
    "+B": "馬馬",
    "+S": "全全",
    "+N": "圭圭",
    "+L": "杏杏",
    "+P": "とと",
  },
  xiangqi: {
    G: "帥將",
    A: "仕士",
    E: "相象",
    H: "傌馬",
    R: "俥車",
    C: "炮砲",
    P: "兵卒",
    S: "兵卒",
  },
};
