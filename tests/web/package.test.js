import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { mock, test } from "node:test";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

import { load } from "portable-move-notation";

import { CHESS, inProject, run } from "./support.js";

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

test("a million calls do not grow its memory", async () => {
  const instantiate = mock.method(WebAssembly, "instantiate");
  const pmn = await load();
  const { memory } = (await instantiate.mock.calls.at(-1).result).exports;
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");

  const options = { rules: "chess" };
  function call(hundreds) {
    for (let round = 0; round < hundreds; round++) {
      for (let rank = 0; rank < 47; rank++) {
        pmn.parse(`${"a".repeat(rank)}${round}-b${rank}`);
        pmn.apply(CHESS, `e2-e${rank % 10}`);
      }
      pmn.encode(CHESS, [{ from: "e2", to: "e4" }]);
      pmn.play(CHESS, "e2-e5", options);
      pmn.legalMoves(CHESS, options);
      pmn.check(`e2-e4=P {${round}}`, options);
      pmn.replay("1. e4", { from: "pgn" });
      pmn.convert("e2-e4", { ...options, to: "pcn-toml" });
    }
    collect();
    return { wasm: memory.buffer.byteLength, heap: process.memoryUsage().heapUsed };
  }
  const before = call(200);
  const after = call(10_000);
  assert.equal(after.wasm, before.wasm);
  assert.ok(after.heap - before.heap < 1_000_000, `${after.heap - before.heap} bytes more`);
});

test("it goes on after its memory has run out", async () => {
  const { start } = await import("./node_modules/portable-move-notation/engine.js");
  const call = await start();
  assert.throws(() => call("parse", { move: new Uint8Array(2 ** 31 - 1000) }), RangeError);
  assert.equal(call("parse", { move: "e2-e4" }).ok, true);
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
