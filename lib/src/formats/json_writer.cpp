// Specs are written with one rule a line, so that they can be read, compared and searched.
#include "automata/vtam/actions.hpp"
#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/json_spec.hpp"
#include "formats/printer.hpp"
#include "formats/rule_texts.hpp"

namespace hedgerow {
namespace {

using Quoted = std::vector<std::string>;

// Explains the names that the subset construction gives, if the states have such names.
std::string legend_of(const Automaton& automaton) {
  const Names& states =
      std::visit([](const auto& model) -> const Names& { return model.parts().states; }, automaton);
  bool has_set = false;
  for (Id state = 0; state < states.size(); ++state) {
    const std::string_view name = states[state];
    if (name.starts_with('{')) {
      has_set = true;
    } else if (name.find_first_not_of("0123456789_") != std::string_view::npos) {
      return {};
    }
  }
  if (!has_set) return {};
  std::string text =
      "A state such as {p,q} is the set of states that runs of the original automaton can be in. ";
  if (kind_of(automaton) != Kind::Ta) {
    text +=
        "A bar, as in {p,q|r}, separates groups of runs that took different rules at the latest "
        "push that is not yet popped. ";
  }
  return text + "A number stands for a set whose name would be long.";
}

bool has_rules(const Automaton& automaton) {
  return std::visit(
      [](const auto& model) {
        const auto& parts = model.parts();
        if constexpr (requires { parts.rules; }) {
          return !parts.rules.empty();
        } else if constexpr (requires { parts.downs; }) {
          return parts.downs.size() + parts.ups.size() + parts.sides.size() > 0;
        } else {
          return parts.calls.size() + parts.internals.size() + parts.returns.size() > 0;
        }
      },
      automaton);
}

class Writer {
 public:
  Writer(std::ostream& out, bool compact) : print_(out), compact_(compact) {}

  void write(const Spec& spec) {
    print_("{\n  \"kind\": ", quote(kind_name(kind_of(spec.automaton))));
    key("version", compact_ ? std::to_string(kSpecVersion) : "1");
    if (!spec.name.empty()) key("name", quote(spec.name));
    const std::string description =
        spec.description.empty() ? legend_of(spec.automaton) : spec.description;
    if (!description.empty()) key("description", quote(description));
    std::visit([this](const auto& model) { this->body(model); }, spec.automaton);
    if (compact_)
      for_each_rule_text(spec.automaton, [this](const auto& text) { rule(quote(text)); });
    print_(first_rule_ ? "]" : "\n  ]");
    if (!spec.examples.empty()) examples(spec.examples);
    print_("\n}\n");
    print_.flush();
  }

 private:
  void key(std::string_view name, std::string_view start = {}) {
    print_(",\n  \"", name, "\": ", start);
  }

  void list(std::span<const Id> ids, const Quoted& names) {
    print_("[");
    for (std::size_t i = 0; i < ids.size(); ++i) print_(i == 0 ? "" : ", ", names[ids[i]]);
    print_("]");
  }

  void keyed_list(std::string_view name, std::span<const Id> ids, const Quoted& names) {
    key(name);
    list(ids, names);
  }

  template <class... Pieces>
  void rule(const Pieces&... pieces) {
    print_(std::exchange(first_rule_, false) ? "\n    " : ",\n    ", compact_ ? "" : "{",
           pieces...);
  }

  template <class Parts>
  Quoted nested_frame(const Parts& parts, const Selection& selection) {
    Quoted states = spelled(parts.states, quote);
    keyed_list("states", all_ids(parts.states.size()), states);
    keyed_list("initial", parts.initial, states);
    keyed_list("final", parts.final, states);
    for (std::size_t i = 0; i < selection.size(); ++i) {
      if (i == 0) key("select", "[");
      list(selection[i], states);
      print_(i + 1 == selection.size() ? "]" : ", ");
    }
    key("rules", "[");
    return states;
  }

  void stack_rules(const Nwa::Parts& parts, const Quoted& labels, const Selection& selection,
                   std::string_view call, std::string_view ret) {
    const Quoted states = nested_frame(parts, selection);
    if (compact_) return;
    const Quoted stack = spelled(parts.stack, quote);
    for (const auto& r : parts.calls) {
      rule(call, labels[r.label], ", \"from\": ", states[r.from], ", \"to\": ", states[r.to],
           ", \"push\": ", stack[r.push], "}");
    }
    for (const auto& r : parts.internals) {
      rule("\"internal\": ", labels[r.label], ", \"from\": ", states[r.from],
           ", \"to\": ", states[r.to], "}");
    }
    for (const auto& r : parts.returns) {
      rule(ret, labels[r.label], ", \"from\": ", states[r.from],
           ", \"pop\": ", r.pop == kNone ? std::string_view("null") : stack[r.pop],
           ", \"to\": ", states[r.to], "}");
    }
  }

  void body(const Sta& sta) {
    const Quoted labels = spelled(sta.parts().labels, quote);
    keyed_list("alphabet", all_ids(count(labels)), labels);
    stack_rules(sta.parts(), labels, sta.selection(), "\"open\": ", "\"close\": ");
  }

  void body(const Nwa& nwa) {
    const Nwa::Parts& parts = nwa.parts();
    const Quoted labels = spelled(parts.labels, quote);
    key("alphabet", "{\"call\": ");
    list(parts.call_labels, labels);
    print_(", \"internal\": ");
    list(parts.internal_labels, labels);
    print_(", \"return\": ");
    list(parts.return_labels, labels);
    print_("}");
    stack_rules(parts, labels, {}, "\"call\": ", "\"return\": ");
  }

