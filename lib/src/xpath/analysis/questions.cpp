// Every question asks for a document with a node that one query selects and another does not.
#include "formats/bytes.hpp"
#include "hedgerow/xpath/analysis.hpp"
#include "schema/inclusion/caveats.hpp"
#include "xml/events/characters.hpp"
#include "xpath/analysis/assumptions.hpp"
#include "xpath/analysis/solver.hpp"
#include "xpath/analysis/translation.hpp"
#include "xpath/engines/evaluator.hpp"

namespace hedgerow {
namespace analysis {
namespace {

std::vector<xpath::Syntax> parsed(const std::vector<std::string>& texts) {
  std::vector<xpath::Syntax> queries;
  queries.reserve(texts.size());
  for (const std::string& text : texts) {
    queries.push_back(xpath::parse(text, nullptr,
                                   texts.size() == 1 ? "query"
                                   : queries.empty() ? "first query"
                                                     : "second query"));
  }
  return queries;
}

std::vector<NodeList> replay(const std::vector<xpath::Syntax>& queries, const std::string& witness,
                             Budget& budget) {
  Bytes bytes(witness, "witness");
  const Document document = xml::read_document(bytes, {}, true, budget);
  std::vector<NodeList> selected;
  for (const xpath::Syntax& query : queries) {
    if (query.root.type != xpath::Type::Nodes)
      query.source.fail(query.root.offset, "the query selects no nodes");
    selected.emplace_back(
        document,
        std::get<xpath::NodeSet>(
            xpath::Evaluator(query, document.nodes(), nullptr, budget).evaluate(query.root)));
  }
  return selected;
}

void declare_prefixes(xml::Sample& sample) {
  std::vector<std::string> prefixes;
  for (const xml::SampleNode& node : sample) {
    if (node.type == xml::SampleNode::Type::Element)
      prefixes.emplace_back(xml::prefix_of(node.name));
    for (const auto& [name, value] : node.attributes) prefixes.emplace_back(xml::prefix_of(name));
  }
  const auto root = std::find_if(sample.begin(), sample.end(), [](const xml::SampleNode& node) {
    return node.type == xml::SampleNode::Type::Element;
  });
  for (const std::string& prefix : prefixes) {
    if (!prefix.empty() && prefix != "xml" && prefix != "xmlns")
      root->attributes["xmlns:" + prefix] = "urn:" + prefix;
  }
}

class QueryComparison {
 public:
  QueryComparison(const std::vector<std::string>& texts, const std::optional<Dtd>& schema,
                  Budget& budget)
      : schema_(schema),
        budget_(budget),
        queries_(parsed(texts)),
        classes_(queries_),
        translation_(classes_, logic_) {
    for (const xpath::Syntax& query : queries_) selected_.push_back(translation_.selected(query));
    if (schema) xml::require_no_errors(schema->declarations());
    grammar_ = grammar_of(schema, classes_, budget);
  }

  /// A witness in which the query `subject` selects a node that the other one, if any, does not.
  DocumentAnswer search(std::size_t subject) {
    subject_ = subject;
    DocumentAnswer answer = decided();
    for (std::string& warning : assumptions(queries_, schema_, answer.witness.has_value()))
      answer.warnings.push_back(std::move(warning));
    return answer;
  }

