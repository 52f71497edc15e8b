#pragma once

#include <deque>
#include <string>

#include "hedgerow/core/names.hpp"

namespace hedgerow::xml {

struct ExternalId {
  std::string public_id;
  /// As written.
  std::string system_id;
  /// The URI that `system_id` is relative to.
  std::string base;
};

struct Entity {
  enum class Form : std::uint8_t { Internal, External, Unparsed };

  std::string name;
  Form form = Form::Internal;
  /// The replacement text of an internal entity.
  std::string text{};
  /// Whether that has no markup and no references, and so needs no parsing.
  bool is_plain = false;
  ExternalId id{};
  /// Declared where a standalone document may not rely on it.
  bool declared_outside = false;
};

/// Entities by name. Their addresses last.
class Entities {
 public:
  /// The first declaration of a name is the one that holds. Returns whether this is it.
  bool declare(Entity entity) {
    if (names_.add(entity.name) < all_.size()) return false;
    all_.push_back(std::move(entity));
    return true;
  }

  [[nodiscard]] const Entity* find(std::string_view name) const {
    const Id id = names_.find(name);
    return id == kNone ? nullptr : &all_[id];
  }

  [[nodiscard]] const Names& names() const { return names_; }

 private:
  Names names_;
  std::deque<Entity> all_;
};

}  // namespace hedgerow::xml
