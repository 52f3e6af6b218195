// Opens the playground from file:// in Chromium, and fails a test in which the page has an error
// or asks for anything.

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { chromium } from "playwright-core";

import { CHROMIUM, PAGE } from "./support.js";

const browser = await chromium.launch(CHROMIUM);
after(() => browser.close());

export const link = (fields) => `${PAGE}#${new URLSearchParams(fields)}`;

/** Waits until the page has caught up with all that was done to it. */
export const settled = (page) =>
  page.waitForSelector("body[aria-busy=false]", { state: "attached" });

export function playground(name, body, { url = PAGE, ...options } = {}) {
  test(name, { timeout: 120_000 }, async () => {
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
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, cancelable: true }),
    );
  }, text);
  await settled(page);
}

export async function openFile(page, name, contents) {
  await page.setInputFiles("#file", {
    name,
    mimeType: "text/plain",
    buffer: Buffer.from(contents),
  });
  await noticed(page, name);
}
