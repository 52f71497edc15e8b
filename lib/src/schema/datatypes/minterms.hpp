#pragma once

#include <array>
#include <map>

#include "core/tables.hpp"
#include "schema/datatypes/character_set.hpp"

namespace hedgerow::schema {

/// The classes of characters that none of some sets tells apart.
class Minterms {
 public:
  explicit Minterms(const std::vector<const CharacterSet*>& sets) : starts_{0} {
    for (const CharacterSet* set : sets) {
      for (const auto [first, last] : set->ranges())
        starts_.insert(starts_.end(), {first, static_cast<char32_t>(last + 1)});
    }
    sort_unique(starts_);
    classes_.assign(starts_.size(), 0);
    for (const CharacterSet* set : sets) split_by(*set);
    std::vector<Id> used = classes_;
    sort_unique(used);
    for (Id& id : classes_) id = position_of(used, id);
    size_ = count(used);
    for (char32_t c = 0; c < ascii_.size(); ++c) ascii_[c] = search(c);
  }

  [[nodiscard]] Id size() const { return size_; }
  [[nodiscard]] Id class_of(char32_t c) const { return c < ascii_.size() ? ascii_[c] : search(c); }

 private:
  [[nodiscard]] Id search(char32_t c) const { return classes_[position_of(starts_, c + 1) - 1]; }

  void split_by(const CharacterSet& set) {
    std::map<Id, Id> inside;
    for (const auto [first, last] : set.ranges()) {
      for (Id at = position_of(starts_, first); starts_[at] <= last; ++at) {
        const auto [entry, is_new] = inside.try_emplace(classes_[at], size_);
        if (is_new) ++size_;
        classes_[at] = entry->second;
      }
    }
  }

  // The intervals between the ends of all ranges, and the class of each.
  std::vector<char32_t> starts_;
  std::vector<Id> classes_;
  std::array<Id, 128> ascii_{};
  Id size_ = 1;
};

}  // namespace hedgerow::schema
