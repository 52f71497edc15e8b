#include "call.hpp"

#include <fmt/core.h>

#include <charconv>

#include "internal/requests/drawing.hpp"
#include "internal/requests/layout.hpp"

namespace hedgerow::web {

requests::Operand Call::operand(const char* key, const std::string& name) {
  const std::string spec = text(key);
  if (const std::size_t start = spec.find_first_not_of(" \t\r\n");
      start != std::string::npos && spec[start] == '<')
    throw Error("the page does not read XML or schemas", "give this file to the hedgerow command");
  const requests::Operand read(parse_spec(spec, name, {}, context.budget), name);
  context.warn(read.warnings());
  return read;
}

std::uint64_t Call::number(const char* key) const {
  const std::string digits = text(key);
  const char* const end = digits.data() + digits.size();
  std::uint64_t value = 0;
  const auto [stop, fault] = std::from_chars(digits.data(), end, value);
  if (fault != std::errc() || stop != end)
    throw Error(fmt::format("\"{}\" must be a whole number", key), "give one such as 5");
  return value;
}

void Call::give(const requests::Report& report) {
  reply_["outcome"] = report.outcome;
  reply_["text"] = report.text;
  if (!report.picture) return;
  // The answer stands even if it cannot be drawn.
  try {
    show(*report.picture);
  } catch (const LimitReached& stop) {
    context.warn(fmt::format("there is no picture, since {}", stop.what()));
  } catch (const Error& error) {
    context.warn(error.what());
  }
}

void Call::show(const requests::Picture& picture) {
  Budget& budget = context.budget;
  const std::string view = text("view");
  reply_["steppable"] = std::holds_alternative<requests::RunPicture>(picture) ||
                        std::holds_alternative<requests::RunPairPicture>(picture);
  if (view == "steps") {
    if (const auto page = viz::stepping_page(picture, budget)) reply_["steps"] = *page;
    return;
  }
  const std::string dot = viz::page_dot(picture, budget);
  if (view == "tikz") {
    reply_["tikz"] = viz::page_tikz(picture, viz::lay_out(dot, "plain"), budget);
  } else {
    reply_["svg"] = viz::lay_out(dot, "svg");
  }
}

}  // namespace hedgerow::web
