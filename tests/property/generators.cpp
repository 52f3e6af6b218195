#include "tests/property/generators.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <vector>

#include "conformance/automata/grammars.hpp"
#include "conformance/automata/sampler.hpp"
#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/record.hpp"
#include "fuzz/inputs/values.hpp"

namespace pmn::property {
namespace {

namespace gen = rc::gen;
using records::Format;
using Text = rc::Gen<std::string>;
using Texts = std::vector<std::string>;

rc::Seq<std::string> simpler(const std::string& bytes) {
  const auto lower = [](char byte) {
    return rc::seq::cast<char>(rc::shrink::towards<int>(static_cast<unsigned char>(byte), 0));
  };
  return rc::seq::concat(rc::shrink::removeChunks(bytes), rc::shrink::eachElement(bytes, lower));
}

/// Every value is as likely at every size: RapidCheck's own bytes would be small ones at first.
Text bytes(std::size_t count) {
  return [count](const rc::Random& source, int /*size*/) {
    rc::Random random = source;
    std::string text(count, '\0');
    for (char& byte : text) byte = static_cast<char>(random.next());
    return rc::shrinkable::shrinkRecur(text, &simpler);
  };
}

Text line(std::size_t count) {
  return gen::map(bytes(count), [](std::string text) {
    std::replace(text.begin(), text.end(), '\n', '\t');
    return text + '\n';
  });
}

std::string concatenate(const Texts& pieces) {
  std::string text;
  for (const std::string& piece : pieces) text += piece;
  return text;
}

Text word(Texts words) { return gen::elementOf(std::move(words)); }
Text many(Text piece) { return gen::map(gen::container<Texts>(std::move(piece)), concatenate); }

Text join(const std::vector<Text>& parts) {
  Text all = word({""});
  for (const Text& part : parts) all = gen::apply(std::plus<>(), all, part);
  return all;
}

Text either(const Text& a, const Text& b) { return gen::oneOf(a, b); }

/// Half of them lose one byte.
Text damaged(const Text& text) {
  const auto damage = [](std::string whole, std::uint16_t at) {
    return at % 2 == 0 || whole.empty() ? whole : whole.erase(at / 2U % whole.size(), 1);
  };
  return gen::apply(damage, text, gen::resize(rc::kNominalSize, gen::arbitrary<std::uint16_t>()));
}

Text few(const Text& piece) { return gen::scale(0.04, many(piece)); }

Text gap() { return word({" ", " ", "\n", "\n", "\t", "", "\u00A0", "\u2028"}); }

// clang-format off
Text text_fragment() {
  return word({"e2-e4", "e7-e5", "e2-e4=P", "e1~g1", "0-0", "e2e4", "...", "1.", "12.", "1-0", "*",
               "position", "position startpos", "position 3/P2 / C/c", "# \U0001F600", "{a}", "{",
               "[Event \"?\"]", R"(["e2","e4","P"])", R"([["e2","e4","P",null]])", R"(["e2-e4"])",
               "[", ",", "]", "\u00E9"});
}

Text engine_fragment() {
  return word({"e2e4", "e7e5", "g1f3", "7g7f", "3c3d", "0000", "1.", "1-0", "resign", "position",
               "position startpos", "moves", "go", "4k3/8/8/8/8/8/4P3/4K3 w - -", "fen", "# a",
               "{a}", "[Event \"?\"]", "[", "e2-e4", "h2e2", "h9g7"});
}

Text pgn_fragment() {
  return word({"e4", "e5", "Nf3", "Nf6", "Ng1", "Ng8", "O-O", "--", "1.", "2...", "1-0", "*", "$1",
               "!?", "{\u00E9 e4}", "{", "}", "(d4)", "(", ")", ";", "%", "\"", R"([Event "a\""])",
               "[Round", "[FEN \"4k3/8/8/8/8/8/4P3/4K3 w - - 0 1\"]"});
}

