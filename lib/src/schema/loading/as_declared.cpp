// Validation against what a document names. Its first tag settles which schemas those are.
#include <fmt/core.h>

#include <algorithm>
#include <list>

#include "schema/loading/named_schemas.hpp"
#include "schema/loading/rooted_grammar.hpp"
#include "schema/validate/problem_log.hpp"
#include "schema/validate/reading.hpp"
#include "schema/validate/validator.hpp"
#include "xml/events/attribute_defaults.hpp"

namespace hedgerow {
namespace schema {
namespace {

// The validation against one of the schemas that a document names.
class NamedCheck {
 public:
  NamedCheck(std::string name, Schema schema, XmlOptions options, Budget& budget)
      : name_(std::move(name)), schema_(std::move(schema)), options_(std::move(options)) {
    if (const std::optional<Dtd>& dtd = schema_.dtd()) {
      options_.schema = std::make_shared<const Dtd>(*dtd);
      dtd_run_ = std::make_unique<xml::Validator>(options_, result_, budget);
    } else {
      grammar_run_ = std::make_unique<GrammarRun>(*schema_.grammar(), result_, budget);
    }
  }

  [[nodiscard]] const Schema& schema() const { return schema_; }
  xml::Handler& handler() { return dtd_run_ ? *dtd_run_ : grammar_run_->handler(); }

  /// Moves its problems to the end of `all`.
  void finish(Validation& all, bool names_schema) {
    if (grammar_run_) grammar_run_->finish();
    xml::ProblemLog log(all);
    for (Problem& problem : result_.problems) {
      if (names_schema) problem.message = fmt::format("under {}: {}", name_, problem.message);
      log.add(std::move(problem));
    }
    all.problem_count += result_.problem_count - result_.problems.size();
  }

 private:
  std::string name_;
  Schema schema_;
  XmlOptions options_;
  Validation result_;
  std::unique_ptr<xml::Validator> dtd_run_;
  std::unique_ptr<GrammarRun> grammar_run_;
};

class DeclaredValidator final : public xml::Handler {
 public:
  DeclaredValidator(const std::string& path, NamedSchemas& schemas, const XmlOptions& options,
                    Validation& result, Budget& budget)
      : path_(path),
        schemas_(schemas),
        options_(options),
        budget_(budget),
        own_dtd_(options, result, budget) {}

  /// Puts the problems under the named schemas before those that `result` has.
  void finish(Validation& result) {
    if (checks_.empty()) return;
    const Validation last = std::exchange(result, {});
    for (NamedCheck& check : checks_) check.finish(result, checks_.size() > 1);
    result.well_formed = last.well_formed;
    result.problem_count += last.problem_count;
    result.problems.insert(result.problems.end(), last.problems.begin(), last.problems.end());
  }

 private:
  enum class Stage : std::uint8_t { Prolog, UnderDtd, UnderHints };

  // The document's own DTD is called directly, so that it loses no speed.
  template <class Event>
  void pass_on(Event event) {
    if (handlers_.empty()) return event(own_dtd_);
    for (xml::Handler* handler : handlers_) event(*handler);
  }

  void begin(xml::Reading& document) override {
    Handler::begin(document);
    own_dtd_.begin(document);
  }
  void open(Id name, std::span<const xml::Attribute> attributes) override {
    if (stage_ == Stage::UnderDtd) return own_dtd_.open(name, attributes);
    open_without_dtd(name, attributes);
  }
  void close() override {
    pass_on([](auto& to) { to.close(); });
  }
  void text(std::string_view piece) override {
    pass_on([&](auto& to) { to.text(piece); });
  }
  void escaped(std::string_view piece) override {
    pass_on([&](auto& to) { to.escaped(piece); });
  }
  void comment(std::string_view content) override {
    pass_on([&](auto& to) { to.comment(content); });
  }
  void instruction(std::string_view target, std::string_view content) override {
    if (target == "xml-model") note_model(content);
    pass_on([&](auto& to) { to.instruction(target, content); });
  }
  void reference() override {
    pass_on([](auto& to) { to.reference(); });
  }
  // It is invalid under any schema, and said once.
  void undeclared_entity(const Problem& problem) override { own_dtd_.undeclared_entity(problem); }
  void end() override {
    pass_on([](auto& to) { to.end(); });
  }

