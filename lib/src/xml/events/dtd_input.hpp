// The text of a DTD, with its parameter entities expanded as they come.
#pragma once

#include <exception>

#include "xml/events/references.hpp"

namespace hedgerow::xml {

class DtdInput {
 public:
  /// Thrown where a declaration makes no sense without a file that was skipped.
  class Unreadable : public std::exception {};

  /// With `needs_all`, a file that cannot be read is an error. Otherwise it is a warning.
  DtdInput(Reading& reading, References& references, bool needs_all)
      : reading_(reading), references_(references), needs_all_(needs_all) {}

  Input& top() { return reading_.inputs->top(); }
  /// Tells the present text from all others, since markup must end in the text that it starts in.
  [[nodiscard]] std::uint64_t text_number() const { return texts_.back().number; }
  /// The same for the innermost text that must hold whole declarations.
  [[nodiscard]] std::uint64_t enclosing_number() const { return texts_.back().enclosing; }
  /// Whether this is the document's own text.
  [[nodiscard]] bool is_in_document() const { return texts_.size() == 1; }

  /// The input that is on top is a DTD by itself.
  void enter_outermost();
  /// These return false if the file is skipped.
  bool enter_subset(const ExternalId& id);
  bool enter_subset(const Declarations& schema);
  /// Expands the reference that comes next.
  void enter_parameter_entity(bool between_declarations);
  void leave();

  /// Inside a declaration: skips white space, references and the ends of their entities, which all
  /// count as white space. Returns whether there was any.
  bool skip_spaces();
  void require_spaces();
  /// Reads the value of an internal entity, in quotes.
  std::string read_entity_value();

  /// Called between declarations.
  void forget_undeclared() { undeclared_.reset(); }
  /// After a fault in a declaration: if that used an undeclared entity, throws that as the cause.
  void blame_undeclared();

  Entities parameter_entities;

 private:
  struct Text {
    std::uint64_t number = 0;
    std::uint64_t enclosing = 0;
    /// In the internal subset, references can stand only between declarations.
    bool is_external = false;
  };

  void entered(bool between_declarations);
  std::shared_ptr<Bytes> open_or_warn(const ExternalId& id, bool is_subset);
  void warn(const Error& what) const;

  Reading& reading_;
  References& references_;
  bool needs_all_;
  std::vector<Text> texts_{Text{}};
  std::uint64_t texts_entered_ = 0;
  bool has_skipped_ = false;
  std::optional<Error> undeclared_;
};

}  // namespace hedgerow::xml
