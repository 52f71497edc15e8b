// The libFuzzer target. HEDGEROW_FUZZ_PARSER chooses the parser. Bad input may only throw Error or
// LimitReached, and what is read must survive being used, written and read again.
#include <zlib.h>

#include <cstdlib>
#include <map>
#include <sstream>

#include "formats/ats.hpp"
#include "formats/json_spec.hpp"
#include "formats/timbuk.hpp"
#include "formats/vtf.hpp"
#include "hedgerow/formats/input.hpp"
#include "hedgerow/logic/mona.hpp"
#include "hedgerow/operations/questions.hpp"
#include "hedgerow/operations/run.hpp"
#include "hedgerow/proofs/proof.hpp"
#include "hedgerow/xml/schema.hpp"
#include "hedgerow/xpath/analysis.hpp"
#include "hedgerow/xpath/query.hpp"
#include "reference/xml_events.hpp"
#include "schema/datatypes/regex_matcher.hpp"

namespace hedgerow {
namespace {

template <class Action>
void require_no_error(Action action) {
  try {
    if (!action()) std::abort();
  } catch (const Error&) {
    std::abort();
  }
}

void use(const Spec& spec, Budget& budget) {
  std::ostringstream written;
  write_spec(spec, Format::Json, written, budget);
  require_no_error([&] {
    const Spec again = parse_spec(written.str(), "again", {}, budget);
    return is_empty(spec.automaton, budget).yes == is_empty(again.automaton, budget).yes;
  });
}

// The first line has the other keys of a spec, and each further line is a string under `key`. So
// nearly every mutation reaches the reader of those strings, and few stop at the JSON.
void read_strings(const std::string& key, const std::string& text, Budget& budget) {
  std::istringstream lines(text);
  std::string line;
  std::getline(lines, line);
  std::string spec = "{" + line + ", \"" + key + "\": [";
  for (const char* separator = ""; std::getline(lines, line); separator = ",\n") {
    spec.append(separator) += '"';
    for (const char c : line) spec.append(c == '"' || c == '\\' ? "\\" : "") += c;
    spec += '"';
  }
  use(parse_spec(spec + "]}", "fuzz", {}, budget), budget);
}

void read_as(const std::string& text, Kind kind, Budget& budget) {
  const Input input = parse_input(text, kind, "fuzz", budget);
  const auto size = [](const Input& any) {
    return std::visit([](const auto& one) { return one.size(); }, any);
  };
  require_no_error(
      [&] { return size(parse_input(to_text(input), kind, "again", budget)) == size(input); });
}

Source decoded(const std::string& text) {
  Source source(text, "fuzz");
  source.fall_back_to_latin1();
  return source;
}

void read_sections(const std::string& text, Budget& budget) {
  const Source source = decoded(text);
  for (const std::string& name : vtf_names(source)) use(read_vtf(source, name, budget), budget);
}

// The text is a formula: first in a letter, and then in an automaton that meets another.
void read_bit_letter(const std::string& text, Budget& budget) {
  const auto with_formula = [&](const std::string& formula) {
    return read_vtf(decoded("@NFA-bits\n%Initial p\n%Final q\np " + formula + " q"), {}, budget)
        .automaton;
  };
  const Automaton fixed = with_formula("a1 | !a2");
  NestedWord word;
  word.letters.push_back({Sort::Internal, word.labels.add("bits:" + text)});
  run(fixed, word, budget);
  are_equivalent(fixed, with_formula(text), budget);
}

void query(const std::string& text, Budget& budget) {
  const Query parsed(text, {{{"p", "urn:p"}}, {{"v", "1"}}});
  const Document document = load_document(
      XmlSource::text("<a xmlns:p='urn:p' x='1'><b xml:id='i'>2<p:c/></b><!--3--><?t 4?><b/></a>"),
      {}, budget);
  evaluate(parsed, document, {}, budget);
  evaluate(parsed, document, {Engine::Partition, 3}, budget);
  to_sql(parsed, false);
  xpath_satisfiable(text, {}, budget);
}

// Any bytes, gzip included, give the same events and messages whole and in pieces.
void read_xml(const std::string& text, Budget& budget) {
  const std::size_t start = text.starts_with("<?xml ") ? text.find('>') + 1 : 0;
  std::string padded = text;
  if (text.starts_with('<')) padded.insert(start, Bytes::kLookAhead, ' ');
  Bytes whole(padded, "fuzz");
  std::size_t pieces_given = 0;
  const auto next_size = [&] {
    return pieces_given++ == 0 ? Bytes::kLookAhead : 1 + pieces_given % 5;
  };
  Bytes pieces(reference::in_pieces(padded, next_size), "fuzz");
  if (reference::all_that_is_said(whole) != reference::all_that_is_said(pieces)) std::abort();
  XmlOptions including;
  including.xinclude = true;
  load_document(XmlSource::text(text), including, budget);
}

std::string packed(std::string text) {
  z_stream stream{};
  constexpr int kGzipWithSmallWindow = 16 + 10;
  deflateInit2(&stream, 1, Z_DEFLATED, kGzipWithSmallWindow, 1, Z_DEFAULT_STRATEGY);
  std::string bytes(2 * text.size() + 100, '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  if (deflate(&stream, Z_FINISH) != Z_STREAM_END) std::abort();
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return bytes;
}

// Any bytes unpack alike whole and in pieces, and so do two members that hold those bytes.
void read_gzip(const std::string& text, Budget& /*budget*/) {
  const auto unpacked = [](const std::string& bytes,
                           std::size_t piece) -> std::optional<std::string> {
    try {
      return Bytes(reference::in_pieces(bytes, [=] { return piece; }), "fuzz").take_all();
    } catch (const Error&) {
      return std::nullopt;
    }
  };
  const std::size_t piece = 1 + text.size() % 7;
  // After a first tag nothing waits for an archive's mark; the readers refuse its zero byte.
  if (!text.starts_with('<') && unpacked(text, piece) != unpacked(text, text.size() + 1))
    std::abort();
  // The spaces cover the places where an archive has its mark.
  const std::string content = std::string(300, ' ') + text;
  if (unpacked(packed(content) + packed(content), piece) != content + content) std::abort();
}

// The first line is a datatype's pattern. Each further line matches alike with and without a DFA.
// As in a schema and a document, the text is decoded first.
void read_pattern(const std::string& text, Budget& budget) {
  std::istringstream lines(std::string(decoded(text).text()));
  std::string line;
  std::getline(lines, line);
  const schema::RegexMatcher cached(schema::parse_regex(line, {}));
  const schema::RegexMatcher uncached(cached.regex(), 0);
  while (std::getline(lines, line)) {
    budget.tick(1000 * line.size());
    if (cached.matches(line) != uncached.matches(line)) std::abort();
  }
}

void read_dtd(const std::string& text, Budget& budget) {
  check(parse_dtd(XmlSource::text(text), {}, budget), budget);
}

// RELAX NG's two syntaxes and XML Schema differ in their seeds. A schema that is read must judge
// the seeds' document.
void read_schema(const std::string& text, Budget& budget) {
  const Schema schema = parse_schema(XmlSource::text(text), {}, budget);
  if (schema.language() == SchemaLanguage::Dtd) return;
  const XmlSource document = XmlSource::text(
      "<doc xmlns='urn:d' id='i'><p>1<em/><br/></p><item>2 c</item><name>x</name><z "
      "xmlns=''/></doc>");
  require_no_error([&] {
    validate_against(document, schema, {}, budget);
    return true;
  });
  to_sta(schema, budget);
}

// The operands have the names of the seeds. No text may prove a false claim about them.
void read_proof(const std::string& text, Budget& budget) {
  const Proof proof = parse_proof(text, "fuzz", {}, budget);
  std::ostringstream written;
  write_proof(proof, written);
  require_no_error([&] {
    return parse_proof(written.str(), "again", {}, budget).question() == proof.question();
  });
  for (const std::string start :
       {R"("kind": "ta", "rules": ["a -> p", "f(p, p) -> q", "f(p, q) -> p"])",
        R"("kind": "sta", "initial": ["p"], "rules": ["open * p -> p g", "close * p g -> p|q"])",
        R"("kind": "nwa", "initial": ["p"], "rules": ["call a p -> p g", "return a p g -> q"])"}) {
    const auto with_final = [&](const char* state) {
      return parse_spec("{" + start + R"(, "final": [")" + state + "\"]}", "fixed", {}, budget)
          .automaton;
    };
    const Automaton a = with_final("p");
    const Automaton b = with_final("q");
    if (verify(proof, a, b, budget) && !is_included(a, b, budget)) std::abort();
    if (verify(proof, b, budget) &&
        !(proof.question() == "empty" ? is_empty(b, budget) : is_universal(b, budget)))
      std::abort();
  }
}

using Parser = void (*)(const std::string&, Budget&);

Parser chosen_parser() {
  const std::map<std::string, Parser> parsers{
      {"spec", [](const std::string& text,
                  Budget& budget) { use(read_json_spec(Source(text, "fuzz"), budget), budget); }},
      {"rules",
       [](const std::string& text, Budget& budget) { read_strings("rules", text, budget); }},
      {"grammar",
       [](const std::string& text, Budget& budget) { read_strings("grammar", text, budget); }},
      {"formula",
       [](const std::string& text, Budget& budget) { read_strings("formula", text, budget); }},
      {"timbuk", [](const std::string& text,
                    Budget& budget) { use(read_timbuk(decoded(text), {}, budget), budget); }},
      {"vtf", read_sections},
      {"mata", read_sections},
      {"bits", read_bit_letter},
      {"ats", [](const std::string& text,
                 Budget& budget) { use(read_ats(decoded(text), {}, budget), budget); }},
      {"term", [](const std::string& text, Budget& budget) { read_as(text, Kind::Ta, budget); }},
      {"word", [](const std::string& text, Budget& budget) { read_as(text, Kind::Nwa, budget); }},
      {"proof", read_proof},
      {"mona",
       [](const std::string& text, Budget& budget) { decide_mona_text(text, "fuzz", budget); }},
      {"xpath", query},
      {"xml", read_xml},
      {"gzip", read_gzip},
      {"pattern", read_pattern},
      {"dtd", read_dtd},
      {"rng", read_schema},
      {"rnc", read_schema},
      {"xsd", read_schema}};
  const char* name = std::getenv("HEDGEROW_FUZZ_PARSER");
  return parsers.at(name == nullptr ? "spec" : name);
}

}  // namespace
}  // namespace hedgerow

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  static const auto parser = hedgerow::chosen_parser();
  hedgerow::Budget budget({.seconds = 1, .states = 20'000, .memory_bytes = {}});
  try {
    parser({data, size}, budget);
  } catch (const hedgerow::Error&) {
    return 0;
  } catch (const hedgerow::LimitReached&) {
    return 0;
  }
  return 0;
}
