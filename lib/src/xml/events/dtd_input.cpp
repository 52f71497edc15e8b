#include "xml/events/dtd_input.hpp"

#include <fmt/core.h>

#include <cstring>

#include "core/text.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/tokens.hpp"

namespace hedgerow::xml {

void DtdInput::entered(bool between_declarations) {
  ++texts_entered_;
  texts_.push_back({texts_entered_, between_declarations ? texts_entered_ : enclosing_number(),
                    texts_.back().is_external || top().is_file()});
  references_.dtd_has_external_parts = references_.is_in_external_part = true;
}

void DtdInput::leave() {
  reading_.inputs->pop();
  texts_.pop_back();
  references_.is_in_external_part = !is_in_document();
}

void DtdInput::warn(const Error& what) const {
  reading_.access.warn(what);
}

std::shared_ptr<Bytes> DtdInput::open_or_warn(const ExternalId& id, bool is_subset) {
  try {
    return reading_.inputs->open(id, is_subset);
  } catch (const Error& error) {
    if (needs_all_) throw;
    has_skipped_ = true;
    warn(Error(fmt::format("{} is not read, since {}", is_subset ? "the DTD" : "a part of the DTD",
                           error.cause()),
               error.hint(), error.location()));
    return nullptr;
  }
}

void DtdInput::enter_outermost() {
  entered(true);
}

bool DtdInput::enter_subset(const ExternalId& id) {
  std::shared_ptr<Bytes> file = open_or_warn(id, true);
  if (!file) return false;
  reading_.inputs->push_file(std::move(file), nullptr);
  entered(true);
  return true;
}

bool DtdInput::enter_subset(const Declarations& schema) {
  reading_.inputs->push_file(std::make_shared<Bytes>(schema.text, schema.name, schema.path),
                             nullptr);
  entered(true);
  return true;
}

void DtdInput::enter_parameter_entity(bool between_declarations) {
  Input& input = top();
  if (!between_declarations && !texts_.back().is_external) {
    input.fail(input.at, "in the internal subset, % cannot stand inside a declaration",
               "move the declaration to a file; in a value, write % as &#37;");
  }
  const std::string_view name = read_entity_reference(input);
  const bool must_be_declared = reading_.standalone && is_in_document();
  references_.dtd_has_external_parts = true;
  const Entity* entity = parameter_entities.find(name);
  if (entity == nullptr) {
    const std::string cause = fmt::format("the parameter entity %{}; is not declared", name);
    if (must_be_declared) input.fail(name.data() - 1, cause, "declare it before it is used");
    const Error fault(cause, "declare it before it is used", input.locate(name.data() - 1));
    reading_.own_declarations.problems.push_back({fault.location(), {}, cause});
    if (!needs_all_ && !has_skipped_) warn(fault);
    if (!undeclared_) undeclared_ = fault;
    return;
  }
  if (entity->form == Entity::Form::Internal) {
    reading_.inputs->push(*entity);
  } else if (std::shared_ptr<Bytes> file = open_or_warn(entity->id, false)) {
    reading_.inputs->push(*entity, std::move(file));
  } else {
    return;
  }
  entered(between_declarations);
}

void DtdInput::blame_undeclared() {
  if (!undeclared_) return;
  if (!has_skipped_)
    throw NotWellFormed(undeclared_->cause(), undeclared_->hint(), undeclared_->location());
  warn(Error("the rest of the DTD is not read, since " + undeclared_->cause(), {},
             undeclared_->location()));
  throw Unreadable();
}

bool DtdInput::skip_spaces() {
  for (bool skipped = false;; skipped = true) {
    Input& input = top();
    if (input.peek() == '%' && is_in(InName, input.peek(1))) {
      enter_parameter_entity(false);
    } else if (input.peek() == '\0' && text_number() != enclosing_number()) {
      leave();
    } else if (!input.skip_spaces()) {
      return skipped;
    }
  }
}

void DtdInput::require_spaces() {
  if (!skip_spaces()) top().fail_expecting("white space");
}

std::string DtdInput::read_entity_value() {
  const std::size_t depth = texts_.size();
  const char closer = read_quote(top());
  std::string value;
  while (true) {
    Input& input = top();
    const std::size_t plain = std::strcspn(input.at, "%&'\"");
    value.append(std::exchange(input.at, input.at + plain), plain);
    const char c = input.peek();
    if (c == '%') {
      enter_parameter_entity(false);
    } else if (c == '&' && input.peek(1) == '#') {
      read_character_reference(input, value);
    } else if (c == '&') {
      value.append("&").append(read_entity_reference(input)).append(";");
    } else if (c == '\0') {
      if (texts_.size() == depth) input.fail(input.token, "a value in quotes has no end");
      leave();
    } else {
      ++input.at;
      if (c == closer && texts_.size() == depth) return value;
      value += c;
    }
  }
}

}  // namespace hedgerow::xml
