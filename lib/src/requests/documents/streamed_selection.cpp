#include "internal/requests/streamed_selection.hpp"

#include <ostream>

#include "requests/documents/schemas.hpp"
#include "xml/trees/line_queue.hpp"
#include "xml/trees/selection.hpp"

namespace hedgerow::requests {
namespace {

class SelectionWriter {
 public:
  SelectionWriter(std::ostream& out, Context& context) : out_(out), context_(context) {}

  // In JSON the verdict and the count come first, so the paths wait for the end.
  void take(const std::string& path) {
    ++count_;
    context_.budget.tick(path.size());
    if (context_.settings.json) return held_.push(path);
    block_.append(path) += '\n';
    flush_if_full();
  }

  void flush() {
    out_ << block_ << std::flush;
    block_.clear();
  }

  void finish(const RunResult& result) {
    Json object;
    const std::string verdict = add_verdict(result, object);
    if (!result) context_.note(verdict);
    if (context_.settings.json) {
      object["count"] = count_;
      block_ = json_line(object);
      block_.erase(block_.rfind('}'));
      block_ += R"(,"selected":[)";
      for (const char* opening = "["; !held_.empty(); held_.pop(), opening = ",[") {
        block_.append(opening).append(Json(held_.front()).dump()) += ']';
        flush_if_full();
      }
      block_ += "]}\n";
    }
    flush();
  }

 private:
  void flush_if_full() {
    constexpr std::size_t kBlockBytes = 1 << 16;
    if (block_.size() >= kBlockBytes) flush();
  }

  std::ostream& out_;
  Context& context_;
  std::string block_;
  xml::selecting::LineQueue held_;
  std::uint64_t count_ = 0;
};

}  // namespace

bool streams_selection(const Operand& operand, const InputFor& input, Context& context) {
  return !context.settings.picture && !context.settings.trace && operand.schema() == nullptr &&
         xml::can_stream_selection(operand.automaton(context.budget), input.document().source);
}

Outcome stream_selected_nodes(const Operand& operand, const InputFor& input, Context& context,
                              const ReportSink& sink) {
  admit(operand, Use::Question, context);
  const XmlOptions options = admitted_options(input.document(), Use::Question, context);
  Outcome outcome = Outcome::Unknown;
  Report report;
  report.write = [&](std::ostream& out, Context& writing) {
    SelectionWriter writer(out, writing);
    const xml::AnswerSink answers{[&](const std::string& path) { writer.take(path); },
                                  [&] { writer.flush(); }};
    const RunResult result =
        xml::stream_selection(operand.automaton(writing.budget), input.document().source, options,
                              answers, writing.budget);
    writer.finish(result);
    outcome = outcome_of(result.accepted);
  };
  sink(report);
  return outcome;
}

}  // namespace hedgerow::requests
