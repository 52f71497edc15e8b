// Signature refinement that only looks again at the sources of hyperedges whose elements changed
// colour. The largest piece of a split block keeps the colour, so an element changes colour at most
// log n times.
#include "core/refinement.hpp"

#include "core/tables.hpp"

namespace hedgerow {
namespace {

class Refiner {
 public:
  Refiner(const std::vector<Id>& colours, const std::vector<Hyperedge>& hyperedges, Budget& budget)
      : budget_(budget),
        colour_(renumbered(colours)),
        hyperedges_from_(count(colours),
                         [&](auto put) {
                           for (const Hyperedge& hyperedge : hyperedges)
                             put(hyperedge.source, hyperedge);
                         }),
        watchers_(count(colours),
                  [&](auto put) {
                    for (const Hyperedge& hyperedge : hyperedges) {
                      if (hyperedge.first != kNone) put(hyperedge.first, hyperedge.source);
                      if (hyperedge.second != kNone) put(hyperedge.second, hyperedge.source);
                    }
                  }),
        order_(all_ids(count(colours))),
        place_(colours.size()),
        dirty_(order_),
        is_dirty_(colours.size(), true) {
    std::stable_sort(order_.begin(), order_.end(),
                     [&](Id a, Id b) { return colour_[a] < colour_[b]; });
    for (Id at = 0; at < order_.size(); ++at) {
      place_[order_[at]] = at;
      if (colour_[order_[at]] == blocks_.size()) blocks_.push_back({at, at});
      ++blocks_.back().end;
    }
  }

  std::vector<Id> run() {
    while (!dirty_.empty()) {
      const std::vector<Signed> changed = sign_dirty();
      for (std::span<const Signed> rest = changed; !rest.empty();) {
        const auto block = where(rest, &Signed::colour, rest.front().colour);
        split(block);
        rest = rest.subspan(block.size());
      }
    }
    return renumbered(colour_);
  }

 private:
  struct Block {
    Id begin;
    Id end;
  };
  struct Signed {
    Id colour;
    Id signature;
    Id element;
    auto operator<=>(const Signed&) const = default;
  };

  [[nodiscard]] Id colour_of(Id element) const {
    return element == kNone ? kNone : colour_[element];
  }

  std::vector<Signed> sign_dirty() {
    SequenceTable<std::array<Id, 3>> signatures;
    std::vector<std::array<Id, 3>> signature;
    std::vector<Signed> result;
    for (const Id element : std::exchange(dirty_, {})) {
      is_dirty_[element] = false;
      const Block block = blocks_[colour_[element]];
      if (block.end - block.begin == 1) continue;
      signature.clear();
      for (const Hyperedge& hyperedge : hyperedges_from_[element]) {
        signature.push_back(
            {hyperedge.label, colour_of(hyperedge.first), colour_of(hyperedge.second)});
      }
      budget_.tick(signature.size() + 1);
      sort_unique(signature);
      result.push_back({colour_[element], signatures.add(signature), element});
    }
    std::sort(result.begin(), result.end());
    return result;
  }

  // A dirty element's signature has a colour that is new, so it differs from all clean ones.
  void split(std::span<const Signed> members) {
    const Id colour = members.front().colour;
    const Block whole = blocks_[colour];
    pieces_.clear();
    Id at = whole.begin;
    for (std::size_t i = 0; i < members.size(); ++i, ++at) {
      if (i == 0 || members[i].signature != members[i - 1].signature) pieces_.push_back({at, at});
      ++pieces_.back().end;
      const Id element = members[i].element;
      place_[order_[at]] = place_[element];
      std::swap(order_[at], order_[place_[element]]);
      place_[element] = at;
    }
    if (at < whole.end) pieces_.push_back({at, whole.end});
    const Block largest = *std::max_element(pieces_.begin(), pieces_.end(), [](Block a, Block b) {
      return a.end - a.begin < b.end - b.begin;
    });
    blocks_[colour] = largest;
    for (const Block piece : pieces_) {
      if (piece.begin != largest.begin) give_new_colour(piece);
    }
  }

  void give_new_colour(Block piece) {
    for (Id at = piece.begin; at < piece.end; ++at) {
      colour_[order_[at]] = count(blocks_);
      for (const Id watcher : watchers_[order_[at]]) {
        if (!is_dirty_[watcher]) dirty_.push_back(watcher);
        is_dirty_[watcher] = true;
      }
    }
    blocks_.push_back(piece);
  }

  Budget& budget_;
  std::vector<Id> colour_;
  Rows<Hyperedge> hyperedges_from_;
  Rows<Id> watchers_;
  // Each block is a stretch of `order_`; `place_` is the inverse.
  std::vector<Id> order_;
  std::vector<Id> place_;
  std::vector<Block> blocks_;
  std::vector<Block> pieces_;
  std::vector<Id> dirty_;
  std::vector<bool> is_dirty_;
};

}  // namespace

std::vector<Id> renumbered(const std::vector<Id>& colours) {
  TupleTable<1> numbers;
  std::vector<Id> result;
  result.reserve(colours.size());
  for (const Id colour : colours) result.push_back(numbers.add({colour}));
  return result;
}

std::vector<Id> refine(const std::vector<Id>& colours, const std::vector<Hyperedge>& hyperedges,
                       Budget& budget) {
  return Refiner(colours, hyperedges, budget).run();
}

}  // namespace hedgerow
