// Listing, counting and sampling a language.
#include "internal/requests/language.hpp"

#include "values.hpp"

namespace hedgerow::python {
namespace {

template <class Request>
py::list inputs_from(Request request) {
  const std::vector<std::string> texts = call([&](Context& context) {
    std::vector<std::string> inputs;
    request(context, [&](const requests::InputReport& report) { inputs.push_back(report.text); });
    return inputs;
  });
  py::list values;
  for (const std::string& text : texts) values.append(input_value(text));
  return values;
}

py::list list_of(const PyAutomaton& a, std::uint64_t first) {
  return inputs_from([&](Context& context, const requests::ReportSink& sink) {
    requests::list_language(a.operand, first, context, sink);
  });
}

py::list samples_of(const PyAutomaton& a, std::uint64_t size, std::uint64_t first,
                    std::uint64_t seed) {
  return inputs_from([&](Context& context, const requests::ReportSink& sink) {
    requests::sample_language(a.operand, size, first, seed, context, sink);
  });
}

py::int_ count_of(const PyAutomaton& a, std::uint64_t size) {
  const std::string digits = call(
      [&](Context& context) { return requests::count_language(a.operand, size, context).text; });
  // int() refuses a long string, but not a Decimal.
  return {py::module_::import("decimal").attr("Decimal")(digits)};
}

py::iterator iterator_over(const PyAutomaton& a) {
  struct Shared {
    requests::Listing listing;
    // Guarded by the GIL.
    bool busy = false;
  };
  const auto shared = call([&](Context& context) {
    return std::make_shared<Shared>(Shared{requests::Listing(a.operand, context)});
  });
  const py::cpp_function step([shared]() -> py::object {
    if (std::exchange(shared->busy, true)) throw py::value_error("the iterator is already running");
    const std::unique_ptr<bool, void (*)(bool*)> release(&shared->busy,
                                                         [](bool* busy) { *busy = false; });
    const auto report = call([&](Context& context) { return shared->listing.next(context); });
    return report ? input_value(report->text) : py::none();
  });
  return py::module_::import("builtins").attr("iter")(step, py::none());
}

}  // namespace

void bind_language(AutomatonClass& automaton) {
  automaton.def("list", list_of, "first"_a = 10, "The smallest accepted inputs, in order of size.")
      .def("count", count_of, "size"_a,
           "The number of accepted inputs with that many nodes or letters.")
      .def("sample", samples_of, "size"_a, "first"_a = 1, "seed"_a = 1,
           "Accepted inputs of that size, drawn uniformly. The list is empty if there is none.")
      .def("__iter__", iterator_over, "All accepted inputs, smallest first, found as needed.");
}

}  // namespace hedgerow::python
