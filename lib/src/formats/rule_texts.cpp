#include "formats/rule_texts.hpp"

#include <fmt/core.h>

#include "automata/vtam/actions.hpp"
#include "formats/printer.hpp"
#include "formats/string_lexer.hpp"

namespace hedgerow {
namespace {

class RuleSpeller {
 public:
  template <class Parts>
  RuleSpeller(const Parts& parts, const std::function<void(const std::string&)>& visit)
      : states_(spelled(parts.states, rule_name)),
        labels_(spelled(parts.labels, rule_name)),
        visit_(visit) {}

  void spell(const Sta& sta) const { spell(sta.parts(), "open", "close"); }
  void spell(const Nwa& nwa) const { spell(nwa.parts(), "call", "return"); }

  void spell(const Pfa& pfa) const {
    const std::vector<std::string> nodes = spelled(pfa.parts().node_states, rule_name);
    for (const DownRule& r : pfa.parts().downs)
      visit_(fmt::format("down {} {} -> {}", labels_[r.label], states_[r.from], states_[r.to]));
    for (const UpRule& r : pfa.parts().ups)
      visit_(fmt::format("up {} {} -> {}", labels_[r.label], states_[r.from], nodes[r.node_state]));
    for (const SideRule& r : pfa.parts().sides)
      visit_(fmt::format("side {} {} -> {}", states_[r.from], nodes[r.node_state], states_[r.to]));
  }

  void spell(const Ta& ta) const {
    for (const Ta::Rule& rule : ta.parts().rules) {
      std::string text = labels_[ta.parts().symbols[rule.symbol].label];
      const char* joint = "(";
      for (const Id argument : ta.arguments(rule)) {
        for (const Id state : ta.members(argument))
          text.append(std::exchange(joint, "|")).append(states_[state]);
        joint = ", ";
      }
      visit_(text.append(ta.arguments(rule).empty() ? " -> " : ") -> ").append(states_[rule.to]));
    }
  }

  void spell(const Vtam& automaton) const {
    const std::vector<std::string> memory = spelled(automaton.parts().memory, rule_name);
    for (const Vtam::Rule& r : automaton.parts().rules) {
      const Action action = automaton.parts().actions[r.symbol];
      std::string text = labels_[r.symbol];
      if (action != Action::Int0)
        text += fmt::format("({}, {})", states_[r.left], states_[r.right]);
      text.append(" -> ").append(states_[r.to]);
      if (action == Action::Push) text.append(" push ").append(memory[r.memory]);
      if (vtam::is_pop(action)) text.append(" pop ").append(popped(r.memory, memory));
      if (r.test != MemoryTest::None) text.append(" if ").append(vtam::name_of(r.test));
      visit_(text);
    }
  }

 private:
  static std::string_view popped(Id symbol, const std::vector<std::string>& names) {
    return symbol == kNone ? std::string_view("⊥") : names[symbol];
  }

  void spell(const Nwa::Parts& parts, const char* call, const char* ret) const {
    const std::vector<std::string> stack = spelled(parts.stack, rule_name);
    for (const CallRule& r : parts.calls) {
      visit_(fmt::format("{} {} {} -> {} {}", call, labels_[r.label], states_[r.from],
                         states_[r.to], stack[r.push]));
    }
    for (const InternalRule& r : parts.internals)
      visit_(fmt::format("internal {} {} -> {}", labels_[r.label], states_[r.from], states_[r.to]));
    for (const ReturnRule& r : parts.returns) {
      visit_(fmt::format("{} {} {} {} -> {}", ret, labels_[r.label], states_[r.from],
                         popped(r.pop, stack), states_[r.to]));
    }
  }

  std::vector<std::string> states_;
  std::vector<std::string> labels_;
  const std::function<void(const std::string&)>& visit_;
};

}  // namespace

void for_each_rule_text(const Automaton& automaton,
                        const std::function<void(const std::string&)>& visit) {
  std::visit([&](const auto& model) { RuleSpeller(model.parts(), visit).spell(model); }, automaton);
}

}  // namespace hedgerow
