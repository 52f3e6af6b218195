// Texts that come into the playground and leave it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import {
  askToDownload,
  currentMove,
  download,
  everywhere,
  editorText,
  link,
  noticed,
  openFile,
  playground,
  press,
  rulesShown,
  settled,
  shown,
  write,
} from "./browser.js";
import { ECO, FORMATS, game, inProject, OPERA_END, PAGE, run } from "./support.js";

const SHOGI = "position 4k^4/9/9/9/9/9/9/9/4K^4 G/ S/s\nG*e5\n";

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

playground("a download leaves out a game with an error whole, and says so", async (page) => {
  await write(page, "e2-e4 e7-e5 1-0\nd2-d4 e3-e5 0-1\nc2-c4=P *\ng1-f3 *\nb1-c3 (b2+b3) *");
  const [, text] = await download(page, "uci");
  assert.deepEqual(text.match(/[a-h]\d[a-h]\d/g), ["e2e4", "e7e5", "g1f3"]);
  assert.match(await shown(page, "#notice"), /leaves out 3 games of 5\. Line 2/);

  await write(page, "e2-e4\ne3-e5");
  await askToDownload(page, "pgn");
  await noticed(page, "Not saved as PGN. Line 2");
  await write(page, " \n");
  await askToDownload(page, "pmn");
  await noticed(page, "nothing to save");
});

playground("a download changes no move without saying so", async (page) => {
  const shogi = "c3-c4 g7-g6 b2+h8=+B/B g9+h8/b B*f5\n";
  await write(page, shogi);
  assert.equal(await rulesShown(page), "Chess");
  assert.equal((await download(page, "pmn"))[1], shogi);
  assert.deepEqual(await download(page, ""), ["games.pmn", shogi]);

  await page.selectOption("#rules", "sanki");
  await write(page, "e2-e4=P");
  assert.match((await download(page, "pmn"))[1], /^e2-e4$/m);
  assert.match(await shown(page, "#notice"), /fixes for 1 warning/);
});

playground("a download that is too large to open again says so", async (page) => {
  await page.selectOption("#rules", "");
  // Each comment grows twofold as JSON.
  const one = `position K1 / G/g\na-b {${"\\".repeat(1e6)}}\n`;
  await openFile(page, "long.pmn", one.repeat(11));
  await download(page, "pcn");
  assert.match(await shown(page, "#notice"), /over 20 MB/);
});

playground("the rules are those that the text says, and else stay as chosen", async (page) => {
  await openFile(page, "slips.pmn", game("slips.pmn"));
  assert.equal(await rulesShown(page), "Chess");
  assert.match(await shown(page, "#summary"), /2 errors$/);

  await page.selectOption("#sample", "Sanki");
  const sample = await editorText(page);
  await write(page, "1. e4 e5 *");
  assert.equal(await rulesShown(page), "Chess");
  assert.match((await download(page, "pmn"))[1], / C\/c\n/);
  await page.press(".cm-content", "Control+Z");
  assert.deepEqual([await editorText(page), await rulesShown(page)], [sample, "Sanki"]);

  await page.selectOption("#sample", "Xiangqi");
  await page.press(".cm-content", "Control+Z");
  assert.deepEqual([await editorText(page), await rulesShown(page)], [sample, "Sanki"]);
});

playground("rules that are chosen for a text overrule what it says", async (page) => {
  await write(page, "1. e4 e5 *");
  await page.selectOption("#rules", "sanki");
  assert.equal(await rulesShown(page), "Sanki");
  await write(page, "V2.2\nPI\n+\n+7776FU\n");
  await page.selectOption("#rules", "xiangqi");
  await noticed(page, "CSA cannot be read under those rules");
  assert.equal(await rulesShown(page), "Shogi");
});

playground("an engine's position without moves shows its board", async (page) => {
  await write(page, "position sfen 4k4/9/9/9/9/9/9/9/4K4 b G 1");
  assert.equal(await shown(page, "#feen"), "4k^4/9/9/9/9/9/9/9/4K^4 G/ S/s");
  await write(page, "position fen 4k3/8/8/8/8/8/8/4K2R w K - 0 1");
  assert.equal(await shown(page, "#feen"), "4k^3/8/8/8/8/8/8/4K^2R / C/c");
  assert.match(await shown(page, "#summary"), /no faults/);
});

everywhere("the text, rules and format outlast a reload, and leaving the page", async (page) => {
  await page.selectOption("#rules", "xiangqi");
  await page.selectOption("#format", "pmn");
  await write(page, "h3-e3");
  const leaveAndReturn = () => page.goto("about:blank").then(() => page.goBack());
  for (const interrupt of [() => page.reload(), leaveAndReturn]) {
    await interrupt();
    assert.deepEqual(
      [await editorText(page), await rulesShown(page), await page.inputValue("#format")],
      ["h3-e3", "Xiangqi", "pmn"],
    );
  }
});

playground(
  "a reload keeps what was typed after a link was followed",
  async (page) => {
    await page.press(".cm-content", "Control+End");
    await page.keyboard.type(" e7-e5");
    await page.reload();
    assert.equal(await editorText(page), "e2-e4 e7-e5");
  },
  { url: link({ rules: "chess", text: "e2-e4" }) },
);

