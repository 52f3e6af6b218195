import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";

import {
  currentMove,
  editorText,
  everywhere,
  expectMove,
  press,
  place,
  playground,
  settled,
  shown,
  texts,
  write,
} from "./browser.js";
import { CHESS, PAGE } from "./support.js";

const symbolOn = (page, square) =>
  place(page, square).locator(".piece").getAttribute("data-symbol");
const arrows = (page) =>
  page.locator(".arrow").evaluateAll((all) => all.map(({ classList }) => classList[1]));

const marks = (page) =>
  page.locator(".marker").evaluateAll((all) => all.map(({ dataset }) => dataset.mark).join(""));

test("the page is under 1 MB", () => assert.ok(statSync(new URL(PAGE)).size < 1_000_000));

everywhere("it opens on a move that is taken apart", async (page) => {
  assert.deepEqual(await texts(page, "#parts dd"), ["f2", "+", "g1", "=n"]);
  assert.deepEqual(await texts(page, "#parts dt"), [
    "source",
    "captures",
    "destination",
    "actor\nbecomes",
  ]);
  assert.deepEqual(await texts(page, "#spellings dd"), [
    "fxg1=N+",
    "f2g1n",
    "f2+g1=n",
    '["g1","*","N","f2","g1","n"]',
    '[["f2","g1","n","N"]]',
  ]);
  assert.deepEqual(await arrows(page), ["capture", "actor"]);
  assert.equal(await symbolOn(page, "g1"), "♞");
  assert.equal(await symbolOn(page, "second Hand N"), "♘");
});

playground(
  "every sample is sound, and there is one for each form and Rule System",
  async (page) => {
    const forms = new Set();
    for (const button of await page.locator("#forms button").all()) {
      await button.click();
      assert.match(await shown(page, "#summary"), /no faults/);
      assert.equal(await currentMove(page), await button.locator("code").textContent());
      forms.add(await shown(page, "#move h2 code"));
    }
    assert.equal(forms.size, 8);

    const rules = new Set();
    for (const title of await texts(page, "#sample option:not([hidden])")) {
      await page.selectOption("#sample", title);
      assert.equal(
        (await shown(page, "#summary")).includes("no faults"),
        title !== "Faults to fix",
        title,
      );
      rules.add(await shown(page, "#rules option:checked"));
    }
    assert.deepEqual([...rules].sort(), [
      "Chess",
      "Minishogi",
      "None",
      "Sanki",
      "Shogi",
      "Xiangqi",
    ]);
  },
);

everywhere("faults are underlined as they are typed, and a click applies a fix", async (page) => {
  await write(page, "{😀} e2-e4");
  await page.keyboard.type("=P e7xe5");
  assert.deepEqual(await texts(page, ".cm-lintRange"), ["=P", "x"]);
  assert.match(await shown(page, "#faults li:first-child"), /already P/);
  await page.click("#faults .fix >> nth=0");
  assert.equal(await editorText(page), "{😀} e2-e4 e7xe5");
  await page.hover(".cm-lintRange");
  await page.click(".cm-diagnosticAction");
  assert.equal(await editorText(page), "{😀} e2-e4 e7-e5");
  assert.match(await shown(page, "#summary"), /no faults/);
});

everywhere("the board follows the cursor and the arrow keys", async (page) => {
  await write(page, "e2-e4\ne7-e5\n1-0\nd2-d4");
  assert.deepEqual([await currentMove(page), await shown(page, "#game")], ["d2-d4", "Game 2 of 2"]);
  await page.keyboard.press("Control+Home");
  await expectMove(page, "e2-e4");
  await page.keyboard.press("ArrowDown");
  await expectMove(page, "e7-e5");
  await page.focus("#board");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await shown(page, ".current"), "e2-e4");
  await page.keyboard.press("ArrowLeft");
  assert.equal(await shown(page, "#feen"), CHESS);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("End");
  await expectMove(page, "d2-d4");
});

playground("a long game is followed to its end", async (page) => {
  await write(page, `${"g1-f3 g8-f6 f3-g1 f6-g8 ".repeat(16)}e2-e4`);
  assert.deepEqual(
    [await shown(page, "#ply"), await shown(page, "#spellings dd >> nth=0")],
    ["Move 65 of 65", "e4"],
  );
  await page.click("#previous");
  assert.deepEqual(
    [await shown(page, "#feen"), await shown(page, "#spellings dd >> nth=0")],
    [CHESS, "Ng8"],
  );
});

playground("it draws symbols, letters, markers, implicit Actions and layers", async (page) => {
  await page.click("#last");
  await expectMove(page, "e8~c8");
  assert.deepEqual(await arrows(page), ["actor", "implicit"]);
  await page.selectOption("#rules", "");
  await write(page, "position +p2/1Z1/K^2 2G/ S/s");
  assert.deepEqual(
    [
      await symbolOn(page, "a3"),
      await shown(page, "#board .letter"),
      await shown(page, "#board .count"),
    ],
    ["と", "Z", "2"],
  );
  await write(page, "position g^2/-R2/+Q'2 / X/x");
  assert.deepEqual([await symbolOn(page, "a3"), await marks(page)], ["將", "+'-^"]);
  await write(page, "position a1/2//2/1B / G/g");
  const [lower, upper] = await Promise.all(
    ["a1A", "a1B"].map((name) => place(page, name).boundingBox()),
  );
  assert.ok(lower.y === upper.y && lower.x < upper.x);
  assert.deepEqual(
    [
      await shown(page, '[data-place="a2B"] .letter'),
      await shown(page, '[data-place="b1A"] .letter'),
    ],
    ["a", "B"],
  );
  await write(page, "position k4K / G/g");
  assert.equal(await page.locator(".place").count(), 6);
});

