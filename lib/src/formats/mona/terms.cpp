#include "formats/mona/terms.hpp"

#include "hedgerow/core/error.hpp"

namespace hedgerow::mona {
namespace {

Position moved(const Position& from, const std::string& steps) {
  return {from.from, from.steps + steps};
}

Position numbered(std::size_t number) {
  return {kNone, std::string(number, '0')};
}

}  // namespace

Position Terms::helper() {
  return {formulas_.add_variable(logic::Order::First, "v")};
}

Formula Terms::about(const PositionTerm& term, Formula formula) {
  for (auto it = term.helpers.rbegin(); it != term.helpers.rend(); ++it)
    formula = formulas_.exists(it->first, formulas_.all_of({it->second, formula}));
  return formula;
}

// On trees `steps` is 1.
Formula Terms::below(const Position& position, std::size_t steps,
                     const std::function<Formula(const Position&)>& test) {
  const Formula left = test(moved(position, std::string(steps, '0')));
  if (formulas_.domain() == logic::Domain::Words) return left;
  return formulas_.any_of({left, test(moved(position, "1"))});
}

PositionTerm Terms::up(PositionTerm from, std::size_t steps) {
  Position& start = from.position;
  const std::size_t undone = std::min(steps, start.steps.size());
  start.steps.resize(start.steps.size() - undone);
  steps -= undone;
  if (steps == 0 || start.from == kNone) return from;
  const Position result = helper();
  const Formula exact =
      below(result, steps, [&](const Position& lower) { return formulas_.equal(lower, start); });
  const Formula too_high = steps == 1 ? is_root(start) : formulas_.above(start, numbered(steps));
  from.helpers.emplace_back(
      result.from, formulas_.any_of({exact, formulas_.all_of({too_high, is_root(result)})}));
  start = result;
  return from;
}

// As in MONA, a start above the modulus gives 0.
Formula Terms::plus_one(const Position& result, const Position& from, const Position& modulus) {
  Formulas& f = formulas_;
  const Formula fits = f.above(moved(from, "0"), modulus);
  const Formula wraps = f.all_of({f.equal(from, modulus), f.above(numbered(1), modulus)});
  return f.any_of({f.all_of({fits, f.equal(result, moved(from, "0"))}),
                   f.all_of({wraps, f.equal(result, numbered(1))}),
                   f.all_of({f.negation(fits), f.negation(wraps), is_root(result)})});
}

Formula Terms::minus_one(const Position& result, const Position& from, const Position& modulus) {
  Formulas& f = formulas_;
  const Formula is_outside = f.any_of({f.above(modulus, from), is_root(modulus)});
  const Position next = moved(result, "0");
  const Formula steps_back =
      f.any_of({f.equal(next, from), f.all_of({is_root(from), f.equal(next, modulus)})});
  return f.any_of(
      {f.all_of({is_outside, is_root(result)}), f.all_of({f.negation(is_outside), steps_back})});
}

PositionTerm Terms::modulo(PositionTerm from, std::int64_t offset, const PositionTerm& modulus) {
  from.helpers.insert(from.helpers.end(), modulus.helpers.begin(), modulus.helpers.end());
  // Each helper becomes a quantifier around the others.
  if (from.helpers.size() > Formulas::kDeepest) {
    throw LimitReached(Limit::Size, "the steps before % nest a formula more than " +
                                        std::to_string(Formulas::kDeepest) + " deep");
  }
  for (std::int64_t step = 0; step < std::abs(offset); ++step) {
    const Position result = helper();
    from.helpers.emplace_back(result.from,
                              offset > 0 ? plus_one(result, from.position, modulus.position)
                                         : minus_one(result, from.position, modulus.position));
    from.position = result;
  }
  return from;
}

PositionTerm Terms::extreme(const SetTerm& set, bool is_least) {
  Formulas& f = formulas_;
  const Position result = helper();
  const Position other = helper();
  const Formula is_beyond = is_least ? f.above(other, result) : f.above(result, other);
  const Formula none_beyond =
      f.negation(f.exists(other.from, f.all_of({set.has(other), is_beyond})));
  const Formula definition =
      f.any_of({f.all_of({set.has(result), none_beyond}), f.all_of({empty(set), is_root(result)})});
  return {result, {{result.from, definition}}};
}

SetTerm Terms::set(Variable variable) {
  return {[this, variable](const Position& at) {
            budget_.tick();
            return formulas_.in(at, variable);
          },
          variable};
}

SetTerm Terms::singleton(PositionTerm member) {
  return {[this, member = std::move(member)](const Position& at) { return equal({at}, member); }};
}

SetTerm Terms::range(PositionTerm first, PositionTerm last) {
  return {[this, first = std::move(first), last = std::move(last)](const Position& at) {
    return formulas_.all_of({less(first, {at}, true), less({at}, last, true)});
  }};
}

SetTerm Terms::united(std::vector<SetTerm> sets) {
  return {[this, sets = std::move(sets)](const Position& at) {
    budget_.tick(sets.size() + 1);
    std::vector<Formula> cases;
    cases.reserve(sets.size());
    for (const SetTerm& one : sets) cases.push_back(one.has(at));
    return formulas_.any_of(std::move(cases));
  }};
}

SetTerm Terms::intersection(SetTerm first, SetTerm second) {
  return {[this, first = std::move(first), second = std::move(second)](const Position& at) {
    return formulas_.all_of({first.has(at), second.has(at)});
  }};
}

SetTerm Terms::difference(SetTerm first, SetTerm second) {
  return {[this, first = std::move(first), second = std::move(second)](const Position& at) {
    return formulas_.all_of({first.has(at), formulas_.negation(second.has(at))});
  }};
}

SetTerm Terms::down(SetTerm from, const std::string& steps) {
  const Variable variable = from.is_variable() ? from.variable : kNone;
  return {[this, from = std::move(from), steps](const Position& at) {
            if (at.steps.ends_with(steps))
              return from.has({at.from, at.steps.substr(0, at.steps.size() - steps.size())});
            if (at.from == kNone || !steps.ends_with(at.steps)) return Formulas::kFalse;
            const Position start = helper();
            return formulas_.exists(
                start.from,
                formulas_.all_of({formulas_.equal(moved(start, steps), at), from.has(start)}));
          },
          variable, steps};
}

SetTerm Terms::up(SetTerm from, std::size_t steps) {
  Formula has_high = Formulas::kFalse;
  if (steps == 1) {
    has_high = from.has({});
  } else {
    const Position high = helper();
    has_high = formulas_.exists(
        high.from, formulas_.all_of({formulas_.above(high, numbered(steps)), from.has(high)}));
  }
  return {[this, from = std::move(from), steps, has_high](const Position& at) {
    return formulas_.any_of(
        {below(at, steps, from.has), formulas_.all_of({is_root(at), has_high})});
  }};
}

Formula Terms::in(const PositionTerm& member, const SetTerm& set) {
  return about(member, set.has(member.position));
}

Formula Terms::equal(const PositionTerm& first, const PositionTerm& second) {
  return about(first, about(second, formulas_.equal(first.position, second.position)));
}

Formula Terms::less(const PositionTerm& first, const PositionTerm& second, bool or_equal) {
  const Position& a = first.position;
  const Position& b = second.position;
  const Formula atom = !or_equal ? formulas_.above(a, b)
                       : formulas_.domain() == logic::Domain::Words
                           ? formulas_.negation(formulas_.above(b, a))
                           : formulas_.any_of({formulas_.above(a, b), formulas_.equal(a, b)});
  return about(first, about(second, atom));
}

Formula Terms::subset(const SetTerm& small, const SetTerm& large) {
  if (small.is_variable() && large.is_variable())
    return formulas_.subset(small.variable, large.variable);
  const Position any = helper();
  const Position member = small.variable == kNone ? any : moved(any, small.steps);
  const Formula premise = small.has(member);
  return formulas_.for_all(any.from, formulas_.implies(premise, large.has(member)));
}

Formula Terms::equal(const SetTerm& first, const SetTerm& second) {
  if (!first.is_variable() && second.is_variable()) return equal(second, first);
  if (first.is_variable() && second.is_variable())
    return formulas_.set_equal(first.variable, second.variable);
  if (first.is_variable() && second.variable != kNone && second.steps.size() == 1)
    return formulas_.successor(first.variable, second.variable, second.steps == "0" ? 0 : 1);
  const Position any = helper();
  const Formula in_second = second.has(any);
  if (in_second == Formulas::kFalse) return empty(first);
  return formulas_.for_all(any.from, formulas_.iff(first.has(any), in_second));
}

Formula Terms::empty(const SetTerm& set) {
  if (set.variable != kNone) return formulas_.empty(set.variable);
  const Position any = helper();
  return formulas_.negation(formulas_.exists(any.from, set.has(any)));
}

Formula Terms::is_prefix_closed(Variable set) {
  const Position parent = helper();
  const Formula has_child =
      below(parent, 1, [&](const Position& child) { return formulas_.in(child, set); });
  return formulas_.for_all(parent.from, formulas_.implies(has_child, formulas_.in(parent, set)));
}

}  // namespace hedgerow::mona
