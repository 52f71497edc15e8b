// The equations of a homomorphism, checked and indexed.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/tables.hpp"
#include "hedgerow/operations/closures.hpp"

namespace hedgerow::closures {

struct Equation {
  std::string label;
  Id arity = 0;
  Tree image;
  /// By node of `image`: the position of the variable that it is, or kNone.
  std::vector<Id> variable;
  /// By position: how often the variable occurs in the image, where 2 stands for more too.
  std::vector<Id> uses;
  /// A variable that occurs more than once, if any does.
  std::optional<std::string> copied;

  /// Whether both sides are single labels, so that it holds at every arity.
  [[nodiscard]] bool is_renaming() const { return arity == 0 && image.node_count() == 1; }
  [[nodiscard]] std::string_view new_label() const { return image.label_name(image.root()); }
};

class Equations {
 public:
  /// Throws Error for a malformed equation, and for two with the same left side.
  explicit Equations(std::span<const LabelMap> maps);

  [[nodiscard]] const std::vector<Equation>& all() const { return all_; }
  /// The equation for that symbol, else the renaming of its label, else null.
  [[nodiscard]] const Equation* find(std::string_view label, Id arity = 0) const;
  /// What a renaming makes of `label`, or else `label` itself.
  [[nodiscard]] std::string_view renamed(std::string_view label) const;

 private:
  std::vector<Equation> all_;
  Names labels_;
  /// (label, arity), in the order of `all_`.
  TupleTable<2> left_sides_;
};

/// The warning that an equation for `label` does nothing. `known` are the automaton's labels.
std::string unknown_label_warning(std::string_view label, const Names& known,
                                  std::optional<Id> arity = {});

}  // namespace hedgerow::closures