playground("a board past the limit gets a message", async (page) => {
  await page.selectOption("#rules", "");
  await write(page, "position K999999 / G/g\na-b");
  assert.match(await shown(page, "#board"), /more than 4,096 squares/);
  assert.match(await shown(page, "#summary"), /1 move · no faults/);
});

const isWithin = (inner, outer) =>
  inner.x >= outer.x - 1 &&
  inner.y >= outer.y - 1 &&
  inner.x + inner.width <= outer.x + outer.width + 1 &&
  inner.y + inner.height <= outer.y + outer.height + 1;

const boxOf = (page, selector) => page.locator(selector).boundingBox();

playground("the text follows the board along one long line, and the page stays", async (page) => {
  await write(page, `${"g1-f3 g8-f6 f3-g1 f6-g8 ".repeat(200)}e2-e4`);
  await page.setViewportSize({ width: 360, height: 600 });
  await page.focus("#board");
  await page.evaluate(() => scrollTo(0, 0));
  for (const keys of [["Home", "ArrowRight"], ["End"]]) {
    await press(page, ...keys);
    await settled(page);
    await page.waitForFunction(() => {
      const [move, text] = [".current", "#editor"].map((part) =>
        document.querySelector(part)?.getBoundingClientRect(),
      );
      return move?.top >= text.top && move.bottom <= text.bottom;
    });
    assert.equal(await page.evaluate(() => scrollY), 0);
  }
});

playground("a fault has its line, and a fix replaces a JSON string whole", async (page) => {
  await write(page, '\n["e2\\u002be4", "e7-e5"]');
  assert.match(await shown(page, "#faults"), /^Line 2/);
  assert.deepEqual((await texts(page, ".cm-lineNumbers > *")).slice(-2), ["1", "2"]);
  await page.click("#faults .fix");
  assert.equal(await editorText(page), '\n["e2-e4", "e7-e5"]');
});

playground("advice names the page's controls, and offers the right format", async (page) => {
  await page.selectOption("#format", "pmn");
  await write(page, "1. e4 e5 2. Nf3 Nc6 *");
  assert.match(await shown(page, "#faults"), /choose PGN under “Format”/);
  await page.getByRole("button", { name: "Read as PGN" }).click();
  assert.equal(await shown(page, "#summary"), "PGN · 1 game · 4 moves · no faults");

  await page.selectOption("#format", "");
  await page.selectOption("#rules", "");
  for (const text of ["position startpos\ne2-e4", "position 4/K3 / G/g\na1~c1"]) {
    await write(page, text);
    assert.match(await shown(page, "#faults"), /“Rules”/);
    assert.doesNotMatch(await shown(page, "#faults"), /--/);
  }
});

playground("a misspelt move, and a sound one after a fault, are shown as such", async (page) => {
  await write(page, "e2+e4");
  assert.match(await shown(page, "#remark"), /^e2\+e4: .* It is shown as mended\.$/);
  await write(page, "e3-e4 e7-e5");
  assert.equal(await currentMove(page), "e7-e5");
  assert.equal(await shown(page, "#remark"), "e7-e5 is not played, because of an earlier fault.");
  await write(page, "e2+e4 e7-e5");
  assert.deepEqual([await currentMove(page), await shown(page, "#remark")], ["e7-e5", ""]);
});

playground("an arrow meets its piece in the Hand", async (page) => {
  /** Whether that end of an arrow lies on a piece. */
  async function touches(end, name) {
    const [x, y] = await page.locator(end).evaluate((path) => {
      const point = path.getPointAtLength(0).matrixTransform(path.getScreenCTM());
      return [point.x, point.y];
    });
    return isWithin({ x, y, width: 0, height: 0 }, await place(page, name).boundingBox());
  }
  await page.selectOption("#rules", "sanki");
  await write(page, "e2-e4 e7-e5 d1-h5 b8-c6 h5+f7");
  assert.ok(await touches(".capture .head", "first Hand p"));
  await write(page, "position 4k^4/9/9/9/9/9/9/9/4K^4 BGPRS/ S/s\nB*a2");
  assert.ok(await touches(".drop .shaft", "first Hand B"));
});

for (const [width, height, colorScheme] of [
  [1366, 625, "light"],
  [1024, 600, "light"],
  [740, 360, "dark"],
  [320, 568, "dark"],
]) {
  playground(
    `the board, both Hands and the steppers fit ${width} by ${height}, in the ${colorScheme}`,
    async (page) => {
      for (const title of await texts(page, "#sample option:not([hidden])")) {
        await page.selectOption("#sample", title);
        await settled(page);
        await page.evaluate(() => scrollTo(0, 0));
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width, title);
        const board = await boxOf(page, "#board");
        for (const tray of await page.locator(".tray").all())
          assert.ok(isWithin(await tray.boundingBox(), board), title);
        for (const part of ["#board", "#steps"])
          assert.ok(isWithin(await boxOf(page, part), { x: 0, y: 0, width, height }), title + part);
      }
      await page.click("#link");
      await page.waitForSelector("#notice span");
      const covered = await page.locator("#steps button, .bar > button, summary").evaluateAll(
        (all) =>
          all.filter((control) => {
            control.scrollIntoView({ block: "nearest" });
            const { x, y, width, height } = control.getBoundingClientRect();
            return !control.contains(document.elementFromPoint(x + width / 2, y + height / 2));
          }).length,
      );
      assert.equal(covered, 0);
      const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      assert.equal(background.match(/\d+/)[0] < 64, colorScheme === "dark");
    },
    { viewport: { width, height }, colorScheme },
  );
}
