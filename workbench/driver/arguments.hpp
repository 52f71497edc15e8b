// The values of options. Each function throws Error for text that is none.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>

namespace hedgerow::driver {

double number_in(const std::string& text);
double positive_in(const std::string& text);
std::uint64_t whole_number_in(const std::string& text, std::uint64_t most);
std::uint32_t small_number_in(const std::string& text);

/// A number with an optional unit; K, M, G and T count in 1024s.
std::uint64_t bytes_in(const std::string& text);

/// In lower case.
std::string choice_in(const std::string& text, std::initializer_list<std::string_view> choices);

/// Adds `NAME=VALUE`.
void add_binding(std::map<std::string, std::string>& bindings, const std::string& text);

}  // namespace hedgerow::driver
