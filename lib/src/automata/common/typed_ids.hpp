// Ids that say what they number, for interfaces that take several sorts side by side.
#pragma once

#include <type_traits>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// Reads as an Id, so it indexes arrays and goes into tables. It is made only explicitly, and is
/// neither made from nor tested for equality with an id of another `Tag`. The default is kNone.
template <class Tag>
class TypedId {
 public:
  constexpr TypedId() = default;
  constexpr explicit TypedId(Id id) : id_(id) {}
  template <class Other>
  explicit TypedId(TypedId<Other>) = delete;

  constexpr operator Id() const { return id_; }  // NOLINT(*-explicit-constructor)
  /// For the rare place where one sort of id serves as another.
  [[nodiscard]] constexpr Id untyped() const { return id_; }

 private:
  Id id_ = kNone;
};

template <class Tag, class Other>
requires(!std::is_same_v<Tag, Other>) bool operator==(TypedId<Tag>, TypedId<Other>) = delete;

using StateId = TypedId<struct StateTag>;
using LabelId = TypedId<struct LabelTag>;
using StackSymbolId = TypedId<struct StackSymbolTag>;

static_assert(sizeof(StateId) == sizeof(Id) && std::is_trivially_copyable_v<StateId>);
static_assert(!std::is_convertible_v<Id, StateId> && !std::is_constructible_v<StateId, LabelId>);

}  // namespace hedgerow
