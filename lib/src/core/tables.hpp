// Tables that give values dense ids, and rows of values grouped by such ids.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "core/id_index.hpp"

namespace hedgerow {

inline std::uint64_t pack(Id high, Id low) {
  return std::uint64_t{high} << 32 | low;
}
inline Id high(std::uint64_t pair) {
  return static_cast<Id>(pair >> 32);
}
inline Id low(std::uint64_t pair) {
  return static_cast<Id>(pair);
}

template <class Container>
Id count(const Container& items) {
  return static_cast<Id>(items.size());
}

inline std::vector<Id> all_ids(Id size) {
  std::vector<Id> ids(size);
  std::iota(ids.begin(), ids.end(), Id{0});
  return ids;
}

template <class T>
void sort_unique(std::vector<T>& items) {
  if (!std::is_sorted(items.begin(), items.end())) std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

template <class Sorted, class T>
bool contains(const Sorted& items, const T& item) {
  return std::binary_search(items.begin(), items.end(), item);
}

/// The index of `item` in the sorted `items`, which have it.
template <class Sorted, class T>
Id position_of(const Sorted& items, const T& item) {
  return static_cast<Id>(std::lower_bound(items.begin(), items.end(), item) - items.begin());
}

/// The index of `element`, a reference into `items`.
template <class T>
Id index_in(const std::vector<T>& items, const T& element) {
  return static_cast<Id>(&element - items.data());
}

template <class Items, class Clash>
bool has_adjacent(const Items& items, Clash clash) {
  return std::adjacent_find(items.begin(), items.end(), clash) != items.end();
}

/// The run of `items` whose `field` is `value`. They must be sorted by that field.
template <class T>
std::span<const T> where(std::span<const T> items, Id T::*field, Id value) {
  auto first = std::partition_point(items.begin(), items.end(),
                                    [&](const T& item) { return item.*field < value; });
  auto last =
      std::partition_point(first, items.end(), [&](const T& item) { return item.*field == value; });
  return {first, last};
}

/// Calls `visit(tuple)` for each way of taking one id from each of `options`.
template <class Visit>
void for_each_choice(const std::vector<std::span<const Id>>& options, Visit visit) {
  std::vector<Id> tuple;
  for (const auto ids : options) {
    if (ids.empty()) return;
    tuple.push_back(ids[0]);
  }
  std::vector<std::size_t> taken(options.size(), 0);
  while (true) {
    visit(std::as_const(tuple));
    std::size_t at = options.size();
    do {
      if (at-- == 0) return;
      taken[at] = (taken[at] + 1) % options[at].size();
      tuple[at] = options[at][taken[at]];
    } while (taken[at] == 0);
  }
}

/// Numbers tuples of N ids in the order in which they are first seen.
template <std::size_t N>
class TupleTable {
 public:
  using Tuple = std::array<Id, N>;

  Id add(const Tuple& tuple) {
    const std::uint32_t hash = hash_bytes(tuple.data(), sizeof tuple);
    if (const Id known = find(tuple, hash); known != kNone) return known;
    id_index::insert(slots_, hash, size());
    tuples_.push_back(tuple);
    return size() - 1;
  }
  /// Adds `tuple`, and says whether it was new.
  bool insert(const Tuple& tuple) {
    const Id before = size();
    return add(tuple) == before;
  }
  [[nodiscard]] Id find(const Tuple& tuple) const {
    return find(tuple, hash_bytes(tuple.data(), sizeof tuple));
  }
  [[nodiscard]] Tuple operator[](Id id) const { return tuples_[id]; }
  [[nodiscard]] Id size() const { return count(tuples_); }

 private:
  [[nodiscard]] Id find(const Tuple& tuple, std::uint32_t hash) const {
    return id_index::find(slots_, hash, [&](Id id) {
      return std::memcmp(tuples_[id].data(), tuple.data(), sizeof tuple) == 0;
    });
  }

  std::vector<Tuple> tuples_;
  id_index::Slots slots_;
};

/// Remembers one value for each tuple of N ids.
template <std::size_t N, class Value = Id>
class Memo {
 public:
  /// `compute` must not use this memo.
  template <class Compute>
  Value get(const std::array<Id, N>& key, Compute compute) {
    if (const Id known = keys_.find(key); known != kNone) return values_[known];
    values_.push_back(compute());
    keys_.add(key);
    return values_.back();
  }
  [[nodiscard]] Id size() const { return keys_.size(); }

 private:
  TupleTable<N> keys_;
  std::vector<Value> values_;
};

/// Numbers sequences in the order in which they are first seen. They lie in blocks that never
/// move, so spans stay valid and growth copies nothing.
template <class T>
class SequenceTable {
  static_assert(std::has_unique_object_representations_v<T>, "sequences are compared as bytes");

 public:
  SequenceTable() = default;
  SequenceTable(SequenceTable&&) noexcept = default;
  SequenceTable& operator=(SequenceTable&&) noexcept = default;
  SequenceTable(const SequenceTable&) = delete;
  SequenceTable& operator=(const SequenceTable&) = delete;
  ~SequenceTable() = default;

  Id add(std::span<const T> items) {
    const std::uint32_t hash = hash_bytes(items.data(), items.size_bytes());
    if (const Id known = find(items, hash); known != kNone) return known;
    id_index::insert(slots_, hash, size());
    sequences_.push_back(store(items));
    return size() - 1;
  }
  [[nodiscard]] Id find(std::span<const T> items) const {
    return find(items, hash_bytes(items.data(), items.size_bytes()));
  }
  [[nodiscard]] std::span<const T> operator[](Id id) const { return sequences_[id]; }
  [[nodiscard]] Id size() const { return count(sequences_); }
  [[nodiscard]] std::uint64_t total_length() const { return total_length_; }

 private:
  [[nodiscard]] Id find(std::span<const T> items, std::uint32_t hash) const {
    return id_index::find(slots_, hash, [&](Id id) {
      return sequences_[id].size() == items.size() &&
             (items.empty() ||
              std::memcmp(sequences_[id].data(), items.data(), items.size_bytes()) == 0);
    });
  }

  std::span<const T> store(std::span<const T> items) {
    if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < items.size()) {
      const std::size_t usual = std::size_t{256} << std::min<std::size_t>(blocks_.size(), 10);
      blocks_.emplace_back().reserve(std::max(usual, items.size()));
    }
    total_length_ += items.size();
    std::vector<T>& block = blocks_.back();
    const std::size_t at = block.size();
    block.resize(at + items.size());
    std::copy(items.begin(), items.end(), block.data() + at);
    return {block.data() + at, items.size()};
  }

  std::vector<std::vector<T>> blocks_;
  std::vector<std::span<const T>> sequences_;
  std::uint64_t total_length_ = 0;
  id_index::Slots slots_;
};

/// A fixed list of values for each id, all in one array.
template <class T>
class Rows {
 public:
  Rows() = default;

  /// `fill(put)` is called twice, and both times calls `put(row, value)` for the same values.
  template <class Fill>
  Rows(Id rows, Fill fill) : starts_(std::size_t{rows} + 2, 0) {
    fill([&](Id row, const T&) { ++starts_[row + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(starts_.back());
    fill([&](Id row, const T& value) { values_[starts_[row + 1]++] = value; });
    starts_.pop_back();
  }

  [[nodiscard]] std::span<const T> operator[](Id row) const {
    return {values_.data() + starts_[row], values_.data() + starts_[row + 1]};
  }
  [[nodiscard]] Id size() const { return count(starts_) - 1; }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<T> values_;
};

}  // namespace hedgerow
