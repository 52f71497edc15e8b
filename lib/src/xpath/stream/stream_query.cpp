#include "hedgerow/xpath/stream.hpp"
#include "xpath/stream/stream.hpp"

namespace hedgerow {

std::uint64_t stream_query(const Query& query, const XmlSource& document, NodeText text,
                           const std::function<void(std::string_view)>& take,
                           const XmlOptions& options, Budget& budget) {
  using xpath::stream::Wanted;
  Wanted wanted;
  if (take && text == NodeText::Path) {
    wanted.path = true;
  } else if (take) {
    wanted.content = text == NodeText::Xml ? Wanted::Content::Xml : Wanted::Content::Value;
  }
  const auto hand_over = [&](const xpath::stream::AnswerPart& answer) {
    if (take) take(wanted.path ? answer.path : answer.content);
  };
  const xpath::stream::Summary summary = xpath::stream::select_nodes(
      query.syntax(), document.bytes(), options, wanted, {hand_over, [] {}}, budget);
  if (options.warn) {
    for (const std::string& hint : summary.hints) options.warn(hint);
  }
  return summary.count;
}

}  // namespace hedgerow
