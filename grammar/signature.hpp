#pragma once

#include "grammar/common.hpp"
#include "grammar/json.hpp"
#include "grammar/movetext.hpp"
#include "grammar/san.hpp"
#include "grammar/tag.hpp"

/// The twin of signature.ebnf.
namespace pmn::grammar::signature {

// clang-format off
struct gzip; struct bzip2; struct xz; struct zstd; struct lz4; struct zip; struct seven_zip;
struct xqf; struct sgf; struct sei; struct serial; struct verb; struct drop; struct wxf;
struct wxf_name; struct wxf_sign; struct promotion;

struct signature  : whole<gzip, bzip2, xz, zstd, lz4, zip, seven_zip, xqf, sgf, sei, drop, wxf, promotion> {};
struct gzip       : text<"\x1F\x8B"> {};
struct bzip2      : text<"BZh"> {};
struct xz         : seq<byte<0xFD>, text<"7zXZ">> {};
struct zstd       : any_of<"\x28\xB5\x2F\xFD", "\x50\x2A\x4D\x18"> {};
struct lz4        : text<"\x04\x22\x4D\x18"> {};
struct zip        : text<"PK\x03\x04"> {};
struct seven_zip  : text<"7z\xBC\xAF"> {};
struct xqf        : seq<text<"XQ">, sor<bytes<0x01, 0x08, 0x0B, 0x0C, 0x0E, 0x12>, seq<byte<0x0A>, byte<0x00>>>> {};
struct sgf        : seq<tag::gap, one<'('>, tag::gap, one<';'>, tag::gap, plus<range<'A', 'Z'>>, tag::gap, one<'['>> {};

struct sei        : seq<tag::gap, star<json::remark, one<'\n', '\r'>, tag::gap>, opt<one<'<', '>'>, tag::gap>, one<'{'>, tag::gap,
                        opt<serial>, one<'"'>, any_of<"op", "ev">, one<'"'>, tag::gap, one<':'>, tag::gap, one<'"'>, verb, one<'"'>> {};
struct serial     : seq<json::string, tag::gap, one<':'>, tag::gap, movetext::digits, tag::gap, one<','>, tag::gap> {};
struct verb       : any_of<"hello", "ping", "configure", "search", "cancel", "done", "info", "error"> {};

struct drop       : seq<opt<tag::letter>, one<'@'>, san::square, opt<san::check>> {};

struct wxf        : seq<wxf_name, wxf_name, wxf_sign, range<'1', '9'>> {};
struct wxf_name   : sor<tag::letter, range<'0', '9'>, wxf_sign> {};
struct wxf_sign   : one<'+', '-', '.', '='> {};

struct promotion  : seq<plus<san::file>, one<'1', '8'>, one<'='>, san::promotion> {};
// clang-format on

}  // namespace pmn::grammar::signature
