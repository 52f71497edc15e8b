#include "hints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <numeric>

#include "command_table.hpp"

namespace hedgerow::driver {
namespace {

// Levenshtein's distance, except that a long common start counts as one slip.
std::size_t slips_between(std::string_view typed, std::string_view name) {
  constexpr std::ptrdiff_t kTellingStart = 4;
  std::vector<std::size_t> row(name.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : typed) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const bool same = std::tolower(static_cast<unsigned char>(c)) == name[at - 1];
      const std::size_t best = std::min({row[at] + 1, row[at - 1] + 1, diagonal + (same ? 0 : 1)});
      diagonal = row[at];
      row[at] = best;
    }
  }
  const auto common =
      std::mismatch(typed.begin(), typed.end(), name.begin(), name.end()).first - typed.begin();
  return common >= kTellingStart ? std::min<std::size_t>(row.back(), 1) : row.back();
}

std::string_view family_of(std::string_view name) {
  return name.substr(0, name.find(' ') + 1);
}

// Words from lectures and from other tools, and the commands that do those jobs.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kSynonyms{{
    {"accepts", "run"},
    {"member", "run"},
    {"subset", "included"},
    {"equal", "equivalent"},
    {"grade", "equivalent"},
    {"product", "intersect"},
    {"enumerate", "list"},
    {"show", "draw"},
}};

// `family` ends with its space, or is empty.
std::string nearest_command(std::string_view family, std::string_view typed) {
  for (const auto& [synonym, meant] : kSynonyms) {
    if (family.empty() && typed == synonym) return fmt::format("did you mean \"{}\"? ", meant);
  }
  std::string_view nearest;
  std::size_t least = typed.size() <= 3 ? 2 : 3;
  for (const Command& command : commands()) {
    if (!command.name.starts_with(family)) continue;
    const std::size_t split = family_of(command.name).size();
    const std::string_view first = command.name.substr(0, command.name.find(' '));
    for (const auto& [word, meant] :
         {std::pair(command.name.substr(split), command.name), std::pair(first, first)}) {
      if (const std::size_t slips = slips_between(typed, word); slips < least) {
        least = slips;
        nearest = meant;
      }
    }
  }
  return nearest.empty() ? "" : fmt::format("did you mean \"{}\"? ", nearest);
}

}  // namespace

void require_command(const std::vector<std::string_view>& words) {
  if (words.empty()) return;
  std::string family = std::string(words[0]) + " ";
  const auto& all = commands();
  if (std::none_of(all.begin(), all.end(),
                   [&](const Command& command) { return family_of(command.name) == family; }))
    family.clear();
  const std::size_t at = family.empty() ? 0 : 1;
  if (at == words.size() || words[at].starts_with('-')) return;
  const std::string name = family + std::string(words[at]);
  if (std::any_of(all.begin(), all.end(), [&](const Command& known) { return known.name == name; }))
    return;
  throw Error(
      fmt::format("there is no command \"{}\"", name),
      fmt::format("{}hedgerow {}--help lists them", nearest_command(family, words[at]), family));
}

std::string own_options(std::string_view name) {
  std::string listed;
  for (const Command& command : commands()) {
    if (command.name != name) continue;
    for (const Parameter& parameter : command.parameters) {
      if (parameter.is_option())
        listed += fmt::format("{}{}", listed.empty() ? "" : ", ", parameter.name);
    }
  }
  return listed;
}

bool is_picture_name(std::string_view path) {
  constexpr std::array kEndings{".svg", ".png", ".pdf", ".tex", ".tikz", ".dot", ".html"};
  return std::any_of(kEndings.begin(), kEndings.end(),
                     [&](const char* ending) { return path.ends_with(ending); });
}

XmlSource open_input(const std::string& path, const std::string& advice) {
  try {
    return XmlSource::file(path);
  } catch (const Error& error) {
    std::error_code ignored;
    const bool like_input = path.find_first_of("(<>") != std::string::npos ||
                            path.find_first_of("./") == std::string::npos;
    if (!like_input || std::filesystem::exists(path, ignored)) throw;
    throw Error(error.cause(), advice, error.location());
  }
}

}  // namespace hedgerow::driver
