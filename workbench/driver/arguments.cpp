#include "arguments.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "hedgerow/core/error.hpp"

namespace hedgerow::driver {
namespace {

constexpr double kBeyondAnyLimit = 1e18;

std::string lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

}  // namespace

double number_in(const std::string& text) {
  char* rest = nullptr;
  const double number = std::strtod(text.c_str(), &rest);
  if (text.empty() || *rest != 0 || std::isnan(number)) throw Error("takes a number, not " + text);
  return std::min(number, kBeyondAnyLimit);
}

double positive_in(const std::string& text) {
  const double number = number_in(text);
  if (number <= 0) throw Error("takes a number above 0, not " + text);
  return number;
}

std::uint64_t whole_number_in(const std::string& text, std::uint64_t most) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || *end != 0 || number > most)
    throw Error("takes a whole number up to " + std::to_string(most) + ", not " + text);
  return number;
}

std::uint32_t small_number_in(const std::string& text) {
  return static_cast<std::uint32_t>(whole_number_in(text, UINT32_MAX));
}

std::uint64_t bytes_in(const std::string& text) {
  char* rest = nullptr;
  const double number = std::strtod(text.c_str(), &rest);
  std::string unit = lower_case(rest);
  std::erase(unit, ' ');
  const std::size_t power = unit.empty() ? 0 : std::string_view("bkmgt").find(unit[0]);
  const bool known = power != std::string_view::npos &&
                     (unit.size() <= 1 || unit.substr(1) == "b" || unit.substr(1) == "ib");
  if (!known || !(number > 0))
    throw Error("takes a size, not " + text, "write it as in 500M or 2G");
  return static_cast<std::uint64_t>(
      std::min(std::ldexp(number, 10 * static_cast<int>(power)), kBeyondAnyLimit));
}

std::string choice_in(const std::string& text, std::initializer_list<std::string_view> choices) {
  std::string chosen = lower_case(text);
  if (std::find(choices.begin(), choices.end(), chosen) != choices.end()) return chosen;
  std::string all;
  for (const std::string_view choice : choices) all.append(all.empty() ? "" : ", ").append(choice);
  throw Error("does not take " + text, "choose from " + all);
}

void add_binding(std::map<std::string, std::string>& bindings, const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string::npos)
    throw Error("takes a name, = and a value, not " + text);
  bindings[text.substr(0, equals)] = text.substr(equals + 1);
}

}  // namespace hedgerow::driver
