// DTDs as operands.
#include "requests/documents/schemas.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "schema/dtd/model_text.hpp"

namespace hedgerow::requests {
namespace {

std::string witness_text(const char* property, const DocumentAnswer& answer,
                         const std::string& valid, const std::string& invalid) {
  constexpr std::size_t kDifferencesShown = 20;
  std::string text = fmt::format(
      "not {}\nwitness: {}\n  valid under {}\n  invalid under {}: {}: {}\nunder {}:", property,
      answer.witness.value_or(""), valid, invalid, answer.node, answer.reason, invalid);
  for (std::size_t at = 0; at < std::min(kDifferencesShown, answer.differences.size()); ++at)
    text += "\n  " + answer.differences[at];
  if (answer.differences.size() > kDifferencesShown)
    text += fmt::format("\n  and {} more, which --json lists",
                        answer.differences.size() - kDifferencesShown);
  return text;
}

class DtdSchema final : public Schema {
 public:
  explicit DtdSchema(Dtd dtd) : dtd_(std::move(dtd)) {}

  /// Throws Error if the operand is no DTD.
  static const Dtd& in(const Operand& operand) {
    const auto* schema = dynamic_cast<const DtdSchema*>(operand.schema());
    if (schema == nullptr) throw Error("a schema must be a DTD");
    return schema->dtd_;
  }

  [[nodiscard]] std::string_view language() const override { return "DTD"; }
  [[nodiscard]] std::vector<std::string> errors() const override { return dtd_.errors(); }
  Sta compile(Budget& budget) const override { return to_sta(dtd_, budget); }

  Findings check(Budget& budget) const override {
    DtdReport found = hedgerow::check(dtd_, budget);
    return {std::move(found.errors), std::move(found.warnings)};
  }

  Spec content_model(const std::string& element, Budget& budget) const override {
    const xml::Declarations& declarations = dtd_.declarations();
    return {glushkov_automaton(dtd_, element, budget), "The Glushkov automaton of " + element,
            xml::element_declaration_text(declarations, declarations.require_declared(element))};
  }

  AnswerReport compare(Relation relation, const Operand& first, const Operand& second,
                       Context& context) const override {
    const char* property = property_of(relation);
    const DocumentAnswer answer = relation == Relation::Inclusion
                                      ? is_included(dtd_, in(second), context.budget)
                                      : are_equivalent(dtd_, in(second), context.budget);
    context.warn(answer.warnings);
    if (!answer.witness) {
      note_missing_witness(context);
      return with_answer(
          make_report_listing_warnings(Outcome::Yes, property, {{"answer", true}}, context),
          property, answer);
    }
    const Operand& valid = answer.accepted_by_first ? first : second;
    const Operand& invalid = answer.accepted_by_first ? second : first;
    Report report = make_report_listing_warnings(
        Outcome::No, witness_text(property, answer, valid.name(), invalid.name()),
        {{"answer", false},
         {"witness", *answer.witness},
         {"accepted_by", answer.accepted_by_first ? "A" : "B"},
         {"node", answer.node},
         {"reason", answer.reason},
         {"differences", answer.differences}},
        context);
    report.picture = document_picture(SchemaWitnessPicture{answer, first, second});
    return with_answer(std::move(report), property, answer);
  }

 private:
  Dtd dtd_;
};

Operand operand_of(std::variant<Spec, Dtd> content, const std::string& name,
                   const std::string& root) {
  if (auto* spec = std::get_if<Spec>(&content)) return Operand(std::move(*spec), name);
  return {std::make_shared<const DtdSchema>(std::get<Dtd>(content).rooted_at(root)), name};
}

}  // namespace

Operand load_operand(const std::string& name, const std::string& root, const XmlOptions& options,
                     Budget& budget) {
  return operand_of(load_spec_or_dtd(name, options, budget), name, root);
}

Operand parse_operand(const XmlSource& source, const std::string& root, const XmlOptions& options,
                      Budget& budget) {
  return operand_of(parse_spec_or_dtd(source, options, budget), {}, root);
}

Operand load_schema(const std::string& name, const std::string& root, const XmlOptions& options,
                    Budget& budget) {
  return operand_of(load_dtd(name, options, budget), name, root);
}

std::string root_of(const Operand& schema) {
  return DtdSchema::in(schema).root();
}

std::optional<Dtd> dtd_of(const std::optional<Operand>& schema) {
  return schema ? std::optional(DtdSchema::in(*schema)) : std::nullopt;
}

void admit_schema(const std::optional<Operand>& schema, Use use, Context& context) {
  if (!schema || context.schema_admitted) return;
  admit(*schema, use, context);
  context.schema_admitted = true;
}

AnswerReport with_answer(Report report, const char* property, const DocumentAnswer& answer) {
  return {std::move(report),        property,          answer.witness, answer.reason, answer.node,
          answer.accepted_by_first, answer.differences};
}

}  // namespace hedgerow::requests
