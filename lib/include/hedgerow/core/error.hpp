#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace hedgerow {

/// A place in a text. Lines and columns count from 1; 0 means that they are not known.
struct Location {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
  /// The text around the place, and under it a line that points at the place.
  std::string excerpt;
};

/// A user's mistake: unusable input, or an operation that the operands do not have.
/// `what()` is the whole message, with the place and the hint.
class Error : public std::runtime_error {
 public:
  /// `cause` says what is wrong, `hint` how to mend it, and `location` where. The last two may be
  /// empty.
  explicit Error(std::string cause, std::string hint = {}, Location location = {});

  /// The parts of the message, for a caller that lays it out itself.
  [[nodiscard]] const std::string& cause() const { return cause_; }
  [[nodiscard]] const std::string& hint() const { return hint_; }
  [[nodiscard]] const Location& location() const { return location_; }

 private:
  std::string cause_;
  std::string hint_;
  Location location_;
};

/// `Size` is one of the fixed limits of docs/limits.md; the others come from a Budget.
enum class Limit { Time, States, Memory, Size, Cancelled };

/// The work was given up, so the answer is unknown. `what()` gives the sizes reached.
class LimitReached : public std::runtime_error {
 public:
  /// `message` becomes `what()`.
  LimitReached(Limit limit, const std::string& message)
      : std::runtime_error(message), limit_(limit) {}

  /// The limit that stopped the work.
  [[nodiscard]] Limit limit() const { return limit_; }

 private:
  Limit limit_;
};

}  // namespace hedgerow
