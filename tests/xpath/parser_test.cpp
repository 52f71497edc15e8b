#include "reference/documents.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

TEST(XPathSyntax, ALiteralKeepsItsCarriageReturns) {
  const Query query("concat('a\r\nb',\r\n'\r',\r\"\n\")\r\n");
  EXPECT_EQ(std::get<std::string>(evaluate(query, document_of("<a/>"), {}, unlimited()).value),
            "a\r\nb\r\n");
  EXPECT_THAT(error_of([] { return Query("a\r\n|\r]"); }), testing::HasSubstr("query:3:1"));
}

TEST(XPathSyntax, ANamespaceDeclarationIsNoAttribute) {
  EXPECT_THAT(error_of([] { return Query("//@xmlns:p"); }), testing::HasSubstr("namespace::*"));
}

}  // namespace
}  // namespace hedgerow::reference
