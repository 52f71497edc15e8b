// Containers for millions of conjunctions and terms, most of which have one fact or one parent.
// There the time goes to allocation and to cache misses in hash tables, and these avoid both.
#pragma once

#include <bit>

#include "core/tables.hpp"

namespace hedgerow::two_way {

/// An array that grows by blocks of doubling size, so that its items never move.
template <class T>
class StableVector {
 public:
  T& operator[](Id id) { return blocks_[block_of(id)][offset_of(id)]; }
  const T& operator[](Id id) const { return blocks_[block_of(id)][offset_of(id)]; }
  [[nodiscard]] Id size() const { return size_; }

  void push_back(const T& item) {
    if (size_ >= kNone / 2) throw LimitReached(Limit::Size, "a table has passed 2^31 entries");
    std::vector<T>& block = blocks_[block_of(size_)];
    if (block.empty()) block.reserve(size_ + kFirstBlock);
    block.push_back(item);
    ++size_;
  }

 private:
  static constexpr Id kFirstBlock = 64;

  static std::size_t block_of(Id id) { return 31 - std::countl_zero(id + kFirstBlock); }
  static Id offset_of(Id id) { return id + kFirstBlock - (Id{1} << block_of(id)); }

  std::array<std::vector<T>, 32> blocks_;
  Id size_ = 0;
};

/// Lists of ids below 2^31. A list is one word, which holds its item for as long as it has only
/// one.
class IdLists {
 public:
  struct List {
    Id word = kNone;
    [[nodiscard]] bool empty() const { return word == kNone; }
  };

  /// Valid until `list` moves or grows.
  [[nodiscard]] std::span<const Id> operator[](const List& list) const {
    if (list.empty()) return {};
    if (list.word < kLong) return {&list.word, 1};
    return long_lists_[list.word - kLong];
  }

  void append(List& list, Id item) {
    if (list.empty()) {
      list.word = item;
    } else if (list.word < kLong) {
      long_lists_.push_back({list.word, item});
      list.word = kLong + count(long_lists_) - 1;
    } else {
      long_lists_[list.word - kLong].push_back(item);
    }
  }

 private:
  static constexpr Id kLong = Id{1} << 31;

  std::vector<std::vector<Id>> long_lists_;
};

/// Finds the ids of keys that are stored elsewhere. Each key determines a dense id, its *anchor*.
/// The first key of an anchor is found through an array, and only the others are hashed.
template <std::size_t N>
class AnchoredIndex {
 public:
  /// The id of `key`, which is `fresh` if the key is new. `key_of(id)` gives an earlier key.
  template <class KeyOf>
  Id add(Id anchor, const std::array<Id, N>& key, Id fresh, KeyOf key_of) {
    while (firsts_.size() <= anchor) firsts_.push_back(kNone);
    Id& first = firsts_[anchor];
    if (first == kNone) return first = fresh;
    const std::array<Id, N> known = key_of(first);
    if (std::memcmp(known.data(), key.data(), sizeof key) == 0) return first;
    const Id other = other_keys_.add(key);
    if (other == other_ids_.size()) other_ids_.push_back(fresh);
    return other_ids_[other];
  }

 private:
  StableVector<Id> firsts_;
  TupleTable<N> other_keys_;
  std::vector<Id> other_ids_;
};

}  // namespace hedgerow::two_way
