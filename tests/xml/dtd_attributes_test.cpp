// Questions on DTDs whose answers turn on attributes.
#include "hedgerow/xml/trees.hpp"
#include "hedgerow/xpath/analysis.hpp"
#include "reference/attributed.hpp"
#include "reference/documents.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

DocumentAnswer compared(const std::string& common, const std::string& before,
                        const std::string& after) {
  return is_included(dtd_of(common + before), dtd_of(common + after), unlimited());
}

TEST(DtdInclusion, LibxmlAgreesWithEachAnswer) {
  BothAnswers seen(0.3);
  BothAnswers has_documents(0.05);
  for (std::uint64_t seed = 1; seed <= 1500; ++seed) {
    Dice dice(seed);
    const AttributedDtd before(dice);
    const AttributedDtd after = before.changed(dice);
    SCOPED_TRACE(before.text() + " in " + after.text());
    const DocumentAnswer answer =
        is_included(dtd_of(before.text()), dtd_of(after.text()), unlimited());
    if (!seen(answer.yes)) {
      const std::string witness = answer.witness.value_or("");
      ASSERT_TRUE(before.accepts(witness) && !after.accepts(witness)) << witness;
      ASSERT_FALSE(answer.differences.empty());
      continue;
    }
    const std::vector<std::string> documents = before.valid_documents(dice, 60);
    has_documents(!documents.empty());
    for (const std::string& document : documents) ASSERT_TRUE(after.accepts(document)) << document;
  }
}

TEST(DtdInclusion, ADefaultedReferenceMayBeLeftOut) {
  const std::string common = "<!ELEMENT a EMPTY><!ATTLIST a id ID #REQUIRED r ";
  EXPECT_EQ(compared(common, "IDREF 'x'>", "IDREF #REQUIRED>").witness, R"(<a id="x"/>)");
  EXPECT_EQ(compared(common, "IDREF 'x'>", "IDREF 'y'>").witness, R"(<a id="x"/>)");
  EXPECT_EQ(compared(common, "IDREF #IMPLIED>", "IDREF 'y'>").witness, R"(<a id="id1"/>)");
  EXPECT_TRUE(compared(common, "IDREF #REQUIRED>", "IDREF 'x'>").yes);
  // One element cannot have two IDs.
  EXPECT_TRUE(compared(common, "IDREFS 'x y'>", "IDREFS #REQUIRED>").yes);
}

TEST(DtdInclusion, AFixedReferenceDecidesTheNameOfAnId) {
  const std::string common = "<!ELEMENT a EMPTY><!ATTLIST a r IDREF #FIXED 'x' id ID #REQUIRED s ";
  EXPECT_TRUE(compared(common, "IDREF #IMPLIED>", "(x) #IMPLIED>").yes);
  EXPECT_TRUE(compared(common, "(x) #IMPLIED>", "IDREF #IMPLIED>").yes);
  EXPECT_FALSE(compared(common, "(x|y) #IMPLIED>", "IDREF #IMPLIED>").yes);
  EXPECT_EQ(compared("<!ELEMENT a (b*)><!ELEMENT b EMPTY><!ATTLIST b id ID #IMPLIED>",
                     "<!ATTLIST a r IDREFS #FIXED 'x y'>", "<!ATTLIST a r IDREFS #REQUIRED>")
                .witness,
            R"(<a><b id="x"/><b id="y"/></a>)");
}

TEST(DtdInclusion, WarnsOfWhatItsYesRestsOn) {
  const std::string common = "<!ELEMENT a EMPTY>";
  EXPECT_THAT(compared(common, "<!ATTLIST a r IDREF #REQUIRED>", "").warnings,
              ElementsAre(HasSubstr("no document with the root \"a\" is valid")));
  EXPECT_THAT(compared(common, "<!ENTITY e 'x'><!ENTITY lt '&#38;#60;'>", "").warnings,
              ElementsAre(HasSubstr("does not declare the entity \"e\" of")));
  EXPECT_THAT(compared(common, "<!ENTITY e 'x'>", "<!ENTITY e '<b/>'>").warnings,
              ElementsAre(HasSubstr("changes the text of the entity \"e\"")));
  EXPECT_THAT(compared(common, "<!ATTLIST a e ENTITY #IMPLIED>", "").warnings,
              ElementsAre(HasSubstr("unparsed entity")));
  EXPECT_THAT(compared(common + "<!ATTLIST a e ENTITY #IMPLIED>", "", "").warnings, IsEmpty());
}

TEST(DtdQuestions, RefuseADtdWithErrors) {
  const Dtd sound = dtd_of("<!ELEMENT a (#PCDATA|b)*><!ELEMENT b EMPTY>");
  const Dtd broken = dtd_of("<!ELEMENT a (#PCDATA|b|b)*><!ELEMENT b EMPTY>");
  const auto refusal = HasSubstr("lists \"b\" twice");
  EXPECT_THAT(error_of([&] { is_included(sound, broken, unlimited()); }), refusal);
  EXPECT_THAT(error_of([&] { is_included(broken, sound, unlimited()); }), refusal);
  EXPECT_THAT(error_of([&] { are_equivalent(broken, broken, unlimited()); }), refusal);
  EXPECT_THAT(error_of([&] { xpath_satisfiable("/a", broken, unlimited()); }), refusal);
  EXPECT_THAT(error_of([&] { xpath_included("/a", "/*", broken, unlimited()); }), refusal);
  EXPECT_THAT(error_of([&] { xpath_equivalent("/a", "/*", broken, unlimited()); }), refusal);
}

TEST(Dtds, TheAutomatonHasNoTreeWhoseReferencesCannotBeMet) {
  const auto takes = [](const std::string& attributes, const std::string& document) {
    const Dtd dtd = dtd_of(
        "<!ELEMENT a (b*)><!ELEMENT b EMPTY><!ATTLIST b id ID #IMPLIED><!ATTLIST a " + attributes);
    return run(to_sta(dtd, unlimited()), XmlSource::text(document), {}, unlimited()).accepted;
  };
  EXPECT_TRUE(takes("r IDREF #IMPLIED>", "<a/>"));
  EXPECT_FALSE(takes("r IDREF #REQUIRED>", "<a/>"));
  EXPECT_TRUE(takes("r IDREFS 'x y'>", "<a><b/></a>"));
  EXPECT_FALSE(takes("r IDREFS #FIXED 'x y'>", "<a><b/></a>"));
  EXPECT_TRUE(takes("r IDREFS #FIXED 'x y'>", "<a><b/><b/></a>"));
}

TEST(Dtds, TheAutomatonHasTheTreesOfValidDocuments) {
  BothAnswers seen(0.05);
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    Dice dice(seed);
    const AttributedDtd declared(dice);
    SCOPED_TRACE(declared.text());
    const Dtd dtd = dtd_of(declared.text());
    const Automaton sta = to_sta(dtd, unlimited());
    ASSERT_EQ(seen(is_empty(sta, unlimited()).yes), !xpath_satisfiable("/*", dtd, unlimited()).yes);
    for (const std::string& document : declared.valid_documents(dice, 10))
      ASSERT_TRUE(run(sta, XmlSource::text(document), {}, unlimited()).accepted) << document;
  }
}

}  // namespace
}  // namespace hedgerow::reference
