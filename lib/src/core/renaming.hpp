#pragma once

#include <vector>

#include "core/tables.hpp"

namespace hedgerow {

/// Maps the ids of one name space into another. An id that is dropped maps to kNone.
class Renaming {
 public:
  /// Keeps the names that `kept` marks.
  static Renaming keeping(const Names& from, const std::vector<bool>& kept) {
    Renaming renaming;
    for (Id id = 0; id < from.size(); ++id) {
      renaming.image_.push_back(kept[id] ? renaming.names_.add(from[id]) : kNone);
    }
    return renaming;
  }

  /// Merges the names of one colour into the first of them.
  static Renaming merging(const Names& from, std::span<const Id> colours) {
    Renaming renaming;
    TupleTable<1> classes;
    for (Id id = 0; id < from.size(); ++id) {
      if (classes.insert({colours[id]})) renaming.names_.add(from[id]);
      renaming.image_.push_back(classes.find({colours[id]}));
    }
    return renaming;
  }

  /// Adds the names to `target`, apart from those already there: a clash gets a new name.
  static Renaming apart(const Names& from, Names& target) {
    Renaming renaming;
    for (Id id = 0; id < from.size(); ++id) renaming.image_.push_back(target.add_fresh(from[id]));
    return renaming;
  }

  /// Looks the names up in `target`.
  static Renaming into(const Names& from, const Names& target) {
    Renaming renaming;
    for (Id id = 0; id < from.size(); ++id) renaming.image_.push_back(target.find(from[id]));
    return renaming;
  }

  [[nodiscard]] Id operator()(Id id) const { return id == kNone ? kNone : image_[id]; }

  /// The images of those `ids` that have one.
  [[nodiscard]] std::vector<Id> operator()(std::span<const Id> ids) const {
    std::vector<Id> images;
    for (const Id id : ids) {
      if (image_[id] != kNone) images.push_back(image_[id]);
    }
    return images;
  }

  /// The new name space, after `keeping` and `merging`.
  [[nodiscard]] const Names& names() const { return names_; }

 private:
  std::vector<Id> image_;
  Names names_;
};

/// The names of `first`, followed by those that only `second` has.
inline Names united(Names first, const Names& second) {
  for (Id id = 0; id < second.size(); ++id) first.add(second[id]);
  return first;
}

}  // namespace hedgerow
