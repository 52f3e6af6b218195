// Completes the package and writes the playground. scripts/web runs it in a copy of src/web.
// Usage: node tools/bundle.js MODULE.wasm PAGE.html

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";

import { buildSync } from "esbuild";

import { FONTS, traceSymbols } from "./outlines.js";

const [wasm, page] = process.argv.slice(2);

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

// Zopfli writes gzip that is a twentieth smaller than zlib's.
writeModule("package/module.js", execFileSync("zopfli", ["-c", wasm]).toString("base64"), "string");
const { load } = await import("../package/index.js");
const { name, ...manifest } = JSON.parse(read("package/package.json"));
const { version } = await load();
writeFileSync("package/package.json", JSON.stringify({ name, version, ...manifest }, null, 2));

writeModule("playground/outlines.js", traceSymbols(), "Record<string, string>");
writeModule("playground/minishogi.js", read("minishogi.toml"), "string");
writeModule("playground/worker-source.js", bundle("playground/worker.js").code, "string");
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
