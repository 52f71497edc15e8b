// From a grammar to its content automata, by Antimirov's "Partial Derivatives of Regular
// Expressions and Finite Automaton Constructions".
//
// A state is a *continuation*: the list of expressions that are still to be read. Take
//
//     Doc = doc(title, Part*)      Part = section(Part*) | para
//
// The content of doc starts as [title, Part*], and the type title leads from there to [Part*]. To
// find the steps of that state, its head is unfolded until a type stands in front:
//
//     [Part*]  gives  []  and  [Part, Part*]
//     [Part, Part*]  gives  [section(…), Part*]  and  [para, Part*]
//
// So it accepts, and both section and para lead back to it.
//
// Invariant: the words of a state are those of its expressions, one after another. A nonterminal at
// the right end is unfolded with the same rest behind it as before, so such a recursion meets a
// list that is already known. That is why there are finitely many.
#include <map>

#include "core/tables.hpp"
#include "languages/content_automata.hpp"

namespace hedgerow::languages {
namespace {

// Expressions in which equal parts have one id. A term is its form, followed by its operands; a
// node has its two labels first, and a letter or a nonterminal has only its name.
class Terms {
 public:
  using Form = Expression::Form;

  explicit Terms(const Grammar& grammar) : grammar_(grammar) {
    for (Id name = 0; name < grammar.productions.size(); ++name) {
      owner_ = grammar.keeps_types_apart ? name : kNone;
      productions_.push_back(add(grammar.productions[name]));
      first_users_.resize(terms_.size(), name);
    }
    names_.resize(terms_.size());
    for (Id name = count(productions_); name-- > 0;) name_nodes_after(name);
  }

  [[nodiscard]] Form form(Id term) const { return static_cast<Form>(terms_[term][0]); }
  [[nodiscard]] std::span<const Id> operands(Id term) const { return terms_[term].subspan(1); }
  [[nodiscard]] Id production(Id nonterminal) const { return productions_[nonterminal]; }
  Id start() { return make(Form::Nonterminal, {0}); }

  [[nodiscard]] std::string name_of_node(Id term) const {
    return names_[term].empty() ? qualified(first_users_[term], term) : names_[term];
  }

 private:
  [[nodiscard]] std::string qualified(Id nonterminal, Id node) const {
    return std::string(grammar_.nonterminals[nonterminal])
        .append(".")
        .append(grammar_.labels[operands(node)[0]]);
  }

  void name_nodes_after(Id nonterminal) {
    const Id body = productions_[nonterminal];
    if (form(body) == Form::Node) names_[body] = grammar_.nonterminals[nonterminal];
    if (form(body) != Form::Choice) return;
    for (const Id option : operands(body)) {
      if (form(option) == Form::Node) names_[option] = qualified(nonterminal, option);
    }
  }

  Id make(Form form, std::vector<Id> operands) {
    if (operands.size() == 1 && (form == Form::Sequence || form == Form::Choice))
      return operands[0];
    if (form == Form::Node) operands.push_back(owner_);
    operands.insert(operands.begin(), static_cast<Id>(form));
    return terms_.add(operands);
  }

  // a(x) | a(y) becomes a(x | y), which is one type.
  Id choice(std::vector<Id> options) {
    std::vector<Id> merged;
    std::map<std::pair<Id, Id>, std::vector<Id>> contents;
    for (std::size_t at = 0; at < options.size(); ++at) {
      const std::span<const Id> parts = operands(options[at]);
      if (form(options[at]) == Form::Choice) {
        options.insert(options.end(), parts.begin(), parts.end());
      } else if (form(options[at]) == Form::Node) {
        contents[{parts[0], parts[1]}].push_back(parts[2]);
      } else {
        merged.push_back(options[at]);
      }
    }
    for (const auto& [labels, all] : contents)
      merged.push_back(
          make(Form::Node, {labels.first, labels.second, all.size() == 1 ? all[0] : choice(all)}));
    sort_unique(merged);
    return make(Form::Choice, std::move(merged));
  }

  Id add(const Expression& expression) {
    std::vector<Id> parts;
    parts.reserve(expression.operands.size());
    for (const Expression& operand : expression.operands) parts.push_back(add(operand));
    switch (expression.form) {
      case Form::Node:
        return make(Form::Node, {expression.name, expression.closing, parts[0]});
      case Form::Choice:
        return choice(std::move(parts));
      case Form::Optional:
        return choice({parts[0], make(Form::Sequence, {})});
      case Form::Plus:
        return make(Form::Sequence, {parts[0], make(Form::Star, parts)});
      case Form::Sequence:
      case Form::Star:
        return make(expression.form, std::move(parts));
      default:
        return make(expression.form, {expression.name});
    }
  }

  const Grammar& grammar_;
  SequenceTable<Id> terms_;
  // It becomes a part of each node that is added.
  Id owner_ = kNone;
  std::vector<Id> productions_;
  std::vector<Id> first_users_;
  std::vector<std::string> names_;
};

class PartialDerivatives {
 public:
  using Form = Expression::Form;

  PartialDerivatives(const Grammar& grammar, Budget& budget) : terms_(grammar), budget_(budget) {
    type_terms_.add({kNone});
    automata_.types.push_back({Form::Sequence, kNone, kNone, std::string(grammar.nonterminals[0])});
    start_content(ContentAutomata::kTop, terms_.start());
    for (Id state = 0; state < automata_.states.size(); ++state) find_steps(state);
  }