  void note_model(std::string_view content) {
    if (stage_ == Stage::Prolog) {
      models_.push_back({std::string(content), reading().tag_location()});
    } else if (stage_ == Stage::UnderHints && reading().inputs == &reading().own_inputs) {
      // One in an included file is for editing that file by itself.
      warn_of_late_hint("xml-model", "move it before the root element");
    }
  }

  void warn_of_late_hint(std::string_view what, const char* advice) {
    if (std::exchange(has_warned_, true)) return;
    reading().access.warn(
        Error(fmt::format("{} is not followed here", what), advice, reading().tag_location()));
  }

  [[gnu::noinline]] void open_without_dtd(Id name, std::span<const xml::Attribute> attributes) {
    if (stage_ == Stage::Prolog) {
      xml::AttributeDefaults defaults;
      choose_schemas(
          locations_.among(defaults.applied(reading(), name, attributes), reading().names));
    } else if (!has_warned_) {
      for (const auto& [attribute, value] : locations_.among(attributes, reading().names)) {
        if (followed_.find(value) == kNone)
          warn_of_late_hint(reading().names[attribute], "move it to the root element");
      }
    }
    pass_on([&](auto& to) { to.open(name, attributes); });
  }

  void choose_schemas(std::span<const xml::Attribute> locations) {
    const std::vector<xml::ElementDeclaration>& elements = reading().dtd->elements;
    if (std::any_of(elements.begin(), elements.end(),
                    [](const auto& element) { return element.is_declared(); })) {
      stage_ = Stage::UnderDtd;
      for (const ModelInstruction& model : models_) warn_of_dtd("xml-model", model.location);
      for (const xml::Attribute& attribute : locations)
        warn_of_dtd(reading().names[attribute.name], reading().tag_location());
      return;
    }
    stage_ = Stage::UnderHints;
    const Referrer document{path_, reading().access, options_, budget_};
    for (const ModelInstruction& model : models_) {
      const auto href = reference_in(model, reading().access, budget_);
      if (!href) continue;
      if (const auto schema = schemas_.from_model(*href, model.location, document))
        add_check(*href, *schema);
    }
    for (const xml::Attribute& attribute : locations) followed_.add(attribute.value);
    if (const auto places = locations_in(locations, reading()); !places.empty()) {
      add_check(places[0].reference,
                schemas_.from_locations(places, reading().tag_location(), document));
    }
  }

  void warn_of_dtd(std::string_view hint, const Location& location) const {
    reading().access.warn(Error(fmt::format("{} is ignored, since the document has a DTD", hint),
                                "to validate against another schema, give it with --schema",
                                location));
  }

  void add_check(const std::string& name, const Schema& schema) {
    const auto identity = [](const Schema& it) -> const void* {
      const std::optional<Dtd>& dtd = it.dtd();
      return dtd ? static_cast<const void*>(&dtd->declarations()) : it.grammar();
    };
    if (std::any_of(checks_.begin(), checks_.end(), [&](const NamedCheck& check) {
          return identity(check.schema()) == identity(schema);
        }))
      return;
    // That word is about the document's own DTD.
    if (schema.dtd()) reading().standalone = false;
    handlers_.push_back(&checks_.emplace_back(name, schema, options_, budget_).handler());
    handlers_.back()->begin(reading());
  }

  const std::string& path_;
  NamedSchemas& schemas_;
  const XmlOptions& options_;
  Budget& budget_;
  Stage stage_ = Stage::Prolog;
  std::vector<xml::Handler*> handlers_;
  std::list<NamedCheck> checks_;
  std::vector<ModelInstruction> models_;
  LocationAttributes locations_;
  // The values of the root's hints, which an inner element may repeat.
  Names followed_;
  bool has_warned_ = false;
  // With no schema at all, it is this one that says so.
  xml::Validator own_dtd_;
};

}  // namespace
}  // namespace schema

SchemaCache::SchemaCache() : schemas_(std::make_shared<schema::NamedSchemas>()) {}

Validation validate_as_declared(const XmlSource& document, const SchemaCache& cache,
                                const XmlOptions& options, Budget& budget) {
  if (options.schema) return validate(document, std::nullopt, options, budget);
  Validation result;
  const auto validator = std::make_unique<schema::DeclaredValidator>(
      document.bytes().path(), cache.schemas(), options, result, budget);
  xml::read_into(result, document, xml::ExternalDtd::Required, options, *validator, budget);
  validator->finish(result);
  return result;
}

}  // namespace hedgerow
