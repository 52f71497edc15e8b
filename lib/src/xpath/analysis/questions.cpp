// Every question asks for a document with a node that one query selects and another does not.
#include "hedgerow/xpath/questions.hpp"

#include "formats/bytes.hpp"
#include "hedgerow/xpath/analysis.hpp"
#include "schema/inclusion/caveats.hpp"
#include "xpath/analysis/assumptions.hpp"
#include "xpath/analysis/replay.hpp"
#include "xpath/analysis/solver.hpp"

namespace hedgerow {
namespace analysis {
namespace {

constexpr std::size_t kMostWorthChanging = 300;

bool expands_names(const QuestionOptions& options) {
  return !options.namespaces.empty() || (options.schema && !options.schema->dtd());
}

std::vector<xpath::Syntax> parsed(const std::vector<std::string>& texts,
                                  const QuestionOptions& options) {
  const Bindings bindings{options.namespaces};
  std::vector<xpath::Syntax> queries;
  queries.reserve(texts.size());
  for (const std::string& text : texts) {
    queries.push_back(xpath::parse_with_unknowns(text, expands_names(options) ? &bindings : nullptr,
                                                 texts.size() == 1 ? "query"
                                                 : queries.empty() ? "first query"
                                                                   : "second query"));
  }
  return queries;
}

Distinctions distinctions_under(const std::vector<xpath::Syntax>& queries,
                                const QuestionOptions& options) {
  Distinctions distinctions = distinctions_of(queries, expands_names(options));
  distinctions.namespaces = options.namespaces;
  return distinctions;
}

// The strings that are worth a try where the translation knows nothing of a value.
std::vector<std::string> likely_values(const std::vector<xpath::Syntax>& queries) {
  constexpr std::size_t kMostValues = 8;
  std::vector<std::string> values{"1"};
  const auto add = [&](const std::string& value) {
    if (values.size() < kMostValues && std::ranges::find(values, value) == values.end())
      values.push_back(value);
  };
  for (const xpath::Syntax& query : queries) {
    for_each_part(query.root, [&](const xpath::Expression& e) {
      if (e.op == xpath::Op::Literal) add(e.text);
      if (e.op == xpath::Op::Constant) add(number_text(e.number));
    });
  }
  // The bound itself does not meet a strict comparison, but the next number does.
  for (const xpath::Syntax& query : queries) {
    for_each_part(query.root, [&](const xpath::Expression& e) {
      if (e.op != xpath::Op::Less && e.op != xpath::Op::Greater) return;
      for (std::size_t side = 0; side < 2; ++side) {
        const bool is_upper = (e.op == xpath::Op::Less) == (side == 1);
        if (e.operands[side].op == xpath::Op::Constant)
          add(number_text(e.operands[side].number + (is_upper ? -1 : 1)));
      }
    });
  }
  return values;
}

// The sample with `value` in the node's open attributes, or else as the node's only text.
std::optional<MarkedSample> with_value_at(MarkedSample sample, std::size_t at,
                                          const std::string& value, bool as_text) {
  using Type = xml::SampleNode::Type;
  xml::SampleNode& node = sample.nodes[at];
  if (!as_text) {
    bool changed = false;
    for (auto& [name, given] : node.attributes) {
      changed = changed || !given;
      if (!given) given = value;
    }
    return changed ? std::optional(std::move(sample)) : std::nullopt;
  }
  if (value.empty()) return std::nullopt;
  if (node.type == Type::Text) {
    node.name = value;
    return sample;
  }
  if (node.type != Type::Element) return std::nullopt;
  const xml::SampleNode text{Type::Text, node.depth + 1, value};
  sample.nodes.insert(sample.nodes.begin() + static_cast<std::ptrdiff_t>(at + 1), text);
  sample.marks.emplace(sample.marks.begin() + static_cast<std::ptrdiff_t>(at + 2));
  return sample;
}

class QueryComparison {
 public:
  QueryComparison(const std::vector<std::string>& texts, const QuestionOptions& options,
                  Budget& budget)
      : options_(options),
        dtd_(options.schema ? options.schema->dtd() : std::nullopt),
        budget_(budget),
        queries_(parsed(texts, options)),
        distinctions_(distinctions_under(queries_, options)),
        classes_(distinctions_) {
    if (dtd_) xml::require_no_errors(dtd_->declarations());
    grammar_ = grammar_of(options.schema, classes_, budget);
  }

  /// A witness in which the query `subject` selects a node that the other one, if any, does not.
  /// Gives nothing if that is not decided, and then `give_up` tells why.
  std::optional<QuestionAnswer> search(std::size_t subject) {
    subject_ = subject;
    std::optional<QuestionAnswer> answer = decided();
    if (!answer) return answer;
    if (answer->witness && queries_.size() == 1) avoid_wildcards(*answer);
    for (std::string& warning : assumptions(queries_, options_.schema, distinctions_.expands_names,
                                            answer->witness.has_value()))
      answer->warnings.push_back(std::move(warning));
    return answer;
  }

