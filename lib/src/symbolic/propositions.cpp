#include "symbolic/propositions.hpp"

#include <algorithm>
#include <tuple>

namespace hedgerow::symbolic {
namespace {

// Operations on BDDs recurse once for each variable.
constexpr Id kMostVariables = 1000;
constexpr std::size_t kMostLabelBytes = std::size_t{64} << 20;

class FormulaTokens {
 public:
  static constexpr char kEnd = 0;
  static constexpr char kVariable = 'v';
  static constexpr char kTrue = 't';
  static constexpr char kFalse = 'f';
  static constexpr char kOther = '?';

  explicit FormulaTokens(std::string_view text) : text_(text) {}

  // One of the constants above, or one of !&|().
  char next() {
    while (end_ < text_.size() && is_blank(end_)) ++end_;
    begin_ = end_;
    if (end_ == text_.size()) return kEnd;
    const char first = text_[end_++];
    if (first == '!' || first == '&' || first == '|' || first == '(' || first == ')') return first;
    if (first != '\\' && !is_in_name(first)) return kOther;
    while (end_ < text_.size() && is_in_name(text_[end_])) ++end_;
    const std::string_view word = name().substr(first == '\\' ? 1 : 0);
    if (word == "true") return kTrue;
    if (word == "false") return kFalse;
    return first == '\\' ? kOther : kVariable;
  }

  [[nodiscard]] std::string_view name() const { return text_.substr(begin_, end_ - begin_); }
  [[nodiscard]] std::size_t offset() const { return begin_; }

 private:
  static bool is_in_name(char c) {
    return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           c == '.' || c == '\'';
  }

  // A backslash that ends a line joins it to the next.
  [[nodiscard]] bool is_blank(std::size_t at) const {
    if (text_[at] == '\\') ++at;
    return at == text_.size() || static_cast<unsigned char>(text_[at]) <= ' ';
  }

