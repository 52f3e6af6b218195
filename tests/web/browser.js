// Opens the playground from file:// in a browser, and fails a test in which the page has an error
// or asks for anything.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import playwright from "playwright-core";

import { CHROMIUM, FIREFOX, PAGE } from "./support.js";

const LAUNCHERS = {
  Chromium: () => playwright.chromium.launch(CHROMIUM),
  // Playwright's usual driver needs a patched Firefox. This one speaks WebDriver BiDi to Debian's.
  Firefox: () => playwright._bidiFirefox.launch(FIREFOX),
};
const browsers = {};
after(() => Promise.all(Object.values(browsers).map(async (browser) => (await browser).close())));

export const link = (fields) => `${PAGE}#${new URLSearchParams(fields)}`;

/** Waits until the page has caught up with all that was done to it. */
export const settled = (page) =>
  page.waitForSelector("body[aria-busy=false]", { state: "attached" });

export function playground(name, body, { url = PAGE, engine = "Chromium", ...options } = {}) {
  test(name, { timeout: 120_000 }, async () => {
    const browser = await (browsers[engine] ??= LAUNCHERS[engine]());
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("dialog", (dialog) => complaints.push(dialog.message()));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("request", (request) => {
      if (!request.isNavigationRequest() && !request.url().startsWith("blob:"))
        complaints.push(request.url());
    });
    try {
      await page.goto(url);
      await settled(page);
      await body(page);
      assert.deepEqual(complaints, []);
    } finally {
      await page.close();
    }
  });
}

/** For the main paths, which are tried in both browsers. */
export function everywhere(name, body, options) {
  playground(name, body, options);
  playground(`${name}, in Firefox`, body, { ...options, engine: "Firefox" });
}

export async function texts(page, selector) {
  await settled(page);
  return page.locator(selector).allTextContents();
}

export const shown = async (page, selector) => (await texts(page, selector)).join("");
export const currentMove = (page) => shown(page, "#parts dd");
export const editorText = async (page) => (await texts(page, ".cm-line")).join("\n");
export const place = (page, name) => page.locator(`[data-place="${name}"]`);
export const noticed = (page, hasText) => page.locator("#notice", { hasText }).waitFor();

/** Pastes over all of the text. */
export async function write(page, text) {
  await page.focus(".cm-content");
  await page.keyboard.press("Control+A");
  await page.evaluate((pasted) => {
    const paste = new Event("paste", { cancelable: true });
    paste.clipboardData = { getData: () => pasted };
    document.activeElement.dispatchEvent(paste);
  }, text);
  await settled(page);
}

export async function openFile(page, name, contents, chooser = "#file") {
  await page.setInputFiles(chooser, {
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(contents),
  });
  await noticed(page, name);
}

export async function expectMove(page, move) {
  await page.waitForFunction(
    (text) =>
      [...document.querySelectorAll("#parts dd")].map((part) => part.textContent).join("") === text,
    move,
  );
  await settled(page);
}

/** Clicks each place in turn. */
export async function click(page, ...names) {
  await settled(page);
  for (const name of names) await place(page, name).click();
}

export async function press(page, ...keys) {
  for (const key of keys) {
    await settled(page);
    await page.keyboard.press(key);
  }
}

export async function rulesShown(page) {
  return shown(page, "#rules option:checked");
}

export async function askToDownload(page, format) {
  await page.click("#download summary");
  await page.click(`#download [value="${format}"]`);
}

/** Gives the file's name and its text. */
export async function download(page, format) {
  const [file] = await Promise.all([page.waitForEvent("download"), askToDownload(page, format)]);
  await noticed(page, "Saved");
  return [file.suggestedFilename(), readFileSync(await file.path(), "utf8")];
}
