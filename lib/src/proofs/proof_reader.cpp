// Reads the JSON of a proof. It checks the form only: what the names mean is the checker's job.
#include <fmt/core.h>

#include <charconv>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "formats/json.hpp"
#include "proofs/proof_data.hpp"

namespace hedgerow {
namespace {

constexpr const char* kWhereProofsComeFrom =
    "--proof FILE writes one, and verify takes it before the automata";

class ProofReader {
 public:
  using Type = json::Type;
  using Value = json::Value;

  ProofReader(const Source& source, Budget& budget) : source_(source), budget_(budget) {}

  Proof::Data read(Value root) {
    const auto format = root.find("format");
    if (!format || !format->is(Type::String) || format->text() != proofs::kFormatName) {
      fail(format.value_or(root),
           root.find("kind") ? "this is an automaton, not a proof"
                             : fmt::format("this is not a proof: it lacks \"format\": {}",
                                           quote(proofs::kFormatName)),
           kWhereProofsComeFrom);
    }
    const Value version = member(root, "version");
    if (number(version) != proofs::kFormatVersion) {
      fail(version, fmt::format("this proof has version {}", version.text()),
           fmt::format("this release of Hedgerow reads version {}", proofs::kFormatVersion));
    }
    require_keys(root, {"format", "version", "question", "invariants"});
    Proof::Data data{static_cast<proofs::Question>(
                         choice(member(root, "question"), "question", proofs::kQuestionNames)),
                     {}};
    const Value invariants = list(member(root, "invariants"), "a list of invariants");
    const std::size_t needed = data.question == proofs::Question::Equivalent ? 2 : 1;
    if (invariants.size() != needed) {
      fail(invariants, fmt::format("the proof has {}", counted(invariants.size(), "invariant")),
           "an equivalence has two, and any other question has one");
    }
    for (const Value invariant : invariants) data.invariants.push_back(read_invariant(invariant));
    return data;
  }

 private:
  Invariant read_invariant(Value object) {
    require(object, object.is(Type::Object), R"(an invariant, as in {"type": …})");
    invariant_ = {};
    const std::size_t type = choice(member(object, "type"), "type", proofs::kInvariantTypes);
    if (type == 0) invariant_.body = read_sets(object);
    if (type == 1) invariant_.body = read_summaries(object);
    if (type == 2) invariant_.body = read_simulation(object);
    return std::exchange(invariant_, {});
  }

  RankedInvariant read_sets(Value object) {
    require_keys(object, {"type", "pairs"});
    RankedInvariant sets;
    for (const Value pair : list(member(object, "pairs"), "a list of pairs")) {
      Value part = first_of(pair, 2, 2, R"(a pair, as in ["p", ["q", "r"]])");
      sets.pairs.push_back({name(part, invariant_.left_states), {}});
      for (const Value state : list(++part, "a list of states"))
        sets.pairs.back().right.push_back(name(state, invariant_.right_states));
      sort_unique(sets.pairs.back().right);
    }
    return sets;
  }

  SummaryInvariant read_summaries(Value object) {
    require_keys(object, {"type", "contexts"});
    SummaryInvariant summaries;
    for (const Value item : list(member(object, "contexts"), "a list of contexts")) {
      require(item, item.is(Type::Object), R"(a context, as in {"pairs": […]})");
      SummaryInvariant::Context context{kNone, {}, {}};
      if (summaries.contexts.empty()) {
        require_keys(item, {"pairs"});
      } else {
        require_keys(item, {"left", "origins", "pairs"});
        context.left = name(member(item, "left"), invariant_.left_states);
        context.origins = read_runs(member(item, "origins"));
      }
      for (const Value pair : list(member(item, "pairs"), "a list of pairs"))
        context.pairs.push_back(read_pair(pair));
      summaries.contexts.push_back(std::move(context));
    }
    return summaries;
  }

  SummaryInvariant::Pair read_pair(Value item) {
    Value part = first_of(item, 2, 3, R"(a pair, as in ["p", [[0, "q"]], [["a", 1]]])");
    SummaryInvariant::Pair pair{name(part, invariant_.left_states), {}, {}};
    pair.right = read_runs(++part);
    if (++part == item.end()) return pair;
    for (const Value call : list(part, "a list of calls")) {
      const Value label = first_of(call, 2, 2, R"(a label and a context, as in ["a", 1])");
      pair.calls.push_back(
          {label.is(Type::Null) ? kNone : name(label, invariant_.labels), number(label.end())});
    }
    return pair;
  }

  SummaryInvariant::Runs read_runs(Value groups) {
    SummaryInvariant::Runs runs;
    for (const Value group : list(groups, R"(a list of runs, as in [[0, "q", "r"]])")) {
      Value part = first_of(group, 1, kNone, R"(an origin and states, as in [0, "q", "r"])");
      const Id origin = number(part);
      while (++part != group.end()) runs.emplace_back(origin, name(part, invariant_.right_states));
    }
    sort_unique(runs);
    return runs;
  }

