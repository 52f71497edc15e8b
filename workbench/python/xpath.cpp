// Questions about queries, and their translations.
#include "binding.hpp"

namespace hedgerow::python {

void bind_xpath(py::module_& module) {
  module.def(
      "xpath_satisfiable",
      [](const std::string& text, const PyAutomaton* schema) {
        return call([&](Context& context) {
          return made_from(
              answer_of(requests::ask_xpath_satisfiable(text, schema_of(schema), context)), schema);
        });
      },
      "query"_a, "schema"_a = py::none());
  const auto comparing = [](requests::Relation relation) {
    return [relation](const std::string& first, const std::string& second,
                      const PyAutomaton* schema) {
      return call([&](Context& context) {
        return made_from(
            answer_of(requests::compare_xpath(relation, first, second, schema_of(schema), context)),
            schema);
      });
    };
  };
  module.def("xpath_included", comparing(requests::Relation::Inclusion), "first"_a, "second"_a,
             "schema"_a = py::none());
  module.def("xpath_equivalent", comparing(requests::Relation::Equivalence), "first"_a, "second"_a,
             "schema"_a = py::none());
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
