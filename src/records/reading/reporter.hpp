#pragma once

#include <bitset>
#include <cstdint>
#include <string>
#include <utility>

#include "src/records/formats/item.hpp"
#include "src/records/reading/listener.hpp"
#include "src/text/scanner.hpp"

namespace pmn::records {

/// What is said only once a game, or once a file.
enum class Topic : std::uint8_t { numbers, tags, braces, lines, encoding, last_ply, ranks, count };

/// Gives findings their place in the file, counts them, and hands them to the listener.
class Reporter {
 public:
  Reporter(Scanner& scanner, Listener& listener) : scanner_(scanner), listener_(listener) {}

  Tally& tally() noexcept { return tally_; }

  /// Counts something that is read and not handed on.
  void omit(std::uint64_t LeftOut::*kind, std::uint64_t count = 1) noexcept {
    listener_.left_out().*kind += count;
  }

  /// Whether the line in hand has had no error. Every error clears it.
  bool is_sound() const noexcept { return sound_; }
  void set_sound(bool sound) noexcept { sound_ = sound; }

  /// Whether nothing more of the file is to be read.
  bool has_stopped() const noexcept { return stopped_; }
  void stop() noexcept { stopped_ = true; }

  void begin_game() noexcept {
    ++tally_.games;
    sound_ = true;
    said_of_game_.reset();
  }

  void report(Severity severity, Finding finding, const Token& token);
  void error(Error error, const Token& token) {
    report(Severity::error, {std::move(error)}, token);
  }
  void warn(Error error, const Token& token) {
    report(Severity::warning, {std::move(error)}, token);
  }

  /// Tells which of two readings was taken: as a warning once a game, or as a note once a file.
  void assume(Severity severity, Topic topic, std::string message, const Token& token);

  /// Says once a file that a token has bytes which are not valid in the file's encoding, and
  /// returns whether this was that once. It leaves the line in hand as sound as it was.
  bool report_undecoded(Severity severity, const Token& token, std::string_view encoding = {});

  /// A copy of the token and of its line, which outlasts the scanner's window.
  KeptToken keep(const Token& token) const { return scanner_.keep(token); }

  /// Whether nothing but white space stands before the token on its line.
  bool starts_line(const Token& token) const { return scanner_.starts_line(token); }

 private:
  using Topics = std::bitset<static_cast<std::size_t>(Topic::count)>;

  static bool raise(Topics& topics, Topic topic);

  Scanner& scanner_;
  Listener& listener_;
  Tally tally_;
  bool sound_ = true;
  bool stopped_ = false;
  Topics said_of_game_;
  Topics said_of_file_;
};

/// Places a finding, whose offset is into `token`. `line` is a view that contains the token's text.
Diagnostic place(Severity severity, Finding finding, const Token& token, std::string_view line);

}  // namespace pmn::records
