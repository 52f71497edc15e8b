// Every question asks for a document with a node that one query selects and another does not.
#include "analysis/solver.hpp"
#include "analysis/translation.hpp"
#include "hedgerow/xpath/analysis.hpp"
#include "xml/bytes.hpp"
#include "xml/characters.hpp"
#include "xpath/evaluator.hpp"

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
  xml::Bytes bytes(witness, "witness");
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

class Inquiry {
 public:
  Inquiry(const std::vector<std::string>& texts, const std::optional<Dtd>& schema, Budget& budget)
      : schema_(schema),
        budget_(budget),
        queries_(parsed(texts)),
        classes_(queries_),
        translation_(classes_, logic_) {
    for (const xpath::Syntax& query : queries_) selected_.push_back(translation_.selected(query));
    grammar_ = grammar_of(schema, classes_, budget);
  }

  /// A witness in which the query `subject` selects a node that the other one, if any, does not.
  DocumentAnswer search(std::size_t subject) {
    subject_ = subject;
    const Formula here = translation_.touches(
        queries_.size() == 1 ? selected_[0]
                             : translation_.only_first(selected_[subject], selected_[1 - subject]));
    Solver::Question question{Logic::kTrue, logic_.either(here, logic_.descendant(here))};
    if (classes_.sees_leaves()) {
      const Formula text = logic_.atom(Logic::Form::Is, Classes::kText);
      question.everywhere = logic_.negation(logic_.both(text, logic_.previous(text)));
    }
    // References need an ID somewhere. Most witnesses have room for one without being told.
    for (const bool minding_references : {false, true}) {
      if (minding_references) {
        const Formula refers = logic_.descendant(logic_.atom(Logic::Form::Refers));
        question.goal = logic_.both(
            question.goal, logic_.either(logic_.negation(refers),
                                         logic_.descendant(logic_.atom(Logic::Form::Identifies))));
      }
      const std::optional<xml::Sample> sample =
          Solver(logic_, grammar_, question, budget_).find_document();
      if (!sample) return {};
      if (DocumentAnswer answer = judged(*sample); answer.witness)
        return shrunk(*sample, std::move(answer));
    }
    throw LimitReached(Limit::Size,
                       "no witness could be built that also meets the fixed values of IDREFs");
  }

 private:
  // Has no witness unless the sample is valid and shows what was asked.
  DocumentAnswer judged(xml::Sample sample) {
    if (schema_) {
      xml::complete(sample, schema_->declarations());
    } else {
      declare_prefixes(sample);
    }
    const std::string text = to_xml(sample);
    if (schema_ && xml::first_problem(text, *schema_, budget_)) return {};
    const std::vector<NodeList> selected = replay(queries_, text, budget_);
    const std::vector<Id> shown =
        selected.size() == 1
            ? selected[0].ids()
            : xpath::without(selected[subject_].ids(), selected[1 - subject_].ids());
    if (shown.empty()) return {};
    const char* by = selected.size() == 1 ? ""
                     : subject_ == 0      ? " by Q1 and not by Q2"
                                          : " by Q2 and not by Q1";
    return {false, text, NodeList(selected[0].document(), shown).path(0), subject_ == 0,
            std::string("is selected") + by};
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
  DocumentAnswer answer = analysis::Inquiry({query}, schema, budget).search(0);
  answer.yes = answer.witness.has_value();
  return answer;
}

DocumentAnswer xpath_included(const std::string& first, const std::string& second,
                              const std::optional<Dtd>& schema, Budget& budget) {
  return analysis::Inquiry({first, second}, schema, budget).search(0);
}

DocumentAnswer xpath_equivalent(const std::string& first, const std::string& second,
                                const std::optional<Dtd>& schema, Budget& budget) {
  analysis::Inquiry inquiry({first, second}, schema, budget);
  const DocumentAnswer answer = inquiry.search(0);
  return answer ? inquiry.search(1) : answer;
}

std::vector<NodeList> xpath_replay(const std::vector<std::string>& queries,
                                   const std::string& witness, Budget& budget) {
  return analysis::replay(analysis::parsed(queries), witness, budget);
}

}  // namespace hedgerow
