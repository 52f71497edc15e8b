// Small random DTDs with attributes of every type, documents for them, and libxml2 as their judge.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/dice.hpp"

namespace hedgerow::reference {

/// Declares the elements a, b and c, each with up to two attributes x and y. It has no errors, and
/// its content models are 1-unambiguous, as libxml2 demands.
class AttributedDtd {
 public:
  explicit AttributedDtd(Dice& dice);

  /// The same, with one or two declarations drawn anew.
  [[nodiscard]] AttributedDtd changed(Dice& dice) const;
  [[nodiscard]] std::string text() const;
  /// It has the right names and children, but its attributes may be wrong.
  [[nodiscard]] std::string any_document(Dice& dice) const { return element(dice, 0); }
  /// Those of `tries` random documents that libxml2 finds valid.
  [[nodiscard]] std::vector<std::string> valid_documents(Dice& dice, int tries) const;
  /// What libxml2's validator says, with the defaults added.
  [[nodiscard]] bool accepts(const std::string& document) const;

 private:
  void draw_one(Dice& dice);
  [[nodiscard]] std::string element(Dice& dice, Id label) const;

  std::array<Id, 3> contents_{};
  std::array<std::array<Id, 2>, 3> attributes_{};
  bool has_second_entity_ = true;
};

}  // namespace hedgerow::reference
