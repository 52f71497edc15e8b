#include "requests/documents/streamed_query.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <ostream>

#include "requests/automata/reporting.hpp"
#include "requests/documents/schemas.hpp"
#include "xpath/stream/formulas.hpp"
#include "xpath/stream/stream.hpp"

namespace hedgerow::requests {
namespace {

namespace streaming = xpath::stream;

constexpr std::size_t kAnswerBlock = 1 << 16;

// JSON has the count before the nodes, so they wait here, and in a temporary file if they are many.
class JsonNodes {
 public:
  void add(const streaming::AnswerPart& answer, const streaming::Wanted& wanted) {
    using Content = streaming::Wanted::Content;
    Json object{{"path", answer.path}, {"pre", answer.pre}, {"post", answer.post}};
    if (wanted.content != Content::None)
      object[wanted.content == Content::Xml ? "xml" : "value"] = answer.content;
    block_.append(std::exchange(separator_, ",")).append(object.dump());
    if (block_.size() < 16 * kAnswerBlock) return;
    if (!file_) file_.reset(std::tmpfile());
    require(file_ && std::fwrite(block_.data(), 1, block_.size(), file_.get()) == block_.size() &&
            std::fflush(file_.get()) == 0);
    block_.clear();
  }

  void write(std::ostream& out) const {
    if (file_) {
      require(std::fseek(file_.get(), 0, SEEK_SET) == 0);
      std::string part(kAnswerBlock, '\0');
      for (std::size_t size = part.size(); size == part.size();) {
        size = std::fread(part.data(), 1, part.size(), file_.get());
        out << std::string_view(part).substr(0, size);
      }
      require(std::ferror(file_.get()) == 0);
    }
    out << block_;
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  static void require(bool worked) {
    if (!worked) throw Error("cannot keep the answers in a temporary file", "leave out --json");
  }

  std::string block_;
  const char* separator_ = "";
  std::unique_ptr<std::FILE, Close> file_;
};

void append_answer(std::string& lines, const streaming::AnswerPart& answer,
                   const streaming::Wanted& wanted, const std::string& prefix) {
  if (answer.is_first) {
    lines += prefix;
    if (wanted.numbers) lines += fmt::format("{}\t{}\t", answer.pre, answer.post);
    if (wanted.path) lines.append(answer.path) += '\t';
    if (wanted.content == streaming::Wanted::Content::None) lines.pop_back();
  }
  lines += answer.content;
  if (answer.is_last) lines += '\n';
}

streaming::Wanted wanted_for(const NodeStyle& style, bool json) {
  using Content = streaming::Wanted::Content;
  return {style.values                   ? Content::Value
          : style.paths || style.numbers ? Content::None
                                         : Content::Xml,
          json || style.paths, json || style.numbers, !json};
}

streaming::Summary select_streamed(const Query& query, const XmlInput& input,
                                   const streaming::Wanted& wanted,
                                   const streaming::Receiver& receiver, Context& context) {
  return streaming::select_nodes(query.syntax(), input.source.bytes(),
                                 admitted_options(input, Use::Other, context), wanted, receiver,
                                 context.budget);
}

// A gzip file ends with its unpacked size, but only modulo 2^32, and only that of its last member.
std::uint64_t likely_unpacked_size(const std::string& path, std::uint64_t packed) {
  constexpr std::uint64_t kUsualRatio = 4;
  constexpr std::uint64_t kLargestRatio = 1032;
  std::ifstream file(path, std::ios::binary);
  file.seekg(-4, std::ios::end);
  std::uint64_t stated = 0;
  for (int shift = 0; shift < 32; shift += 8)
    stated |= static_cast<std::uint64_t>(file.get() & 0xFF) << shift;
  // A file that is cut short ends with anything.
  const bool is_possible = file && stated <= packed * kLargestRatio;
  return std::max(packed * kUsualRatio, is_possible ? stated : 0);
}

bool is_too_large_to_load(const std::string& path, std::optional<std::uint64_t> memory_limit) {
  // A loaded document takes about this many times its size.
  constexpr std::uint64_t kGrowth = 4;
  constexpr std::uint64_t kLargestLoaded = std::uint64_t{1} << 30;
  std::error_code error;
  std::uint64_t size = std::filesystem::file_size(path == "-" ? "/dev/stdin" : path, error);
  if (error) return false;
  if (path.ends_with(".gz")) size = likely_unpacked_size(path, size);
  const auto machine = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  return size > kLargestLoaded || size * kGrowth > memory_limit.value_or(machine / 4 * 3);
}

}  // namespace

void require_streamable(const QueryRequest& request, const Context& context) {
  const Query query(request.xpath, request.bindings);
  streaming::formulas_of(query.syntax());
  if (context.settings.picture)
    throw Error("the stream engine keeps no document to draw", "leave out --draw or --engine");
  if (request.options.count_only && query.syntax().root.type != xpath::Type::Nodes) {
    throw Error("only nodes can be counted, and this query gives a single value",
                "leave out --count");
  }
}

bool streams(const QueryRequest& request, const std::string& path, const Context& context) {
  if (request.stream) return true;
  if (request.options.engine || request.options.partitions ||
      !is_too_large_to_load(path, request.memory_limit) || Store::is_database(path))
    return false;
  try {
    require_streamable(request, context);
    return true;
  } catch (const Error&) {
    return false;
  }
}

void write_streamed_query(std::ostream& out, const QueryRequest& request, const XmlInput& input,
                          const std::string& file, Context& context) {
  const Query query(request.xpath, request.bindings);
  const bool json = context.settings.json;
  const bool is_number = query.syntax().root.type != xpath::Type::Nodes;
  const bool counts = is_number || request.options.count_only;
  const streaming::Wanted wanted = counts ? streaming::Wanted{} : wanted_for(request.style, json);
  const std::string prefix = file.empty() ? "" : file + ":";
  std::string lines;
  JsonNodes nodes;
  const auto flush = [&] {
    if (lines.empty()) return;
    const std::string block = std::exchange(lines, {});
    out << block << std::flush;
  };
  const auto take = [&](const streaming::AnswerPart& answer) {
    if (json) return nodes.add(answer, wanted);
    append_answer(lines, answer, wanted, prefix);
    if (lines.size() > kAnswerBlock) flush();
  };
  streaming::Summary summary{};
  try {
    summary = select_streamed(query, input, wanted, {take, flush}, context);
  } catch (...) {
    // The answers before a fault do not depend on where a block happens to end.
    flush();
    throw;
  }
  if (counts && !json) lines = fmt::format("{}{}\n", prefix, summary.count);
  flush();
  for (const std::string& hint : summary.hints)
    context.hint(file.empty() ? hint : fmt::format("{}: {}", file, hint));
  if (!json) return;
  Json object;
  if (!file.empty()) object["file"] = file;
  object["type"] = is_number ? "number" : "nodes";
  object["engine"] = "stream";
  object[is_number ? "value" : "count"] = summary.count;
  if (!counts) object["nodes"] = Json::array();
  const std::string frame = json_line(object);
  const std::size_t hole = counts ? 0 : frame.rfind(']');
  out << frame.substr(0, hole);
  nodes.write(out);
  out << frame.substr(hole);
}

std::variant<double, std::vector<std::string>> collect_streamed_query(const QueryRequest& request,
                                                                      const XmlInput& input,
                                                                      Context& context) {
  const Query query(request.xpath, request.bindings);
  const bool counts = query.syntax().root.type != xpath::Type::Nodes;
  const streaming::Wanted wanted = counts ? streaming::Wanted{} : wanted_for(request.style, false);
  std::vector<std::string> answers;
  const auto take = [&](const streaming::AnswerPart& answer) {
    if (answer.is_first) answers.emplace_back();
    answers.back() += answer.content;
  };
  const streaming::Summary summary = select_streamed(query, input, wanted, {take, [] {}}, context);
  for (const std::string& hint : summary.hints) context.hint(hint);
  if (counts) return static_cast<double>(summary.count);
  return answers;
}

}  // namespace hedgerow::requests
