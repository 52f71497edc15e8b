#include "schema/validate/error_messages.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {

void ErrorMessages::misplaced_element(Id state, Id name, Id parent, bool by_wildcard) {
  const std::string written = quote(spelling(name));
  misplaced(state,
            parent == kNone ? "the root element is " + written
            : by_wildcard   ? fmt::format("the element {} is not declared", written)
                            : fmt::format("the element {} is not allowed here", written),
            parent, log_.here(), hint_for(state, name, Pattern::Elements));
}

void ErrorMessages::misplaced_attribute(Id state, Id name) {
  if (log_.is_full()) return log_.report({});
  std::vector<std::string> expected = diagnosis_.attributes_in(state);
  const std::string hint = hint_for(state, name, Pattern::Attributes);
  std::string message =
      fmt::format("the attribute {} is not allowed here; {}", quote(spelling(name)),
                  !hint.empty()      ? hint
                  : expected.empty() ? "expected no further attribute"
                                     : "expected " + listing(expected));
  log_.report(std::move(message), log_.here(), std::move(expected));
}

void ErrorMessages::misplaced_text(Id state, const char* what, const Location& location) {
  misplaced(state, what, log_.elements().name(), location);
}

void ErrorMessages::missing_attributes(Id state) {
  log_.report(log_.is_full() ? "" : diagnosis_.missing_attributes(state));
}

void ErrorMessages::ends_too_early(Id state) {
  const Id name = log_.elements().name();
  misplaced(state, fmt::format("the element {} ends too early", quote(spelling(name))), name,
            log_.here());
}

void ErrorMessages::unbound_prefix(Id name) {
  const std::string_view prefix = xml::prefix_of(spelling(name));
  log_.report(scope_.namespace_of(prefix)
                  ? fmt::format("{} has a colon in the wrong place", quote(spelling(name)))
                  : fmt::format("the prefix of {} is not declared; add xmlns:{}=\"…\"",
                                quote(spelling(name)), prefix));
}

void ErrorMessages::wrong_value(const char* what, Id name,
                                std::span<const ValueTests::Test* const> tests,
                                std::string_view value) {
  if (log_.is_full()) return log_.report({});
  log_.report(fmt::format("the {} {} has the value {}; {}", what, quote(spelling(name)),
                          quote(shortened(value, 60)),
                          automaton_.values().fault_in(tests, value, scope_)));
}

void ErrorMessages::misplaced(Id state, const std::string& what, Id element,
                              const Location& location, const std::string& hint) {
  if (log_.is_full()) return log_.report({}, location);
  std::vector<std::string> expected =
      diagnosis_.expected_in(state, element == kNone ? "" : spelling(element));
  std::string message = xml::hinted(expected.empty() ? what + "; the schema allows nothing here"
                                                     : what + "; expected " + listing(expected),
                                    hint);
  log_.report(std::move(message), location, std::move(expected));
}

std::string ErrorMessages::hint_for(Id state, Id name, std::uint8_t has) {
  if (log_.is_full()) return {};
  const std::string_view written = spelling(name);
  if (automaton_.grammar().language == Language::Dtd)
    return diagnosis_.hint_for(state, has, "", written);
  const std::string_view prefix = xml::prefix_of(written);
  const std::string_view uri =
      has == Pattern::Attributes && prefix.empty() ? "" : scope_.namespace_of(prefix).value_or("");
  return diagnosis_.hint_for(state, has, uri, xml::local_part_of(written));
}

}  // namespace hedgerow::schema
