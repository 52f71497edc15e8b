#include "schema/samples/varied_trees.hpp"

#include "core/sizes.hpp"
#include "schema/samples/readable_values.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

// More than these on one element would be hard to read.
constexpr std::size_t kMostChosenAttributes = 8;
// Below this depth, a tree goes only where the plan's forest leads.
constexpr std::size_t kDeepestDetour = 7;

class TreeGrower {
 public:
  TreeGrower(const TreeWish& wish, SampleSource& source, CoveragePlan& plan, Dice& dice)
      : wish_(wish),
        source_(source),
        grammar_(source.grammar),
        patterns_(source.grammar.patterns),
        trees_(source.trees()),
        plan_(plan),
        dice_(dice),
        left_(wish.allowance),
        is_barred_(plan.forms().size(), false) {
    for (Id form = wish.goal.form; form != kNone; form = plan.forms()[form].parent) {
      route_.push_back(form);
      const auto is_form = [&it = plan.forms()[form]](const SampleSource::Root& root) {
        return root.leaf == it.leaf && root.name == it.name;
      };
      if (wish.takes_short_cut && std::ranges::any_of(source.roots(), is_form)) break;
    }
    std::ranges::reverse(route_);
  }

  std::optional<SampleNode> run() {
    plan_.start_document();
    SampleNode root = element_in_form(route_[0], 0, true);
    if (has_failed_) return std::nullopt;
    return root;
  }

 private:
  struct Frame {
    SampleNode& node;
    // kNone if the plan does not have it.
    Id form;
    std::size_t depth;
  };
  struct Remembered {
    std::uint64_t time = 0;
    bool answer = false;
  };

  SampleNode element_in_form(Id form, std::size_t depth, bool is_on_route) {
    const Form& it = plan_.forms()[form];
    SampleNode node{it.type, it.name, it.variant};
    const std::uint64_t before = plan_.claims();
    plan_.claim_form(form);
    Id through = kNone;
    if (is_on_route)
      through = depth + 1 < route_.size() ? plan_.forms()[route_[depth + 1]].leaf : wish_.goal.leaf;
    // A form is not sought again inside itself, nor after a visit that has brought nothing.
    is_barred_[form] = true;
    fill({node, form, depth}, it.content, through);
    is_barred_[form] = plan_.claims() == before;
    return node;
  }

  void fill(const Frame& frame, Id content, Id through) {
    --left_;
    if (frame.depth >= SmallestTrees::kDeepest || trees_.cost(content) > SmallestTrees::kMostNodes)
      has_failed_ = true;
    walk(frame, content, through);
  }

  // Adds a match of the pattern. It passes the leaf `through`, unless that is kNone.
  void walk(const Frame& frame, Id pattern, Id through) {
    source_.budget.tick();
    if (has_failed_) return;
    const Pattern it = patterns_[pattern];
    if (it.kind == PatternKind::Choice) {
      walk(frame, choose(frame, pattern, through), through);
    } else if (it.kind == PatternKind::Group || it.kind == PatternKind::Interleave) {
      for (const Id part : parts_of(patterns_, pattern))
        walk(frame, part, has_leaf(part, through) ? std::exchange(through, kNone) : kNone);
    } else if (it.kind == PatternKind::Repeat) {
      repeat(frame, it, through);
    } else if (it.kind != PatternKind::Empty) {
      add_leaf(frame, pattern, through != kNone);
    }
  }

  bool has_leaf(Id pattern, Id leaf) {
    return leaf != kNone && (patterns_[pattern].has & patterns_[leaf].has) != 0 &&
           contains(trees_.useful_leaves(pattern), leaf);
  }

  Id choose(const Frame& frame, Id choice, Id through) {
    const std::span<const Id> options = patterns_.operands(choice);
    std::vector<Id> found;
    const auto find = [&](auto is_fit) {
      std::ranges::copy_if(options, std::back_inserter(found), is_fit);
      return !found.empty();
    };
    const auto drawn = [&] { return found[dice_.below(count(found))]; };
    if (find([&](Id option) { return has_leaf(option, through); })) return drawn();
    const std::uint64_t least = trees_.cost(choice);
    const bool is_wild = is_wildcard(grammar_, choice);
    ++time_;
    if (find([&](Id option) {
          return can_afford(trees_.cost(option) - least) && wants(frame, option, is_wild);
        })) {
      return drawn();
    }
    const std::uint8_t has = patterns_[choice].has;
    const bool is_value = (has & (Pattern::Elements | Pattern::Attributes)) == 0;
    if (is_value && find([&](Id option) {
          return option != Patterns::kEmpty && trees_.cost(option) < LeastCosts::kWithoutValue;
        })) {
      return drawn();
    }
    constexpr std::uint64_t kDearestWhim = 12;
    const bool is_free = !is_wild && left_ > 0 && frame.depth < kDeepestDetour &&
                         (least > 0 || has_whim(frame, has));
    if (!is_free || !find([&](Id option) {
          return option != Patterns::kEmpty && trees_.cost(option) - least <= kDearestWhim;
        })) {
      find([&](Id option) { return trees_.cost(option) == least; });
    }
    return drawn();
  }

