// Deciding formulas of WS1S and WS2S that are written in MONA's syntax. See docs/mona.md.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/formats/spec.hpp"

namespace hedgerow {

/// `Valid` has an example and no counterexample, `Satisfiable` has both, and `Unsatisfiable` has no
/// example. Values that break a restriction are neither.
enum class MonaVerdict { Valid, Satisfiable, Unsatisfiable };

struct MonaValue {
  std::string name;
  /// 0 for a truth value, 1 for a position and 2 for a set.
  int order = 0;
  /// Each is the path from the root, such as "01", and the shortest come first. In a word, position
  /// n is n zeros. A truth value has the root, "", if it is true, and otherwise nothing.
  std::vector<std::string> positions{};
};

struct MonaExample {
  /// Of the free variables, in the order of their declarations.
  std::vector<MonaValue> values{};
  /// Whether it is proved that no word or tree with fewer nodes will do.
  bool is_smallest = true;
  /// Whether evaluating the formula has confirmed it. If not, a quantifier had too many values to
  /// try, and nothing that was tried refutes it.
  bool is_fully_checked = false;
};

struct MonaDecision {
  MonaVerdict verdict = MonaVerdict::Unsatisfiable;
  /// Whether the mode is ws2s or m2l-tree.
  bool is_on_trees = false;
  std::optional<MonaExample> example{};
  std::optional<MonaExample> counterexample{};
};

/// Decides a file, or standard input for "-". Throws Error with the place of a mistake, and
/// LimitReached. The time may be a tower of exponentials, as high as the quantifiers alternate.
MonaDecision decide_mona_file(const std::string& path, const ReadOptions& options, Budget& budget);

/// The same for a text, which cannot use `include`. Messages call it `file`.
MonaDecision decide_mona_text(std::string text, const std::string& file, Budget& budget);

}  // namespace hedgerow
