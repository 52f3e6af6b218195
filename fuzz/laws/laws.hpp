#pragma once

#include <string_view>

/// Every law, as a function of any bytes that throws if the law is broken. RapidCheck and the
/// fuzzers both call these. The bytes are a `text`, `choices` (inputs/choices.hpp), the `script` of
/// a game (inputs/game.hpp, inputs/match.hpp) or a `file` (inputs/file.hpp). An `input` is a line
/// of choices and then a script.
namespace pmn::laws {

// A parser agrees with its automaton, and what it accepts prints as it was written.
void square_text(std::string_view text);
void piece_text(std::string_view text);
void move_text(std::string_view text);
void pan_text(std::string_view text);
void feen_text(std::string_view text);
void uci_text(std::string_view text);
void usi_text(std::string_view text);
void fen_text(std::string_view text);
void sfen_text(std::string_view text);
void san_text(std::string_view text);

/// A FEN that is read as a Game is written with the same rights.
void fen_rights(std::string_view text);

// These parsers agree with a general JSON parser and their schemas.
void flat_text(std::string_view text);
void tuple_text(std::string_view text);

// A value prints as its specification says, and parses back to itself.
void square_value(std::string_view choices);
void piece_value(std::string_view choices);
void move_value(std::string_view choices);
void feen_value(std::string_view choices);

/// `apply` and `perform` agree with the model of §8.
void play(std::string_view script);

/// Each effect has one spelling, which `encode` and every fix give.
void canonicity(std::string_view script);

/// `flat` and `tuple` execute as their documents say, on any labels.
void json_execution(std::string_view script);

/// A Game accepts what the referee does, keeps markers as it does, and can undo it all.
void legality(std::string_view script);

/// `play` accepts exactly `legal_moves`, which are the referee's and canonical.
void legal_moves(std::string_view script);

/// SAN is read as a legal move of its piece, and written as the referee would write it.
void san_game(std::string_view script);

/// What is read in one notation is playable, and keeps its effect in another. The input chooses
/// the two.
void conversion(std::string_view input);

/// `pmn parse --json` writes valid JSON with the parser's verdict. A byte chooses the notation.
void parse_output(std::string_view input);

/// Who reads a file: `text` has pmn, pan, flat and tuple, and `engine` uci and usi.
enum class Reader { text, engine, pgn, pcn, toml };

// A file reads the same in any chunks, however it is saved, and when stretched past the limits.
void file_chunks(Reader reader, std::string_view input);
void file_saving(Reader reader, std::string_view input);
void file_length(Reader reader, std::string_view input);

/// `check` says what reading says, and the tally counts what was delivered.
void file_check(Reader reader, std::string_view input);

/// Diagnostics are safe for a terminal, and valid as JSON.
void file_output(Reader reader, std::string_view input);

/// Every move that is written is counted, or lies in a game that got a diagnostic.
void file_accounting(Reader reader, std::string_view input);

/// A file's games survive in any format that can hold them, and the formatter is a fixed point.
void file_conversion(Reader reader, std::string_view input);

/// So do games with hostile tags and comments, whether written together or joined afterwards.
void survival(std::string_view input);

/// Games in one file read back as those games, in any layout and whatever ends each.
void layout(std::string_view input);

// The C interface answers as the C++ one does, within its buffers.
void c_moves(std::string_view script);
void c_games(std::string_view script);
void c_files(std::string_view input);

/// A production prints as a text of itself.
void ebnf_text(std::string_view text);

/// A grammar's automaton accepts what its productions derive.
void ebnf_automaton(std::string_view text);

/// One language has one automaton.
void ebnf_language(std::string_view text);

/// The runner reads a reply as a general JSON parser does.
void reply(std::string_view text);

/// `pmn report` keeps the text of any results as text.
void results(std::string_view text);

}  // namespace pmn::laws
