// Texts that come into the playground and leave it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import {
  currentMove,
  editorText,
  link,
  noticed,
  openFile,
  playground,
  settled,
  shown,
  write,
} from "./browser.js";
import { ECO, FORMATS, game, OPERA_END, run } from "./support.js";

async function download(page, format) {
  await page.click("#download summary");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.click(`#targets [value="${format}"]`),
  ]);
  return [file.suggestedFilename(), readFileSync(await file.path(), "utf8")];
}

async function lastPosition(page) {
  await settled(page);
  await page.press("#board", "End");
  return shown(page, "#feen");
}

playground("every format can be downloaded, and then pasted or opened", async (page) => {
  await write(page, game("opera.pmn"));
  const files = [];
  for (const format of FORMATS) files.push(await download(page, format));
  for (const [name, text] of files) {
    await write(page, text);
    assert.equal(await lastPosition(page), OPERA_END, `pasted ${name}`);
  }
  for (const [name, text] of files) {
    await openFile(page, name, text);
    assert.equal(await lastPosition(page), OPERA_END, name);
  }
  await write(page, "startpos moves 7g7f 3c3d 8h2b+");
  assert.deepEqual(
    [await currentMove(page), await page.inputValue("#rules")],
    ["b2+h8=+B/B", "shogi"],
  );
  assert.equal((await download(page, "usi"))[1], "position startpos moves 7g7f 3c3d 8h2b+\n");
});

playground("a text with an error is not downloaded cut short", async (page) => {
  await write(page, "e2-e4\ne3-e5");
  await page.click("#download summary");
  await page.click('#targets [value="pgn"]');
  await noticed(page, "Not saved as PGN. Line 2");
});

playground("a dropped file is read in its encoding, under the rules that fit it", async (page) => {
  const bytes = [...Buffer.from(`\ufeff# 将棋\r\n${game("shogi.pmn")}`, "utf16le")];
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(contents)], "game.txt"));
    return transfer;
  }, bytes);
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await noticed(page, "game.txt");
  assert.equal(await editorText(page), `# 将棋\n${game("shogi.pmn")}`);
  assert.equal(await page.inputValue("#rules"), "shogi");

  const pgn = '[White "Réti"]\n1. Nf3 *\n';
  await openFile(page, "joined.pgn", [...Buffer.from(pgn, "latin1"), ...Buffer.from(pgn)]);
  assert.equal(await editorText(page), pgn + pgn);
});

playground(
  "a file that is too long, or no text, gets a message and changes nothing",
  async (page) => {
    const before = await editorText(page);
    await openFile(page, "games.pgn.gz", [0x1f, 0x8b, 8, 0, 0, 0, 0, 0]);
    assert.match(await shown(page, "#notice"), /not opened.*gzip/);
    await page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(20_000_001)], "long.pgn"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    });
    await noticed(page, "limit of 20 MB");
    assert.equal(await editorText(page), before);
  },
);

playground("a PGN of 5 MB is read while the page goes on answering", async (page) => {
  const once = readFileSync(ECO, "latin1");
  const text = once.repeat(Math.ceil(5e6 / once.length));
  const [, games] = /(\d+) games/.exec(run("pmn", ["check", "--from", "pgn"], text).stdout);
  await page.evaluate(() => {
    window.framesWhileReading = 0;
    (function count() {
      if (document.getElementById("summary").textContent === "Reading…")
        window.framesWhileReading++;
      requestAnimationFrame(count);
    })();
  });
  await openFile(page, "long.pgn", text);
  assert.match(await shown(page, "#game"), new RegExp(`^Game 1 of ${games}`));
  assert.ok((await page.evaluate(() => window.framesWhileReading)) > 0);
  assert.ok((await page.locator(".cm-line").count()) < 500);
  await page.press(".cm-content", "Control+End");
  assert.match(await shown(page, "#game"), new RegExp(`^Game ${games} of`));
  assert.notEqual(await currentMove(page), "");
});

playground("a link restores the text and the rules", async (page) => {
  const text = "# a+b=c & 100% 将棋\nc3-c4 g7-g6 b2+h8=+B/B";
  await page.selectOption("#rules", "shogi");
  await write(page, text);
  await page.click("#link");
  await noticed(page, "link");
  await page.reload();
  assert.deepEqual([await editorText(page), await page.inputValue("#rules")], [text, "shogi"]);

  await write(page, "# Long\n".repeat(10_000));
  await page.click("#link");
  await noticed(page, "too long for a link");
});

const MARKUP = "</script><img src=x onerror=alert(1)>";

playground(
  "text from a link or a file stays text",
  async (page) => {
    assert.ok((await shown(page, "#notice")).includes(MARKUP));
    await openFile(page, "<img src=x>.pgn", `[White "${MARKUP}"]\n1. e4 *\n1. ${MARKUP} *`);
    assert.ok((await shown(page, "#game")).includes(MARKUP));
    assert.equal(await page.locator("img[src]").count(), 0);
  },
  { url: link({ rules: MARKUP, text: MARKUP }) },
);
