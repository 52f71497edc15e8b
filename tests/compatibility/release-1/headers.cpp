// Each public name of release 1, used with the types that it had. This only has to compile, and it
// never changes. Functions that take or give a type which no public header defines are left out.
#include <concepts>
#include <initializer_list>
#include <type_traits>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/error.hpp"
#include "hedgerow/core/input.hpp"
#include "hedgerow/core/names.hpp"
#include "hedgerow/core/nested_word.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/core/tree.hpp"
#include "hedgerow/formats/input.hpp"
#include "hedgerow/formats/spec.hpp"
#include "hedgerow/formats/trace.hpp"
#include "hedgerow/nested/nwa.hpp"
#include "hedgerow/nested/pfa.hpp"
#include "hedgerow/nested/sta.hpp"
#include "hedgerow/nested/trace.hpp"
#include "hedgerow/operations/automaton.hpp"
#include "hedgerow/operations/constructions.hpp"
#include "hedgerow/operations/memory.hpp"
#include "hedgerow/operations/questions.hpp"
#include "hedgerow/operations/run.hpp"
#include "hedgerow/ranked/ta.hpp"
#include "hedgerow/ranked/trace.hpp"
#include "hedgerow/store/ltree.hpp"
#include "hedgerow/store/store.hpp"
#include "hedgerow/viz/diagram.hpp"
#include "hedgerow/viz/documents.hpp"
#include "hedgerow/vtam/trace.hpp"
#include "hedgerow/vtam/vtam.hpp"
#include "hedgerow/xml/document.hpp"
#include "hedgerow/xml/dtd.hpp"
#include "hedgerow/xml/source.hpp"
#include "hedgerow/xml/trees.hpp"
#include "hedgerow/xml/validate.hpp"
#include "hedgerow/xpath/analysis.hpp"
#include "hedgerow/xpath/query.hpp"

using namespace hedgerow;

template <class Type>
Type an();

template <class Enum>
constexpr bool numbered(std::initializer_list<Enum> values) {
  int next = 0;
  for (const Enum value : values) {
    if (static_cast<int>(value) != next++) return false;
  }
  return true;
}

#define GIVES(Type, ...) static_assert(std::is_same_v<Type, decltype(__VA_ARGS__)>)
#define FIELD(member, ...) static_assert(std::is_same_v<decltype(member), __VA_ARGS__>)

// hedgerow/core/budget.hpp
FIELD(Limits::seconds, std::optional<double>);
FIELD(Limits::states, std::optional<std::uint64_t>);
FIELD(Limits::memory_bytes, std::optional<std::uint64_t>);
GIVES(Limits, Limits{an<std::optional<double>>(), an<std::optional<std::uint64_t>>(),
                     an<std::optional<std::uint64_t>>()});
FIELD(Progress::task, const char*);
FIELD(Progress::states, std::uint64_t);
FIELD(Progress::seconds, double);
GIVES(Progress, Progress{an<const char*>(), an<std::uint64_t>(), an<double>()});
GIVES(Budget, Budget());
GIVES(Budget, Budget(an<Limits>()));
GIVES(void, an<Budget&>().on_progress(an<std::function<void(const Progress&)>>()));
GIVES(void, an<Budget&>().cancel());
GIVES(std::optional<LimitReached>, an<const Budget&>().exceeded());
GIVES(void, an<Budget&>().begin(an<const char*>()));
GIVES(void, an<Budget&>().tick());
GIVES(void, an<Budget&>().tick(an<std::uint64_t>()));
GIVES(void, an<Budget&>().reached(an<std::uint64_t>()));
GIVES(std::uint64_t, an<const Budget&>().work());

// hedgerow/core/error.hpp
FIELD(Location::file, std::string);
FIELD(Location::line, std::size_t);
FIELD(Location::column, std::size_t);
FIELD(Location::excerpt, std::string);
GIVES(Location,
      Location{an<std::string>(), an<std::size_t>(), an<std::size_t>(), an<std::string>()});
static_assert(std::is_base_of_v<std::runtime_error, Error>);
GIVES(Error, Error(an<std::string>()));
GIVES(Error, Error(an<std::string>(), an<std::string>(), an<Location>()));
GIVES(const std::string&, an<const Error&>().cause());
GIVES(const std::string&, an<const Error&>().hint());
GIVES(const Location&, an<const Error&>().location());
static_assert(numbered({Limit::Time, Limit::States, Limit::Memory, Limit::Size, Limit::Cancelled}));
static_assert(std::is_base_of_v<std::runtime_error, LimitReached>);
GIVES(LimitReached, LimitReached(an<Limit>(), an<const std::string&>()));
GIVES(Limit, an<const LimitReached&>().limit());

// hedgerow/core/input.hpp
static_assert(std::is_same_v<Input, std::variant<Tree, NestedWord>>);

// hedgerow/core/names.hpp
static_assert(std::is_same_v<Id, std::uint32_t>);
static_assert(kNone == std::numeric_limits<Id>::max());
GIVES(Id, an<Names&>().add(an<std::string_view>()));
GIVES(Id, an<Names&>().add_fresh(an<std::string_view>()));
GIVES(Id, an<const Names&>().find(an<std::string_view>()));
GIVES(std::string_view, an<const Names&>()[an<Id>()]);
GIVES(Id, an<const Names&>().size());
static_assert(std::equality_comparable<Names>);

