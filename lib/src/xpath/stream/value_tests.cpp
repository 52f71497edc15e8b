#include "xpath/stream/formulas.hpp"
#include "xpath/syntax/numbers.hpp"

namespace hedgerow::xpath::stream {

bool ValueTest::holds_for(std::string_view value) const {
  if (op == Op::Contains) return value.find(text) != std::string_view::npos;
  if (op == Op::StartsWith) return value.starts_with(text);
  if (!number) return (value == text) == (op == Op::Equal);
  const double found = number_in(value);
  switch (op) {
    case Op::Equal:
      return found == *number;
    case Op::NotEqual:
      return found != *number;
    case Op::Less:
      return found < *number;
    case Op::LessOrEqual:
      return found <= *number;
    case Op::Greater:
      return found > *number;
    default:
      return found >= *number;
  }
}

std::optional<bool> ValueTest::advance(std::string& kept, std::string_view piece) const {
  if (number) {
    if (piece.find_first_not_of("0123456789.+-eE \t\r\n") != std::string_view::npos)
      return op == Op::NotEqual;
    kept += piece;
  } else if (op == Op::Contains) {
    kept += piece;
    if (holds_for(kept)) return true;
    kept.erase(0, kept.size() - std::min(kept.size(), text.size()));
  } else {
    const std::string_view rest = std::string_view(text).substr(kept.size());
    if (op == Op::StartsWith && piece.starts_with(rest)) return true;
    if (!rest.starts_with(piece)) return op == Op::NotEqual;
    kept += piece;
  }
  return std::nullopt;
}

}  // namespace hedgerow::xpath::stream
