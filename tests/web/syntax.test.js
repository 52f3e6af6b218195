import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { load } from "portable-move-notation";
import { isValid } from "portable-move-notation/syntax";

import { run } from "./support.js";

test("it is under 2 kB, and needs nothing else", () => {
  const code = readFileSync("node_modules/portable-move-notation/syntax.js", "utf8");
  assert.ok(code.length < 2000, `${code.length} bytes`);
  assert.doesNotMatch(code, /import|WebAssembly|await/);
});

test("it conforms, exhaustively", () => {
  const adapter = ["node", "adapter.js", "syntax"];
  const { status, stdout } = run("pmn", ["conform", "--exhaustive", "--", ...adapter]);
  assert.equal(status, 0, stdout);
  assert.match(stdout, /\d{4} passed, 0 failed/);
});

test("it has the library's limit, and takes only text", async () => {
  const pmn = await load();
  for (const length of [1024, 1025, 10_000_000]) {
    const move = `${"a".repeat(length - 2)}-b`;
    assert.deepEqual([isValid(move), pmn.isValid(move)], Array(2).fill(length <= 1024));
  }
  assert.throws(() => isValid(["e2-e4"]), TypeError);
});