// hedgerow/core/nested_word.hpp
static_assert(numbered({Sort::Call, Sort::Internal, Sort::Return, Sort::Part}));
FIELD(Letter::sort, Sort);
FIELD(Letter::id, Id);
static_assert(std::equality_comparable<Letter>);
GIVES(Letter, Letter{an<Sort>(), an<Id>()});
FIELD(NestedWord::labels, Names);
FIELD(NestedWord::parts, std::vector<std::vector<Letter>>);
FIELD(NestedWord::letters, std::vector<Letter>);
GIVES(std::uint64_t, an<const NestedWord&>().size());
GIVES(NestedWord,
      NestedWord{an<Names>(), an<std::vector<std::vector<Letter>>>(), an<std::vector<Letter>>()});

// hedgerow/core/results.hpp
FIELD(RunResult::accepted, bool);
FIELD(RunResult::reason, std::string);
FIELD(RunResult::died_at, std::optional<std::uint64_t>);
FIELD(RunResult::expected, std::vector<std::string>);
GIVES(bool, bool(an<const RunResult&>()));
GIVES(RunResult, RunResult{an<bool>(), an<std::string>(), an<std::optional<std::uint64_t>>(),
                           an<std::vector<std::string>>()});
FIELD(Answer::yes, bool);
FIELD(Answer::witness, std::optional<Input>);
FIELD(Answer::accepted_by_first, bool);
GIVES(bool, bool(an<const Answer&>()));
GIVES(Answer, Answer{an<bool>(), an<std::optional<Input>>(), an<bool>()});
FIELD(Info::sizes, std::vector<std::pair<std::string, std::uint64_t>>);
FIELD(Info::deterministic, bool);
FIELD(Info::complete, bool);
FIELD(Info::finite, std::optional<bool>);
GIVES(Info, Info{an<std::vector<std::pair<std::string, std::uint64_t>>>(), an<bool>(), an<bool>(),
                 an<std::optional<bool>>()});
FIELD(Selected::run, RunResult);
FIELD(Selected::tuples, std::vector<std::vector<Id>>);
GIVES(Selected, Selected{an<RunResult>(), an<std::vector<std::vector<Id>>>()});
FIELD(DerivationStep::clause, std::string);
FIELD(DerivationStep::reason, std::string);
FIELD(DerivationStep::premises, std::vector<Id>);
GIVES(DerivationStep, DerivationStep{an<std::string>(), an<std::string>(), an<std::vector<Id>>()});
FIELD(Derivation::steps, std::vector<DerivationStep>);
FIELD(Derivation::given, std::size_t);
FIELD(Derivation::decisive, Id);
FIELD(Derivation::conclusion, std::string);
GIVES(Derivation, Derivation{an<std::vector<DerivationStep>>(), an<std::size_t>(), an<Id>(),
                             an<std::string>()});
FIELD(RandomOptions::states, Id);
FIELD(RandomOptions::seed, std::uint64_t);
FIELD(RandomOptions::density, double);
FIELD(RandomOptions::final_share, double);
FIELD(RandomOptions::labels, std::optional<Id>);
FIELD(RandomOptions::symbols, Id);
FIELD(RandomOptions::tests, double);
FIELD(RandomOptions::syntactic, bool);
GIVES(RandomOptions, RandomOptions{an<Id>(), an<std::uint64_t>(), an<double>(), an<double>(),
                                   an<std::optional<Id>>(), an<Id>(), an<double>(), an<bool>()});

// hedgerow/core/tree.hpp
GIVES(Id, an<Tree&>().add(an<std::string_view>()));
GIVES(Id, an<Tree&>().add(an<std::string_view>(), an<std::span<const Id>>()));
GIVES(Id, an<const Tree&>().root());
GIVES(Id, an<const Tree&>().node_count());
GIVES(std::uint64_t, an<const Tree&>().size());
GIVES(const Names&, an<const Tree&>().labels());
GIVES(Id, an<const Tree&>().label(an<Id>()));
GIVES(std::string_view, an<const Tree&>().label_name(an<Id>()));
GIVES(std::span<const Id>, an<const Tree&>().children(an<Id>()));

// hedgerow/formats/input.hpp
GIVES(Input, parse_input(an<std::string>(), an<Kind>(), an<const std::string&>(), an<Budget&>()));
GIVES(Input,
      load_input(an<const std::string&>(), an<Kind>(), an<const ReadOptions&>(), an<Budget&>()));
FIELD(BatchLine::line, std::size_t);
FIELD(BatchLine::input, Input);
GIVES(BatchLine, BatchLine{an<std::size_t>(), an<Input>()});
GIVES(std::vector<BatchLine>,
      load_batch(an<const std::string&>(), an<Kind>(), an<const ReadOptions&>(), an<Budget&>()));
GIVES(std::string, to_text(an<const Input&>()));
GIVES(std::string, to_text(an<const Input&>(), an<Kind>()));
GIVES(std::vector<std::vector<std::string>>,
      node_paths(an<const Tree&>(), an<const Selected&>(), an<Budget&>()));
