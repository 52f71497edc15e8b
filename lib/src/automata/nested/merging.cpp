// Problem: merge states when the rules of heads that never occur are free to choose (Heizmann,
// Schilling and Tischner, "Minimization of Visibly Pushdown Automata Using Partial Max-SAT"). Being
// mergeable is then not transitive, so there is no coarsest partition to refine towards. Instead,
// two classes are merged on trial, with all that this forces. A contradiction undoes the trial.
//
// Example: the heads that occur are (p, g), (q, h) and (r, g), and the returns are
//
//     p --x>, pop g--> s      q --x>, pop h--> t      r --y>, pop g--> t
//
// Merging p and q forces nothing, since they never see the same symbol. Adding r makes (p, g) and
// (r, g) fall together. One reads x and the other y, so that trial is undone. Merging g and h now
// makes (p, g) and (q, h) fall together, which forces s and t to merge.
//
// Invariant: each union of two classes, and each two heads that fall together, leave an obligation
// that their rules be the same up to classes. Later unions never break one that is met. A trial is
// kept only when all are met.
#include "automata/nested/merging.hpp"

#include <tuple>

namespace hedgerow::nested {
namespace {

// Finds the head that stands for a triple of classes. The latest entries can be taken back.
class HeadTable {
 public:
  using Head = MergeProblem::Head;

  explicit HeadTable(std::size_t heads) : buckets_(2 * heads + 1, kNone) {
    entries_.reserve(heads);
  }

  // The head that is known for `key`, which is `head` if there was none.
  Id add(const Head& key, Id head) {
    Id& bucket = bucket_of(key);
    for (Id at = bucket; at != kNone; at = entries_[at].next) {
      if (entries_[at].key == key) return entries_[at].head;
    }
    entries_.push_back({key, head, bucket});
    bucket = size() - 1;
    return head;
  }
  void shrink_to(Id entries) {
    for (; size() > entries; entries_.pop_back())
      bucket_of(entries_.back().key) = entries_.back().next;
  }
  [[nodiscard]] Id size() const { return count(entries_); }

 private:
  struct Entry {
    Head key;
    Id head;
    Id next;
  };

  Id& bucket_of(const Head& key) {
    return buckets_[std::uint64_t{hash_bytes(&key, sizeof key)} * buckets_.size() >> 32];
  }

  std::vector<Id> buckets_;
  std::vector<Entry> entries_;
};

class Merger {
 public:
  Merger(MergeProblem problem, Budget& budget)
      : colours_(std::move(problem.colours)),
        heads_(std::move(problem.heads)),
        budget_(budget),
        steps_(by_source(count(colours_), problem.steps)),
        outcomes_(by_source(count(heads_), problem.outcomes)),
        heads_with_(count(colours_),
                    [&](auto put) {
                      for (Id head = 0; head < heads_.size(); ++head) {
                        put(heads_[head].first, head);
                        if (heads_[head].second != kNone) put(heads_[head].second, head);
                      }
                    }),
        class_(all_ids(count(colours_))),
        next_member_(class_),
        table_(heads_.size()),
        is_absorbed_(heads_.size(), false),
        overdraft_(kWorkAtStart + 8 * (class_.size() + heads_.size() + problem.steps.size() +
                                       problem.outcomes.size())) {
    weight_.reserve(class_.size());
    for (const Id element : class_) weight_.push_back(heads_with_[element].size() + 1);
    for (Id head = 0; head < heads_.size(); ++head) {
      budget_.tick();
      table_.add(heads_[head], head);
    }
  }

  // Each element joins the first earlier class that takes it.
  std::vector<Id> run() {
    std::vector<std::vector<Id>> earlier(class_.size());
    std::vector<bool> was_tried(class_.size(), false);
    allowed_work_ = budget_.work() + kWorkAtStart;
    for (Id element = 0; element < class_.size(); ++element) {
      allowed_work_ += 1 + steps_[element].size() + heads_with_[element].size();
      if (was_tried[class_[element]]) continue;
      if (!join(element, earlier[colours_[element]])) earlier[colours_[element]].push_back(element);
      was_tried[class_[element]] = true;
    }
    return class_;
  }

