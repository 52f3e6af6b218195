#pragma once

#include "grammar/common.hpp"

/// The twin of engine.ebnf.
namespace pmn::grammar::engine {

// clang-format off
struct start; struct moves; struct new_game; struct command; struct handshake; struct board;
struct rank; struct counter; struct operation; struct opcode; struct letter; struct string;
struct operand_byte; struct word; struct word_byte;

struct token        : whole<start, moves, new_game, command, board, counter, operation, word> {};
struct start        : any_of<"position", "startpos", "fen", "sfen"> {};
struct moves        : text<"moves"> {};
struct new_game     : any_of<"ucinewgame", "usinewgame"> {};
struct command      : sor<handshake, any_of<"banmoves", "bestmove", "bye", "checkmate", "copyprotection", "debug",
                                            "gameover", "go", "id", "info", "isready", "nobestmove", "option", "ponderhit",
                                            "pophash", "probe", "quit", "readyok", "register", "registration", "setoption",
                                            "stop", "uci", "ucci", "usi">> {};
struct handshake    : any_of<"uciok", "ucciok", "usiok"> {};
struct board        : seq<rank, one<'/'>, rank, one<'/'>, rank, one<'/'>, opt<word>> {};
struct rank         : star<bytes<'!', '"', '$', '.', '0', ':', '<', 'z', '|', 0xFF>> {};
struct counter      : plus<range<'0', '9'>> {};
struct operation    : seq<opcode, opt<one<' ', '\t'>, star<sor<string, operand_byte>>>> {};
struct opcode       : seq<letter, star<sor<letter, range<'0', '9'>, one<'_', '-', '+', '=', ':', '.'>>>> {};
struct letter       : bytes<'A', 'Z', 'a', 'z'> {};
struct string       : seq<one<'"'>, star<sor<operand_byte, one<';'>>>, one<'"'>> {};
struct operand_byte : bytes<0x00, 0x09, 0x0B, 0x0C, 0x0E, 0x21, 0x23, 0x3A, 0x3C, 0xFF> {};
struct word         : plus<word_byte> {};
struct word_byte    : bytes<'!', '"', '$', ':', '<', 'z', '|', 0xFF> {};
// clang-format on

}  // namespace pmn::grammar::engine
