#include "schema/samples/coverage_plan.hpp"

namespace hedgerow::schema {
namespace {

// Not so for a name that was made up for a wildcard.
bool is_listed(const NameClass& names, Name name) {
  return contains(names.names(), name);
}

std::string attribute_path(const Grammar& grammar, std::pair<Name, Name> names) {
  return grammar.spelled(names.first) + "/@" + grammar.spelled(names.second);
}

}  // namespace

CoveragePlan::CoveragePlan(SampleSource& source)
    : source_(source), forms_(reachable_forms(source)) {
  const Grammar& grammar = source.grammar;
  by_type_ = Rows<Id>(count(grammar.elements), [&](auto put) {
    for (Id form = 0; form < forms_.size(); ++form) put(forms_[form].type, form);
  });
  for (Id form = 0; form < forms_.size(); ++form) {
    starts_.push_back(count(goals_));
    goals_.push_back({form, kNone, forms_[form].name});
    for (const Id leaf : source.trees().useful_leaves(forms_[form].content)) {
      source.budget.tick();
      if (grammar.patterns[leaf].kind != PatternKind::Attribute) continue;
      const NameClass& names = grammar.name_classes[grammar.patterns[leaf].names()];
      if (!names.is_finite()) goals_.push_back({form, leaf, source.trees().name_in(names)});
      for (const Name name : names.names()) {
        if (names.contains(name)) goals_.push_back({form, leaf, name});
      }
    }
  }
  starts_.push_back(count(goals_));
  states_.assign(goals_.size(), State::Left);
  TupleTable<2> names;
  name_numbers_.reserve(goals_.size());
  for (const Goal& goal : goals_)
    name_numbers_.push_back(goal.leaf == kNone ? kNone
                                               : names.add({goal.name.uri, goal.name.local}));
  seen_names_.assign(names.size(), false);
}

std::span<const CoveragePlan::Goal> CoveragePlan::goals_in(Id form) const {
  return std::span(goals_).subspan(starts_[form], starts_[form + 1] - starts_[form]);
}

std::span<const CoveragePlan::Goal> CoveragePlan::goals_of(Id form, Id leaf) const {
  return where(goals_in(form).subspan(1), &Goal::leaf, leaf);
}

bool CoveragePlan::is_urgent(const Goal& goal) const {
  return goal.leaf == kNone || !seen_names_[name_numbers_[index_in(goals_, goal)]];
}

const CoveragePlan::Goal* CoveragePlan::next_goal(Dice& dice) {
  source_.budget.tick(goals_.size());
  for (const bool only_urgent : {true, false}) {
    has_urgent_ = only_urgent;
    // One of the first few, since those lie near the main root.
    constexpr std::size_t kChoices = 16;
    std::vector<const Goal*> left;
    for (Id at = 0; at < goals_.size() && left.size() < kChoices; ++at) {
      if (states_[at] != State::Left || (only_urgent && !is_urgent(goals_[at]))) continue;
      if (!left.empty() && goals_[at].form != left[0]->form &&
          forms_[goals_[at].form].parent == kNone) {
        break;
      }
      left.push_back(&goals_[at]);
    }
    if (!left.empty()) return left[dice.below(count(left))];
  }
  return nullptr;
}

const CoveragePlan::Goal* CoveragePlan::covered_goal(Dice& dice) const {
  std::vector<const Goal*> covered;
  for (Id form = 0; form < forms_.size(); ++form) {
    if (states_[starts_[form]] == State::Covered) covered.push_back(&goals_[starts_[form]]);
  }
  return covered.empty() ? nullptr : covered[dice.below(count(covered))];
}

bool CoveragePlan::is_at(const SampleNode& node, const Goal& goal) const {
  const Form& form = forms_[goal.form];
  if (form.type != node.type || form.name != node.name || form.variant != node.variant)
    return false;
  return goal.leaf == kNone || std::ranges::any_of(node.attributes, [&](const SampleAttribute& it) {
           return it.name == goal.name &&
                  it.text.pattern == source_.grammar.patterns[goal.leaf].inner();
         });
}

bool CoveragePlan::has(const SampleNode& node, const Goal& goal) const {
  return is_at(node, goal) || std::ranges::any_of(node.children, [&](const SampleNode& child) {
           return has(child, goal);
         });
}

void CoveragePlan::give_up(const Goal& goal) {
  states_[index_in(goals_, goal)] = State::GivenUp;
}

void CoveragePlan::start_document() {
  source_.budget.tick(goals_.size());
  claimed_.assign(goals_.size(), false);
  counted_.assign(goals_.size(), false);
  claimed_names_ = seen_names_;
  wanted_.assign(forms_.size(), 0);
  // One form is enough to bring in a new name.
  std::vector<bool> is_assigned(seen_names_.size(), false);
  for (Id at = 0; at < goals_.size(); ++at) {
    const Goal& goal = goals_[at];
    if (states_[at] != State::Left || states_[starts_[goal.form]] == State::GivenUp) continue;
    if (has_urgent_ && goal.leaf != kNone) {
      if (!is_urgent(goal) || is_assigned[name_numbers_[at]]) continue;
      is_assigned[name_numbers_[at]] = true;
    }
    counted_[at] = true;
    ++wanted_[goal.form];
  }
  open_below_.assign(forms_.size(), 0);
  for (Id form = count(forms_); form-- > 0;) {
    if (is_open(form)) ++open_below_[form];
    if (forms_[form].parent != kNone) open_below_[forms_[form].parent] += open_below_[form];
  }
}

bool CoveragePlan::is_wanted(const Goal& goal) const {
  const Id at = index_in(goals_, goal);
  return states_[at] == State::Left && !claimed_[at];
}

bool CoveragePlan::can_wait(const Goal& goal) const {
  const Id at = index_in(goals_, goal);
  return has_urgent_ && !counted_[at] && claimed_names_[name_numbers_[at]];
}

void CoveragePlan::claim(const Goal& goal) {
  if (!is_wanted(goal)) return;
  const Id at = index_in(goals_, goal);
  claimed_[at] = true;
  ++claims_;
  if (goal.leaf != kNone) claimed_names_[name_numbers_[at]] = true;
  if (!counted_[at] || --wanted_[goal.form] > 0) return;
  for (Id form = goal.form; form != kNone; form = forms_[form].parent) --open_below_[form];
}

void CoveragePlan::record(const SampleNode& node) {
  if (node.type == kNone) return;
  for (const SampleNode& child : node.children) record(child);
  for (const Id form : forms_of(node.type)) {
    if (!is_at(node, goals_[starts_[form]])) continue;
    for (Id at = starts_[form]; at < starts_[form + 1]; ++at) {
      if (states_[at] == State::Covered || !is_at(node, goals_[at])) continue;
      states_[at] = State::Covered;
      if (goals_[at].leaf != kNone) seen_names_[name_numbers_[at]] = true;
    }
  }
}

Coverage CoveragePlan::coverage() {
  const Grammar& grammar = source_.grammar;
  // An element is a pair whose second name is none. A name is given up if all its goals are.
  std::map<std::pair<Name, Name>, State> by_name;
  for (const Goal& goal : goals_) {
    const Form& form = forms_[goal.form];
    if (!is_listed(grammar.name_classes[grammar.elements[form.type].names], form.name) ||
        (goal.leaf != kNone &&
         !is_listed(grammar.name_classes[grammar.patterns[goal.leaf].names()], goal.name))) {
      continue;
    }
    const State state = states_[index_in(goals_, goal)];
    State& best = by_name.try_emplace({form.name, goal.leaf == kNone ? Name() : goal.name}, state)
                      .first->second;
    if (best != State::Covered && state != State::GivenUp) best = state;
  }
  Coverage coverage;
  std::set<Name> elements;
  std::set<std::pair<Name, Name>> attributes;
  for (const auto& [names, state] : by_name) {
    if (names.second == Name()) {
      elements.insert(elements.end(), names.first);
      if (state == State::Covered) ++coverage.covered_elements;
      if (state == State::GivenUp) coverage.not_found.push_back(grammar.spelled(names.first));
    } else {
      attributes.insert(attributes.end(), names);
      if (state == State::Covered) ++coverage.covered_attributes;
      if (state == State::GivenUp && by_name.at({names.first, Name()}) != State::GivenUp)
        coverage.not_found.push_back(attribute_path(grammar, names));
    }
  }
  coverage.elements = elements.size();
  coverage.attributes = attributes.size();
  add_impossible(elements, attributes, coverage);
  sort_unique(coverage.not_found);
  return coverage;
}

void CoveragePlan::add_impossible(const std::set<Name>& elements,
                                  const std::set<std::pair<Name, Name>>& attributes,
                                  Coverage& coverage) {
  const Grammar& grammar = source_.grammar;
  std::vector<std::string> paths;
  for (const ElementType& element : grammar.elements) {
    const NameClass& names = grammar.name_classes[element.names];
    if (!names.is_finite()) continue;
    for (const Name name : names.names()) {
      if (!elements.contains(name)) {
        coverage.impossible.push_back(grammar.spelled(name));
        continue;
      }
      for (const Id leaf :
           source_.open.derivatives.all_leaves(element.content, Pattern::Attributes)) {
        const NameClass& own = grammar.name_classes[grammar.patterns[leaf].names()];
        for (const Name attribute : own.names()) {
          if (own.is_finite() && !attributes.contains({name, attribute}))
            paths.push_back(attribute_path(grammar, {name, attribute}));
        }
      }
    }
  }
  sort_unique(coverage.impossible);
  sort_unique(paths);
  coverage.impossible.insert(coverage.impossible.end(), paths.begin(), paths.end());
}

}  // namespace hedgerow::schema
