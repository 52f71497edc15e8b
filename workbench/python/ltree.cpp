// The class LTree, and its tuning.
#include "binding.hpp"

namespace hedgerow::python {
namespace {

struct PyLTree : Drawable {
  std::shared_ptr<Labelling> tree;
};

}  // namespace

void bind_ltree(py::module_& module) {
  const auto insertion = [](Relabelling (Labelling::*insert)(Label, std::uint64_t)) {
    return [insert](const PyLTree& it, Label leaf, std::uint64_t count) {
      Relabelling change = ((*it.tree).*insert)(leaf, count);
      return std::pair(std::move(change.added), std::move(change.moved));
    };
  };
  const char* gives = "Gives the new labels, and the pairs (old, new) of those that moved.";
  py::class_<PyLTree, Drawable>(module, "LTree", py::is_final(),
                                "Order-keeping labels for a list that changes.")
      .def(py::init([](std::uint64_t leaves, std::uint32_t f, std::uint32_t s, bool is_virtual) {
             const std::shared_ptr<Labelling> tree =
                 is_virtual ? make_virtual_ltree({f, s}, leaves) : make_ltree({f, s}, leaves);
             // The GIL is what keeps other threads from changing the tree.
             return PyLTree{{[tree](Context&) {
                              const py::gil_scoped_acquire locked;
                              return requests::document_picture(tree->layout());
                            }},
                            tree};
           }),
           "leaves"_a, "f"_a = LTreeShape().f, "s"_a = LTreeShape().s, py::kw_only(),
           "virtual"_a = false)
      .def("labels",
           [](const PyLTree& it) {
             const LTreeLayout all = it.tree->layout();
             std::vector<Label> live;
             for (std::size_t at = 0; at < all.labels.size(); ++at) {
               if (!all.deleted[at]) live.push_back(all.labels[at]);
             }
             return live;
           })
      .def("insert_after", insertion(&Labelling::insert_after), "leaf"_a, "count"_a = 1, gives)
      .def("insert_before", insertion(&Labelling::insert_before), "leaf"_a, "count"_a = 1, gives)
      .def(
          "delete", [](const PyLTree& it, Label leaf) { it.tree->erase(leaf); }, "leaf"_a);
  module.def(
      "tune",
      [](std::uint64_t leaves, std::optional<double> bits, double comparisons, double word) {
        const Tuning best = tune({leaves, bits, comparisons, word});
        return py::dict("f"_a = best.shape.f, "s"_a = best.shape.s,
                        "update_cost"_a = best.update_cost, "bits"_a = best.bits);
      },
      "leaves"_a = TuningGoal().leaves, py::kw_only(), "bits"_a = py::none(), "comparisons"_a = 0.0,
      "word"_a = 64.0, "The f and s of least cost.");
}

}  // namespace hedgerow::python
