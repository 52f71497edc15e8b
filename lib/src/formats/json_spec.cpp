// The keys that specs of all kinds share.
#include "formats/json_spec.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "automata/operations/epsilon.hpp"
#include "core/text.hpp"
#include "formats/spec_reader.hpp"
#include "hedgerow/formats/input.hpp"

namespace hedgerow {
namespace {

using json::Type;
using json::Value;

void check_version(const SpecReader& reader) {
  const auto version = reader.root().find("version");
  if (!version) return;
  reader.require(*version, Type::Integer, "a version number");
  if (version->text() == "1" || version->text() == std::to_string(kSpecVersion)) return;
  const bool newer = version->text() != "0" && !version->text().starts_with('-');
  reader.fail(*version,
              fmt::format("the spec has format version {}, and this program reads up to version {}",
                          version->text(), kSpecVersion),
              newer ? "a newer Hedgerow is needed" : "versions count from 1");
}

Kind read_kind(const SpecReader& reader) {
  const auto kind = reader.root().find("kind");
  if (!kind) {
    for (const Value member : reader.root()) {
      if (!suggestion(member.key(), Keys{"kind"}).empty())
        reader.require_keys(reader.root(), {"kind"});
    }
  }
  const Value name = reader.member(reader.root(), "kind", R"("kind": "sta")");
  reader.require(name, Type::String, "the name of a kind");
  try {
    return kind_named(name.text());
  } catch (const Error& error) {
    reader.fail(name, error.cause(), error.hint());
  }
}

Automaton read_automaton(Kind kind, SpecReader& reader) {
  switch (kind) {
    case Kind::Sta:
      return read_sta(reader);
    case Kind::Pfa:
      return read_pfa(reader);
    case Kind::Nwa:
      return read_nwa(reader);
    case Kind::Ta:
      return read_ta(reader);
    default:
      return read_vtam(reader);
  }
}

std::string optional_text(const SpecReader& reader, std::string_view key) {
  const auto value = reader.root().find(key);
  if (!value) return {};
  if (!value->is(Type::Integer)) reader.require(*value, Type::String, "a string");
  return std::string(value->text());
}

std::vector<Example> read_examples(const SpecReader& reader, const Source& source, Kind kind,
                                   Budget& budget) {
  std::vector<Example> examples;
  const auto lists = reader.root().find("examples");
  if (!lists) return examples;
  reader.require(*lists, Type::Object, R"({"accept": […], "reject": […]})");
  reader.require_keys(*lists, {"accept", "reject"});
  std::size_t line = 1;
  std::size_t counted_to = 0;
  for (const Value list : *lists) {
    reader.require(list, Type::Array, "a list of inputs");
    for (const Value item : list) {
      if (!item.is(Type::Integer)) reader.require(item, Type::String, "an input in a string");
      const auto passed = source.text().substr(counted_to, item.offset() - counted_to);
      line += static_cast<std::size_t>(std::count(passed.begin(), passed.end(), '\n'));
      counted_to += passed.size();
      examples.push_back({std::string(item.text()), list.key() == "accept", line});
      try {
        parse_input(examples.back().text, kind, {}, budget);
      } catch (const Error& error) {
        reader.fail(item,
                    fmt::format("at character {} of this example: {}", error.location().column,
                                error.cause()),
                    error.hint());
      }
    }
  }
  return examples;
}

}  // namespace

Spec read_json_spec(const Source& source, Budget& budget) {
  json::Document document(source, budget);
  SpecReader reader(source, document, budget);
  reader.require(document.root(), Type::Object, "a spec, which is one JSON object");
  check_version(reader);
  const Kind kind = read_kind(reader);
  const Automaton written = read_automaton(kind, reader);
  const auto grammar = document.root().find("grammar");
  const auto formula = document.root().find("formula");
  std::vector<std::string> never_entered;
  Spec spec = grammar ? read_grammar(reader, *grammar, written)
              : formula
                  ? read_formula(reader, *formula, written)
                  : Spec{without_epsilon(written, reader.epsilon_moves(), budget, &never_entered)};
  spec.warnings = reader.take_warnings();
  // Such a state is gone before a check could find it unreachable.
  if (!never_entered.empty()) {
    std::transform(never_entered.begin(), never_entered.end(), never_entered.begin(), quote);
    spec.warnings.push_back(
        fmt::format("no run gets to {}, so an ε-rule has no effect", listing(never_entered)));
  }
  optional_text(reader, "$schema");
  spec.name = optional_text(reader, "name");
  spec.description = optional_text(reader, "description");
  spec.examples = read_examples(reader, source, kind, budget);
  return spec;
}

}  // namespace hedgerow
