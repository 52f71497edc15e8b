#pragma once

#include "hedgerow/xml/validate.hpp"
#include "xml/events/element_path.hpp"
#include "xml/events/events.hpp"

namespace hedgerow::xml {

/// Collects a document's problems, each with its place and the path of the open element.
class ProblemLog {
 public:
  explicit ProblemLog(Validation& result) : result_(result) {}

  void begin(const Reading& reading) { reading_ = &reading; }
  /// The validator keeps this up to date.
  ElementPath& elements() { return elements_; }

  [[nodiscard]] std::string path() const { return elements_.path(reading_->names); }
  [[nodiscard]] Location here() const { return reading_->tag_location(); }
  [[nodiscard]] std::uint64_t count() const { return result_.problem_count; }
  /// If so, problems are only counted, and need no message.
  [[nodiscard]] bool is_full() const { return count() >= kMostKept; }

  /// At the tag that was just read.
  void report(std::string message) { report(std::move(message), here()); }
  void report(std::string message, const Location& location,
              std::vector<std::string> expected = {}) {
    add({location, is_full() ? "" : path(), std::move(message), std::move(expected)});
  }
  void add(Problem problem) {
    if (!is_full()) result_.problems.push_back(std::move(problem));
    ++result_.problem_count;
  }

 private:
  static constexpr std::size_t kMostKept = 1000;

  Validation& result_;
  const Reading* reading_ = nullptr;
  ElementPath elements_;
};

inline std::string hinted(std::string message, const std::string& hint) {
  return hint.empty() ? std::move(message) : message + "; " + hint;
}

/// Places to report a problem at later, which are kept small since there may be millions.
class Bookmarks {
 public:
  struct Mark {
    Id file;
    Id line;
    Id column;
    Id path;
  };

  Mark here(const ProblemLog& log, bool with_path) {
    const Location at = log.here();
    return {texts_.add(at.file), static_cast<Id>(at.line), static_cast<Id>(at.column),
            with_path ? texts_.add(log.path()) : kNone};
  }
  /// `mark` has a path.
  [[nodiscard]] Problem problem_at(const Mark& mark, std::string message) const {
    return {{std::string(texts_[mark.file]), mark.line, mark.column, {}},
            std::string(texts_[mark.path]),
            std::move(message)};
  }

 private:
  Names texts_;
};

}  // namespace hedgerow::xml
