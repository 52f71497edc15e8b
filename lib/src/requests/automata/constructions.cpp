// The requests that make an automaton.
#include <sstream>

#include "hedgerow/operations/memory.hpp"
#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

void write_result(const Spec& spec, Format format, std::ostream& out, Context& context) {
  const bool is_json = format == Format::Json;
  if (context.settings.compact && !is_json) context.warn_unused("compact", " on this format");
  if (context.settings.compact && is_json) format = Format::CompactJson;
  if (!context.settings.json) return context.warn(write_spec(spec, format, out, context.budget));
  std::ostringstream whole;
  context.warn(write_spec(spec, format, whole, context.budget));
  std::string text = std::move(whole).str();
  if (is_json) {
    std::erase(text, '\n');
    out << text << '\n';
  } else {
    out << text_as_json(text);
  }
}

BuiltReport report_built(Built built, Context& context) {
  context.warn(built.warnings);
  return make_built_report(Operand(Spec{std::move(built.automaton)}), Format::Json, context);
}

const Automaton& admitted_automaton(const Operand& operand, Context& context) {
  admit(operand, Use::Other, context);
  return operand.automaton(context.budget);
}

}  // namespace

BuiltReport make_built_report(Operand result, Format format, Context& context) {
  Report report{.warnings = context.take_warnings()};
  report.write = [result, format](std::ostream& out, Context& later) {
    write_result(result.spec(later.budget), format, out, later);
  };
  return {std::move(report), std::move(result)};
}

BuiltReport build(UnaryConstruction make, const Operand& operand, Context& context) {
  return report_built(make(admitted_automaton(operand, context), context.budget), context);
}

BuiltReport build(BinaryConstruction make, const Operand& first, const Operand& second,
                  Context& context) {
  admit(first, Use::Other, context);
  admit(second, Use::Other, context);
  Budget& budget = context.budget;
  return report_built(make(first.automaton(budget), second.automaton(budget), budget), context);
}

BuiltReport convert_to_kind(const Operand& operand, const std::string& target, Context& context) {
  if (target == "weak-sta") return build(convert_to_weak_sta, operand, context);
  const Automaton& automaton = admitted_automaton(operand, context);
  return report_built(convert(automaton, kind_named(target), context.budget), context);
}

BuiltReport convert_to_format(const Operand& operand, const std::string& format, Context& context) {
  // A schema is compiled now, so that `write` only writes.
  admitted_automaton(operand, context);
  return make_built_report(operand, format_named(format), context);
}

BuiltReport convert_to(const Operand& operand, const std::string& target, Context& context) {
  const bool is_format = target == "json" || target == "ats" || target == "timbuk";
  return is_format ? convert_to_format(operand, target, context)
                   : convert_to_kind(operand, target, context);
}

BuiltReport build_memories(const Operand& operand, const std::string& state, Context& context) {
  return report_built({memories(admitted_automaton(operand, context), state, context.budget), {}},
                      context);
}

BuiltReport build_content_model(const Operand& operand, const std::string& element,
                                Context& context) {
  if (operand.schema() == nullptr) throw Error("only a schema has content models");
  admit_uncompiled(operand, Use::Other, context);
  return make_built_report(Operand(operand.schema()->content_model(element, context.budget)),
                           Format::Json, context);
}

BuiltReport build_random(const std::string& kind, const RandomOptions& options, Context& context) {
  return report_built({random_automaton(kind_named(kind), options, context.budget), {}}, context);
}

IgnoredRandomOptions random_options_ignored_by(const std::string& kind) {
  const Kind named = kind_named(kind);
  return {named == Kind::Vtam ? "" : ", since only a vtam has tests",
          named == Kind::Ta ? ", since a ta has no stack or memory" : ""};
}

}  // namespace hedgerow::requests
