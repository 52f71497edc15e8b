#pragma once

#include "internal/requests/documents.hpp"

namespace hedgerow::requests {

/// An input for one automaton, whose alphabet says how a nested word is read. If that is a
/// schema with namespaces, a document's elements get its labels.
class InputFor final : public InputSource {
 public:
  InputFor(Operand reader, XmlInput input) : reader_(std::move(reader)), input_(std::move(input)) {}

  Input read(Kind kind, Use use, Context& context) const override;
  RunResult stream_through(const Automaton& automaton, Context& context) const override;
  std::optional<RunResult> stream_uncompiled(Context& context) const override;

  [[nodiscard]] const XmlInput& document() const { return input_; }

 private:
  Operand reader_;
  XmlInput input_;
};

}  // namespace hedgerow::requests
