#include "schema/grammar/hedge_automaton.hpp"

namespace hedgerow::schema {
namespace {

// The patterns, states and steps that may be added to a grammar's own. Each is about 100 bytes.
constexpr std::uint64_t kCacheCapacity = 150'000;

}  // namespace

HedgeAutomaton::Cache::Cache(const Grammar& grammar)
    : patterns(grammar.patterns), derivatives(patterns), values(grammar, patterns, derivatives) {
  states.add({});
  facts.push_back({kDead, true, {Text::Ignored}});
  type_sets.add({});
}

HedgeAutomaton::HedgeAutomaton(std::shared_ptr<const Grammar> grammar, NameClass roots)
    : grammar_(std::move(grammar)),
      roots_(std::move(roots)),
      cache_(std::make_unique<Cache>(*grammar_)),
      capacity_(grammar_->patterns.weight() + kCacheCapacity) {}

Id HedgeAutomaton::letter(std::string_view uri, std::string_view local) {
  return letter({grammar_->strings.find(uri), grammar_->strings.find(local)});
}

Id HedgeAutomaton::start() {
  return state_of({{kNone, grammar_->start}});
}

Id HedgeAutomaton::state_of(std::vector<Member> members) {
  sort_unique(members);
  const Id state = cache_->states.add(members);
  if (state == cache_->facts.size()) {
    cache_->facts.emplace_back();
    cache_->work += 1 + members.size() / 8;
  }
  return state;
}

Id HedgeAutomaton::set_of(std::vector<Id> types) {
  sort_unique(types);
  return cache_->type_sets.add(types);
}

template <class Change>
Id HedgeAutomaton::with_patterns(Id state, Change change) {
  std::vector<Member> changed;
  for (const Member member : members(state)) {
    const Id pattern = change(member.pattern);
    if (pattern != Patterns::kNotAllowed) changed.push_back({member.type, pattern});
  }
  ++cache_->work;
  return state_of(std::move(changed));
}

Id HedgeAutomaton::make_open(Id parent, Id letter) {
  const Name name = name_of(letter);
  std::vector<Member> children;
  for (const Member member : members(parent)) {
    if (member.type == kNone && !roots_.contains(name)) continue;
    for (const Id leaf : derivatives().next_leaves(member.pattern, Pattern::Elements)) {
      const Id type = patterns()[leaf].element();
      const ElementType& element = grammar_->elements[type];
      if (grammar_->name_classes[element.names].contains(name) &&
          (element.content != Patterns::kNotAllowed || element.definition != kNone)) {
        children.push_back({type, element.content});
      }
    }
  }
  ++cache_->work;
  return state_of(std::move(children));
}

Id HedgeAutomaton::make_attribute_step(Id state, Id letter) {
  std::vector<Id> leaves;
  for (const Member member : members(state)) {
    for (const Id leaf : derivatives().next_leaves(member.pattern, Pattern::Attributes)) {
      if (grammar_->name_classes[patterns()[leaf].names()].contains(name_of(letter)))
        leaves.push_back(leaf);
    }
  }
  sort_unique(leaves);
  AttributeStep step{{}, after_leaves(state, leaves)};
  for (const Id leaf : leaves) {
    const ValueTests::Test* test = &values().test_for(patterns()[leaf].inner());
    auto option = std::ranges::find(step.options, test, &AttributeOption::test);
    if (option == step.options.end()) option = step.options.insert(option, {test, {}});
    option->leaves.push_back(leaf);
  }
  cache_->work += 2;
  cache_->attribute_steps.push_back(std::move(step));
  return count(cache_->attribute_steps) - 1;
}

Id HedgeAutomaton::after_leaves(Id state, std::span<const Id> leaves) {
  return cache_->by_leaves.get({state, cache_->leaf_sets.add(leaves)}, [&] {
    return with_patterns(state, [&](Id pattern) { return derivatives().by(pattern, leaves); });
  });
}

Id HedgeAutomaton::make_after_attributes(Id state) {
  const Id next =
      with_patterns(state, [&](Id pattern) { return derivatives().without_attributes(pattern); });
  return cache_->facts[state].after_attributes = next;
}

Id HedgeAutomaton::make_after_child(Id parent, Id types) {
  std::vector<Id> leaves;
  for (const Id type : this->types(types)) leaves.push_back(patterns().element(type));
  sort_unique(leaves);
  return with_patterns(parent, [&](Id pattern) { return derivatives().by(pattern, leaves); });
}

const HedgeAutomaton::Content& HedgeAutomaton::make_content(Id state) {
  const std::span<const Member> all = members(state);
  Content content;
  std::vector<Id> complete;
  std::vector<Id> possible;
  bool has_values = false;
  for (const auto [type, pattern] : all) {
    possible.push_back(type);
    if (patterns()[pattern].nullable) complete.push_back(type);
    has_values = has_values || (patterns()[pattern].has & Pattern::Values) != 0;
  }
  content.types = set_of(std::move(complete));
  content.all_types = set_of(std::move(possible));
  content.after_text = after_leaves(state, std::array{Patterns::kText});
  if (has_values) {
    content.text = Text::IsValue;
    if (all.size() == 1) content.test = &values().test_for(all[0].pattern);
    // Any string will do, so a long one need not be kept.
    if (content.test != nullptr && content.test->takes_anything && !content.test->has_id_tokens &&
        (patterns()[all[0].pattern].has & Pattern::Elements) == 0) {
      content.text = Text::Ignored;
      content.types = content.all_types;
    }
  } else if (content.after_text == state) {
    content.text = Text::Ignored;
  }
  Facts& facts = cache_->facts[state];
  facts.has_content = true;
  return facts.content = content;
}

void HedgeAutomaton::keep_only(std::span<Id* const> states) {
  const std::unique_ptr<Cache> old = std::exchange(cache_, std::make_unique<Cache>(*grammar_));
  std::vector<Id> made;
  for (Id* state : states) {
    std::vector<Member> kept;
    for (const auto [type, pattern] : old->states[*state]) {
      kept.push_back(
          {type, patterns().import(old->patterns, pattern, grammar_->patterns.size(), made)});
    }
    *state = state_of(std::move(kept));
  }
  // In a deep document, clearing costs as much as the stack, so it must not come too often.
  capacity_ = size() + kCacheCapacity + states.size();
}

}  // namespace hedgerow::schema
