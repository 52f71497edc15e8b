#include "schema/samples/least_costs.hpp"

#include <queue>

#include "core/sizes.hpp"
#include "schema/datatypes/definition.hpp"

namespace hedgerow::schema {
namespace {

constexpr std::uint64_t kCostUnknown = kHuge - 1;
constexpr std::uint64_t kGreatestCost = kHuge - 2;

bool must_name(NameRole role, const Datatype& datatype) {
  const Datatype::Definition& type = datatype.definition();
  if (type.variety == Datatype::Variety::Atomic) return type.role == role;
  if (type.variety == Datatype::Variety::List && type.min_length == 0) return false;
  return !type.members.empty() && std::ranges::all_of(type.members, [&](const DatatypePtr& member) {
    return must_name(role, *member);
  });
}

}  // namespace

// Settles the types that the options allow, and leaves those alone that are settled already. Its
// nodes are the patterns whose cost depends on a type, and after them the options.
class LeastCosts::Search {
 public:
  Search(LeastCosts& costs, const std::vector<Option>& options)
      : costs_(costs),
        patterns_(costs.grammar_.patterns),
        options_(options),
        size_(patterns_.size()),
        leaves_(costs.of_types_.size(), kNone),
        sums_(size_, 0),
        missing_(size_, 0),
        settled_(size_, false) {}

  void run() {
    const Rows<Id> wholes(size_, [&](auto put) {
      for_each_part([&](Id part, Id whole) {
        if (depends(part)) put(part, whole);
      });
    });
    for (Id id = 0; id < size_; ++id) {
      if (patterns_[id].kind != PatternKind::Element) continue;
      leaves_[patterns_[id].element()] = id;
      offer(id, costs_.of_types_[patterns_[id].element()]);
    }
    for_each_part([&](Id, Id whole) {
      if (whole < size_) ++missing_[whole];
    });
    for_each_part([&](Id part, Id whole) {
      if (!depends(part)) pass(costs_.of(part), whole);
    });
    while (!queue_.empty()) {
      const auto [cost, node] = queue_.top();
      queue_.pop();
      costs_.budget_.tick();
      if (node >= size_) {
        settle(options_[node - size_], cost);
      } else if (!settled_[node]) {
        settled_[node] = true;
        for (const Id whole : wholes[node]) pass(cost, whole);
      }
    }
  }

 private:
  using Entry = std::pair<std::uint64_t, Id>;

  [[nodiscard]] bool depends(Id id) const {
    return !patterns_[id].nullable && (patterns_[id].has & Pattern::Elements) != 0;
  }

  template <class Visit>
  void for_each_part(Visit visit) const {
    for (Id id = 0; id < size_; ++id) {
      const Pattern it = patterns_[id];
      if (!depends(id) || it.kind == PatternKind::Element) continue;
      if (it.kind == PatternKind::Repeat) {
        visit(it.inner(), id);
      } else if (it.kind == PatternKind::Group) {
        visit(it.first(), id);
        visit(it.second(), id);
      } else {
        for (const Id part : patterns_.operands(id)) visit(part, id);
      }
    }
    for (Id at = 0; at < options_.size(); ++at) visit(options_[at].content, size_ + at);
  }

  void offer(Id node, std::uint64_t cost) {
    if (cost != kHuge) queue_.emplace(cost, node);
  }

  void pass(std::uint64_t cost, Id whole) {
    if (whole >= size_) return offer(whole, sum(cost, of_tag(options_[whole - size_])));
    const Pattern it = patterns_[whole];
    if (it.kind == PatternKind::Repeat) {
      offer(whole, product(it.least(), cost));
    } else if (it.kind == PatternKind::Choice) {
      if (!settled_[whole]) offer(whole, cost);
    } else {
      sums_[whole] = sum(sums_[whole], cost);
      if (--missing_[whole] == 0) offer(whole, sums_[whole]);
    }
  }

  // Few people know that a strict wildcard takes any name with an `xsi:type`.
  [[nodiscard]] std::uint64_t of_tag(const Option& option) const {
    const std::uint64_t each = costs_.grammar_.grammar.elements[option.type].declared ? 4 : 100;
    return 1 + (option.variant.definition != kNone ? each : 0) +
           (option.variant.nil != Variant::Nil::Absent ? each : 0);
  }

  void settle(const Option& option, std::uint64_t cost) {
    if (costs_.of_types_[option.type] != kHuge) return;
    costs_.of_types_[option.type] = cost;
    costs_.chosen_[option.type] = option.variant;
    if (leaves_[option.type] != kNone) offer(leaves_[option.type], cost);
  }

