// Makes the module `portable-move-notation/syntax` from the EBNF in a folder. PMN's grammar is
// regular, so it becomes one regular expression.

import { readFileSync } from "node:fs";

const TOKEN = /\(\*[^]*?\*\)|"[^"]*"(?:\.\."[^"]*")?|[a-z-]+|\S/g;

/** @type {Record<string, string>} */
const MARKS = { "|": "|", "[": "(?:", "]": ")?", "{": "(?:", "}": ")*", "(": "(?:", ")": ")" };

/** @param {string} text */
const escaped = (text) => text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&");

/**
 * The tokens of each production, by its name.
 * @type {(folder: string, grammar: string) => Map<string, string[]>}
 */
function productions(folder, grammar) {
  const tokens = readFileSync(`${folder}/${grammar}.ebnf`, "utf8").match(TOKEN) ?? [];
  const rest = tokens.filter((token) => !token.startsWith("(*"));
  const all = new Map();
  while (rest.length !== 0) {
    const [name, , ...body] = rest.splice(0, rest.indexOf(";") + 1 || rest.length);
    all.set(name, body.slice(0, -1));
  }
  return all;
}

/**
 * A name that a grammar does not define is the grammar in the file of that name.
 * @type {(folder: string, name: string, known?: Map<string, string[]>) => string}
 */
function pattern(folder, name, known) {
  const grammar = known?.has(name) ? known : productions(folder, name);
  const body = grammar.get(name) ?? [];
  const parts = body.map((token) => {
    if (/^[a-z]/.test(token)) return pattern(folder, token, grammar);
    const [, first, last] = /^"([^"]*)"(?:\.\."([^"]*)")?$/.exec(token) ?? [];
    if (first) return last ? `[${escaped(first)}-${escaped(last)}]` : escaped(first);
    if (token in MARKS) return MARKS[token];
    throw new SyntaxError(`the production ${name} has ${token}, which is not understood`);
  });
  const text = parts.join("").replace(/\(\?:(\\.|\[.-.\]|[^\\])\)/g, "$1");
  return body.includes("|") ? `(?:${text})` : text;
}

/** @type {(folder: string, longest: number) => string} */
export const syntaxModule = (folder, longest) => `// Generated from pmn.ebnf.
const MOVE = /^${pattern(folder, "pmn")}$/;

/** @param {string} text */
export function isValid(text) {
  if (typeof text !== "string") throw new TypeError("text must be a string");
  return text.length <= ${longest} && MOVE.test(text);
}
`;