FIELD(FailedExample::example, Example);
FIELD(FailedExample::outcome, std::string);
GIVES(FailedExample, FailedExample{an<Example>(), an<std::string>()});
GIVES(std::vector<FailedExample>,
      failed_examples(an<const Spec&>(), an<const std::string&>(), an<Budget&>()));

// hedgerow/formats/spec.hpp
FIELD(Example::text, std::string);
FIELD(Example::accept, bool);
FIELD(Example::line, std::size_t);
GIVES(Example, Example{an<std::string>(), an<bool>(), an<std::size_t>()});
FIELD(Spec::automaton, Automaton);
FIELD(Spec::name, std::string);
FIELD(Spec::description, std::string);
FIELD(Spec::examples, std::vector<Example>);
FIELD(Spec::warnings, std::vector<std::string>);
GIVES(Spec, Spec{an<Automaton>(), an<std::string>(), an<std::string>(), an<std::vector<Example>>(),
                 an<std::vector<std::string>>()});
FIELD(ReadOptions::encoding, std::string);
GIVES(ReadOptions, ReadOptions{an<std::string>()});
GIVES(Spec, load_spec(an<const std::string&>(), an<const ReadOptions&>(), an<Budget&>()));
GIVES(Spec, parse_spec(an<std::string>(), an<const std::string&>(), an<const ReadOptions&>(),
                       an<Budget&>()));
GIVES(std::vector<std::string>, operands_in(an<const std::string&>(), an<const ReadOptions&>()));
static_assert(numbered({Format::Json, Format::Ats, Format::Timbuk}));
GIVES(Format, format_named(an<std::string_view>()));
GIVES(std::vector<std::string>,
      write_spec(an<const Spec&>(), an<Format>(), an<std::ostream&>(), an<Budget&>()));

// hedgerow/formats/trace.hpp
FIELD(TraceStep::place, std::string);
FIELD(TraceStep::rule, std::string);
FIELD(TraceStep::state, std::string);
FIELD(TraceStep::memory, std::string);
GIVES(TraceStep,
      TraceStep{an<std::string>(), an<std::string>(), an<std::string>(), an<std::string>()});
GIVES(std::vector<TraceStep>, describe(an<const Automaton&>(), an<const Trace&>(), an<Budget&>()));

// hedgerow/nested/nwa.hpp
FIELD(CallRule::from, Id);
FIELD(CallRule::label, Id);
FIELD(CallRule::push, Id);
FIELD(CallRule::to, Id);
static_assert(std::totally_ordered<CallRule>);
GIVES(CallRule, CallRule{an<Id>(), an<Id>(), an<Id>(), an<Id>()});
FIELD(InternalRule::from, Id);
FIELD(InternalRule::label, Id);
FIELD(InternalRule::to, Id);
static_assert(std::totally_ordered<InternalRule>);
GIVES(InternalRule, InternalRule{an<Id>(), an<Id>(), an<Id>()});
FIELD(ReturnRule::from, Id);
FIELD(ReturnRule::pop, Id);
FIELD(ReturnRule::label, Id);
FIELD(ReturnRule::to, Id);
static_assert(std::totally_ordered<ReturnRule>);
GIVES(ReturnRule, ReturnRule{an<Id>(), an<Id>(), an<Id>(), an<Id>()});
FIELD(Nwa::Parts::states, Names);
FIELD(Nwa::Parts::stack, Names);
FIELD(Nwa::Parts::labels, Names);
FIELD(Nwa::Parts::call_labels, std::vector<Id>);
FIELD(Nwa::Parts::internal_labels, std::vector<Id>);
FIELD(Nwa::Parts::return_labels, std::vector<Id>);
FIELD(Nwa::Parts::initial, std::vector<Id>);
FIELD(Nwa::Parts::final, std::vector<Id>);
FIELD(Nwa::Parts::calls, std::vector<CallRule>);
FIELD(Nwa::Parts::internals, std::vector<InternalRule>);
FIELD(Nwa::Parts::returns, std::vector<ReturnRule>);
static_assert(std::equality_comparable<Nwa::Parts>);
GIVES(Nwa::Parts, Nwa::Parts{an<Names>(), an<Names>(), an<Names>(), an<std::vector<Id>>(),
                             an<std::vector<Id>>(), an<std::vector<Id>>(), an<std::vector<Id>>(),
                             an<std::vector<Id>>(), an<std::vector<CallRule>>(),
                             an<std::vector<InternalRule>>(), an<std::vector<ReturnRule>>()});
GIVES(Nwa, Nwa(an<Nwa::Parts>()));
GIVES(const Nwa::Parts&, an<const Nwa&>().parts());
GIVES(bool, an<const Nwa&>().is_final(an<Id>()));
GIVES(std::span<const CallRule>, an<const Nwa&>().calls_from(an<Id>()));
GIVES(std::span<const InternalRule>, an<const Nwa&>().internals_from(an<Id>()));
GIVES(std::span<const ReturnRule>, an<const Nwa&>().returns_from(an<Id>()));
static_assert(std::equality_comparable<Nwa>);