 private:
  DocumentAnswer decided() {
    const Formula here = translation_.touches(
        queries_.size() == 1
            ? selected_[0]
            : translation_.only_first(selected_[subject_], selected_[1 - subject_]));
    Solver::Question question{Logic::kTrue, logic_.either(here, logic_.descendant(here))};
    if (classes_.sees_leaves()) {
      const Formula text = logic_.atom(Logic::Form::Is, Classes::kText);
      question.everywhere = logic_.negation(logic_.both(text, logic_.previous(text)));
    }
    // Most witnesses have room for the IDs that their references need, without being told. Each
    // round leaves out only invalid documents, and the last leaves out all of them.
    const Formula goal = question.goal;
    for (int round = 0; round < 3; ++round) {
      if (round > 0)
        question.goal =
            logic_.both(goal, enough_identifiers(round == 1 ? 0 : grammar_.referred.size()));
      const std::optional<xml::Sample> sample =
          Solver(logic_, grammar_, question, budget_).find_document();
      if (!sample) return {};
      if (DocumentAnswer answer = judged(*sample); answer.witness)
        return shrunk(*sample, std::move(answer));
    }
    throw LimitReached(Limit::Size, "no witness could be built that replays");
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

  [[nodiscard]] std::optional<NodeList> shown_in(const std::string& text) const {
    const std::vector<NodeList> selected = replay(queries_, text, budget_);
    const std::vector<Id> shown =
        selected.size() == 1
            ? selected[0].ids()
            : xpath::without(selected[subject_].ids(), selected[1 - subject_].ids());
    if (shown.empty()) return std::nullopt;
    return NodeList(selected[0].document(), shown);
  }

  // Whether the sample shows nothing once a parser has added the DTD's defaults.
  [[nodiscard]] bool rests_on_missing_default(xml::Sample sample) const {
    if (!schema_) return false;
    const xml::Declarations& dtd = schema_->declarations();
    xml::complete(sample, dtd);
    for (xml::SampleNode& node : sample) {
      if (node.type != xml::SampleNode::Type::Element) continue;
      for (const auto& attribute : dtd.elements[dtd.declared(node.name)].attributes) {
        if (attribute.has_default()) node.attributes.try_emplace(attribute.name, attribute.value);
      }
    }
    return !shown_in(to_xml(sample));
  }

  // Has no witness unless the sample is valid and shows what was asked.
  DocumentAnswer judged(xml::Sample sample) {
    if (schema_) {
      xml::complete(sample, schema_->declarations());
    } else {
      declare_prefixes(sample);
    }
    const std::string text = to_xml(sample);
    if (schema_ && xml::first_problem(text, *schema_, budget_)) return {};
    const std::optional<NodeList> shown = shown_in(text);
    if (!shown) return {};
    const char* by = queries_.size() == 1 ? ""
                     : subject_ == 0      ? " by Q1 and not by Q2"
                                          : " by Q2 and not by Q1";
    return {false, text, shown->path(0), subject_ == 0, std::string("is selected") + by};
  }

  // A witness of least height may still have subtrees to spare.
  DocumentAnswer shrunk(xml::Sample sample, DocumentAnswer answer) {
    constexpr std::size_t kMostWorthShrinking = 300;
    for (std::size_t at = sample.size(); sample.size() <= kMostWorthShrinking && at-- > 0;) {
      if (sample[at].depth == 0 && sample[at].type == xml::SampleNode::Type::Element) continue;
      xml::Sample smaller = sample;
      const auto first = smaller.begin() + static_cast<std::ptrdiff_t>(at);
      smaller.erase(first, std::find_if(first + 1, smaller.end(), [&](const xml::SampleNode& node) {
                      return node.depth <= sample[at].depth;
                    }));
      if (DocumentAnswer better = judged(smaller); better.witness) {
        sample = std::move(smaller);
        answer = std::move(better);
      }
    }
    if (rests_on_missing_default(std::move(sample))) {
      answer.warnings.emplace_back(
          "the witness leaves out an attribute that has a default; where the DTD is read with the "
          "document, the default is added and a query finds it");
    }
    return answer;
  }

  const std::optional<Dtd>& schema_;
  Budget& budget_;
  std::vector<xpath::Syntax> queries_;
  Classes classes_;
  Logic logic_;
  Translation translation_;
  std::vector<Property> selected_;
  Grammar grammar_;
  std::size_t subject_ = 0;
};

}  // namespace
}  // namespace analysis

DocumentAnswer xpath_satisfiable(const std::string& query, const std::optional<Dtd>& schema,
                                 Budget& budget) {
  DocumentAnswer answer = analysis::QueryComparison({query}, schema, budget).search(0);
  answer.yes = answer.witness.has_value();
  return answer;
}

DocumentAnswer xpath_included(const std::string& first, const std::string& second,
                              const std::optional<Dtd>& schema, Budget& budget) {
  return analysis::QueryComparison({first, second}, schema, budget).search(0);
}

DocumentAnswer xpath_equivalent(const std::string& first, const std::string& second,
                                const std::optional<Dtd>& schema, Budget& budget) {
  analysis::QueryComparison comparison({first, second}, schema, budget);
  const DocumentAnswer answer = comparison.search(0);
  return answer ? comparison.search(1) : answer;
}

std::vector<NodeList> xpath_replay(const std::vector<std::string>& queries,
                                   const std::string& witness, Budget& budget) {
  return analysis::replay(analysis::parsed(queries), witness, budget);
}

}  // namespace hedgerow
