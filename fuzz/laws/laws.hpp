#pragma once

#include <string_view>
#include <vector>

#include <pmn/records.hpp>

#include "fuzz/inputs/game.hpp"

/// Every law, as a function of any bytes that throws if the law is broken. RapidCheck and the
/// fuzzers both call these. The bytes are a `text`, `choices` (inputs/choices.hpp) or the `script`
/// of a game (inputs/game.hpp, inputs/match.hpp). An `input` is a line of choices and then a script
/// or, after a format, a File (inputs/file.hpp).
///
/// A law of text returns whether the text was valid, so that a test can tell what it reached.
namespace pmn::laws {

// A parser agrees with its automaton, and what it accepts prints as it was written.
bool square_text(std::string_view text);
bool piece_text(std::string_view text);
bool move_text(std::string_view text);
bool pan_text(std::string_view text);
bool feen_text(std::string_view text);
bool uci_text(std::string_view text);
bool ucci_text(std::string_view text);
bool usi_text(std::string_view text);
bool fen_text(std::string_view text);
bool sfen_text(std::string_view text);
bool san_text(std::string_view text);
bool betza_text(std::string_view text);

// A text is a token, a date, a signature, a triple or a slip just if its automaton says so.
bool token_text(std::string_view text);
bool date_text(std::string_view text);
bool signature_text(std::string_view text);
bool triple_text(std::string_view text);
bool slip_text(std::string_view text);

/// A line of KIF, KI2 or CSA is refused as malformed just where its automaton refuses it.
void kifu_line_text(std::string_view text);

/// So is a move, on a line of its own.
bool kifu_move_text(std::string_view text);

/// Any bytes are decoded to UTF-8, alike in any chunks, and none is lost without an error. Two
/// bytes choose the encoding and the chunks.
void decoding(std::string_view input);

/// Each encoding is known by its names, and decodes a character that tells it from the others.
void encoding_names(std::string_view bytes);

/// Just what could upset a terminal is escaped.
void escaping(std::string_view bytes);

/// In KIF, KI2 and CSA, every legal move of shogi reads back as itself.
void kifu_spelling(std::string_view script);

/// A FEN that is read as a Game is written with the same rights.
bool fen_rights(std::string_view text);

/// A file of rules is refused with its place, or gives a game that can be played and written.
bool rules_file_text(std::string_view text);

/// The moves of a game that a law has followed, so that a test can tell what it reached.
using Played = std::vector<Move>;

// A game of any mechanics is played as the Umpire says, in canonical moves that read back in other
// notations, and is saved under its rules.
Played built_in_game(std::string_view bytes);
Played invented_game(std::string_view bytes);

// These parsers agree with a general JSON parser and their schemas.
bool flat_text(std::string_view text);
bool tuple_text(std::string_view text);

// A value prints as its specification says, and parses back to itself.
void square_value(std::string_view choices);
void piece_value(std::string_view choices);
void move_value(std::string_view choices);
void feen_value(std::string_view choices);

/// Any number that is cast to a Form or a Code has a name, if only `unknown`.
void names(std::string_view choices);

/// A move with a familiar slip is refused, and has the move as its fix.
void move_slips(std::string_view choices);

/// `apply` and `perform` agree with the model of §8.
void play(std::string_view script);
void play_of(const fuzz::Turn& turn);

/// A move is refused for the length of the FEEN that results just when that is past the limit.
void growth(std::string_view choices);

/// Each effect has one spelling, which `encode` and every fix give.
void canonicity(std::string_view script);
void canonicity_of(const fuzz::Turn& turn);

/// `flat` and `tuple` execute as their documents say, on any labels.
void json_execution(std::string_view script);

/// A Game accepts what the referee does, keeps markers as it does, and can undo it all.
void legality(std::string_view script);

/// A legal move with one part wrong has that move as its fix, and an illegal one the right reason.
void mending(std::string_view script);

/// `play` accepts exactly `legal_moves`, which are the referee's and canonical.
void legal_moves(std::string_view script);

/// Check, counters, repetitions and endings are the referee's, and a Game keeps its history.
void endings(std::string_view script);

/// A Game's moves and position read back in every notation that can write them.
void game_notations(std::string_view script);

/// A Game that was saved, in any format, loads as that game.
void saved_game(std::string_view script);

/// SAN is read as a legal move of its piece, and written as the referee would write it.
void san_game(std::string_view script);

/// What is read in one notation is playable, and keeps its effect in another. The input chooses
/// the two.
void conversion(std::string_view input);

/// `pmn parse --json` writes valid JSON with the parser's verdict. A byte chooses the notation.
void parse_output(std::string_view input);

/// A file reads the same in any chunks, and however it is saved.
void file_arrival(records::Format format, std::string_view input);

/// So does one that is stretched past the limits.
void file_length(records::Format format, std::string_view input);

/// The laws of reading.hpp that share one reading: `check` says what reading says, its verdict is
/// true, and no move or byte is passed over.
void file_reading(records::Format format, std::string_view input);

/// `check` says what reading says under any options too.
void file_options(records::Format format, std::string_view input);

/// A Visitor gets events in their order, and the same games whatever it passes over.
void file_visits(records::Format format, std::string_view input);

/// Diagnostics are safe for a terminal, and valid as JSON.
void file_output(records::Format format, std::string_view input);

/// A file's games survive in every format that can hold them, and the formatter is a fixed point.
void file_conversion(records::Format format, std::string_view input);

/// A conversion to a file's own format keeps every word of its author, or counts what it leaves
/// out, so that the command does not replace the file.
void file_replacement(records::Format format, std::string_view input);

/// The library writes a game as the scribe does, and reads it in any of the scribe's styles. The
/// input is a line of choices, one of style, and a script without its first byte.
void transcription(records::Format format, std::string_view input);

/// So it is for a PCN with any values of its own, and a wrong value gets an error at its place.
void document_transcription(std::string_view input);

/// A case of fuzz/promises.txt holds, wherever its file lies and however that is saved.
void promises(std::string_view bytes);

/// The verdict of `check` is true of a game of any moves that can be made, in every format.
void verdict(std::string_view input);

/// A PCN is refused if one of its top keys has the wrong type.
void document_types(std::string_view input);

/// A PCN keeps every value from JSON to TOML and back, unless that says that it left a key out.
void document_values(std::string_view input);

/// Games with variations and hostile texts survive, written together or joined afterwards.
void survival(std::string_view input);

/// Whatever is written without an error can be read, however near it comes to a reader's limits.
void survival_at_limits(std::string_view choices);

/// A file at one of the stated limits is read, and one past it gets one error.
void stated_limits(std::string_view choices);

/// Games in one file read back as those games, in any layout and whatever ends each.
void layout(std::string_view input);

// The C interface answers as the C++ one does, within its buffers.
void c_moves(std::string_view script);
void c_games(std::string_view script);
void c_rules(std::string_view text);
void c_calls(std::string_view bytes);
void c_files(records::Format format, std::string_view input);

/// A production prints as a text of itself.
bool ebnf_text(std::string_view text);

/// A grammar's automaton accepts what its productions derive.
bool ebnf_automaton(std::string_view text);

/// One language has one automaton.
bool ebnf_language(std::string_view text);

/// The runner reads a reply as a general JSON parser does.
bool reply(std::string_view text);

/// SEI's lines are read as a general JSON parser reads them, and our engine answers each once.
bool sei_request(std::string_view line);
bool sei_event(std::string_view line);

/// `pmn report` keeps the text of any results as text.
bool results(std::string_view text);

}  // namespace pmn::laws
