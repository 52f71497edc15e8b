// All small inputs, and plain trees for the references to recurse on.
#pragma once

#include <string>
#include <vector>

#include "hedgerow/core/input.hpp"

namespace hedgerow::reference {

struct Term {
  std::string label;
  std::vector<Term> children{};

  bool operator==(const Term&) const = default;
  bool operator<(const Term& other) const {
    return label != other.label ? label < other.label : children < other.children;
  }
};

Term term_of(const Tree& tree);
Tree tree_from(const Term& term);

/// Smallest first.
std::vector<Input> all_trees(const std::vector<std::string>& labels, std::size_t most_nodes);
/// `symbols` are labels with arities.
std::vector<Input> all_terms(const std::vector<std::pair<std::string, std::size_t>>& symbols,
                             std::size_t most_nodes);
std::vector<Input> all_words(const std::vector<std::string>& labels, std::size_t most_letters);

std::uint64_t size_of(const Input& input);

}  // namespace hedgerow::reference