playground("after a sample the arrows step, and the user's text can be had back", async (page) => {
  await write(page, "d2-d4");
  await page.focus("#sample");
  await page.selectOption("#sample", "Xiangqi");
  await page.selectOption("#sample", "Shogi");
  await press(page, "ArrowRight");
  assert.equal(await currentMove(page), "g9+h8/b");
  await page.getByRole("button", { name: "Undo" }).click();
  assert.deepEqual([await editorText(page), await rulesShown(page)], ["d2-d4", "Chess"]);
});

playground("a file in another code page is opened only once that is chosen", async (page) => {
  const name = [0xd1, 0xef, 0xe0, 0xf1, 0xf1, 0xea, 0xe8, 0xe9];
  await openFile(page, "old.pgn", [
    ...Buffer.from('[White "'),
    ...name,
    ...Buffer.from('"]\n1. e4 *'),
  ]);
  assert.match(await shown(page, "#notice"), /not opened.*another encoding/);
  assert.doesNotMatch(await editorText(page), /White/);
  await page.getByRole("button", { name: "Read as Windows-1251" }).click();
  await noticed(page, "Opened old.pgn");
  assert.equal(await editorText(page), '[White "Спасский"]\n1. e4 *');

  const damaged = "{R\ufffdti é} 1. Nf3 *";
  await openFile(page, "damaged.pgn", damaged);
  assert.equal(await editorText(page), damaged);
});

everywhere("it opens KIF, KI2 and CSA", async (page) => {
  for (const name of ["bishops.kifu", "handicap.ki2u", "mate.csa"]) {
    const { position } = JSON.parse(
      run("pmn", ["replay", "--json", inProject(`tests/games/${name}`)]).stdout,
    );
    await openFile(page, name, game(name));
    assert.equal(await lastPosition(page), position, name);
    assert.equal(await rulesShown(page), "Shogi");
    assert.match(await shown(page, "#summary"), /^(KIF|KI2|CSA) · 1 game .* no faults$/);
  }
  // One move of KIF, in Shift-JIS.
  await openFile(page, "old.kif", Buffer.from("31208256985a95e0283737290d0a", "hex"));
  assert.equal(await editorText(page), "1 ７六歩(77)\n");
  assert.equal(
    await lastPosition(page),
    "lnsgk^gsnl/1r5b1/ppppppppp/9/9/2P6/PP1PPPPPP/1B5R1/LNSGK^GSNL / s/S",
  );
});

playground(
  "a link that the first release made opens whole",
  async (page) => {
    assert.equal(await editorText(page), "# 100% + é\nposition startpos moves e2e4 e7e5");
    assert.deepEqual([await rulesShown(page), await page.inputValue("#format")], ["Sanki", "uci"]);
    assert.equal(await currentMove(page), "e7-e5");
  },
  {
    url: `${PAGE}#rules=sanki&format=uci&text=%23+100%25+%2B+%C3%A9%0Aposition+startpos+moves+e2e4+e7e5`,
  },
);

playground(
  "a link that holds an illegal move shows the error, and all of its game",
  async (page) => {
    await page.waitForSelector("#faults [title=illegal-move]");
    assert.equal(await lastPosition(page), "Pp1/2p/3/1PP / H/h");
  },
  {
    url: `${PAGE}#${new URLSearchParams({
      rules: 'start = "1pp/3/3/PPP / H/h"\npieces = { P = "fmWfcF" }',
      text: "a1-a4 c4-c3",
    })}`,
  },
);

everywhere("it takes a file of rules, and its link holds them", async (page) => {
  await openFile(page, "bad.toml", 'start = "K^1 / G/g"\nspeed = 3\n', "#rules-file");
  assert.match(await shown(page, "#notice"), /bad\.toml:2:1: /);
  assert.equal(await rulesShown(page), "Chess");

  await openFile(page, "game.toml", readFileSync(inProject("docs/examples/los-alamos.toml")));
  await page.getByRole("button", { name: "Begin a game" }).click();
  assert.match(await shown(page, "#feen"), /^rnqk\^nr\/pppppp\/6\/6\/PPPPPP\/RNQK\^NR /);
  await write(page, "a2-a4");
  await page.click("#link");
  await noticed(page, "link");
  const address = await page.evaluate(() => location.hash);
  await page.selectOption("#sample", "Chess");
  await page.evaluate((hash) => (location.hash = hash), address);
  await page.waitForSelector("#faults [title=illegal-move]");
});

playground("a dropped file is read in its encoding, under the rules that it says", async (page) => {
  const bytes = [...Buffer.from(`\ufeff# 将棋\r\n${SHOGI}`, "utf16le")];
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(contents)], "game.txt"));
    return transfer;
  }, bytes);
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  await noticed(page, "game.txt");
  assert.equal(await editorText(page), `# 将棋\n${SHOGI}`);
  assert.equal(await page.inputValue("#rules"), "shogi");
});

playground(
  "a file that is too long, or no text, gets a message and changes nothing",
  async (page) => {
    const before = await editorText(page);
    await openFile(page, "games.pgn.gz", [0x1f, 0x8b, 8, 0, 0, 0, 0, 0]);
    assert.match(await shown(page, "#notice"), /not opened.*gzip/);
    await openFile(page, "board.png", readFileSync(inProject("docs/playground.png")));
    assert.match(await shown(page, "#notice"), /not opened/);
    await openFile(page, "book.pdf", "%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\nendobj\n%%EOF\n");
    assert.match(await shown(page, "#notice"), /not opened/);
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

everywhere("a link restores the text and the rules", async (page) => {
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
