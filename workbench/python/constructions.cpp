// What makes an automaton.
#include "binding.hpp"

namespace hedgerow::python {
namespace {

auto unary(requests::UnaryConstruction make) {
  return [make](const PyAutomaton& a) {
    return call([&](Context& context) {
      return made_from(automaton_of(requests::build(make, a.operand, context).result), a);
    });
  };
}

auto binary(requests::BinaryConstruction make) {
  return [make](const PyAutomaton& a, const PyAutomaton& b) {
    return call([&](Context& context) {
      return made_from(automaton_of(requests::build(make, a.operand, b.operand, context).result), a,
                       b);
    });
  };
}

auto with_name(requests::BuiltReport (*request)(const requests::Operand&, const std::string&,
                                                Context&)) {
  return [request](const PyAutomaton& a, const std::string& name) {
    return call([&](Context& context) {
      return made_from(automaton_of(request(a.operand, name, context).result), a);
    });
  };
}

PyAutomaton random_of(const std::string& kind, Id states, std::uint64_t seed, double density,
                      double final_share, std::optional<Id> labels, Id symbols, double tests,
                      bool syntactic) {
  return call([&](Context& context) {
    const requests::BuiltReport report = requests::build_random(
        kind, {states, seed, density, final_share, labels, symbols, tests, syntactic}, context);
    const auto ignored = requests::random_options_ignored_by(kind);
    if (!ignored.tests.empty() && (tests != 0 || syntactic))
      context.warn("tests and syntactic have no effect" + ignored.tests);
    if (!ignored.symbols.empty() && symbols != RandomOptions().symbols)
      context.warn_unused("symbols", ignored.symbols);
    return automaton_of(report.result);
  });
}

}  // namespace

void bind_constructions(AutomatonClass& automaton) {
  automaton.def("determinize", unary(determinize))
      .def("complement", unary(complement))
      .def("__invert__", unary(complement))
      .def("trim", unary(trim))
      .def("reduce", unary(reduce))
      .def("minimize", unary(minimize))
      .def("union", binary(unite), "other"_a)
      .def("__or__", binary(unite), py::is_operator())
      .def("intersect", binary(intersect), "other"_a)
      .def("__and__", binary(intersect), py::is_operator())
      .def("difference", binary(subtract), "other"_a)
      .def("__sub__", binary(subtract), py::is_operator())
      .def("convert", with_name(requests::convert_to_kind), "to"_a)
      .def("memory", with_name(requests::build_memories), "state"_a,
           "For a VTAM, a ta of the memories that it reaches in the state.");
}

void bind_random(py::module_& module) {
  module.def("random", random_of, "kind"_a, "states"_a = 5, "seed"_a = 1, py::kw_only(),
             "density"_a = 1.25, "final"_a = 0.35, "labels"_a = py::none(), "symbols"_a = 2,
             "tests"_a = 0.0, "syntactic"_a = false);
}

}  // namespace hedgerow::python
