// What the manual promises of each kind of file holds wherever that lies, and however it is saved.

#include <algorithm>

#include <pmn/board_game.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/promises.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"
#include "fuzz/scribe/pen.hpp"

namespace pmn::laws {
namespace {

using fuzz::Promise;

/// A fault's place, and its text if that is short enough to be shown whole.
struct Mark {
  records::Span span;
  std::string text;
};

/// Writes a promise's file, less the marks around its faults.
std::vector<Mark> put_unmarked(std::string_view text, scribe::Pen& pen) {
  constexpr std::string_view kOpen = "«";
  constexpr std::string_view kClose = "»";
  std::vector<Mark> marks;
  for (std::size_t open = 0; (open = text.find(kOpen)) != std::string_view::npos;) {
    pen.put(text.substr(0, open));
    text.remove_prefix(open + kOpen.size());
    const std::string_view inside = text.substr(0, text.find(kClose));
    marks.push_back({pen.put(inside), std::string(inside)});
    text.remove_prefix(inside.size() + kClose.size());
  }
  pen.put(text);
  return marks;
}

void check_diagnostics(const Promise& promise, const std::vector<Mark>& marks,
                       const std::vector<records::Diagnostic>& said) {
  require(said.size() == promise.told.size(), "a file gets the diagnostics that are promised",
          promise.text, Shown{said});
  for (std::size_t index = 0; index < said.size(); ++index) {
    const records::Diagnostic& one = said[index];
    const Promise::Told& due = promise.told[index];
    const std::string option = std::string(to_string(one.option)) +
                               (one.option_value.empty() ? "" : " ") + one.option_value;
    require(
        std::string(to_string(one.severity)).append(" ").append(to_string(one.code)) == due.kind &&
            one.message.find(due.words) != std::string::npos && one.fix == due.fix &&
            option == due.option,
        "a diagnostic is the one that is promised", promise.text, due.words, option, Shown{said});
    if (index >= marks.size()) continue;
    const Mark& mark = marks[index];
    require(one.fault == mark.span && (mark.span.length > 36 || one.culprit == mark.text),
            "a diagnostic points at its fault", promise.text, mark.text, Shown{said});
  }
}

std::string legal_moves_of(const Promise& promise, const std::vector<Mark>& marks,
                           std::string_view text) {
  const Result<BoardGame> rules = BoardGame::parse(text);
  require(rules.has_value() == promise.told.empty(),
          "a file of rules is refused just if that is promised", promise.text,
          rules ? "" : rules.error().message);
  if (rules) return fuzz::joined(Game(*rules).legal_moves()) + '\n';
  const Error& error = rules.error();
  // What is missing has no place but the file's start.
  const records::Span place = marks.at(0).text.empty() ? records::Span() : marks[0].span;
  require("error " + std::string(to_string(error.code)) == promise.told[0].kind &&
              error.message.starts_with(std::to_string(place.line) + ':' +
                                        std::to_string(place.column) + ": ") &&
              error.message.find(promise.told[0].words) != std::string::npos,
          "a fault of rules is the one that is promised", promise.text, to_string(error.code),
          error.message);
  return "";
}

}  // namespace

void promises(std::string_view bytes) {
  fuzz::Choices choices(bytes);
  const std::size_t number = choices.below(65'536);
  const Promise& promise = fuzz::promises().at(number % fuzz::promises().size());
  scribe::Pen pen;
  // Blank lines push the file across the end of the reader's first window.
  for (std::size_t left = choices.one_in(2) ? 2060 - choices.below(400) : 0; left != 0;) {
    const std::size_t size = std::min<std::size_t>(left, 64);
    pen.put(std::string(size - 1, ' ') + '\n');
    left -= size;
  }
  const std::vector<Mark> marks = put_unmarked(promise.text, pen);
  const std::size_t way = choices.below(6);
  const std::string text =
      way == 0 ? pen.text() : resaved(pen.text(), static_cast<fuzz::Saving>(way - 1), true);

  std::string got;
  if (promise.is_of_rules) {
    // TOML's lines do not end with a lone CR.
    got = legal_moves_of(promise, marks, way == 3 ? pen.text() : text);
  } else if (promise.target) {
    const Conversion written =
        converted(text, promise.options, *promise.target, promise.keep).value();
    check_diagnostics(promise, marks, written.diagnostics);
    // The counts say what is gone, where the text that is left is long or is held elsewhere.
    got = (promise.shows_output ? written.text : "") + to_string(written.left_out);
  } else {
    const records::Collection read = collected(text, promise.options);
    check_diagnostics(promise, marks, read.diagnostics);
    for (const records::Record& game : read.records) {
      std::string line = outline(game);
      std::replace(line.begin(), line.end(), '\n', '|');
      got += line + '\n';
    }
  }
  require(got == promise.outcome, "a file is read as is promised", promise.text, got,
          promise.outcome);
}

}  // namespace pmn::laws
