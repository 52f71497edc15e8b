// The wording that pictures share with the library's messages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace hedgerow {

/// `text` as a JSON string.
std::string quote(std::string_view text);

std::string joined(const std::vector<std::string>& items, std::string_view joint);

/// `1 state`, `2 states`. The largest uint64 is a count that overflowed.
std::string counted(std::uint64_t number, std::string_view noun);

/// The number of characters in UTF-8 `text`.
std::size_t character_count(std::string_view text);

/// `text`, cut with an ellipsis to at most `characters`.
std::string shortened(std::string_view text, std::size_t characters);

}  // namespace hedgerow
