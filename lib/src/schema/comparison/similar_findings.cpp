#include "schema/comparison/similar_findings.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow::schema {
namespace {

constexpr std::size_t kFewestMerged = 6;

// A message such as `the child "a" is no longer allowed`, in its three parts.
struct Sentence {
  bool of_attribute;
  std::string name;
  std::string rest;
};

std::optional<Sentence> sentence_in(const Finding& finding) {
  const std::string& text = finding.message;
  const bool of_attribute = text.starts_with("the attribute \"");
  const std::size_t begin = text.find('"');
  const std::size_t end = text.find("\" ", begin + 1);
  if ((!of_attribute && !text.starts_with("the child \"")) || end == std::string::npos ||
      finding.witnesses.empty()) {
    return std::nullopt;
  }
  Sentence sentence{of_attribute, text.substr(begin, end + 1 - begin), text.substr(end + 2)};
  // A DTD is alone in not taking a line break for a space, and that shows in each of its tokens.
  if (sentence.rest.starts_with("can no longer be ") &&
      sentence.rest.substr(0, sentence.rest.find("; ")).ends_with("\\n\"")) {
    sentence.rest = "can no longer be followed by a line break that is written as &#10;";
  }
  if (sentence.rest.starts_with("can no longer")) return sentence;
  if (sentence.rest != "is no longer allowed") return std::nullopt;
  sentence.rest = "are no longer allowed";
  return sentence;
}

// A datatype is shared by attributes of all elements. Anything else must concern the same ones.
std::string family_of(const Finding& finding, const Sentence& sentence) {
  std::string family = (sentence.of_attribute ? "@" : "") + sentence.rest;
  if (sentence.rest.starts_with("can no longer be ")) return family;
  for (const Id element : finding.elements) family += fmt::format(" {}", element);
  return family;
}

}  // namespace

std::vector<Finding> merge_similar(std::vector<Finding> findings) {
  std::map<std::string, std::vector<std::pair<std::size_t, Sentence>>> families;
  for (std::size_t at = 0; at < findings.size(); ++at) {
    if (const std::optional<Sentence> sentence = sentence_in(findings[at]))
      families[family_of(findings[at], *sentence)].emplace_back(at, *sentence);
  }
  std::vector<bool> is_merged(findings.size(), false);
  for (const auto& [family, members] : families) {
    Names seen;
    std::vector<std::string> names;
    for (const auto& [at, sentence] : members) {
      if (seen.add(sentence.name) == names.size()) names.push_back(sentence.name);
    }
    if (names.size() < kFewestMerged) continue;
    Finding& all = findings[members[0].first];
    const Sentence& first = members[0].second;
    all.message = fmt::format("the {} {} {}", first.of_attribute ? "attributes" : "children",
                              joined(names, ", "), first.rest);
    all.attribute.reset();
    for (const auto& [at, sentence] : std::span(members).subspan(1)) {
      const Finding& other = findings[at];
      all.elements.insert(all.elements.end(), other.elements.begin(), other.elements.end());
      all.witnesses.push_back(other.witnesses[0]);
      is_merged[at] = true;
    }
  }
  std::vector<Finding> result;
  for (std::size_t at = 0; at < findings.size(); ++at) {
    if (!is_merged[at]) result.push_back(std::move(findings[at]));
  }
  return result;
}

}  // namespace hedgerow::schema
