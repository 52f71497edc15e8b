// JSON specs of the kinds sta, pfa and nwa.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/spec_reader.hpp"

namespace hedgerow {
namespace {

using json::Type;
using json::Value;

// The labels of an STA or PFA. Its rules may use "*" without declaring it.
class TreeLabels {
 public:
  explicit TreeLabels(SpecReader& reader) : reader_(reader) {
    if (const auto alphabet = reader.root().find("alphabet")) {
      reader.names(*alphabet, space_);
      space_.closed = true;
    }
  }

  std::vector<Id> read(Value labels) {
    const auto admit = [&](Value label) {
      if (label.is(Type::String) && label.text() == kOtherLabels) space_.names.add(kOtherLabels);
    };
    admit(labels);
    for (const Value label : labels) admit(label);
    return reader_.one_or_more(labels, space_);
  }

  Names take() { return std::move(space_.names); }

 private:
  SpecReader& reader_;
  NameSpace space_{"label"};
};

Value at(Value rule, std::string_view key) {
  return rule.find(key).value_or(rule);
}

}  // namespace

Selection read_selection(SpecReader& reader) {
  Selection selection;
  const auto tuples = reader.root().find("select");
  if (!tuples) return selection;
  reader.require(*tuples, Type::Array, "a list of tuples of states");
  for (const Value tuple : *tuples) {
    selection.push_back(reader.names(tuple, reader.states()));
    if (selection.back().empty()) reader.fail(tuple, "this tuple is empty", "list its states");
    if (selection.back().size() != selection.front().size()) {
      reader.fail(tuple,
                  fmt::format("this tuple has {}, and the first has {}",
                              counted(selection.back().size(), "state"), selection.front().size()),
                  "all tuples of a query have one length");
    }
  }
  return selection;
}

Sta read_sta(SpecReader& reader) {
  const std::vector<RuleForm> forms{
      {{"open", "from", "to", "push"}, R"({"open": "a", "from": "q0", "to": "q1", "push": "g"})"},
      {{"close", "from", "pop", "to"}, R"({"close": "a", "from": "q1", "pop": "g", "to": "q2"})"}};
  reader.start(Kind::Sta, {"initial", "select", "grammar", "formula", "free"});
  TreeLabels labels(reader);
  NameSpace stack{"stack symbol"};
  Nwa::Parts parts;
  parts.initial = reader.state_list("initial");
  reader.for_each_rule([&](Value rule) {
    const bool opens = reader.form_of(rule, forms) == 0;
    const Id from = reader.state(at(rule, "from"));
    const Id to = reader.state(at(rule, "to"));
    if (rule.is_scratch() && at(rule, "pop").is(Type::Null))
      reader.fail(at(rule, "pop"), "an sta never closes a node on the empty stack",
                  "name a symbol");
    const Id symbol = reader.name(at(rule, opens ? "push" : "pop"), stack);
    for (const Id label : labels.read(at(rule, opens ? "open" : "close"))) {
      if (opens) {
        parts.calls.push_back({from, label, symbol, to});
      } else {
        parts.returns.push_back({from, symbol, label, to});
      }
    }
  });
  parts.final = reader.state_list("final");
  Selection selection = read_selection(reader);
  parts.states = std::move(reader.states().names);
  parts.stack = std::move(stack.names);
  parts.labels = labels.take();
  return Sta(std::move(parts), std::move(selection));
}

Pfa read_pfa(SpecReader& reader) {
  const std::vector<RuleForm> forms{
      {{"down", "from", "to"}, R"({"down": "a", "from": "q0", "to": "q1"})"},
      {{"up", "from", "to"}, R"({"up": "a", "from": "q1", "to": "g"})"},
      {{"side", "from", "to"}, R"({"side": "g", "from": "q0", "to": "q2"})"}};
  reader.start(Kind::Pfa, {"initial", "select", "grammar", "formula", "free"});
  TreeLabels labels(reader);
  NameSpace node_states{"node state"};
  Pfa::Parts parts;
  parts.initial = reader.state_list("initial");
  reader.for_each_rule([&](Value rule) {
    const std::string_view form = forms[reader.form_of(rule, forms)].keys.front();
    const Id from = reader.state(at(rule, "from"));
    const Id to = reader.name(at(rule, "to"), form == "up" ? node_states : reader.states());
    if (form == "side") {
      for (const Id node_state : reader.one_or_more(at(rule, form), node_states)) {
        parts.sides.push_back({node_state, from, to});
      }
      return;
    }
    for (const Id label : labels.read(at(rule, form))) {
      if (form == "up") {
        parts.ups.push_back({from, label, to});
      } else {
        parts.downs.push_back({from, label, to});
      }
    }
  });
  parts.final = reader.state_list("final");
  Selection selection = read_selection(reader);
  parts.states = std::move(reader.states().names);
  parts.node_states = std::move(node_states.names);
  parts.labels = labels.take();
  return Pfa(std::move(parts), std::move(selection));
}

Nwa read_nwa(SpecReader& reader) {
  const std::vector<RuleForm> forms{
      {{"call", "from", "to", "push"}, R"({"call": "a", "from": "q0", "to": "q1", "push": "g"})"},
      {{"internal", "from", "to"}, R"({"internal": "b", "from": "q1", "to": "q1"})"},
      {{"return", "from", "pop", "to"},
       R"({"return": "a", "from": "q1", "pop": "g", "to": "q2"})"}};
  reader.start(Kind::Nwa, {"initial", "grammar"});
  Nwa::Parts parts;
  const std::array alphabets{&parts.call_labels, &parts.internal_labels, &parts.return_labels};
  NameSpace labels{"label"};
  NameSpace stack{"stack symbol"};
  if (const auto alphabet = reader.root().find("alphabet")) {
    reader.require(*alphabet, Type::Object, R"({"call": […], "internal": […], "return": […]})");
    reader.require_keys(*alphabet, {"call", "internal", "return"});
    for (std::size_t form = 0; form < forms.size(); ++form) {
      if (const auto list = alphabet->find(forms[form].keys.front())) {
        *alphabets.at(form) = reader.names(*list, labels);
        sort_unique(*alphabets.at(form));
      }
    }
    labels.closed = true;
  }
  parts.initial = reader.state_list("initial");
  reader.for_each_rule([&](Value rule) {
    const std::size_t form = reader.form_of(rule, forms);
    const std::string_view sort = forms[form].keys.front();
    const Id from = reader.state(at(rule, "from"));
    const Id to = reader.state(at(rule, "to"));
    for (const Id label : reader.one_or_more(at(rule, sort), labels)) {
      if (labels.closed && !contains(*alphabets.at(form), label)) {
        reader.fail(
            at(rule, sort),
            fmt::format("label {} is not in the {} alphabet", quote(labels.names[label]), sort),
            fmt::format(R"(add it to "{}" in "alphabet")", sort));
      }
      if (sort == "call") {
        parts.calls.push_back({from, label, reader.name(at(rule, "push"), stack), to});
      } else if (sort == "internal") {
        parts.internals.push_back({from, label, to});
      } else {
        const Value pop = at(rule, "pop");
        parts.returns.push_back(
            {from, pop.is(Type::Null) ? kNone : reader.name(pop, stack), label, to});
      }
    }
  });
  parts.final = reader.state_list("final");
  parts.states = std::move(reader.states().names);
  parts.stack = std::move(stack.names);
  parts.labels = std::move(labels.names);
  return Nwa(std::move(parts));
}

}  // namespace hedgerow
