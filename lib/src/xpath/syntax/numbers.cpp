#include "xpath/syntax/numbers.hpp"

#include <charconv>
#include <cmath>
#include <cstdlib>

#include "xml/events/characters.hpp"

namespace hedgerow::xpath {

double number_in(std::string_view text) {
  text = xml::trimmed(text);
  const bool negative = text.starts_with('-');
  if (text.find_first_not_of("0123456789.", negative ? 1 : 0) != std::string_view::npos) return NAN;
#ifdef __cpp_lib_to_chars
  double number = NAN;
  const auto [end, error] =
      std::from_chars(text.data(), text.data() + text.size(), number, std::chars_format::fixed);
  if (end != text.data() + text.size()) return NAN;
  if (error != std::errc::result_out_of_range) return number;
  return std::copysign(text.find_first_of("123456789") < text.find('.') ? HUGE_VAL : 0.0,
                       negative ? -1 : 1);
#else
  const std::size_t point = text.find('.');
  if (point != text.rfind('.') || text.find_first_of("0123456789") == std::string_view::npos)
    return NAN;
  // Without its point, a number reads the same in every locale.
  std::string digits(text);
  if (point != std::string_view::npos)
    digits.erase(point, 1).append("e-" + std::to_string(text.size() - point - 1));
  return std::strtod(digits.c_str(), nullptr);
#endif
}

}  // namespace hedgerow::xpath