// hedgerow/nested/pfa.hpp
FIELD(DownRule::from, Id);
FIELD(DownRule::label, Id);
FIELD(DownRule::to, Id);
static_assert(std::totally_ordered<DownRule>);
GIVES(DownRule, DownRule{an<Id>(), an<Id>(), an<Id>()});
FIELD(UpRule::from, Id);
FIELD(UpRule::label, Id);
FIELD(UpRule::node_state, Id);
static_assert(std::totally_ordered<UpRule>);
GIVES(UpRule, UpRule{an<Id>(), an<Id>(), an<Id>()});
FIELD(SideRule::node_state, Id);
FIELD(SideRule::from, Id);
FIELD(SideRule::to, Id);
static_assert(std::totally_ordered<SideRule>);
GIVES(SideRule, SideRule{an<Id>(), an<Id>(), an<Id>()});
FIELD(Pfa::Parts::states, Names);
FIELD(Pfa::Parts::node_states, Names);
FIELD(Pfa::Parts::labels, Names);
FIELD(Pfa::Parts::initial, std::vector<Id>);
FIELD(Pfa::Parts::final, std::vector<Id>);
FIELD(Pfa::Parts::downs, std::vector<DownRule>);
FIELD(Pfa::Parts::ups, std::vector<UpRule>);
FIELD(Pfa::Parts::sides, std::vector<SideRule>);
static_assert(std::equality_comparable<Pfa::Parts>);
GIVES(Pfa::Parts, Pfa::Parts{an<Names>(), an<Names>(), an<Names>(), an<std::vector<Id>>(),
                             an<std::vector<Id>>(), an<std::vector<DownRule>>(),
                             an<std::vector<UpRule>>(), an<std::vector<SideRule>>()});
GIVES(Pfa, Pfa(an<Pfa::Parts>()));
GIVES(Pfa, Pfa(an<Pfa::Parts>(), an<Selection>()));
GIVES(const Pfa::Parts&, an<const Pfa&>().parts());
GIVES(const Selection&, an<const Pfa&>().selection());
static_assert(std::equality_comparable<Pfa>);

// hedgerow/nested/sta.hpp
static_assert(kOtherLabels == "*");
static_assert(std::is_same_v<Selection, std::vector<std::vector<Id>>>);
GIVES(Sta, Sta(an<Nwa::Parts>()));
GIVES(Sta, Sta(an<Nwa::Parts>(), an<Selection>()));
GIVES(const Nwa&, an<const Sta&>().rules());
GIVES(const Nwa::Parts&, an<const Sta&>().parts());
GIVES(const Selection&, an<const Sta&>().selection());
static_assert(std::equality_comparable<Sta>);

// hedgerow/nested/trace.hpp
FIELD(NestedTrace::word, NestedWord);
FIELD(NestedTrace::states, std::vector<Id>);
FIELD(NestedTrace::symbols, std::vector<Id>);
GIVES(NestedTrace, NestedTrace{an<NestedWord>(), an<std::vector<Id>>(), an<std::vector<Id>>()});

// hedgerow/operations/automaton.hpp
static_assert(std::is_same_v<Automaton, std::variant<Sta, Pfa, Nwa, Ta, Vtam>>);
static_assert(numbered({Kind::Sta, Kind::Pfa, Kind::Nwa, Kind::Ta, Kind::Vtam}));
GIVES(Kind, kind_of(an<const Automaton&>()));
GIVES(std::string_view, kind_name(an<Kind>()));
GIVES(Kind, kind_named(an<std::string_view>()));

// hedgerow/operations/constructions.hpp
FIELD(Built::automaton, Automaton);
FIELD(Built::warnings, std::vector<std::string>);
GIVES(Built, Built{an<Automaton>(), an<std::vector<std::string>>()});
GIVES(Built, determinize(an<const Automaton&>(), an<Budget&>()));
GIVES(Built, complement(an<const Automaton&>(), an<Budget&>()));
GIVES(Built, trim(an<const Automaton&>(), an<Budget&>()));
GIVES(Built, reduce(an<const Automaton&>(), an<Budget&>()));
GIVES(Built, minimize(an<const Automaton&>(), an<Budget&>()));
GIVES(Built, unite(an<const Automaton&>(), an<const Automaton&>(), an<Budget&>()));
GIVES(Built, intersect(an<const Automaton&>(), an<const Automaton&>(), an<Budget&>()));
GIVES(Built, subtract(an<const Automaton&>(), an<const Automaton&>(), an<Budget&>()));
GIVES(Built, convert(an<const Automaton&>(), an<Kind>(), an<Budget&>()));
GIVES(Built, convert_to_weak_sta(an<const Automaton&>(), an<Budget&>()));
GIVES(Automaton, random_automaton(an<Kind>(), an<const RandomOptions&>(), an<Budget&>()));

// hedgerow/operations/memory.hpp
GIVES(Ta, memories(an<const Automaton&>(), an<std::string_view>(), an<Budget&>()));
GIVES(Derivation, explain_emptiness(an<const Automaton&>(), an<Budget&>()));

// hedgerow/operations/questions.hpp
GIVES(Answer, is_empty(an<const Automaton&>(), an<Budget&>()));
GIVES(Answer, is_universal(an<const Automaton&>(), an<Budget&>()));
GIVES(Answer, is_included(an<const Automaton&>(), an<const Automaton&>(), an<Budget&>()));
GIVES(Answer, are_equivalent(an<const Automaton&>(), an<const Automaton&>(), an<Budget&>()));
GIVES(Info, info(an<const Automaton&>(), an<Budget&>()));
GIVES(std::vector<std::string>, lint(an<const Automaton&>(), an<Budget&>()));

