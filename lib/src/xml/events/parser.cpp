#include "xml/events/parser.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/dtd_parser.hpp"
#include "xml/events/tokens.hpp"
#include "xml/events/xinclude.hpp"

namespace hedgerow::xml {
namespace {

// Inside a tag, which the window has whole.
bool skip_spaces_in_tag(Input& input) {
  const char* before = input.at;
  while (is_space(*input.at)) ++input.at;
  return input.at != before;
}

// Whether the ']' at `at` begins "]]>", or the window ends too early to tell.
bool may_end_cdata(const char* at) {
  return at[1] == '\0' || (at[1] == ']' && (at[2] == '\0' || at[2] == '>'));
}

std::string_view text_at(std::string_view window) {
  const char* at = window.data();
  return {at, is_space(at[0]) && at[1] == '<' ? at + 1 : skip_text(window)};
}

// False also if the name is long, or the window short.
bool starts_with_end_tag(std::string_view window, const ShortName& name) {
  return window.size() > 2 && window[0] == '<' && window[1] == '/' &&
         name.starts(window.substr(2)) && window[name.size() + 2] == '>';
}

}  // namespace

Parser::Parser(Reading& reading, ExternalDtd external, const XmlOptions& options, Handler& handler,
               Budget& budget)
    : reading_(reading),
      external_(external),
      options_(options),
      handler_(handler),
      text_elements_(dynamic_cast<TextElementHandler*>(&handler)),
      budget_(budget),
      references_(reading) {}

void Parser::read(Bytes& document) {
  if (document.peek().empty())
    throw NotWellFormed("it is empty", "a document has a root element",
                        {document.name(), 1, 1, {}});
  reading_.standalone = reading_.inputs->push_outermost(document, options_.encoding, true);
  input_ = &reading_.inputs->top();
  handler_.begin(reading_);
  read_prolog();
  read_content();
  read_misc();
  if (input_->peek() != '\0') {
    input_->fail(input_->at, "there is more after the root element",
                 "a document has one root element");
  }
  handler_.end();
}

// White space, comments and processing instructions.
void Parser::read_misc() {
  Input& input = *input_;
  while (true) {
    input.token = input.at;
    if (is_space(input.peek())) {
      ++input.at;
    } else if (input.looks_at("<?") || input.looks_at("<!--")) {
      read_section();
    } else {
      return;
    }
  }
}

void Parser::read_prolog() {
  const Declarations* schema = options_.schema ? &options_.schema->declarations() : nullptr;
  if (schema != nullptr) reading_.dtd = schema;
  read_misc();
  if (input_->take("<!DOCTYPE")) {
    DtdParser(reading_, references_, external_).read_doctype(schema);
    read_misc();
  }
  // That word is about the document's own DTD.
  reading_.standalone = reading_.standalone && schema == nullptr;
  references_.on_undeclared = [this](const Problem& problem) {
    handler_.undeclared_entity(problem);
  };
  if (input_->looks_at("<!")) {
    input_->fail(input_->at, "expected the root element, or one <!DOCTYPE before it",
                 "DOCTYPE is in capitals; other declarations go inside it, between [ and ]");
  }
  if (input_->peek() != '<') input_->fail_expecting("the root element");
}

void Parser::read_content() {
  read_start_tag();
  for (read_plain_content(); depth_ > 0; read_plain_content()) {
    Input& input = *input_;
    input.token = input.at;
    if (*input.at == '<') {
      const char next = input.peek(1);
      if (next == '/') {
        read_end_tag();
      } else if (next == '!' || next == '?') {
        read_section();
      } else {
        read_start_tag();
      }
    } else if (*input.at == '&') {
      read_reference();
    } else if (*input.at != '\0') {
      read_text();
    } else if (!input.more()) {
      leave_entity();
    }
  }
}

// Most of a document is text and bare tags with names that were seen before. This loop reads those
// with its place in a register, and leaves all else, and every fault, to the general functions.
[[gnu::flatten, gnu::noinline]] void Parser::read_plain_content() {
  Input& input = *input_;
  const char* at = input.at;
  const char* const end = at + input.rest().size();
  const auto pass = [&](std::size_t size) {
    input.token = at;
    input.at = at += size;
  };
  while (depth_ > 0 && end - at >= 2) {
    if (*at != '<') {
      const std::string_view text = text_at({at, end});
      if (at[text.size()] != '<') return;
      pass(text.size());
      handler_.text(text);
    }
    if (at[1] == '/') {
      if (!input.has_open_tags()) return;
      const ShortName& name = spellings_[input.open_name()].short_name;
      if (!starts_with_end_tag({at, end}, name)) return;
      pass(name.size() + 3);
      input.close_tag();
      --depth_;
      handler_.close();
    } else {
      const ShortName name({at + 1, end});
      const RecentName& recent = recent_names_[name.hash()];
      if (!name.matches(recent.short_name) || at[name.size() + 1] != '>') return;
      budget_.tick();
      pass(name.size() + 2);
      if (text_elements_ != nullptr) {
        const std::string_view text = text_at({at, end});
        if (!text.empty() && starts_with_end_tag({at + text.size(), end}, name)) {
          input.at = at += text.size() + name.size() + 3;
          text_elements_->text_element(recent.id, text);
          continue;
        }
      }
      handler_.open(recent.id, {});
      input.open_tag(recent.id);
      ++depth_;
    }
  }
}

void Parser::read_text() {
  Input& input = *input_;
  const char* end = skip_text(input.rest());
  while (*end == ']' && !may_end_cdata(end)) end = skip(InText, end + 1);
  if (end == input.at) {
    if (input.looks_at("]]>")) input.fail(input.at, "text cannot have ]]>", "write it as ]]&gt;");
    end = input.at + 1;
  }
  input.at = end;
  handler_.text({input.token, end});
}

void Parser::read_reference() {
  Input& input = *input_;
  const auto read_character = [&](Input& from) {
    character_.clear();
    read_character_reference(from, character_);
    handler_.escaped(character_);
  };
  if (input.peek(1) == '#') return read_character(input);
  const std::string_view name = read_entity_reference(input);
  if (const std::string_view text = predefined_entity(name); !text.empty())
    return handler_.text(text);
  handler_.reference();
  const Entity* entity = references_.resolve(name);
  if (entity == nullptr) return;
  // Many sets of entities define each as one character reference, which needs no place on the
  // stack.
  if (entity->text.starts_with("&#") && entity->text.find(';') + 1 == entity->text.size()) {
    reading_.inputs->count_expansion(entity->text.size());
    Input replacement(*entity, input);
    return read_character(replacement);
  }
  const std::string* text = references_.plain_text_of(*entity);
  if (text == nullptr) {
    reading_.inputs->push(*entity);
    input_ = &reading_.inputs->top();
    return;
  }
  reading_.inputs->count_expansion(text->size());
  if (!text->empty()) handler_.text(*text);
}

void Parser::leave_entity() {
  Input& input = *input_;
  if (input.has_open_tags()) {
    const std::string_view name = reading_.names[input.open_name()];
    input.fail(input.at,
               fmt::format("the element {} of line {} is never closed", quote(name),
                           input.line_of_open_tag()),
               fmt::format("add </{}>; or the file may be cut short", name));
  }
  reading_.inputs->pop();
  input_ = &reading_.inputs->top();
}

void Parser::read_section() {
  Input& input = *input_;
  budget_.tick();
  if (input.take("<!--")) return handler_.comment(read_comment(input));
  if (input.take("<![CDATA[")) return read_cdata();
  if (!input.take("<?")) {
    input.fail(input.at, "inside an element, <! starts only a comment or a CDATA section",
               "write them as <!-- … --> and <![CDATA[ … ]]>");
  }
  const Instruction instruction = read_instruction(input);
  handler_.instruction(instruction.target, instruction.text);
}

// It is handed on in pieces, so that it may be of any length.
void Parser::read_cdata() {
  Input& input = *input_;
  std::optional<Location> start;
  while (true) {
    const std::string_view rest = input.rest();
    const std::size_t end = rest.find("]]>");
    // The last two bytes may begin the "]]>".
    const std::size_t certain = std::max(rest.find_last_not_of(']') + 1,
                                         rest.size() - std::min<std::size_t>(rest.size(), 2));
    handler_.escaped(rest.substr(0, std::min(end, certain)));
    if (end != std::string_view::npos) {
      input.at += end + 3;
      return;
    }
    if (!start) start = input.locate();
    input.token = input.at += certain;
    budget_.tick(256);
    if (!input.more()) throw NotWellFormed("this CDATA section has no end", "add ]]>", *start);
  }
}

void Parser::check_name(Id id, std::string_view name, const char* wanted) {
  if (name.empty()) {
    input_->fail_expecting(wanted,
                           input_->at == input_->token + 1 ? "in text, write < as &lt;" : "");
  }
  require_name(*input_, name);
  if (id >= spellings_.size()) spellings_.resize(id + 1);
  spellings_[id] = {true, !options_.xinclude && local_part_of(name) == "include", 0};
}

inline Id Parser::read_tag_name(const char* wanted) {
  const ShortName found(input_->rest());
  const RecentName& recent = recent_names_[found.hash()];
  if (!found.matches(recent.short_name)) return look_up_tag_name(wanted);
  input_->at += found.size();
  return recent.id;
}

Id Parser::look_up_tag_name(const char* wanted) {
  const ShortName found(input_->rest());
  const char* begin = std::exchange(input_->at, skip(InName, input_->at));
  const std::string_view name(begin, input_->at);
  const Id id = reading_.names.add(name);
  if (id >= spellings_.size() || !spellings_[id].is_checked) [[unlikely]]
    check_name(id, name, wanted);
  if (found.size() == name.size() && !spellings_[id].looks_like_inclusion) {
    spellings_[id].short_name = found;
    recent_names_[found.hash()] = {found, id};
  }
  return id;
}

void Parser::read_attributes() {
  Input& input = *input_;
  ++tag_;
  std::size_t values_used = 0;
  while (skip_spaces_in_tag(input) && *input.at != '>' && *input.at != '/') {
    const char* begin = input.at;
    const Id name = read_tag_name("the name of an attribute, or the end of the tag");
    if (std::exchange(spellings_[name].last_tag, tag_) == tag_) {
      input.fail(begin, fmt::format("the attribute {} is given twice", quote(reading_.names[name])),
                 "remove one of them");
    }
    skip_spaces_in_tag(input);
    if (*input.at != '=')
      input.fail_expecting("\"=\"", "each attribute needs a value, as in a=\"1\"");
    ++input.at;
    skip_spaces_in_tag(input);
    const char closer = *input.at;
    const char* end = closer == '"' || closer == '\'' ? skip(InValue, input.at + 1) : nullptr;
    if (end != nullptr && *end == closer) {
      attributes_.push_back({name, {input.at + 1, end}});
      input.at = end + 1;
      continue;
    }
    if (values_used == values_.size()) values_.emplace_back();
    references_.read_attribute_value(values_[values_used]);
    attributes_.push_back({name, values_[values_used++]});
  }
}

void Parser::read_start_tag() {
  Input& input = *input_;
  budget_.tick();
  input.buffer_tag();
  ++input.at;
  const Id name = read_tag_name("the name of an element");
  attributes_.clear();
  if (*input.at != '>') read_attributes();
  const bool is_empty = *input.at == '/';
  input.at += is_empty ? 1 : 0;
  if (*input.at != '>') [[unlikely]] {
    input.fail_expecting("the end of the tag",
                         is_in(InName, *input.at) ? "put white space before each attribute" : "");
  }
  ++input.at;
  if (spellings_[name].looks_like_inclusion) [[unlikely]]
    hint_at_xinclude(name);
  handler_.open(name, attributes_);
  if (is_empty) return handler_.close();
  input.open_tag(name);
  ++depth_;
}

// The parser binds no prefixes, so this goes by the usual ones.
void Parser::hint_at_xinclude(Id name) {
  const bool is_one =
      prefix_of(reading_.names[name]).starts_with("xi") ||
      std::any_of(attributes_.begin(), attributes_.end(),
                  [](const Attribute& attribute) { return attribute.value == kXIncludeNamespace; });
  if (!is_one || std::exchange(has_hinted_, true)) return;
  reading_.access.warn(Error(fmt::format("{} is read as an ordinary element", reading_.names[name]),
                             "to include what it names, add --xinclude", input_->locate()));
}

void Parser::read_end_tag() {
  Input& input = *input_;
  input.buffer_tag();
  input.at += 2;
  if (!input.has_open_tags()) fail_at_end_tag();
  const std::string_view name = reading_.names[input.open_name()];
  if (!input.rest().starts_with(name) || is_in(InName, input.at[name.size()])) fail_at_end_tag();
  input.at += name.size();
  skip_spaces_in_tag(input);
  if (*input.at != '>') input.fail_expecting("the end of the tag");
  ++input.at;
  input.close_tag();
  --depth_;
  handler_.close();
}

void Parser::fail_at_end_tag() {
  Input& input = *input_;
  const std::string found(read_name(input, "the name of an element"));
  if (!input.has_open_tags()) {
    input.fail(input.token, fmt::format("</{}> closes an element from outside the entity", found),
               "an element must start and end in the same entity");
  }
  input.fail(input.token,
             fmt::format("the end tag </{}> does not match <{}> of line {}", found,
                         reading_.names[input.open_name()], input.line_of_open_tag()),
             "close each element before its parent, with the same spelling");
}

}  // namespace hedgerow::xml
