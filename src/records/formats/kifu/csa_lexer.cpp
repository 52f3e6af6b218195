#include <string>

#include "grammar/csa.hpp"
#include "src/dialects/engine.hpp"
#include "src/records/formats/kifu/kifu.hpp"
#include "src/records/formats/kifu/lines.hpp"

namespace pmn::kifu {
namespace {

namespace csa = grammar::csa;

/// From `12` or `12.345`.
std::uint64_t milliseconds_in(std::string_view seconds) {
  const std::size_t point = std::min(seconds.find('.'), seconds.size());
  std::string fraction(seconds.substr(std::min(point + 1, seconds.size())));
  fraction.resize(3, '0');
  return 1000 * detail::read_counter(seconds.substr(0, point)) + detail::read_counter(fraction);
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

class CsaReader final : public LineReader {
 public:
  explicit CsaReader(records::Splitter& splitter) : game_(Notation::csa, splitter) {}

  /// People join files without the `/` between them, and the next then begins as any file does.
  bool begins_section(std::string_view line) override {
    const bool begins_file = line.starts_with("V2") || line.starts_with("V3") ||
                             line.starts_with("N+") ||
                             (line.starts_with('\'') && is_declaration(line.substr(1)));
    const bool begins = line.starts_with("\uFEFF") || detail::trimmed(line) == "/" ||
                        (begins_file && has_seen_move_);
    const bool is_move = (line.starts_with('+') || line.starts_with('-')) && line.size() > 4 &&
                         detail::is_digit(line[1]);
    has_seen_move_ = !begins && (has_seen_move_ || is_move);
    return begins;
  }

  void take(const Token& line) override {
    const auto parts = detail::Parts::of<csa::csa>(line.text);
    if (!parts) {
      return refuse(malformed(line.text, parts.frontier(), example_for(line.text[0])), line);
    }
    Token rest = line;
    for (const std::string_view statement : parts.all<csa::statement>()) {
      const auto start = static_cast<std::size_t>(statement.data() - line.text.data());
      rest = part_of(rest, line.text.substr(start));
      take_statement(part_of(rest, statement));
    }
    if (const std::string_view name = parts.first<csa::name>(); !name.empty()) {
      open_heading(line);
      game_.header(name.substr(0, 2), stripped(name.substr(2)), line);
    } else if (const std::string_view field = parts.first<csa::information>(); !field.empty()) {
      const std::size_t colon = field.find(':');
      game_.begin(line);
      game_.header(field.substr(0, colon), stripped(field.substr(colon + 1)), line);
    } else if (const std::string_view remark = parts.first<csa::remark>(); !remark.empty()) {
      take_remark(part_of(rest, remark));
    }
  }

  void stop_short(const Token& end) override { game_.stop_short(end); }

  void refuse(Error error, const Token& line) override {
    game_.begin(line);
    game_.fault({std::move(error)}, line);
  }

  void finish() override {
    game_.finish();
    in_moves_ = false;
  }

 private:
  void take_remark(const Token& remark) {
    constexpr std::string_view kSummary = "'summary:";
    if (remark.text.starts_with("'*")) {
      game_.begin(remark);
      return game_.comment(part_of(remark, remark.text.substr(2)));
    }
    game_.aside(part_of(remark, remark.text.substr(1)));
    if (!remark.text.starts_with(kSummary)) return;
    const auto verdict = floodgate_verdict(remark.text.substr(kSummary.size()),
                                           game_.value_of("N+"), game_.value_of("N-"));
    if (verdict) return game_.set_verdict(*verdict);
    game_.warn({Code::assumed,
                "this is taken as a comment, since it is no verdict such as "
                "'summary:toryo:A win:B lose"},
               remark);
  }

  void open_heading(const Token& token) {
    if (in_moves_) finish();
    game_.begin(token);
  }

  void take_statement(const Token& token) {
    const std::string_view text = token.text;
    if (text == "/") return finish();
    if (text[0] == 'V' && game_.has_start()) finish();
    if (text[0] == 'V' || text[0] == 'P') open_heading(token);
    game_.begin(token);
    if (text[0] == 'P') {
      if (auto read = game_.diagram(token).read_csa(text); !read) refuse(read.error(), token);
    } else if (text[0] == 'T') {
      game_.elapsed(milliseconds_in(text.substr(1)));
    } else if (text[0] == '%') {
      in_moves_ = true;
      game_.end(ending_named(text), {}, token);
    } else if (text[0] != 'V') {
      take_turn(token);
    }
  }

  /// A sign alone or, where that line is missing, the first move's, says who starts.
  void take_turn(const Token& token) {
    const bool is_move = token.text.size() > 1;
    if (!is_move && in_moves_) {
      return refuse(malformed(token.text, 1, a_move(Notation::csa)), token);
    }
    if (!is_move || (!in_moves_ && game_.lacks_turn())) {
      game_.diagram(token).set_turn(side_named(token.text.substr(0, 1)));
    }
    if (!is_move) return;
    in_moves_ = true;
    game_.move(token, {});
  }

  Transcript game_;
  bool in_moves_ = false;
  bool has_seen_move_ = false;  // In the section that is being gathered.
};

}  // namespace

void read_csa(detail::Scanner& scanner, records::Splitter& splitter) {
  CsaReader reader(splitter);
  read_lines(scanner, splitter, reader);
}

}  // namespace pmn::kifu
