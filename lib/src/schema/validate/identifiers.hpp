#pragma once

#include "schema/validate/problem_log.hpp"

namespace hedgerow::xml {

/// Checks that IDs are unique, and that each reference has one.
class Identifiers {
 public:
  explicit Identifiers(ProblemLog& log) : log_(log) {}

  void define(std::string_view name);
  void refer_to(std::string_view name);
  /// At the end of the document.
  void report_dangling();

 private:
  // Where it was defined, or else first used.
  struct Identifier {
    bool defined;
    Bookmarks::Mark place;
  };

  ProblemLog& log_;
  Names names_;
  std::vector<Identifier> all_;
  Bookmarks places_;
};

}  // namespace hedgerow::xml
