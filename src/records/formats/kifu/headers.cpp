#include "src/records/formats/kifu/headers.hpp"

#include <algorithm>
#include <array>

#include "grammar/date.hpp"
#include "grammar/kif.hpp"
#include "grammar/tag.hpp"
#include "src/dialects/parts.hpp"
#include "src/records/formats/kifu/lines.hpp"
#include "src/text/text.hpp"

namespace pmn::kifu {
namespace {

using detail::Parts;
using records::Tag;

struct HeaderNames {
  std::string_view tag;
  std::string_view kif;
  std::string_view csa{};
  std::string_view time_tag{};  ///< For the time of day, if the value is a date.
};

/// Where a tag has two rows, the second is for a handicap game in KIF, and for a clock with an
/// increment in CSA.
constexpr std::array<HeaderNames, 33> kHeaders{{
    {"White", "先手", "N+"},
    {"White", "下手", "N+"},
    {"Black", "後手", "N-"},
    {"Black", "上手", "N-"},
    {"TimeLimit", "持ち時間", "$TIME_LIMIT"},
    {"TimeLimit", "持ち時間", "$TIME"},
    {"Event", "棋戦", "$EVENT"},
    {"Site", "場所", "$SITE"},
    {"Date", "開始日時", "$START_TIME", "Time"},
    {"EndDate", "終了日時", "$END_TIME", "EndTime"},
    {"Day", "対局日"},
    {"Opening", "戦型", "$OPENING"},
    {"Note", "備考", "$NOTE"},
    {"WhiteTimeLimit", "先手持ち時間", "$TIME+"},
    {"BlackTimeLimit", "後手持ち時間", "$TIME-"},
    {"MaxMoves", "最大手数", "$MAX_MOVES"},
    {"Jishogi", "持将棋", "$JISHOGI"},
    {"WhiteShortName", "先手省略名"},
    {"BlackShortName", "後手省略名"},
    {"Title", "表題"},
    {"Byoyomi", "秒読み"},
    {"TimeUsed", "消費時間"},
    {"PublishedIn", "掲載"},
    {"ProblemNumber", "作品番号"},
    {"ProblemTitle", "作品名"},
    {"Author", "作者"},
    {"Journal", "発表誌"},
    {"PublishedOn", "発表年月"},
    {"Source", "出典"},
    {"Length", "手数"},
    {"Soundness", "完全性"},
    {"Class", "分類"},
    {"Prize", "受賞"},
}};

/// With a number, names the tag of a header whose key cannot be a tag's name.
constexpr std::string_view kOtherHeader = "Header";

const HeaderNames* find_header(const auto& fits) {
  const auto found = std::find_if(kHeaders.begin(), kHeaders.end(), fits);
  return found == kHeaders.end() ? nullptr : &*found;
}

/// A tag of one of these names would change the start or the rules.
bool is_plain_name(std::string_view name) {
  constexpr std::array<std::string_view, 5> kSpecial{"fen", "sfen", "setup", "variant", "game"};
  return detail::matches<grammar::tag::name>(name) && name.find(':') == std::string_view::npos &&
         std::find(kSpecial.begin(), kSpecial.end(), detail::lower_case(name)) == kSpecial.end();
}

struct Moment {
  std::string day{};
  std::string time{};
};

/// Each field with two digits, and those of the day parted by `separator`. Both are empty if the
/// text is no date.
Moment moment_of(std::string_view text, char separator) {
  namespace date = grammar::date;
  const Parts parts = Parts::of<date::date>(text);
  if (!parts) return {};
  Moment moment{std::string(parts.first<date::year>())};
  std::size_t of_the_day = moment.day.empty() ? 0 : 2;
  for (const std::string_view field : parts.all<date::field>()) {
    std::string& whole = of_the_day != 0 ? moment.day : moment.time;
    if (!whole.empty()) whole += of_the_day != 0 ? separator : ':';
    whole.append(2 - field.size(), '0').append(field);
    if (of_the_day != 0) --of_the_day;
  }
  if (moment.time.size() == 5) moment.time += ":00";
  return moment;
}

/// CSA's `$NOTE` has `\n` for a line end, and `\\` for a backslash.
std::string unescaped_note(std::string_view text) {
  std::string note;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool escape = text.substr(at, 2) == "\\n" || text.substr(at, 2) == "\\\\";
    if (escape) ++at;
    note += escape && text[at] == 'n' ? '\n' : text[at];
  }
  return note;
}

std::string escaped_note(std::string_view note) {
  std::string text;
  for (const char c : note) {
    if (c == '\n' || c == '\\') text += '\\';
    text += c == '\n' ? 'n' : c;
  }
  return text;
}

/// A header as it is written.
struct Field {
  std::string key;
  std::string value;
};

/// The header that a tag has in CSA, which has no key if there is none.
Field csa_field(const Tag& tag, const HeaderNames* names) {
  if (tag.name == "TimeLimit") {
    // KIF's is free text, which has no place under the keys that programs read.
    std::string marks = tag.value;
    std::erase_if(marks, [](char c) { return detail::is_digit(c) || c == '.'; });
    if (marks == "++") ++names;
    if (marks != "++" && marks != ":+") names = nullptr;
  }
  return {std::string(names ? names->csa : ""),
          tag.name == "Note" ? escaped_note(tag.value) : tag.value};
}

/// The same in KIF and KI2.
Field kif_field(const Tag& tag, const HeaderNames* names, bool handicap) {
  if (names) {
    return {std::string(names[handicap && names->csa.starts_with('N') ? 1 : 0].kif), tag.value};
  }
  const Parts line = Parts::of<grammar::kif::common>(tag.value);
  const std::string_view key = line.first<grammar::kif::key>();
  if (!tag.name.starts_with(kOtherHeader) || is_reserved(key) || key.starts_with("まで") ||
      line.first<grammar::kif::colon>() != "：") {
    return {};
  }
  return {std::string(key),
          tag.value.substr(key.size() + line.first<grammar::kif::colon>().size())};
}

/// Writes only the headers that are read back as their tags.
class HeaderWriter {
 public:
  HeaderWriter(Notation notation, const std::vector<Tag>& tags, bool handicap)
      : is_csa_(notation == Notation::csa), tags_(tags), handicap_(handicap) {}

