#include "xml/scanner.hpp"

#include <filesystem>
#include <fstream>
#include <random>

#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

class Recorder final : public xml::Handler {
 public:
  std::string events;

 private:
  void open(Id name, std::span<const xml::Attribute> attributes) override {
    events.append("\1").append(reading().names[name]);
    for (const auto& [attribute, value] : attributes)
      events.append("\2").append(reading().names[attribute]).append("\2").append(value);
    events.append("\2");
  }
  void close() override { events.append("\3"); }
  void text(std::string_view piece) override { events.append(piece); }
  void comment(std::string_view text) override { events.append("\4").append(text).append("\4"); }
  void instruction(std::string_view target, std::string_view text) override {
    events.append("\5").append(target).append("\5").append(text).append("\5");
  }
};

// If the scanner takes the text, libxml2 must take it too, and give the same events.
bool scans_as_libxml2_does(const std::string& text) {
  const std::string path = testing::TempDir() +
                           testing::UnitTest::GetInstance()->current_test_info()->name() +
                           std::to_string(getpid());
  std::ofstream(path, std::ios::binary) << text;
  xml::Bytes bytes(path);
  Recorder scanned;
  const bool taken = scan(bytes, {}, scanned, unlimited());
  std::filesystem::remove(path);
  if (!taken) return false;
  Recorder parsed;
  EXPECT_NO_THROW(read(bytes, {}, {}, parsed, unlimited())) << text.substr(0, 500);
  EXPECT_TRUE(scanned.events == parsed.events) << text.substr(0, 500);
  return true;
}

constexpr std::string_view kEveryConstruct =
    "<b xmlns:p='u' p:x = \"1\t'&amp;&#10;\r\né]]>\" xmlns=''>t\r\nu\r]&lt;&#x20AC;€<!-- <c>\r\n- "
    "-->"
    "<![CDATA[<&]]\r]]><?t  <v>\r\n?><p:é\n/></b >";

TEST(Scanner, AgreesWithLibxml2OnDamagedDocuments) {
  const std::vector<std::string> prologs{
      "", "\xEF\xBB\xBF<?xml version='1.0' encoding='utf-8'?>\n<?p q?>",
      "<!DOCTYPE a [<!ATTLIST b x NMTOKEN ' d>'><!-- ' --><!ENTITY e 'f'>]><!-- <a> -->"};
  const std::vector<std::string> pieces{"<",
                                        ">",
                                        "/",
                                        "&",
                                        ";",
                                        "#",
                                        "'",
                                        "\"",
                                        " ",
                                        "\r",
                                        "\n",
                                        "\t",
                                        ":",
                                        "-",
                                        "--",
                                        "]",
                                        "]]>",
                                        "?",
                                        "!",
                                        "=",
                                        "x",
                                        "1",
                                        "é",
                                        "×",
                                        "\x80",
                                        "\1",
                                        {'\0'},
                                        "\x7F",
                                        "\xEF\xBF\xBE",
                                        "\xED\xA0\x80",
                                        "&e;",
                                        "&#0;",
                                        "&#13;",
                                        "&#xD800;",
                                        "&#x10000;",
                                        "&#x110000;",
                                        "&quot;",
                                        "<a/>",
                                        "<a>",
                                        "</a>",
                                        "<?xml?>",
                                        "<?t?>",
                                        "<!---->",
                                        "<![CDATA[]]>",
                                        " x=' y  '",
                                        " p:x='2'",
                                        " xmlns:q=''",
                                        " xmlns:xml='u'",
                                        " xmlns:q='a b'"};
  std::mt19937 random(1);
  BothAnswers taken;
  for (int round = 0; round < 10'000 && !HasFailure(); ++round) {
    std::string text = prologs[random() % prologs.size()];
    text.append("<a>").append(kEveryConstruct).append("</a>\n<!-- -->");
    for (auto edits = 1 + random() % 2; edits > 0; --edits) {
      const std::size_t at = random() % (text.size() + 1);
      const std::size_t removed = random() % 3 == 0 ? random() % 4 : 0;
      text.replace(at, removed, random() % 8 == 0 ? "" : pieces[random() % pieces.size()]);
    }
    taken(scans_as_libxml2_does(text));
  }
}

TEST(Scanner, TakesEachConstructAcrossTheEndOfABlock) {
  for (std::size_t before = 0; before < kEveryConstruct.size() + 10; ++before) {
    std::string text = "<a>" + std::string((1 << 16) - before, 'x');
    EXPECT_TRUE(scans_as_libxml2_does(text.append(kEveryConstruct).append("</a>")));
  }
  EXPECT_TRUE(scans_as_libxml2_does("<a><!--" + std::string(300'000, '<') + "--></a>"));
}

}  // namespace
}  // namespace hedgerow::reference
