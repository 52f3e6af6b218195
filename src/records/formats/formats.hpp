#pragma once

#include <memory>

#include "src/records/formats/row.hpp"

/// What the rows of formats.cpp name: each format's reader, writer and signature.
namespace pmn::records {

void read_move_text(Scanner& scanner, Splitter& splitter);
void read_engine_lines(Scanner& scanner, Splitter& splitter);
std::unique_ptr<GameWriter> make_text_writer(Page& page);

void read_pgn(Scanner& scanner, Splitter& splitter);
std::unique_ptr<GameWriter> make_pgn_writer(Page& page);
extern const Guest kXiangqiInPgn;

void read_pcn_json(Scanner& scanner, Splitter& splitter);
void read_pcn_toml(Scanner& scanner, Splitter& splitter);
std::unique_ptr<GameWriter> make_pcn_writer(Page& page);
bool is_pcn_json_ahead(Scanner& scanner);
bool is_pcn_toml_ahead(Scanner& scanner);

}  // namespace pmn::records