  std::string_view text_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
};

// Files give a number's highest bit the highest index, and ranges have few cubes if it comes first.
// Variables with the same index are often compared, so they are neighbours.
auto order_of_variable(std::string_view name) {
  const std::string_view index = name.substr(name.find_last_not_of("0123456789") + 1);
  return std::tuple(index.size(), index, name);
}

Names variables_in(std::span<const std::string_view> formulas, Budget& budget) {
  Names found;
  for (const std::string_view formula : formulas) {
    budget.tick(formula.size());
    FormulaTokens tokens(formula);
    for (char token = tokens.next(); token != FormulaTokens::kEnd; token = tokens.next()) {
      if (token == FormulaTokens::kVariable) found.add(tokens.name());
    }
    if (found.size() > kMostVariables)
      throw LimitReached(Limit::Size, "the bit vectors have more than 1,000 variables");
  }
  std::vector<Id> order = all_ids(found.size());
  std::sort(order.begin(), order.end(),
            [&](Id a, Id b) { return order_of_variable(found[a]) > order_of_variable(found[b]); });
  Names sorted;
  for (const Id variable : order) sorted.add(found[variable]);
  return sorted;
}

}  // namespace

FormulaMistake mistake_in(std::string_view formula) {
  FormulaTokens tokens(formula);
  std::size_t depth = 0;
  for (bool after_operand = false;;) {
    const char token = tokens.next();
    if (!after_operand) {
      after_operand = token == FormulaTokens::kVariable || token == FormulaTokens::kTrue ||
                      token == FormulaTokens::kFalse;
      if (token == '(') ++depth;
      if (!after_operand && token != '(' && token != '!')
        return {tokens.offset(), R"(a variable, \true, \false, ! or ()"};
    } else if (token == '&' || token == '|') {
      after_operand = false;
    } else if (token == ')' && depth > 0) {
      --depth;
    } else if (depth > 0) {
      return {tokens.offset(), "&, | or )"};
    } else {
      return {tokens.offset(), token == FormulaTokens::kEnd ? nullptr : "& or |"};
    }
  }
}

Propositions::Propositions(std::span<const std::string_view> formulas, Budget& budget)
    : budget_(budget), bdds_(budget), variables_(variables_in(formulas, budget)) {
  sets_.reserve(formulas.size());
  for (const std::string_view formula : formulas) sets_.push_back(parse(formula));
}

// Takes the factors from `first` on. Starting with the last variable makes a cube in linear time.
Bdd Propositions::conjunction(std::vector<Bdd>& factors, std::size_t first) {
  const std::span<Bdd> taken = std::span(factors).subspan(first);
  std::sort(taken.begin(), taken.end(), [&](Bdd a, Bdd b) { return bdds_.top(a) > bdds_.top(b); });
  Bdd all = Bdds::kTrue;
  for (const Bdd factor : taken) all = bdds_.both(all, factor);
  factors.resize(first);
  return all;
}

Bdd Propositions::parse(std::string_view formula) {
  struct Parenthesis {
    bool negated;
    std::size_t first_factor;
    Bdd disjunction = Bdds::kFalse;
  };
  std::vector<Parenthesis> open{{false, 0}};
  std::vector<Bdd> factors;
  bool negated = false;
  const auto add_factor = [&](Bdd set) {
    factors.push_back(negated ? bdds_.negation(set) : set);
    negated = false;
  };
  for (FormulaTokens tokens(formula); !open.empty();) {
    budget_.tick();
    const char token = tokens.next();
    if (token == '!') {
      negated = !negated;
    } else if (token == '(') {
      open.push_back({negated, factors.size()});
      negated = false;
    } else if (token == FormulaTokens::kVariable) {
      add_factor(bdds_.variable(variables_.find(tokens.name())));
    } else if (token == FormulaTokens::kTrue || token == FormulaTokens::kFalse) {
      add_factor(token == FormulaTokens::kTrue ? Bdds::kTrue : Bdds::kFalse);
    } else if (token != '&') {
      Parenthesis& inner = open.back();
      inner.disjunction = bdds_.either(inner.disjunction, conjunction(factors, inner.first_factor));
      if (token == '|') continue;
      negated = inner.negated;
      add_factor(inner.disjunction);
      open.pop_back();
    }
  }
  return factors.back();
}

void Propositions::add_literal(std::string& cube, Id variable, Id value) const {
  if (!cube.empty()) cube += '&';
  if (value == 0) cube += '!';
  cube += variables_[variable];
}

void Propositions::add_cubes(Bdd set, std::string& cube, std::string& text) {
  if (set == Bdds::kFalse) return;
  budget_.tick();
  if (set == Bdds::kTrue) {
    written_ += cube.size();
    if (written_ > kMostLabelBytes)
      throw LimitReached(Limit::Size, "the minterms of the bit vectors take over 64 MiB to write");
    text.append(text.empty() ? "" : "|").append(cube.empty() ? "true" : cube.c_str());
    return;
  }
  const std::size_t length = cube.size();
  const Id variable = bdds_.top(set);
  for (const Id value : {0U, 1U}) {
    add_literal(cube, variable, value);
    add_cubes(bdds_.branch(set, variable, value), cube, text);
    cube.resize(length);
  }
}

std::string Propositions::text_of(Bdd set) {
  std::string cube;
  std::string text;
  add_cubes(set, cube, text);
  return text;
}

std::string Propositions::least_cube(Bdd set) const {
  std::string cube;
  while (set > Bdds::kTrue) {
    const Id variable = bdds_.top(set);
    const Id value = bdds_.branch(set, variable, 0) == Bdds::kFalse ? 1 : 0;
    add_literal(cube, variable, value);
    set = bdds_.branch(set, variable, value);
  }
  if (!cube.empty()) return cube;
  return set == Bdds::kTrue ? "true" : "false";
}

bool Propositions::has(Bdd set, const std::vector<Id>& true_ones) const {
  while (set > Bdds::kTrue) {
    const Id variable = bdds_.top(set);
    set = bdds_.branch(set, variable, contains(true_ones, variable) ? 1 : 0);
  }
  return set == Bdds::kTrue;
}

}  // namespace hedgerow::symbolic