 private:
  // There are quadratically many pairs to try, so trials get an allowance in steps of the budget.
  // Each element adds its share, so that a hopeless colour cannot starve the rest. A trial that is
  // kept costs nothing, and each of its unions adds more, so that the time goes where it pays.
  static constexpr std::uint64_t kWorkAtStart = 20'000;
  static constexpr std::uint64_t kWorkPerUnion = 2'000;

  using Rules = std::span<const Hyperedge>;
  struct Obligation {
    Rules left;
    Rules right;
  };
  struct Union {
    Id kept;
    Id absorbed;
  };

  [[nodiscard]] Id class_of(Id element) const { return element == kNone ? kNone : class_[element]; }
  [[nodiscard]] std::uint64_t targets_of(const Hyperedge& rule) const {
    return pack(class_[rule.first], class_of(rule.second));
  }
  // Only rules of one shape can become the same.
  [[nodiscard]] std::array<Id, 3> shape_of(const Hyperedge& rule) const {
    return {rule.label, colours_[rule.first], rule.second == kNone ? kNone : colours_[rule.second]};
  }

  [[nodiscard]] Rows<Hyperedge> by_source(Id sources, std::vector<Hyperedge>& rules) const {
    budget_.tick(rules.size());
    const auto before = [&](const Hyperedge& a, const Hyperedge& b) {
      if (a.source != b.source) return a.source < b.source;
      return std::tuple(shape_of(a), a.first, a.second) <
             std::tuple(shape_of(b), b.first, b.second);
    };
    if (!std::is_sorted(rules.begin(), rules.end(), before))
      std::sort(rules.begin(), rules.end(), before);
    return {sources, [&](auto put) {
              for (const Hyperedge& rule : rules) put(rule.source, rule);
            }};
  }

  bool join(Id element, const std::vector<Id>& others) {
    for (const Id other : others) {
      const std::uint64_t start = budget_.work();
      if (start >= allowed_work_) return false;
      if (!try_merging(element, other)) continue;
      allowed_work_ += budget_.work() - start + kWorkPerUnion * unions_.size();
      return true;
    }
    return false;
  }

  bool try_merging(Id a, Id b) {
    const Id entries = table_.size();
    const auto pair = pair_of(a, b);
    unions_.clear();
    absorbed_heads_.clear();
    forced_.assign(1, {a, b});
    choices_.clear();
    if (propagate()) return true;
    table_.shrink_to(entries);
    for (const Id head : absorbed_heads_) is_absorbed_[head] = false;
    for (; !unions_.empty(); unions_.pop_back()) {
      const auto [kept, absorbed] = unions_.back();
      std::swap(next_member_[kept], next_member_[absorbed]);
      weight_[kept] -= weight_[absorbed];
      move_members(absorbed, absorbed);
    }
    failed_.add(pair);
    return false;
  }

  // Breadth first, and choices last, since a contradiction is mostly near.
  bool propagate() {
    std::size_t united = 0;
    std::size_t chosen = 0;
    while (budget_.work() < allowed_work_ + overdraft_) {
      budget_.tick();
      if (united < forced_.size()) {
        const auto [a, b] = forced_[united++];
        if (!unite(class_[a], class_[b])) return false;
      } else if (chosen == choices_.size()) {
        return true;
      } else if (!choose(choices_[chosen])) {
        ++chosen;
      }
    }
    return false;
  }

  [[nodiscard]] std::array<Id, 2> pair_of(Id a, Id b) const {
    return {std::min(class_of(a), class_of(b)), std::max(class_of(a), class_of(b))};
  }
  [[nodiscard]] bool has_failed(Id a, Id b) const { return failed_.find(pair_of(a, b)) != kNone; }

  template <class Visit>
  void for_members(Id first, Visit visit) const {
    Id member = first;
    do {
      visit(member);
      member = next_member_[member];
    } while (member != first);
  }
  void move_members(Id first, Id to) {
    for_members(first, [&](Id member) { class_[member] = to; });
  }

  bool unite(Id kept, Id absorbed) {
    if (kept == absorbed) return true;
    if (has_failed(kept, absorbed)) return false;
    if (weight_[kept] < weight_[absorbed]) std::swap(kept, absorbed);
    move_members(absorbed, kept);
    bool possible = require_same(steps_[kept], steps_[absorbed]);
    for_members(absorbed, [&](Id member) {
      budget_.tick();
      possible = possible && refile_heads_with(member);
    });
    std::swap(next_member_[kept], next_member_[absorbed]);
    weight_[kept] += weight_[absorbed];
    unions_.push_back({kept, absorbed});
    return possible;
  }

