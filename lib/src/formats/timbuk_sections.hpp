// What the Timbuk tool's own files have beyond libvata's: comments, ranges of states, and sections
// for rewriting. Each pointer is into a text that ends in a zero byte.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/source.hpp"

namespace hedgerow::timbuk {

/// `text` from its first character that is neither white space nor in a comment, which is `(* …
/// *)`, or goes from `%` to the end of the line.
std::string_view after_comments(std::string_view text);

/// The file with spaces in place of its comments, if it has any. Lines keep their numbers.
std::optional<Source> without_comments(const Source& source);

/// Whether `at` is the heading of a section that can follow an automaton.
bool starts_section(const char* at);

/// If a section that holds no automaton starts at `at`, gives the next Automaton or Ops, or the end
/// of the text, and adds the headings passed to `skipped`. Otherwise gives `at`.
const char* skip_sections(const char* at, std::vector<std::string>& skipped);

/// The same for the Description of an automaton's states, which ends at Final.
const char* skip_description(const char* at, std::vector<std::string>& skipped);

/// The states q1, q2 and q3 for `q[1--3]`, and none for a word of another form.
std::vector<std::string> states_in_range(std::string_view word);

}  // namespace hedgerow::timbuk
