#include "xml/events/dtd_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "core/text.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/tokens.hpp"
#include "xml/events/uri.hpp"

namespace hedgerow::xml {

using Content = ElementDeclaration::Content;

namespace {

constexpr const char* kMixedHint = "write mixed content as (#PCDATA | a | b)*";

// The place of the keyword that comes next among `keywords`.
std::size_t read_keyword(Input& input, std::initializer_list<std::string_view> keywords,
                         std::string_view wanted) {
  const std::string_view word = read_name(input, wanted);
  const auto* found = std::find(keywords.begin(), keywords.end(), word);
  if (found != keywords.end()) return static_cast<std::size_t>(found - keywords.begin());
  input.fail(word.data(), fmt::format("expected {}, but found {}", wanted, quote(word)),
             suggestion(word, std::span(keywords.begin(), keywords.size())));
}

std::string read_public_id(Input& input) {
  const std::string_view id = read_literal(input);
  for (std::size_t at = 0; at < id.size(); ++at) {
    const auto c = static_cast<unsigned char>(id[at]);
    if (c < 0x7F && std::string_view("\t\"&<>[\\]^`{|}~").find(id[at]) == std::string_view::npos)
      continue;
    input.fail(id.data() + at,
               "a public identifier cannot have " + character_in_words(id.substr(at)));
  }
  return collapsed(id, " \r\n");
}

}  // namespace

DtdParser::DtdParser(Reading& reading, References& references, ExternalDtd external)
    : reading_(reading),
      references_(references),
      declarations_(reading.own_declarations),
      external_(external),
      input_(reading, references, external == ExternalDtd::Required) {}

void DtdParser::read_doctype(const Declarations* schema) {
  input_.require_spaces();
  reading_.doctype = read_name(top(), "the name of the root element");
  std::optional<ExternalId> id;
  if (top().skip_spaces() && is_in(InName, top().peek())) id = read_external_id(false);
  references_.dtd_has_external_parts = id.has_value();
  top().skip_spaces();
  const bool has_internal_subset = top().take("[");
  if (has_internal_subset) {
    read_declarations();
    require(top(), "]");
    top().skip_spaces();
  }
  require(top(), ">");
  if (schema != nullptr && !has_internal_subset) return;
  // An internal subset may redefine the schema's parameter entities, so that is read anew.
  if (schema != nullptr ? input_.enter_subset(*schema)
                        : id && external_ != ExternalDtd::Ignored && input_.enter_subset(*id)) {
    read_declarations();
    input_.leave();
  }
  declarations_.finish();
  reading_.dtd = &declarations_;
}

void DtdParser::read_whole_file() {
  input_.enter_outermost();
  read_declarations();
  declarations_.finish();
}

// Stops at the end of the present text, or at the end of the internal subset.
void DtdParser::read_declarations() {
  reading_.dtd = &declarations_;
  const std::uint64_t text = input_.text_number();
  while (true) {
    try {
      if (read_next()) continue;
    } catch (const DtdInput::Unreadable&) {
      sections_.clear();
      while (input_.text_number() != text) input_.leave();
      if (input_.is_in_document()) continue;
      return;
    }
    if (!sections_.empty() && sections_.back().enclosing == input_.text_number())
      top().fail_expecting("the \"]]>\" of a conditional section");
    if (input_.text_number() == text) return;
    input_.leave();
  }
}

bool DtdParser::read_next() {
  Input& input = top();
  input.skip_spaces();
  input.token = input.at;
  input_.forget_undeclared();
  const char next = input.peek();
  if (next == '\0' || (next == ']' && input_.is_in_document())) return false;
  if (next == '%') {
    input_.enter_parameter_entity(true);
  } else if (input.take("<!--")) {
    read_comment(input);
  } else if (input.take("<?")) {
    read_instruction(input);
  } else if (input.take("]]>")) {
    close_section();
  } else if (input.take("<!")) {
    try {
      read_markup();
    } catch (const NotWellFormed&) {
      input_.blame_undeclared();
      throw;
    }
  } else {
    input.fail_expecting(
        "a declaration",
        "a DTD has only declarations, as in <!ELEMENT …>, and comments in <!-- -->");
  }
  return true;
}

void DtdParser::read_markup() {
  if (top().take("[")) return open_section();
  const std::uint64_t text = input_.text_number();
  const Location location = top().locate();
  is_outside_ = !input_.is_in_document();
  const std::size_t keyword = read_keyword(top(), {"ELEMENT", "ATTLIST", "ENTITY", "NOTATION"},
                                           "ELEMENT, ATTLIST, ENTITY or NOTATION");
  input_.require_spaces();
  if (keyword == 0) read_element(location);
  if (keyword == 1) read_attribute_list();
  if (keyword == 2) read_entity(location);
  if (keyword == 3) {
    declarations_.declare_notation(read_name(top(), "the name of a notation"), location);
    input_.require_spaces();
    read_external_id(true);
  }
  input_.skip_spaces();
  require(top(), ">", "the declaration should end here");
  require_same_text(text, "a declaration");
}

void DtdParser::require_same_text(std::uint64_t text, const char* what) {
  if (text == input_.text_number()) return;
  declarations_.problems.push_back(
      {top().locate(), {}, fmt::format("{} does not start and end in the same entity", what)});
}

void DtdParser::open_section() {
  if (input_.is_in_document()) {
    top().fail(top().token, "a conditional section cannot stand in the internal subset",
               "move it to a file");
  }
  const Section section{input_.text_number(), input_.enclosing_number()};
  input_.skip_spaces();
  const bool is_ignored = read_keyword(top(), {"INCLUDE", "IGNORE"}, "INCLUDE or IGNORE") == 1;
  input_.skip_spaces();
  require(top(), "[");
  require_same_text(section.text, "the opening of a conditional section");
  sections_.push_back(section);
  if (is_ignored) skip_ignored_section();
}

void DtdParser::close_section() {
  if (sections_.empty() || sections_.back().enclosing != input_.enclosing_number())
    top().fail(top().token, "no conditional section is open here", "remove the ]]>");
  require_same_text(sections_.back().text, "a conditional section");
  sections_.pop_back();
}

void DtdParser::skip_ignored_section() {
  for (std::size_t depth = 1; depth > 0;) {
    Input& input = top();
    input.at += std::strcspn(input.at, "<]");
    if (input.take("<![")) {
      ++depth;
    } else if (input.take("]]>")) {
      --depth;
    } else if (input.peek() != '\0') {
      ++input.at;
    } else if (!input_.skip_spaces()) {
      input.fail(input.token, "this conditional section has no end", "add ]]>");
    }
  }
  close_section();
}

void DtdParser::read_element(const Location& location) {
  const Id label = declarations_.label_of(read_name(top(), "the name of an element"));
  input_.require_spaces();
  Content content = Content::Children;
  Model model;
  if (top().take("(")) {
    const std::uint64_t text = input_.text_number();
    input_.skip_spaces();
    if (top().take("#PCDATA")) content = Content::Mixed;
    model = content == Content::Mixed ? read_mixed_content(text) : read_element_content(text);
  } else {
    const char* wanted = "EMPTY, ANY or a content model in parentheses";
    content = read_keyword(top(), {"EMPTY", "ANY"}, wanted) == 0 ? Content::Empty : Content::Any;
  }
  declarations_.declare_element(label, content, std::move(model), is_outside_, location);
}

Model DtdParser::read_mixed_content(std::uint64_t text) {
  std::vector<Id> labels{kText};
  for (input_.skip_spaces(); top().take("|"); input_.skip_spaces()) {
    input_.skip_spaces();
    labels.push_back(declarations_.label_of(read_name(top(), "the name of an element")));
  }
  require(top(), ")", kMixedHint);
  require_same_text(text, "a group in parentheses");
  if (!top().take("*") && labels.size() > 1) top().fail_expecting("\"*\"", kMixedHint);
  return any_mix_of(labels);
}

void DtdParser::read_occurrence(Particle& particle) {
  const char mark = top().peek();
  particle.optional = mark == '?' || mark == '*';
  particle.repeated = mark == '+' || mark == '*';
  if (particle.optional || particle.repeated) ++top().at;
}

Model DtdParser::read_element_content(std::uint64_t text) {
  constexpr std::size_t kDeepestModel = 2048;
  struct Group {
    Id particle;
    std::uint64_t text;
    Id last_child = kNone;
    char separator = '\0';
  };
  Model model{{Particle::Shape::Sequence}};
  std::vector<Group> open{{0, text}};
  while (true) {
    input_.skip_spaces();
    const Id particle = count(model);
    const Id previous = std::exchange(open.back().last_child, particle);
    (previous == kNone ? model[open.back().particle].first_child : model[previous].next) = particle;
    model.push_back({Particle::Shape::Sequence, false, false, kNone, open.back().particle});
    if (top().take("(")) {
      if (open.size() == kDeepestModel)
        throw limit_reached(top().locate(), "a content model nests deeper than the limit of 2,048");
      open.push_back({particle, input_.text_number()});
      continue;
    }
    if (top().peek() == '#') top().fail(top().at, "#PCDATA can come only first", kMixedHint);
    model[particle].shape = Particle::Shape::Name;
    model[particle].label = declarations_.label_of(read_name(top(), "a name or \"(\""));
    read_occurrence(model[particle]);
    for (input_.skip_spaces(); top().take(")"); input_.skip_spaces()) {
      require_same_text(open.back().text, "a group in parentheses");
      read_occurrence(model[open.back().particle]);
      open.pop_back();
      if (open.empty()) return model;
    }
    const char separator = top().peek();
    if (separator != ',' && separator != '|') top().fail_expecting("\",\", \"|\" or \")\"");
    if (std::exchange(open.back().separator, separator) == (separator == ',' ? '|' : ','))
      top().fail(top().at, "one group cannot have both , and |",
                 "add parentheses, as in (a, (b | c))");
    if (separator == '|') model[open.back().particle].shape = Particle::Shape::Choice;
    ++top().at;
  }
}

void DtdParser::read_attribute_list() {
  const Id label = declarations_.label_of(read_name(top(), "the name of an element"));
  while (input_.skip_spaces() && top().peek() != '>') {
    AttributeDeclaration attribute{};
    attribute.location = top().locate(top().at);
    attribute.external = is_outside_;
    attribute.name = read_name(top(), "the name of an attribute, or \">\"");
    input_.require_spaces();
    read_attribute_type(attribute);
    input_.require_spaces();
    read_attribute_default(attribute);
    declarations_.declare_attribute(label, std::move(attribute));
  }
}

void DtdParser::read_attribute_type(AttributeDeclaration& attribute) {
  using Type = AttributeDeclaration::Type;
  attribute.type = Type::Choice;
  if (top().peek() != '(') {
    // In the order of Type.
    attribute.type =
        static_cast<Type>(read_keyword(top(),
                                       {"CDATA", "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES",
                                        "NMTOKEN", "NMTOKENS", "(", "NOTATION"},
                                       "a type, such as CDATA, ID or (a | b)"));
    if (attribute.type != Type::Notation) return;
    input_.require_spaces();
  }
  require(top(), "(");
  do {
    input_.skip_spaces();
    attribute.choices.emplace_back(attribute.type == Type::Choice
                                       ? read_name_token(top())
                                       : read_name(top(), "the name of a notation"));
    input_.skip_spaces();
  } while (top().take("|"));
  require(top(), ")", "write the values as (a | b)");
}

void DtdParser::read_attribute_default(AttributeDeclaration& attribute) {
  using Presence = AttributeDeclaration::Presence;
  attribute.presence = Presence::Defaulted;
  if (top().take("#")) {
    // In the order of Presence.
    attribute.presence = static_cast<Presence>(
        read_keyword(top(), {"REQUIRED", "IMPLIED", "FIXED"}, "REQUIRED, IMPLIED or FIXED"));
    if (attribute.presence != Presence::Fixed) return;
    input_.require_spaces();
  } else if (top().peek() != '"' && top().peek() != '\'') {
    top().fail_expecting("#REQUIRED, #IMPLIED, #FIXED or a default value in straight quotes");
  }
  references_.on_undeclared = [&](const Problem& problem) {
    declarations_.problems.push_back(problem);
    attribute.undeclared_entity = problem.message;
  };
  references_.read_attribute_value(attribute.value);
  references_.on_undeclared = nullptr;
  if (attribute.type != AttributeDeclaration::Type::Text)
    attribute.value = collapsed(attribute.value);
}

void DtdParser::read_entity(const Location& location) {
  const bool is_parameter = top().take("%");
  if (is_parameter) input_.require_spaces();
  Entity entity{std::string(read_name(top(), "the name of an entity"))};
  entity.declared_outside = is_outside_;
  input_.require_spaces();
  std::string notation;
  if (is_in(InName, top().peek())) {
    entity.form = Entity::Form::External;
    entity.id = read_external_id(false);
    if (input_.skip_spaces() && !is_parameter && top().take("NDATA")) {
      input_.require_spaces();
      entity.form = Entity::Form::Unparsed;
      notation = read_name(top(), "the name of a notation");
    }
  } else {
    entity.text = input_.read_entity_value();
    entity.is_plain = entity.text.find_first_of("<&]") == std::string::npos;
  }
  const std::string name = entity.name;
  const bool is_first = (is_parameter ? input_.parameter_entities : declarations_.entities)
                            .declare(std::move(entity));
  if (!notation.empty())
    declarations_.declare_unparsed_entity(is_first ? name : "", notation, location);
}

ExternalId DtdParser::read_external_id(bool may_lack_system_id) {
  ExternalId id{{}, {}, uri_of(top().bytes().path())};
  const bool is_public = read_keyword(top(), {"SYSTEM", "PUBLIC"}, "SYSTEM or PUBLIC") == 1;
  input_.require_spaces();
  if (is_public) {
    id.public_id = read_public_id(top());
    const bool has_space = input_.skip_spaces();
    if (may_lack_system_id && top().peek() == '>') return id;
    if (!has_space || top().peek() == '>') {
      top().fail_expecting("white space and a system identifier",
                           "in XML, the DTD's path or URI follows the public identifier");
    }
  }
  id.system_id = read_literal(top());
  return id;
}

}  // namespace hedgerow::xml
