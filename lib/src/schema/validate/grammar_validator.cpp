// Validity as the run of a grammar's automaton (hedge_automaton.hpp). What no automaton can check
// runs beside it: IDs, and identity constraints. error_messages.hpp words what is wrong.
#include "schema/validate/grammar_validator.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/validate/error_messages.hpp"
#include "schema/validate/identifiers.hpp"
#include "schema/validate/identity_constraints.hpp"
#include "schema/validate/instance_types.hpp"
#include "xml/events/attribute_defaults.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

class GrammarValidator final : public xml::Handler {
 public:
  GrammarValidator(HedgeAutomaton& automaton, Validation& result, Budget& budget)
      : automaton_(automaton),
        grammar_(automaton.grammar()),
        budget_(budget),
        log_(result),
        scope_(automaton, log_),
        identifiers_(log_),
        constraints_(grammar_, scope_, log_),
        diagnosis_(automaton),
        errors_(automaton, diagnosis_, scope_, log_),
        top_{automaton.start()} {}

  void begin(xml::Reading& document) override {
    Handler::begin(document);
    log_.begin(document);
    scope_.begin(document);
    errors_.begin(document);
  }

  void open(Id name, std::span<const xml::Attribute> attributes) override {
    if (top_.text == Text::IsValue) [[unlikely]]
      give_up_value();
    if (automaton_.size() != known_size_) [[unlikely]]
      mind_growth();
    if (grammar_.language != Language::Dtd)
      attributes = defaults_.applied(reading(), name, attributes, this);
    const Id parent_name = stack_.empty() ? kNone : log_.elements().name();
    log_.elements().open(name);
    scope_.enter(attributes);
    const NamespaceScope::Resolved resolved = scope_.element(name);
    Frame child{automaton_.open(top_.state, resolved.letter)};
    if (child.state == kDead || resolved.role == Role::Unbound ||
        (grammar_.language == Language::Xsd && lacks_declaration(child.state, attributes)))
        [[unlikely]] {
      child = misplaced_child(name, parent_name, resolved);
    }
    top_.has_child = true;
    stack_.push_back(top_);
    top_ = child;
    if (grammar_.language == Language::Xsd && top_.state != kDead) {
      read_typed_tag(resolved.letter, attributes);
    } else {
      read_attributes(attributes);
      if (grammar_.language == Language::Dtd) take_dtd_defaults(attributes);
      if (constraints_.is_active()) open_for_constraints(resolved.letter, {});
    }
    enter_state(top_.state);
    value_.clear();
  }

  void close() override {
    const Content& content = automaton_.content(top_.state);
    Id types = content.types;
    if (top_.text == Text::IsValue) {
      types = types_by_value(content);
    } else if (types == HedgeAutomaton::kNoTypes && top_.state != kDead) [[unlikely]] {
      types = content.all_types;
      errors_.ends_too_early(top_.state);
    }
    if (top_.in_constraints) close_for_constraints();
    const bool has_place = top_.has_place;
    top_ = stack_.back();
    stack_.pop_back();
    enter_state(has_place ? automaton_.after_child(top_.state, types) : top_.state);
    log_.elements().close();
    scope_.leave();
  }

  void text(std::string_view piece) override {
    if (top_.text == Text::IsValue || top_.is_field) value_ += piece;
    if (top_.text == Text::Steps && !xml::is_blank(piece))
      step_by_text(piece.substr(piece.find_first_not_of(" \t\r\n")));
  }

  void escaped(std::string_view piece) override {
    if (grammar_.language != Language::Dtd || top_.text == Text::Ignored) return text(piece);
    step_by_text({});
  }

  void comment(std::string_view /*text*/) override { require_not_empty("a comment"); }
  void instruction(std::string_view /*target*/, std::string_view /*text*/) override {
    require_not_empty("a processing instruction");
  }
  void reference() override { require_not_empty("an entity reference"); }
  void undeclared_entity(const Problem& problem) override {
    log_.report(problem.message, problem.location);
  }
  void end() override { identifiers_.report_dangling(); }

 private:
  using Text = HedgeAutomaton::Text;
  using Content = HedgeAutomaton::Content;
  using Role = NamespaceScope::Role;
  using FieldValue = IdentityConstraints::Value;
  static constexpr Id kDead = HedgeAutomaton::kDead;

