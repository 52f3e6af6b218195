#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <pmn/action.hpp>
#include <pmn/detail/api.hpp>
#include <pmn/error.hpp>
#include <pmn/game.hpp>
#include <pmn/move.hpp>
#include <pmn/position.hpp>
#include <pmn/rules.hpp>

/// Files of games. Bad input gives diagnostics, and a function fails only for options that
/// contradict one another.
namespace pmn::records {

/// Input past any of these is `limit-exceeded`.
inline constexpr std::size_t kMaxCommentBytes = 1'048'576;
inline constexpr std::size_t kMaxTagBytes = 65'536;
inline constexpr std::size_t kMaxTags = 1024;  ///< Of one game, with kMaxCommentBytes in all.
inline constexpr std::size_t kMaxVariationDepth = 1024;
inline constexpr std::size_t kMaxPcnBytes = 16'777'216;
inline constexpr std::size_t kMaxPcnValues = 1'000'000;
inline constexpr std::size_t kMaxPcnDepth = 256;
inline constexpr std::size_t kMaxKifuBytes = 16'777'216;  ///< Of a game in KIF, KI2 or CSA.

enum class Format : std::uint8_t {
  pmn,
  pan,
  flat,
  tuple,
  uci,
  usi,
  pgn,
  pcn,
  pcn_toml,
  triple,
  ucci,
  kif,
  ki2,
  csa
};

inline constexpr std::array kFormats = [] {
  constexpr Format kLast = Format::csa;
  std::array<Format, static_cast<std::size_t>(kLast) + 1> all{};
  for (std::size_t index = 0; index < all.size(); ++index) all[index] = static_cast<Format>(index);
  return all;
}();

/// The name that `--from` and `--to` take, such as `pcn-toml`.
PMN_API std::string_view to_string(Format format) noexcept;
PMN_API std::optional<Format> find_format(std::string_view name) noexcept;

/// The extensions that stand for a format, such as `.pgn`. The first is the usual one.
PMN_API std::vector<std::string_view> extensions_of(Format format);

/// The rules that a format needs, and so implies, if any.
PMN_API Rules rules_of(Format format);

/// The format that a file's extension stands for, if any.
PMN_API std::optional<Format> format_of_file(std::string_view file_name);

/// The usual name of an encoding that is read, such as `windows-1252` for `CP1252`. The error lists
/// them all.
PMN_API Result<std::string_view> find_encoding(std::string_view name);

/// Where a file's bytes come from.
struct Source {
  /// Fills the start of a buffer and returns how many bytes that was: zero only at the end.
  /// Without this function nothing is read or reported, and only the options are checked.
  std::function<std::size_t(std::span<char>)> read;
  std::uint64_t size = 0;  ///< Of the whole file, where that is known.
};

/// A file in memory, which must outlive the Source.
PMN_API Source from_bytes(std::string_view bytes);

struct Header;

inline namespace PMN_ABI {
struct Options {
  /// Without one: that of `file_name`, else PCN if the file begins as that does, else `pmn`.
  std::optional<Format> format{};
  std::string file_name{};
  Rules rules{};                    ///< UCI, USI, PGN and a PCN's variants imply their own.
  std::optional<Position> start{};  ///< For games that give none. By default, that of the rules.
  bool legality = true;             ///< Whether an illegal move is an error.
  bool need_positions = false;      ///< Whether a position that cannot be known is an error.
  bool comments = true;             ///< Whether `read` and a Reader hand them on.

  /// Takes the format from the content unless it is given, and each game's rules from what the
  /// file says of it. Built-in `rules` then serve only where it says nothing.
  bool detect = false;

  /// Without one: that of a byte-order mark, else UTF-8, else for shogi's files Shift-JIS.
  std::string encoding{};

  /// Asks for positions and moves alone. No tag or comment is handed on, so one that cannot be
  /// decoded is only a warning. A Writer leaves out results and variations too.
  bool bare = false;

  /// For `read` and a Reader: whether a move that PMN cannot say is an error.
  bool need_moves = false;

  // The rest say what a Reader keeps.
  bool variations = true;  ///< Without them, it checks them as `Interest::main_line` does.
  bool positions = false;  ///< Whether a Record has its `positions`.
  bool game = false;       ///< Whether a Record has its `game`.
  bool rows = false;       ///< Whether a Record has its `rows`.

  /// Chooses the games whose moves are read. The others are passed over quickly and unjudged, and
  /// their Records have a header and a result alone.
  std::function<bool(const Header&)> wants_moves{};
};
}  // namespace PMN_ABI

/// Reads a FEEN for `Options::start`. The error for a FEN or an SFEN says which FEEN that is.
PMN_API Result<Position> parse_start(std::string_view feen, Rules rules = {});

/// A file's text as UTF-8, in which its diagnostics count lines and columns. It has U+FFFD wherever
/// reading would report the encoding.
PMN_API std::string decode(Source source, std::string_view encoding = {});

/// Some characters of one line. Lines and columns count from one.
struct Span {
  std::uint64_t line = 1;
  std::uint64_t column = 1;
  std::uint64_t length = 0;

