import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { load } from "portable-move-notation";

import { inProject, run } from "./support.js";

test("it has the library's version, and no dependencies", async () => {
  const manifest = JSON.parse(readFileSync("node_modules/portable-move-notation/package.json"));
  assert.equal(manifest.version, (await load()).version);
  assert.ok(run("pmn", ["--version"]).stdout.includes(manifest.version));
  assert.deepEqual(
    Object.keys(manifest).filter((key) => /dependencies/i.test(key)),
    [],
  );
});

test("its declarations serve a strict user", () => {
  const { status, stdout } = run("tsc", [
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--lib",
    "es2022",
    "--typeRoots",
    "none",
    "user.ts",
  ]);
  assert.equal(status, 0, stdout);
});

test("the manual's programs print what it says", () => {
  const page = readFileSync(inProject("docs/javascript.md"), "utf8");
  const programs = [...page.matchAll(/^```js\n(.*?)^```\n\n```text\n(.*?)^```$/gms)];
  assert.equal(programs.length, page.split("```js\n").length - 1);
  assert.ok(programs.length > 0);
  for (const [, code, output] of programs) {
    const { stdout, stderr } = run("node", ["--input-type=module"], code);
    assert.equal(stdout + stderr, output);
  }
});
