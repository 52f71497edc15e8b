#include "schema/comparison/identity_meetings.hpp"

namespace hedgerow::schema::identity {
namespace {

constexpr std::size_t kMostMeetings = 6;

// A spot of the vertex itself, or else a child that leads to one.
struct Branch {
  Id leaf;
  const Spot* spot;
  Id child;
  Id length;
  bool is_second;
};

// What a pattern can have: a branch of either sort, and one of each in two places.
struct Branches {
  const Branch* first = nullptr;
  const Branch* second = nullptr;
  std::array<const Branch*, 2> both{};

  void offer(const Branch* one, const Branch* other) {
    if (one == nullptr || other == nullptr) return;
    if (both[0] == nullptr || one->length + other->length < both[0]->length + both[1]->length)
      both = {one, other};
  }
  void add_alternative(const Branches& other) {
    const auto shorten = [](const Branch*& known, const Branch* next) {
      if (next != nullptr && (known == nullptr || next->length < known->length)) known = next;
    };
    shorten(first, other.first);
    shorten(second, other.second);
    offer(other.both[0], other.both[1]);
  }
  void add_neighbour(const Branches& other) {
    offer(first, other.second);
    offer(other.first, second);
    add_alternative(other);
  }
};

class ForkSearch {
 public:
  ForkSearch(Comparison& comparison, std::vector<Branch> branches)
      : comparison_(comparison), patterns_(comparison.left.patterns), all_(std::move(branches)) {
    std::ranges::stable_sort(all_, {}, &Branch::leaf);
  }

  std::array<const Branch*, 2> best_in(Id content) {
    Branches found = in(content, false);
    // Text and absent attributes have no leaf, and go with anything of another name.
    for (const Branch& loose : at(kNone)) {
      for (const Branch& other : all_) {
        if (loose.is_second == other.is_second) continue;
        if (other.spot != nullptr && other.spot->name == loose.spot->name) continue;
        loose.is_second ? found.offer(&other, &loose) : found.offer(&loose, &other);
      }
    }
    return found.both;
  }

 private:
  [[nodiscard]] std::span<const Branch> at(Id leaf) const {
    return where<Branch>(all_, &Branch::leaf, leaf);
  }

  Branches in(Id pattern, bool repeats) {
    Branches found;
    for (; patterns_[pattern].kind == PatternKind::Group; pattern = patterns_[pattern].second())
      found.add_neighbour(in(patterns_[pattern].first(), repeats));
    if ((patterns_[pattern].has & (Pattern::Attributes | Pattern::Elements)) == 0) return found;
    const std::uint64_t key = pack(pattern, repeats ? 1 : 0);
    if (!known_.contains(key)) {
      const Branches part = in_part(pattern, repeats);
      known_.emplace(key, part);
    }
    found.add_neighbour(known_.at(key));
    return found;
  }

  Branches in_part(Id pattern, bool repeats) {
    comparison_.budget.tick();
    const Pattern it = patterns_[pattern];
    if (it.kind == PatternKind::Repeat) return in(it.inner(), repeats || it.most() > 1);
    if (it.kind != PatternKind::Choice && it.kind != PatternKind::Interleave)
      return in_leaf(pattern, repeats);
    Branches found;
    for (const Id part : patterns_.operands(pattern)) {
      const Branches next = in(part, repeats);
      it.kind == PatternKind::Choice && !repeats ? found.add_alternative(next)
                                                 : found.add_neighbour(next);
    }
    return found;
  }

  // A child repeats freely, but an attribute only under another name.
  Branches in_leaf(Id leaf, bool repeats) {
    Branches found;
    for (const Branch& branch : at(leaf))
      found.add_alternative(branch.is_second ? Branches{nullptr, &branch} : Branches{&branch});
    if (!repeats) return found;
    if (patterns_[leaf].kind == PatternKind::Element) {
      found.offer(found.first, found.second);
      return found;
    }
    for (const Branch& one : at(leaf)) {
      for (const Branch& other : at(leaf)) {
        if (!one.is_second && other.is_second && one.spot->name != other.spot->name)
          found.offer(&one, &other);
      }
    }
    return found;
  }

