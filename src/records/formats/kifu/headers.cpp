#include "src/records/formats/kifu/headers.hpp"

#include <algorithm>
#include <array>

#include "grammar/date.hpp"
#include "grammar/kif.hpp"
#include "grammar/tag.hpp"
#include "src/dialects/parts.hpp"
#include "src/records/text.hpp"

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
  const auto* const found = std::find_if(kHeaders.begin(), kHeaders.end(), fits);
  return found == kHeaders.end() ? nullptr : found;
}

/// A tag of one of these names would change the start or the rules.
bool is_plain_name(std::string_view name) {
  constexpr std::array<std::string_view, 5> kSpecial{"fen", "sfen", "setup", "variant", "game"};
  return detail::matches<grammar::tag::name>(name) && name.find(':') == std::string_view::npos &&
         std::find(kSpecial.begin(), kSpecial.end(), records::lower_case(name)) == kSpecial.end();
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

std::string csa_line(const Tag& tag, const HeaderNames* names) {
  if (tag.name == "TimeLimit") {
    // KIF's is free text, which has no place under the keys that programs read.
    std::string marks = tag.value;
    std::erase_if(marks, [](char c) { return (c >= '0' && c <= '9') || c == '.'; });
    if (marks == "++") ++names;
    if (marks != "++" && marks != ":+") names = nullptr;
  }
  if (!names || names->csa.empty()) return '$' + tag.name + ':' + tag.value;
  if (names->csa.starts_with('N')) return std::string(names->csa) + tag.value;
  return std::string(names->csa) + ':' + (tag.name == "Note" ? escaped_note(tag.value) : tag.value);
}

std::string kif_line(const Tag& tag, const HeaderNames* names, bool handicap) {
  if (names)
    return std::string(names[handicap && names->csa.starts_with('N') ? 1 : 0].kif) + "：" +
           tag.value;
  if (tag.name.starts_with(kOtherHeader)) {
    const Parts line = Parts::of<grammar::kif::common>(tag.value);
    if (line.has<grammar::kif::header>() && !is_reserved(line.first<grammar::kif::key>())) {
      return tag.value;
    }
  }
  return tag.name + "：" + tag.value;
}

/// Joins each day with its time, as the files have them.
std::vector<Tag> with_whole_dates(std::vector<Tag> tags) {
  const auto named = [&](std::string_view name) {
    return std::find_if(tags.begin(), tags.end(), [&](const Tag& tag) { return tag.name == name; });
  };
  for (const HeaderNames& names : kHeaders) {
    const auto date = names.time_tag.empty() ? tags.end() : named(names.tag);
    const Moment moment = date == tags.end() ? Moment() : moment_of(date->value, '/');
    if (moment.day.empty() || !moment.time.empty()) continue;
    date->value = moment.day;
    const auto time = named(names.time_tag);
    if (time == tags.end() || moment_of(time->value, '/').time != time->value) continue;
    date->value += ' ' + time->value;
    tags.erase(time);
  }
  return tags;
}

}  // namespace

std::vector<Tag> HeaderReader::tags_of(std::string_view key, std::string_view value) {
  if (value.empty()) return {};
  const HeaderNames* const names =
      find_header([&](const HeaderNames& row) { return key == row.kif || key == row.csa; });
  const bool is_note = key == "$NOTE";
  if (key.starts_with('$')) key.remove_prefix(1);
  const std::string name(names ? names->tag : key);
  std::vector<Tag> tags{{name, is_note ? unescaped_note(value) : std::string(value)}};

  if (const Moment moment = names && !names->time_tag.empty() ? moment_of(value, '.') : Moment();
      !moment.day.empty() || !moment.time.empty()) {
    tags = {{name, moment.day}, {std::string(names->time_tag), moment.time}};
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
  std::string players;
  std::string others;
  for (const Tag& tag : with_whole_dates(tags)) {
    if (!is_plain_name(tag.name)) {
      ++left_out.tags;
      continue;
    }
    const auto* const names = find_header([&](const auto& row) { return row.tag == tag.name; });
    const bool csa = notation == Notation::csa;
    const std::string line =
        records::on_one_line(csa ? csa_line(tag, names) : kif_line(tag, names, handicap));
    (csa && line.starts_with('N') ? players : others) += line + '\n';
  }
  return players + others;
}

}  // namespace pmn::kifu
