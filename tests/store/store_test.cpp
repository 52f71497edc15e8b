#include "hedgerow/store/store.hpp"

#include <libxml/c14n.h>
#include <libxml/xpath.h>
#include <unistd.h>

#include <filesystem>
#include <sstream>

#include "reference/documents.hpp"
#include "reference/libxml.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using Dom = std::unique_ptr<xmlDoc, void (*)(xmlDoc*)>;

Dom dom_of(const std::string& text) {
  return {xmlReadDoc(bytes_of(text), "", nullptr, 0), xmlFreeDoc};
}

std::string canonical(const Dom& dom) {
  xmlChar* text = nullptr;
  xmlC14NDocDumpMemory(dom.get(), nullptr, XML_C14N_1_0, nullptr, 1, &text);
  const std::unique_ptr<xmlChar, void (*)(void*)> owner(text, xmlFree);
  return std::string(view_of(text));
}

// The edit on libxml2's tree. With no place it is a deletion.
std::string edited(const std::string& text, const std::string& query, std::optional<Place> place,
                   const std::string& content) {
  const Dom dom = dom_of(text);
  const std::unique_ptr<xmlXPathContext, void (*)(xmlXPathContext*)> context(
      xmlXPathNewContext(dom.get()), xmlXPathFreeContext);
  xmlXPathObject* result = xmlXPathEval(bytes_of(query), context.get());
  std::vector<xmlNode*> targets;
  for (int at = 0; result->nodesetval != nullptr && at < result->nodesetval->nodeNr; ++at)
    targets.push_back(result->nodesetval->nodeTab[at]);
  xmlXPathFreeObject(result);
  // An element holds the place, since libxml2 would join inserted text to a later target.
  for (auto target = targets.rbegin(); target != targets.rend(); ++target) {
    if (!place) {
      xmlUnlinkNode(*target);
      xmlFreeNode(*target);
    } else {
      const auto add = place == Place::Into    ? xmlAddChild
                       : place == Place::After ? xmlAddNextSibling
                                               : xmlAddPrevSibling;
      add(*target, xmlNewDocNode(dom.get(), nullptr, bytes_of("here"), nullptr));
    }
  }
  std::string written = canonical(dom);
  const std::string_view holder = "<here></here>";
  for (std::size_t at = 0; (at = written.find(holder)) != std::string::npos;)
    written.replace(at, holder.size(), content);
  return canonical(dom_of(written));
}

class Stores : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove(path_); }

  Store made(const std::string& text, const StoreOptions& options = {}) {
    std::filesystem::remove(path_);
    return Store::create(path_, document_of(text), options, unlimited());
  }
  static std::string exported(Store& store) {
    std::ostringstream out;
    store.write(out, unlimited());
    return canonical(dom_of(out.str()));
  }
  static Update insert(Store& store, Place place, const std::string& query,
                       const std::string& content) {
    return store.insert(place, Query(query), XmlSource::text(content), {}, unlimited());
  }

 private:
  std::string path_ = testing::TempDir() + "hedgerow-" + std::to_string(getpid()) + ".store";
};

TEST_F(Stores, RandomEditsAgreeWithADom) {
  const std::vector<std::string> targets{"/*//a",        "/*//b[a]",        "/*/*[2]",
                                         "/*/*[last()]", "//text()",        "/*//comment()",
                                         "(/*//*)[3]",   "/*//*[@x = '2']", "/*//c | //text()"};
  const std::vector<std::string> contents{"<a x='2'>1<b/></a>", "t", "t<c/>&#13;&lt;",
                                          "<!--n--><?p q?>"};
  BothAnswers relabelled;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    Dice dice(seed);
    std::string text = random_document(dice, 20);
    Store store = made(text, {seed % 2 == 0 ? LTreeShape{4, 2} : LTreeShape{}, 1 + dice.below(8)});
    for (int edit = 0; edit < 25; ++edit) {
      const std::string& query = targets[dice.below(static_cast<Id>(targets.size()))];
      const std::string& content = contents[dice.below(static_cast<Id>(contents.size()))];
      std::optional<Place> place =
          static_cast<Place>(dice.below(query.find("t()") == std::string::npos ? 3 : 2));
      if (dice.chance(text.size() > 4000 ? 0.9 : 0.2)) place.reset();
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << query);
      relabelled(
          (place ? insert(store, *place, query, content) : store.erase(Query(query), unlimited()))
              .labels_changed > 0);
      text = edited(text, query, place, content);
      ASSERT_EQ(exported(store), text);
      ASSERT_THAT(store.check(unlimited()), testing::IsEmpty());
      const Query probe(random_query(dice, {true, true, false, edit % 4 == 0}, 1));
      const QueryOptions how{{},
                             edit % 2 == 0 ? std::nullopt : std::optional<Id>(1 + dice.below(8))};
      ASSERT_EQ(std::get<NodeList>(store.evaluate(probe, how, unlimited()).value).size(),
                selected_by(probe, document_of(text)).size());
    }
  }
}

TEST_F(Stores, InsertedNodesKeepTheirNamespaces) {
  Store store =
      made("<?p?><r xmlns='urn:r' xmlns:p='urn:p' p:x='&#10;'><p:a/><b xmlns=''/></r><!--end-->");
  insert(store, Place::Into, "/*/*", "<c><d xmlns='urn:d'/></c>");
  store.erase(Query("//@*"), unlimited());
  EXPECT_EQ(exported(store),
            "<?p?>\n<r xmlns=\"urn:r\" xmlns:p=\"urn:p\"><p:a><c xmlns=\"\"><d "
            "xmlns=\"urn:d\"></d></c></p:a>"
            "<b xmlns=\"\"><c><d xmlns=\"urn:d\"></d></c></b></r>\n<!--end-->");
}

TEST_F(Stores, ARefusedUpdateChangesNothing) {
  Store store = made("<r><a/>text</r>");
  EXPECT_THROW(insert(store, Place::Into, "/r/node()", "<b/>"), Error);
  EXPECT_THROW(insert(store, Place::After, "//*", "<b/>"), Error);
  EXPECT_THROW(insert(store, Place::Into, "/r", "<b>"), Error);
  EXPECT_THROW(insert(store, Place::Into, "/r", "<p:b/>"), Error);
  EXPECT_THROW(store.erase(Query("//*"), unlimited()), Error);
  EXPECT_EQ(exported(store), "<r><a></a>text</r>");
}

TEST_F(Stores, DeletedLabelsDoNotPileUp) {
  Store store = made("<r/>");
  std::string many;
  for (int at = 0; at < 400; ++at) many += "<a/>";
  for (int round = 0; round < 10; ++round) {
    insert(store, Place::Into, "/r", many);
    EXPECT_EQ(store.erase(Query("//a"), unlimited()).nodes, 400);
    ASSERT_THAT(store.check(unlimited()), testing::IsEmpty());
  }
  EXPECT_LT(store.layout(unlimited()).labels.size(), 1100);
}

}  // namespace
}  // namespace hedgerow::reference