Text pcn_fragment() {
  return word({R"(,"plies":[{"pmn":"a1-a2","comment":"}\n"},{"pmn":"..."}])", R"(,"plies":[{"pmn":1}])",
               R"(,"meta":{"event":"\"","tags":{"ECO":"A00"}})", R"(,"outcome":{"result":"1-0"})",
               R"(,"sides":{"first":{"name":"\u00e9","elo":2500}})", R"(,"own":[1.5,null,{}])",
               R"(,"more":[1.5,-7,2e3])",
               "}\n{\"setup\":{\"feen\":\"2/P1 / C/c\"}"});
}

Text toml_fragment() {
  return word({"[[plies]]\npmn = \"...\"\n", "[[plies]]\npmn = \"a1-a2\"\n", "comment = '}'\n",
               "[meta]\nevent = \"\\\"\"\n", "[outcome]\nresult = \"1-0\"\n", "# a\n",
               "own = [1.5, 2024-01-31]\n"});
}
// clang-format on

/// For a format that has no fragments of its own, they are the lines of its samples.
Text fragment(Format format) {
  if (format == Format::pcn) return pcn_fragment();
  if (format == Format::pcn_toml) return toml_fragment();
  if (format == Format::pgn) return join({pgn_fragment(), gap()});
  if (fuzz::is_engine(format)) return join({engine_fragment(), gap()});
  if (format <= Format::tuple) return join({text_fragment(), gap()});
  Texts lines;
  for (const fuzz::Sample& sample : fuzz::samples(format)) {
    for (std::string_view rest = sample.text; !rest.empty();) {
      lines.push_back(std::string(fuzz::take_line(rest)) + '\n');
    }
  }
  return word(lines);
}

/// A PCN is one document around its fragments.
Text whole(Format format, const Text& fragments) {
  if (format == Format::pcn) {
    return damaged(join({word({R"({"setup":{"feen":"2/P1 / C/c"})"}), fragments, word({"}\n"})}));
  }
  if (format != Format::pcn_toml) return fragments;
  return damaged(join({word({"[setup]\nfeen = \"2/P1 / C/c\"\n"}), fragments}));
}

/// A rank of `files` squares, about one in three of which holds one of `pieces`.
Text rank(std::size_t files, const Texts& pieces) {
  const auto squeeze = [](const Texts& squares) {
    std::string text;
    for (const std::string& square : squares) {
      if (square == "1" && !text.empty() && text.back() >= '1' && text.back() <= '9') {
        ++text.back();
      } else {
        text += square;
      }
    }
    return text;
  };
  const Text square = gen::oneOf(word({"1"}), word({"1"}), word(pieces));
  return gen::map(gen::container<Texts>(files, square), squeeze);
}

Text ranks(std::size_t count, const Text& one) {
  return gen::map(gen::container<Texts>(count, join({one, word({"/"})})), concatenate);
}

/// A grammar cannot count squares, so few of its own sentences are positions. These are `valid`
/// ones, those after a slip, and those sentences.
Text positions(std::string_view grammar, const Text& valid) {
  const conform::Automaton automaton = conform::automaton_of(grammar).value();
  const auto slip = [automaton](const std::string& text, std::uint64_t seed) {
    return conform::Sampler(automaton, seed).slip(text);
  };
  const auto seeds = gen::resize(rc::kNominalSize, gen::arbitrary<std::uint64_t>());
  return gen::oneOf(valid, valid, gen::apply(slip, valid, seeds), sentences(grammar));
}

}  // namespace

Text choices() { return bytes(160); }

Text scripts(std::string_view rules, double length) {
  Texts letters;
  for (const char letter : rules) letters.push_back({letter});
  return join({word(letters), line(120), gen::scale(length, many(line(64)))});
}

Text sentences(std::string_view grammar, std::string_view production) {
  const conform::Automaton automaton = conform::automaton_of(grammar, production).value();
  return [automaton](const rc::Random& source, int /*size*/) {
    rc::Random random = source;
    conform::Sampler sampler(automaton, random.next());
    return rc::shrinkable::shrinkRecur(
        random.next() % 2 == 0 ? sampler.sentence() : sampler.near_miss(), &simpler);
  };
}

