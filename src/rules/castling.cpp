// Castling on any width, by where king and rook end.

#include "src/rules/castling.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

namespace pmn::detail {
namespace {

constexpr Cell kMaxCastlingFiles = 26;

Cell corner_of(Wing wing, Cell files) noexcept { return wing == kQueenside ? 0 : files - 1; }

/// Replaces the files by those that `letters` names, if it names any. False unless all are files.
bool read_files(std::string_view letters, Cell files, std::span<Cell> read) noexcept {
  if (!letters.empty() && letters.size() != read.size()) return false;
  std::transform(letters.begin(), letters.end(), read.begin(),
                 [](char letter) { return static_cast<Cell>(letter - 'a'); });
  return std::all_of(read.begin(), read.end(), [&](Cell file) { return file < files; });
}

std::optional<Flaw> read_castling_files(const BoardGame::Castling& given, Cell width,
                                        CastlingFiles& files) {
  const auto flaw = [](const char* key, const std::string& text, const char* message) {
    if (!text.empty()) return Flaw{"", key, message};
    return Flaw{"", "castling", "castling needs " + std::string(key) + " on a board of this width"};
  };
  files.king_from = given.king_from == "any" ? kNowhere : width / 2;
  if (files.king_from != kNowhere &&
      (!read_files(given.king_from, width - 1, {&files.king_from, 1}) || files.king_from == 0)) {
    return flaw("king_from", given.king_from,
                "king_from must be a file between the corners, or any");
  }
  files.king_to = {2, width - 2};
  if (!read_files(given.king_to, width, files.king_to) || files.king_to[0] >= files.king_to[1]) {
    return flaw("king_to", given.king_to, "king_to must be two files of the board, in order");
  }
  files.rook_to = {files.king_to[0] + 1, files.king_to[1] - 1};
  if (!read_files(given.rook_to, width, files.rook_to) || files.rook_to[0] == files.king_to[0] ||
      files.rook_to[1] == files.king_to[1]) {
    return flaw("rook_to", given.rook_to,
                "rook_to must be two files on which the king does not end");
  }
  for (const Wing wing : kWings) {
    const Cell corner = corner_of(wing, width);
    files.takes_rook[wing] = files.king_from == kNowhere || files.king_to[wing] == corner ||
                             files.rook_to[wing] == corner ||
                             files.king_to[wing] + 1 - files.king_from <= 2;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Flaw> set_up_castling(const BoardGame::Definition& definition, std::span<Kind> kinds,
                                    CastlingFiles& files) {
  const Grid grid(definition.start);
  if (grid.dimensions() == 1 || grid.files() > kMaxCastlingFiles) {
    return Flaw{"", "castling", "castling needs a board with ranks, and at most 26 files"};
  }
  if (auto flaw = read_castling_files(definition.castling_files, grid.files(), files)) return flaw;
  const auto any = [&](const auto& test) { return std::any_of(kinds.begin(), kinds.end(), test); };
  const bool needs_royal = files.king_from == kNowhere || any(std::mem_fn(&Kind::royal));
  for (Kind& kind : kinds) kind.castles = needs_royal ? kind.royal : kind.given->name == "K";
  if (any(std::mem_fn(&Kind::castles)) &&
      any([](Kind& kind) { return kind.piece.name() == 'R'; })) {
    return std::nullopt;
  }
  return Flaw{"", "castling",
              "castling needs the piece R, and a royal or else a K on a fixed file"};
}

bool may_castle_to(const Rulebook& book, const Kind& kind, Cell cell) noexcept {
  const CastlingFiles& files = book.castling();
  const Cell file = cell - book.home(kind.piece.side());
  return kind.castles && file < book.files() &&
         std::any_of(kWings.begin(), kWings.end(), [&](Wing wing) {
           return files.takes_rook[wing] || file == files.king_to[wing];
         });
}

std::optional<Castling> castling_of(const Scene& scene, const Step& actor) noexcept {
  const CastlingFiles& files = scene.book.castling();
  const Cell width = scene.book.files();
  if (!scene.book.kind(actor.before).castles || scene.grid.files() != width) return std::nullopt;
  const Side side = actor.before.side();
  const Cell home = scene.grid.home(side);
  const bool is_fixed = files.king_from != kNowhere;
  if (actor.from == kHand || actor.from - home >= width || actor.to - home >= width ||
      (is_fixed && actor.from != home + files.king_from)) {
    return std::nullopt;
  }
  for (const Wing wing : kWings) {
    const Castling castling{actor.from, is_fixed ? home + corner_of(wing, width) : actor.to};
    const bool is_written = files.takes_rook[wing] ? actor.to == castling.rook
                                                   : actor.to == home + files.king_to[wing] &&
                                                         scene[actor.to] == kNoPiece;
    if (is_written && castling.wing() == wing && is_rook_of(side, scene[castling.rook])) {
      return castling;
    }
  }
  return std::nullopt;
}

Step castling_step(const Scene& scene, const Castling& castling) noexcept {
  const CastlingFiles& files = scene.book.castling();
  const Piece king = scene[castling.king];
  const Cell end = scene.grid.home(king.side()) + files.king_to[castling.wing()];
  return {castling.king, files.takes_rook[castling.wing()] ? castling.rook : end, king, king};
}

void add_castling_steps(const Scene& scene, const Step& actor, const Castling& castling,
                        Steps& steps) {
  const Piece rook = scene[castling.rook];
  const Cell home = scene.grid.home(rook.side());
  const Cell king_to = home + scene.book.castling().king_to[castling.wing()];
  const Cell rook_to = home + scene.book.castling().rook_to[castling.wing()];
  if (king_to != actor.to) steps.push({actor.to, king_to, actor.after, actor.after});
  steps.push({actor.to == castling.rook ? kHand : castling.rook, rook_to, rook, rook});
}

Rights right_to(const Rulebook& book, Side side, const Castling& castling) noexcept {
  return rights::rook(side, castling.wing()).holding(castling.rook - book.home(side) + 1);
}

Rights castling_shown(const TrialBoard& board, bool by_markers) noexcept {
  const auto has_right = [&](Cell rook) {
    return !by_markers || board[rook].state() != State::normal;
  };
  Rights shown = 0;
  for (const Side side : kSides) {
    for (const Wing wing : kWings) {
      const auto castling = outermost_castling(board, side, wing, has_right);
      if (castling) shown |= right_to(board.book(), side, *castling);
    }
  }
  return shown;
}

std::vector<Rights> rights_at_stake(const Rulebook& book) {
  std::vector<Rights> stakes(book.cells() + 1);
  const Cell king = book.castling().king_from;
  for (const Side side : kSides) {
    for (Cell file = 0; file < book.files() && book.definition().castling; ++file) {
      for (const Wing wing : kWings) {
        if (king != kNowhere && file != king && file != corner_of(wing, book.files())) continue;
        stakes[book.home(side) + file] |= rights::rook(side, wing).mask();
      }
    }
  }
  return stakes;
}

Rights castling_after(const Rulebook& book, Rights kept, const Step& step) noexcept {
  const Cell king = book.castling().king_from;
  for (const Side side : kSides) {
    const Cell file = step.from - book.home(side);
    const bool is_king = king == kNowhere
                             ? book.kind(step.before).castles && step.before.side() == side
                             : file == king;
    for (const Wing wing : kWings) {
      const rights::Field rook = rights::rook(side, wing);
      if (file < book.files() && (is_king || rook.of(kept) == file + 1)) kept &= ~rook.mask();
    }
  }
  return kept;
}

Cell castling_obstacle(TrialBoard& board, const Castling& castling) {
  const Rulebook& book = board.book();
  const Piece king = board[castling.king];
  const Cell king_to = book.home(king.side()) + book.castling().king_to[castling.wing()];
  const Cell rook_to = book.home(king.side()) + book.castling().rook_to[castling.wing()];
  const Cell last = std::max(std::max(castling.king, castling.rook), std::max(king_to, rook_to));
  for (Cell cell = std::min(std::min(castling.king, castling.rook), std::min(king_to, rook_to));
       cell <= last; ++cell) {
    if (!board.vacant(cell) && cell != castling.king && cell != castling.rook) return cell;
  }
  if (!book.kind(king).royal) return kNowhere;

  // Beside the enemy's royal, a king in a game with blasts is safe on a line that is attacked. So
  // there it shields no square of its way, and its last is judged only once the rook has moved.
  const bool blasts = book.manner() == Manner::blast;
  const std::array lift{Step{castling.king, kHand, king, king}};
  if (blasts) board.make(lift);
  Cell cell = castling.king;
  const auto is_safe = [&] {
    return (blasts && cell == king_to && cell != castling.king) ||
           board.attacker(cell, king.side()) == kNowhere;
  };
  while (cell != king_to && is_safe()) cell = cell < king_to ? cell + 1 : cell - 1;
  if (cell == king_to && is_safe()) cell = kNowhere;
  if (blasts) board.unmake(lift);
  return cell;
}

Objection object_to_castling(TrialBoard& board, Rights rights, const Castling& castling) {
  const auto rightful = rightful_castling(board, rights, board.turn(), castling.wing());
  if (!rightful || rightful->rook != castling.rook) {
    return {"{player} has lost the right to castle with {there}", castling.rook};
  }
  const Cell cell = castling_obstacle(board, castling);
  if (cell == castling.king) return {"{player} may not castle in check from {attacker}", cell};
  if (cell != kNowhere) {
    const bool is_free = board.vacant(cell) || cell == castling.rook;
    return {is_free ? "{player} may not castle, since {attacker} attacks {cell}"
                    : "castling is blocked by {there}",
            cell};
  }
  if (board.book().definition().markers == Markers::status &&
      board[castling.rook].state() != State::enhanced) {
    return {"castling needs a rook marked +, not {there}", castling.rook};
  }
  return {};
}

}  // namespace pmn::detail
