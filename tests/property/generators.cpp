#include "tests/property/generators.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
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
  Text whole = word({""});
  for (const Text& part : parts) whole = gen::apply(std::plus<>(), whole, part);
  return whole;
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

Text fragment() {
  const Text token = word({"e2-e4",
                           "e7-e5",
                           "e2-e4=P",
                           "e1~g1",
                           "0-0",
                           "e2e4",
                           "7g7f",
                           "...",
                           "12.",
                           "1-0",
                           "position",
                           "position startpos",
                           "position 3/P2 / C/c",
                           "moves",
                           "# \U0001F600",
                           "[Event \"?\"]",
                           R"(["e2","e4","P"])",
                           R"([["e2","e4","P",null]])",
                           "[",
                           ",",
                           "]",
                           "\u00E9"});
  const Text gap = word({" ", "\n", "\n", "\t", "", "\u00A0", "\u2028"});
  return join({token, gap});
}

}  // namespace

Text choices() { return bytes(160); }

Text scripts(std::string_view rules) {
  Texts letters;
  for (const char letter : rules) letters.push_back({letter});
  return join({word(letters), line(120), many(line(64))});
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

Text json_moves() {
  const Text label = word({R"("e4")", R"("e2")", R"("P")", R"("*")", "\"\u5175\"", R"("\u001b\"")",
                           R"("\ud83d\ude00")", "null"});
  const Text comma = word({",", ", ", ",\n"});
  const Text triple = join({label, comma, label, comma, label});
  const Text step = either(triple, join({word({"["}), triple, comma, label, word({"]"})}));
  return damaged(join({word({"["}), step, few(join({comma, step})), word({"]"})}));
}

Text files() { return join({bytes(7), gen::scale(0.3, many(fragment()))}); }

Text long_files() {
  const auto keyed = [](const std::string& head, int size, const std::string& text) {
    return head + static_cast<char>(size - std::accumulate(text.begin(), text.end(), 0)) + text;
  };
  const Text around = few(fragment());
  return gen::apply(keyed, bytes(6), gen::element(0, 1, 2),
                    join({around, word({"<<"}), fragment(), word({">>"}), around}));
}

Text layouts() { return join({line(200), scripts()}); }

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

}  // namespace pmn::property
