// Rules are offered to the picture in the order of their importance, and each is taken if there is
// room for its arrows and for the states that it brings.
//
// Take a chain q0 → q1 → … → q9 with a final q9, and a hundred more states next to q0. The states
// nearest to q0 would fill the picture and show nothing final. So the chain is offered first, then
// the rules that leave the states shown so far, and last all others.
//
// Invariant. A rule is drawn only between states that are shown.
#include "excerpt.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <utility>

#include "internal/suggestion.hpp"
#include "internal/text.hpp"
#include "lists.hpp"

namespace hedgerow::viz {
namespace {

constexpr Id kMostStatesShown = 60;
constexpr std::size_t kMostArrows = 160;
constexpr std::size_t kMostArrowsOfBoxes = 200;

// A breadth-first search from the initial states and the constants.
struct Reachability {
  Reachability(const Outline& outline, Budget& budget)
      : users(outline.states.size() + outline.groups.size()),
        groups_with(outline.states.size()),
        cause(outline.states.size(), kNone),
        position(outline.states.size(), kNone),
        first_member(users.size(), kNone) {
    for (Id group = 0; group < outline.groups.size(); ++group) {
      for (const Id state : outline.groups[group])
        groups_with[state].push_back(outline.states.size() + group);
    }
    const auto reach = [&](Id state, Id rule) {
      if (state == kNone || position[state] != kNone) return;
      position[state] = count(order);
      cause[state] = rule;
      order.push_back(state);
    };
    for (const Id state : outline.initial) reach(state, kNone);
    std::vector<Id> waiting(outline.rules.size());
    for (Id rule = 0; rule < outline.rules.size(); ++rule) {
      budget.tick();
      waiting[rule] = outline.rules[rule].arity;
      if (waiting[rule] == 0) reach(outline.rules[rule].to, rule);
      for (const Id argument : outline.arguments_of(rule)) users[argument].push_back(rule);
    }
    const auto meet = [&](Id argument, Id state) {
      if (first_member[argument] != kNone) return;
      first_member[argument] = state;
      for (const Id rule : users[argument]) {
        if (--waiting[rule] == 0) reach(outline.rules[rule].to, rule);
      }
    };
    for (Id done = 0; done < order.size();) {
      const Id state = order[done++];
      meet(state, state);
      for (const Id group : groups_with[state]) meet(group, state);
    }
  }

  // For each argument, the rules that have it.
  std::vector<std::vector<Id>> users;
  std::vector<std::vector<Id>> groups_with;
  std::vector<Id> order;
  // For each state, the rule that first reached it, and its place in `order`.
  std::vector<Id> cause;
  std::vector<Id> position;
  // For each argument, its state that was reached first.
  std::vector<Id> first_member;
};

class ExcerptBuilder {
 public:
  // Which states of a group a rule is drawn with.
  enum class Members { All, OneShown, FirstReached };

  ExcerptBuilder(const Outline& outline, const Reachability& search, Budget& budget)
      : outline_(outline),
        search_(search),
        budget_(budget),
        shown_(search.users.size()),
        taken_(outline.rules.size(), Taken::No) {}

  bool show(Id state) {
    if (!shown_[state].empty()) return true;
    if (result_.states.size() == kMostStatesShown) return false;
    result_.states.push_back(state);
    shown_[state].push_back(state);
    for (const Id group : search_.groups_with[state]) shown_[group].push_back(state);
    return true;
  }

