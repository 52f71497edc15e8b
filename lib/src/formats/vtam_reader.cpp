// JSON specs of the kind vtam.
#include <fmt/core.h>

#include "automata/vtam/actions.hpp"
#include "core/text.hpp"
#include "formats/spec_reader.hpp"

namespace hedgerow {
namespace {

using json::Type;
using json::Value;

std::string right_form(std::string_view label, Action action) {
  const char* rest =
      R"("children": ["p", "q"], "to": "r"}, with "test": "equal" or "different" if wanted)";
  if (action == Action::Int0) rest = R"("to": "q"})";
  if (action == Action::Push) rest = R"("children": ["p", "q"], "to": "r", "push": "h"})";
  if (vtam::is_pop(action))
    rest = R"("children": ["p", "q"], "pop": "h", "to": "r"}, or "pop": null for the empty memory)";
  return fmt::format(R"(the form is {{"symbol": {}, {})", quote(label), rest);
}

std::string right_text(std::string_view label, Action action) {
  const char* rest = R"((p, q) -> r", with "if equal" or "if different" if wanted)";
  if (action == Action::Int0) rest = R"( -> q")";
  if (action == Action::Push) rest = R"((p, q) -> r push h")";
  if (vtam::is_pop(action)) rest = R"((p, q) -> r pop h", or "pop ⊥" for the empty memory)";
  return fmt::format(R"(the form is "{}{})", label, rest);
}

class VtamReader {
 public:
  explicit VtamReader(SpecReader& reader) : reader_(reader) {}

  Vtam read() {
    reader_.start(Kind::Vtam, {"relation"});
    constexpr std::string_view kAlphabet = R"("alphabet": {"a": "int0", "f": "push"})";
    const Value alphabet = reader_.member(reader_.root(), "alphabet", kAlphabet);
    reader_.require(alphabet, Type::Object, "an object that gives each symbol its action");
    for (const Value entry : alphabet) {
      reader_.new_key(entry, labels_.names);
      parts_.actions.push_back(static_cast<Action>(choice(entry, vtam::kActionNames, "action")));
    }
    labels_.closed = true;
    if (const auto relation = reader_.root().find("relation")) {
      parts_.relation =
          static_cast<Relation>(choice(*relation, Keys{"structural", "syntactic"}, "relation"));
    }
    reader_.for_each_rule([&](Value rule) {
      reader_.require_keys(rule, rule_keys_);
      for (const Id symbol : reader_.one_or_more(reader_.member(rule, "symbol"), labels_))
        read_rule(rule, symbol);
    });
    parts_.final = reader_.state_list("final");
    parts_.states = std::move(reader_.states().names);
    parts_.labels = std::move(labels_.names);
    parts_.memory = std::move(memory_.names);
    return Vtam(std::move(parts_));
  }

 private:
  [[nodiscard]] std::size_t choice(Value value, std::span<const std::string_view> names,
                                   std::string_view noun) const {
    const std::string_view text = value.is(Type::String) ? value.text() : value.description();
    const auto found = std::find(names.begin(), names.end(), text);
    if (found == names.end()) {
      reader_.fail(value,
                   fmt::format("{} is no {}",
                               value.is(Type::String) ? quote(text) : std::string(text), noun),
                   one_of(value.is(Type::String) ? text : "", names));
    }
    return static_cast<std::size_t>(found - names.begin());
  }

  void require_visible(Value rule, Id symbol) const {
    const Action action = parts_.actions[symbol];
    const auto refuse = [&](Value at, const std::string& complaint) {
      reader_.fail(at,
                   fmt::format("{} has the action {}, so {}", quote(labels_.names[symbol]),
                               vtam::name_of(action), complaint),
                   (rule.is_scratch() ? right_text : right_form)(labels_.names[symbol], action));
    };
    const std::array<std::pair<std::string_view, bool>, 3> keys{
        {{"push", action == Action::Push},
         {"pop", vtam::is_pop(action)},
         {"test", vtam::is_internal(action)}}};
    for (const auto& [key, allowed] : keys) {
      if (const auto found = rule.find(key); found && !allowed)
        refuse(*found, "its rules have no " + quote(key));
    }
    for (const auto& [key, allowed] : keys) {
      if (allowed && key != "test" && !rule.find(key)) refuse(rule, "its rules need " + quote(key));
    }
    const auto children = rule.find("children");
    if (children) reader_.require(*children, Type::Array, "a list of children");
    if ((children ? children->size() : 0) != vtam::arity_of(action)) {
      refuse(children.value_or(rule),
             action == Action::Int0 ? "it has no children" : "it has two children");
    }
  }

  void read_rule(Value rule, Id symbol) {
    require_visible(rule, symbol);
    Vtam::Rule made{
        symbol, kNone, kNone, kNone, MemoryTest::None, reader_.state(reader_.member(rule, "to"))};
    if (const auto push = rule.find("push")) made.memory = reader_.name(*push, memory_);
    if (const auto pop = rule.find("pop"); pop && !pop->is(Type::Null))
      made.memory = reader_.name(*pop, memory_);
    if (const auto test = rule.find("test")) {
      made.test = choice(*test, Keys{"equal", "different"}, "test") == 0 ? MemoryTest::Equal
                                                                         : MemoryTest::Different;
    }
    if (parts_.actions[symbol] == Action::Int0) return parts_.rules.push_back(made);
    Value child = reader_.member(rule, "children").begin();
    const std::vector<Id> lefts = reader_.one_or_more(child, reader_.states());
    const std::vector<Id> rights = reader_.one_or_more(++child, reader_.states());
    for (const Id left : lefts) {
      made.left = left;
      for (const Id right : rights) {
        made.right = right;
        parts_.rules.push_back(made);
      }
    }
  }

  SpecReader& reader_;
  const Keys rule_keys_{"symbol", "children", "to", "push", "pop", "test"};
  Vtam::Parts parts_;
  NameSpace labels_{"symbol"};
  NameSpace memory_{"memory symbol"};
};

}  // namespace

Vtam read_vtam(SpecReader& reader) {
  return VtamReader(reader).read();
}

}  // namespace hedgerow
