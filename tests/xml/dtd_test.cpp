#include <set>

#include "hedgerow/xml/trees.hpp"
#include "reference/documents.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// Content models by the definition: `ends` are the places in `word` up to which the part of the
// model at `at` matches from one of `starts`.
std::set<std::size_t> match(const std::string& model, std::size_t& at, const std::string& word,
                            const std::set<std::size_t>& starts) {
  const std::size_t begin = at;
  const auto once = [&](const std::set<std::size_t>& from) {
    std::set<std::size_t> ends;
    at = begin + 1;
    if (model[begin] != '(') {
      for (const std::size_t start : from) {
        if (start < word.size() && word[start] == model[begin]) ends.insert(start + 1);
      }
      return ends;
    }
    ends = match(model, at, word, from);
    while (model[at++] != ')') {
      if (model[at - 1] == ',') {
        ends = match(model, at, word, ends);
      } else {
        ends.merge(match(model, at, word, from));
      }
    }
    return ends;
  };
  std::set<std::size_t> ends = once(starts);
  const char suffix = model[at];
  for (std::size_t round = 0; (suffix == '*' || suffix == '+') && round < word.size(); ++round)
    ends.merge(once(ends));
  if (suffix == '*' || suffix == '?') ends.insert(starts.begin(), starts.end());
  if (suffix == '*' || suffix == '?' || suffix == '+') ++at;
  return ends;
}

TEST(Dtds, ValidatorStaAndGlushkovAutomatonFollowTheContentModel) {
  std::vector<std::string> words{""};
  for (std::size_t at = 0; words[at].size() < 4; ++at) {
    for (const char letter : {'a', 'b', 'c'}) words.push_back(words[at] + letter);
  }
  BothAnswers seen;
  BothAnswers ambiguous(0.2);
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    Dice dice(seed);
    const std::string model = random_content_model(dice, 2);
    const Dtd dtd = dtd_of(
        "<!ELEMENT r " + model + "><!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ELEMENT c EMPTY>", "r");
    const Automaton sta = to_sta(dtd, unlimited());
    const Automaton glushkov = glushkov_automaton(dtd, "r", unlimited());
    ASSERT_TRUE(info(sta, unlimited()).deterministic);
    ASSERT_NE(ambiguous(!check(dtd, unlimited()).warnings.empty()),
              info(glushkov, unlimited()).deterministic)
        << model;
    for (const std::string& word : words) {
      std::string document = "<r>";
      std::string letters;
      for (const char letter : word) {
        document += std::string{'<', letter, '/', '>'};
        letters += std::string{letter, ' '};
      }
      document += "</r>";
      std::size_t at = 0;
      const bool wanted = seen(match(model, at, word, {0}).contains(word.size()));
      ASSERT_EQ(is_valid(document, dtd), wanted) << model << " on " << word;
      ASSERT_EQ(run(sta, XmlSource::text(document), {}, unlimited()).accepted, wanted)
          << model << " on " << word;
      ASSERT_EQ(accepts(glushkov, input_for(glushkov, letters)), wanted) << model << " on " << word;
    }
  }
}

TEST(Dtds, AnAmbiguityComesWithAShortestSequence) {
  const Dtd dtd = dtd_of("<!ELEMENT a (b, b, (b, a)*, b)><!ELEMENT b EMPTY>");
  EXPECT_THAT(check(dtd, unlimited()).warnings, ElementsAre(HasSubstr("(b, b, b)")));
}

TEST(Dtds, TheRootIsTheElementThatNoOtherContains) {
  EXPECT_EQ(dtd_of("<!ELEMENT b EMPTY><!ELEMENT a (a|b)>", "").root(), "a");
  EXPECT_THAT(error_of([] { return dtd_of("<!ELEMENT b EMPTY><!ELEMENT a EMPTY>", "").root(); }),
              HasSubstr("b or a; name it with --root"));
}

std::size_t nodes_in(const std::string& document) {
  return statistics(XmlSource::text(document), {}, unlimited()).nodes;
}

