// Traces the pieces' symbols from Debian's fonts, so that the page needs no font of the user's.

import { openSync } from "fontkit";

import { SYMBOLS } from "../playground/symbols.js";

/** @type {(path: string, face?: string) => import("fontkit").Font} */
const open = (path, face) =>
  /** @type {import("fontkit").Font} */ (openSync(`/usr/share/fonts/${path}`, face));

const CJK = "opentype/noto/NotoSerifCJK-Bold.ttc";

/** `em` is the size of the font in squares, and `baseline` how far that lies below the centre. */
export const FONTS = [
  { game: "chess", font: open("truetype/dejavu/DejaVuSans.ttf"), em: 1, baseline: 0.37 },
  { game: "xiangqi", font: open(CJK, "NotoSerifCJKtc-Bold"), em: 1, baseline: 0.38 },
  { game: "shogi", font: open(CJK, "NotoSerifCJKjp-Bold"), em: 1, baseline: 0.38 },
];

/** Each symbol's SVG path, in thousandths of a square from its centre. */
export function traceSymbols() {
  /** @type {Record<string, string>} */
  const outlines = {};
  for (const { game, font, em, baseline } of FONTS) {
    for (const symbol of Object.values(SYMBOLS[game]).join("")) {
      const [glyph] = font.glyphsForString(symbol);
      if (glyph.id === 0) throw new Error(`${font.fullName} lacks ${symbol}`);
      const scale = (1000 * em) / font.unitsPerEm;
      outlines[symbol] = glyph.path
        .transform(scale, 0, 0, -scale, (-scale * glyph.advanceWidth) / 2, 1000 * baseline)
        .toSVG()
        .replace(/-?[\d.]+/g, (number) => String(Math.round(Number(number))));
    }
  }
  return outlines;
}
