#pragma once

#include "internal/requests/typed_input.hpp"
#include "output.hpp"
#include "unused_options.hpp"

namespace hedgerow::driver {

/// Opens what the command line names, and keeps track of the options that this has used.
class Operands {
 public:
  /// Throws Error if standard input is named twice.
  Operands(const Options& options, requests::Context& context, Output& output);

  requests::Operand load(const std::string& name);
  /// An operand that is compared with A.
  requests::Operand load_compared(const std::string& name);
  /// The operand A. It is read once.
  requests::Operand first();
  /// The operands A and B.
  std::pair<requests::Operand, requests::Operand> both();

  [[nodiscard]] bool has_input() const { return options_.input_file || options_.input_text; }
  /// FILE or -e, for the operand A to read.
  requests::InputFor input();
  /// FILE or -e, where only XML will do.
  requests::XmlInput xml_input() { return input_with(true); }
  /// The file that --batch names.
  std::string batch_file();
  /// The operand of `decide`.
  std::string formula_file();

  /// With --schema and --xinclude.
  requests::XmlInput document(const std::string& path);
  /// Calls `document`.
  requests::OpenDocument document_opener();
  /// What --schema names. It is read once.
  const std::optional<requests::Operand>& schema();
  /// The same, for a result that depends on --root.
  const std::optional<requests::Operand>& rooted_schema();

  [[nodiscard]] const Usage& usage() const { return usage_; }

 private:
  XmlOptions xml_options();
  requests::XmlInput input_with(bool document_options);
  requests::Operand read_compared(const std::string& name, Budget& budget);
  requests::Operand record(requests::Operand operand);

  const Options& options_;
  requests::Context& context_;
  Output& output_;
  Usage usage_;
  std::optional<requests::Operand> first_;
  std::optional<requests::Operand> schema_;
};

}  // namespace hedgerow::driver