  bool offer(Id rule, Members members) {
    budget_.tick();
    if (taken_[rule] != Taken::No) return true;
    const Outline::Rule& shape = outline_.rules[rule];
    key_.assign({shape.to, shape.sort});
    bool whole = true;
    for (const Id argument : outline_.arguments_of(rule)) {
      key_.push_back(kNone);
      if (argument < outline_.states.size()) {
        key_.push_back(argument);
        continue;
      }
      const std::vector<Id>& group = outline_.groups[argument - outline_.states.size()];
      if (members != Members::All) {
        whole = false;
        key_.push_back(members == Members::FirstReached ? search_.first_member[argument]
                       : shown_[argument].empty()       ? group[0]
                                                        : shown_[argument][0]);
      } else if (group.size() > kMostStatesShown) {
        return false;
      } else {
        key_.insert(key_.end(), group.begin(), group.end());
      }
    }
    if (!bundle_at_.contains(key_) && !add_bundle()) return false;
    Excerpt::Bundle& bundle = result_.bundles[bundle_at_[key_]];
    bundle.rules.push_back(rule);
    bundle.on_path = bundle.on_path || members == Members::FirstReached;
    taken_[rule] = whole ? Taken::Whole : Taken::InPart;
    return true;
  }

  void offer(Id rule) {
    if (!offer(rule, Members::All) && !outline_.groups.empty()) offer(rule, Members::OneShown);
  }

  bool offer_path(std::span<const Id> rules) {
    return std::all_of(rules.begin(), rules.end(),
                       [&](Id rule) { return offer(rule, Members::FirstReached); });
  }

  // Goes on from the states that are shown, then from the other starts, and then anywhere.
  void fill() {
    spread();
    for (const Id state : outline_.initial) show(state);
    for (Id rule = 0; rule < outline_.rules.size(); ++rule) {
      if (outline_.rules[rule].arity == 0) offer(rule);
    }
    spread();
    for (Id rule = 0; rule < outline_.rules.size(); ++rule) offer(rule);
  }

  // `remark` ends the omission, if there is one.
  Excerpt finish(std::string_view remark) {
    result_.missing.assign(outline_.states.size(), 0);
    std::vector<Id> counted_for(outline_.states.size(), kNone);
    for (Id rule = 0; rule < outline_.rules.size(); ++rule) {
      if (taken_[rule] == Taken::Whole) continue;
      budget_.tick();
      const auto miss = [&](Id argument) {
        for (const Id state : shown_[argument]) {
          if (std::exchange(counted_for[state], rule) != rule) ++result_.missing[state];
        }
      };
      if (outline_.rules[rule].to != kNone) miss(outline_.rules[rule].to);
      for (const Id argument : outline_.arguments_of(rule)) miss(argument);
    }
    for (Excerpt::Bundle& bundle : result_.bundles)
      std::sort(bundle.rules.begin(), bundle.rules.end());
    result_.omission = omission(remark);
    return std::move(result_);
  }

 private:
  enum class Taken : std::uint8_t { No, InPart, Whole };

  // Makes the bundle for `key_`, if there is room.
  bool add_bundle() {
    const std::size_t most = outline_.boxed ? kMostArrowsOfBoxes : kMostArrows;
    if (arrows_ == most) return false;
    std::set<Id> involved(key_.begin() + 2, key_.end());
    involved.erase(kNone);
    const std::size_t arrows = outline_.boxed ? involved.size() + 1 : 1;
    if (key_[0] != kNone) involved.insert(key_[0]);
    std::erase_if(involved, [&](Id state) { return !shown_[state].empty(); });
    if (arrows_ + arrows > most || result_.states.size() + involved.size() > kMostStatesShown)
      return false;
    arrows_ += arrows;
    Excerpt::Bundle bundle{{}, key_[0], key_[1]};
    for (const Id state : std::span(key_).subspan(2)) {
      if (state == kNone) {
        bundle.arguments.emplace_back();
      } else {
        bundle.arguments.back().push_back(state);
        show(state);
      }
    }
    if (bundle.to != kNone) show(bundle.to);
    bundle_at_[key_] = count(result_.bundles);
    result_.bundles.push_back(std::move(bundle));
    return true;
  }