// hedgerow/operations/run.hpp
GIVES(RunResult, run(an<const Automaton&>(), an<const Input&>(), an<Budget&>()));
static_assert(std::is_same_v<Trace, std::variant<NestedTrace, RankedTrace, VtamTrace>>);
GIVES(Trace, trace(an<const Automaton&>(), an<const Input&>(), an<Budget&>()));
GIVES(Selected, select(an<const Automaton&>(), an<const Tree&>(), an<Budget&>()));

// hedgerow/ranked/ta.hpp
FIELD(RankedSymbol::label, Id);
FIELD(RankedSymbol::arity, Id);
static_assert(std::totally_ordered<RankedSymbol>);
GIVES(RankedSymbol, RankedSymbol{an<Id>(), an<Id>()});
static_assert(Ta::kGroup == Id{1} << 31);
FIELD(Ta::Rule::symbol, Id);
FIELD(Ta::Rule::first, Id);
FIELD(Ta::Rule::to, Id);
static_assert(std::equality_comparable<Ta::Rule>);
GIVES(Ta::Rule, Ta::Rule{an<Id>(), an<Id>(), an<Id>()});
FIELD(Ta::Parts::states, Names);
FIELD(Ta::Parts::labels, Names);
FIELD(Ta::Parts::symbols, std::vector<RankedSymbol>);
FIELD(Ta::Parts::final, std::vector<Id>);
FIELD(Ta::Parts::groups, std::vector<std::vector<Id>>);
FIELD(Ta::Parts::rules, std::vector<Ta::Rule>);
FIELD(Ta::Parts::arguments, std::vector<Id>);
GIVES(void, an<Ta::Parts&>().add_rule(an<Id>(), an<std::span<const Id>>(), an<Id>()));
static_assert(std::equality_comparable<Ta::Parts>);
GIVES(Ta::Parts, Ta::Parts{an<Names>(), an<Names>(), an<std::vector<RankedSymbol>>(),
                           an<std::vector<Id>>(), an<std::vector<std::vector<Id>>>(),
                           an<std::vector<Ta::Rule>>(), an<std::vector<Id>>()});
GIVES(Ta, Ta(an<Ta::Parts>()));
GIVES(const Ta::Parts&, an<const Ta&>().parts());
GIVES(bool, an<const Ta&>().is_final(an<Id>()));
GIVES(Id, an<const Ta&>().symbol(an<std::string_view>(), an<std::size_t>()));
GIVES(std::span<const Ta::Rule>, an<const Ta&>().rules_of(an<Id>()));
GIVES(std::span<const Id>, an<const Ta&>().arguments(an<const Ta::Rule&>()));
GIVES(std::span<const Id>, an<const Ta&>().members(an<Id>()));
GIVES(std::span<const Id>, an<const Ta&>().arguments_with(an<Id>()));
static_assert(std::equality_comparable<Ta>);

// hedgerow/ranked/trace.hpp
FIELD(RankedTrace::tree, Tree);
FIELD(RankedTrace::states, std::vector<std::vector<Id>>);
FIELD(RankedTrace::stuck, Id);
GIVES(RankedTrace, RankedTrace{an<Tree>(), an<std::vector<std::vector<Id>>>(), an<Id>()});

// hedgerow/store/ltree.hpp
static_assert(std::is_same_v<Label, std::int64_t>);
FIELD(LTreeShape::f, std::uint32_t);
FIELD(LTreeShape::s, std::uint32_t);
GIVES(LTreeShape, LTreeShape{an<std::uint32_t>(), an<std::uint32_t>()});
FIELD(Relabelling::added, std::vector<Label>);
FIELD(Relabelling::moved, std::vector<std::pair<Label, Label>>);
static_assert(std::equality_comparable<Relabelling>);
GIVES(Relabelling,
      Relabelling{an<std::vector<Label>>(), an<std::vector<std::pair<Label, Label>>>()});
FIELD(LTreeLayout::shape, LTreeShape);
FIELD(LTreeLayout::height, std::uint32_t);
FIELD(LTreeLayout::labels, std::vector<Label>);
FIELD(LTreeLayout::deleted, std::vector<bool>);
GIVES(LTreeLayout, LTreeLayout{an<LTreeShape>(), an<std::uint32_t>(), an<std::vector<Label>>(),
                               an<std::vector<bool>>()});
GIVES(Relabelling, an<Labelling&>().insert_after(an<Label>(), an<std::uint64_t>()));
GIVES(Relabelling, an<Labelling&>().insert_before(an<Label>(), an<std::uint64_t>()));
GIVES(void, an<Labelling&>().erase(an<Label>()));
GIVES(LTreeLayout, an<const Labelling&>().layout());
GIVES(std::unique_ptr<Labelling>, make_ltree(an<LTreeShape>(), an<std::uint64_t>()));
GIVES(std::unique_ptr<Labelling>, make_virtual_ltree(an<LTreeShape>(), an<std::uint64_t>()));
FIELD(TuningGoal::leaves, std::uint64_t);
FIELD(TuningGoal::bits, std::optional<double>);
FIELD(TuningGoal::comparisons, double);
FIELD(TuningGoal::word_bits, double);
GIVES(TuningGoal,
      TuningGoal{an<std::uint64_t>(), an<std::optional<double>>(), an<double>(), an<double>()});