  [[noreturn]] void give_up() const {
    if (is_approximate_) translation_->require_exactness("the question is not decided");
    throw LimitReached(Limit::Size, "no witness could be built that replays");
  }

  /// Whether the one query is relative, and has a witness that starts at an element.
  bool holds_at_an_element() {
    if (!queries_[0].root.uses_node) return false;
    options_.context = ContextNode::Element;
    try {
      const std::optional<QuestionAnswer> answer = decided();
      return answer && answer->witness;
    } catch (const LimitReached& stop) {
      // The question itself has its answer.
      if (stop.limit() == Limit::Cancelled) throw;
      return false;
    }
  }

 private:
  // Below a wildcard nearly any path can match, even a misspelt one, so such a witness tells
  // little.
  void avoid_wildcards(QuestionAnswer& answer) {
    try {
      if (!leave_out_wildcards(grammar_)) return;
      std::optional<QuestionAnswer> declared = decided();
      if (!declared) return;
      if (declared->witness) {
        answer = std::move(*declared);
      } else {
        answer.warnings.emplace_back(
            "every witness needs a wildcard of the schema; with declared elements alone, the query "
            "is not satisfiable");
      }
    } catch (const LimitReached& stop) {
      // The question itself has its answer.
      if (stop.limit() == Limit::Cancelled) throw;
    }
  }

  // Only the upper bound can show that there is no witness. If its own document does not replay,
  // one in the lower bound will.
  std::optional<QuestionAnswer> decided() {
    const Formula upper = goal(Translation::Unknowns::Marks, &Bounds::upper);
    if (std::optional<QuestionAnswer> answer = solved(upper)) return answer;
    const Formula lower = goal(Translation::Unknowns::Bounds, &Bounds::lower);
    is_approximate_ = lower != upper;
    if (!is_approximate_) return std::nullopt;
    std::optional<QuestionAnswer> answer = solved(lower);
    return answer && answer->witness ? answer : std::nullopt;
  }

  Formula somewhere(Formula here) { return logic_.either(here, logic_.descendant(here)); }

  // What holds at the document node of a witness.
  Formula goal(Translation::Unknowns unknowns, Property Bounds::*bound) {
    translation_ =
        std::make_unique<Translation>(distinctions_, classes_, logic_, options_.context, unknowns);
    Translation& translation = *translation_;
    const bool at_element = options_.context == ContextNode::Element;
    const bool is_pair = queries_.size() == 2;
    // One query needs no mark on its context node if it is read backward.
    const bool backward = is_about_truth(queries_) || (at_element && !is_pair);
    std::vector<Bounds> sets;
    sets.reserve(queries_.size());
    bool uses_current = false;
    for (const xpath::Syntax& query : queries_) {
      sets.push_back(backward ? translation.holds(query) : translation.selected(query, is_pair));
      for_each_part(query.root, [&](const xpath::Expression& e) {
        uses_current =
            uses_current || (e.op == xpath::Op::Variable && e.text == xpath::kCurrentNode);
      });
    }
    const Property shown =
        (is_pair ? translation.only_first(sets[subject_], sets[1 - subject_]) : sets[0]).*bound;
    if (!at_element) return backward ? shown[0] : somewhere(translation.touches(shown));
    const Formula start =
        backward && !uses_current ? translation.is_element() : translation.is_context();
    const Formula found =
        backward ? logic_.descendant(logic_.both(start, shown[0]))
                 : logic_.both(logic_.descendant(start), somewhere(translation.touches(shown)));
    // Without current(), one of several marked elements will do as the context.
    if (!uses_current) return found;
    const Formula again = logic_.either(logic_.descendant(start), logic_.following(start));
    return logic_.both(found, logic_.negation(logic_.descendant(logic_.both(start, again))));
  }

  std::optional<QuestionAnswer> solved(Formula wanted) {
    std::optional<QuestionAnswer> answer = solved_in_grammar(wanted);
    while (!answer && refine(grammar_)) answer = solved_in_grammar(wanted);
    return answer;
  }