  void body(const Pfa& pfa) {
    const Pfa::Parts& parts = pfa.parts();
    const Quoted labels = spelled(parts.labels, quote);
    const Quoted node_states = spelled(parts.node_states, quote);
    keyed_list("alphabet", all_ids(count(labels)), labels);
    const Quoted states = nested_frame(parts, pfa.selection());
    if (compact_) return;
    const auto step = [&](std::string_view form, const std::string& read, Id from,
                          const std::string& to) {
      rule(form, read, ", \"from\": ", states[from], ", \"to\": ", to, "}");
    };
    for (const auto& r : parts.downs) step("\"down\": ", labels[r.label], r.from, states[r.to]);
    for (const auto& r : parts.ups)
      step("\"up\": ", labels[r.label], r.from, node_states[r.node_state]);
    for (const auto& r : parts.sides)
      step("\"side\": ", node_states[r.node_state], r.from, states[r.to]);
  }

  void ranked_alphabet(const Ta::Parts& parts, const Quoted& labels) {
    const Rows<Id> arities(count(labels), [&](auto put) {
      for (const auto [label, arity] : parts.symbols) put(label, arity);
    });
    key("alphabet", "{");
    for (Id label = 0; label < labels.size(); ++label) {
      const bool one = arities[label].size() == 1;
      print_(label == 0 ? "" : ", ", labels[label], one ? ": " : ": [");
      for (const Id& arity : arities[label])
        print_(&arity == arities[label].data() ? "" : ", ", std::to_string(arity));
      print_(one ? "" : "]");
    }
    print_("}");
  }

  // The text for each group. Where repeating the lists would make the spec huge, they get names.
  Quoted groups(const Ta& ta, const Quoted& states) {
    constexpr std::size_t kMostRepeatedStates = 4'000'000;
    const Ta::Parts& parts = ta.parts();
    std::size_t listed = 0;
    for (const Id argument : parts.arguments) listed += ta.members(argument).size() - 1;
    Quoted texts;
    if (listed > kMostRepeatedStates) key("groups", "{");
    for (const auto& group : parts.groups) {
      std::string text;
      for (const Id state : group) text.append(text.empty() ? "[" : ", ").append(states[state]);
      text += "]";
      if (listed > kMostRepeatedStates) {
        const std::string number = std::to_string(texts.size());
        print_(texts.empty() ? "\n    \"" : ",\n    \"", number, "\": ", text);
        text = "{\"group\": " + number + "}";
      }
      texts.push_back(std::move(text));
    }
    if (listed > kMostRepeatedStates) print_("\n  }");
    return texts;
  }

  void body(const Ta& ta) {
    const Ta::Parts& parts = ta.parts();
    const Quoted labels = spelled(parts.labels, quote);
    const Quoted states = spelled(parts.states, quote);
    ranked_alphabet(parts, labels);
    keyed_list("states", all_ids(count(states)), states);
    keyed_list("final", parts.final, states);
    if (compact_) return key("rules", "[");
    const Quoted lists = groups(ta, states);
    key("rules", "[");
    for (const Ta::Rule& r : parts.rules) {
      rule("\"symbol\": ", labels[parts.symbols[r.symbol].label], ", \"children\": [");
      bool first = true;
      for (const Id argument : ta.arguments(r)) {
        if (!std::exchange(first, false)) print_(", ");
        print_(argument < Ta::kGroup ? states[argument] : lists[argument - Ta::kGroup]);
      }
      print_("], \"to\": ", states[r.to], "}");
    }
  }

  void body(const Vtam& automaton) {
    const Vtam::Parts& parts = automaton.parts();
    const Quoted labels = spelled(parts.labels, quote);
    const Quoted states = spelled(parts.states, quote);
    const Quoted memory = spelled(parts.memory, quote);
    key("alphabet", "{");
    for (Id label = 0; label < labels.size(); ++label) {
      print_(label == 0 ? "" : ", ", labels[label], ": \"", vtam::name_of(parts.actions[label]),
             "\"");
    }
    print_("}");
    key("relation", parts.relation == Relation::Structural ? "\"structural\"" : "\"syntactic\"");
    keyed_list("states", all_ids(count(states)), states);
    keyed_list("final", parts.final, states);
    key("rules", "[");
    if (compact_) return;
    for (const Vtam::Rule& r : parts.rules) {
      const Action action = parts.actions[r.symbol];
      rule("\"symbol\": ", labels[r.symbol]);
      if (action != Action::Int0)
        print_(", \"children\": [", states[r.left], ", ", states[r.right], "]");
      if (vtam::is_pop(action))
        print_(", \"pop\": ", r.memory == kNone ? std::string_view("null") : memory[r.memory]);
      if (r.test != MemoryTest::None) print_(", \"test\": \"", vtam::name_of(r.test), "\"");
      print_(", \"to\": ", states[r.to]);
      if (action == Action::Push) print_(", \"push\": ", memory[r.memory]);
      print_("}");
    }
  }

  void examples(const std::vector<Example>& all) {
    key("examples", "{");
    for (const bool accept : {true, false}) {
      Quoted texts;
      for (const Example& example : all) {
        if (example.accept == accept) texts.push_back(quote(example.text));
      }
      print_(accept ? "\n    \"accept\": " : ",\n    \"reject\": ");
      list(all_ids(count(texts)), texts);
    }
    print_("\n  }");
  }

  Printer print_;
  bool compact_;
  bool first_rule_ = true;
};

}  // namespace

void write_json_spec(const Spec& spec, std::ostream& out, bool compact) {
  Writer(out, compact && has_rules(spec.automaton)).write(spec);
}

}  // namespace hedgerow
