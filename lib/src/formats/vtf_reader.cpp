// Finds the sections of a VTF or .mata file, and reads the one that is asked for.
#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "formats/choice.hpp"
#include "formats/vtf.hpp"
#include "formats/vtf_lines.hpp"

namespace hedgerow {
namespace {

constexpr std::array<std::string_view, 6> kSectionTypes{"@NFA", "@NFA-explicit", "@NFA-bits",
                                                        "@NTA", "@DFA-explicit", "@DFA-bits"};
constexpr const char* kSectionsRead = "@NFA, @NFA-explicit, @NFA-bits and @NTA are read";

struct SectionText {
  std::string_view type;
  std::string_view body;

  [[nodiscard]] bool is_readable() const {
    return std::find(kSectionTypes.begin(), kSectionTypes.end(), type) != kSectionTypes.end();
  }
};

std::string_view after_hash_comments(std::string_view text) {
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n\v\f"), text.size()));
    if (!text.starts_with('#')) return text;
    text.remove_prefix(std::min(text.find('\n'), text.size()));
  }
}

// The first place from `from` at which `word` starts a line, or the end.
std::size_t line_starting(std::string_view text, std::string_view word, std::size_t from) {
  for (; (from = text.find(word, from)) != std::string_view::npos; ++from) {
    if (from == 0) continue;
    const std::size_t before = text.find_last_not_of(" \t", from - 1);
    if (before != std::string_view::npos && text[before] == '\n') return from;
  }
  return text.size();
}

std::size_t offset_in(const Source& source, std::string_view part) {
  return static_cast<std::size_t>(part.data() - source.text().data());
}

std::vector<SectionText> sections_in(const Source& source) {
  std::string_view text = after_hash_comments(source.text().substr(source.skip_blank(0)));
  if (!text.starts_with('@')) {
    source.fail(offset_in(source, text), "expected the type of a section, such as @NFA",
                kSectionsRead);
  }
  std::vector<SectionText> sections;
  while (!text.empty()) {
    const std::string_view whole = text.substr(0, line_starting(text, "@", 1));
    const std::string_view type = whole.substr(0, whole.find_first_of(" \t\n#"));
    sections.push_back({type, whole.substr(type.size())});
    text.remove_prefix(whole.size());
  }
  return sections;
}

std::vector<std::string> names_of_sections(const Source& source,
                                           const std::vector<SectionText>& sections) {
  Budget budget;
  std::vector<std::string> names(sections.size());
  for (std::size_t at = 0; at < sections.size(); ++at) {
    std::string_view line = sections[at].body;
    line.remove_prefix(line_starting(line, "%Name", 0));
    vtf::Section section(source, line.substr(0, line.find('\n')), false, budget);
    section.next_transition();
    names[at] = section.take_name();
  }
  return names_to_choose_by(std::move(names));
}

}  // namespace

bool looks_like_vtf(std::string_view text) {
  text = after_hash_comments(text);
  return text.starts_with('@') || text.starts_with("%Initial") || text.starts_with("%States") ||
         text.starts_with("%Alphabet") || text.starts_with("%Root");
}

std::vector<std::string> vtf_names(const Source& source) {
  const std::vector<SectionText> sections = sections_in(source);
  const std::vector<std::string> names = names_of_sections(source, sections);
  std::vector<std::string> readable;
  for (std::size_t at = 0; at < sections.size(); ++at) {
    if (sections[at].is_readable()) readable.push_back(names[at]);
  }
  return readable;
}

Spec read_vtf(const Source& source, const std::string& name, Budget& budget) {
  const std::vector<SectionText> sections = sections_in(source);
  std::vector<std::string> skipped;
  // With no name, the choice is among the sections that can be read.
  std::string wanted = name;
  if (name.empty() && sections.size() > 1) {
    const std::vector<std::string> readable = vtf_names(source);
    wanted = readable.empty() ? "" : readable[chosen_automaton(source, readable, name)];
    for (const SectionText& other : sections) {
      if (!other.is_readable()) skipped.emplace_back(other.type);
    }
  }
  const SectionText text =
      sections[wanted.empty()
                   ? 0
                   : chosen_automaton(source, names_of_sections(source, sections), wanted)];
  if (!text.is_readable()) {
    source.fail(offset_in(source, text.type),
                "a section of the type " + std::string(text.type) + " is not read", kSectionsRead);
  }
  vtf::Section section(source, text.body, text.type.find('-') != std::string_view::npos, budget);
  if (!skipped.empty())
    section.warn("sections of other types are skipped: " + listing(skipped, "and"));
  if (text.type == "@NTA") return vtf::read_nta(section);
  return vtf::read_nfa(
      section, text.type.ends_with("-bits") ? vtf::Letters::Bits : vtf::Letters::Explicit, budget);
}

}  // namespace hedgerow
