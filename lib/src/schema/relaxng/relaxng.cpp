// Runs the steps of reading, and lowers the terms that they leave into the grammar.
#include "schema/relaxng/relaxng.hpp"

#include <set>

#include "schema/relaxng/terms.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace relaxng {
namespace {

// No two namespaces get one prefix. The first root's namespace gets none if it is written so.
void choose_prefixes(const Terms& terms, Grammar& grammar) {
  const auto root = std::ranges::find_if(
      terms.order, [&](Id id) { return terms[id].kind == PatternKind::Element; });
  if (root != terms.order.end()) {
    const Syntax& name = *terms[*root].written->children[0];
    if (name.construct == Construct::Name && !name.prefixed)
      grammar.prefixes.emplace(terms.names_of(*root).names()[0].uri, "");
  }
  std::set<std::string_view> taken{""};
  const auto offer = [&](std::string_view prefix, std::string_view uri) {
    const Id id = grammar.strings.find(uri);
    if (id == kNone || id == Grammar::kNoNamespace || grammar.prefixes.contains(id)) return;
    if (taken.insert(prefix).second) grammar.prefixes.emplace(id, prefix);
  };
  offer("xml", xml::kXmlNamespace);
  for (const auto& file : terms.files) {
    for (const NamespaceBinding* binding : file->prefixes) offer(binding->prefix, binding->uri);
  }
}

// `parts` are the patterns of the term's inner parts.
Id pattern_for(const Terms& terms, Id id, std::span<const Id> parts, Grammar& grammar) {
  const Term& term = terms[id];
  Patterns& patterns = grammar.patterns;
  switch (term.kind) {
    case PatternKind::NotAllowed:
      return Patterns::kNotAllowed;
    case PatternKind::Empty:
      return Patterns::kEmpty;
    case PatternKind::Text:
      return Patterns::kText;
    case PatternKind::Choice:
      return patterns.choice(parts);
    case PatternKind::Interleave:
      return patterns.interleave(parts);
    case PatternKind::Group:
      return patterns.sequence(parts);
    case PatternKind::Repeat:
      return patterns.repeat(parts[0], term.written->construct == Construct::OneOrMore ? 1 : 0,
                             kUnbounded);
    case PatternKind::List:
      return patterns.list(parts[0]);
    case PatternKind::Data:
      return patterns.data(grammar.add(terms.type_of(id).datatype),
                           parts.empty() ? Patterns::kNotAllowed : parts[0]);
    case PatternKind::Value:
      return patterns.value(grammar.add(terms.type_of(id).datatype), terms.type_of(id).key,
                            term.written->text);
    case PatternKind::Attribute: {
      const Id attribute = patterns.attribute(grammar.add(terms.names_of(id)), parts[0]);
      grammar.attribute_places.try_emplace(attribute, term.written->location());
      return attribute;
    }
    case PatternKind::Element:
      break;
  }
  grammar.elements.push_back({grammar.add(terms.names_of(id)), Patterns::kNotAllowed,
                              term.written->location(), std::string(term.label)});
  return patterns.element(count(grammar.elements) - 1);
}

void lower(const Terms& terms, Grammar& grammar, Budget& budget) {
  std::vector<Id> lowered(terms.all.size(), kNone);
  std::vector<Id> parts;
  for (const Id id : terms.order) {
    parts.clear();
    for (const Id part : terms.inner(id)) parts.push_back(lowered[part]);
    const std::uint64_t before = grammar.patterns.weight();
    lowered[id] = pattern_for(terms, id, parts, grammar);
    budget.tick(1 + grammar.patterns.weight() - before);
  }
  for (const Id id : terms.order) {
    if (terms[id].kind == PatternKind::Element)
      grammar.elements[grammar.patterns[lowered[id]].element()].content =
          lowered[terms[id].parts[0]];
  }
  grammar.start = lowered[terms.start];
}

void add_warnings(const Terms& terms, Grammar& grammar, Budget& budget) {
  if (std::optional<Problem> breach = breach_of_id_rules(terms, grammar, budget)) {
    breach->message =
        "IDs and references to them are not checked, since the schema breaks the rules of RELAX NG "
        "DTD Compatibility: " +
        breach->message;
    grammar.checks_ids = false;
    grammar.warnings.push_back(std::move(*breach));
  }
  for (const auto& file : terms.files) {
    if (const std::optional<Location>& place = file->schematron) {
      grammar.warnings.push_back(
          {*place, {}, "the schema's embedded Schematron rules are ignored"});
      break;
    }
  }
}

}  // namespace
}  // namespace relaxng

Grammar read_relax_ng(SchemaFile file, SchemaFiles& files) {
  Grammar grammar(Language::RelaxNg);
  relaxng::Terms terms = relaxng::resolve(std::move(file), files, grammar);
  relaxng::simplify(terms);
  relaxng::choose_prefixes(terms, grammar);
  relaxng::check_restrictions(terms, grammar, files.budget());
  relaxng::lower(terms, grammar, files.budget());
  relaxng::add_warnings(terms, grammar, files.budget());
  return grammar;
}

}  // namespace hedgerow::schema
