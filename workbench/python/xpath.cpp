// Questions about queries, and their translations.
#include "binding.hpp"

namespace hedgerow::python {

namespace {

requests::QuestionScope question_scope(const PyAutomaton* schema, const std::string& start,
                                       const Strings& ns) {
  if (start != "document" && start != "element")
    throw Error("there is no context \"" + start + "\"", "it is \"document\" or \"element\"");
  return {schema_of(schema), start == "element", ns};
}

}  // namespace

void bind_xpath(py::module_& module) {
  module.def(
      "xpath_satisfiable",
      [](const std::string& text, const PyAutomaton* schema, const std::string& start,
         const Strings& ns) {
        return call([&](Context& context) {
          return made_from(answer_of(requests::ask_xpath_satisfiable(
                               text, question_scope(schema, start, ns), context)),
                           schema);
        });
      },
      "query"_a, "schema"_a = py::none(), py::kw_only(), "context"_a = "document",
      "ns"_a = Strings());
  const auto comparing = [](requests::Relation relation) {
    return [relation](const std::string& first, const std::string& second,
                      const PyAutomaton* schema, const std::string& start, const Strings& ns) {
      return call([&](Context& context) {
        return made_from(answer_of(requests::compare_xpath(
                             relation, first, second, question_scope(schema, start, ns), context)),
                         schema);
      });
    };
  };
  module.def("xpath_included", comparing(requests::Relation::Inclusion), "first"_a, "second"_a,
             "schema"_a = py::none(), py::kw_only(), "context"_a = "document", "ns"_a = Strings());
  module.def("xpath_equivalent", comparing(requests::Relation::Equivalence), "first"_a, "second"_a,
             "schema"_a = py::none(), py::kw_only(), "context"_a = "document", "ns"_a = Strings());
  module.def(
      "xpath_compile",
      [](const std::string& text) {
        return call([&](Context& context) {
          return automaton_of(requests::compile_xpath(text, context).result);
        });
      },
      "query"_a);
  module.def(
      "xpath_sql",
      [](const std::string& text, bool joins, const Strings& ns, const Strings& variables) {
        return call([&](Context& context) {
          return requests::translate_to_sql(text, {ns, variables}, joins, context).text;
        });
      },
      "query"_a, py::kw_only(), "partition_joins"_a = false, "ns"_a = Strings(),
      "variables"_a = Strings());
}

}  // namespace hedgerow::python