  std::optional<QuestionAnswer> solved_in_grammar(Formula wanted) {
    if (wanted == Logic::kFalse) return QuestionAnswer{};
    Solver::Question question{Logic::kTrue, wanted};
    if (distinctions_.sees_leaves) {
      const Formula text = logic_.atom(Logic::Form::Is, Classes::kText);
      question.everywhere = logic_.negation(logic_.both(text, logic_.previous(text)));
    }
    // Most witnesses have room for the IDs that their references need, without being told. Each
    // round leaves out only invalid documents, and under a DTD the last leaves out all.
    const int rounds = dtd_ ? 3 : options_.schema ? 2 : 1;
    for (int round = 0; round < rounds; ++round) {
      if (round > 0)
        question.goal =
            logic_.both(wanted, enough_identifiers(round == 1 ? 0 : grammar_.referred.size()));
      Solver solver(logic_, grammar_, question, budget_);
      std::optional<xml::Sample> found = solver.find_document();
      if (!found) return QuestionAnswer{};
      const MarkedSample sample{std::move(*found), solver.marks()};
      if (!written(sample)) continue;
      if (std::optional<QuestionAnswer> answer = judged(sample))
        return shrunk(sample, std::move(*answer));
      // Under RELAX NG and XML Schema, an ID that was added may be what spoils it.
      std::optional<QuestionAnswer> answer = with_likely_values(sample);
      if (answer || dtd_) return answer;
    }
    return std::nullopt;
  }

  // The document has an ID if it has a reference, and one for each of the first `names` names that
  // its defaults refer to.
  Formula enough_identifiers(Id names) {
    using Form = Logic::Form;
    // At n: whether more than n IDs are needed.
    std::vector<Formula> needed(std::max<Id>(names, 1), Logic::kFalse);
    for (Id name = 0; name < names; ++name) {
      const Formula used = logic_.descendant(logic_.atom(Form::RefersTo, name));
      for (Id n = name + 1; n-- > 0;)
        needed[n] = logic_.either(needed[n], n == 0 ? used : logic_.both(used, needed[n - 1]));
      budget_.tick(name);
    }
    needed[0] = logic_.descendant(logic_.atom(Form::Refers));
    Formula all = Logic::kTrue;
    // The node has an ID, and n more come after it.
    Formula chain = logic_.atom(Form::Identifies);
    for (const Formula need : needed) {
      all = logic_.both(all, logic_.either(logic_.negation(need), logic_.descendant(chain)));
      chain = logic_.both(logic_.atom(Form::Identifies),
                          logic_.either(logic_.descendant(chain), logic_.following(chain)));
    }
    return all;
  }

  [[nodiscard]] std::optional<std::string> written(const MarkedSample& sample) const {
    return witness_text(sample.nodes, options_.schema, grammar_, classes_, budget_);
  }

  [[nodiscard]] std::optional<QuestionAnswer> shown_in(const std::string& text,
                                                       const MarkedSample& sample) const {
    std::optional<Document> document;
    try {
      Bytes bytes(text, "witness");
      document = xml::read_document(bytes, {}, !distinctions_.expands_names, budget_);
    } catch (const Error&) {
      // A string in a query may have characters that XML forbids.
      return std::nullopt;
    }
    std::optional<QuestionAnswer> answer =
        replayed(queries_, subject_, *document, options_.context,
                 variables_in(*document, sample, queries_, *translation_), budget_);
    if (answer) answer->witness = text;
    return answer;
  }

  // Whether the sample shows nothing once a parser has added the DTD's defaults.
  [[nodiscard]] bool rests_on_missing_default(MarkedSample sample) const {
    if (!dtd_) return false;
    const xml::Declarations& dtd = dtd_->declarations();
    xml::complete(sample.nodes, dtd);
    bool has_defaults = false;
    for (xml::SampleNode& node : sample.nodes) {
      if (node.type != xml::SampleNode::Type::Element) continue;
      for (const auto& attribute : dtd.elements[dtd.declared(node.name)].attributes) {
        if (attribute.has_default() &&
            node.attributes.try_emplace(attribute.name, attribute.value).second)
          has_defaults = true;
      }
    }
    return has_defaults && !shown_in(to_xml(sample.nodes), sample);
  }

  // Nothing unless the sample is valid and shows what was asked.
  [[nodiscard]] std::optional<QuestionAnswer> judged(const MarkedSample& sample) const {
    const std::optional<std::string> text = written(sample);
    return text ? shown_in(*text, sample) : std::nullopt;
  }

  // Tries the queries' own constants in a sample that has the right shape.
  [[nodiscard]] std::optional<QuestionAnswer> with_likely_values(const MarkedSample& sample) const {
    if (sample.nodes.size() > kMostWorthChanging) return std::nullopt;
    for (const std::string& value : likely_values(queries_)) {
      for (std::size_t trial = 0; trial < 2 * sample.nodes.size(); ++trial) {
        const std::optional<MarkedSample> changed =
            with_value_at(sample, trial / 2, value, trial % 2 == 1);
        if (!changed) continue;
        if (std::optional<QuestionAnswer> answer = judged(*changed))
          return shrunk(*changed, std::move(*answer));
      }
    }
    return std::nullopt;
  }

