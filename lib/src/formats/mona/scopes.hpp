// What each name means at the current place of a MONA file.
#pragma once

#include <map>
#include <vector>

#include "formats/mona/tokens.hpp"

namespace hedgerow::mona {

struct Meaning {
  enum class Type { Variable, Constant, Predicate };

  Type type;
  /// The constant, or the index of the declaration or the predicate.
  std::int64_t value;
};

class Scopes {
 public:
  void open() { starts_.push_back(declared_.size()); }
  void close();
  /// The name hides those of outer scopes. Throws Error if the innermost has it already.
  void declare(const Token& name, Meaning meaning);
  /// Throws Error if it is not declared.
  [[nodiscard]] Meaning meaning_of(const Token& name) const;

 private:
  struct Entry {
    Meaning meaning;
    std::size_t level;
  };

  std::map<std::string_view, std::vector<Entry>> entries_;
  std::vector<std::string_view> declared_;
  std::vector<std::size_t> starts_;
};

}  // namespace hedgerow::mona