  Comparison& comparison_;
  const Patterns& patterns_;
  std::vector<Branch> all_;
  std::unordered_map<std::uint64_t, Branches> known_;
};

void add_branches(const Unfolding& unfolding, const Ways& ways, Id vertex, bool is_second,
                  std::vector<Branch>& branches) {
  for (const Spot& spot : ways.spots_at(vertex))
    branches.push_back({spot.leaf, &spot, kNone, 0, is_second});
  for (const auto [leaf, child] : unfolding.edges(vertex)) {
    if (ways.leads_on(child))
      branches.push_back({leaf, nullptr, child, ways.distance(child) + 1, is_second});
  }
}

Trail trail_along(const Ways& ways, const Branch& branch) {
  if (branch.spot != nullptr) return {{}, *branch.spot};
  Trail trail = ways.from(branch.child);
  trail.edges.insert(trail.edges.begin(), {branch.leaf, branch.child});
  return trail;
}

}  // namespace

Ways::Ways(const Unfolding& unfolding, std::span<const Spot> spots)
    : own_(count(unfolding.vertices),
           [&](auto put) {
             for (const Spot& spot : spots) put(spot.vertex, spot);
           }),
      distances_(unfolding.vertices.size(), kNone),
      next_(unfolding.vertices.size()) {
  const Rows<std::pair<Id, Id>> blocks_with(count(unfolding.vertices), [&](auto put) {
    for (Id block = 0; block < unfolding.blocks.size(); ++block) {
      for (const auto [leaf, child] : unfolding.blocks[block]) put(child, {block, leaf});
    }
  });
  const Rows<Id> owners(count(unfolding.blocks), [&](auto put) {
    for (Id vertex = 0; vertex < unfolding.vertices.size(); ++vertex) {
      if (unfolding.vertices[vertex].block != kNone) put(unfolding.vertices[vertex].block, vertex);
    }
  });
  std::vector<Id> queue;
  for (const Spot& spot : spots) {
    if (std::exchange(distances_[spot.vertex], 0) == kNone) queue.push_back(spot.vertex);
  }
  std::vector<bool> seen(unfolding.blocks.size(), false);
  for (std::size_t at = 0; at < queue.size(); ++at) {
    const Id child = queue[at];
    for (const auto& [block, leaf] : blocks_with[child]) {
      if (seen[block]) continue;
      seen[block] = true;
      for (const Id parent : owners[block]) {
        if (leads_on(parent)) continue;
        distances_[parent] = distances_[child] + 1;
        next_[parent] = {leaf, child};
        queue.push_back(parent);
      }
    }
  }
}

Trail Ways::from(Id vertex) const {
  std::vector<Unfolding::Edge> edges;
  for (; distances_[vertex] > 0; vertex = next_[vertex].vertex) edges.push_back(next_[vertex]);
  return {std::move(edges), own_[vertex][0]};
}

std::vector<Meeting> meetings(Comparison& comparison, const Unfolding& unfolding,
                              std::span<const Spot> first, std::span<const Spot> second) {
  std::vector<Meeting> found;
  if (first.empty() || second.empty()) return found;
  const Ways to_first(unfolding, first);
  const Ways to_second(unfolding, second);
  std::vector<bool> searched(unfolding.blocks.size(), false);
  for (Id fork = 0; fork < unfolding.vertices.size() && found.size() < kMostMeetings; ++fork) {
    if (!to_first.leads_on(fork) || !to_second.leads_on(fork)) continue;
    const Unfolding::Vertex& vertex = unfolding.vertices[fork];
    if (to_first.distance(fork) > 0 && to_second.distance(fork) > 0) {
      if (searched[vertex.block]) continue;
      searched[vertex.block] = true;
    }
    std::vector<Branch> branches;
    add_branches(unfolding, to_first, fork, false, branches);
    add_branches(unfolding, to_second, fork, true, branches);
    ForkSearch search(comparison, std::move(branches));
    const auto [one, other] =
        search.best_in(comparison.pairings.contents[vertex.site.content].left);
    if (one != nullptr)
      found.push_back({fork, trail_along(to_first, *one), trail_along(to_second, *other)});
  }
  return found;
}

}  // namespace hedgerow::schema::identity
