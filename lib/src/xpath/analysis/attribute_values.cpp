#include "xpath/analysis/attribute_values.hpp"

#include "schema/datatypes/definition.hpp"
#include "schema/inclusion/sample.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::analysis {
namespace {

using schema::SampleValue;

bool is_among(const std::vector<std::string>& constants, const std::string& text) {
  return std::ranges::find(constants, text) != constants.end();
}

// More names than there are constants.
std::vector<std::string> made_up_names(const std::vector<std::string>& constants) {
  std::vector<std::string> names{"x"};
  while (names.size() <= constants.size()) names.push_back("x" + std::to_string(names.size() + 1));
  return names;
}

// Says whether these are all the values of the datatype.
bool add_enumerated(const schema::Datatype& datatype, std::vector<SampleValue>& values) {
  const schema::Datatype::Definition& type = datatype.definition();
  if (type.enumeration) {
    for (const std::string& literal : type.enumeration->literals) values.emplace_back(literal);
    return true;
  }
  bool are_all = type.variety == schema::Datatype::Variety::Union;
  for (const schema::DatatypePtr& member : type.members)
    are_all = add_enumerated(*member, values) && are_all;
  return are_all;
}

class TypedValues {
 public:
  TypedValues(schema::SampleSource& source, Id pattern, const std::vector<std::string>& constants)
      : source_(source),
        pattern_(pattern),
        test_(source.open.tests.test_for(pattern)),
        constants_(constants),
        simplest_(source.values.simplest(pattern)) {}

  ValueChoices run() {
    ValueChoices choices;
    choices.constants.reserve(constants_.size());
    for (const std::string& constant : constants_) choices.constants.push_back(written(constant));
    if (simplest_ != nullptr && !is_among(constants_, simplest_->text)) {
      choices.other = *simplest_;
      return choices;
    }
    std::vector<SampleValue> values;
    const bool are_all = add_candidates(values);
    choices.other = other_among(values);
    choices.has_other = choices.other || !are_all;
    return choices;
  }

 private:
  bool fits(const SampleValue& value) {
    source_.budget.tick();
    return source_.open.tests.match(test_, value.text, value) != kNone;
  }

  // A QName's prefix may stand for any namespace.
  std::optional<SampleValue> written(const std::string& constant) {
    SampleValue value(constant);
    if (fits(value)) return value;
    std::set<std::string> uris{"urn:example:other"};
    for (const auto& [uri, prefix] : source_.grammar.prefixes)
      uris.emplace(source_.grammar.strings[uri]);
    if (simplest_ != nullptr) {
      for (const auto& [prefix, uri] : simplest_->namespaces) uris.insert(uri);
    }
    uris.erase("");
    std::set<std::string> prefixes;
    for (const std::string_view token : xml::tokens_of(constant, " \t\r\n"))
      prefixes.emplace(xml::prefix_of(token));
    for (const std::string& uri : uris) {
      value.namespaces.clear();
      for (const std::string& prefix : prefixes) value.namespaces.emplace_back(prefix, uri);
      if (fits(value)) return value;
    }
    return std::nullopt;
  }

  // Says whether they are all, apart from white space.
  bool add_candidates(std::vector<SampleValue>& values) {
    bool are_all = true;
    for (const Id leaf : test_.leaves) {
      const schema::Pattern it = source_.grammar.patterns[leaf];
      if (it.kind == schema::PatternKind::Value) {
        values.emplace_back(std::string(source_.grammar.patterns.literal(leaf)));
      } else if (it.kind != schema::PatternKind::Data ||
                 !add_enumerated(*source_.grammar.datatypes[it.datatype()], values)) {
        are_all = false;
      }
    }
    for (Id number = 0; number <= constants_.size(); ++number) {
      if (auto value = source_.values.distinct(pattern_, number))
        values.push_back(std::move(*value));
    }
    for (std::string& name : made_up_names(constants_)) values.emplace_back(std::move(name));
    if (simplest_ != nullptr) values.push_back(*simplest_);
    values.emplace_back();
    return are_all;
  }

  std::optional<SampleValue> other_among(std::vector<SampleValue> values) {
    const auto is_other = [&](const SampleValue& value) {
      return !is_among(constants_, value.text) && fits(value);
    };
    for (std::size_t spaces = 0; spaces <= constants_.size() + 1; ++spaces) {
      if (const auto found = std::ranges::find_if(values, is_other); found != values.end())
        return *found;
      for (SampleValue& value : values) {
        SampleValue with_tabs = value;
        std::ranges::replace(with_tabs.text, ' ', '\t');
        if (spaces == 0 && is_other(with_tabs)) return with_tabs;
        value.text += ' ';
      }
    }
    return std::nullopt;
  }

  schema::SampleSource& source_;
  Id pattern_;
  const schema::ValueTests::Test& test_;
  const std::vector<std::string>& constants_;
  const SampleValue* simplest_;
};

// `candidates` has another value that is allowed, if there is any.
template <class IsAllowed>
ValueChoices choices_among(const std::vector<std::string>& constants,
                           const std::vector<std::string>& candidates, IsAllowed is_allowed) {
  ValueChoices choices;
  for (const std::string& constant : constants) {
    choices.constants.emplace_back();
    if (is_allowed(constant)) choices.constants.back().emplace(constant);
  }
  const auto other = std::ranges::find_if(candidates, [&](const std::string& text) {
    return !is_among(constants, text) && is_allowed(text);
  });
  choices.has_other = other != candidates.end();
  if (choices.has_other) choices.other.emplace(*other);
  return choices;
}

}  // namespace

ValueChoices free_values(const std::vector<std::string>& constants) {
  return choices_among(constants, made_up_names(constants), [](const auto&) { return true; });
}

ValueChoices declared_values(const xml::Declarations& dtd,
                             const xml::AttributeDeclaration& attribute,
                             const std::vector<std::string>& constants) {
  std::vector<std::string> candidates = attribute.choices;
  if (attribute.has_default()) candidates.push_back(attribute.value);
  std::ranges::copy(made_up_names(constants), std::back_inserter(candidates));
  if (attribute.names_entities() && dtd.unparsed_entities.size() > 0) {
    for (Id id = 0; id < dtd.unparsed_entities.size(); ++id)
      candidates.emplace_back(dtd.unparsed_entities[id]);
    for (std::size_t more = 0; more <= constants.size(); ++more)
      candidates.push_back(candidates.back() + " " + std::string(dtd.unparsed_entities[0]));
  }
  return choices_among(constants, candidates, [&](const std::string& text) {
    std::string storage;
    return attribute.normalized(text, storage) == text && dtd.fault_in(attribute, text).empty();
  });
}

ValueChoices typed_values(schema::SampleSource& source, Id pattern,
                          const std::vector<std::string>& constants) {
  return TypedValues(source, pattern, constants).run();
}

}  // namespace hedgerow::analysis
