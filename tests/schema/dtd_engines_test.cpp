// The exact comparison of two DTDs, beside the general one and libxml2.
#include "reference/attributed.hpp"
#include "reference/documents.hpp"
#include "reference/support.hpp"
#include "schema/inclusion/engines.hpp"

namespace hedgerow::reference {
namespace {

void expect_witnesses(const SchemaAnswer& answer, const AttributedDtd& before,
                      const AttributedDtd& after) {
  EXPECT_EQ(answer.changes.size(), answer.differences.size());
  for (const SchemaChange& change : answer.changes) {
    EXPECT_TRUE(before.accepts(change.witness) && !after.accepts(change.witness))
        << change.message << ": " << change.witness;
  }
}

TEST(DtdEngines, AgreeAndGiveEachChangeAWitness) {
  BothAnswers seen(0.3);
  int compared = 0;
  int undecided = 0;
  for (std::uint64_t seed = 1; seed <= 1500; ++seed) {
    Dice dice(seed);
    const AttributedDtd before(dice);
    const AttributedDtd once = before.changed(dice);
    const AttributedDtd after = seed % 3 == 0 ? once.changed(dice) : once;
    SCOPED_TRACE(before.text() + " in " + after.text());
    const Dtd first = dtd_of(before.text());
    const Dtd second = dtd_of(after.text());
    const SchemaAnswer exact = schema::compare_dtds(first, second, unlimited());
    expect_witnesses(exact, before, after);
    // The general comparison lets a document declare unparsed entities, and the exact one does not.
    if ((before.text() + after.text()).find(" ENTIT") != std::string::npos) continue;
    const SchemaAnswer general =
        schema::compare_grammars(Schema(first), Schema(second), {}, unlimited());
    expect_witnesses(general, before, after);
    seen(exact.yes);
    ++compared;
    if (general.yes && !general.undecided.empty()) {
      ++undecided;
    } else {
      EXPECT_EQ(general.yes, exact.yes) << exact.witness.value_or(general.witness.value_or(""));
    }
  }
  // Many of these DTDs have references that no ID can meet, which only the exact one can prove.
  EXPECT_LT(undecided, compared / 5);
}

}  // namespace
}  // namespace hedgerow::reference
