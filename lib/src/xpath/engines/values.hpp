// XPath's four types, their conversions, and its comparisons and string functions.
#pragma once

#include <unordered_set>

#include "xpath/syntax/numbers.hpp"
#include "xpath/syntax/syntax.hpp"

namespace hedgerow::xpath {

/// Sorted, with no repeats.
using NodeSet = std::vector<Id>;

/// In the order of Type.
using Value = std::variant<bool, double, std::string, NodeSet>;

bool as_boolean(const Value& value);
double as_number(const Value& value, const xml::Nodes& nodes);
/// `value` may become the string that is viewed.
std::string_view as_string(Value& value, const xml::Nodes& nodes);

/// The operator for the same comparison with its sides swapped.
Op mirrored(Op op);
bool compare(Op op, const Value& left, const Value& right, const xml::Nodes& nodes);

/// The right side of a comparison, made ready for many string values on the left. It views `right`,
/// which is no Boolean.
class Comparand {
 public:
  Comparand(Op op, const Value& right, const xml::Nodes& nodes);
  [[nodiscard]] bool holds_for(std::string_view left) const;

 private:
  Op op_;
  std::optional<double> number_;
  std::optional<std::string_view> only_;
  std::unordered_set<std::string_view> several_;
};

double rounded(double number);
std::string substring(std::string_view text, double first, double end);
std::string translated(std::string_view text, std::string_view from, std::string_view to);

NodeSet united(const NodeSet& a, const NodeSet& b);
NodeSet common(const NodeSet& a, const NodeSet& b);
NodeSet without(const NodeSet& a, const NodeSet& b);

}  // namespace hedgerow::xpath
