// A DTD as a value, and a fault in a document or a DTD. Readers and questions share both.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "hedgerow/core/error.hpp"

namespace hedgerow {

namespace xml {
struct Declarations;
}

/// A DTD, perhaps with a chosen root element. It is immutable, and copies share their data.
class Dtd {
 public:
  explicit Dtd(std::shared_ptr<const xml::Declarations> declarations)
      : declarations_(std::move(declarations)) {}

  /// Throws Error if there is no such element. An empty name changes nothing.
  [[nodiscard]] Dtd rooted_at(const std::string& element) const;
  [[nodiscard]] bool has_chosen_root() const { return !root_.empty(); }
  /// The chosen root, or else the one element that no other contains. Throws Error if there is
  /// none.
  [[nodiscard]] std::string root() const;
  /// The declarations that make every document invalid, each with its place. Questions refuse a
  /// DTD that has any.
  [[nodiscard]] std::vector<std::string> errors() const;

  /// For the library's algorithms.
  [[nodiscard]] const xml::Declarations& declarations() const { return *declarations_; }

 private:
  std::shared_ptr<const xml::Declarations> declarations_;
  std::string root_;
};

struct Problem {
  Location location;
  /// The element at fault, as in `/a/b[2]`, or nothing for a fault outside all elements.
  std::string path;
  std::string message;
  /// For misplaced content: the children, "#text" or end tag that could have come instead.
  std::vector<std::string> expected{};
};

/// `file:line:column: path: message`.
std::string to_text(const Problem& problem);

}  // namespace hedgerow
