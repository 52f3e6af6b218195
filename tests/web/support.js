import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

// The tests run in build/web/user.
export const inProject = (path) => resolve("../../..", path);
export const game = (name) => readFileSync(inProject(`tests/games/${name}`), "utf8");

export function run(command, args, input) {
  const done = spawnSync(command, args, { input, encoding: "utf8", maxBuffer: Infinity });
  if (done.error) throw done.error;
  return done;
}

export const jsonLines = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

export const PAGE = pathToFileURL(inProject("build/web/playground.html")).href;
export const CHROMIUM = {
  executablePath: process.env.CHROMIUM ?? run("which", ["chromium"]).stdout.trim(),
  args: ["--disable-gpu", "--disable-quic"],
};

export const FIREFOX = {
  executablePath: process.env.FIREFOX ?? run("which", ["firefox-esr"]).stdout.trim(),
  // Playwright would wait in vain for a page that comes back from the cache to load.
  firefoxUserPrefs: { "browser.sessionhistory.max_total_viewers": 0 },
};

export const ECO = "/usr/share/pgn-extract/eco.pgn";
export const CHESS = "rnbqk^bnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQK^BNR / C/c";
export const OPERA_END = "1n1Rk^b1r/p4ppp/4q3/4p1B1/4P3/8/PPP2PPP/2K^5 3pbnr/2NBPQR c/C";
export const FORMATS = ["pmn", "pan", "flat", "tuple", "uci", "pgn", "pcn", "pcn-toml"];