  friend bool operator==(const Span&, const Span&) = default;
};

enum class Severity : std::uint8_t { error, warning, note };

PMN_API std::string_view to_string(Severity severity) noexcept;

/// An argument that, given otherwise, would mend a fault. A message names no option, since the
/// command and each language have their own words for them.
enum class Option : std::uint8_t {
  none,
  format,  ///< The value is the name of the format to read.
  rules,
  start,   ///< Rules would do too, since they have one.
  target,  ///< The value is the name of the format to write.
  source,  ///< The value is a command that unpacks the file.
  encoding,
  legality,  ///< Without it, the game is followed.
};

PMN_API std::string_view to_string(Option option) noexcept;

inline namespace PMN_ABI {
struct Diagnostic {
  Severity severity = Severity::error;
  Code code = Code::syntax;
  std::string message{};
  std::string fix{};  ///< What to write instead of `word`, in the file's notation, or nothing.
  Span fault{};       ///< Its length is zero where something is absent.
  Span word{};        ///< The move, position or tag that has the fault.

  std::optional<Format>
      format{};  ///< Another that the file is plainly in, and is read no further for.

  /// The fault's line in three parts, each shortened if it is long, and not yet safe to show.
  std::string before{};
  std::string culprit{};
  std::string after{};

  Option option = Option::none;
  std::string option_value{};
};
}  // namespace PMN_ABI

/// `text` as valid UTF-8 that is safe on a terminal: any other byte becomes `\xHH`.
PMN_API std::string escaped(std::string_view text);

/// As a compiler would print it, safe for a terminal and ending with a newline.
PMN_API std::string render(const Diagnostic& diagnostic, std::string_view file_name,
                           bool colour = false);

inline namespace PMN_ABI {
struct Tally {
  std::uint64_t games = 0;
  std::uint64_t moves = 0;
  std::uint64_t errors = 0;
  std::uint64_t warnings = 0;
  std::uint64_t syntax_only = 0;  ///< Games whose moves had no position to be played in.

  friend bool operator==(const Tally&, const Tally&) = default;
};
}  // namespace PMN_ABI

/// A PGN tag, in UTF-8. `FEN` and `SetUp` are a game's start, not tags of it.
struct Tag {
  std::string name;
  std::string value;

