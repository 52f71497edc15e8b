// Finds the automata of an .ats script. The script is not run.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "formats/ats.hpp"
#include "formats/ats_fields.hpp"

namespace hedgerow {
namespace {

constexpr std::array<std::string_view, 3> kReadTypes{"NestedWordAutomaton", "FiniteAutomaton",
                                                     "TreeAutomaton"};
constexpr std::array<std::string_view, 6> kOtherTypes{"EpsilonNestedWordAutomaton",
                                                      "AlternatingAutomaton",
                                                      "CountingAutomaton",
                                                      "RabinAutomaton",
                                                      "PetriNet",
                                                      "BranchingProcess"};

bool is_among(std::string_view word, std::span<const std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

struct Assignment {
  /// Empty if the variable was declared before.
  std::string_view type;
  std::string_view name;
  /// Just after the parenthesis that opens the fields, or 0 if the value is computed.
  std::size_t body;

  [[nodiscard]] bool is_readable() const { return body != 0 && is_among(type, kReadTypes); }

  [[nodiscard]] std::string why_unread() const {
    if (body == 0) return quote(name) + " is computed by the script, which is not run";
    return fmt::format("{} has the type {}, which is not read", quote(name), type);
  }
};

// The place after `(` or `TreeAutomaton (`, if a field follows.
std::size_t body_at(ats::Lexer lexer) {
  ats::Token token = lexer.next();
  if (token.text == "TreeAutomaton") token = lexer.next();
  const std::size_t body = lexer.offset();
  return token.type == '(' && lexer.next().type == 'n' && lexer.next().type == '=' ? body : 0;
}

// Each `Type name = …` for a type of automata, and each `name = …` that starts a statement.
std::vector<Assignment> assignments_in(const Source& source) {
  std::vector<Assignment> found;
  ats::Lexer lexer(source, 0);
  ats::Token before{};
  ats::Token name{};
  for (ats::Token token = lexer.next(); token.type != 0; token = lexer.next()) {
    if (token.type == '=' && name.type == 'n' && !before.quoted) {
      if (is_among(before.text, kReadTypes) || is_among(before.text, kOtherTypes)) {
        found.push_back({before.text, name.text, body_at(lexer)});
      } else if (before.type == ';' || before.type == '{' || before.type == '}') {
        found.push_back({{}, name.text, 0});
      }
    }
    before = name;
    name = token;
  }
  return found;
}

std::vector<std::string> readable_names(const std::vector<Assignment>& assignments) {
  Names seen;
  std::vector<std::string> names;
  for (const Assignment& one : assignments) {
    if (one.is_readable() && seen.add(one.name) == names.size()) names.emplace_back(one.name);
  }
  return names;
}

// `name` if the script defines it, or with no name the only automaton that can be read.
std::string chosen_name(const Source& source, const std::vector<Assignment>& assignments,
                        const std::string& name) {
  const Location file{source.file(), 0, 0, {}};
  const std::vector<std::string> names = readable_names(assignments);
  if (name.empty() && names.size() == 1) return names.front();
  if (std::find(names.begin(), names.end(), name) != names.end()) return name;
  if (name.empty() && !names.empty()) {
    throw Error("the file has several automata: " + listing(names, "and"),
                fmt::format("name one, as in {}:{}", source.file(), names.front()), file);
  }
  const std::string readable =
      "a NestedWordAutomaton, FiniteAutomaton or TreeAutomaton is read where its fields are "
      "written out";
  for (const Assignment& one : assignments) {
    if (one.type.empty() || (!name.empty() && one.name != name)) continue;
    source.fail(static_cast<std::size_t>(one.name.data() - source.text().data()), one.why_unread(),
                readable);
  }
  if (names.empty()) throw Error("the script defines no automaton", readable, file);
  throw Error("the file has no automaton " + quote(name),
              one_of(name, std::vector<std::string_view>(names.begin(), names.end())), file);
}

}  // namespace

bool looks_like_ats(std::string_view text) {
  const auto occurs = [&](std::string_view type) {
    return text.find(type) != std::string_view::npos;
  };
  return std::any_of(kReadTypes.begin(), kReadTypes.end(), occurs) ||
         std::any_of(kOtherTypes.begin(), kOtherTypes.end(), occurs);
}

std::vector<std::string> ats_names(const Source& source) {
  return readable_names(assignments_in(source));
}

Spec read_ats(const Source& source, const std::string& name, Budget& budget) {
  const std::vector<Assignment> assignments = assignments_in(source);
  const std::string wanted = chosen_name(source, assignments, name);
  Assignment last{};
  std::size_t definitions = 0;
  bool changed = false;
  std::vector<std::string> others;
  for (const Assignment& one : assignments) {
    if (one.name != wanted) {
      if (name.empty() && !one.type.empty()) others.push_back(quote(one.name));
    } else if (one.is_readable()) {
      last = one;
      ++definitions;
    } else {
      changed = true;
    }
  }
  Spec spec = last.type == "TreeAutomaton" ? ats::read_ta(source, last.body, budget)
                                           : ats::read_nwa(source, last.body, budget);
  spec.name = wanted;
  if (definitions > 1) {
    spec.warnings.push_back(quote(wanted) + " is defined more than once; the last one is used");
  }
  if (changed) {
    spec.warnings.push_back("the script gives " + quote(wanted) +
                            " another value, but is not run; the definition is used");
  }
  if (!others.empty()) {
    spec.warnings.push_back(
        fmt::format("{} is used; what is computed or of another type is skipped: {}", quote(wanted),
                    listing(others, "and")));
  }
  return spec;
}

}  // namespace hedgerow
