#include <array>

#include <pmn/pmn.hpp>
#include <pmn/san.hpp>

#include "fuzz/inputs/file.hpp"
#include "fuzz/inputs/game.hpp"
#include "fuzz/inputs/record.hpp"
#include "fuzz/laws/laws.hpp"
#include "fuzz/laws/reading.hpp"
#include "fuzz/laws/require.hpp"

namespace pmn::laws {
namespace {

using fuzz::Choices;
using records::Format;
using Words = std::span<const std::string>;
using namespace std::string_view_literals;

constexpr std::array kSpaces{" "sv, "\t"sv, "  "sv, "\u00A0"sv, "\u3000"sv};
constexpr std::array kLineEnds{"\n"sv, "\r\n"sv, "\r"sv, "\n\n"sv, " # \xFF\0[\"e2-e4\n"sv};
constexpr std::array kPgnGaps{" "sv,   "\n"sv,       "\r\n"sv,     " $1 "sv,
                              "!? "sv, " ;e4 {\n"sv, "{e4 (\n}"sv, "\n% e4\n"sv};
constexpr std::array kResults{"1-0"sv, "0-1"sv, "1/2-1/2"sv, "*"sv};

/// A game in one notation, written without the Writer.
struct Spelled {
  std::string heading;  ///< What gives its start.
  std::vector<std::string> words;
  std::vector<Position> positions;  ///< The start, and then the one after each word.
  bool lacks_right = false;         ///< Its FEN may deny a capture en passant that its FEEN allows.
};

/// UCCI counts ranks from 0.
std::string ucci_square(const Square& square) {
  return {static_cast<char>('a' + square.index(0).value()),
          static_cast<char>('0' + square.index(1).value())};
}

Result<std::string> spell(Format format, const Game& game, const Position& position,
                          const Move& move, Rules rules) {
  const auto print = [](const auto& spelled) { return to_string(spelled); };
  const auto effect = actions(position, move, rules);
  if (!effect) return tl::unexpected(effect.error());
  switch (format) {
    case Format::pan:
      return pan::from_pmn(position, move, rules).map(print);
    case Format::flat:
      return flat::from_actions(position, *effect).map(print);
    case Format::tuple:
      return tuple::from_actions(position, *effect).map(print);
    case Format::uci:
      return uci::write_move(position, move, *rules);
    case Format::usi:
      return usi::from_pmn(position, move);
    case Format::ucci:
      return ucci_square(*move.source()) + ucci_square(*move.destination());
    case Format::triple:
      return "[\"" + to_string(*move.source()) + "\",\"" + to_string(*move.destination()) +
             "\",null]";
    case Format::pgn:
      return move == Move() ? tl::unexpected(Error()) : san::from_pmn(game, move);
    default:
      return to_string(move);
  }
}

std::optional<Spelled> spelled(Format format, const records::Record& record) {
  const Rules rules = record.header.rules;
  Position position = *record.header.start;
  Spelled text{"position " + to_string(position), {}, {}};
  Game game(chess());
  if (format == Format::usi) {
    const auto sfen = usi::to_sfen(position);
    if (!sfen) return std::nullopt;
    position = usi::parse_sfen(*sfen).value();
    text.heading = "position sfen " + *sfen + " moves";
  } else if (fuzz::is_engine(format) || format == Format::pgn) {
    const auto fen = uci::write_game(Game(*rules, position));
    if (!fen) return std::nullopt;
    game = required(uci::read_game(*fen, *rules), "a written position parses", *fen);
    if (!game.status()) return std::nullopt;
    position = game.position();
    text.heading = format == Format::pgn || record.plies.size() % 2 == 0
                       ? "[Event \"?\"]\n[FEN \"" + *fen + "\"]\n\n"
                       : "position fen " + *fen + " moves";
  }
  text.positions.push_back(position);
  for (const records::Ply& ply : record.plies) {
    // A triple's Actor has a name, which only the Writer knows.
    if (format == Format::triple && (!ply.move->source() || ply.move->actor())) break;
    const auto word = spell(format, game, position, *ply.move, rules);
    if (!word || !apply(position, *ply.move, rules)) continue;
    if (!game.play(*ply.move) && format == Format::uci) text.lacks_right = true;
    text.words.push_back(*word);
    text.positions.push_back(position);
  }
  return text;
}

std::string_view any_gap(Format format, Choices& choices) {
  if (format == Format::pgn) return choices.among(kPgnGaps);
  return choices.among(fuzz::is_engine(format) || choices.one_in(2) ? kSpaces : kLineEnds);
}

std::string as_words(Format format, Words moves, bool numbered, Choices& choices) {
  std::string text;
  std::size_t number = 0;
  for (const std::string& move : moves) {
    if (numbered && (number == 0 || choices.one_in(3))) {
      text += std::to_string(++number);
      text += number > 1 && choices.one_in(2) ? "... " : ". ";
    }
    text.append(move).append(any_gap(format, choices));
    const bool branches = format == Format::pgn || format == Format::pmn;
    if (branches && move != "..." && choices.one_in(9)) {
      text.append("(").append(move).append(" {)} (").append(move).append(")) ");
    }
  }
  return text;
}

/// No label here holds a bracket or a comma.
std::string as_document(Format format, Words moves, Choices& choices) {
  const std::string quote = format == Format::pmn ? "\"" : "";
  std::string compact;
  for (const std::string& move : moves) {
    compact.append(compact.empty() ? "[" : ",").append(quote).append(move).append(quote);
  }
  std::string text;
  for (const char byte : compact + ']') {
    const std::string_view gap = choices.among(std::array{""sv, " "sv, "\n  "sv, "\r\n"sv});
    if (byte == ']') text += gap;
    text += byte;
    if (byte == '[' || byte == ',') text += gap;
  }
  return text + '\n';
}

/// Lays games out one after another, with any one of the things that end a game between them.
class Typesetter {
 public:
  Typesetter(Format format, const Spelled& game, Choices& choices)
      : format_(format), game_(game), choices_(choices) {}

