// The requests on MONA's files.
#pragma once

#include "hedgerow/logic/mona.hpp"
#include "internal/requests/report.hpp"

namespace hedgerow::requests {

struct DecisionReport : Report {
  MonaDecision decision{};
  /// The files that `include` has read.
  std::vector<std::string> included{};
};

/// `path` may be "-". The outcome is Yes only for a valid formula.
DecisionReport decide_file(const std::string& path, const ReadOptions& reading, Context& context);
DecisionReport decide_text(std::string text, Context& context);

/// "valid", "satisfiable" or "unsatisfiable".
const char* verdict_name(MonaVerdict verdict);
/// A position as MONA's syntax has it: `root.01` in a tree, and `2` in a word.
std::string position_name(const std::string& path, bool is_on_trees);

/// By its name alone.
bool is_mona_file(const std::string& path);
/// Reads the file, and does not decide it.
Report check_mona_file(const std::string& path, const ReadOptions& reading, Context& context);

}  // namespace hedgerow::requests
