// Each public name that release 2 added, used with the types that it had. This only has to compile,
// and it never changes. What is marked "for the library" is left out.
#include <concepts>
#include <initializer_list>
#include <type_traits>

#include "hedgerow/automata/random_options.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/formats/spec.hpp"
#include "hedgerow/formats/trace.hpp"
#include "hedgerow/logic/mona.hpp"
#include "hedgerow/operations/closures.hpp"
#include "hedgerow/operations/enumeration.hpp"
#include "hedgerow/proofs/proof.hpp"
#include "hedgerow/viz/diagram.hpp"
#include "hedgerow/xml/declarations.hpp"
#include "hedgerow/xml/samples.hpp"
#include "hedgerow/xml/schema.hpp"
#include "hedgerow/xml/schema_inclusion.hpp"
#include "hedgerow/xpath/questions.hpp"
#include "hedgerow/xpath/stream.hpp"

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

using Text = const std::string&;
using Texts = std::vector<std::string>;
using Operand = const Automaton&;

// hedgerow/automata/results.hpp
FIELD(Answer::may_not_be_smallest, bool);
FIELD(Info::top_down_deterministic, std::optional<bool>);
static_assert(numbered({GrammarClass::Local, GrammarClass::SingleType,
                        GrammarClass::RestrainedCompetition, GrammarClass::Regular}));

// hedgerow/formats/spec.hpp
FIELD(Spec::grammar_class, std::optional<GrammarClass>);
static_assert(numbered({Format::Json, Format::Ats, Format::Timbuk, Format::CompactJson}));

// hedgerow/formats/trace.hpp
FIELD(TraceStep::possible, Texts);

// hedgerow/logic/mona.hpp
static_assert(numbered({MonaVerdict::Valid, MonaVerdict::Satisfiable, MonaVerdict::Unsatisfiable}));
FIELD(MonaValue::name, std::string);
FIELD(MonaValue::order, int);
FIELD(MonaValue::positions, Texts);
GIVES(MonaValue, MonaValue{an<std::string>(), an<int>(), an<Texts>()});
FIELD(MonaExample::values, std::vector<MonaValue>);
FIELD(MonaExample::is_smallest, bool);
FIELD(MonaExample::is_fully_checked, bool);
GIVES(MonaExample, MonaExample{an<std::vector<MonaValue>>(), an<bool>(), an<bool>()});
FIELD(MonaDecision::verdict, MonaVerdict);
FIELD(MonaDecision::is_on_trees, bool);
FIELD(MonaDecision::example, std::optional<MonaExample>);
FIELD(MonaDecision::counterexample, std::optional<MonaExample>);
GIVES(MonaDecision, MonaDecision{an<MonaVerdict>(), an<bool>(), an<std::optional<MonaExample>>(),
                                 an<std::optional<MonaExample>>()});
GIVES(MonaDecision, decide_mona_file(an<Text>(), an<const ReadOptions&>(), an<Budget&>()));
GIVES(MonaDecision, decide_mona_text(an<std::string>(), an<Text>(), an<Budget&>()));

// hedgerow/operations/closures.hpp
GIVES(Automaton, with_alphabet_of(an<Operand>(), an<Operand>(), an<Budget&>()));
GIVES(Built, complete(an<Operand>(), an<Budget&>()));
FIELD(LabelMap::from, Tree);
FIELD(LabelMap::to, Tree);
GIVES(LabelMap, LabelMap{an<Tree>(), an<Tree>()});
GIVES(Built, relabel(an<Operand>(), an<std::span<const LabelMap>>(), an<Budget&>()));
GIVES(Built, relabel_inverse(an<Operand>(), an<std::span<const LabelMap>>(), an<Budget&>()));
GIVES(Built, concatenate_at(an<Operand>(), an<Operand>(), an<std::string_view>(), an<Budget&>()));
GIVES(Built, star_at(an<Operand>(), an<std::string_view>(), an<Budget&>()));
GIVES(Built, concatenate(an<Operand>(), an<Operand>(), an<Budget&>()));
GIVES(Built, star(an<Operand>(), an<Budget&>()));
GIVES(Built, reverse(an<Operand>(), an<Budget&>()));
static_assert(numbered({TreeEncoding::Curry, TreeEncoding::Siblings}));
GIVES(Built, encode_as_binary(an<Operand>(), an<TreeEncoding>(), an<Budget&>()));
GIVES(Built, decode_from_binary(an<Operand>(), an<TreeEncoding>(), an<Budget&>()));
GIVES(Built, unite_all(an<std::span<const Automaton>>(), an<Budget&>()));
GIVES(Built, intersect_all(an<std::span<const Automaton>>(), an<Budget&>()));