FIELD(Tuning::shape, LTreeShape);
FIELD(Tuning::update_cost, double);
FIELD(Tuning::bits, double);
FIELD(Tuning::total_cost, double);
GIVES(Tuning, Tuning{an<LTreeShape>(), an<double>(), an<double>(), an<double>()});
GIVES(Tuning, predict(an<LTreeShape>(), an<const TuningGoal&>()));
GIVES(Tuning, tune(an<const TuningGoal&>()));

// hedgerow/store/store.hpp
FIELD(StoreOptions::shape, LTreeShape);
FIELD(StoreOptions::partitions, Id);
GIVES(StoreOptions, StoreOptions{an<LTreeShape>(), an<Id>()});
static_assert(numbered({Place::Before, Place::After, Place::Into}));
FIELD(Update::targets, std::uint64_t);
FIELD(Update::nodes, std::uint64_t);
FIELD(Update::labels_changed, std::uint64_t);
GIVES(Update, Update{an<std::uint64_t>(), an<std::uint64_t>(), an<std::uint64_t>()});
GIVES(Store, Store::create(an<const std::string&>(), an<const Document&>(),
                           an<const StoreOptions&>(), an<Budget&>()));
GIVES(Store, Store::open(an<const std::string&>(), an<Budget&>()));
GIVES(bool, Store::is_database(an<const std::string&>()));
GIVES(QueryResult,
      an<Store&>().evaluate(an<const Query&>(), an<const QueryOptions&>(), an<Budget&>()));
GIVES(Update, an<Store&>().insert(an<Place>(), an<const Query&>(), an<const XmlSource&>(),
                                  an<const XmlOptions&>(), an<Budget&>()));
GIVES(Update, an<Store&>().erase(an<const Query&>(), an<Budget&>()));
GIVES(void, an<Store&>().write(an<std::ostream&>(), an<Budget&>()));
GIVES(std::vector<std::string>, an<Store&>().check(an<Budget&>()));
GIVES(LTreeLayout, an<Store&>().layout(an<Budget&>()));

// hedgerow/vtam/trace.hpp
FIELD(VtamTrace::run, RankedTrace);
FIELD(VtamTrace::memories, Tree);
FIELD(VtamTrace::memory, std::vector<Id>);
FIELD(VtamTrace::tests, std::vector<MemoryTest>);
GIVES(VtamTrace, VtamTrace{an<RankedTrace>(), an<Tree>(), an<std::vector<Id>>(),
                           an<std::vector<MemoryTest>>()});

// hedgerow/vtam/vtam.hpp
static_assert(numbered({Action::Int0, Action::Push, Action::Pop11, Action::Pop12, Action::Pop21,
                        Action::Pop22, Action::Int1, Action::Int2}));
static_assert(numbered({Relation::Structural, Relation::Syntactic}));
static_assert(numbered({MemoryTest::None, MemoryTest::Equal, MemoryTest::Different}));
FIELD(Vtam::Rule::symbol, Id);
FIELD(Vtam::Rule::left, Id);
FIELD(Vtam::Rule::right, Id);
FIELD(Vtam::Rule::memory, Id);
FIELD(Vtam::Rule::test, MemoryTest);
FIELD(Vtam::Rule::to, Id);
static_assert(std::totally_ordered<Vtam::Rule>);
GIVES(Vtam::Rule, Vtam::Rule{an<Id>(), an<Id>(), an<Id>(), an<Id>(), an<MemoryTest>(), an<Id>()});
FIELD(Vtam::Parts::states, Names);
FIELD(Vtam::Parts::labels, Names);
FIELD(Vtam::Parts::actions, std::vector<Action>);
FIELD(Vtam::Parts::memory, Names);
FIELD(Vtam::Parts::relation, Relation);
FIELD(Vtam::Parts::final, std::vector<Id>);
FIELD(Vtam::Parts::rules, std::vector<Vtam::Rule>);
static_assert(std::equality_comparable<Vtam::Parts>);
GIVES(Vtam::Parts,
      Vtam::Parts{an<Names>(), an<Names>(), an<std::vector<Action>>(), an<Names>(), an<Relation>(),
                  an<std::vector<Id>>(), an<std::vector<Vtam::Rule>>()});
GIVES(Vtam, Vtam(an<Vtam::Parts>()));
GIVES(const Vtam::Parts&, an<const Vtam&>().parts());
GIVES(bool, an<const Vtam&>().is_final(an<Id>()));
GIVES(bool, an<const Vtam&>().has_tests());
GIVES(std::span<const Vtam::Rule>, an<const Vtam&>().rules_of(an<Id>()));
static_assert(std::equality_comparable<Vtam>);

