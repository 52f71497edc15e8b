// What makes an automaton.
#include "binding.hpp"
#include "internal/requests/closures.hpp"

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

auto of_many(requests::ManyOperandConstruction make) {
  return [make](const PyAutomaton& a, const PyAutomaton& b, const py::args& more) {
    Drawable sources = made_from(Drawable(), a, b);
    std::vector<requests::Operand> operands{a.operand, b.operand};
    for (const py::handle other : more) {
      if (!py::isinstance<PyAutomaton>(other))
        throw py::type_error("each operand must be an Automaton");
      operands.push_back(other.cast<const PyAutomaton&>().operand);
      sources.made_from(other.cast<const PyAutomaton&>());
    }
    return call([&](Context& context) {
      return made_from(automaton_of(requests::build_from_all(make, operands, context).result),
                       sources);
    });
  };
}

auto over_alphabet(requests::UnaryConstruction make) {
  return [make](const PyAutomaton& a, const PyAutomaton* alphabet) {
    return call([&](Context& context) {
      const requests::BuiltReport report = requests::build_over_alphabet(
          make, a.operand, alphabet != nullptr ? &alphabet->operand : nullptr, context);
      return made_from(automaton_of(report.result), a, alphabet);
    });
  };
}

using LabelMaps = std::variant<std::string, Strings, std::vector<std::string>>;

std::vector<std::string> equations_in(const LabelMaps& maps) {
  if (const auto* one = std::get_if<std::string>(&maps)) return {*one};
  if (const auto* several = std::get_if<std::vector<std::string>>(&maps)) return *several;
  std::vector<std::string> equations;
  for (const auto& [from, to] : std::get<Strings>(maps))
    equations.emplace_back(from).append("=").append(to);
  return equations;
}

PyAutomaton relabelled(const PyAutomaton& a, const LabelMaps& maps, bool inverse) {
  return call([&](Context& context) {
    const requests::BuiltReport report =
        requests::build_relabelled(a.operand, equations_in(maps), inverse, context);
    return made_from(automaton_of(report.result), a);
  });
}

PyAutomaton concatenated(const PyAutomaton& a, const PyAutomaton& b,
                         const std::optional<std::string>& at) {
  return call([&](Context& context) {
    return made_from(
        automaton_of(requests::build_concatenation(a.operand, b.operand, at, context).result), a,
        b);
  });
}

PyAutomaton iterated(const PyAutomaton& a, const std::optional<std::string>& at) {
  return call([&](Context& context) {
    return made_from(automaton_of(requests::build_star(a.operand, at, context).result), a);
  });
}

PyAutomaton converted(const PyAutomaton& a, const std::string& to,
                      const std::optional<std::string>& via) {
  return call([&](Context& context) {
    const requests::BuiltReport report = via ? requests::convert_via(a.operand, to, *via, context)
                                             : requests::convert_to_kind(a.operand, to, context);
    return made_from(automaton_of(report.result), a);
  });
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
      .def("complement", over_alphabet(complement), "alphabet"_a = py::none())
      .def("complete", over_alphabet(complete), "alphabet"_a = py::none(),
           "Adds a sink, after taking the labels of the automaton `alphabet`.")
      .def("__invert__", unary(complement))
      .def("trim", unary(trim))
      .def("reduce", unary(reduce))
      .def("minimize", unary(minimize))
      .def("union", binary(unite), "other"_a)
      .def("union", of_many(unite_all), "other"_a)
      .def("__or__", binary(unite), py::is_operator())
      .def("intersect", binary(intersect), "other"_a)
      .def("intersect", of_many(intersect_all), "other"_a)
      .def("__and__", binary(intersect), py::is_operator())
      .def("difference", binary(subtract), "other"_a)
      .def("__sub__", binary(subtract), py::is_operator())
      .def("relabel", relabelled, "maps"_a, "inverse"_a = false,
           "Applies equations such as 'a=b' or 'f(x,y)=g(y,x)': one, a list, or a dict of sides.")
      .def("concat", concatenated, "other"_a, "at"_a = py::none(),
           "Concatenates words, or for a ta replaces the leaves `at`.")
      .def("star", iterated, "at"_a = py::none())
      .def("reverse", unary(reverse))
      .def("convert", converted, "to"_a, "via"_a = py::none())
      .def("memory", with_name(requests::build_memories), "state"_a,
           "For a VTAM, a ta of the memories that it reaches in the state.");
}

void bind_random(py::module_& module) {
  module.def("random", random_of, "kind"_a, "states"_a = 5, "seed"_a = 1, py::kw_only(),
             "density"_a = 1.25, "final"_a = 0.35, "labels"_a = py::none(), "symbols"_a = 2,
             "tests"_a = 0.0, "syntactic"_a = false);
}

}  // namespace hedgerow::python