  SimulationInvariant read_simulation(Value object) {
    require_keys(object, {"type", "pairs", "symbols", "dead"});
    const auto pairs = [&](std::string_view key, Names& left, Names& right) {
      std::vector<std::pair<Id, Id>> result;
      for (const Value pair : list(member(object, key), "a list of pairs")) {
        const Value first = first_of(pair, 2, 2, R"(a pair, as in ["p", "q"])");
        const Id on_left = name(first, left);
        result.emplace_back(on_left, name(first.end(), right));
      }
      return result;
    };
    SimulationInvariant simulation{
        pairs("pairs", invariant_.left_states, invariant_.right_states),
        pairs("symbols", invariant_.left_symbols, invariant_.right_symbols),
        {}};
    for (const Value state : list(member(object, "dead"), "a list of states"))
      simulation.dead.push_back(name(state, invariant_.left_states));
    return simulation;
  }

  [[noreturn]] void fail(Value at, std::string cause, std::string hint) const {
    source_.fail(at.offset(), std::move(cause), std::move(hint));
  }

  void require(Value value, bool fits, std::string_view expected) const {
    if (fits) return;
    fail(value,
         value.is(Type::Array) ? fmt::format("here is a list of {}", counted(value.size(), "item"))
                               : fmt::format("here is {}", value.description()),
         fmt::format("expected {}", expected));
  }

  // A repeated key is refused, since two checkers might read it differently.
  void require_keys(Value object, const std::vector<std::string_view>& keys) const {
    for (const Value item : object) {
      if (std::find(keys.begin(), keys.end(), item.key()) == keys.end()) {
        source_.fail(item.key_offset(), fmt::format("there is no key {} here", quote(item.key())),
                     one_of(item.key(), keys));
      }
      if (object.find(item.key()) != item)
        source_.fail(item.key_offset(), quote(item.key()) + " is given twice", "remove one");
    }
  }

  [[nodiscard]] Value member(Value object, std::string_view key) const {
    if (const auto found = object.find(key)) return *found;
    fail(object, fmt::format("the key {} is missing", quote(key)), "docs/proofs.md has the format");
  }

  [[nodiscard]] Value list(Value value, std::string_view expected) const {
    require(value, value.is(Type::Array), expected);
    return value;
  }

  // The first item of a list that must have from `least` to `most` items.
  [[nodiscard]] Value first_of(Value value, Id least, Id most, std::string_view expected) const {
    const std::size_t size = list(value, expected).size();
    require(value, least <= size && size <= most, expected);
    return value.begin();
  }

  Id name(Value value, Names& names) {
    budget_.tick();
    require(value, value.is(Type::String), "a name in double quotes");
    return names.add(value.text());
  }

  [[nodiscard]] Id number(Value value) const {
    const std::string_view text = value.is(Type::Integer) ? value.text() : "none";
    Id result = 0;
    const auto parsed = std::from_chars(text.data(), text.data() + text.size(), result);
    require(value, parsed.ec == std::errc(), "a whole number from 0 to 4294967295");
    return result;
  }

  [[nodiscard]] std::size_t choice(Value value, const char* noun,
                                   std::span<const std::string_view> known) const {
    require(value, value.is(Type::String), "a string");
    const auto found = std::find(known.begin(), known.end(), value.text());
    if (found == known.end()) {
      fail(value, fmt::format("there is no {} {}", noun, quote(value.text())),
           one_of(value.text(), known));
    }
    return static_cast<std::size_t>(found - known.begin());
  }

  const Source& source_;
  Budget& budget_;
  // The one that is being read.
  Invariant invariant_;
};

Proof read_proof(const Source& source, Budget& budget) {
  budget.begin("reading the proof");
  const std::size_t start = source.skip_blank(0);
  if (start == source.text().size())
    throw Error("it is empty, so it is not a proof", kWhereProofsComeFrom,
                {source.file(), 0, 0, {}});
  if (source.text()[start] != '{')
    source.fail(start, "this is not a proof, which is one JSON object", kWhereProofsComeFrom);
  const json::Document document(source, budget);
  return Proof(std::make_shared<Proof::Data>(ProofReader(source, budget).read(document.root())));
}

}  // namespace

Proof load_proof(const std::string& path, const ReadOptions& options, Budget& budget) {
  return read_proof(Source(read_bytes(path), display_name(path), options.encoding), budget);
}

Proof parse_proof(std::string bytes, const std::string& file, const ReadOptions& options,
                  Budget& budget) {
  return read_proof(Source(std::move(bytes), file, options.encoding), budget);
}

}  // namespace hedgerow
