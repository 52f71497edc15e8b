// What can be told from the first bytes of a file, before its encoding is known.
#pragma once

#include <string>
#include <string_view>

namespace hedgerow::xml {

/// `bytes` without a byte-order mark and zero bytes. ASCII reads right in it, in any of Unicode's
/// encodings.
std::string ascii_part(std::string_view bytes);

bool starts_with_declaration(std::string_view ascii);

/// What the XML declaration at the start of `bytes` names, in capitals, or nothing.
std::string declared_encoding(std::string_view bytes);

/// `ascii` from the first thing that is no white space, comment or processing instruction.
std::string_view after_misc(std::string_view ascii);

/// Whether `bytes` start like an XML document or a DTD, and not like a term or a nested word.
bool is_markup(std::string_view bytes);

}  // namespace hedgerow::xml