  struct Frame {
    Id state;
    // For XML Schema.
    Id type = kNone;
    Id definition = kNone;
    Text text = Text::Ignored;
    // False if the parent has no place for it, and so takes no step when it ends.
    bool has_place = true;
    bool has_child = false;
    bool nil = false;
    bool in_constraints = false;
    bool is_field = false;
  };

  void enter_state(Id state) {
    top_.state = state;
    top_.text = automaton_.content(state).text;
  }

  // New states are the only work that the parser does not count.
  void mind_growth() {
    budget_.tick(10 * (automaton_.size() - std::min(known_size_, automaton_.size())));
    if (automaton_.is_full()) make_room();
    known_size_ = automaton_.size();
  }

  void make_room() {
    std::vector<Id*> states{&top_.state};
    for (Frame& frame : stack_) states.push_back(&frame.state);
    budget_.tick(10'000 + states.size());
    automaton_.keep_only(states);
  }

  // Opening tags.

  // A strict wildcard takes such an element only if it says what its type is.
  bool lacks_declaration(Id state, std::span<const xml::Attribute> attributes) {
    const auto [type, pattern] = automaton_.members(state)[0];
    return pattern == Patterns::kNotAllowed && !grammar_.elements[type].declared &&
           std::ranges::none_of(attributes, [&](const xml::Attribute& attribute) {
             return scope_.attribute(attribute.name).role == Role::XsiType;
           });
  }

  void read_typed_tag(Id letter, std::span<const xml::Attribute> attributes) {
    const auto [type, pattern] = automaton_.members(top_.state)[0];
    const ElementType& element = grammar_.elements[type];
    top_.type = type;
    top_.definition = element.definition;
    if (pattern == Patterns::kNotAllowed ||
        std::ranges::any_of(attributes, [&](const xml::Attribute& attribute) {
          const Role role = scope_.attribute(attribute.name).role;
          return role == Role::XsiType || role == Role::XsiNil;
        })) [[unlikely]] {
      const InstanceType actual = instance_type(automaton_, top_.state, attributes, scope_, log_);
      if (actual.state == kDead) detach(automaton_.set_of({type}));
      top_.state = actual.state;
      top_.definition = actual.definition;
      top_.nil = actual.nil;
    }
    top_.in_constraints = constraints_.is_active() || !element.constraints.empty();
    read_attributes(attributes);
    if (top_.definition != kNone) {
      for (const DefaultAttribute& absent : grammar_.definitions[top_.definition].defaults)
        take_default(absent, attributes);
    }
    if (top_.in_constraints) open_for_constraints(letter, element.constraints);
  }

  // The parent moves on now, as if the element had these types.
  void detach(Id types) {
    if (!std::exchange(top_.has_place, false)) return;
    stack_.back().state = automaton_.after_child(stack_.back().state, types);
  }

  void read_attributes(std::span<const xml::Attribute> attributes) {
    field_values_.clear();
    ids_in_tag_ = 0;
    for (const auto& [name, value] : attributes) {
      const NamespaceScope::Resolved resolved = scope_.attribute(name);
      if (resolved.role == Role::Plain) [[likely]] {
        take_attribute(name, resolved.letter, value);
      } else if (resolved.role == Role::Unbound) {
        errors_.unbound_prefix(name);
      }
    }
    if (ids_in_tag_ > 1 && grammar_.language == Language::Xsd)
      log_.report("the element has more than one attribute of the type ID");
    const Id state = top_.state;
    top_.state = automaton_.after_attributes(state);
    if (top_.state == kDead && state != kDead) [[unlikely]] {
      errors_.missing_attributes(state);
      top_.state = diagnosis_.resume_without_attributes(state);
    }
  }

  void take_attribute(Id name, Id letter, std::string_view value) {
    const HedgeAutomaton::AttributeStep& step = automaton_.attribute(top_.state, letter);
    if (step.options.empty()) [[unlikely]] {
      if (top_.state != kDead) errors_.misplaced_attribute(top_.state, name);
      return;
    }
    const ValueTests::Test& first = *step.options[0].test;
    Id datatype = ValueTests::kUntyped;
    if (step.options.size() > 1) {
      datatype = step_by_value(step, value);
    } else {
      if (!first.takes_anything || top_.in_constraints)
        datatype = automaton_.values().match(first, value, scope_);
      top_.state = step.to;
    }
    if (datatype == kNone) [[unlikely]] {
      std::vector<const ValueTests::Test*> tests;
      tests.reserve(step.options.size());
      for (const auto& option : step.options) tests.push_back(option.test);
      errors_.wrong_value("attribute", name, tests, value);
    }
    const Datatype* typed = datatype_of(datatype);
    if (typed != nullptr && (first.has_id_tokens || step.options.size() > 1))
      take_id_tokens(*typed, value);
    if (top_.in_constraints) field_values_.push_back({automaton_.name_of(letter), {value, typed}});
  }

  // The value decides which alternatives are left. Gives a datatype as `match` does.
  Id step_by_value(const HedgeAutomaton::AttributeStep& step, std::string_view value) {
    Id datatype = kNone;
    leaves_.clear();
    for (const auto& option : step.options) {
      const Id matched = automaton_.values().match(*option.test, value, scope_);
      if (matched == kNone) continue;
      datatype = std::min(datatype, matched);
      leaves_.insert(leaves_.end(), option.leaves.begin(), option.leaves.end());
    }
    sort_unique(leaves_);
    top_.state = leaves_.empty() ? step.to : automaton_.after_leaves(top_.state, leaves_);
    return datatype;
  }

  void take_default(const DefaultAttribute& absent, std::span<const xml::Attribute> attributes) {
    const Datatype& datatype = *grammar_.datatypes[absent.datatype];
    if ((!top_.in_constraints && !datatype.has_id_tokens()) || is_among(absent.name, attributes))
      return;
    take_id_tokens(datatype, absent.value.literal);
    field_values_.push_back({absent.name, {absent.value.literal, &datatype}});
  }

  bool is_among(Name name, std::span<const xml::Attribute> attributes) {
    return std::ranges::any_of(attributes, [&](const xml::Attribute& given) {
      const NamespaceScope::Resolved resolved = scope_.attribute(given.name);
      return resolved.role == Role::Plain && automaton_.name_of(resolved.letter) == name;
    });
  }

  // They name IDs or entities, which only the document can tell are there.
  void take_dtd_defaults(std::span<const xml::Attribute> attributes) {
    if (top_.state == kDead) return;
    const ElementType& element = grammar_.elements[automaton_.members(top_.state)[0].type];
    for (const auto& [name, type, value] : element.defaults) {
      if (is_among(name, attributes)) continue;
      const Datatype& datatype = *grammar_.datatypes[type];
      if (datatype.accepts(value.literal, scope_)) {
        take_id_tokens(datatype, value.literal);
      } else {
        log_.report(fmt::format("the attribute {} has the default {}; {}",
                                quote(grammar_.spelled(name)), quote(value.literal),
                                datatype.fault_in(value.literal, scope_)));
      }
    }
  }

  // Values.

  [[nodiscard]] const Datatype* datatype_of(Id matched) const {
    return matched >= ValueTests::kUntyped ? nullptr : grammar_.datatypes[matched].get();
  }

  void take_id_tokens(const Datatype& datatype, std::string_view value) {
    if (!grammar_.checks_ids || !datatype.has_id_tokens()) return;
    id_tokens_.clear();
    datatype.add_id_tokens(value, scope_, id_tokens_);
    for (const auto& [defines, token] : id_tokens_)
      defines ? identifiers_.define(token) : identifiers_.refer_to(token);
    if (!id_tokens_.empty() && id_tokens_[0].defines &&
        datatype.variety() == Datatype::Variety::Atomic) {
      ++ids_in_tag_;
    }
  }

  Id types_by_value(const Content& content) {
    // Only a misplaced child leaves the parent's state as it was.
    if (top_.has_child) return content.all_types;
    const Id all = content.all_types;
    if (content.test != nullptr) {
      const ValueTests::Test* test = content.test;
      if (automaton_.values().match(*test, value_, scope_) == kNone) [[unlikely]] {
        wrong_content({&test, 1});
      } else if (test->has_id_tokens && top_.definition != kNone) {
        const FieldValue value = element_value();
        if (value.datatype != nullptr) take_id_tokens(*value.datatype, value.text);
      }
      return all;
    }
    std::vector<Id> types;
    std::vector<const ValueTests::Test*> tests;
    for (const auto [type, pattern] : automaton_.members(top_.state)) {
      tests.push_back(&automaton_.values().test_for(pattern));
      if (automaton_.values().match(*tests.back(), value_, scope_) != kNone) types.push_back(type);
    }
    if (!types.empty()) return automaton_.set_of(std::move(types));
    wrong_content(tests);
    return all;
  }

  // A child has come, so the text before it is no value.
  void give_up_value() {
    if (!top_.has_child && !xml::is_blank(value_) &&
        automaton_.content(top_.state).after_text != kDead) {
      step_by_text({});
    } else if (!top_.has_child && !xml::is_blank(value_) && may_have_children()) {
      errors_.misplaced_text(top_.state, "text is not allowed before a child", log_.here());
    }
  }

  bool may_have_children() {
    return std::ranges::any_of(automaton_.members(top_.state), [&](const auto& member) {
      return (automaton_.patterns()[member.pattern].has & Pattern::Elements) != 0;
    });
  }

  // One run of text takes one step, however many pieces it comes in.
  void step_by_text(std::string_view rest) {
    const Id next = automaton_.content(top_.state).after_text;
    if (next == kDead) {
      errors_.misplaced_text(top_.state, "text is not allowed here", reading().text_location(rest));
    } else {
      top_.state = next;
    }
    if (top_.text == Text::Steps) top_.text = Text::Ignored;
  }

  // In a DTD, only an EMPTY element has a value.
  void require_not_empty(const char* what) {
    if (grammar_.language == Language::Dtd && top_.text == Text::IsValue)
      log_.report(fmt::format("an EMPTY element cannot have {}", what));
  }

  // Identity constraints.

  void open_for_constraints(Id letter, std::span<const Id> declared) {
    top_.in_constraints = true;
    top_.is_field = constraints_.open(automaton_.name_of(letter), declared, field_values_);
  }

  [[nodiscard]] FieldValue element_value() const {
    if (top_.definition == kNone)
      return {value_, nullptr,
              top_.has_child ? FieldValue::Sort::Complex : FieldValue::Sort::Simple};
    const ElementType& element = grammar_.elements[top_.type];
    const Id datatype = grammar_.definitions[top_.definition].datatype;
    const FieldValue::Sort sort = datatype == kNone ? FieldValue::Sort::Complex
                                  : top_.nil        ? FieldValue::Sort::Nil
                                                    : FieldValue::Sort::Simple;
    return {value_.empty() && element.value ? element.value->literal : value_,
            datatype_of(datatype), sort, element.nillable};
  }

  void close_for_constraints() {
    constraints_.close(top_.is_field ? element_value() : FieldValue{});
  }

  // Going on after an error.

  Frame misplaced_child(Id name, Id parent_name, NamespaceScope::Resolved resolved) {
    const Id by_wildcard = automaton_.open(top_.state, resolved.letter);
    if (resolved.role == Role::Unbound) {
      errors_.unbound_prefix(name);
    } else if (top_.state != kDead) {
      errors_.misplaced_element(top_.state, name, parent_name, by_wildcard != kDead);
    }
    Frame child{kDead};
    child.has_place = false;
    if (by_wildcard != kDead) {
      const Id type = automaton_.members(by_wildcard)[0].type;
      top_.state = automaton_.after_child(top_.state, automaton_.set_of({type}));
    } else {
      budget_.tick(100);
      child.state = diagnosis_.resume_with_child(top_.state, resolved.letter);
    }
    return child;
  }

  void wrong_content(std::span<const ValueTests::Test* const> tests) {
    if (top_.nil) return log_.report("the element is nil, so it must have no content");
    if (xml::is_blank(value_) && may_have_children()) return errors_.ends_too_early(top_.state);
    errors_.wrong_value("element", log_.elements().name(), tests, value_);
  }

  HedgeAutomaton& automaton_;
  const Grammar& grammar_;
  Budget& budget_;
  xml::ProblemLog log_;
  xml::AttributeDefaults defaults_;
  NamespaceScope scope_;
  xml::Identifiers identifiers_;
  IdentityConstraints constraints_;
  Diagnosis diagnosis_;
  ErrorMessages errors_;
  Frame top_;
  std::vector<Frame> stack_;
  // The text of the innermost element, if it is needed.
  std::string value_;
  std::vector<Id> leaves_;
  std::vector<IdToken> id_tokens_;
  std::vector<IdentityConstraints::Attribute> field_values_;
  Id ids_in_tag_ = 0;
  std::uint64_t known_size_ = 0;
};

}  // namespace

std::unique_ptr<xml::Handler> grammar_validator(HedgeAutomaton& automaton, Validation& result,
                                                Budget& budget) {
  return std::make_unique<GrammarValidator>(automaton, result, budget);
}

}  // namespace hedgerow::schema