  // Offers each rule once all its arguments are shown.
  void spread() {
    const auto offer_users = [&](Id argument) {
      for (const Id rule : search_.users[argument]) {
        const auto from = outline_.arguments_of(rule);
        if (std::none_of(from.begin(), from.end(), [&](Id one) { return shown_[one].empty(); }))
          offer(rule);
      }
    };
    while (spread_from_ < result_.states.size()) {
      const Id state = result_.states[spread_from_++];
      offer_users(state);
      for (const Id group : search_.groups_with[state]) {
        if (shown_[group][0] == state) offer_users(group);
      }
    }
  }

  [[nodiscard]] std::string omission(std::string_view remark) const {
    const auto rules = [&](Taken how) {
      return static_cast<std::size_t>(std::count(taken_.begin(), taken_.end(), how));
    };
    const bool all_states = result_.states.size() == outline_.states.size();
    if (all_states && rules(Taken::Whole) == taken_.size()) return {};
    std::string text = fmt::format("Cut to {} of {}", taken_.size() - rules(Taken::No),
                                   counted(taken_.size(), "rule"));
    if (rules(Taken::InPart) > 0)
      text += fmt::format(" ({} with only some of their arguments)", rules(Taken::InPart));
    text += all_states ? "; all states are shown."
                       : fmt::format(" and {} of {}.", result_.states.size(),
                                     counted(outline_.states.size(), "state"));
    const auto finals = static_cast<std::size_t>(std::count_if(
        outline_.final.begin(), outline_.final.end(), [&](Id one) { return shown_[one].empty(); }));
    if (finals > 0) {
      text += fmt::format(" {} {} not shown.", counted(finals, "final state"),
                          finals == 1 ? "is" : "are");
    }
    if (std::any_of(result_.missing.begin(), result_.missing.end(), [](Id n) { return n > 0; }))
      text += " A dashed state marked +n has n more rules.";
    return text.append(remark.empty() ? "" : " ").append(remark);
  }

