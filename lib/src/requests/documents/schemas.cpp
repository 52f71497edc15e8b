// Schemas as operands.
#include "requests/documents/schemas.hpp"

#include "schema/automata/automata.hpp"
#include "schema/automata/labels.hpp"
#include "schema/dtd/model_text.hpp"
#include "schema/loading/loading.hpp"
#include "schema/loading/rooted_grammar.hpp"

namespace hedgerow::requests {
namespace {

class AnySchema final : public Schema {
 public:
  explicit AnySchema(hedgerow::Schema schema) : schema_(std::move(schema)) {}

  [[nodiscard]] const hedgerow::Schema& value() const { return schema_; }

  [[nodiscard]] std::string_view language() const override {
    return language_name(schema_.language());
  }
  [[nodiscard]] std::vector<std::string> warnings() const override { return schema_.warnings(); }
  [[nodiscard]] bool compiles_exactly() const override { return schema_.dtd().has_value(); }

  [[nodiscard]] std::vector<std::string> errors() const override {
    const std::optional<Dtd>& dtd = schema_.dtd();
    return dtd ? dtd->errors() : std::vector<std::string>();
  }

  [[nodiscard]] Facts facts() const override {
    Facts all;
    if (schema_.dtd()) return all;
    for (schema::Fact& fact : schema::facts_of(schema_.grammar()->grammar()))
      all.emplace_back(std::move(fact.key), std::move(fact.value));
    return all;
  }

  Spec compile(Budget& budget) const override {
    Built built = to_sta(schema_, budget);
    Spec spec{std::move(built.automaton)};
    spec.warnings = std::move(built.warnings);
    return spec;
  }

  AnswerReport ask_empty(const Operand& self, Context& context) const override {
    return ask_for_valid_document(self, context);
  }

  Findings check(Budget& budget) const override {
    const std::optional<Dtd>& dtd = schema_.dtd();
    if (!dtd) return {{}, schema_.warnings()};
    DtdReport found = hedgerow::check(*dtd, budget);
    return {std::move(found.errors), std::move(found.warnings)};
  }

  Spec content_model(const std::string& element, Budget& budget) const override {
    const std::optional<Dtd>& dtd = schema_.dtd();
    if (!dtd) return schema::content_model(schema_.grammar()->grammar(), element, budget);
    const xml::Declarations& declarations = dtd->declarations();
    return {glushkov_automaton(*dtd, element, budget), "The Glushkov automaton of " + element,
            xml::element_declaration_text(declarations, declarations.require_declared(element))};
  }

  AnswerReport compare(Relation relation, const Operand& first, const Operand& second,
                       Context& context) const override {
    return compare_schemas(relation, first, second, context);
  }

 private:
  hedgerow::Schema schema_;
};

Operand operand_of(std::variant<Spec, hedgerow::Schema> content, const std::string& name,
                   const std::string& root) {
  if (auto* spec = std::get_if<Spec>(&content)) return Operand(std::move(*spec), name);
  return {std::make_shared<const AnySchema>(std::get<hedgerow::Schema>(content).rooted_at(root)),
          name};
}

}  // namespace

Operand load_operand(const std::string& name, const std::string& root, const XmlOptions& options,
                     Budget& budget) {
  return operand_of(schema::load_spec_or_schema(name, options, budget), name, root);
}

Operand load_compared_operand(const std::string& name, const std::string& root,
                              const std::map<std::string, std::string>& namespaces,
                              const XmlOptions& options, Budget& budget) {
  auto content = schema::load_spec_or_schema(name, options, budget);
  const auto* loaded = std::get_if<hedgerow::Schema>(&content);
  if (loaded == nullptr || loaded->dtd()) return operand_of(std::move(content), name, root);
  std::string own = root;
  for (const auto& [before, after] : namespaces) {
    if (root.starts_with("{" + before + "}")) own = "{" + after + root.substr(before.size() + 1);
  }
  try {
    return operand_of(content, name, own);
  } catch (const Error&) {
    return operand_of(content, name, {});
  }
}

Operand parse_operand(const XmlSource& source, const std::string& root, const XmlOptions& options,
                      Budget& budget) {
  return operand_of(schema::parse_spec_or_schema(source, options, budget), {}, root);
}

Operand load_schema(const std::string& name, const std::string& root, const XmlOptions& options,
                    Budget& budget) {
  return operand_of(hedgerow::load_schema(name, options, budget), name, root);
}

const hedgerow::Schema& schema_in(const Operand& operand) {
  const auto* schema = dynamic_cast<const AnySchema*>(operand.schema());
  if (schema == nullptr) throw Error("a schema must be a DTD, a RELAX NG schema or an XML Schema");
  return schema->value();
}

std::vector<std::string> roots_of(const Operand& schema) {
  return schema_in(schema).roots();
}

xml::Labelling labelling_of(const Operand& reader) {
  if (reader.schema() == nullptr || schema_in(reader).dtd()) return {};
  const schema::Grammar& grammar = schema_in(reader).grammar()->grammar();
  return [&grammar, labels = schema::TreeLabels(grammar)](std::string_view uri,
                                                          std::string_view local) {
    return labels.of({grammar.strings.find(uri), grammar.strings.find(local)});
  };
}

void admit_schema(const std::optional<Operand>& schema, Use use, Context& context) {
  if (!schema || context.schema_admitted) return;
  admit_uncompiled(*schema, use, context);
  context.schema_admitted = true;
}

AnswerReport with_answer(Report report, const char* property, const DocumentAnswer& answer) {
  return {std::move(report),        property,          answer.witness, answer.reason, answer.node,
          answer.accepted_by_first, answer.differences};
}

}  // namespace hedgerow::requests
