// Interned sets of small numbers. Only the words from the first to the last member are stored, so
// a set of one state costs the same in an automaton of any size.
#pragma once

#include <bit>

#include "core/tables.hpp"

/// Compiles a function a second time for recent x86-64 processors; the loader picks one.
/// GCC assumes that the call which picks never throws, so a LimitReached would end the process.
/// Call such a function only from a HEDGEROW_MAY_THROW one that does nothing else.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_ADDRESS__)
#define HEDGEROW_VECTORIZED __attribute__((target_clones("arch=x86-64-v3", "default")))
#define HEDGEROW_MAY_THROW __attribute__((noipa))
#else
#define HEDGEROW_VECTORIZED
#define HEDGEROW_MAY_THROW
#endif

namespace hedgerow {

using Word = std::uint64_t;

/// The words `begin` to `end` of a bit set; the others are 0.
struct Bits {
  const Word* stored = nullptr;
  Id begin = 0;
  Id end = 0;

  [[nodiscard]] bool empty() const { return begin == end; }
  /// For `begin <= index < end`.
  [[nodiscard]] Word word(Id index) const { return stored[index - begin]; }
  [[nodiscard]] bool has(Id bit) const {
    return bit / 64 >= begin && bit / 64 < end && (word(bit / 64) >> bit % 64 & 1) != 0;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (Id index = begin; index < end; ++index) for_each_in(word(index), index, visit);
  }

  template <class Visit>
  static void for_each_in(Word bits, Id index, Visit& visit) {
    for (; bits != 0; bits &= bits - 1) visit(index * 64 + static_cast<Id>(std::countr_zero(bits)));
  }

  /// Both must come from a BitSets, where the outer words are not 0.
  [[nodiscard]] bool is_subset_of(Bits other) const {
    if (empty()) return true;
    if (begin < other.begin || end > other.end) return false;
    const Word* theirs = other.stored + (begin - other.begin);
    const Id size = end - begin;
    Id at = 0;
    for (; at + 4 <= size; at += 4) {
      Word extra = 0;
      for (Id i = at; i < at + 4; ++i) extra |= stored[i] & ~theirs[i];
      if (extra != 0) return false;
    }
    Word extra = 0;
    for (; at < size; ++at) extra |= stored[at] & ~theirs[at];
    return extra == 0;
  }
};

/// A set under construction. Clearing it costs only the words that were touched.
class BitBuilder {
 public:
  explicit BitBuilder(std::size_t capacity) : words_(capacity / 64 + 2, 0) {}

  void set(Id bit) {
    words_[bit / 64 + 1] |= Word{1} << bit % 64;
    begin_ = std::min(begin_, bit / 64);
    end_ = std::max(end_, bit / 64 + 1);
  }

  /// The builder must be empty.
  void assign_intersection(Bits a, Bits b) {
    const Id begin = std::max(a.begin, b.begin);
    const Id end = std::min(a.end, b.end);
    if (begin >= end) return;
    for (Id index = begin; index < end; ++index) words_[index + 1] = a.word(index) & b.word(index);
    begin_ = begin;
    end_ = end;
  }

  [[nodiscard]] Bits bits() const {
    return begin_ == kNone ? Bits{} : Bits{words_.data() + begin_ + 1, begin_, end_};
  }

  void clear() {
    if (begin_ != kNone) std::fill(words_.begin() + begin_, words_.begin() + end_ + 1, 0);
    begin_ = kNone;
    end_ = 0;
  }

 private:
  friend class BitSets;

  // Shifted by one, which leaves room for the header of the stored form.
  std::vector<Word> words_;
  Id begin_ = kNone;
  Id end_ = 0;
};

class BitSets {
 public:
  static constexpr Id kEmpty = 0;

  BitSets() {
    table_.add({});
    entries_.emplace_back();
  }

  /// Takes what `builder` holds, and clears it. Sets with different `tag`s get different ids,
  /// unless they are empty.
  Id add(BitBuilder& builder, Id tag = 0) {
    Word* words = builder.words_.data();
    Id begin = builder.begin_;
    Id end = builder.end_;
    while (begin < end && words[begin + 1] == 0) ++begin;
    while (begin < end && words[end] == 0) --end;
    Id id = kEmpty;
    if (begin < end) {
      words[begin] = pack(tag, begin);
      id = table_.add({words + begin, words + end + 1});
      if (id == entries_.size()) {
        Id members = 0;
        for (Id at = begin; at < end; ++at)
          members += static_cast<Id>(std::popcount(words[at + 1]));
        entries_.push_back({{table_[id].data() + 1, begin, end}, members});
      }
    }
    builder.clear();
    return id;
  }

  [[nodiscard]] Bits operator[](Id id) const { return entries_[id].bits; }
  [[nodiscard]] Id member_count(Id id) const { return entries_[id].members; }
  [[nodiscard]] Id size() const { return count(entries_); }

 private:
  struct Entry {
    Bits bits;
    Id members = 0;
  };

  SequenceTable<Word> table_;
  std::vector<Entry> entries_;
};

}  // namespace hedgerow
