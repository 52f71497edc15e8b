// The two forms of XPointer that XInclude asks for: a bare ID, and element(id/2/1).
#pragma once

#include <string>
#include <vector>

#include "hedgerow/core/error.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow::xml {

/// Finds the element that a pointer names, while a document streams by.
class XPointer {
 public:
  /// Throws Error, at `location`, for any other form.
  XPointer(std::string_view text, const Location& location);

  /// The ID at which the pointer starts, or nothing for the document.
  [[nodiscard]] const std::string& identifier() const { return identifier_; }
  /// Returns whether this is the element.
  bool open(bool has_the_identifier);
  void close() { ancestors_.pop_back(); }
  /// Whether it counts children, and has not come to its element yet.
  [[nodiscard]] bool is_counting() const { return !steps_.empty() && !was_found_; }
  [[nodiscard]] bool was_found() const { return was_found_; }

 private:
  struct Ancestor {
    /// The steps that lead to it, or kNone if it is off the path.
    Id steps_taken;
    Id children = 0;
  };

  std::string identifier_;
  std::vector<Id> steps_;
  std::vector<Ancestor> ancestors_;
  bool was_found_ = false;
};

}  // namespace hedgerow::xml