TEST(DtdInclusion, AgreesWithTheAutomataAndIsSmallest) {
  BothAnswers seen(0.15);
  for (std::uint64_t seed = 1; seed <= 600; ++seed) {
    Dice dice(seed);
    const std::string old_text = random_dtd(dice);
    const std::string new_text = random_dtd(dice);
    SCOPED_TRACE(testing::Message() << old_text << " in " << new_text);
    const Dtd before = dtd_of(old_text);
    const Dtd after = dtd_of(new_text);
    const DocumentAnswer answer = is_included(before, after, unlimited());
    const Answer on_trees =
        is_included(to_sta(before, unlimited()), to_sta(after, unlimited()), unlimited());
    const std::string witness = answer.witness.value_or("");
    if (!seen(answer.yes)) {
      ASSERT_TRUE(is_valid(witness, before) && !is_valid(witness, after)) << witness;
      ASSERT_FALSE(answer.differences.empty());
    }
    // Only white space in an element that has become EMPTY is beyond the trees.
    if (witness.find("> <") != std::string::npos) continue;
    ASSERT_EQ(answer.yes, on_trees.yes);
    if (on_trees.witness) {
      ASSERT_EQ(nodes_in(witness), size_of(*on_trees.witness));
    }
  }
}

TEST(DtdInclusion, AgreesWithBruteForceOnAttributes) {
  const std::vector<std::string> declarations{"",
                                              "CDATA #IMPLIED",
                                              "CDATA #REQUIRED",
                                              "CDATA #FIXED 'u'",
                                              "NMTOKEN #IMPLIED",
                                              "NMTOKENS 'u'",
                                              "(u|v) 'u'",
                                              "(u) #REQUIRED",
                                              "ID #IMPLIED",
                                              "ID #REQUIRED",
                                              "IDREF #IMPLIED",
                                              "IDREFS #REQUIRED",
                                              "NMTOKEN #FIXED 'u'"};
  std::vector<std::string> documents;
  const std::vector<std::string> values{"",         " x='u'", " x='v'", " x='w'",
                                        " x='u u'", " x='?'", " x=' u'"};
  for (const std::string& outer : values) {
    documents.push_back("<a" + outer + "/>");
    for (const std::string& inner : values)
      documents.push_back(
          std::string("<a").append(outer).append("><b").append(inner).append("/></a>"));
  }
  const auto dtd_with = [&](Id outer, Id inner) {
    const auto line = [&](const char* element, Id at) {
      return at == 0 ? "" : std::string("<!ATTLIST ") + element + " x " + declarations[at] + ">";
    };
    return "<!ELEMENT a (b?)><!ELEMENT b EMPTY>" + line("a", outer) + line("b", inner);
  };
  BothAnswers seen(0.15);
  Dice dice(1);
  for (int trial = 0; trial < 1200; ++trial) {
    const auto any = [&] { return dice.below(static_cast<Id>(declarations.size())); };
    const std::array picks{any(), any(), any()};
    const std::string old_text = dtd_with(picks[0], picks[1]);
    const std::string new_text =
        trial % 2 == 0 ? dtd_with(picks[2], picks[1]) : dtd_with(picks[0], picks[2]);
    const Dtd before = dtd_of(old_text);
    const Dtd after = dtd_of(new_text);
    const auto shows = [&](const std::string& document) {
      return is_valid(document, before) && !is_valid(document, after);
    };
    const DocumentAnswer answer = is_included(before, after, unlimited());
    const bool is_right = seen(answer.yes) ? std::none_of(documents.begin(), documents.end(), shows)
                                           : shows(answer.witness.value_or(""));
    ASSERT_TRUE(is_right) << old_text << " in " << new_text;
  }
}

Validation validated(const std::string& text) {
  return validate(XmlSource::text(text, "d"), {}, {}, unlimited());
}