  [[nodiscard]] bool can_afford(std::uint64_t cost) const {
    return left_ > 0 && cost <= static_cast<std::uint64_t>(wish_.allowance);
  }

  bool has_whim(const Frame& frame, std::uint8_t has) {
    if (left_ <= 0 || frame.depth >= kDeepestDetour) return false;
    if ((has & Pattern::Elements) != 0)
      return dice_.chance(wish_.whim * 3 / static_cast<double>(3 + frame.depth));
    return frame.form != kNone &&
           dice_.chance(wish_.whim * 4 / (3 + plan_.attribute_count(frame.form)));
  }

  void repeat(const Frame& frame, const Pattern& it, Id through) {
    const Id inner = it.inner();
    const bool takes_text = it.most() == kUnbounded &&
                            patterns_[inner].kind == PatternKind::Choice &&
                            contains(patterns_.operands(inner), Patterns::kText);
    for (Id done = 0; done < it.most() && !has_failed_; ++done) {
      if (takes_text && (done == 0 || dice_.chance(0.5))) add_words(frame);
      if (done >= it.least() && through == kNone) {
        ++time_;
        if (!can_afford(trees_.cost(inner)) ||
            !(wants(frame, inner, false) ||
              (!is_wildcard(grammar_, inner) && has_whim(frame, patterns_[inner].has)))) {
          return;
        }
      }
      const std::int64_t before = left_;
      walk(frame, inner, std::exchange(through, kNone));
      // So the loop ends even if a round adds nothing.
      left_ = std::min(left_, before - 1);
    }
  }

  // Whether a match may bring a goal nearer. Answers last until `time_` moves on.
  bool wants(const Frame& frame, Id pattern, bool is_wild) {
    const Pattern it = patterns_[pattern];
    if ((it.has & (Pattern::Attributes | Pattern::Elements)) == 0 || trees_.cost(pattern) == kHuge)
      return false;
    if (it.kind == PatternKind::Element) return wanted_form(frame, pattern, is_wild) != kNone;
    if (it.kind == PatternKind::Attribute) return wanted_attribute(frame, pattern) != nullptr;
    if (it.kind == PatternKind::Repeat) return wants(frame, it.inner(), false);
    if (const Remembered known = remembered_[pattern]; known.time == time_) return known.answer;
    const std::vector<Id> parts = parts_of(patterns_, pattern);
    source_.budget.tick(parts.size());
    const bool has_wild_parts = is_wildcard(grammar_, pattern);
    const bool answer =
        std::ranges::any_of(parts, [&](Id part) { return wants(frame, part, has_wild_parts); });
    remembered_[pattern] = {time_, answer};
    return answer;
  }

  [[nodiscard]] Id wanted_form(const Frame& frame, Id leaf, bool is_wild) const {
    for (const Id form : plan_.forms_of(patterns_[leaf].element())) {
      if (is_barred_[form] || trees_.cost(plan_.forms()[form].content) >= LeastCosts::kWithoutValue)
        continue;
      const bool is_own = frame.form != kNone && plan_.forms()[form].parent == frame.form;
      if (is_own ? plan_.leads_to_open(form)
                 : plan_.is_open(form) && !is_wild && frame.depth < kDeepestDetour) {
        return form;
      }
    }
    return kNone;
  }

  [[nodiscard]] static bool has_attribute(const SampleNode& node, Name name) {
    return std::ranges::count(node.attributes, name, &SampleAttribute::name) > 0;
  }

  [[nodiscard]] const CoveragePlan::Goal* wanted_attribute(const Frame& frame, Id leaf) const {
    if (frame.form == kNone) return nullptr;
    for (const CoveragePlan::Goal& goal : plan_.goals_of(frame.form, leaf)) {
      if (plan_.is_wanted(goal) && !has_attribute(frame.node, goal.name) &&
          frame.node.attributes.size() < (plan_.can_wait(goal) ? 1 : kMostChosenAttributes)) {
        return &goal;
      }
    }
    return nullptr;
  }

