#include "conformance/runner/generators/shrink.hpp"

#include <algorithm>
#include <bit>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "conformance/runner/board.hpp"
#include "conformance/runner/generators/playing.hpp"
#include "src/notation/message.hpp"

namespace pmn::conform {
namespace {

/// Each try may cost a question, and they are asked one at a time.
constexpr std::size_t kMaxTries = 20'000;
/// Up to this length every run of a text is tried.
constexpr std::size_t kShortText = 24;

/// Takes a candidate, and says whether it will do.
template <typename T>
using Trial = std::function<bool(const T&)>;

bool between_characters(const std::string& text, std::size_t offset) {
  return offset == text.size() || !detail::is_continuation(text[offset]);
}

char plainest(char byte) {
  if (byte >= 'a' && byte <= 'z') return 'a';
  if (byte >= 'A' && byte <= 'Z') return 'A';
  return byte >= '1' && byte <= '9' ? '1' : byte;
}

bool simplify_text(const std::string& text, const Trial<std::string>& attempt) {
  for (std::size_t length = text.size(); length > 0;
       length = length > kShortText ? std::max(kShortText, length / 2) : length - 1) {
    for (std::size_t at = 0; at + length <= text.size(); ++at) {
      if (between_characters(text, at) && between_characters(text, at + length) &&
          attempt(std::string(text).erase(at, length))) {
        return true;
      }
    }
  }
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (plainest(text[at]) != text[at] &&
        attempt(std::string(text).replace(at, 1, 1, plainest(text[at])))) {
      return true;
    }
  }
  return false;
}

/// A board, and the new names of the squares that it keeps from a larger one.
struct Smaller {
  Board board;
  std::map<std::string, std::string> names{};
};

Smaller without_slices(const Board& board, std::size_t dimension, std::size_t first,
                       std::size_t count) {
  Smaller smaller{board};
  Board& cut = smaller.board;
  cut.pieces.clear();
  cut.shape[dimension] -= count;
  if (dimension > 0 && cut.shape[dimension] == 1) {
    cut.shape.erase(cut.shape.begin() + static_cast<std::ptrdiff_t>(dimension));
  }
  for (std::size_t place = 0; place < board.pieces.size(); ++place) {
    const std::uint64_t index = indices_of(board, place)[dimension];
    if (index >= first && index < first + count) continue;
    smaller.names.emplace(square_of(board, place).text(), square_of(cut, cut.pieces.size()).text());
    cut.pieces.push_back(board.pieces[place]);
  }
  return smaller;
}

bool cut_slices(const Board& board, const Trial<Smaller>& attempt) {
  for (std::size_t dimension = board.shape.size(); dimension-- > 0;) {
    const std::size_t size = board.shape[dimension];
    for (std::size_t count = std::bit_floor(size - 1); count > 0; count /= 2) {
      // Many slices are alike, so a wide board is cut near its ends alone.
      for (std::size_t first = 0; first + count <= size; ++first) {
        if (first > 4 && first + count + 4 < size) continue;
        if (attempt(without_slices(board, dimension, first, count))) return true;
      }
    }
  }
  return false;
}

bool thin_hands(const Board& board, const Trial<Smaller>& attempt) {
  for (std::size_t side = 0; side < board.hands.size(); ++side) {
    for (std::size_t at = 0; at < board.hands[side].size(); ++at) {
      const std::size_t count = board.hands[side][at].count;
      for (const std::size_t fewer : {std::size_t{0}, count / 2, count - 1}) {
        Smaller smaller{board};
        smaller.board.hands[side][at].count = fewer;
        sort_hand(smaller.board.hands[side]);
        if (attempt(smaller)) return true;
      }
    }
  }
  return false;
}

bool remove_pieces(const Board& board, const Trial<Smaller>& attempt) {
  for (std::size_t place = 0; place < board.pieces.size(); ++place) {
    if (!board.pieces[place]) continue;
    Smaller smaller{board};
    smaller.board.pieces[place].reset();
    if (attempt(smaller)) return true;
  }
  return false;
}

/// `text` with each word that `names` has replaced.
std::string renamed(const std::string& text, const std::map<std::string, std::string>& names) {
  const auto in_word = [](char byte) {
    return std::isalnum(static_cast<unsigned char>(byte)) != 0;
  };
  std::string result;
  for (auto at = text.begin(); at != text.end();) {
    const std::string word(at, in_word(*at) ? std::find_if_not(at, text.end(), in_word) : at + 1);
    result += names.contains(word) ? names.at(word) : word;
    at += static_cast<std::ptrdiff_t>(word.size());
  }
  return result;
}

/// Makes all of one letter `a` or `A` at once, since a move and its position must agree.
bool lower_letters(const Subject& subject, const Trial<Subject>& attempt) {
  for (char lower = 'b'; lower <= 'z'; ++lower) {
    const auto upper = static_cast<char>(lower - 'a' + 'A');
    for (const std::string& letters :
         {std::string{lower, upper}, std::string{upper}, std::string{lower}}) {
      Subject next = subject;
      for (std::string* const text : {&next.input, &next.position}) {
        for (char& byte : *text) {
          byte = letters.find(byte) == std::string::npos ? byte : plainest(byte);
        }
      }
      if ((next.input != subject.input || next.position != subject.position) && attempt(next)) {
        return true;
      }
    }
  }
  return false;
}

bool shorten_history(const Subject& subject, const Trial<Subject>& attempt) {
  for (std::size_t count = subject.played.size(); count > 0; count /= 2) {
    if (const auto next = advanced(subject, count); next && attempt(*next)) return true;
    Subject next = subject;
    next.played.resize(next.played.size() - count);
    if (attempt(next)) return true;
  }
  if (Subject next = subject; !next.played.empty() && !std::exchange(next.input, {}).empty()) {
    if (attempt(next)) return true;
  }
  const auto without = [&](std::uint64_t Subject::*counter) {
    Subject next = subject;
    return std::exchange(next.*counter, 0) > 0 && attempt(next);
  };
  return without(&Subject::plies) || without(&Subject::since_reset);
}

bool simplify(const Subject& subject, const Trial<Subject>& attempt) {
  if (shorten_history(subject, attempt)) return true;
  const auto with_text = [&](std::string Subject::*field) {
    return simplify_text(subject.*field, [&](const std::string& text) {
      Subject next = subject;
      next.*field = text;
      return attempt(next);
    });
  };
  const auto feen = subject.notation == "feen" ? &Subject::input : &Subject::position;
  if (const auto position = Position::parse(subject.*feen)) {
    const Board board = board_of(*position);
    const Trial<Smaller> with_board = [&](const Smaller& smaller) {
      Subject next = subject;
      next.input = renamed(subject.input, smaller.names);
      next.*feen = feen_of(smaller.board);
      return attempt(next);
    };
    if (thin_hands(board, with_board) || remove_pieces(board, with_board)) return true;
    if (!subject.rules.empty()) return false;
    if (cut_slices(board, with_board)) return true;
  }
  return with_text(&Subject::input) || with_text(&Subject::position) ||
         lower_letters(subject, attempt);
}

}  // namespace

Subject shrink(Subject subject, const std::function<bool(const Subject&)>& fails) {
  std::size_t tries = 0;
  const Trial<Subject> attempt = [&](const Subject& next) {
    if (++tries > kMaxTries) return true;
    if (!fails(next)) return false;
    subject = next;
    return true;
  };
  while (tries <= kMaxTries && simplify(Subject(subject), attempt)) {
  }
  return subject;
}

}  // namespace pmn::conform
