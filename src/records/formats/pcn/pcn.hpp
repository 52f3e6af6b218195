#pragma once

#include "src/records/formats/row.hpp"

/// A game that is one document of JSON or TOML.
namespace pmn::records {

std::unique_ptr<Lexer> make_pcn_json_lexer(const LexerSetup& setup);
std::unique_ptr<Lexer> make_pcn_toml_lexer(const LexerSetup& setup);
std::unique_ptr<GameWriter> make_pcn_json_writer(Page& page);
std::unique_ptr<GameWriter> make_pcn_toml_writer(Page& page);
bool is_pcn_json_ahead(Scanner& scanner, Format expected);
bool is_pcn_toml_ahead(Scanner& scanner, Format expected);

inline constexpr FormatRow kPcnJsonRow{
    .format = Format::pcn,
    .name = "pcn",
    .extensions = "",
    .dialect = pmn_dialect,
    .make_lexer = make_pcn_json_lexer,
    .make_writer = make_pcn_json_writer,
    .holds = {.variations = true, .annotations = true, .times = true, .documents = true},
    .is_ahead = is_pcn_json_ahead};

inline constexpr FormatRow kPcnTomlRow{.format = Format::pcn_toml,
                                       .name = "pcn-toml",
                                       .extensions = ".toml",
                                       .dialect = pmn_dialect,
                                       .make_lexer = make_pcn_toml_lexer,
                                       .make_writer = make_pcn_toml_writer,
                                       .holds = {.variations = true,
                                                 .annotations = true,
                                                 .times = true,
                                                 .one_game = true,
                                                 .documents = true},
                                       .is_ahead = is_pcn_toml_ahead};

}  // namespace pmn::records
