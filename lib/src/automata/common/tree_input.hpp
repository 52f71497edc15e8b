#pragma once

#include "core/words.hpp"
#include "hedgerow/automata/results.hpp"

namespace hedgerow {

/// Rejects a word that is no tree, and leaves a tree to `run`.
template <class Run>
RunResult run_if_tree(const Input& input, Run run) {
  if (const auto* tree = std::get_if<Tree>(&input)) return run(*tree);
  if (const auto flaw = why_not_a_tree(std::get<NestedWord>(input))) {
    return {false, "the word is not a tree: " + *flaw, {}, {}};
  }
  return run(tree_of(std::get<NestedWord>(input)));
}

}  // namespace hedgerow