  ContentAutomata take() { return std::move(automata_); }

 private:
  // A list is a term and a shorter list. The empty one is kNone and the type whose content ends.
  Id prepend(Id term, Id rest) {
    constexpr Id kMostLists = 5'000'000;
    budget_.tick();
    if (lists_.size() > kMostLists)
      throw LimitReached(Limit::Size, "the grammar unfolds past the limit of five million places");
    if (terms_.form(term) != Form::Sequence) return lists_.add({term, rest});
    const std::span<const Id> parts = terms_.operands(term);
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) rest = prepend(*part, rest);
    return rest;
  }

  // The nonterminal at the head of the list, or kNone.
  [[nodiscard]] Id leading_nonterminal(Id list) const {
    const Id head = lists_[list][0];
    return head != kNone && terms_.form(head) == Form::Nonterminal ? terms_.operands(head)[0]
                                                                   : kNone;
  }

  Id state_of(Id list, Id owner) {
    const Id nonterminal = leading_nonterminal(list);
    const bool is_alone = nonterminal != kNone && lists_[lists_[list][1]][0] == kNone;
    // So that S = a* has one state, and not one for S and one for a*.
    if (nonterminal != kNone) list = prepend(terms_.production(nonterminal), lists_[list][1]);
    if (!state_lists_.insert({list})) return state_lists_.find({list});
    automata_.states.push_back({owner, false, {}, is_alone ? nonterminal : kNone});
    budget_.reached(automata_.states.size());
    return count(automata_.states) - 1;
  }

  void start_content(Id type, Id content) {
    automata_.types[type].start = state_of(prepend(content, lists_.add({kNone, type})), type);
  }

  Id type_of(Id term) {
    const Id type = type_terms_.add({term});
    if (type < automata_.types.size()) return type;
    const std::span<const Id> parts = terms_.operands(term);
    automata_.types.push_back({terms_.form(term), parts[0]});
    if (terms_.form(term) != Form::Node) return type;
    automata_.types[type].closing = parts[1];
    automata_.types[type].name = terms_.name_of_node(term);
    start_content(type, parts[2]);
    return type;
  }

  void find_steps(Id state) {
    std::vector<ContentAutomata::Step> steps;
    for (std::vector<Id> todo{state_lists_[state][0]}; !todo.empty();) {
      const Id list = todo.back();
      todo.pop_back();
      unfolded_for_.resize(lists_.size(), kNone);
      if (std::exchange(unfolded_for_[list], state) == state) continue;
      const auto [head, rest] = lists_[list];
      if (head == kNone) {
        automata_.states[state].accepts = true;
      } else if (terms_.form(head) == Form::Nonterminal) {
        todo.push_back(prepend(terms_.production(terms_.operands(head)[0]), rest));
      } else if (terms_.form(head) == Form::Star) {
        todo.insert(todo.end(), {rest, prepend(terms_.operands(head)[0], list)});
      } else if (terms_.form(head) == Form::Choice) {
        const std::span<const Id> options = terms_.operands(head);
        for (auto option = options.rbegin(); option != options.rend(); ++option)
          todo.push_back(prepend(*option, rest));
      } else {
        steps.push_back({type_of(head), state_of(rest, automata_.states[state].owner)});
      }
    }
    sort_unique(steps);
    automata_.states[state].steps = std::move(steps);
  }

  Terms terms_;
  Budget& budget_;
  TupleTable<2> lists_;
  TupleTable<1> state_lists_;
  TupleTable<1> type_terms_;
  std::vector<Id> unfolded_for_;
  ContentAutomata automata_;
};

// A state is live if it accepts, or has a step to a live state by a type whose start is live.
void remove_dead_steps(ContentAutomata& automata) {
  std::vector<bool> is_live(automata.states.size(), false);
  const auto is_live_step = [&](ContentAutomata::Step step) {
    const Id start = automata.types[step.type].start;
    return is_live[step.to] && (start == kNone || is_live[start]);
  };
  const Rows<std::pair<Id, ContentAutomata::Step>> waiting(count(is_live), [&](auto put) {
    for (Id state = 0; state < is_live.size(); ++state) {
      for (const ContentAutomata::Step step : automata.states[state].steps) {
        put(step.to, std::pair(state, step));
        if (const Id start = automata.types[step.type].start; start != kNone)
          put(start, std::pair(state, step));
      }
    }
  });
  std::vector<Id> todo;
  for (Id state = 0; state < is_live.size(); ++state) {
    if (automata.states[state].accepts) todo.push_back(state);
  }
  while (!todo.empty()) {
    const Id state = todo.back();
    todo.pop_back();
    if (is_live[state]) continue;
    is_live[state] = true;
    for (const auto& [source, step] : waiting[state]) {
      if (is_live_step(step)) todo.push_back(source);
    }
  }
  for (ContentAutomata::State& state : automata.states)
    std::erase_if(state.steps, [&](ContentAutomata::Step step) { return !is_live_step(step); });
}

}  // namespace

ContentAutomata content_automata(const Grammar& grammar, Budget& budget) {
  ContentAutomata automata = PartialDerivatives(grammar, budget).take();
  remove_dead_steps(automata);
  return automata;
}

}  // namespace hedgerow::languages
