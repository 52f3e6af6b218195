// Takes the manual's picture of the playground. It is no test, and nothing runs it unasked.

import { chromium } from "playwright-core";

import { CHROMIUM, PAGE } from "./support.js";

const browser = await chromium.launch(CHROMIUM);
const page = await browser.newPage({ viewport: { width: 1200, height: 732 } });
await page.goto(PAGE);
await page.waitForSelector("#parts");
await page.screenshot({ path: "../../../docs/playground.png" });
await browser.close();