// hedgerow/operations/enumeration.hpp
static_assert(std::movable<Enumerator>);
GIVES(Enumerator, Enumerator(an<Automaton>()));
GIVES(std::optional<Input>, an<Enumerator&>().next(an<Budget&>()));
GIVES(std::vector<Input>, list_inputs(an<Operand>(), an<std::uint64_t>(), an<Budget&>()));
GIVES(std::string, count_inputs(an<Operand>(), an<std::uint64_t>(), an<Budget&>()));
GIVES(std::vector<Input>, sample_inputs(an<Operand>(), an<std::uint64_t>(), an<std::uint64_t>(),
                                        an<std::uint64_t>(), an<Budget&>()));

// hedgerow/proofs/proof.hpp
static_assert(std::copyable<Proof>);
GIVES(std::string_view, an<const Proof&>().question());
FIELD(ProvedAnswer::answer, Answer);
FIELD(ProvedAnswer::proof, std::optional<Proof>);
GIVES(ProvedAnswer, ProvedAnswer{an<Answer>(), an<std::optional<Proof>>()});
GIVES(ProvedAnswer, prove_empty(an<Operand>(), an<Budget&>()));
GIVES(ProvedAnswer, prove_universal(an<Operand>(), an<Budget&>()));
GIVES(ProvedAnswer, prove_included(an<Operand>(), an<Operand>(), an<Budget&>()));
GIVES(ProvedAnswer, prove_equivalent(an<Operand>(), an<Operand>(), an<Budget&>()));
FIELD(Verification::holds, bool);
FIELD(Verification::reason, std::string);
GIVES(Verification, Verification{an<bool>(), an<std::string>()});
GIVES(bool, static_cast<bool>(an<const Verification&>()));
GIVES(Verification, verify(an<const Proof&>(), an<Operand>(), an<Budget&>()));
GIVES(Verification, verify(an<const Proof&>(), an<Operand>(), an<Operand>(), an<Budget&>()));
GIVES(void, write_proof(an<const Proof&>(), an<std::ostream&>()));
GIVES(Proof, load_proof(an<Text>(), an<const ReadOptions&>(), an<Budget&>()));
GIVES(Proof, parse_proof(an<std::string>(), an<Text>(), an<const ReadOptions&>(), an<Budget&>()));

// hedgerow/xml/declarations.hpp
GIVES(Texts, an<const Dtd&>().errors());

// hedgerow/xml/dtd.hpp
FIELD(DocumentAnswer::warnings, Texts);

// hedgerow/xml/samples.hpp
FIELD(SampleOptions::documents, std::optional<std::uint64_t>);
FIELD(SampleOptions::seed, std::uint64_t);
GIVES(SampleOptions, SampleOptions{an<std::optional<std::uint64_t>>(), an<std::uint64_t>()});
FIELD(Coverage::documents, std::uint64_t);
FIELD(Coverage::elements, std::uint64_t);
FIELD(Coverage::covered_elements, std::uint64_t);
FIELD(Coverage::attributes, std::uint64_t);
FIELD(Coverage::covered_attributes, std::uint64_t);
FIELD(Coverage::impossible, Texts);
FIELD(Coverage::not_found, Texts);
GIVES(Coverage, Coverage{an<std::uint64_t>(), an<std::uint64_t>(), an<std::uint64_t>(),
                         an<std::uint64_t>(), an<std::uint64_t>(), an<Texts>(), an<Texts>()});
GIVES(Coverage, sample_documents(an<const Schema&>(), an<const SampleOptions&>(),
                                 an<const std::function<void(Text)>&>(), an<Budget&>()));
GIVES(DocumentAnswer, is_empty(an<const Schema&>(), an<Budget&>()));

// hedgerow/xml/schema.hpp
static_assert(numbered({SchemaLanguage::Dtd, SchemaLanguage::RelaxNg, SchemaLanguage::Xsd}));
GIVES(std::string_view, language_name(an<SchemaLanguage>()));
static_assert(std::copyable<Schema>);
GIVES(Schema, Schema(an<Dtd>()));
GIVES(SchemaLanguage, an<const Schema&>().language());
GIVES(const std::optional<Dtd>&, an<const Schema&>().dtd());
GIVES(Schema, an<const Schema&>().rooted_at(an<Text>()));
GIVES(Texts, an<const Schema&>().roots());
GIVES(Texts, an<const Schema&>().warnings());
GIVES(Schema, load_schema(an<Text>(), an<const XmlOptions&>(), an<Budget&>()));
GIVES(Schema, parse_schema(an<const XmlSource&>(), an<const XmlOptions&>(), an<Budget&>()));
GIVES(Built, to_sta(an<const Schema&>(), an<Budget&>()));
GIVES(Validation, validate_against(an<const XmlSource&>(), an<const Schema&>(),
                                   an<const XmlOptions&>(), an<Budget&>()));