// hedgerow/xml/document.hpp
GIVES(Document, load_document(an<const XmlSource&>(), an<const XmlOptions&>(), an<Budget&>()));
GIVES(NodeList, NodeList(an<Document>(), an<std::vector<Id>>()));
GIVES(std::size_t, an<const NodeList&>().size());
GIVES(std::string, an<const NodeList&>().xml(an<std::size_t>()));
GIVES(std::string_view, an<const NodeList&>().text(an<std::size_t>()));
GIVES(std::string, an<const NodeList&>().path(an<std::size_t>()));
static_assert(
    std::is_same_v<std::pair<Id, Id>, decltype(an<const NodeList&>().numbers(an<std::size_t>()))>);
GIVES(const Document&, an<const NodeList&>().document());
GIVES(const std::vector<Id>&, an<const NodeList&>().ids());

// hedgerow/xml/dtd.hpp
GIVES(Dtd, an<const Dtd&>().rooted_at(an<const std::string&>()));
GIVES(bool, an<const Dtd&>().has_chosen_root());
GIVES(std::string, an<const Dtd&>().root());
GIVES(Dtd, load_dtd(an<const std::string&>(), an<const XmlOptions&>(), an<Budget&>()));
GIVES(Dtd, parse_dtd(an<const XmlSource&>(), an<const XmlOptions&>(), an<Budget&>()));
static_assert(std::is_same_v<std::variant<Spec, Dtd>,
                             decltype(load_spec_or_dtd(an<const std::string&>(),
                                                       an<const XmlOptions&>(), an<Budget&>()))>);
static_assert(std::is_same_v<std::variant<Spec, Dtd>,
                             decltype(parse_spec_or_dtd(an<const XmlSource&>(),
                                                        an<const XmlOptions&>(), an<Budget&>()))>);
GIVES(Sta, to_sta(an<const Dtd&>(), an<Budget&>()));
GIVES(Nwa, glushkov_automaton(an<const Dtd&>(), an<const std::string&>(), an<Budget&>()));
FIELD(DtdReport::errors, std::vector<std::string>);
FIELD(DtdReport::warnings, std::vector<std::string>);
GIVES(DtdReport, DtdReport{an<std::vector<std::string>>(), an<std::vector<std::string>>()});
GIVES(DtdReport, check(an<const Dtd&>(), an<Budget&>()));
FIELD(DocumentAnswer::yes, bool);
FIELD(DocumentAnswer::witness, std::optional<std::string>);
FIELD(DocumentAnswer::node, std::string);
FIELD(DocumentAnswer::accepted_by_first, bool);
FIELD(DocumentAnswer::reason, std::string);
FIELD(DocumentAnswer::differences, std::vector<std::string>);
GIVES(bool, bool(an<const DocumentAnswer&>()));
GIVES(DocumentAnswer,
      DocumentAnswer{an<bool>(), an<std::optional<std::string>>(), an<std::string>(), an<bool>(),
                     an<std::string>(), an<std::vector<std::string>>()});
GIVES(DocumentAnswer, is_included(an<const Dtd&>(), an<const Dtd&>(), an<Budget&>()));
GIVES(DocumentAnswer, are_equivalent(an<const Dtd&>(), an<const Dtd&>(), an<Budget&>()));

// hedgerow/xml/source.hpp
FIELD(XmlOptions::encoding, std::string);
FIELD(XmlOptions::allowed_paths, std::vector<std::string>);
FIELD(XmlOptions::warn, std::function<void(const std::string&)>);
GIVES(XmlOptions, XmlOptions{an<std::string>(), an<std::vector<std::string>>(),
                             an<std::function<void(const std::string&)>>()});
GIVES(XmlSource, XmlSource::file(an<const std::string&>()));
GIVES(XmlSource, XmlSource::text(an<std::string>()));
GIVES(XmlSource, XmlSource::text(an<std::string>(), an<std::string>()));

// hedgerow/xml/trees.hpp
GIVES(Input,
      read_input(an<const XmlSource&>(), an<Kind>(), an<const XmlOptions&>(), an<Budget&>()));
GIVES(RunResult,
      run(an<const Automaton&>(), an<const XmlSource&>(), an<const XmlOptions&>(), an<Budget&>()));
FIELD(TreeStatistics::nodes, std::uint64_t);
FIELD(TreeStatistics::elements, std::uint64_t);
FIELD(TreeStatistics::leaves, std::uint64_t);
FIELD(TreeStatistics::depth, std::uint64_t);
FIELD(TreeStatistics::average_leaf_depth, double);
FIELD(TreeStatistics::dag_nodes, std::uint64_t);
FIELD(TreeStatistics::dag_edges, std::uint64_t);
GIVES(TreeStatistics,
      TreeStatistics{an<std::uint64_t>(), an<std::uint64_t>(), an<std::uint64_t>(),
                     an<std::uint64_t>(), an<double>(), an<std::uint64_t>(), an<std::uint64_t>()});
GIVES(TreeStatistics, statistics(an<const XmlSource&>(), an<const XmlOptions&>(), an<Budget&>()));

// hedgerow/xml/validate.hpp
FIELD(Problem::location, Location);
FIELD(Problem::path, std::string);
FIELD(Problem::message, std::string);
FIELD(Problem::expected, std::vector<std::string>);
GIVES(Problem, Problem{an<Location>(), an<std::string>(), an<std::string>(),
                       an<std::vector<std::string>>()});