  // A witness of least height may still have subtrees to spare.
  [[nodiscard]] QuestionAnswer shrunk(MarkedSample sample, QuestionAnswer answer) const {
    for (std::size_t at = sample.nodes.size();
         sample.nodes.size() <= kMostWorthChanging && at-- > 0;) {
      const Id depth = sample.nodes[at].depth;
      if (depth == 0 && sample.nodes[at].type == xml::SampleNode::Type::Element) continue;
      MarkedSample smaller = sample;
      const auto first = smaller.nodes.begin() + static_cast<std::ptrdiff_t>(at);
      const auto end =
          std::find_if(first + 1, smaller.nodes.end(),
                       [&](const xml::SampleNode& node) { return node.depth <= depth; });
      const auto first_marks = smaller.marks.begin() + static_cast<std::ptrdiff_t>(at + 1);
      smaller.marks.erase(first_marks, first_marks + (end - first));
      smaller.nodes.erase(first, end);
      if (std::optional<QuestionAnswer> better = judged(smaller)) {
        sample = std::move(smaller);
        answer = std::move(*better);
      }
    }
    if (rests_on_missing_default(std::move(sample))) {
      answer.warnings.emplace_back(
          "the witness leaves out an attribute that has a default; where the DTD is read with the "
          "document, the default is added and a query finds it");
    }
    return answer;
  }

  QuestionOptions options_;
  std::optional<Dtd> dtd_;
  Budget& budget_;
  std::vector<xpath::Syntax> queries_;
  Distinctions distinctions_;
  Classes classes_;
  Logic logic_;
  Grammar grammar_;
  // That of the goal which is being solved.
  std::unique_ptr<Translation> translation_;
  bool is_approximate_ = false;
  std::size_t subject_ = 0;
};

QuestionOptions under_dtd(const std::optional<Dtd>& dtd) {
  return dtd ? QuestionOptions{Schema(*dtd)} : QuestionOptions{};
}

}  // namespace
}  // namespace analysis

QuestionAnswer query_satisfiable(const std::string& query, const QuestionOptions& options,
                                 Budget& budget) {
  analysis::QueryComparison comparison({query}, options, budget);
  std::optional<QuestionAnswer> answer = comparison.search(0);
  if (!answer) comparison.give_up();
  answer->yes = answer->witness.has_value();
  if (!answer->yes && options.context == ContextNode::Document &&
      comparison.holds_at_an_element()) {
    answer->warnings.emplace_back(
        "the query was asked at the document node; it is satisfiable at an element, so add "
        "--context element");
  }
  return std::move(*answer);
}

QuestionAnswer query_included(const std::string& first, const std::string& second,
                              const QuestionOptions& options, Budget& budget) {
  analysis::QueryComparison comparison({first, second}, options, budget);
  std::optional<QuestionAnswer> answer = comparison.search(0);
  if (!answer) comparison.give_up();
  return std::move(*answer);
}

QuestionAnswer query_equivalent(const std::string& first, const std::string& second,
                                const QuestionOptions& options, Budget& budget) {
  analysis::QueryComparison comparison({first, second}, options, budget);
  std::optional<QuestionAnswer> one_way = comparison.search(0);
  if (one_way && one_way->witness) return std::move(*one_way);
  std::optional<QuestionAnswer> other_way = comparison.search(1);
  if (!other_way || (!one_way && !other_way->witness)) comparison.give_up();
  return std::move(*other_way);
}

DocumentAnswer xpath_satisfiable(const std::string& query, const std::optional<Dtd>& schema,
                                 Budget& budget) {
  return query_satisfiable(query, analysis::under_dtd(schema), budget);
}

DocumentAnswer xpath_included(const std::string& first, const std::string& second,
                              const std::optional<Dtd>& schema, Budget& budget) {
  return query_included(first, second, analysis::under_dtd(schema), budget);
}

DocumentAnswer xpath_equivalent(const std::string& first, const std::string& second,
                                const std::optional<Dtd>& schema, Budget& budget) {
  return query_equivalent(first, second, analysis::under_dtd(schema), budget);
}

std::vector<NodeList> xpath_replay(const std::vector<std::string>& queries,
                                   const std::string& witness, Budget& budget) {
  Bytes bytes(witness, "witness");
  const Document document = xml::read_document(bytes, {}, true, budget);
  std::vector<NodeList> selected;
  selected.reserve(queries.size());
  for (const xpath::Syntax& query : analysis::parsed(queries, {})) {
    if (query.root.type != xpath::Type::Nodes)
      query.source.fail(query.root.offset, "the query selects no nodes");
    selected.emplace_back(document, std::get<xpath::NodeSet>(
                                        xpath::Evaluator(query, document.nodes(), nullptr, budget)
                                            .evaluate_at(query.root, 0, {})));
  }
  return selected;
}

}  // namespace hedgerow
