// Helpers for the short lists that a picture is made from.
#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow::viz {

template <class Container>
Id count(const Container& items) {
  return static_cast<Id>(items.size());
}

template <class Sorted, class T>
bool contains(const Sorted& items, const T& item) {
  return std::binary_search(items.begin(), items.end(), item);
}

/// Ids in the order in which a search first met them.
class VisitOrder {
 public:
  /// Gives the position of `id`, which goes last if it is new.
  Id add(Id id) {
    const auto [entry, is_new] = positions_.try_emplace(id, size());
    if (is_new) ids_.push_back(id);
    return entry->second;
  }
  [[nodiscard]] bool contains(Id id) const { return positions_.contains(id); }
  [[nodiscard]] Id operator[](Id position) const { return ids_[position]; }
  [[nodiscard]] Id size() const { return count(ids_); }

 private:
  std::vector<Id> ids_;
  std::unordered_map<Id, Id> positions_;
};

}  // namespace hedgerow::viz
