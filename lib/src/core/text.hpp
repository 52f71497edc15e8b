// Names and numbers as they appear in messages, specs and terms.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "hedgerow/core/names.hpp"
#include "internal/text.hpp"

namespace hedgerow {

/// Whether `c` ends a bare name in a term or a nested word.
bool is_term_delimiter(char c);

/// `name` as terms and nested words write it: bare if it can be, otherwise as a JSON string.
std::string term_name(std::string_view name);

/// The bytes of the white space outside ASCII that `text` starts with, such as a no-break space.
std::size_t wide_space_length(std::string_view text);

/// `did you mean "q1"?` if one of `known` is close to `wrong`, and otherwise nothing.
std::string suggestion(std::string_view wrong, const Names& known);
std::string suggestion(std::string_view wrong, std::span<const std::string_view> known);

/// The suggestion if there is one, and otherwise the choices.
std::string one_of(std::string_view wrong, std::span<const std::string_view> known);

/// The bytes of the UTF-8 character that `text` starts with, or 0 if that is none.
std::size_t utf8_length(std::string_view text);

/// `a, b or c`, with `last` as the final joint. A long list ends with the number left out.
std::string listing(const std::vector<std::string>& items, std::string_view last = "or");

/// Names a constructed state or symbol: `readable` while that is short, and by number beyond.
Id add_readable_name(Names& names, std::string_view readable);
inline constexpr std::size_t kLongestReadableName = 32;

/// `{p,q|r}` for pairs packed as (origin, name), or `id` if that is long.
std::string name_by_origin(std::vector<std::uint64_t> members, const Names& names, Id id);

}  // namespace hedgerow