static_assert(std::semiregular<SchemaCache>);
GIVES(Validation, validate_as_declared(an<const XmlSource&>(), an<const SchemaCache&>(),
                                       an<const XmlOptions&>(), an<Budget&>()));

// hedgerow/xml/schema_inclusion.hpp
using Mapping = std::map<std::string, std::string>;
FIELD(VersionMarks::ignored_attributes, Texts);
FIELD(VersionMarks::namespaces, Mapping);
GIVES(VersionMarks, VersionMarks{an<Texts>(), an<Mapping>()});
FIELD(SchemaChange::message, std::string);
FIELD(SchemaChange::elements, Texts);
FIELD(SchemaChange::old_place, Location);
FIELD(SchemaChange::new_place, Location);
FIELD(SchemaChange::witness, std::string);
FIELD(SchemaChange::path, std::string);
FIELD(SchemaChange::reason, std::string);
GIVES(SchemaChange, SchemaChange{an<std::string>(), an<Texts>(), an<Location>(), an<Location>(),
                                 an<std::string>(), an<std::string>(), an<std::string>()});
static_assert(std::derived_from<SchemaAnswer, DocumentAnswer>);
FIELD(SchemaAnswer::changes, std::vector<SchemaChange>);
FIELD(SchemaAnswer::undecided, std::vector<SchemaChange>);
FIELD(SchemaAnswer::suggested, VersionMarks);
GIVES(SchemaAnswer, is_included(an<const Schema&>(), an<const Schema&>(), an<const VersionMarks&>(),
                                an<Budget&>()));
GIVES(SchemaAnswer, are_equivalent(an<const Schema&>(), an<const Schema&>(),
                                   an<const VersionMarks&>(), an<Budget&>()));

// hedgerow/xml/source.hpp
FIELD(XmlOptions::schema, std::shared_ptr<const Dtd>);
FIELD(XmlOptions::xinclude, bool);
FIELD(XmlOptions::on_file, std::function<void(Text)>);

// hedgerow/xpath/questions.hpp
static_assert(numbered({ContextNode::Document, ContextNode::Element}));
FIELD(QuestionOptions::schema, std::optional<Schema>);
FIELD(QuestionOptions::context, ContextNode);
FIELD(QuestionOptions::namespaces, Mapping);
GIVES(QuestionOptions,
      QuestionOptions{an<std::optional<Schema>>(), an<ContextNode>(), an<Mapping>()});
static_assert(std::derived_from<QuestionAnswer, DocumentAnswer>);
FIELD(QuestionAnswer::context, std::string);
FIELD(QuestionAnswer::variables, std::map<std::string, Texts>);
FIELD(QuestionAnswer::selected, std::vector<NodeList>);
GIVES(QuestionAnswer, query_satisfiable(an<Text>(), an<const QuestionOptions&>(), an<Budget&>()));
GIVES(QuestionAnswer,
      query_included(an<Text>(), an<Text>(), an<const QuestionOptions&>(), an<Budget&>()));
GIVES(QuestionAnswer,
      query_equivalent(an<Text>(), an<Text>(), an<const QuestionOptions&>(), an<Budget&>()));

// hedgerow/xpath/stream.hpp
static_assert(numbered({NodeText::Xml, NodeText::Value, NodeText::Path}));
GIVES(std::uint64_t, stream_query(an<const Query&>(), an<const XmlSource&>(), an<NodeText>(),
                                  an<const std::function<void(std::string_view)>&>(),
                                  an<const XmlOptions&>(), an<Budget&>()));

// hedgerow/viz/diagram.hpp
static_assert(static_cast<int>(ImageFormat::Tikz) == 5);
GIVES(const std::string&, an<const Diagram&>().omission_in(an<ImageFormat>()));
GIVES(Diagram, an<const Diagram&>().without_caption());
static_assert(numbered({RuleView::Automatic, RuleView::Graph, RuleView::Table}));
FIELD(DrawOptions::view, RuleView);
FIELD(DrawOptions::around, std::string);
FIELD(DrawOptions::note, std::string);
GIVES(DrawOptions, DrawOptions{an<RuleView>(), an<std::string>(), an<std::string>()});
GIVES(Diagram, draw_automaton(an<const Titled&>(), an<const DrawOptions&>(), an<Budget&>()));