  /// Adds the game's first moves as a game.
  void add(Words moves) {
    const bool engine = fuzz::is_engine(format_);
    const bool has_arrays = !engine && format_ != Format::pan && format_ != Format::pgn;
    const bool document = has_arrays && !moves.empty() && choices_.one_in(3);
    // Where the second player begins, `1. ...` only holds the first one's place.
    const bool placeholder =
        !moves.empty() && moves[0] == "..." && game_.positions[0].turn() == Side::second;
    const bool numbered = !document && !placeholder && choices_.one_in(2);
    const bool restarts = numbered && was_numbered_ && !moves.empty() && moves[0] != "...";
    const bool headed = moves.empty() || choices_.one_in(2);
    if (headed) {
      text_ += game_.heading;
      text_ += engine || format_ == Format::pgn ? " " : choices_.among(kLineEnds);
    } else if (!is_over_ && !restarts) {
      text_ += "[Round \"2\"]\n";
    }
    needs_start_ = needs_start_ || !headed;
    const bool on_position_line = engine && headed && !game_.heading.starts_with('[');
    was_numbered_ = numbered && !on_position_line && moves.size() > 1;
    text_ += document ? as_document(format_, moves, choices_)
                      : as_words(format_, moves, numbered && !on_position_line, choices_);
    is_over_ = document;
    if (!document && (moves.empty() || choices_.one_in(2))) {
      text_ += choices_.among(kResults);
      is_over_ = true;
    }
    text_ += '\n';
  }

  const std::string& text() const { return text_; }
  bool needs_start() const { return needs_start_; }

 private:
  Format format_;
  const Spelled& game_;
  Choices& choices_;
  std::string text_;
  bool is_over_ = true;
  bool was_numbered_ = false;
  bool needs_start_ = false;
};

void check_layout(Format format, const records::Record& record, bool is_loose, Choices choices) {
  if (!fuzz::suits(format, record.header.rules)) return;
  const auto game = spelled(format, record);
  if (!game) return;

  Typesetter typesetter(format, *game, choices);
  std::vector<std::size_t> lengths(1 + choices.below(3));
  for (std::size_t& length : lengths) {
    length = game->words.size() - choices.below(game->words.size() + 1);
    typesetter.add(Words(game->words).first(length));
  }
  const std::string& text = typesetter.text();
  records::Options options{.format = format,
                           .rules = record.header.rules,
                           .legality = !is_loose && !game->lacks_right,
                           .bare = text.find('\xFF') != std::string::npos};
  if (typesetter.needs_start()) options.start = game->positions.front();
  const records::Collection read =
      collected(fuzz::in_chunks(text, 1 + choices.below(256)), options);
  const auto is_itself = [&](const records::Record& again, std::size_t length) {
    return again.plies.size() == length && again.last == game->positions[length];
  };
  require(read.tally.errors == 0 && std::equal(read.records.begin(), read.records.end(),
                                               lengths.begin(), lengths.end(), is_itself),
          "games read back as those games", to_string(format), game->positions.front(), text,
          Shown{read.diagnostics}, lengths.size(), read.records.size());
}

}  // namespace

void layout(std::string_view input) {
  Choices choices(fuzz::take_line(input));
  const Format format =
      choices.among(std::array{Format::pmn, Format::pan, Format::flat, Format::tuple, Format::uci,
                               Format::usi, Format::pgn});
  const bool is_loose = choices.one_in(2);
  const records::Record record = is_loose ? fuzz::loose_record(input) : fuzz::legal_record(input);
  check_layout(format, record, is_loose, choices);
  if (is_loose) return;
  if (record.header.rules == xiangqi()) check_layout(Format::ucci, record, false, choices);
  if (record.header.rules == sanki()) check_layout(Format::triple, record, false, choices);
}

}  // namespace pmn::laws