  friend bool operator==(const Tag&, const Tag&) = default;
};

/// What is known of a game before its moves.
struct Header {
  Format format = Format::pmn;  ///< In which it was read.
  Rules rules{};                ///< Those in force, given or implied.
  std::vector<Tag> tags{};
  std::optional<Position> start{};  ///< Empty if there is none, or it was refused.
  std::string fen{};                ///< The start's FEN or SFEN as written, if it was one.
  Span span{};                      ///< The game's first word.
};

/// A header's tags with each name once. The values of a repeated one are joined by line ends.
PMN_API std::vector<Tag> joined_tags(const Header& header);

/// Where a game stands. Both pointers last only for the call.
struct State {
  const Position* position = nullptr;  ///< Null if there is none, or an error has lost it.
  const Game* game = nullptr;          ///< Null too without rules, and where they cannot judge.
  bool sound = true;                   ///< Whether the game has had no error, mended or not.
};

/// How much more of a file a Visitor wants.
enum class Interest : std::uint8_t {
  main_line,   ///< Variations are only checked for syntax, but in KIF and KI2 judged.
  variations,  ///< They are replayed too, if they were wanted at the game's `begin`.
  next_game,   ///< This game gets only its `end`, and the rest of it need not be judged.
  nothing,     ///< Likewise, and reading stops.
};

inline namespace PMN_ABI {
/// Receives a file as events, in constant memory. Every game has one `begin` and one `end`.
class PMN_API Visitor {
 public:
  virtual ~Visitor() = default;

  /// Asked after `begin`, `move` and `end`, and before each variation.
  virtual Interest interest() const { return Interest::main_line; }

  virtual void report(const Diagnostic& /*diagnostic*/) {}
  virtual void begin(const Header& /*header*/, const State& /*state*/) {}

  /// Called once for each move that is counted, with the state after it. `move` is its canonical
  /// PMN, fixed if it had a fix, or null if it was refused or PMN cannot say it.
  virtual void move(const Move* /*move*/, const Span& /*span*/, const State& /*state*/) {}

  /// About the last move, or before the first about the game or the variation.
  virtual void comment(std::string_view /*text*/) {}

  /// These two are about the last move. A glyph is numbered as in PGN: 1 is `!`, and 2 is `?`.
  virtual void annotation(unsigned /*glyph*/) {}
  virtual void elapsed(std::uint64_t /*milliseconds*/) {}

  /// The events between these two are of a line that replaces the last move. An error in it
  /// leaves the line that it branches from sound.
  virtual void begin_variation(const State& /*state*/) {}
  virtual void end_variation() {}

  /// `result` is `1-0`, `0-1`, `1/2-1/2`, a rarer one such as `0-0`, or empty while undecided.
  virtual void end(std::string_view /*result*/, const State& /*state*/) {}
};
}  // namespace PMN_ABI

PMN_API Result<Tally> read(Source source, const Options& options, Visitor& visitor);

using Report = std::function<void(const Diagnostic&)>;

/// As `read`, for the diagnostics alone, and faster. It judges variations too.
PMN_API Result<Tally> check(Source source, const Options& options, const Report& report);

inline namespace PMN_ABI {
/// What a move's text says without a position.
struct DirectEffect {
  Actions actions{};      ///< Only of PMN, PAN and an engine, whose pieces are the first player's.
  bool promotes = false;  ///< Whether an engine's move has a promotion, which it may not name.
};
}  // namespace PMN_ABI

/// Checks the syntax of one move. `report` gets its warnings, and its error with the advice that a
/// file would get, as if the text were line 1.
PMN_API Result<DirectEffect> check_move(std::string_view text, Format format,
                                        const Report& report = {});

inline namespace PMN_ABI {
struct Ply;

/// What was read and not written.
struct LeftOut {
  std::uint64_t tags = 0;
  std::uint64_t comments = 0;
  std::uint64_t results = 0;
  std::uint64_t variations = 0;
  std::uint64_t annotations = 0;  ///< PGN's `$1` and `!?`.
  std::uint64_t rights = 0;       ///< FENs whose castling or en passant the target cannot hold.
  std::uint64_t counters = 0;     ///< FENs and SFENs whose move counters it cannot.
  std::uint64_t keys = 0;         ///< Of a PCN.
  std::uint64_t braces = 0;       ///< Those in a comment that were written full-width.
  std::uint64_t times = 0;        ///< Of moves, or their fractions of a second.
  std::uint64_t markers = 0;      ///< Starts whose markers or Hands a FEN or an SFEN cannot hold.
  std::uint64_t lines = 0;        ///< Those that a reader passes over, such as an engine's `go`.
  std::uint64_t places = 0;       ///< Comments that were moved in front of a variation.
  std::uint64_t controls = 0;     ///< Control characters that were written as spaces.

  friend bool operator==(const LeftOut&, const LeftOut&) = default;
};

/// A line that replaces the move that holds it.
struct Variation {
  std::vector<Ply> plies;
  std::string comment{};  ///< Before its first move.

  // How it ends, which only KIF and KI2 say.
  std::string termination{};  ///< As the tag `Termination` has it for the main line.
  std::string result{};
  std::uint64_t ending_ms = 0;  ///< The time that the ending took.
};

/// One move of a Record.
struct Ply {
  std::optional<Move> move{};  ///< As the Visitor gets it.
  std::string comment{};       ///< Several are joined by line ends.
  Span span{};
  std::vector<unsigned> annotations{};
  std::optional<std::uint64_t> elapsed_ms{};
  std::vector<Variation> variations{};
  bool sound = true;  ///< Whether its line has had no error, up to and with this move.

  // The two illegal moves that a Writer lets pass.
  bool null_move = false;  ///< A pass in a game that has none.
  bool foul = false;       ///< The last move of a main line, which ended its game.
};

/// What a table of plies has for one of them.
struct Row {
  std::string san{};             ///< Empty where SAN cannot say the move.
  std::optional<Piece> piece{};  ///< The Actor, as it was before the move.
  bool check = false;            ///< Whether the move gives check.

  /// After the move: in shogi an SFEN, and otherwise a FEN. Empty where that cannot say it.
  std::string fen{};
};

/// A whole game.
struct Record {
  Header header{};
  std::string comment{};  ///< Before the first move.
  std::vector<Ply> plies{};
  std::string result{};
  std::optional<Position> last{};  ///< As the State at its end has them.
  bool sound = true;

  /// After each move of the main line, for as long as that is sound and has a position.
  std::vector<Position> positions{};

  /// After the last move, if the record is sound and was judged to its end. Unlike a State's, it
  /// keeps its moves, and so sees a repetition. They go back to any that a Game cannot play.
  std::optional<Game> game{};

  std::vector<Row> rows{};  ///< For the same moves as `positions`.

  /// What its file had for this game, and it has no place for. A Writer counts that too.
  LeftOut left_out{};
};

/// Gives a file's games one at a time, and holds no more than the one that it is reading.
class PMN_API Reader {
 public:
  /// It reads the file's first bytes, to tell its format.
  static Result<Reader> open(Source source, Options options = {}, Report report = {});

  Reader(Reader&& other) noexcept;
  Reader& operator=(Reader&& other) noexcept;
  ~Reader();

  /// The next game, or nothing at the end. `report` first gets the diagnostics up to its end.
  /// What `report` or the source throws passes through, and the source's ends the file.
  std::optional<Record> next();

  /// Of what has been read, which may include the start of the next game.
  const Tally& tally() const noexcept;

 private:
  struct Impl;

  explicit Reader(std::unique_ptr<Impl> impl) noexcept;

  std::unique_ptr<Impl> impl_;
};

struct Collection {
  std::vector<Record> records{};
  std::vector<Diagnostic> diagnostics{};
  Tally tally{};
};

/// Writes games as one file of a format. A game's moves stop at its first error, except that from
/// `pmn` to `pmn`, which is the formatter, a move with a fix is written fixed.
class PMN_API Writer {
 public:
  using Sink = std::function<void(std::string_view)>;

  /// It writes all that the format can hold, but engines' lines are bare without `keep`.
  Writer(Format format, Sink sink, bool keep = false);
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer();

  /// Streams a file's games. The sink has had them all when this returns.
  Result<Tally> convert(Source source, const Options& options, const Report& report);

  /// Writes one game, or as much of it as comes before the error that is returned. The message of a
  /// fault in a move begins with its place, such as `plies[1].variations[0].plies[0]: `. Of the
  /// options, only `legality` and `bare` count.
  Result<void> write(const Record& record, const Options& options = {});

  const LeftOut& left_out() const noexcept;

 private:
  struct Impl;

  std::unique_ptr<Impl> impl_;
};
}  // namespace PMN_ABI

/// All that a Reader gives.
PMN_API Result<Collection> collect(Source source, const Options& options = {});

/// `7 tags, 2 comments, 1 result`, or nothing.
PMN_API std::string to_string(const LeftOut& left_out);

}  // namespace pmn::records