TEST(Validation, GoesOnAfterAnErrorAndSaysWhatWasExpected) {
  const Validation result = validated(
      "<!DOCTYPE r [<!ELEMENT r (a*)><!ELEMENT a (b, c)><!ELEMENT b EMPTY><!ELEMENT c EMPTY>\n"
      "<!ATTLIST a id ID #IMPLIED to IDREF #IMPLIED k (x|y) 'x'>]>\n"
      "<r><a id='i'><c/></a>\n"
      "  <a id='i' k='z' to='j'><b/></a> oops\n"
      "  <a><b/><d/></a></r>");
  std::vector<std::string> lines;
  lines.reserve(result.problems.size());
  for (const Problem& problem : result.problems) lines.push_back(to_text(problem));
  EXPECT_THAT(
      lines, ElementsAre("d:3:14: /r/a/c: the element \"c\" is not allowed here; expected b",
                         "d:4:3: /r/a[2]: the ID \"i\" is already used on line 3",
                         "d:4:3: /r/a[2]: the attribute \"k\" has the value \"z\"; expected x or y",
                         "d:4:30: /r/a[2]: the element \"a\" ends too early; expected c",
                         "d:4:35: /r: text is not allowed here; expected a or </r>",
                         HasSubstr("d:5:10: /r/a[3]/d: the element \"d\" is not declared"),
                         "d:4:3: /r/a[2]: the IDREF \"j\" is the ID of no element"));
}

TEST(Validation, SeesWhatSaxHides) {
  const std::string dtd =
      "<!DOCTYPE r [<!ELEMENT r (e*)><!ELEMENT e EMPTY><!ENTITY none ''><!ENTITY space ' '>]>";
  EXPECT_TRUE(validated(dtd + "<r>&space;<e/> <!--c--></r>"));
  for (const char* body :
       {"<r>&#32;</r>", "<r><![CDATA[]]></r>", "<r><e>&none;</e></r>", "<r><e><!--c--></e></r>",
        "<r xmlns:p=''/>", "<r xmlns:xml='http://www.w3.org/XML/1998/namespace'/>"}) {
    const Validation result = validated(dtd + body);
    EXPECT_TRUE(result.well_formed && result.problem_count == 1) << body;
  }
  EXPECT_FALSE(validated(dtd + std::string("<r/>\0<r/>", 9)).well_formed);
}

TEST(Validation, BoundsEntityExpansion) {
  std::string dtd =
      "<!DOCTYPE r [<!ELEMENT r ANY><!ATTLIST r a CDATA #IMPLIED><!ENTITY e0 'xxxxxxxxxx'>";
  for (int level = 1; level <= 40; ++level) {
    const std::string below = "&e" + std::to_string(level - 1) + ";";
    dtd.append("<!ENTITY e")
        .append(std::to_string(level))
        .append(" '")
        .append(below)
        .append(below)
        .append("'>");
  }
  EXPECT_TRUE(validated(dtd + "]><r a='&e10;'>&e10;</r>"));
  EXPECT_THROW(validated(dtd + "]><r>&e40;</r>"), LimitReached);
  EXPECT_THROW(validated(dtd + "]><r a='&e40;'/>"), LimitReached);
  EXPECT_FALSE(validated("<!DOCTYPE r [<!ENTITY e '&e;&e;'>]><r>&e;</r>").well_formed);
}

TEST(XmlTrees, TextIsOneLeafBetweenTags) {
  const auto tree = [](const std::string& text) {
    return to_text(read_input(XmlSource::text(text), Kind::Nwa, {}, unlimited()));
  };
  EXPECT_EQ(tree("<a> <b x='1'>x<!--c-->&amp;y</b>\n<![CDATA[z]]><b/></a>"),
            "a(b(#text), #text, b)");
  EXPECT_EQ(tree("<a b a>"), "<a b a>");
  const TreeStatistics facts =
      statistics(XmlSource::text("<a><b><c/></b><b><c/></b><c/></a>"), {}, unlimited());
  EXPECT_THAT((std::array{facts.nodes, facts.depth, facts.dag_nodes, facts.dag_edges}),
              ElementsAre(6, 3, 3, 4));
  EXPECT_DOUBLE_EQ(facts.average_leaf_depth, 8.0 / 3);
}

}  // namespace
}  // namespace hedgerow::reference
