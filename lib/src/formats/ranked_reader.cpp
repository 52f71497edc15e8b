// JSON specs of the kind ta.
#include <fmt/core.h>

#include <charconv>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/limits.hpp"
#include "formats/spec_reader.hpp"

namespace hedgerow {
namespace {

using json::Type;
using json::Value;

class TaReader {
 public:
  explicit TaReader(SpecReader& reader) : reader_(reader) {}

  Ta read() {
    reader_.start(Kind::Ta, {"groups", "grammar", "direction", "initial", "formula", "free"});
    if (reader_.is_top_down()) rule_keys_.emplace_back("from");
    if (const auto alphabet = reader_.root().find("alphabet")) read_alphabet(*alphabet);
    if (const auto groups = reader_.root().find("groups")) read_groups(*groups);
    reader_.for_each_rule([&](Value rule) { read_rule(rule); });
    parts_.final = reader_.state_list(reader_.is_top_down() ? "initial" : "final");
    warn_of_states_as_constants();
    parts_.states = std::move(reader_.states().names);
    parts_.labels = std::move(labels_.names);
    return Ta(std::move(parts_));
  }

 private:
  void read_alphabet(Value alphabet) {
    reader_.require(alphabet, Type::Object, R"(an object such as {"f": 2, "a": 0})");
    for (const Value entry : alphabet) {
      const Id label = reader_.new_key(entry, labels_.names);
      if (!entry.is(Type::Array)) add_symbol(label, arity_in(entry));
      if (entry.is(Type::Object)) continue;
      for (const Value arity : entry) add_symbol(label, arity_in(arity));
    }
    labels_.closed = true;
  }

  [[nodiscard]] Id arity_in(Value value) const {
    reader_.require(value, Type::Integer, "an arity");
    const std::string_view digits = value.text();
    if (digits.starts_with('-'))
      reader_.fail(value, "an arity is not negative", "a constant has 0");
    Id arity = kNone;
    std::from_chars(digits.data(), digits.data() + digits.size(), arity);
    if (arity > kLargestArity) reader_.fail(value, too_many_children());
    return arity;
  }

  Id add_symbol(Id label, Id arity) {
    if (symbols_.insert({label, arity})) parts_.symbols.push_back({label, arity});
    return symbols_.find({label, arity});
  }

  void read_groups(Value groups) {
    reader_.require(groups, Type::Object, R"(an object such as {"g": ["p", "q"]})");
    for (const Value entry : groups) {
      reader_.new_key(entry, group_names_.names);
      named_groups_.push_back(group_in(entry));
    }
  }

  Id group_in(Value list) {
    std::vector<Id> states = reader_.names(list, reader_.states());
    const Id group = groups_.add(states);
    if (group == parts_.groups.size()) parts_.groups.push_back(std::move(states));
    return Ta::kGroup + group;
  }

  Id argument_in(Value child) {
    if (child.is(Type::Array)) return group_in(child);
    if (!child.is(Type::Object)) return reader_.state(child);
    constexpr std::string_view kForm = R"({"group": "g"})";
    reader_.require_keys(child, group_keys_, kForm);
    return named_groups_[reader_.name(reader_.member(child, "group", kForm), group_names_)];
  }

  void read_rule(Value rule) {
    constexpr std::string_view kForm = R"({"symbol": "f", "children": ["p", "q"], "to": "q"})";
    reader_.require_keys(rule, rule_keys_, kForm);
    children_.clear();
    if (const auto children = rule.find("children")) {
      reader_.require(*children, Type::Array, "a list of children");
      for (const Value child : *children) children_.push_back(argument_in(child));
      if (children_.size() > kLargestArity) reader_.fail(*children, too_many_children());
    }
    const auto from = reader_.is_top_down() ? rule.find("from") : std::nullopt;
    if (from && rule.find("to"))
      reader_.fail(*from, R"(a rule has "from" or "to", not both)", "keep one of them");
    const Id to = reader_.state(from ? *from : reader_.member(rule, "to", kForm));
    for (const Id label : reader_.one_or_more(reader_.member(rule, "symbol", kForm), labels_)) {
      parts_.add_rule(symbol_for(label, rule), children_, to);
      if (rule.is_scratch() && children_.empty() && !labels_.closed)
        constants_.push_back({label, to, rule.offset()});
    }
  }

  // Textbooks write an ε-rule as "p -> q".
  void warn_of_states_as_constants() {
    const Names& states = reader_.states().names;
    for (const auto [label, to, offset] : constants_) {
      const std::string_view name = labels_.names[label];
      if (states.find(name) == kNone || name == states[to]) continue;
      reader_.warn_at(offset, fmt::format("{} is read as a constant, though a state has that name "
                                          "too; an ε-rule has the form \"epsilon p -> q\"",
                                          quote(name)));
    }
  }

  Id symbol_for(Id label, Value rule) {
    const Id arity = count(children_);
    if (const Id known = symbols_.find({label, arity}); known != kNone) return known;
    if (!labels_.closed && labels_in_use_.insert({label})) return add_symbol(label, arity);
    std::vector<std::string> arities;
    for (const RankedSymbol symbol : parts_.symbols) {
      if (symbol.label == label) arities.push_back(std::to_string(symbol.arity));
    }
    reader_.fail(rule.find("children").value_or(rule),
                 fmt::format("{} has arity {} {}, and here {}", quote(labels_.names[label]),
                             listing(arities),
                             labels_.closed ? "in the alphabet" : "in an earlier rule", arity),
                 R"(if both are meant, list them in "alphabet", as in {"f": [1, 2]})");
  }

  struct Constant {
    Id label;
    Id state;
    std::size_t offset;
  };

  SpecReader& reader_;
  std::vector<Constant> constants_;
  Keys rule_keys_{"symbol", "children", "to"};
  const Keys group_keys_{"group"};
  Ta::Parts parts_;
  NameSpace labels_{"symbol"};
  NameSpace group_names_{"group", "groups", {}, true};
  std::vector<Id> named_groups_;
  TupleTable<2> symbols_;
  TupleTable<1> labels_in_use_;
  SequenceTable<Id> groups_;
  std::vector<Id> children_;
};

}  // namespace

Ta read_ta(SpecReader& reader) {
  return TaReader(reader).read();
}

}  // namespace hedgerow
