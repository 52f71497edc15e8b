// The pieces of syntax that documents and DTDs share. Each function starts at `input.at`, throws
// NotWellFormed, and gives views that last until the input is next used.
#pragma once

#include "xml/events/input.hpp"

namespace hedgerow::xml {

/// `wanted` says what the name is for, as in "the name of an entity".
std::string_view read_name(Input& input, std::string_view wanted);
std::string_view read_name_token(Input& input);
/// Throws unless `name`, which is in the input's window, is a name.
void require_name(Input& input, std::string_view name);

/// Reads `word`, which must come next.
void require(Input& input, std::string_view word, const char* hint = "");

/// Reads an opening quote, and returns it.
char read_quote(Input& input);
/// Text in quotes, in which nothing else has a meaning.
std::string_view read_literal(Input& input);

/// These start behind their "<!--" or "<?".
std::string_view read_comment(Input& input);
struct Instruction {
  std::string target;
  std::string_view text;
};
Instruction read_instruction(Input& input);

/// Reads `&#…;`, and appends its character.
void read_character_reference(Input& input, std::string& text);
/// Reads `&name;` or `%name;`, and returns the name.
std::string_view read_entity_reference(Input& input);
/// The text of `amp`, `lt`, `gt`, `quot` or `apos`, and otherwise nothing.
std::string_view predefined_entity(std::string_view name);

struct XmlDeclaration {
  std::string version = "1.0";
  bool standalone = false;
};
/// Reads a document's XML declaration, or an entity's text declaration, if there is one.
XmlDeclaration read_declaration(Input& input, bool is_document);

LimitReached limit_reached(const Location& location, std::string_view what);

}  // namespace hedgerow::xml
