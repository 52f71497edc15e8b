// A DTD's own validator and automaton, against the general ones on its grammar.
#include "schema/dtd/lowering.hpp"

#include "hedgerow/xml/dtd.hpp"
#include "reference/attributed.hpp"
#include "reference/documents.hpp"
#include "schema/automata/automata.hpp"
#include "schema/grammars.hpp"

namespace hedgerow::reference {
namespace {

class BothPaths {
 public:
  explicit BothPaths(const std::string& text)
      : dtd_(dtd_of(text)),
        grammar_(
            std::make_shared<schema::Grammar>(schema::lowered(dtd_.declarations(), unlimited()))),
        automaton_(grammar_, schema::NameClass::just(
                                 {schema::Grammar::kNoNamespace, grammar_->strings.find("a")})) {
    options_.schema = std::make_shared<const Dtd>(dtd_);
  }

  bool agree_on(const std::string& document) {
    const bool valid = is_valid(document, dtd_);
    EXPECT_EQ(passes(automaton_, document, options_), valid) << document;
    return valid;
  }

  /// Whether the two equal automata accept any tree.
  bool agree_on_trees() {
    const Automaton general = schema::to_sta(*grammar_, automaton_.roots(), unlimited());
    EXPECT_TRUE(are_equivalent(general, to_sta(dtd_, unlimited()), unlimited()).yes);
    EXPECT_TRUE(info(general, unlimited()).deterministic);
    return !is_empty(general, unlimited()).yes;
  }

 private:
  Dtd dtd_;
  std::shared_ptr<const schema::Grammar> grammar_;
  schema::HedgeAutomaton automaton_;
  XmlOptions options_;
};

TEST(LoweredDtds, AgreeOnContent) {
  BothAnswers valid(0.02);
  BothAnswers has_trees(0.05);
  const std::vector<std::string> documents = all_documents(4);
  for (std::uint64_t seed = 1; seed <= 150 && !HasFailure(); ++seed) {
    Dice dice(seed);
    const std::string text = random_dtd(dice);
    SCOPED_TRACE(text);
    BothPaths paths(text);
    has_trees(paths.agree_on_trees());
    for (const std::string& document : documents) {
      if (document.starts_with("<a>")) valid(paths.agree_on(document));
    }
  }
}

TEST(LoweredDtds, AgreeOnAttributes) {
  BothAnswers valid(0.2);
  BothAnswers has_trees(0.05);
  for (std::uint64_t seed = 1; seed <= 600 && !HasFailure(); ++seed) {
    Dice dice(seed);
    const AttributedDtd declared(dice);
    SCOPED_TRACE(declared.text());
    BothPaths paths(declared.text());
    has_trees(paths.agree_on_trees());
    for (int tries = 0; tries < 20; ++tries) valid(paths.agree_on(declared.any_document(dice)));
  }
}

TEST(LoweredDtds, HaveTheNamesAndWhiteSpaceOfXml) {
  BothPaths paths(
      "<!ELEMENT a (p:b*)><!ELEMENT p:b EMPTY><!ATTLIST a xmlns:p CDATA #FIXED 'urn:p' "
      "id ID #IMPLIED to IDREFS #IMPLIED k (u|v) #IMPLIED n NMTOKENS #IMPLIED>");
  EXPECT_TRUE(paths.agree_on("<a><p:b/></a>"));
  EXPECT_FALSE(paths.agree_on("<a xmlns:p='urn:q'/>"));
  EXPECT_FALSE(paths.agree_on("<a xmlns='urn:p'/>"));
  EXPECT_TRUE(paths.agree_on("<a id='x:y:z' to=' x:y:z  x:y:z'/>"));
  EXPECT_TRUE(paths.agree_on("<a k='\tu '/>"));
  EXPECT_FALSE(paths.agree_on("<a k='&#9;u'/>"));
  EXPECT_FALSE(paths.agree_on("<a n='u&#10;v'/>"));
  EXPECT_FALSE(paths.agree_on("<a n=''/>"));
  EXPECT_FALSE(paths.agree_on("<a>&#32;</a>"));
  EXPECT_FALSE(paths.agree_on("<a><p:b> </p:b></a>"));
  EXPECT_FALSE(paths.agree_on("<a><p:b><!----></p:b></a>"));
}

}  // namespace
}  // namespace hedgerow::reference
