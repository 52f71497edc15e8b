#include "hedgerow/core/names.hpp"

#include "core/id_index.hpp"

namespace hedgerow {

Id Names::add(std::string_view name) {
  const std::uint32_t hash = hash_bytes(name.data(), name.size());
  const Id known = id_index::find(slots_, hash, [&](Id id) { return (*this)[id] == name; });
  if (known != kNone) return known;
  id_index::insert(slots_, hash, size());
  text_.append(name);
  ends_.push_back(text_.size());
  return size() - 1;
}

Id Names::add_fresh(std::string_view wanted) {
  if (find(wanted) == kNone) return add(wanted);
  // Small numbers read best; the jump to the table's size keeps many clashes linear.
  for (Id number = 2;; number = number == 9 ? std::max(size(), Id{10}) : number + 1) {
    const std::string name = std::string(wanted) + "_" + std::to_string(number);
    if (find(name) == kNone) return add(name);
  }
}

Id Names::find(std::string_view name) const {
  return id_index::find(slots_, hash_bytes(name.data(), name.size()),
                        [&](Id id) { return (*this)[id] == name; });
}

}  // namespace hedgerow
