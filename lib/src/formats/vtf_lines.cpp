#include "formats/vtf_lines.hpp"

#include <algorithm>
#include <charconv>
#include <cstring>

#include "core/text.hpp"
#include "formats/pieces.hpp"

namespace hedgerow::vtf {
namespace {

// A backslash at the end of a line joins it to the next. Gives that line's start, or null.
const char* after_joint(const char* at) {
  if (*at != '\\') return nullptr;
  at += 1 + std::strspn(at + 1, " \t");
  return *at == '\n' ? at + 1 : nullptr;
}

bool is_space(const char* at) {
  return static_cast<unsigned char>(*at) <= ' ' || (*at == '\\' && after_joint(at) != nullptr);
}

}  // namespace

Section::Section(const Source& source, std::string_view body, bool has_formulas, Budget& budget)
    : source_(source),
      budget_(budget),
      at_(body.data()),
      end_(body.data() + body.size()),
      has_formulas_(has_formulas) {}

void Section::fail(const char* place, std::string cause, std::string hint) const {
  source_.fail(static_cast<std::size_t>(place - source_.text().data()), std::move(cause),
               std::move(hint));
}

const char* Section::closing_quote(const char* open) const {
  for (const char* at = open + 1; *at != '\n' && *at != 0; ++at) {
    if (*at == '"') return at;
    if (*at == '\\' && (at[1] == '"' || at[1] == '\\')) ++at;
  }
  fail(open, "this name has no closing quote", "add it on the same line");
}

std::string_view Section::unescaped(std::string_view quoted) {
  if (quoted.find('\\') == std::string_view::npos) return quoted;
  std::string& name = unescaped_.emplace_back();
  for (std::size_t at = 0; at < quoted.size(); ++at) {
    if (quoted.substr(at).starts_with("\\\"") || quoted.substr(at).starts_with("\\\\")) ++at;
    name += quoted[at];
  }
  return name;
}

// The next line that has a token, without the space around it and its comment.
std::string_view Section::next_line() {
  while (at_ < end_ && (is_space(at_) || *at_ == '#'))
    at_ += *at_ == '#' ? std::strcspn(at_, "\n") : 1;
  if (at_ >= end_) return {};
  const char* const begin = at_;
  while (true) {
    at_ += std::strcspn(at_, "\n#\"\\");
    if (*at_ == '"') {
      at_ = closing_quote(at_) + 1;
    } else if (*at_ == '\\') {
      const char* const joined = after_joint(at_);
      at_ = joined == nullptr ? at_ + 1 : joined;
    } else {
      break;
    }
  }
  const char* end = at_;
  while (is_space(end - 1)) --end;
  for (const char* at = begin; !source_.is_ascii() && at < end; ++at) {
    if (*at == '"') at = closing_quote(at);
    if (wide_space_length(between(at, end)) != 0)
      fail(at, "this is a no-break or other special space", "replace it with a plain one");
  }
  return between(begin, end);
}

const std::vector<Token>& Section::tokens(std::string_view line, bool with_operators) {
  const auto is_mark = [&](char c) {
    return c == '(' || c == ')' || (with_operators && (c == '!' || c == '&' || c == '|'));
  };
  tokens_.clear();
  const char* const end = line.data() + line.size();
  for (const char* at = line.data(); at < end;) {
    const char* const begin = at++;
    if (is_space(begin)) continue;
    if (*begin == '"') {
      at = closing_quote(begin) + 1;
      if (at == begin + 2) fail(begin, "this name is empty", "give it a character");
      tokens_.push_back({unescaped(between(begin + 1, at - 1)), begin});
      continue;
    }
    if (!is_mark(*begin)) {
      while (at < end && !is_space(at) && !is_mark(*at) && *at != '"') ++at;
    }
    tokens_.push_back({between(begin, at), begin});
  }
  return tokens_;
}

std::string_view Section::next_transition() {
  while (true) {
    budget_.tick();
    const std::string_view line = next_line();
    if (!line.starts_with('%')) return line;
    const bool takes_formula =
        line.starts_with("%Initial") || line.starts_with("%Final") || line.starts_with("%Epsilon");
    const std::vector<Token>& words = tokens(line, has_formulas_ && takes_formula);
    Key& key = keys_[words[0].text];
    if (key.place == nullptr) key.place = line.data();
    key.values.insert(key.values.end(), words.begin() + 1, words.end());
  }
}

Key Section::take(std::string_view key) {
  auto found = keys_.extract(key);
  return found.empty() ? Key{} : std::move(found.mapped());
}

Key Section::take_names(std::string_view key) {
  Key found = take(key);
  for (const Token& value : found.values) {
    if (value.is_name()) continue;
    fail(value.place, "expected a name", R"(a name with a parenthesis is written in "quotes")");
  }
  return found;
}

std::string Section::take_name() {
  std::string name;
  for (const Token& word : take("%Name").values)
    name.append(name.empty() ? "" : " ").append(word.text);
  return name;
}

Spec Section::finish(Automaton automaton) {
  std::string name = take_name();
  // Where a name stands in a transition already tells whether it is a state or a symbol.
  for (const char* key : {"%States-auto", "%States-marked", "%Alphabet-auto", "%Alphabet-marked",
                          "%Nodes-auto", "%Nodes-marked"}) {
    take(key);
  }
  std::vector<std::string> skipped;
  for (const auto& [key, lines] : keys_) {
    if (key == "%Alias" || key == "%Epsilon" || key == "%Nodes-enum" ||
        key.starts_with("%Tracks")) {
      fail(lines.place, "the key " + std::string(key) + " is not read in this type of section",
           "it changes what the transitions mean, so write them without it");
    }
    skipped.emplace_back(key);
  }
  if (!skipped.empty()) warn("keys that are not known are skipped: " + listing(skipped, "and"));
  return {std::move(automaton), std::move(name), {}, {}, std::move(warnings_)};
}

std::pair<std::string_view, Id> name_and_arity(std::string_view declaration) {
  const std::size_t colon = declaration.rfind(':');
  if (colon == std::string_view::npos || colon == 0) return {declaration, kNone};
  const char* const end = declaration.data() + declaration.size();
  Id arity = kNone;
  const auto read = std::from_chars(declaration.data() + colon + 1, end, arity);
  if (read.ptr != end || arity == kNone) return {declaration, kNone};
  return {declaration.substr(0, colon), arity};
}

void add_declared_states(Section& section, Names& states) {
  // Files that were converted from Timbuk declare `q:0`.
  for (const Token& state : section.take_names("%States").values) {
    const auto [name, arity] = name_and_arity(state.text);
    if (states.find(state.text) == kNone) states.add(arity == 0 ? name : state.text);
  }
  for (const Token& state : section.take_names("%States-enum").values) states.add(state.text);
}

}  // namespace hedgerow::vtf
