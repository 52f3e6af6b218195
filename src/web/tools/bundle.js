// Completes the package and writes the playground. scripts/web runs it in a copy of src/web.
// Usage: node tools/bundle.js PACKAGE.wasm PLAYGROUND.wasm PAGE.html

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

import { buildSync } from "esbuild";

import { FONTS, traceSymbols } from "./outlines.js";
import { syntaxModule } from "./syntax.js";

const [packageWasm, playgroundWasm, page] = process.argv.slice(2);

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** @type {(path: string, value: unknown, type: string) => void} */
const writeModule = (path, value, type) =>
  writeFileSync(path, `export default /** @type {${type}} */ (${JSON.stringify(value)});\n`);

/** @param {string[]} entryPoints */
function bundle(...entryPoints) {
  const { outputFiles, metafile } = buildSync({
    entryPoints,
    outdir: ".",
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  return {
    code: outputFiles.map(({ text }) => text).join(""),
    inputs: Object.keys(metafile.inputs),
  };
}

/**
 * Makes a module the one that the engine loads. Zopfli's gzip is a twentieth smaller than zlib's.
 * @param {string} wasm
 */
const embed = (wasm) =>
  writeModule(
    "package/module.js",
    execFileSync("zopfli", ["-c", wasm]).toString("base64"),
    "string",
  );

embed(playgroundWasm);
writeModule("playground/worker-source.js", bundle("playground/worker.js").code, "string");

embed(packageWasm);
const { start } = await import("../package/engine.js");
const { version, longestMove } = (await start())("about");
writeFileSync("package/syntax.js", syntaxModule("grammar", longestMove));
const { name, ...manifest } = JSON.parse(read("package/package.json"));
writeFileSync("package/package.json", JSON.stringify({ name, version, ...manifest }, null, 2));

writeModule("playground/outlines.js", traceSymbols(), "Record<string, string>");
writeModule("playground/minishogi.js", read("minishogi.toml"), "string");
const script = bundle("playground/main.js");

const licences = new Set([
  read("package/LICENSE"),
  read("package/NOTICE"),
  ...FONTS.map(
    ({ font }) =>
      `Outlines from ${font.fullName}. ${font.copyright}\n${font.getName("license", "en")}`,
  ),
  ...script.inputs
    .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])
    .map((folder) => read(`${folder}/LICENSE`)),
]);

/** @type {Record<string, string>} */
const parts = {
  style: bundle("playground/page.css", "playground/board.css").code,
  script: script.code,
  hash: `sha256-${createHash("sha256").update(script.code).digest("base64")}`,
  licences: `\n${[...licences].join("\n\n").replace(/-{2,}/g, "-")}\n`,
};
writeFileSync(
  page,
  read("playground/index.html").replace(/\{\{(\w+)\}\}/g, (_, key) => parts[key]),
);