  LeastCosts& costs_;
  const Patterns& patterns_;
  const std::vector<Option>& options_;
  Id size_;
  std::vector<Id> leaves_;
  std::vector<std::uint64_t> sums_;
  std::vector<Id> missing_;
  std::vector<bool> settled_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

LeastCosts::LeastCosts(OpenGrammar& grammar, ValueSampler& values, Variants& variants,
                       Forbidden forbidden, Budget& budget)
    : grammar_(grammar),
      values_(values),
      forbidden_(forbidden),
      budget_(budget),
      of_types_(grammar.grammar.elements.size(), kHuge),
      chosen_(of_types_.size()) {
  const std::vector<ElementType>& elements = grammar.grammar.elements;
  // Variants come in by stages: for no type, for those that have no plain content, and for all.
  for (int stage = 0; stage < 3; ++stage) {
    std::vector<Option> options;
    bool has_variants = false;
    for (Id type = 0; type < elements.size(); ++type) {
      if (of_types_[type] != kHuge) continue;
      options.push_back({type, {}, elements[type].content});
      if (stage == 0 || (stage == 1 && elements[type].content != Patterns::kNotAllowed)) continue;
      for (const Variant variant : variants.of(type)) {
        if (variant == Variant{} || variant.nil == Variant::Nil::False) continue;
        options.push_back({type, variant, content_of(grammar, type, variant)});
        has_variants = true;
      }
    }
    if (stage == 0 || has_variants) Search(*this, options).run();
  }
}

std::uint64_t LeastCosts::sum(std::uint64_t first, std::uint64_t second) {
  return first == kHuge || second == kHuge ? kHuge : std::min(plus(first, second), kGreatestCost);
}

std::uint64_t LeastCosts::product(Id factor, std::uint64_t cost) {
  if (factor == 0) return 0;
  return cost == kHuge ? kHuge : std::min(times(factor, cost), kGreatestCost);
}

std::uint64_t LeastCosts::of(Id pattern) {
  if (pattern >= of_patterns_.size()) of_patterns_.resize(grammar_.patterns.size(), kCostUnknown);
  if (of_patterns_[pattern] == kCostUnknown) {
    const std::uint64_t cost = compute(pattern);
    of_patterns_[pattern] = cost;
  }
  return of_patterns_[pattern];
}

std::uint64_t LeastCosts::compute(Id pattern) {
  const Pattern it = grammar_.patterns[pattern];
  if (it.nullable) return 0;
  budget_.tick();
  std::uint64_t cost = it.kind == PatternKind::Interleave ? 0 : kHuge;
  switch (it.kind) {
    case PatternKind::NotAllowed:
      return kHuge;
    case PatternKind::Choice:
      for (const Id part : grammar_.patterns.operands(pattern)) cost = std::min(cost, of(part));
      return cost;
    case PatternKind::Interleave:
      for (const Id part : grammar_.patterns.operands(pattern)) cost = sum(cost, of(part));
      return cost;
    case PatternKind::Group:
      return of_group(pattern);
    case PatternKind::Repeat:
      return product(it.least(), of(it.inner()));
    case PatternKind::Attribute:
      return std::max<std::uint64_t>(1, of(it.inner()));
    case PatternKind::Element:
      return it.element() < of_types_.size() ? of_types_[it.element()] : kHuge;
    default:
      return of_value(pattern);
  }
}

std::uint64_t LeastCosts::of_group(Id pattern) {
  const Patterns& patterns = grammar_.patterns;
  std::vector<Id> tails;
  for (; patterns[pattern].kind == PatternKind::Group && of_patterns_[pattern] == kCostUnknown;
       pattern = patterns[pattern].second()) {
    tails.push_back(pattern);
  }
  std::uint64_t cost = of(pattern);
  for (auto tail = tails.rbegin(); tail != tails.rend(); ++tail) {
    cost = sum(cost, of(patterns[*tail].first()));
    of_patterns_[*tail] = cost;
  }
  return cost;
}

std::uint64_t LeastCosts::of_value(Id leaf) {
  const Pattern it = grammar_.patterns[leaf];
  const auto names = [&](NameRole role) {
    return it.kind != PatternKind::List &&
           must_name(role, *grammar_.grammar.datatypes[it.datatype()]);
  };
  const bool refers = grammar_.grammar.checks_ids && names(NameRole::IdReference);
  if ((refers && forbidden_.references) || (forbidden_.entities && names(NameRole::Entity)))
    return kHuge;
  if (it.kind == PatternKind::Value) {
    if (grammar_.patterns.literal(leaf).empty()) return 0;
  } else if (values_.simplest(leaf) == nullptr) {
    return values_.is_empty(leaf) ? kHuge : kWithoutValue;
  }
  return refers ? 3 : 1;
}

}  // namespace hedgerow::schema