Text feens() {
  return positions("feen", gen::map(choices(), [](const std::string& bytes) {
                     fuzz::Choices chosen(bytes);
                     return write_feen(fuzz::any_model(chosen));
                   }));
}

Text fens() {
  const Text any = rank(8, {"P", "N", "B", "R", "Q", "p", "n", "b", "r", "q"});
  const Text middle = gen::oneOf(word({"8"}), word({"3pP3", "2Pp4"}), any);
  const Text counters = word({"", " 0 1", " 3 40"});
  const Text rights =
      join({word({" -", " KQkq", " Kq", " HAha", " Q"}), word({" -", " d6", " c3"}), counters});
  return positions("fen", join({word({"r3k2r/", "4k2r/", "rk6/"}), ranks(6, middle),
                                word({"R3K2R", "R3K3", "1R2K1NR"}), word({" w", " b"}),
                                gen::oneOf(rights, rights, word({""}))}));
}

Text sfens() {
  const Text any = rank(9, {"P", "L", "N", "S", "G", "B", "R", "+P", "+S", "+R",
                            "p", "l", "n", "s", "g", "b", "r", "+l", "+n", "+b"});
  const Text hands = word({"-", "P", "2p", "RB2G3S4NL18P", "S2Pb3p", "pP", "2r10p"});
  return positions("sfen", join({word({"4k4/", "lnsgkgsnl/", "9/"}), ranks(7, any),
                                 word({"4K4", "LNSGKGSNL", "K8"}), word({" b ", " w "}), hands,
                                 word({"", " 1", " 120"})}));
}

Text rules_files() {
  const auto maybe = [](Texts lines) {
    return gen::oneOf(word({""}), word({""}), word(std::move(lines)));
  };
  const Text start =
      word({"r3k^2r/pp4P1/8/3pP3/8/8/PP6/R3K^2R / C/c", "r3k^3/1P6/P6p/4K^2R P/p S/s",
            "k^7/8/8/8/8/8/8/8/1P6/K^6R / x/X", "k^1p5/K^R6 2P/ C/c"});
  return damaged(
      join({word({"start = '"}), start, word({"'\n"}), maybe({"drops = true\n"}),
            maybe({"castling = true\n"}), maybe({"promotion_zone = 2\n"}),
            maybe({"markers = 'rights'\n", "markers = 'status'\n"}),
            maybe({"styles = 'CSX'\n", "repetition = 2\n", "nomove = true\n"}),
            word({"[pieces]\n'K^' = "}), word({"'K'", "{ moves = 'WkfR', margin = 1 }"}),
            word({"\nQ = 'Q'\nR = "}), word({"'R'", "'mRcpR'", "'nNF'"}), word({"\n[pieces.P]\n"}),
            word({"moves = 'fmWfceFifmnD'\n", "moves = 'fW'\nabroad = 'seW'\n"}),
            maybe({"promotions = 'QR'\n"}), maybe({"pawn = true\n", "ranks = 3\n"})}));
}

Text json_moves(Format format) {
  const Text label = word({R"("e4")", R"("e2")", R"("P")", R"("*")", "\"\u5175\"", R"("\u001b\"")",
                           R"("\ud83d\ude00")"});
  const Text item = gen::weightedOneOf<std::string>({{15, label}, {1, word({"null"})}});
  const Text comma = word({",", ", ", ",\n"});
  const Text triple = join({item, comma, item, comma, item});
  const Text quadruple =
      join({word({"["}), triple, comma, either(label, word({"null"})), word({"]"})});
  const std::size_t flat = format == Format::flat ? 15 : 1;
  const Text step = gen::weightedOneOf<std::string>({{flat, triple}, {16 - flat, quadruple}});
  return damaged(join({word({"["}), step, few(join({comma, step})), word({"]"})}));
}

