#include "schema/automata/child_patterns.hpp"

#include "schema/datatypes/definition.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

// The blank texts that a datatype's facets point to.
void add_blank_samples(const Datatype::Definition& type, std::vector<std::string>& samples) {
  constexpr std::uint64_t kMostSpaces = 1 << 16;
  samples.emplace_back(std::min(type.min_length, kMostSpaces), ' ');
  if (type.enumeration) {
    for (const std::string& literal : type.enumeration->literals) {
      if (xml::is_blank(literal)) samples.push_back(literal);
    }
  }
  // A pattern such as `.{3,8}` or `\n+`.
  if (!type.patterns.empty() && type.white_space != WhiteSpace::Collapse) {
    for (std::size_t length = 1; length <= 64; ++length) samples.emplace_back(length, ' ');
    samples.insert(samples.end(), {"\n", "\t"});
  }
  for (const DatatypePtr& member : type.members) add_blank_samples(member->definition(), samples);
}

// False only if a length or an enumeration rules that out.
bool may_take_more_than_blank(const Datatype::Definition& type) {
  if (type.enumeration) return !std::ranges::all_of(type.enumeration->literals, xml::is_blank);
  if (type.variety != Datatype::Variety::Union) return type.max_length > 0;
  return std::ranges::any_of(type.members, [](const DatatypePtr& member) {
    return may_take_more_than_blank(member->definition());
  });
}

}  // namespace

Id LeafRewriter::operator()(Id pattern) {
  if (pattern == Patterns::kNotAllowed || pattern == Patterns::kEmpty) return pattern;
  if (made_.size() <= pattern) made_.resize(patterns_.size(), kNone);
  if (made_[pattern] == kNone) {
    const Id result = rewritten(pattern);
    made_[pattern] = result;
  }
  return made_[pattern];
}

Id LeafRewriter::rewritten(Id pattern) {
  const Pattern it = patterns_[pattern];
  std::vector<Id> parts;
  switch (it.kind) {
    case PatternKind::Choice:
    case PatternKind::Interleave: {
      for (const Id part : patterns_.operands(pattern)) parts.push_back((*this)(part));
      if (it.kind == PatternKind::Choice) return plain_choice(parts);
      const Id all = patterns_.interleave(parts);
      if (!loosely_ || patterns_[all].kind != PatternKind::Interleave) return all;
      return plain_repeat(patterns_.choice(parts), patterns_[all].nullable ? 0 : 1, kUnbounded);
    }
    case PatternKind::Group:
      for (; patterns_[pattern].kind == PatternKind::Group; pattern = patterns_[pattern].second())
        parts.push_back((*this)(patterns_[pattern].first()));
      parts.push_back((*this)(pattern));
      return patterns_.sequence(parts);
    case PatternKind::Repeat:
      if (loosely_) return plain_repeat((*this)(it.inner()), it.least() == 0 ? 0 : 1, kUnbounded);
      return plain_repeat((*this)(it.inner()), it.least(), it.most());
    default:
      return replace_(pattern);
  }
}

// (p+)? is p*, and so is (p*)?.
Id LeafRewriter::plain_choice(std::span<const Id> options) {
  const Id all = patterns_.choice(options);
  if (patterns_[all].kind != PatternKind::Choice) return all;
  const std::span<const Id> parts = patterns_.operands(all);
  if (parts.size() != 2 || parts[0] != Patterns::kEmpty) return all;
  const Pattern other = patterns_[parts[1]];
  if (other.nullable) return parts[1];
  if (other.kind != PatternKind::Repeat || other.least() != 1) return all;
  return plain_repeat(other.inner(), 0, other.most());
}

// (p* | q?)+ is (p | q)*.
Id LeafRewriter::plain_repeat(Id inner, Id least, Id most) {
  if (patterns_[inner].nullable) least = 0;
  if (least > 1 || most != kUnbounded) return patterns_.repeat(inner, least, most);
  std::vector<Id> options{inner};
  if (patterns_[inner].kind == PatternKind::Choice)
    options.assign(patterns_.operands(inner).begin(), patterns_.operands(inner).end());
  std::erase(options, Patterns::kEmpty);
  for (Id& option : options) {
    const Pattern it = patterns_[option];
    if (it.kind == PatternKind::Repeat && it.least() <= 1) option = it.inner();
  }
  return patterns_.repeat(patterns_.choice(options), least, kUnbounded);
}

ChildPatterns::ChildPatterns(const Grammar& grammar)
    : grammar_(grammar),
      patterns_(grammar.patterns),
      derivatives_(patterns_),
      values_(grammar, patterns_, derivatives_),
      text_type_(count(grammar.elements)),
      children_(patterns_, [this](Id leaf) { return in_tree(leaf); }) {}

Id ChildPatterns::in_tree(Id leaf) {
  const PatternKind kind = patterns_[leaf].kind;
  if (kind == PatternKind::Element) return leaf;
  if (kind == PatternKind::Attribute) return Patterns::kEmpty;
  const bool is_text = kind == PatternKind::Text;
  const Id text = is_text || takes_more_than_blank(leaf) ? patterns_.element(text_type_)
                                                         : Patterns::kNotAllowed;
  return patterns_.repeat(text, is_text || takes_blank(leaf) ? 0 : 1, kUnbounded);
}

bool ChildPatterns::takes_blank(Id leaf) {
  const Pattern it = patterns_[leaf];
  if (it.kind == PatternKind::Value) return xml::is_blank(patterns_.literal(leaf));
  std::vector<std::string> samples{"", " "};
  if (it.kind == PatternKind::Data)
    add_blank_samples(grammar_.datatypes[it.datatype()]->definition(), samples);
  const ValueTests::Test& test = values_.test_for(leaf);
  return std::ranges::any_of(samples, [&](const std::string& text) {
    return values_.match(test, text, ValueContext()) != kNone;
  });
}

bool ChildPatterns::takes_more_than_blank(Id leaf) {
  const Pattern it = patterns_[leaf];
  if (it.kind == PatternKind::Value) return !xml::is_blank(patterns_.literal(leaf));
  if (it.kind == PatternKind::List) return it.inner() != Patterns::kEmpty;
  return may_take_more_than_blank(grammar_.datatypes[it.datatype()]->definition());
}

}  // namespace hedgerow::schema
