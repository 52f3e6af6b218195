// Answers the adapter protocol with the installed package.
// Usage: node adapter.js [syntax]

import { load } from "portable-move-notation";
import { isValid } from "portable-move-notation/syntax";

const pmn = await load();

// Each op's call, and the key of its result that is the reply's value.
const WHOLE = {
  validate: [({ input }) => pmn.parse(input)],
  parse: [({ input }) => pmn.parse(input), "move"],
  actions: [({ input }) => pmn.parse(input), "actions"],
  apply: [({ position, input }) => pmn.apply(position, input), "position"],
  encode: [({ position, input }) => pmn.encode(position, input), "move"],
  play: [({ position, input, rules }) => pmn.play(position, input, { rules }), "position"],
  moves: [({ position, rules }) => pmn.legalMoves(position, { rules }), "moves"],
};
const SYNTAX = { validate: [({ input }) => ({ ok: isValid(input) })] };
const OPS = process.argv[2] === "syntax" ? SYNTAX : WHOLE;

function answer(request) {
  if (request.op === "hello") {
    const rules = ["chess", "shogi", "xiangqi", "sanki"];
    return {
      name: "portable-move-notation",
      version: pmn.version,
      notations: { pmn: Object.keys(OPS) },
      rules,
    };
  }
  const [call, key] = OPS[request.op];
  const result = call(request);
  return { ok: result.ok, value: result[key], error: result.message };
}

let unfinished = "";
for await (const chunk of process.stdin.setEncoding("utf8")) {
  const lines = (unfinished + chunk).split("\n");
  unfinished = lines.pop();
  const replies = lines
    .map((line) => JSON.parse(line))
    .map((request) => ({ id: request.id, ...answer(request) }));
  process.stdout.write(replies.map((reply) => `${JSON.stringify(reply)}\n`).join(""));
}
