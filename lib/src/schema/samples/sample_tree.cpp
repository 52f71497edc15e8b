#include "schema/samples/sample_tree.hpp"

namespace hedgerow::schema {

Id content_of(OpenGrammar& grammar, Id type, Variant variant) {
  const ElementType& element = grammar.grammar.elements[type];
  if (variant == Variant{}) return element.content;
  if (grammar.grammar.language != Language::Xsd) return Patterns::kNotAllowed;
  if (element.definition == kNone) return element.content;
  if (variant.definition == Variant::kNoSuchType ||
      (variant.nil != Variant::Nil::Absent && element.declared && !element.nillable)) {
    return Patterns::kNotAllowed;
  }
  const bool has_type = variant.definition != kNone;
  if (has_type ? !substitution_fault(grammar.grammar, element, variant.definition).empty()
               : element.content == Patterns::kNotAllowed) {
    return Patterns::kNotAllowed;
  }
  return content_as(grammar.grammar, grammar.patterns, element,
                    has_type ? variant.definition : element.definition,
                    variant.nil == Variant::Nil::True);
}

SampleNode text_node(SampleText text) {
  SampleNode node;
  node.text = std::move(text);
  return node;
}

std::vector<Id> parts_of(const Patterns& patterns, Id pattern) {
  if (patterns[pattern].kind != PatternKind::Group)
    return {patterns.operands(pattern).begin(), patterns.operands(pattern).end()};
  std::vector<Id> parts;
  for (; patterns[pattern].kind == PatternKind::Group; pattern = patterns[pattern].second())
    parts.push_back(patterns[pattern].first());
  parts.push_back(pattern);
  return parts;
}

}  // namespace hedgerow::schema