  bool refile_heads_with(Id element) {
    for (const Id head : heads_with_[element]) {
      budget_.tick();
      if (is_absorbed_[head]) continue;
      const auto [first, second, label] = heads_[head];
      const Id known = table_.add({class_[first], class_of(second), label}, head);
      if (known == head) continue;
      is_absorbed_[head] = true;
      absorbed_heads_.push_back(head);
      if (!require_same(outcomes_[known], outcomes_[head])) return false;
    }
    return true;
  }

  // Takes the rules of the first shape off `rules`.
  Rules take_shape(Rules& rules) const {
    std::size_t size = 1;
    while (size < rules.size() && shape_of(rules[size]) == shape_of(rules[0])) ++size;
    budget_.tick(size);
    return std::exchange(rules, rules.subspan(size)).first(size);
  }

  bool require_same(Rules left, Rules right) {
    while (!left.empty() && !right.empty()) {
      if (shape_of(left[0]) != shape_of(right[0])) return false;
      const Obligation obligation{take_shape(left), take_shape(right)};
      if (obligation.left.size() > 1 && obligation.right.size() > 1) {
        choices_.push_back(obligation);
        continue;
      }
      for (const Hyperedge& a : obligation.left) {
        for (const Hyperedge& b : obligation.right) force(a, b);
      }
    }
    return left.empty() && right.empty();
  }

  void force(const Hyperedge& a, const Hyperedge& b) {
    if (class_of(a.second) != class_of(b.second)) forced_.push_back({a.second, b.second});
    if (class_[a.first] != class_[b.first]) forced_.push_back({a.first, b.first});
  }

  [[nodiscard]] bool has_match(const Hyperedge& rule, Rules others) const {
    budget_.tick(others.size());
    return std::any_of(others.begin(), others.end(), [&](const Hyperedge& other) {
      return targets_of(other) == targets_of(rule);
    });
  }

  // Picks a partner for one rule that has no match, and says whether there was such a rule.
  bool choose(Obligation obligation) {
    return choose(obligation.left, obligation.right) || choose(obligation.right, obligation.left);
  }
  bool choose(Rules own, Rules others) {
    const auto rule = std::find_if(own.begin(), own.end(),
                                   [&](const Hyperedge& it) { return !has_match(it, others); });
    if (rule == own.end()) return false;
    const auto drawbacks = [&](const Hyperedge& other) {
      return std::tuple(
          has_failed(rule->first, other.first) || has_failed(rule->second, other.second),
          has_match(other, own), class_[rule->first] != class_[other.first],
          class_of(rule->second) != class_of(other.second));
    };
    force(*rule, *std::min_element(others.begin(), others.end(),
                                   [&](const Hyperedge& a, const Hyperedge& b) {
                                     return drawbacks(a) < drawbacks(b);
                                   }));
    return true;
  }

  std::vector<Id> colours_;
  std::vector<MergeProblem::Head> heads_;
  Budget& budget_;
  Rows<Hyperedge> steps_;
  Rows<Hyperedge> outcomes_;
  Rows<Id> heads_with_;
  // A class is named after one of its members, which form a ring. The lighter class of two moves.
  std::vector<Id> class_;
  std::vector<Id> next_member_;
  std::vector<std::size_t> weight_;
  HeadTable table_;
  // Whether another head stands for this one.
  std::vector<bool> is_absorbed_;
  // Pairs of classes whose trial was undone. Later unions only add to what they would force.
  TupleTable<2> failed_;
  // No trial starts once the budget has counted this much. One that has started may go on for long
  // enough to merge everything.
  std::uint64_t allowed_work_ = 0;
  std::uint64_t overdraft_;

  // The current trial.
  std::vector<std::array<Id, 2>> forced_;
  std::vector<Obligation> choices_;
  std::vector<Union> unions_;
  std::vector<Id> absorbed_heads_;
};

}  // namespace

std::vector<Id> merge_on_trial(MergeProblem problem, Budget& budget) {
  return Merger(std::move(problem), budget).run();
}

}  // namespace hedgerow::nested
