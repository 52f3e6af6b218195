#pragma once

#include <rapidcheck/Gen.h>

#include <string>
#include <string_view>

#include <pmn/records.hpp>

/// Each makes the bytes that a law takes, so a counterexample is also an input for a fuzzer.
namespace pmn::property {

/// For fuzz::Choices. They shrink by losing bytes and by lowering them.
rc::Gen<std::string> choices();

/// For fuzz::play, under one of `rules`. They shrink by losing turns, then by simpler ones.
/// `length` scales their number, which is otherwise up to 100.
rc::Gen<std::string> scripts(std::string_view rules = "--csxkw", double length = 1);

/// Sentences of grammar/NAME.ebnf, and near misses.
rc::Gen<std::string> sentences(std::string_view grammar, std::string_view production = {});

// Positions, of which about half are valid.
rc::Gen<std::string> feens();
rc::Gen<std::string> fens();
rc::Gen<std::string> sfens();

/// Files of rules, of which some have a fault.
rc::Gen<std::string> rules_files();

/// Mostly of `format`, which is `flat` or `tuple`.
rc::Gen<std::string> json_moves(records::Format format);

rc::Gen<std::string> files(records::Format format);
rc::Gen<std::string> long_files(records::Format format);

/// A line of choices before each script.
rc::Gen<std::string> inputs(const rc::Gen<std::string>& script);

/// For the scribe: a line of choices, one of style, and a script without its first byte.
rc::Gen<std::string> scores();

rc::Gen<std::string> grammars();
rc::Gen<std::string> replies();
rc::Gen<std::string> sei_requests();
rc::Gen<std::string> sei_events();
rc::Gen<std::string> results();

}  // namespace pmn::property
