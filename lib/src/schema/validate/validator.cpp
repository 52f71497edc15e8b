#include "schema/validate/validator.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::xml {
namespace {

using Content = ElementDeclaration::Content;

}  // namespace

void Validator::start(Id root) {
  const Reading& document = reading();
  dtd_ = schema_ ? &schema_->declarations() : document.dtd;
  automata_ = std::make_unique<ContentAutomata>(*dtd_, budget_);
  for (const Problem& problem : dtd_->problems) log_.report(problem.message, problem.location);
  if (!schema_ && document.doctype.empty()) {
    return log_.report(
        "there is no DOCTYPE, and the document names no schema, so nothing says what is valid; "
        "give a schema with --schema, or ask for --well-formed only");
  }
  const std::string wanted =
      schema_ && schema_->has_chosen_root() ? schema_->root() : document.doctype;
  if (wanted.empty() || wanted == document.names[root]) return;
  log_.report(
      fmt::format("the root element is {}; expected {}", quote(document.names[root]), wanted),
      document.tag_location(), {wanted});
}

Id Validator::state_for(Id label, Id content_state) {
  const Id state = states_.add({label, content_state});
  if (state == may_close_.size())
    may_close_.push_back((*automata_)[label].accepts(content_state) ? 1 : 0);
  return state;
}

const Validator::Element& Validator::learn(Id name) {
  if (dtd_ == nullptr) start(name);
  if (name >= elements_.size()) elements_.resize(name + 1);
  Element& element = elements_[name];
  element.known = true;
  element.label = dtd_->labels.find(reading().names[name]);
  if (element.label == kNone || !dtd_->elements[element.label].is_declared()) return element;
  const ElementDeclaration& declared = dtd_->elements[element.label];
  element.start.state = state_for(element.label, ContentAutomaton::kStart);
  if (declared.content == Content::Empty) element.start.allowed = Allowed::Nothing;
  if (declared.content == Content::Children) {
    element.start.allowed =
        reading().standalone && declared.external ? Allowed::NoSpace : Allowed::Space;
  }
  for (const AttributeDeclaration& attribute : declared.attributes) {
    if (attribute.is_required() ||
        (attribute.has_default() &&
         (reading().standalone || attribute.refers() || attribute.names_entities()))) {
      element.if_absent.push_back(&attribute);
    }
  }
  if (const std::string ambiguity = options_.warn ? automata_->ambiguity_of(element.label) : "";
      !ambiguity.empty()) {
    options_.warn(to_text({declared.location, {}, ambiguity}));
  }
  return element;
}

void Validator::open(Id name, std::span<const Attribute> attributes) {
  const Element& element =
      name < elements_.size() && elements_[name].known ? elements_[name] : learn(name);
  log_.elements().open(name);
  text_reported_ = false;
  const std::uint64_t key = pack(top_.state, name);
  Step& recent = recent_steps_[key * 0x9e3779b97f4a7c15ULL >> 52];
  if (recent.key == key) [[likely]] {
    top_.state = recent.to;
  } else {
    const std::uint64_t problems = log_.count();
    take_child(name, element.label);
    if (problems == log_.count()) recent = {key, top_.state};
  }
  stack_.push_back(top_);
  top_ = element.start;
  if ((!attributes.empty() || !element.if_absent.empty()) && top_.state != kNone)
    check_attributes(element, attributes);
}

void Validator::take_child(Id name, Id label) {
  const bool declared = elements_[name].start.state != kNone;
  const std::string_view spelling = reading().names[name];
  const auto undeclared = [&] {
    return hinted(fmt::format("the element {} is not declared", quote(spelling)),
                  label == kNone && !log_.is_full() ? suggestion(spelling, dtd_->labels) : "");
  };
  if (top_.state == kNone) {
    if (!declared && (schema_ || !reading().doctype.empty())) log_.report(undeclared());
    return;
  }
  const auto [parent, before] = states_[top_.state];
  ContentAutomaton& content = (*automata_)[parent];
  Id after = content.step(before, label);
  if (after == kNone) {
    misplaced(declared ? fmt::format("the element {} is not allowed here", quote(spelling))
                       : undeclared(),
              top_.state, reading().tag_location());
    after = content.resume(before, label);
  } else if (!declared) {
    log_.report(undeclared());
  }
  top_.state = state_for(parent, after);
}

std::vector<std::string> Validator::expected_in(Id state) {
  const auto [label, content_state] = states_[state];
  std::vector<std::string> expected;
  for (const auto& edge : (*automata_)[label].edges(content_state))
    expected.emplace_back(dtd_->labels[edge.label]);
  if (may_close_[state] != 0) expected.push_back(fmt::format("</{}>", dtd_->labels[label]));
  return expected;
}

