#include "xpath/stream/automaton.hpp"

#include <bit>

namespace hedgerow::xpath::stream {
namespace {

Moves only(Id move) {
  return Moves{1} << move;
}

template <class Visit>
void for_each_move(Moves moves, const Visit& visit) {
  for (; moves != 0; moves &= moves - 1) visit(static_cast<Id>(std::countr_zero(moves)));
}

Truth opposite(Truth a) {
  return a == Truth::Unknown ? a : truth_of(a == Truth::No);
}

Truth conjunction(Truth a, Truth b) {
  return a == Truth::No || b == Truth::Yes ? a : b == Truth::No ? b : Truth::Unknown;
}

bool has_children(NodeKind kind) {
  return kind <= NodeKind::Element;
}

}  // namespace

LazyAutomaton::LazyAutomaton(Formulas formulas, Circuit& circuit, Budget& budget)
    : formulas_(std::move(formulas)),
      circuit_(circuit),
      budget_(budget),
      transitions_(std::size_t{1} << kSlotBits),
      moves_(formulas_.moves.size()),
      known_(formulas_.all.size()) {
  for (Id move = 0; move < moves_.size(); ++move) {
    const Relation relation = formulas_.moves[move].relation;
    if (relation == Relation::Ancestor || relation == Relation::Descendant)
      inherited_ |= only(move);
    if (relation == Relation::Attribute) on_attributes_ |= only(move);
    if (looks_back(relation)) looking_back_ |= only(move);
  }
}

void LazyAutomaton::add_label(const xml::NodeLabel& label) {
  Label& added = labels_.emplace_back(Label{label, truths_at(label, ~Moves{0})});
  added.rest.reserve(formulas_.all.size());
  for (const Formula& formula : formulas_.all) {
    const Truth neutral = truth_of(formula.form == Formula::Form::And);
    Id rest = count(added.rest);
    if (formula.form >= Formula::Form::And && formula.uses <= 1) {
      if (added.truths[formula.left] == neutral) rest = added.rest[formula.right];
      if (added.truths[formula.right] == neutral) rest = added.rest[formula.left];
    }
    added.rest.push_back(rest);
  }
  const Moves all = moves_.empty() ? 0 : ~Moves{0} >> (64 - moves_.size());
  const Transition busiest = determine(all, count(labels_) - 1);
  added.is_idle = busiest.operands == 0 && !busiest.may_select;
}

std::vector<Truth> LazyAutomaton::truths_at(const xml::NodeLabel& label, Moves state) const {
  std::vector<Truth> truths;
  const auto of = [&](const Formula& formula) {
    switch (formula.form) {
      case Formula::Form::True:
        return Truth::Yes;
      case Formula::Form::Test:
        return truth_of(formulas_.node_tests[formula.left].matches(label));
      case Formula::Form::Not:
        return opposite(truths[formula.left]);
      case Formula::Form::And:
        return conjunction(truths[formula.left], truths[formula.right]);
      case Formula::Form::Or:
        return opposite(
            conjunction(opposite(truths[formula.left]), opposite(truths[formula.right])));
      case Formula::Form::Move: {
        const Relation relation = formulas_.moves[formula.left].relation;
        const bool possible = looks_back(relation)               ? (state & only(formula.left)) != 0
                              : relation == Relation::Attribute  ? label.kind == NodeKind::Element
                              : relation <= Relation::Descendant ? has_children(label.kind)
                                                                 : label.kind != NodeKind::Document;
        return possible ? Truth::Unknown : Truth::No;
      }
      default:
        return Truth::Unknown;
    }
  };
  truths.reserve(formulas_.all.size());
  for (const Formula& formula : formulas_.all) truths.push_back(of(formula));
  return truths;
}

[[gnu::noinline]] LazyAutomaton::Transition LazyAutomaton::determine(Moves state, Id label) {
  budget_.tick(formulas_.all.size());
  const std::vector<Truth> truths = truths_at(labels_[label].label, state);
  Transition step{state, label, truths[formulas_.selected] != Truth::No};
  for_each_move(state | looking_back_, [&](Id move) {
    const Move& it = formulas_.moves[move];
    const bool is_unseen =
        it.relation <= Relation::Ancestor && !has_children(labels_[label].label.kind);
    if (truths[it.operand] != Truth::No && !is_unseen) step.operands |= only(move);
  });
  const Formula& rest = formulas_.all[labels_[label].rest[formulas_.selected]];
  if (step.operands == 0 && step.may_select && rest.form == Formula::Form::Move &&
      formulas_.moves[rest.left].relation <= Relation::Ancestor && (state & only(rest.left)) != 0)
    step.selected_by = rest.left;
  return step;
}

// A move is asked for only by moves with higher numbers. So in this order a node serves the gates
// of earlier nodes before it opens its own. What it leaves for later nodes is recorded last.
[[gnu::noinline]] Condition LazyAutomaton::take(const Transition& step,
                                                const std::string_view* value) {
  ++node_;
  truths_ = labels_[step.label].truths.data();
  rest_ = labels_[step.label].rest.data();
  value_ = value;
  for_each_move(step.operands, [&](Id move) {
    const Move& it = formulas_.moves[move];
    MoveState& state = moves_[move];
    if (looks_back(it.relation)) {
      const bool is_settled =
          it.relation != Relation::Parent && look_back(move).truth() == Truth::Yes;
      state.here = is_settled ? Condition() : holds(it.operand);
      return;
    }
    const Condition& gate =
        it.relation == Relation::Following ? state.ended : state.stack.back().condition;
    if (gate.truth() == Truth::Unknown) circuit_.add(gate, holds(it.operand));
  });
  Condition selected = step.may_select ? holds(formulas_.selected) : Condition();
  for_each_move(step.operands & looking_back_, [&](Id move) { record(move); });
  return selected;
}

[[gnu::always_inline]] inline Condition LazyAutomaton::holds(Id formula) {
  if (truths_[formula] != Truth::Unknown) return Condition(truths_[formula] == Truth::Yes);
  const Formula& it = formulas_.all[rest_[formula]];
  if (it.form == Formula::Form::Move && (looking_back_ & only(it.left)) != 0)
    return look_back(it.left);
  if (it.uses <= 1) return evaluate(it);
  Known& known = known_[rest_[formula]];
  if (known.node != node_) known = {node_, evaluate(it)};
  return known.condition;
}

[[gnu::noinline]] Condition LazyAutomaton::evaluate(const Formula& formula) {
  switch (formula.form) {
    case Formula::Form::Not:
      return !holds(formula.left);
    case Formula::Form::And: {
      const Condition left = holds(formula.left);
      return left.truth() == Truth::No ? Condition() : circuit_.both(left, holds(formula.right));
    }
    case Formula::Form::Or: {
      const Condition left = holds(formula.left);
      return left.truth() == Truth::Yes ? left : circuit_.either(left, holds(formula.right));
    }
    case Formula::Form::Move:
      return look_ahead(formula.left);
    default: {
      const ValueTest& test = formulas_.value_tests[formula.left];
      if (value_ != nullptr) return Condition(test.holds_for(*value_));
      readers_.push_back({&test, frames_.size(), circuit_.open()});
      return readers_.back().gate;
    }
  }
}

inline Condition LazyAutomaton::look_back(Id move) {
  const Move& it = formulas_.moves[move];
  if (it.relation == Relation::Preceding) return moves_[move].ended;
  if ((parent().live & only(move)) == 0) return Condition();
  const Entry& entry = moves_[move].stack.back();
  if (it.relation != Relation::PrecedingSibling) return entry.condition;
  if (entry.sure >= it.least) return Condition(true);
  const std::uint64_t missing = it.least - entry.sure;
  return missing <= entry.more.size() ? entry.more[missing - 1] : Condition();
}

LazyAutomaton::Entry& LazyAutomaton::push(Frame& frame, Id move, Condition condition) {
  frame.owned |= only(move);
  const Relation relation = formulas_.moves[move].relation;
  if (relation != Relation::Following && relation != Relation::Preceding) frame.live |= only(move);
  Entry& entry = moves_[move].stack.emplace_back();
  entry.condition = std::move(condition);
  return entry;
}

// Whatever `next` finds from now on counts for `gate` too, so only `next` needs to be served.
void LazyAutomaton::hand_over(Condition& gate, const Condition& next) {
  if (gate.truth() == Truth::Unknown) {
    circuit_.add(gate, next);
    circuit_.seal(gate);
  }
  gate = next;
}

Condition LazyAutomaton::look_ahead(Id move) {
  const Relation relation = formulas_.moves[move].relation;
  std::vector<Entry>& stack = moves_[move].stack;
  if (relation == Relation::FollowingSibling) {
    if ((parent().owned & only(move)) == 0) return push(parent(), move, circuit_.open()).condition;
    Condition& gate = stack.back().condition;
    if (!Circuit::is_fresh(gate)) hand_over(gate, circuit_.open());
    return gate;
  }
  Condition gate = circuit_.open();
  if (relation == Relation::Descendant && !stack.empty())
    circuit_.add(stack.back().condition, gate);
  push(frames_.back(), move, gate);
  return gate;
}

void LazyAutomaton::record(Id move) {
  const Move& it = formulas_.moves[move];
  MoveState& state = moves_[move];
  Condition here = std::exchange(state.here, Condition());
  if (here.truth() == Truth::No) return;
  if (it.relation == Relation::PrecedingSibling) {
    if ((parent().owned & only(move)) == 0) push(parent(), move, Condition());
    return count_sibling(state.stack.back(), here, it.least);
  }
  if (it.relation == Relation::Ancestor) here = circuit_.either(look_back(move), here);
  push(frames_.back(), move, std::move(here));
}

void LazyAutomaton::count_sibling(Entry& entry, const Condition& counts, std::uint64_t least) {
  std::vector<Condition>& more = entry.more;
  budget_.tick(more.size());
  entry.sure += std::erase_if(more, [](const Condition& it) { return it.truth() == Truth::Yes; });
  while (!more.empty() && more.back().truth() == Truth::No) more.pop_back();
  if (counts.truth() == Truth::Yes) {
    ++entry.sure;
    return;
  }
  if (entry.sure + more.size() < least) more.emplace_back();
  for (std::size_t at = more.size(); at-- > 0;)
    more[at] = circuit_.either(more[at], at == 0 ? counts : circuit_.both(more[at - 1], counts));
}

// Takes the present node's entries for these moves off their stacks.
[[gnu::noinline]] void LazyAutomaton::settle(Moves moves) {
  Frame& frame = frames_.back();
  for_each_move(moves & frame.owned, [&](Id move) {
    MoveState& state = moves_[move];
    const Condition& condition = state.stack.back().condition;
    const Relation relation = formulas_.moves[move].relation;
    if (relation == Relation::Preceding) {
      state.ended = circuit_.either(state.ended, condition);
      live_everywhere_ |= only(move);
    } else if (relation == Relation::Following) {
      hand_over(state.ended, condition);
      live_everywhere_ |= only(move);
    } else if (!looks_back(relation)) {
      circuit_.seal(condition);
    }
    state.stack.pop_back();
  });
  frame.owned &= ~moves;
  frame.live &= ~moves;
}

// The root element has begun, and the document node can have no other.
[[gnu::noinline]] void LazyAutomaton::end_top_elements() {
  for_each_move(parent().owned, [&](Id move) {
    const Move& it = formulas_.moves[move];
    if ((it.relation == Relation::Child || it.relation == Relation::FollowingSibling) &&
        formulas_.all[it.operand].only_elements)
      circuit_.seal(moves_[move].stack.front().condition);
  });
}

[[gnu::noinline]] void LazyAutomaton::read(std::string_view piece) {
  budget_.tick(readers_.size());
  bool any_decided = false;
  for (ValueReader& reader : readers_) {
    if (const std::optional<bool> result = reader.test->advance(reader.kept, piece)) {
      circuit_.add(reader.gate, Condition(*result));
      circuit_.seal(reader.gate);
      any_decided = true;
    }
  }
  if (any_decided)
    std::erase_if(readers_,
                  [](const ValueReader& it) { return it.gate.truth() != Truth::Unknown; });
}

[[gnu::noinline]] void LazyAutomaton::end_values() {
  for (; !readers_.empty() && readers_.back().depth == frames_.size(); readers_.pop_back()) {
    const ValueReader& reader = readers_.back();
    circuit_.add(reader.gate, Condition(reader.test->holds_for(reader.kept)));
    circuit_.seal(reader.gate);
  }
}

void LazyAutomaton::finish() {
  for_each_move(live_everywhere_ & ~looking_back_,
                [&](Id move) { circuit_.seal(moves_[move].ended); });
}

}  // namespace hedgerow::xpath::stream