  void add_leaf(const Frame& frame, Id leaf, bool is_on_route) {
    if (++nodes_ > SmallestTrees::kMostNodes) has_failed_ = true;
    const PatternKind kind = patterns_[leaf].kind;
    if (kind == PatternKind::Element) return add_child(frame, leaf, is_on_route);
    if (kind == PatternKind::Attribute) return add_attribute(frame, leaf, is_on_route);
    if (kind == PatternKind::Text) return add_words(frame);
    frame.node.children.push_back(text_node(value_for(leaf, frame.node.name)));
  }

  void add_words(const Frame& frame) {
    std::vector<SampleNode>& children = frame.node.children;
    if (children.empty() || children.back().type != kNone)
      children.push_back(text_node({SampleValue(some_words(3, dice_))}));
  }

  SampleText value_for(Id pattern, Name name) {
    auto value = readable_value(pattern, xml::local_part_of(grammar_.strings[name.local]),
                                source_.open, source_.values, dice_);
    if (!value) has_failed_ = true;
    return {value.value_or(SampleValue()), pattern};
  }

  void add_attribute(const Frame& frame, Id leaf, bool is_on_route) {
    const CoveragePlan::Goal* goal = is_on_route ? &wish_.goal : wanted_attribute(frame, leaf);
    const Name name = goal != nullptr
                          ? goal->name
                          : trees_.name_in(grammar_.name_classes[patterns_[leaf].names()]);
    // Only a repetition comes to one name twice, and it can do without.
    if (has_attribute(frame.node, name)) return;
    if (goal != nullptr) plan_.claim(*goal);
    --left_;
    frame.node.attributes.push_back({name, value_for(patterns_[leaf].inner(), name)});
  }

  void add_child(const Frame& frame, Id leaf, bool is_on_route) {
    const std::size_t depth = frame.depth + 1;
    const Id type = patterns_[leaf].element();
    Id form = is_on_route ? route_[depth] : left_ > 0 ? wanted_form(frame, leaf, false) : kNone;
    const Variant variant = form == kNone ? any_variant(frame, type) : Variant();
    if (form == kNone) {
      const std::span<const Id> forms = plan_.forms_of(type);
      const auto same = std::ranges::find_if(
          forms, [&](Id other) { return plan_.forms()[other].variant == variant; });
      if (same != forms.end()) form = *same;
    }
    if (form != kNone) {
      frame.node.children.push_back(element_in_form(form, depth, is_on_route));
      return;
    }
    SampleNode node{type, trees_.name_in(grammar_.name_classes[grammar_.elements[type].names]),
                    variant};
    fill({node, kNone, depth}, content_of(source_.open, type, variant), kNone);
    frame.node.children.push_back(std::move(node));
  }

  // Now and then nil, or a derived type of the schema's own.
  Variant any_variant(const Frame& frame, Id type) {
    const Id declared = grammar_.elements[type].definition;
    if (declared == kNone || grammar_.definitions[declared].base == kNone ||
        !has_whim(frame, Pattern::Elements) || trees_.variants(type).size() < 2) {
      return trees_.usual_variant(type);
    }
    const Variant variant = trees_.variants(type)[dice_.below(count(trees_.variants(type)))];
    const bool is_telling =
        variant.nil != Variant::Nil::False &&
        (variant.definition == kNone ||
         (variant.definition != declared && grammar_.definitions[declared].datatype == kNone));
    return is_telling && can_afford(trees_.cost(content_of(source_.open, type, variant)))
               ? variant
               : trees_.usual_variant(type);
  }

  const TreeWish& wish_;
  SampleSource& source_;
  const Grammar& grammar_;
  const Patterns& patterns_;
  SmallestTrees& trees_;
  CoveragePlan& plan_;
  Dice& dice_;
  std::int64_t left_;
  std::vector<bool> is_barred_;
  // The forms from a root to the goal.
  std::vector<Id> route_;
  std::unordered_map<Id, Remembered> remembered_;
  std::uint64_t time_ = 0;
  std::uint64_t nodes_ = 0;
  bool has_failed_ = false;
};

}  // namespace

std::optional<SampleNode> varied_tree(const TreeWish& wish, SampleSource& source,
                                      CoveragePlan& plan, Dice& dice) {
  return TreeGrower(wish, source, plan, dice).run();
}

}  // namespace hedgerow::schema