Text files(Format format) {
  Texts samples;
  for (const fuzz::Sample& sample : fuzz::samples(format)) samples.push_back(sample.text);
  const Text piece = fragment(format);
  return join(
      {bytes(4), gen::oneOf(whole(format, few(piece)), whole(format, gen::scale(0.2, many(piece))),
                            damaged(word(samples)))});
}

Text long_files(Format format) {
  const Text piece = fragment(format);
  const Text repeated = join({few(piece), word({"<<"}), piece, word({">>"}), few(piece)});
  return join({bytes(4), whole(format, repeated)});
}

Text inputs(const Text& script) { return join({line(200), script}); }

Text scores() { return join({line(600), line(600), line(120), gen::scale(0.1, many(line(32)))}); }

Text grammars() {
  const auto expression = [](const Text& factor) {
    return join({factor, few(join({word({" ", " | "}), factor}))});
  };
  const auto nested = [&](const Text& inner) {
    const Text body = expression(inner);
    return expression(either(
        either(inner, join({word({"{"}), body, word({"}"})})),
        either(join({word({"["}), body, word({"]"})}), join({word({"("}), body, word({")"})}))));
  };
  const Text terminal = word({R"("a")", R"("ab")", R"("b".."d")", R"("a".."c")"});
  return damaged(join({word({"s = "}), nested(either(terminal, word({"t"}))), word({"; t = "}),
                       nested(terminal), word({";"})}));
}

Text replies() {
  const Text member = word({R"(,"ok":true)", R"(,"ok":false)", R"(,"ok":1)", R"(,"value":null)",
                            R"(,"value":{"b":[null,1.5],"a":null})", R"(,"value":"\u00e9")",
                            R"(,"error":"\ud800")", R"(,"notations":{"pmn":["parse","fly"]})"});
  const Text head = word({R"({"id":0,"name":"a")", R"({"id":0,"name":"a","notations":{})",
                          R"({"id":1)", R"({"id":1,"ok":true)", R"({"id":1,"ok":false)"});
  return damaged(join({head, few(member), member, word({"}"})}));
}

Text sei_requests() {
  const Text head = word(
      {R"({"id":2,"op":"ping")", R"({"id":1,"op":"cancel")", R"({"id":2,"op":"configure")",
       R"({"id":2,"op":"search","rules":"sashite.sanki.kernel/1","position":"k^7/8/8/8/8/8/8/K^7 F/ J/j")"});
  const Text member =
      word({"", "", R"(,"moves":["F*c3"])", R"(,"roots":["a1-a2","a1+b1"])",
            R"(,"limits":{"depth":1})", R"(,"counters":{"ply":601})", R"(,"options":{"seed":1.5})",
            R"(,"clock":{"own":{"remaining":5}})", R"(,"a/b":null)", R"(,"id":3)"});
  return damaged(join({head, member, member, word({"}"})}));
}

Text sei_events() {
  const Text head = word({R"({"re":1,"ev":"done")", R"({"re":1,"ev":"info")", R"({"ev":"error")",
                          R"({"ev":"x_note")"});
  const Text member = word({"", R"(,"best":null)", R"(,"depth":1)", R"(,"re":-1)", R"(,"code":7)",
                            R"(,"variations":[{"pv":["a1-a2"],"score":{"wdl":[0,1000,0]}}])",
                            R"(,"options":{"a":{"type":"bool","default":0}})"});
  return damaged(join({head, member, member, word({"}"})}));
}

Text results() {
  const Text text = few(word({"a", "<x>", "|", "`", R"(\n)", R"(\u001b)", "&", R"(\")"}));
  const auto member = [&](const std::string& key) {
    return join({word({",\"" + key + "\":\""}), text, word({"\""})});
  };
  const Text failure = join({word({R"({"status":"failed")", R"({"status":"fixed")"}), member("id"),
                             member("notation"), member("op"), member("got"), word({"}\n"})});
  const Text summary =
      word({R"({"ops":[],"passed":1,"failed":99,"skipped":1,"known":1,"past_limits":1)"});
  return damaged(join({few(failure), summary, member("name"), member("gave_up"), word({"}"})}));
}

}  // namespace pmn::property