GIVES(std::string, to_text(an<const Problem&>()));
FIELD(Validation::well_formed, bool);
FIELD(Validation::problem_count, std::uint64_t);
FIELD(Validation::problems, std::vector<Problem>);
GIVES(bool, bool(an<const Validation&>()));
GIVES(Validation, Validation{an<bool>(), an<std::uint64_t>(), an<std::vector<Problem>>()});
GIVES(Validation, validate(an<const XmlSource&>(), an<const std::optional<Dtd>&>(),
                           an<const XmlOptions&>(), an<Budget&>()));
GIVES(Validation,
      check_well_formed(an<const XmlSource&>(), an<const XmlOptions&>(), an<Budget&>()));

// hedgerow/xpath/analysis.hpp
GIVES(DocumentAnswer,
      xpath_satisfiable(an<const std::string&>(), an<const std::optional<Dtd>&>(), an<Budget&>()));
GIVES(DocumentAnswer, xpath_included(an<const std::string&>(), an<const std::string&>(),
                                     an<const std::optional<Dtd>&>(), an<Budget&>()));
GIVES(DocumentAnswer, xpath_equivalent(an<const std::string&>(), an<const std::string&>(),
                                       an<const std::optional<Dtd>&>(), an<Budget&>()));
GIVES(std::vector<NodeList>,
      xpath_replay(an<const std::vector<std::string>&>(), an<const std::string&>(), an<Budget&>()));
GIVES(Sta, xpath_compile(an<const std::string&>(), an<Budget&>()));

// hedgerow/xpath/query.hpp
FIELD(Bindings::namespaces, std::map<std::string, std::string>);
FIELD(Bindings::variables, std::map<std::string, std::string>);
GIVES(Bindings,
      Bindings{an<std::map<std::string, std::string>>(), an<std::map<std::string, std::string>>()});
GIVES(Query, Query(an<const std::string&>()));
GIVES(Query, Query(an<const std::string&>(), an<const Bindings&>()));
static_assert(numbered({Engine::Linear, Engine::Partition, Engine::Sql}));
GIVES(std::string_view, engine_name(an<Engine>()));
GIVES(Engine, engine_named(an<std::string_view>()));
FIELD(QueryOptions::engine, std::optional<Engine>);
FIELD(QueryOptions::partitions, std::optional<Id>);
FIELD(QueryOptions::count_only, bool);
GIVES(QueryOptions, QueryOptions{an<std::optional<Engine>>(), an<std::optional<Id>>(), an<bool>()});
static_assert(kDefaultPartitions == 64);
FIELD(QueryResult::value, std::variant<bool, double, std::string, NodeList>);
FIELD(QueryResult::engine, Engine);
FIELD(QueryResult::comparisons, std::uint64_t);
FIELD(QueryResult::partitions, std::uint64_t);
FIELD(QueryResult::hints, std::vector<std::string>);
GIVES(QueryResult,
      QueryResult{an<std::variant<bool, double, std::string, NodeList>>(), an<Engine>(),
                  an<std::uint64_t>(), an<std::uint64_t>(), an<std::vector<std::string>>()});
GIVES(QueryResult, evaluate(an<const Query&>(), an<const Document&>(), an<const QueryOptions&>(),
                            an<Budget&>()));
GIVES(std::string, to_sql(an<const Query&>(), an<bool>()));
GIVES(std::string, number_text(an<double>()));

// hedgerow/viz/diagram.hpp
static_assert(numbered({ImageFormat::Dot, ImageFormat::Svg, ImageFormat::Png, ImageFormat::Pdf,
                        ImageFormat::Html}));
GIVES(ImageFormat, image_format_of(an<const std::string&>()));
GIVES(std::string, an<const Diagram&>().render(an<ImageFormat>()));
GIVES(const std::string&, an<const Diagram&>().omission());
FIELD(Titled::automaton, Automaton);
FIELD(Titled::title, std::string);
GIVES(Titled, Titled{an<Automaton>(), an<std::string>()});
GIVES(Diagram, draw_automaton(an<const Titled&>(), an<Budget&>()));
GIVES(Diagram, draw_run(an<const Titled&>(), an<const Input&>(), an<Budget&>()));
GIVES(std::string, run_page(an<const Titled&>(), an<const Input&>(), an<Budget&>()));
GIVES(Diagram,
      draw_runs(an<const Titled&>(), an<const Titled&>(), an<const Input&>(), an<Budget&>()));
GIVES(Diagram, draw_derivation(an<const Derivation&>()));
GIVES(Diagram, draw_selection(an<const Tree&>(), an<const Selected&>(), an<Budget&>()));

// hedgerow/viz/documents.hpp
GIVES(Diagram, draw_nodes(an<const std::vector<NodeList>&>(), an<const std::string&>()));
GIVES(Diagram, draw_plane(an<const NodeList&>(), an<Id>()));
GIVES(Diagram, draw_counterexample(an<const DocumentAnswer&>(), an<const Titled&>(),
                                   an<const Titled&>(), an<Budget&>()));
GIVES(Diagram, draw_witness(an<const DocumentAnswer&>(), an<const std::vector<std::string>&>(),
                            an<Budget&>()));
GIVES(Diagram, draw_ltree(an<const LTreeLayout&>()));
