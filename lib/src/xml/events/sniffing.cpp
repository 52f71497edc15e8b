#include "xml/events/sniffing.hpp"

#include "xml/events/characters.hpp"

namespace hedgerow::xml {

std::string ascii_part(std::string_view bytes) {
  std::string text(bytes);
  std::erase(text, '\0');
  for (const std::string_view mark : {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"}) {
    if (text.starts_with(mark)) text.erase(0, mark.size());
  }
  return text;
}

bool starts_with_declaration(std::string_view ascii) {
  return ascii.starts_with("<?xml") && ascii.size() > 5 && is_space(ascii[5]);
}

std::string declared_encoding(std::string_view bytes) {
  const std::string start = ascii_part(bytes);
  if (!starts_with_declaration(start)) return {};
  const std::string declaration = start.substr(0, start.find('>'));
  const std::size_t begin = declaration.find_first_of("'\"", declaration.find("encoding"));
  if (begin == std::string::npos) return {};
  return in_capitals(
      declaration.substr(begin + 1, declaration.find(declaration[begin], begin + 1) - begin - 1));
}

std::string_view after_misc(std::string_view ascii) {
  ascii = trimmed(ascii);
  while (ascii.starts_with("<?") || ascii.starts_with("<!--")) {
    const std::string_view closer = ascii[1] == '?' ? "?>" : "-->";
    const std::size_t end = ascii.find(closer);
    if (end == std::string_view::npos) return {};
    ascii = trimmed(ascii.substr(end + closer.size()));
  }
  return ascii;
}

bool is_markup(std::string_view bytes) {
  const std::string start = ascii_part(bytes);
  std::string_view text = trimmed(start);
  if (!text.starts_with('<')) return false;
  for (const std::string_view opening : {"<!--", "<![", "<!DOCTYPE", "<!doctype", "<!ELEMENT",
                                         "<!ATTLIST", "<!ENTITY", "<!NOTATION"}) {
    if (text.starts_with(opening)) return true;
  }
  if (text.starts_with("<?")) return text.find("?>") != std::string_view::npos;
  // The word "<a b>" has neither the end of a tag nor an attribute after its first label.
  const std::size_t name_end = text.find_first_of(" \t\r\n/>\"");
  if (name_end == std::string_view::npos || name_end == 1) return false;
  text = trimmed(text.substr(name_end));
  if (text.starts_with('>') || text.starts_with("/>")) return true;
  const std::size_t equals = text.find_first_of("=<>\"");
  return equals != std::string_view::npos && text[equals] == '=';
}

}  // namespace hedgerow::xml
