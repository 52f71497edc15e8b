#include "hedgerow/xpath/stream.hpp"

#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

constexpr const char* kStreamedDocument = "<a><b>x<c/></b><b>y</b><b><c>z</c></b></a>";

std::vector<std::string> streamed_nodes(const std::string& query, NodeText text) {
  std::vector<std::string> nodes;
  const std::uint64_t count = stream_query(
      Query(query), XmlSource::text(kStreamedDocument), text,
      [&](std::string_view node) { nodes.emplace_back(node); }, {}, unlimited());
  EXPECT_EQ(count, nodes.size());
  return nodes;
}

TEST(StreamQuery, GivesEachNodeInTheFormThatIsWanted) {
  using testing::ElementsAre;
  EXPECT_THAT(streamed_nodes("//b[c]", NodeText::Xml),
              ElementsAre("<b>x<c/></b>", "<b><c>z</c></b>"));
  EXPECT_THAT(streamed_nodes("//b[c]", NodeText::Value), ElementsAre("x", "z"));
  EXPECT_THAT(streamed_nodes("//b[c]", NodeText::Path), ElementsAre("/a/b[1]", "/a/b[3]"));
  EXPECT_THAT(streamed_nodes("count(//c)", NodeText::Value), ElementsAre("", "z"));
}

TEST(StreamQuery, OnlyCountsIfNothingTakesTheNodes) {
  EXPECT_EQ(stream_query(Query("//b"), XmlSource::text(kStreamedDocument), NodeText::Xml, {}, {},
                         unlimited()),
            3U);
}

TEST(StreamQuery, RefusesAQueryThatLooksBack) {
  EXPECT_THROW(streamed_nodes("//c/preceding::b", NodeText::Path), Error);
}

}  // namespace
}  // namespace hedgerow::reference
