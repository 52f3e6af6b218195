// Playing on the playground's board.

import assert from "node:assert/strict";

import {
  click,
  currentMove,
  editorText,
  everywhere,
  expectMove,
  link,
  place,
  playground,
  press,
  rulesShown,
  shown,
  texts,
  write,
} from "./browser.js";
import { CHESS } from "./support.js";

const EMPTY = { url: link({ rules: "chess", text: "" }) };

async function play(page, move) {
  await click(page, ...move.match(/[a-i]\d+/g));
  await expectMove(page, move);
}

everywhere(
  "a click adds a move, follows one that is there, or begins a variation",
  async (page) => {
    await click(page, "g1");
    assert.deepEqual(await texts(page, "#legal button"), ["g1-f3", "g1-h3"]);
    await page.getByRole("button", { name: "g1-f3" }).click();
    await expectMove(page, "g1-f3");
    await play(page, "e7-e5");
    assert.equal(await editorText(page), "g1-f3 e7-e5\n");

    await press(page, "Home");
    await play(page, "g1-f3");
    assert.equal(await editorText(page), "g1-f3 e7-e5\n");
    await play(page, "d7-d5");
    await play(page, "d2-d4");
    await press(page, "Home", "End");
    await play(page, "f3+e5");
    assert.equal(await editorText(page), "g1-f3 e7-e5 (d7-d5 d2-d4) f3+e5\n");
  },
  EMPTY,
);

everywhere("variations can be stepped through", async (page) => {
  await write(page, "1. e4 e5 (1... c5 2. Nf3 (2. c3) d6) (1... e6) 2. Bc4 *");
  await page.focus("#board");
  await press(page, "Home", "ArrowRight");
  assert.deepEqual(await texts(page, "#sequels button"), ["e7-e5", "(c7-c5)", "(e7-e6)"]);
  await page.getByRole("button", { name: "(c7-c5)" }).click();
  await expectMove(page, "c7-c5");
  const walk = [
    ["End", "d7-d6"],
    ["ArrowLeft", "g1-f3"],
    ["Shift+ArrowDown", "c2-c3"],
    ["ArrowLeft", "c7-c5"],
    ["Shift+ArrowDown", "e7-e6"],
    ["Shift+ArrowLeft", "e2-e4"],
    ["End", "f1-c4"],
  ];
  for (const [key, move] of walk) {
    await press(page, key);
    assert.equal(await currentMove(page), move, key);
  }
  assert.equal(await shown(page, "#ply"), "Move 3 of 3");
});

playground("a move is added past comments, before a result, and to any format", async (page) => {
  const cases = [
    ["e2-e4 # Best", "e2-e4 # Best\ne7-e5"],
    ["e2-e4 {a (b} 1-0", "e2-e4 {a (b} e7-e5 1-0"],
    ["1. e4! $14 (1. d4 {)}) *", "1. e4! $14 (1. d4 {)}) e5 *"],
    ['["e2-e4"]', `position ${CHESS}\ne2-e4 e7-e5\n`],
    ["position startpos moves e2e4", `position ${CHESS}\ne2-e4 e7-e5\n`],
  ];
  for (const [before, after] of cases) {
    await write(page, before);
    await page.focus("#board");
    await press(page, "Home", "End");
    await play(page, "e7-e5");
    assert.equal(await editorText(page), after);
  }
  await page.getByRole("button", { name: "Undo" }).click();
  assert.equal(await editorText(page), "position startpos moves e2e4");
});

playground("a variation keeps the rights of its game's FEN", async (page) => {
  const tag = '[FEN "r3k2r/8/8/8/8/8/8/R3K2R w - - 0 7"]\n';
  await write(page, `${tag}7. Ra2 *`);
  await page.click("#first");
  await play(page, "a1-b1");
  await click(page, "e8");
  assert.deepEqual(await texts(page, "#legal button"), [
    "e8-d7",
    "e8-d8",
    "e8-e7",
    "e8-f7",
    "e8-f8",
  ]);
  assert.equal(await editorText(page), `${tag}7. Ra2 (7. Rb1) *`);
});

everywhere("it shows check, and names the ending and the winner", async (page) => {
  await write(page, "e2-e4 f7-f5 d1-h5");
  assert.equal(await shown(page, "#standing"), "Black is in check.");
  assert.equal(await page.getAttribute(".checked", "data-place"), "e8");
  await write(page, "f2-f3 e7-e5 g2-g4 d8-h4");
  assert.equal(await shown(page, "#standing"), "Checkmate. Black wins.");
  await write(page, "g1-f3 g8-f6 f3-g1 f6-g8 ".repeat(4));
  assert.equal(await shown(page, "#standing"), "Repetition. The game is drawn.");
  await write(page, "position k^8/2G6/1G7/9/9/9/9/9/4K^4 / s/S");
  assert.equal(await shown(page, "#standing"), "Stalemate. Sente wins.");
});

playground("a new game of any kind can be begun", async (page) => {
  async function begin(name) {
    await page.click("#new summary");
    await page.getByRole("button", { name, exact: true }).click();
  }
  await begin("Shogi");
  await play(page, "c3-c4");
  assert.deepEqual([await editorText(page), await rulesShown(page)], ["c3-c4\n", "Shogi"]);
  await begin("Sanki: ōgi v xiongqi");
  await play(page, "e2-e4");
  assert.equal(
    await shown(page, "#feen"),
    "-rnbeg^bn-r/+s+s+s+s+s+s+s+s/8/8/4F3/8/+F+F+F+F1+F+F+F/-RNBIK^BN-R / c/J",
  );
});

playground("a promotion is a choice of pieces at its square", async (page) => {
  const offered = () =>
    page.locator("#choice .piece").evaluateAll((all) => all.map(({ dataset }) => dataset.symbol));
  await write(page, "position 4k^3/P7/8/8/8/8/8/4K^3 / C/c");
  await click(page, "a7", "a8");
  assert.deepEqual(await offered(), ["♕", "♖", "♗", "♘"]);
  const first = await page.locator("#choice .spot").first().boundingBox();
  const square = await place(page, "a8").boundingBox();
  assert.ok(Math.hypot(first.x - square.x, first.y - square.y) < 5);
  await press(page, "Enter");
  await expectMove(page, "a7-a8=Q");

  await write(page, "position 4k^4/9/9/P8/9/9/9/9/4K^4 G/ S/s");
  await click(page, "a6", "a7");
  assert.deepEqual(await offered(), ["と", "歩"]);
  await page.click("#choice .place >> nth=1");
  await expectMove(page, "a6-a7");
});

everywhere(
  "the arrow keys move over the board and into the Hand",
  async (page) => {
    const focused = () => page.evaluate(() => document.activeElement.dataset.place);
    await page.focus("#board");
    await press(page, "Tab");
    assert.equal(await focused(), "first Hand G");
    await press(page, "Enter", "ArrowUp", "ArrowUp", "ArrowLeft", "ArrowLeft", "ArrowLeft");
    await press(page, "ArrowRight", "Enter");
    await expectMove(page, "G*b2");
    assert.equal(await focused(), "b2");
    await press(page, "Escape", "ArrowLeft");
    assert.equal(await shown(page, "#ply"), "Start");
  },
  { url: link({ rules: "shogi", text: "position 4k^4/9/9/9/9/9/9/9/4K^4 G/ S/s" }) },
);
