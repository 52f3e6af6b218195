#include "src/cli/drawing.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>
#include <string>

namespace pmn::cli {
namespace {

std::string padded(std::string text, std::size_t width) {
  text.resize(std::max(width, text.size()), ' ');
  return text;
}

void write_line(std::string line, Output& output) {
  output.write(line.erase(line.find_last_not_of(' ') + 1) + '\n');
}

std::string file_name(std::size_t file) { return to_string(*Square::from_indices({file})); }

std::string piece_name(const Position& position, std::size_t cell) {
  const std::optional<Piece> piece = position.on(static_cast<Cell>(cell));
  return piece ? to_string(*piece) : ".";
}

}  // namespace

void draw(const Position& position, Output& output) {
  const auto shape = position.shape();
  const auto cells = std::reduce(shape.begin(), shape.end(), std::size_t{1}, std::multiplies());
  const std::size_t files = shape[0];
  const std::size_t ranks = shape.size() > 1 ? shape[1] : 1;
  const std::size_t margin = shape.size() > 1 ? std::to_string(ranks).size() + 2 : 0;
  std::size_t width = std::max<std::size_t>(file_name(files - 1).size(), 2);
  for (std::size_t cell = 0; cell < cells; ++cell) {
    width = std::max(width, piece_name(position, cell).size());
  }

  for (std::size_t layer = cells / (files * ranks); layer-- != 0;) {
    const std::size_t first = layer * files * ranks;
    if (shape.size() > 2) {
      const Square corner = *position.square(static_cast<Cell>(first));
      write_line("layer " + std::string(corner.text().substr(2)), output);
    }
    for (std::size_t rank = ranks; rank-- != 0;) {
      std::string line = padded(margin == 0 ? "" : std::to_string(rank + 1), margin);
      for (std::size_t file = 0; file < files; ++file) {
        line += padded(piece_name(position, first + rank * files + file), width + 1);
      }
      write_line(line, output);
    }
    std::string line(margin, ' ');
    for (std::size_t file = 0; file < files; ++file) line += padded(file_name(file), width + 1);
    write_line(line, output);
    output.write("\n");
  }
}

}  // namespace pmn::cli
