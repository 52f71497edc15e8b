// Writes a proof as JSON, with one pair a line.
#include <utility>

#include "core/text.hpp"
#include "formats/printer.hpp"
#include "proofs/proof_data.hpp"

namespace hedgerow {
namespace {

class InvariantWriter {
 public:
  InvariantWriter(const Invariant& invariant, Printer& print)
      : print_(print),
        invariant_(invariant),
        left_(spelled(invariant.left_states, quote)),
        right_(spelled(invariant.right_states, quote)),
        labels_(spelled(invariant.labels, quote)) {}

  void operator()(const RankedInvariant& sets) {
    lines("pairs", sets.pairs, "  ", [&](const RankedInvariant::Pair& pair) {
      print_("[", left_[pair.left], ", ");
      list(pair.right, [&](Id state) { print_(right_[state]); });
      print_("]");
    });
  }

  void operator()(const SummaryInvariant& summaries) {
    lines("contexts", summaries.contexts, "  ", [&](const SummaryInvariant::Context& context) {
      print_("{");
      if (context.left != kNone) {
        print_("\"left\": ", left_[context.left], ", \"origins\": ");
        write_runs(context.origins);
        print_(", ");
      }
      lines("pairs", context.pairs, "   ", [&](const auto& pair) { write_pair(pair); });
      print_("}");
    });
  }

  void operator()(const SimulationInvariant& simulation) {
    lines("pairs", simulation.states, "  ", [&](const auto& pair) {
      print_("[", left_[pair.first], ", ", right_[pair.second], "]");
    });
    print_(", ");
    lines("symbols", simulation.symbols, "  ", [&](const auto& pair) {
      print_("[", quote(invariant_.left_symbols[pair.first]), ", ",
             quote(invariant_.right_symbols[pair.second]), "]");
    });
    print_(", ");
    lines("dead", simulation.dead, "  ", [&](Id state) { print_(left_[state]); });
  }

 private:
  // A list with one item a line. Its closing bracket is indented one space less than those.
  template <class Items, class Write>
  void lines(std::string_view key, const Items& items, std::string_view indent, Write write) {
    print_("\"", key, "\": [");
    const char* joint = "\n";
    for (const auto& item : items) {
      print_(std::exchange(joint, ",\n"), indent);
      write(item);
    }
    if (!items.empty()) print_("\n", indent.substr(1));
    print_("]");
  }

  template <class Items, class Write>
  void list(const Items& items, Write write) {
    print_("[");
    const char* joint = "";
    for (const auto& item : items) {
      print_(std::exchange(joint, ", "));
      write(item);
    }
    print_("]");
  }

  void write_pair(const SummaryInvariant::Pair& pair) {
    print_("[", left_[pair.left], ", ");
    write_runs(pair.right);
    if (!pair.calls.empty()) {
      print_(", ");
      list(pair.calls, [&](SummaryInvariant::Call call) {
        print_("[", call.label == kNone ? "null" : labels_[call.label], ", ",
               std::to_string(call.context), "]");
      });
    }
    print_("]");
  }

  void write_runs(const SummaryInvariant::Runs& runs) {
    print_("[");
    for (std::size_t i = 0; i < runs.size(); ++i) {
      if (i == 0 || runs[i].first != runs[i - 1].first)
        print_(i == 0 ? "[" : "], [", std::to_string(runs[i].first));
      print_(", ", right_[runs[i].second]);
    }
    print_(runs.empty() ? "]" : "]]");
  }

  Printer& print_;
  const Invariant& invariant_;
  std::vector<std::string> left_;
  std::vector<std::string> right_;
  std::vector<std::string> labels_;
};

}  // namespace

void write_proof(const Proof& proof, std::ostream& out) {
  Printer print(out);
  print("{\"format\": ", quote(proofs::kFormatName),
        ", \"version\": ", std::to_string(proofs::kFormatVersion),
        ", \"question\": ", quote(proof.question()), ", \"invariants\": [");
  const char* joint = "\n";
  for (const Invariant& invariant : proof.data().invariants) {
    print(std::exchange(joint, ",\n"),
          " {\"type\": ", quote(proofs::kInvariantTypes.at(invariant.body.index())), ", ");
    std::visit(InvariantWriter(invariant, print), invariant.body);
    print("}");
  }
  print("\n]}\n");
  print.flush();
}

}  // namespace hedgerow
