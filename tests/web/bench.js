// Measures the installed package against chessops and chess.js, on the same random games.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { Chess as ChessJs } from "chess.js";
import { Chess } from "chessops/chess";
import { parseSan } from "chessops/san";
import { parseUci } from "chessops/util";
import { load } from "portable-move-notation";

import { playouts } from "./playouts.js";
import { inProject } from "./support.js";

const ROUNDS = 9;
const pmn = await load();
const games = playouts(500);
const plies = games.flat().length;

/** The median nanoseconds of each, which take turns and must give the same. */
function race(...runners) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const results = new Set();
    const times = runners.map((runner) => {
      const start = performance.now();
      results.add(runner());
      return (performance.now() - start) * 1e6;
    });
    assert.equal(results.size, 1, "pmn and its peer disagree");
    return times;
  });
  return runners.map(
    (_, at) => rounds.map((times) => times[at]).sort((a, b) => a - b)[ROUNDS >> 1],
  );
}

function row(work, peer, [theirs, ours], calls, most) {
  const figure = `${(ours / calls).toFixed(0)} ns a call`.padStart(18);
  const ratio = `${(ours / theirs).toFixed(2)} x ${peer}`.padEnd(36);
  const missed = ours / theirs > most ? ": MISSED" : "";
  console.log(`${work.padEnd(44)}${figure}   ${ratio}at most ${most}${missed}`);
}

const sum = (items, count) => items.reduce((total, item) => total + count(item), 0);
const begun = (rules = "chess", start) => pmn.newGame({ rules, start }).game;

function playing(notation, read) {
  const theirs = (game) => {
    const position = Chess.default();
    return sum(game, (ply) => (position.play(read(position, ply[notation])), 1));
  };
  const ours = (game) => {
    const played = begun();
    return sum(game, (ply) => Number(played.play(ply[notation]).ok));
  };
  const times = race(
    () => sum(games, theirs),
    () => sum(games, ours),
  );
  row(`JavaScript, play of ${notation.toUpperCase()}`, "the time of chessops", times, plies, 2);
}

/** Each of a few games after each of its moves, for `ask` to be repeated on. */
const standing = (begin, play) =>
  games.slice(0, 20).flatMap((game) =>
    game.map((_, count) => {
      const position = begin();
      for (const { san } of game.slice(0, count)) play(position, san);
      return position;
    }),
  );

const often = (items, ask) => () => sum(Array(20).fill(items), (all) => sum(all, ask));

function listing() {
  const theirs = standing(Chess.default.bind(Chess), (at, san) => at.play(parseSan(at, san)));
  const ours = standing(begun, (game, san) => game.play(san));
  // A promotion is one destination there, and four moves here.
  assert.equal(
    sum(theirs, (position) => sum([...position.allDests().values()], (all) => all.size())),
    sum(ours, (game) => game.legalMoves().filter((move) => !/=[^Qq]/.test(move)).length),
  );
  const times = race(
    often(theirs, (position) => Number(position.allDests().size > 0)),
    often(ours, (game) => Number(game.legalMoves().length > 0)),
  );
  row("JavaScript, legalMoves", "the time of chessops", times, 20 * ours.length, 2);
}

function listingInTurn() {
  const toml = readFileSync(inProject("src/rules/games/chess.toml"), "utf8");
  const [first, second] = [{ toml }, { toml: `${toml}\n# Another file.` }];
  const under = (...files) => {
    const all = games.slice(0, 50).map((game, at) => begun(files[at % 2], game.at(-9)?.fen));
    return often(Array(20).fill(all).flat(), (game) => game.legalMoves().length);
  };
  const times = race(under(first, first), under(first, second));
  row("JavaScript, legalMoves under two files", "the time under one", times, 20_000, 1.1);
}

function ending() {
  const long = playouts(40, 300).filter((game) => game.length === 300);
  const after = (game, played, play) => (game.forEach(({ san }) => play(played, san)), played);
  const theirs = long.map((game) => after(game, new ChessJs(), (at, san) => at.move(san)));
  const ours = long.map((game) => after(game, begun(), (at, san) => at.play(san)));
  const claims = (game) => game.counters.sinceReset >= 100 || game.repetitions() >= 3;
  const claimed = sum(ours, (game) => Number(!game.ending() && claims(game)));
  const times = race(
    often(theirs, (game) => Number(game.isGameOver())),
    () => often(ours, (game) => Number(Boolean(game.ending())))() + 20 * claimed,
  );
  row("JavaScript, ending at ply 300", "the time of chess.js", times, 20 * long.length, 0.5);
}

playing("san", parseSan);
playing("uci", (position, text) => {
  const move = parseUci(text);
  return position.isLegal(move) && move;
});
listing();
listingInTurn();
ending();