  /// Under the key that the format has for it, or else under its own name.
  bool add(const Tag& tag) {
    if (&tag == joined_time_[0] || &tag == joined_time_[1]) return true;
    const auto* const names = find_header([&](const auto& row) { return row.tag == tag.name; });
    Field field = is_csa_ ? csa_field(tag, names) : kif_field(tag, names, handicap_);
    if (names && !names->time_tag.empty()) return add_date(tag, *names, field) || add_plain(tag);
    // Without a start, the day of the game would be read as one.
    if (tag.name == "Day" && !starts_on_a_date()) return add_plain(tag);
    return try_field(field, {tag}, false) || add_plain(tag);
  }

  std::string text() const { return players_ + others_; }

 private:
  const Tag* find(std::string_view name) const {
    const auto found = records::first_named(tags_, name);
    return found == tags_.end() ? nullptr : &*found;
  }

  bool starts_on_a_date() const {
    const Tag* const date = find("Date");
    return date != nullptr && !date->value.empty() &&
           moment_of(date->value, '.').day == date->value;
  }

  bool add_plain(const Tag& tag) {
    return is_plain_name(tag.name) &&
           try_field({(is_csa_ ? "$" : "") + tag.name, tag.value}, {tag}, false);
  }

  bool add_date(const Tag& tag, const HeaderNames& names, const Field& field) {
    const std::string day = moment_of(tag.value, '/').day;
    if (day.empty()) return try_field(field, {tag}, true);
    const Tag* const time = find(names.time_tag);
    if (time != nullptr && try_field({field.key, day + ' ' + time->value}, {tag, *time}, true)) {
      joined_time_[tag.name == "Date" ? 0 : 1] = time;
      return true;
    }
    return try_field({field.key, day}, {tag}, true);
  }

  bool try_field(const Field& field, const std::vector<Tag>& meant, bool by_value) {
    const std::string value(stripped(detail::on_one_line(field.value)));
    HeaderReader trial = reader_;
    const std::vector<Tag> read =
        field.key.empty() ? std::vector<Tag>() : trial.tags_of(field.key, value);
    const auto same = [&](const Tag& a, const Tag& b) {
      return by_value ? a == b : a.name == b.name;
    };
    const bool is_player = is_csa_ && field.key.starts_with('N');
    const std::string colon = is_csa_ ? ":" : "：";
    const std::string line = field.key + (is_player ? "" : colon) + value + '\n';
    if (!std::equal(read.begin(), read.end(), meant.begin(), meant.end(), same) ||
        !has_room(line)) {
      return false;
    }
    reader_ = std::move(trial);
    (is_player ? players_ : others_) += line;
    return true;
  }

  /// A header may be read as two tags, under longer names, and the ending adds two more.
  bool has_room(std::string_view line) const {
    return line.size() <= records::kMaxTagBytes && reader_.count() + 4 <= records::kMaxTags &&
           players_.size() + others_.size() + 2 * records::kMaxTagBytes <=
               records::kMaxCommentBytes;
  }

  bool is_csa_;
  const std::vector<Tag>& tags_;
  bool handicap_;
  HeaderReader reader_;
  std::array<const Tag*, 2> joined_time_{};
  std::string players_;
  std::string others_;
};

}  // namespace

std::vector<Tag> HeaderReader::tags_of(std::string_view key, std::string_view value) {
  if (value.empty()) return {};
  const HeaderNames* const names =
      find_header([&](const HeaderNames& row) { return key == row.kif || key == row.csa; });
  const bool is_note = key == "$NOTE";
  if (key.starts_with('$')) key.remove_prefix(1);
  const std::string name(names ? names->tag : key);
  std::vector<Tag> tags{{name, is_note ? unescaped_note(value) : std::string(value)}};

  const std::string_view time_tag = names ? names->time_tag : "";
  if (const Moment moment = time_tag.empty() ? Moment() : moment_of(value, '.');
      !moment.day.empty() || !moment.time.empty()) {
    tags = {{name, moment.day}, {std::string(time_tag), moment.time}};
    std::erase_if(tags, [](const Tag& tag) { return tag.value.empty(); });
  }
  if (!is_plain_name(name) ||
      std::any_of(tags.begin(), tags.end(), [&](const Tag& tag) { return has(tag.name); })) {
    tags = {{"", std::string(names ? names->kif : key).append("：").append(value)}};
    while (tags[0].name.empty() || has(tags[0].name)) {
      tags[0].name = std::string(kOtherHeader) + std::to_string(++numbered_);
    }
  }
  for (const Tag& tag : tags) names_.insert(tag.name);
  return tags;
}

bool is_reserved(std::string_view key) {
  return key == "手合割" || key == "変化" || key.ends_with("手の持駒") ||
         key.ends_with("手の持ち駒");
}

std::string write_headers(Notation notation, const std::vector<Tag>& tags, bool handicap,
                          records::LeftOut& left_out) {
  HeaderWriter writer(notation, tags, handicap);
  for (const Tag& tag : tags) left_out.tags += writer.add(tag) ? 0U : 1U;
  return writer.text();
}

}  // namespace pmn::kifu
