import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { test } from "node:test";

import {
  currentMove,
  editorText,
  link,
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

async function expectMove(page, move) {
  await page.waitForFunction(
    (text) =>
      [...document.querySelectorAll("#parts dd")].map((part) => part.textContent).join("") === text,
    move,
  );
  await settled(page);
}

test("the page is under 1 MB", () => assert.ok(statSync(new URL(PAGE)).size < 1_000_000));

playground("it opens on a move that is taken apart", async (page) => {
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
      rules.add(await page.inputValue("#rules"));
    }
    assert.deepEqual([...rules].sort(), ["", "chess", "sanki", "shogi", "xiangqi"]);
  },
);

playground("faults are underlined as they are typed, and a click applies a fix", async (page) => {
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

playground("the board follows the cursor and the arrow keys", async (page) => {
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

playground(
  "a piece shows its legal moves, and a click appends one",
  async (page) => {
    await place(page, "g1").click();
    assert.deepEqual(await texts(page, "#legal button"), ["g1-f3", "g1-h3"]);
    await place(page, "f3").click();
    await expectMove(page, "g1-f3");
    await place(page, "e7").click();
    await page.getByRole("button", { name: "e7-e5" }).click();
    await expectMove(page, "e7-e5");
    assert.equal(await editorText(page), "g1-f3 e7-e5\n");

    await page.click("#previous");
    await expectMove(page, "g1-f3");
    await place(page, "d7").click();
    await place(page, "d5").click();
    await expectMove(page, "d7-d5");
    assert.equal(await editorText(page), `g1-f3 e7-e5\n\nposition ${CHESS}\ng1-f3 d7-d5\n`);
  },
  { url: link({ rules: "chess", text: "" }) },
);

playground(
  "a move is appended past a comment, before a result, and to another format",
  async (page) => {
    const cases = [
      ["e2-e4 # Best", "e2-e4 # Best\ne7-e5"],
      ["e2-e4 1-0", "e2-e4 e7-e5 1-0"],
      ['["e2-e4"]', `position ${CHESS}\ne2-e4 e7-e5\n`],
      ["position startpos moves e2e4", `position ${CHESS}\ne2-e4 e7-e5\n`],
    ];
    for (const [before, after] of cases) {
      await write(page, before);
      await place(page, "e7").click();
      await place(page, "e5").click();
      await expectMove(page, "e7-e5");
      assert.equal(await editorText(page), after);
    }
    await page.getByRole("button", { name: "Undo" }).click();
    assert.equal(await editorText(page), "position startpos moves e2e4");
  },
);

playground(
  "promotions are offered as a choice, and drops from the Hand",
  async (page) => {
    await place(page, "a6").click();
    await place(page, "a7").click();
    assert.deepEqual(await texts(page, "#legal button"), ["a6-a7", "a6-a7=+P"]);
    await place(page, "first Hand G").click();
    await place(page, "e5").click();
    await expectMove(page, "G*e5");
  },
  { url: link({ rules: "shogi", text: "position 4k^4/9/9/P8/9/9/9/9/4K^4 G/ S/s" }) },
);

playground(
  "a move can be played by keyboard alone",
  async (page) => {
    const focused = () =>
      page.evaluate(() => document.activeElement.dataset.place ?? document.activeElement.id);
    for (let stops = 0; (await focused()) !== "g1"; stops++) {
      assert.ok(stops < 30);
      await page.keyboard.press("Tab");
    }
    for (const key of ["Enter", "Escape", "Enter", "Tab", "Enter"]) await page.keyboard.press(key);
    await expectMove(page, "g1-h3");
    assert.equal(await focused(), "board");
  },
  { url: link({ rules: "chess", text: "" }) },
);

playground(
  "it fits a phone, in the dark",
  async (page) => {
    for (const title of await texts(page, "#sample option:not([hidden])")) {
      await page.selectOption("#sample", title);
      await settled(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, title);
    }
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.ok(background.match(/\d+/g).every((channel) => channel < 64));
  },
  { viewport: { width: 360, height: 740 }, colorScheme: "dark" },
);
