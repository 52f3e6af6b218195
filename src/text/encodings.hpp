#pragma once

#include <array>
#include <string_view>

#include <pmn/error.hpp>

namespace pmn::detail {

/// An encoding that files are read in, and what each platform calls it.
struct Encoding {
  std::string_view name;  ///< Also its label for JavaScript's TextDecoder.
  const char* iconv_name;
  unsigned code_page;
  std::string_view aliases{};  ///< With spaces between them.

  constexpr bool is_utf16() const noexcept { return name.starts_with("utf-16"); }
};

/// Where a name has come to mean Windows's larger set, as it has on the web, it means that here.
/// The C interface numbers them, so a new one goes last.
inline constexpr std::array<Encoding, 19> kEncodings{{
    {"utf-8", "UTF-8", 65001, "utf-8-sig"},
    {"utf-16le", "UTF-16LE", 1200},
    {"utf-16be", "UTF-16BE", 1201},
    {"windows-1250", "CP1250", 1250, "cp1250"},
    {"windows-1251", "CP1251", 1251, "cp1251"},
    {"windows-1252", "CP1252", 1252, "cp1252 latin1 iso-8859-1"},
    {"windows-1253", "CP1253", 1253, "cp1253"},
    {"windows-1254", "CP1254", 1254, "cp1254"},
    {"windows-1255", "CP1255", 1255, "cp1255"},
    {"windows-1256", "CP1256", 1256, "cp1256"},
    {"windows-1257", "CP1257", 1257, "cp1257"},
    {"windows-1258", "CP1258", 1258, "cp1258"},
    {"iso-8859-2", "ISO-8859-2", 28592, "latin2"},
    {"koi8-r", "KOI8-R", 20866},
    {"shift_jis", "CP932", 932, "cp932 sjis windows-31j"},
    {"euc-jp", "EUC-JP", 20932},
    {"gbk", "GBK", 936, "cp936 gb2312"},
    {"big5", "CP950", 950, "cp950"},
    {"euc-kr", "CP949", 949, "cp949"},
}};

inline constexpr const Encoding& kUtf8 = kEncodings[0];

/// Case, hyphens and underscores do not count. The error lists the names.
Result<const Encoding*> encoding_named(std::string_view name);

}  // namespace pmn::detail
