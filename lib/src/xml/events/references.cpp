#include "xml/events/references.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/tokens.hpp"

namespace hedgerow::xml {

const Entity* References::resolve(std::string_view name) {
  const Entity* entity = reading_.dtd->entities.find(name);
  Input& input = reading_.inputs->top();
  const bool must_stand_alone = reading_.standalone && !is_in_external_part;
  const auto described = [&](const char* fault) {
    return fmt::format("the entity {} {}", quote(name), fault);
  };
  const char* reference = name.data() - 1;
  if (entity == nullptr) {
    if (must_stand_alone || !dtd_has_external_parts) {
      input.fail(reference, described("is not declared"),
                 "declare it, or use a character reference such as &#160;");
    }
    on_undeclared({input.locate(reference), {}, described("is not declared")});
  } else if (entity->form == Entity::Form::Unparsed) {
    input.fail(reference, described("is unparsed"), "name it in an attribute of the type ENTITY");
  } else if (must_stand_alone && entity->declared_outside) {
    input.fail(reference, described("is declared outside the standalone document"),
               "remove standalone=\"yes\" from the first line");
  }
  return entity;
}

std::optional<std::string> References::expanded(std::string_view text) const {
  constexpr std::size_t kLongest = 1024;
  if (text.size() > kLongest || text.find_first_of("<]") != std::string_view::npos) return {};
  std::string all;
  for (std::size_t start = 0; (start = text.find('&')) != std::string_view::npos;) {
    const std::size_t end = text.find(';', start);
    if (end == std::string_view::npos) return {};
    const std::string_view name = text.substr(start + 1, end - start - 1);
    const Entity* inner = reading_.dtd->entities.find(name);
    if (inner == nullptr || !inner->is_plain || !predefined_entity(name).empty() ||
        (reading_.standalone && inner->declared_outside) ||
        all.size() + inner->text.size() > kLongest)
      return {};
    all.append(text.substr(0, start)).append(inner->text);
    text.remove_prefix(end + 1);
  }
  return all.append(text);
}

const std::string* References::plain_text_of(const Entity& entity) {
  if (entity.is_plain) return &entity.text;
  if (entity.form != Entity::Form::Internal) return nullptr;
  const auto [known, is_new] = plain_texts_.try_emplace(&entity);
  std::optional<std::string>& text = known->second;
  if (is_new) text = expanded(entity.text);
  return text ? &*text : nullptr;
}

void References::expand_in_value(Input& input, std::string& value) {
  if (input.peek(1) == '#') return read_character_reference(input, value);
  const std::string_view name = read_entity_reference(input);
  if (const std::string_view text = predefined_entity(name); !text.empty()) {
    value += text;
    return;
  }
  const Entity* entity = resolve(name);
  if (entity == nullptr) return;
  if (entity->form == Entity::Form::External) {
    input.fail(name.data() - 1,
               fmt::format("the entity {} is external, so it cannot be in an attribute's value",
                           quote(name)));
  }
  if (!entity->is_plain) return reading_.inputs->push(*entity);
  reading_.inputs->count_expansion(entity->text.size());
  for (const char c : entity->text) value += is_space(c) ? ' ' : c;
}

void References::read_attribute_value(std::string& value) {
  InputStack& inputs = *reading_.inputs;
  const std::size_t depth = inputs.size();
  const char closer = read_quote(inputs.top());
  value.clear();
  while (true) {
    Input& input = inputs.top();
    const char* begin = std::exchange(input.at, skip(InValue, input.at));
    value.append(begin, input.at);
    const char c = input.peek();
    if (c == '&') {
      expand_in_value(input, value);
    } else if (c == '<') {
      input.fail(input.at, "an attribute's value cannot have <",
                 "write it as &lt;, or add the quote that is missing before it");
    } else if (c == '\0') {
      if (inputs.size() == depth) input.fail_expecting("the closing quote of a value");
      inputs.pop();
    } else {
      ++input.at;
      if (c == closer && inputs.size() == depth) return;
      value += is_space(c) ? ' ' : c;
    }
  }
}

}  // namespace hedgerow::xml
