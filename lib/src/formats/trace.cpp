#include "hedgerow/formats/trace.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "core/words.hpp"

namespace hedgerow {
namespace {

// The node at which a walk in document order stands.
class Dewey {
 public:
  void open() {
    if (!path_.empty()) ++path_.back();
    path_.push_back(0);
  }
  void close() { path_.pop_back(); }

  // The middle of a long path is left out, or a deep tree's trace would be quadratic.
  [[nodiscard]] std::string text() const {
    constexpr std::size_t kStepsAtEachEnd = 6;
    const std::size_t depth = path_.size() - 1;
    if (depth == 0) return "ε";
    std::string text;
    for (std::size_t step = 0; step < depth; ++step) {
      if (step == kStepsAtEachEnd && depth > 3 * kStepsAtEachEnd) {
        text += fmt::format(".({} more)", depth - 2 * kStepsAtEachEnd);
        step = depth - kStepsAtEachEnd;
      }
      text += fmt::format("{}{}", step == 0 ? "" : ".", path_[step]);
    }
    return text;
  }

 private:
  std::vector<Id> path_;
};

std::string name_in(const Names& names, Id id) {
  return id == kNone ? "⊥" : term_name(names[id]);
}

std::vector<TraceStep> steps_of(const NestedTrace& trace, Kind kind, const Names& states,
                                const Names& symbols, Budget& budget) {
  std::vector<TraceStep> steps;
  if (trace.states.empty()) return steps;
  steps.push_back({"start", {}, std::string(states[trace.states[0]])});
  Dewey node;
  std::vector<Id> before_open;
  for (std::size_t at = 0; at < trace.symbols.size(); ++at) {
    budget.tick(8);
    const Letter letter = trace.word.letters[at];
    const std::string label = term_name(trace.word.labels[letter.id]);
    const std::string from = name_in(states, trace.states[at]);
    const std::string to = name_in(states, trace.states[at + 1]);
    const std::string symbol = name_in(symbols, trace.symbols[at]);
    TraceStep step{std::to_string(at + 1), {}, std::string(states[trace.states[at + 1]])};
    const bool on_word = kind == Kind::Nwa;
    if (letter.sort == Sort::Internal) {
      step.rule = fmt::format("internal {} {} → {}", label, from, to);
    } else if (letter.sort == Sort::Call) {
      step.rule = kind == Kind::Pfa ? fmt::format("down {} {} → {}", label, from, to)
                                    : fmt::format("{} {} {} → {} {}", on_word ? "call" : "open",
                                                  label, from, to, symbol);
    } else if (kind == Kind::Pfa) {
      step.rule = fmt::format("up {} {} → {}; side {} {} → {}", label, from, symbol,
                              name_in(states, before_open.back()), symbol, to);
    } else {
      step.rule =
          fmt::format("{} {} {} {} → {}", on_word ? "return" : "close", label, from, symbol, to);
    }
    if (!on_word && letter.sort == Sort::Call) {
      node.open();
      before_open.push_back(trace.states[at]);
      step.place = fmt::format("(open, {})", node.text());
    } else if (!on_word) {
      step.place = fmt::format("(close, {})", node.text());
      node.close();
      before_open.pop_back();
    }
    steps.push_back(std::move(step));
  }
  return steps;
}

std::vector<TraceStep> steps_of(const Sta& sta, const Trace& trace, Budget& budget) {
  return steps_of(std::get<NestedTrace>(trace), Kind::Sta, sta.parts().states, sta.parts().stack,
                  budget);
}

std::vector<TraceStep> steps_of(const Pfa& pfa, const Trace& trace, Budget& budget) {
  return steps_of(std::get<NestedTrace>(trace), Kind::Pfa, pfa.parts().states,
                  pfa.parts().node_states, budget);
}

std::vector<TraceStep> steps_of(const Nwa& nwa, const Trace& trace, Budget& budget) {
  return steps_of(std::get<NestedTrace>(trace), Kind::Nwa, nwa.parts().states, nwa.parts().stack,
                  budget);
}

}  // namespace

std::vector<TraceStep> describe(const Automaton& automaton, const Trace& trace, Budget& budget) {
  return std::visit([&](const auto& model) { return steps_of(model, trace, budget); }, automaton);
}

}  // namespace hedgerow
