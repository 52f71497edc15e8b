#include "xpath/analysis/logic.hpp"

namespace hedgerow::analysis {

Logic::Logic() {
  atom(Form::False);
  atom(Form::True);
}

Formula Logic::negation(Formula a) {
  if (a <= kTrue) return kTrue - a;
  return (*this)[a].form == Form::Not ? (*this)[a].a : atom(Form::Not, a);
}

Formula Logic::both(Formula a, Formula b) {
  if (a > b) std::swap(a, b);
  if (a == kTrue || a == b) return b;
  if (a == kFalse || ((*this)[b].form == Form::Not && (*this)[b].a == a)) return kFalse;
  return formulas_.add({static_cast<Id>(Form::And), a, b});
}

Formula Logic::either(Formula a, Formula b) {
  if (a > b) std::swap(a, b);
  if (a == kFalse || a == b) return b;
  return a == kTrue ? kTrue : formulas_.add({static_cast<Id>(Form::Or), a, b});
}

Formula Logic::any_of(std::vector<Formula> options) {
  Formula all = kFalse;
  std::map<std::array<Id, 3>, Formula> goals;
  TupleTable<1> seen;
  for (std::size_t at = 0; at < options.size(); ++at) {
    if (!seen.insert({options[at]})) continue;
    const auto [form, a, b] = (*this)[options[at]];
    if (form == Form::Or) {
      options.insert(options.end(), {a, b});
    } else if (form >= Form::Own && form <= Form::Sibling) {
      Formula& goal = goals[{static_cast<Id>(form), bit_keys_[a][0], bit_keys_[a][2]}];
      goal = either(goal, bit_keys_[a][1]);
    } else {
      all = either(all, options[at]);
    }
  }
  for (const auto& [key, goal] : goals)
    all = either(all,
                 diamond(static_cast<Form>(key[0]), static_cast<Modality>(key[1]), goal, key[2]));
  return all;
}

Formula Logic::has_attribute(Id name_class) {
  const Id id = bit_keys_.add({static_cast<Id>(Modality::Attribute), name_class, 0});
  if (id == bits_.size()) bits_.push_back({Bit::Sort::Attribute, kFalse, kFalse, name_class});
  return atom(Form::Has, id);
}

Formula Logic::has_value(Id name_class, const std::string& value) {
  const Formula present = has_attribute(name_class);
  const Id key = values_.try_emplace({name_class, value}, count(values_)).first->second;
  const Id id = bit_keys_.add({static_cast<Id>(Modality::Value), key, 0});
  if (id == bits_.size()) bits_.push_back({Bit::Sort::Value, kFalse, kFalse, name_class, value});
  return both(present, atom(Form::Has, id));
}

Formula Logic::has_mark(Id number) {
  const Id id = bit_keys_.add({static_cast<Id>(Modality::Mark), number, 0});
  if (id == bits_.size()) bits_.push_back({Bit::Sort::Mark, kFalse, kFalse, kNone, {}, number});
  return atom(Form::Has, id);
}

Formula Logic::following(Formula goal) {
  const Formula later = diamond(Form::Sibling, Modality::AnywhereInForest, goal);
  return either(later, diamond(Form::Own, Modality::AfterParent, goal));
}

Formula Logic::diamond(Form where, Modality modality, Formula goal, Formula passed) {
  if (goal == kFalse) return kFalse;
  const Id id = bit_keys_.add({static_cast<Id>(modality), goal, passed});
  if (id == bits_.size()) {
    bits_.emplace_back();
    const Bit bit = defined(id, modality, goal, passed);
    bits_[id] = bit;
  }
  return atom(where, id);
}

Logic::Bit Logic::defined(Id id, Modality modality, Formula goal, Formula passed) {
  const Formula own = atom(Form::Own, id);
  const Formula here_or_later = either(goal, atom(Form::Sibling, id));
  switch (modality) {
    case Modality::SelfOrLaterSibling:
      return {Bit::Sort::Upward, here_or_later};
    case Modality::AnywhereInForest:
      return {Bit::Sort::Upward, either(here_or_later, atom(Form::Child, id))};
    case Modality::Parent:
      return {Bit::Sort::Downward, goal, own};
    case Modality::Ancestor:
      return {Bit::Sort::Downward, either(goal, own), own};
    case Modality::Previous:
      return {Bit::Sort::Downward, kFalse, goal};
    case Modality::PrecedingSibling:
      return {Bit::Sort::Downward, kFalse, either(goal, own)};
    case Modality::Preceding: {
      const Formula here_or_below = either(goal, descendant(goal));
      return {Bit::Sort::Downward, own, either(own, here_or_below)};
    }
    case Modality::Until:
      return {Bit::Sort::Upward, either(goal, both(passed, atom(Form::Sibling, id)))};
    case Modality::Since:
      return {Bit::Sort::Downward, kFalse, either(goal, both(passed, own))};
    default:
      return {Bit::Sort::Downward,
              either(own, diamond(Form::Sibling, Modality::AnywhereInForest, goal)), own};
  }
}

Logic::Closure Logic::closure(std::vector<Formula> roots) const {
  Closure found;
  std::vector<bool> seen(formulas_.size(), false);
  while (!roots.empty()) {
    const Formula formula = roots.back();
    roots.pop_back();
    if (seen[formula]) continue;
    seen[formula] = true;
    found.formulas.push_back(formula);
    const auto [form, a, b] = (*this)[formula];
    if (form >= Form::Not && form <= Form::Or) roots.insert(roots.end(), {a, b});
    if (form < Form::Own || form > Form::Has) continue;
    found.bits.push_back(a);
    roots.insert(roots.end(), {bits_[a].first, bits_[a].second});
  }
  sort_unique(found.formulas);
  sort_unique(found.bits);
  return found;
}

}  // namespace hedgerow::analysis