  const Outline& outline_;
  const Reachability& search_;
  Budget& budget_;
  // For each argument, its states that are shown.
  std::vector<std::vector<Id>> shown_;
  std::vector<Taken> taken_;
  // The target, the sort, and for each position kNone and its states.
  std::vector<Id> key_;
  std::map<std::vector<Id>, Id> bundle_at_;
  std::size_t arrows_ = 0;
  std::size_t spread_from_ = 0;
  Excerpt result_;
};

std::optional<Excerpt> whole_excerpt(const Outline& outline, const Reachability& search,
                                     Budget& budget) {
  if (outline.states.size() > kMostStatesShown) return std::nullopt;
  ExcerptBuilder builder(outline, search, budget);
  for (const Id state : search.order) builder.show(state);
  for (Id state = 0; state < outline.states.size(); ++state) builder.show(state);
  for (Id rule = 0; rule < outline.rules.size(); ++rule) {
    if (!builder.offer(rule, ExcerptBuilder::Members::All)) return std::nullopt;
  }
  return builder.finish("");
}

Excerpt excerpt_around(const Outline& outline, const Reachability& search, const std::string& name,
                       Budget& budget) {
  const Id centre = outline.states.find(name);
  if (centre == kNone) {
    std::string hint = suggestion(name, outline.states);
    if (hint.empty() && outline.states.size() > 0)
      hint = fmt::format("name a state such as {}", quote(outline.states[0]));
    throw Error(fmt::format("the automaton has no state {}", quote(name)), hint);
  }
  std::vector<Id> in;
  for (Id rule = 0; rule < outline.rules.size(); ++rule) {
    if (outline.rules[rule].to == centre) in.push_back(rule);
  }
  std::vector<Id> out = search.users[centre];
  for (const Id group : search.groups_with[centre])
    out.insert(out.end(), search.users[group].begin(), search.users[group].end());
  ExcerptBuilder builder(outline, search, budget);
  builder.show(centre);
  // In turns, so that a cut keeps some of both.
  for (std::size_t at = 0; at < std::max(in.size(), out.size()); ++at) {
    if (at < in.size()) builder.offer(in[at]);
    if (at < out.size()) builder.offer(out[at]);
  }
  Excerpt excerpt = builder.finish("");
  excerpt.centre = centre;
  return excerpt;
}

// The rules by which the search first reached `goal`, in the order in which they apply. With
// `one_branch`, each is followed back only through its argument that was reached last.
std::vector<Id> rules_leading_to(Id goal, const Outline& outline, const Reachability& search,
                                 bool one_branch) {
  const auto earlier = [&](Id a, Id b) { return search.position[a] < search.position[b]; };
  std::set<Id, decltype(earlier)> todo({goal}, earlier);
  std::vector<Id> rules;
  while (!todo.empty()) {
    const Id rule = search.cause[todo.extract(std::prev(todo.end())).value()];
    if (one_branch) todo.clear();
    if (rule == kNone) continue;
    rules.push_back(rule);
    for (const Id argument : outline.arguments_of(rule)) todo.insert(search.first_member[argument]);
  }
  std::reverse(rules.begin(), rules.end());
  return rules;
}

// Shows both ends of a path that does not fit.
Excerpt excerpt_with_gap(const Outline& outline, const Reachability& search,
                         std::span<const Id> path, Id goal, Budget& budget) {
  constexpr std::size_t kRulesAtEachEnd = 10;
  ExcerptBuilder builder(outline, search, budget);
  builder.show(goal);
  Excerpt::Gap gap{kNone, goal};
  std::size_t head = 0;
  std::size_t tail = path.size();
  while (tail > 0 && path.size() - tail < kRulesAtEachEnd &&
         builder.offer_path(path.subspan(tail - 1, 1))) {
    --tail;
    gap.to = outline.boxed ? (tail == 0 ? kNone : outline.rules[path[tail - 1]].to)
                           : outline.arguments_of(path[tail])[0];
  }
  for (; head < std::min(tail, kRulesAtEachEnd) && builder.offer_path(path.subspan(head, 1));
       ++head) {
    if (outline.rules[path[head]].to != kNone) gap.from = outline.rules[path[head]].to;
  }
  const bool has_gap = head < tail && gap.from != kNone && gap.from != gap.to;
  builder.fill();
  Excerpt excerpt =
      builder.finish(fmt::format("The thick arrows are part of a path to a final state{}.",
                                 has_gap ? ", and the dotted one stands for its middle" : ""));
  if (has_gap) excerpt.gap = gap;
  return excerpt;
}

Excerpt cut_excerpt(const Outline& outline, const Reachability& search, Budget& budget) {
  ExcerptBuilder builder(outline, search, budget);
  const auto nearest = std::find_if(search.order.begin(), search.order.end(),
                                    [&](Id state) { return contains(outline.final, state); });
  if (nearest == search.order.end()) {
    builder.fill();
    return builder.finish("No path leads to a final state, in the whole automaton either.");
  }
  const auto run = outline.successful_run ? outline.successful_run() : std::nullopt;
  const std::vector<Id> path = run ? *run : rules_leading_to(*nearest, outline, search, false);
  const Id goal = path.empty() ? *nearest : outline.rules[path.back()].to;
  if (!builder.offer_path(path)) {
    return excerpt_with_gap(
        outline, search, run ? *run : rules_leading_to(goal, outline, search, true), goal, budget);
  }
  builder.show(goal);
  builder.fill();
  if (path.empty()) return builder.finish("");
  if (run || outline.store.empty())
    return builder.finish("A successful run takes the thick arrows.");
  return builder.finish(
      fmt::format("The thick arrows lead to a final state, if {} allows it.", outline.store));
}

}  // namespace

Excerpt excerpt_of(const Outline& outline, const std::string& around, Budget& budget) {
  const Reachability search(outline, budget);
  if (!around.empty()) return excerpt_around(outline, search, around, budget);
  if (auto whole = whole_excerpt(outline, search, budget)) return std::move(*whole);
  return cut_excerpt(outline, search, budget);
}

}  // namespace hedgerow::viz
