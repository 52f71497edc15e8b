// Listing, counting and sampling a language.
#include "internal/requests/language.hpp"

#include "binding.hpp"

namespace hedgerow::python {
namespace {

template <class Request>
std::vector<std::string> inputs_from(Request request) {
  return call([&](Context& context) {
    std::vector<std::string> inputs;
    request(context, [&](const requests::InputReport& report) { inputs.push_back(report.text); });
    return inputs;
  });
}

std::vector<std::string> list_of(const PyAutomaton& a, std::uint64_t first) {
  return inputs_from([&](Context& context, const requests::ReportSink& sink) {
    requests::list_language(a.operand, first, context, sink);
  });
}

std::vector<std::string> samples_of(const PyAutomaton& a, std::uint64_t size, std::uint64_t first,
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
  const py::cpp_function step([shared] {
    if (std::exchange(shared->busy, true)) throw py::value_error("the iterator is already running");
    const std::unique_ptr<bool, void (*)(bool*)> release(&shared->busy,
                                                         [](bool* busy) { *busy = false; });
    return call([&](Context& context) -> std::optional<std::string> {
      auto report = shared->listing.next(context);
      if (!report) return std::nullopt;
      return std::move(report->text);
    });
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
