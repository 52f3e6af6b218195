#include "tests/property/generators.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <vector>

#include "conformance/automata/grammars.hpp"
#include "conformance/automata/sampler.hpp"

namespace pmn::property {
namespace {

namespace gen = rc::gen;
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
               "{a}", "[Event \"?\"]", "[", "e2-e4"});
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
               "}\n{\"setup\":{\"feen\":\"2/P1 / C/c\"}"});
}

Text toml_fragment() {
  return word({"[[plies]]\npmn = \"...\"\n", "[[plies]]\npmn = \"a1-a2\"\n", "comment = '}'\n",
               "[meta]\nevent = \"\\\"\"\n", "[outcome]\nresult = \"1-0\"\n", "# a\n",
               "own = [1.5, 2024-01-31]\n"});
}
// clang-format on

Text fragment(laws::Reader reader) {
  if (reader == laws::Reader::pcn) return pcn_fragment();
  if (reader == laws::Reader::toml) return toml_fragment();
  if (reader == laws::Reader::pgn) return join({pgn_fragment(), gap()});
  return join({reader == laws::Reader::text ? text_fragment() : engine_fragment(), gap()});
}

/// A PCN is one document around its fragments.
Text whole(laws::Reader reader, const Text& fragments) {
  if (reader == laws::Reader::pcn) {
    return damaged(join({word({R"({"setup":{"feen":"2/P1 / C/c"})"}), fragments, word({"}\n"})}));
  }
  if (reader != laws::Reader::toml) return fragments;
  return damaged(join({word({"[setup]\nfeen = \"2/P1 / C/c\"\n"}), fragments}));
}

}  // namespace

Text choices() { return bytes(160); }

Text scripts(std::string_view rules, double length) {
  Texts letters;
  for (const char letter : rules) letters.push_back({letter});
  return join({word(letters), line(120), gen::scale(length, many(line(64)))});
}

Text sentences(std::string_view grammar) {
  const conform::Automaton automaton = conform::automaton_of(grammar).value();
  return [automaton](const rc::Random& source, int /*size*/) {
    rc::Random random = source;
    conform::Sampler sampler(automaton, random.next());
    return rc::shrinkable::shrinkRecur(
        random.next() % 2 == 0 ? sampler.sentence() : sampler.near_miss(), &simpler);
  };
}

Text fens() {
  const Text middle = word({"8/", "8/", "3pP3/", "2Pp4/", "4r3/"});
  return join({word({"r3k2r/", "4k2r/", "rk6/"}), middle, middle, middle, middle, middle, middle,
               word({"R3K2R", "R3K3", "1R2K1NR"}), word({" w ", " b "}),
               word({"-", "KQkq", "Kq", "HAha", "Q"}), word({" -", " d6", " c3"}),
               word({"", " 3 40"})});
}

Text json_moves() {
  const Text label = word({R"("e4")", R"("e2")", R"("P")", R"("*")", "\"\u5175\"", R"("\u001b\"")",
                           R"("\ud83d\ude00")", "null"});
  const Text comma = word({",", ", ", ",\n"});
  const Text triple = join({label, comma, label, comma, label});
  const Text step = either(triple, join({word({"["}), triple, comma, label, word({"]"})}));
  return damaged(join({word({"["}), step, few(join({comma, step})), word({"]"})}));
}

Text files(laws::Reader reader) {
  const Text some = either(few(fragment(reader)), gen::scale(0.2, many(fragment(reader))));
  return join({bytes(5), whole(reader, some)});
}

Text long_files(laws::Reader reader) {
  const Text around = few(fragment(reader));
  const Text repeated = join({around, word({"<<"}), fragment(reader), word({">>"}), around});
  return join({bytes(5), whole(reader, repeated)});
}

Text inputs(const Text& script) { return join({line(200), script}); }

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
  return damaged(join({word({R"({"id":0)", R"({"id":1)"}), few(member), member, word({"}"})}));
}

Text results() {
  const Text text = few(word({"a", "<x>", "|", "`", R"(\n)", R"(\u001b)", "&", R"(\")"}));
  const auto member = [&](const std::string& key) {
    return join({word({",\"" + key + "\":\""}), text, word({"\""})});
  };
  const Text failure = join({word({R"({"status":"failed")", R"({"status":"fixed")"}), member("id"),
                             member("notation"), member("op"), member("got"), word({"}\n"})});
  const Text summary =
      word({R"({"ops":[],"passed":1,"failed":1,"skipped":1,"known":1,"past_limits":1)"});
  return damaged(join({few(failure), summary, member("name"), member("gave_up"), word({"}"})}));
}

}  // namespace pmn::property
