// `at` is the move on which a sample opens.

/** @typedef {{ title: string, rules: string, at: string, text: string }} Sample */

import MINISHOGI from "./minishogi.js";

/** @type {Sample[]} */
export const GAMES = [
  {
    title: "Chess",
    rules: "chess",
    at: "f2+g1=n",
    text: `# Chess: the Lasker Trap. Edit it, or
# step through it with the arrow keys.

 1. d2-d4  d7-d5    # a move
 2. c2-c4  e7-e5
 3. d4+e5  d5-d4    # a capture
 4. e2-e3  f8-b4
 5. c1-d2  d4+e3
 6. d2+b4  e3+f2
 7. e1-e2  f2+g1=n  # a promotion
 8. e2-e1  d8-h4
 9. e1-d2  b8-c6
10. b4-c3  c8-g4
11. f1-e2  e8~c8    # castling
`,
  },
  {
    title: "Shogi",
    rules: "shogi",
    at: "b2+h8=+B/B",
    text: `# Shogi: a captured piece changes side,
# which / records, and * drops it again.

1. c3-c4       g7-g6
2. b2+h8=+B/B  g9+h8/b
3. B*f5        b*e5
4. f5+d7=+B/P  e5+a1=+b/l
`,
  },
  {
    title: "Xiangqi",
    rules: "xiangqi",
    at: "e3+e7",
    text: `# Xiangqi: a central cannon against
# screen horses. Ranks run to 10.

1. h3-e3  h10-g8
2. h1-g3  i10-h10
3. i1-h1  b10-c8
4. c4-c5  g7-g6
5. e3+e7  c8+e7
`,
  },
  {
    title: "Sanki",
    rules: "sanki",
    at: "f6+d5/f",
    text: `# Sanki: chess against ōgi, which drops.
# Markers show who may step two or
# castle, and who is in check.
position -rnbik^bn-r/+f+f+f+f+f+f+f+f/8/8/8/8/+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/j

1. e2-e4  d7-d5
2. e4+d5  g8-f6
3. g1-f3  f6+d5/f
4. f1-b5  c7-c6
5. b5-e2  f*d6
6. e1~g1
`,
  },
  {
    title: "Minishogi",
    rules: MINISHOGI,
    at: "P*c3",
    text: `# Minishogi is not built in. Its rules are
# a short file, and “Rules” takes yours.

1. d1-b3    d5-d4
2. e1+e4/P  d4+e4/r
3. P*c3
`,
  },
  {
    title: "3D board",
    rules: "",
    at: "b1A+b3C",
    text: `# A square's third part is its layer.
# Without rules, any piece goes anywhere.
position k^r1/3/3//3/1p1/3//3/3/1RK^ / G/g

1. b1A+b3C  b2B-b1B
2. c1A+b1B  a3C+b3C
`,
  },
  {
    title: "Faults to fix",
    rules: "chess",
    at: "e2-e4=P",
    text: `# Each move has one right spelling.
# A click below mends each wrong one.

1. e2-e4=P  d7-d5
2. e4-d5    g8-f6
3. g1-f3    f6xd5
4. f1-c4    e7-e6
5. e1-g1
`,
  },
  {
    title: "A PGN file",
    rules: "chess",
    at: "O-O-O",
    text: `[Event "The Opera Game"]
[Site "Paris"]
[Date "1858.??.??"]
[White "Paul Morphy"]
[Black "Duke Karl and Count Isouard"]
[Result "1-0"]

1. e4 e5 2. Nf3 d6 3. d4 Bg4 4. dxe5 Bxf3 5. Qxf3 dxe5
6. Bc4 Nf6 7. Qb3 Qe7 8. Nc3 c6 9. Bg5 b5
10. Nxb5 cxb5 11. Bxb5+ Nbd7 12. O-O-O Rd8 13. Rxd7 Rxd7
14. Rd1 Qe6 15. Bxd7+ Nxd7 (15... Qxd7 16. Qb8+ Ke7
17. Qxe5+) 16. Qb8+ Nxb8 17. Rd8# 1-0
`,
  },
];

/**
 * The eight forms of §9.1, by the names of their productions.
 * @type {Record<string, Sample>}
 */
export const FORMS = {
  "move-quiet": {
    title: "Move",
    rules: "chess",
    at: "e2-e4",
    text: `# A piece goes to an empty square.
e2-e4
`,
  },
  "move-capture": {
    title: "Capture",
    rules: "chess",
    at: "e4+d5",
    text: `# The captured piece goes to the Hand,
# and the Actor takes its place.
e2-e4 d7-d5
e4+d5
`,
  },
  "move-special": {
    title: "Special move",
    rules: "chess",
    at: "e1~g1",
    text: `# The rules add Actions of their own,
# as in castling and en passant.
position 4k^3/3p4/8/4P3/8/8/8/4K^2R / C/c
e1~g1 d7-d5
e5~d6
`,
  },
  "static-capture": {
    title: "Static capture",
    rules: "",
    at: "+c3",
    text: `# A piece is captured, and none moves.
position 4k/5/1AbA1/5/K4 / G/g
+c3
`,
  },
  "drop-quiet": {
    title: "Drop",
    rules: "shogi",
    at: "P*e5",
    text: `# A piece leaves the Hand for an
# empty square.
position 4k^4/9/9/9/9/9/9/9/4K^4 2PG/s S/s
P*e5
`,
  },
  "drop-capture": {
    title: "Drop and capture",
    rules: "",
    at: "L.b4",
    text: `# A piece leaves the Hand, and captures
# the one on which it lands.
position 4k/1p3/5/5/K4 2L/ G/g
L.b4
`,
  },
  "in-place-mutation": {
    title: "Change in place",
    rules: "",
    at: "c3=+P",
    text: `# A piece changes where it stands.
position 4k/5/2P2/5/K4 / G/g
c3=+P
`,
  },
  "pass-move": {
    title: "Pass",
    rules: "",
    at: "...",
    text: `# Nothing changes but the turn.
position 4k/5/5/5/K4 / G/g
...
`,
  },
};

/** Sanki's armies: each one's name, style, back rank and foot soldier. */
const ARMIES = [
  ["chess", "W", "-RNBQK^BN-R", "+P"],
  ["ōgi", "J", "-RNBIK^BN-R", "+F"],
  ["xiongqi", "C", "-RNBEG^BN-R", "+S"],
];

/** @type {Omit<Sample, "at">[]} */
export const NEW_GAMES = [
  { title: "Chess", rules: "chess", text: "" },
  { title: "Shogi", rules: "shogi", text: "" },
  { title: "Xiangqi", rules: "xiangqi", text: "" },
  { title: "Minishogi", rules: MINISHOGI, text: "" },
  ...ARMIES.flatMap(([first, style, rank, soldier]) =>
    ARMIES.map(([second, ...theirs]) => {
      const [otherStyle, otherRank, otherSoldier] = theirs.map((part) => part.toLowerCase());
      const board = `${otherRank}/${otherSoldier.repeat(8)}/8/8/8/8/${soldier.repeat(8)}/${rank}`;
      return {
        title: `Sanki: ${first} v ${second}`,
        rules: "sanki",
        text: `position ${board} / ${style}/${otherStyle}\n`,
      };
    }),
  ),
];

/** @param {string} text */
export const isSample = (text) =>
  [...GAMES, ...Object.values(FORMS), ...NEW_GAMES].some((sample) => sample.text === text);
