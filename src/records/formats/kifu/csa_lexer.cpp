#include <string>

#include "grammar/csa.hpp"
#include "src/dialects/engine.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/formats/kifu/lines.hpp"

namespace pmn::kifu {
namespace {

namespace csa = grammar::csa;
using detail::Parts;
using detail::prefix_length;

std::uint64_t milliseconds_in(const Parts& time) {
  std::string fraction(time.first<csa::fraction>());
  fraction.resize(3, '0');
  return 1000 * detail::read_counter(time.first<grammar::kif::number>()) +
         detail::read_counter(fraction);
}

/// What a line of CSA that begins so was meant to be.
std::string_view example_for(char first) {
  if (first == '+' || first == '-') {
    return "a move such as +7776FU, and perhaps its time after a comma";
  }
  if (first == 'P') return "pieces such as PI82HI, P1-KY-KE or P+00FU";
  if (first == 'T') return "seconds such as T12";
  if (first == '%') return "an ending such as %TORYO";
  if (first == '$') return "a key and a value, such as $EVENT:name";
  return "a statement such as N+name, PI or +7776FU, or a comment after '";
}

class CsaLexer final : public LineLexer {
 public:
  explicit CsaLexer(const records::LexerSetup& setup) : LineLexer(Notation::csa, setup) {}

 private:
  /// People join files without the `/` between them, and the next then begins as any file does.
  bool begins_section(std::string_view line) override {
    const bool begins_file = prefix_length<csa::version>(line) != 0 || line.starts_with("N+") ||
                             (line.starts_with('\'') && is_declaration(line.substr(1)));
    const bool begins = line.starts_with("\uFEFF") ||
                        detail::matches<csa::separator>(detail::trimmed(line)) ||
                        (begins_file && has_seen_move_);
    has_seen_move_ = !begins && (has_seen_move_ || prefix_length<csa::move>(line) != 0);
    return begins;
  }

  void take(const Token& line) override {
    const Parts parts = Parts::of<csa::csa>(line.text);
    if (!parts) {
      return refuse(malformed(line.text, parts.frontier(), example_for(line.text[0])), line);
    }
    Token last = line;
    for (const Parts& statement : parts.each<csa::statement>()) {
      last = part_of(last, statement.first<csa::statement>());
      take_statement(statement, last);
    }
    const std::string_view value = parts.first<csa::value>();
    if (parts.has<csa::name>()) {
      open_heading(line);
      game().header(parts.first<csa::player>(), stripped(value), line);
    } else if (parts.has<csa::information>()) {
      game().begin(line);
      game().header(parts.first<csa::key>(), stripped(value), line);
    } else if (parts.has<csa::remark>()) {
      take_remark(parts, part_of(last, parts.first<csa::remark>()));
    }
  }

  void refuse(Error error, const Token& line) override {
    game().begin(line);
    game().fault(std::move(error), line);
  }

  void finish() override {
    game().finish();
    in_moves_ = false;
  }

  void take_remark(const Parts& parts, const Token& remark) {
    constexpr std::string_view kSummary = "summary:";
    const std::size_t mark = remark.text.size() - parts.first<csa::value>().size();
    const Token value = part_of(remark, remark.text.substr(mark));
    if (parts.has<csa::comment>()) {
      game().begin(remark);
      return game().comment(value);
    }
    game().aside(value);
    if (!value.text.starts_with(kSummary)) return;
    const auto verdict = floodgate_verdict(value.text.substr(kSummary.size()),
                                           game().value_of("N+"), game().value_of("N-"));
    if (verdict) return game().set_verdict(*verdict);
    game().warn({Code::assumed,
                 "this is taken as a comment, since it is no verdict such as "
                 "'summary:toryo:A win:B lose"},
                remark);
  }

  void open_heading(const Token& token) {
    if (in_moves_) finish();
    game().begin(token);
  }

  void take_statement(const Parts& statement, const Token& token) {
    if (statement.has<csa::separator>()) return finish();
    if (statement.has<csa::version>()) {
      if (game().has_start()) finish();
      return open_heading(token);
    }
    game().begin(token);
    if (statement.has<csa::move>() || statement.has<csa::turn>()) {
      take_turn(statement, token);
    } else if (statement.has<csa::time>()) {
      game().elapsed(milliseconds_in(statement));
    } else if (statement.has<csa::ending>()) {
      in_moves_ = true;
      game().end(ending_named(token.text), {}, token);
    } else {
      open_heading(token);
      if (auto read = game().diagram(token).read_csa(statement); !read) refuse(read.error(), token);
    }
  }

  /// A sign alone or, where that line is missing, the first move's, says who starts.
  void take_turn(const Parts& statement, const Token& token) {
    const bool is_move = statement.has<csa::move>();
    if (!is_move && in_moves_) {
      return refuse(malformed(token.text, token.text.size(), a_move(Notation::csa)), token);
    }
    if (!is_move || (!in_moves_ && game().lacks_turn())) {
      game().diagram(token).set_turn(side_named(statement.first<csa::sign>()));
    }
    if (!is_move) return;
    in_moves_ = true;
    game().move(token, {});
  }

  bool in_moves_ = false;
  bool has_seen_move_ = false;  // In the section that is being gathered.
};

}  // namespace

std::unique_ptr<records::Lexer> make_csa_lexer(const records::LexerSetup& setup) {
  return std::make_unique<CsaLexer>(setup);
}

}  // namespace pmn::kifu
