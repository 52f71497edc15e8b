// Trees as their text, for a front end that builds them and takes them apart. Equal trees have
// equal text, and a large one stays shared.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "hedgerow/core/budget.hpp"

namespace hedgerow::requests {

/// These three throw Error for text that is no tree.
std::string canonical_term(const std::string& text, Budget& budget);
std::string join_term(const std::string& label, const std::vector<std::string>& children,
                      Budget& budget);

struct SplitTerm {
  std::string label;
  std::vector<std::string> children;
  /// As Tree::size gives it.
  std::uint64_t size;
};
SplitTerm split_term(const std::string& text, Budget& budget);

/// Whether `text` is a tree in the notation of terms, and not a nested word or XML.
bool is_term(const std::string& text, Budget& budget);

}  // namespace hedgerow::requests