void Validator::misplaced(const std::string& what, Id state, const Location& location) {
  if (log_.is_full()) return log_.report({}, location);
  const std::vector<std::string> expected = expected_in(state);
  log_.report(what + "; expected " + listing(expected), location, expected);
}

void Validator::close() {
  if (top_.state != kNone && may_close_[top_.state] == 0) [[unlikely]] {
    misplaced(fmt::format("the element {} ends too early",
                          quote(reading().names[log_.elements().name()])),
              top_.state, reading().tag_location());
  }
  top_ = stack_.back();
  stack_.pop_back();
  log_.elements().close();
  text_reported_ = false;
}

void Validator::text(std::string_view piece) {
  if (top_.allowed == Allowed::Anything || (top_.allowed == Allowed::Space && is_blank(piece)))
    return;
  // Where no white space is allowed, the first character decides, wherever the piece ends.
  if (top_.allowed == Allowed::Space || !is_space(piece[0]))
    return misplaced_text(piece.substr(piece.find_first_not_of(" \t\r\n")),
                          "text is not allowed here");
  misplaced_text(piece, top_.allowed == Allowed::Nothing
                            ? "an EMPTY element cannot have white space"
                            : "a standalone document cannot have white space in element content "
                              "that is declared outside it");
}

void Validator::escaped(std::string_view /*piece*/) {
  if (top_.allowed != Allowed::Anything)
    misplaced_text({}, "text is not allowed here, nor is a CDATA section or a character reference");
}

void Validator::require_not_empty(const char* what) {
  if (top_.allowed == Allowed::Nothing)
    misplaced_text({}, fmt::format("an EMPTY element cannot have {}", what).c_str());
}

void Validator::misplaced_text(std::string_view piece, const char* what) {
  if (!std::exchange(text_reported_, true))
    misplaced(what, top_.state, reading().text_location(piece));
}

void Validator::undeclared_entity(const Problem& problem) {
  log_.report(problem.message, problem.location);
}

void Validator::check_attributes(const Element& element, std::span<const Attribute> attributes) {
  const std::vector<AttributeDeclaration>& all = dtd_->elements[element.label].attributes;
  const bool self_contained = reading().standalone;
  if (given_in_tag_.size() < all.size()) given_in_tag_.resize(all.size(), 0);
  ++tag_;
  std::string storage;
  for (const auto& [name, written] : attributes) {
    const std::string_view spelling = reading().names[name];
    const AttributeDeclaration* declared = dtd_->attribute(element.label, spelling);
    if (declared == nullptr) {
      std::vector<std::string_view> known;
      known.reserve(all.size());
      for (const AttributeDeclaration& other : all) known.emplace_back(other.name);
      log_.report(hinted(fmt::format("the attribute {} is not declared", quote(spelling)),
                         !log_.is_full() ? suggestion(spelling, known) : ""));
      continue;
    }
    given_in_tag_[index_in(all, *declared)] = tag_;
    const std::string_view value = declared->normalized(written, storage);
    if (self_contained && declared->external && value.size() != written.size()) {
      log_.report(fmt::format(
          "the document is standalone, but a declaration outside it changes the value of {}",
          quote(spelling)));
    }
    check_value(*declared, value);
  }
  for (const AttributeDeclaration* declared : element.if_absent) {
    if (given_in_tag_[index_in(all, *declared)] == tag_) continue;
    if (declared->is_required()) {
      log_.report(fmt::format("the required attribute {} is missing", quote(declared->name)));
    } else if (self_contained && declared->external) {
      log_.report(
          fmt::format("the document is standalone, but the default of {} is declared outside it",
                      quote(declared->name)));
    } else if (declared->fits_type(declared->value)) {
      check_value(*declared, declared->value);
    }
  }
}

void Validator::check_value(const AttributeDeclaration& declared, std::string_view value) {
  if (const std::string fault = dtd_->fault_in(declared, value); !fault.empty()) {
    return log_.report(fmt::format("the attribute {} has the value {}; {}", quote(declared.name),
                                   quote(shortened(value, 60)), fault));
  }
  if (!declared.identifies() && !declared.refers()) return;
  for (const std::string_view token : tokens_of(value))
    declared.identifies() ? identifiers_.define(token) : identifiers_.refer_to(token);
}

void Validator::end() {
  identifiers_.report_dangling();
}

}  // namespace hedgerow::xml
