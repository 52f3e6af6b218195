#pragma once

#include "grammar/common.hpp"

/// The twin of kif.ebnf.
namespace pmn::grammar::kif {

// clang-format off
struct common; struct remark; struct comment; struct bookmark; struct heading; struct branch;
struct summary; struct verdict; struct overtime; struct header; struct key; struct ply; struct time;
struct elapsed; struct clock; struct ending; struct move; struct mark; struct target; struct square;
struct same; struct piece; struct side; struct motion; struct drop; struct promotion; struct origin;
struct bod; struct hand; struct remainder; struct holding; struct held; struct count; struct files;
struct border; struct row; struct cell; struct turn; struct played; struct player; struct character;
struct digit; struct numeral; struct number; struct colon; struct gap; struct blank; struct rest;
struct wide; struct tail;

struct kif       : whole<common, ply> {};
struct common    : whole<remark, comment, bookmark, heading, branch, summary, bod, header> {};
struct remark    : sor<seq<one<'#'>, rest>, any_of<"盤面回転", "盤面反転">> {};
struct comment   : seq<one<'*'>, rest> {};
struct bookmark  : seq<one<'&'>, rest> {};
struct heading   : seq<text<"手数--">, rest> {};
struct branch    : seq<text<"変化">, colon, gap, number, text<"手">> {};
struct summary   : seq<text<"まで">, opt<text<"、">>, gap, opt<number, text<"手">, opt<text<"で">>>, verdict> {};
struct verdict   : seq<opt<overtime>, opt<player, opt<text<"の">>>, ending> {};
struct overtime  : text<"時間切れにより"> {};
struct header    : seq<key, colon, rest> {};
struct key       : seq<sor<range<'A', 'Z'>, range<'a', 'z'>, wide>, star<sor<range<'!', '9'>, range<';', '~'>, wide>>> {};

struct ply       : seq<number, blank, gap, sor<move, seq<opt<sor<mark, seq<player, gap>>>, ending>>, gap, opt<time, gap, opt<time, gap>>, opt<one<'+'>>> {};
struct time      : seq<one<'('>, gap, elapsed, gap, opt<one<'/'>, gap, opt<clock, gap>>, one<')'>> {};
struct elapsed   : seq<clock> {};
struct clock     : seq<number, one<':'>, number, opt<one<':'>, number>> {};
struct ending    : any_of<"投了", "詰み", "詰", "切れ負け", "時間切れ", "Time-up", "反則負け", "反則勝ち",
                          "入玉勝ち", "宣言勝ち", "千日手", "持将棋", "引き分け", "中断", "不詰", "不戦勝",
                          "不戦敗", "封じ手", "勝ち"> {};

struct move      : seq<opt<mark>, target, piece, opt<side>, opt<motion>, sor<seq<drop, opt<gap, text<"(00)">>>, seq<opt<promotion>, gap, origin>>> {};
struct mark      : any_of<"▲", "△", "☗", "☖", "▼", "▽"> {};
struct target    : sor<seq<square, opt<same>>, same> {};
struct square    : seq<digit, sor<numeral, digit>> {};
struct same      : seq<text<"同">, gap> {};
struct piece     : sor<any_of<"成香", "成桂", "成銀">, character> {};
struct side      : any_of<"左", "右", "直"> {};
struct motion    : any_of<"上", "引", "寄", "行", "入"> {};
struct drop      : text<"打"> {};
struct promotion : any_of<"成", "不成", "生"> {};
struct origin    : seq<one<'('>, range<'1', '9'>, range<'1', '9'>, one<')'>> {};

struct bod       : sor<hand, files, border, row, turn, played> {};
struct hand      : seq<player, any_of<"の持駒", "の持ち駒">, colon, gap, opt<sor<text<"なし">, remainder, seq<holding, star<gap, holding>>>>> {};
struct remainder : text<"残り全部"> {};
struct holding   : seq<held, opt<count>> {};
struct held      : any_of<"歩", "香", "桂", "銀", "金", "角", "飛"> {};
struct count     : sor<seq<opt<numeral>, text<"十">, opt<numeral>>, numeral> {};
struct files     : seq<text<"９">, gap, text<"８">, star<gap, digit>> {};
struct border    : seq<text<"+-">, star<one<'-'>>, one<'+'>> {};
struct row       : seq<one<'|'>, gap, star<cell, gap>, one<'|'>, opt<numeral>> {};
struct cell      : sor<text<"・">, seq<opt<one<'v', 'V', '^'>>, character>> {};
struct turn      : seq<player, text<"番">> {};
struct played    : seq<text<"手数＝">, number, opt<blank, gap, opt<mark>, rest>> {};

struct player    : any_of<"先手", "後手", "下手", "上手"> {};
struct character : sor<held, any_of<"玉", "王", "と", "杏", "圭", "全", "馬", "龍", "竜">> {};
struct digit     : sor<any_of<"１", "２", "３", "４", "５", "６", "７", "８", "９">, range<'1', '9'>> {};
struct numeral   : any_of<"一", "二", "三", "四", "五", "六", "七", "八", "九"> {};
struct number    : plus<range<'0', '9'>> {};
struct colon     : any_of<"：", ":"> {};
struct gap       : star<blank> {};
struct blank     : sor<one<' ', '\t'>, text<"　">, seq<byte<0xC2>, byte<0xA0>>> {};
struct rest      : star<bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0xFF>> {};

struct wide      : sor<seq<byte<0xC3>, tail>, seq<byte<0xE3>, sor<seq<byte<0x80>, bytes<0x81, 0xBF>>, seq<bytes<0x81, 0xBF>, tail>>>, seq<bytes<0xE4, 0xEE>, tail, tail>,
                       seq<byte<0xEF>, sor<seq<byte<0xBC>, bytes<0x80, 0x99, 0x9B, 0xBF>>, seq<bytes<0x80, 0xBB, 0xBD, 0xBF>, tail>>>,
                       seq<byte<0xF0>, tail, tail, tail>> {};
struct tail      : bytes<0x80, 0xBF> {};
// clang-format on

}  // namespace pmn::grammar::kif
