// Whether a document has enough IDs for its references. An author may choose the name of each ID,
// and of each reference that is written out. Only a default names the ID that it needs.
#pragma once

#include "hedgerow/xml/dtd.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow::xml {

/// What a part of a document needs and offers.
struct IdBalance {
  /// A bit for each name that must be an ID.
  std::uint64_t names = 0;
  /// Whether there is a reference that any ID would serve.
  bool any = false;
  /// The IDs, counted as far as they can be needed.
  Id identifiers = 0;

  [[nodiscard]] bool are_met() const;
  /// Whether these are met in all surroundings in which `other` are.
  [[nodiscard]] bool covers(const IdBalance& other) const;
  bool operator==(const IdBalance&) const = default;
};

/// The names in the defaults of IDREF and IDREFS attributes, or in the #FIXED ones alone.
Names default_references(const Declarations& dtd, bool only_fixed = false);

/// Tells some names apart, and takes a reference to another as one that any ID would serve.
class ReferenceCounter {
 public:
  /// Throws LimitReached for more than 64 names.
  explicit ReferenceCounter(Names names = {});

  [[nodiscard]] IdBalance to(std::string_view name) const;
  [[nodiscard]] IdBalance joined(const IdBalance& a, const IdBalance& b) const;
  /// Whether it has so many IDs that no reference can go unmet, whatever is joined to it.
  [[nodiscard]] bool is_enough(const IdBalance& balance) const {
    return balance.identifiers >= std::max<Id>(names_.size(), 1);
  }
  /// An element's, if its attributes are written so as to need least and offer most.
  [[nodiscard]] IdBalance at_best(const ElementDeclaration& element) const;

 private:
  Names names_;
};

}  // namespace hedgerow::xml
