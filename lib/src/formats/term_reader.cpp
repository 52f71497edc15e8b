// Trees and nested words. Both may start with definitions, `$1 = …;`, and neither reader recurses.
#include <fmt/core.h>

#include "core/text.hpp"
#include "core/trees.hpp"
#include "formats/json.hpp"
#include "formats/letters.hpp"
#include "internal/typed_words.hpp"

namespace hedgerow {
namespace {

// What is known of the automaton that is to read an input.
struct InputReader {
  explicit InputReader(Kind only) : kind(only) {}
  explicit InputReader(const Automaton& automaton)
      : kind(kind_of(automaton)),
        labels(std::visit([](const auto& model) { return &model.parts().labels; }, automaton)),
        bare_letters(automaton) {}

  // Whether `name`, which has angle brackets in it, is one label. Any may be one of an unknown NWA.
  [[nodiscard]] bool has_label(std::string_view name) const {
    return labels == nullptr ? kind == Kind::Nwa : labels->find(name) != kNone;
  }

  Kind kind;
  const Names* labels = nullptr;
  BareLetters bare_letters;
};

class Scanner {
 public:
  Scanner(const Source& source, std::size_t begin, std::size_t end, const InputReader& reader,
          Budget& budget)
      : source_(source),
        text_(source.text().substr(0, end)),
        at_(begin),
        reader_(reader),
        budget_(budget),
        has_angles_(!source.is_ascii() && has_angle(text_.substr(begin))) {}

  [[nodiscard]] const InputReader& reader() const { return reader_; }
  [[nodiscard]] bool has_angles() const { return has_angles_; }

  // The next character that is not white space, or 0 at the end.
  char peek() {
    while (at_ < text_.size()) {
      const std::size_t space =
          static_cast<unsigned char>(text_[at_]) <= ' ' ? 1 : wide_space_length(text_.substr(at_));
      if (space == 0) return text_[at_];
      at_ += space;
    }
    return 0;
  }

  bool take(char c) { return peek() == c && take_adjacent(c); }

  bool take_adjacent(char c) {
    if (at_ == text_.size() || text_[at_] != c) return false;
    ++at_;
    return true;
  }

  // Takes the bracket of a call or a return, in any of its spellings.
  bool take_bracket(char plain, const Angles& angles) {
    const bool taken = take_adjacent(plain);
    if (!has_angles_) return taken;
    if (at_ >= brackets_until_) {
      std::size_t end = at_;
      while (end < text_.size() && !ends_name(end)) ++end;
      if (!reader_.has_label(text_.substr(at_, end - at_))) brackets_until_ = end;
    }
    if (taken || at_ >= brackets_until_ || !starts_with_angle(text_.substr(at_), angles))
      return taken;
    at_ += kAngleBytes;
    return true;
  }

  [[nodiscard]] bool at_name() const {
    return at_ < text_.size() && (text_[at_] == '"' || !ends_name(at_));
  }

  // Valid until the next name is read.
  std::string_view name(std::string_view what) {
    budget_.tick();
    peek();
    const std::size_t begin = at_;
    if (!at_name())
      fail_here(what, R"(a name with a space or any of ()<>,;="$ is written in "quotes")");
    if (text_.substr(at_).starts_with("“")) {
      fail(at_, "“ is a curly quote", "names take straight double quotes (\")");
    }
    if (text_[at_] != '"') {
      while (at_ < text_.size() && !ends_name(at_)) ++at_;
      return text_.substr(begin, at_ - begin);
    }
    at_ = json::end_of_string(text_, begin);
    if (at_ == std::string_view::npos) fail(begin, "this name has no closing quote", "add it");
    unquoted_ = json::unquote(text_.substr(begin, at_ - begin)).value_or("");
    if (unquoted_.empty()) {
      fail(begin, "this is not a name",
           R"(it is a JSON string and not empty; write a backslash as \\)");
    }
    return unquoted_;
  }

  // Takes `$name =` if it is next, and gives the new name's number.
  Id definition() {
    const std::size_t begin = at_;
    if (take('$') && at_name()) {
      const std::string_view defined = name("a name");
      if (take('=')) {
        if (defined_.find(defined) != kNone) {
          fail(source_.text().find('$', begin), fmt::format("${} is defined twice", defined),
               "give the second another name");
        }
        return defined_.add(defined);
      }
    }
    at_ = begin;
    return kNone;
  }

  // Reads the name after `$`, which must be one of the first `finished` definitions.
  Id reference(std::size_t finished) {
    const std::size_t begin = at_ - 1;
    const std::string_view used = name("a name after $");
    const Id id = defined_.find(used);
    if (id >= finished) {
      fail(begin, fmt::format("${} is not defined before this", used),
           fmt::format("start with ${} = …;", used));
    }
    return id;
  }

  // Tells a word from a tree by the first bracket outside a quoted name.
  [[nodiscard]] char first_bracket() const {
    for (std::size_t at = at_; at < text_.size();) {
      const char c = text_[at];
      if (c == '(' || c == '<' || c == '>') return c;
      at = c == '"' ? json::end_of_string(text_, at) : at + 1;
    }
    return 0;
  }

  [[nodiscard]] std::size_t offset() const { return at_; }

  [[noreturn]] void fail(std::size_t offset, std::string cause, std::string hint) const {
    source_.fail(offset, std::move(cause), std::move(hint));
  }

  [[noreturn]] void fail_here(std::string_view expected, std::string hint) {
    if (peek() == 0)
      fail(at_, fmt::format("expected {}, but the input ends", expected), std::move(hint));
    fail(at_, fmt::format("expected {}", expected), std::move(hint));
  }

 private:
  [[nodiscard]] bool ends_name(std::size_t at) const {
    const std::string_view rest = text_.substr(at);
    return is_term_delimiter(rest[0]) || wide_space_length(rest) != 0 ||
           (at < brackets_until_ &&
            (starts_with_angle(rest, kOpeningAngles) || starts_with_angle(rest, kClosingAngles)));
  }

  const Source& source_;
  std::string_view text_;
  std::size_t at_;
  const InputReader& reader_;
  Budget& budget_;
  bool has_angles_;
  // Up to here, an angle bracket is no part of a name.
  std::size_t brackets_until_ = 0;
  Names defined_;
  std::string unquoted_;
};

Id read_term(Scanner& in, Tree& tree, const std::vector<Id>& shared) {
  struct Open {
    Id label;
    std::size_t first_child;
  };
  Names labels;
  std::vector<Open> open;
  std::vector<Id> finished;
  do {
    if (in.take('$')) {
      finished.push_back(shared[in.reference(shared.size())]);
    } else {
      const std::string_view label = in.name(open.empty() ? "a tree, such as a(b, c)" : "a child");
      if (in.take('(') && !in.take(')')) {
        open.push_back({labels.add(label), finished.size()});
        continue;
      }
      finished.push_back(tree.add(label));
    }
    while (!open.empty() && !in.take(',')) {
      if (!in.take(')')) {
        in.fail_here(", or )", in.peek() == 0 ? counted(open.size(), "bracket") + " left open"
                                              : "children are separated by commas");
      }
      const Id node =
          tree.add(labels[open.back().label], std::span(finished).subspan(open.back().first_child));
      finished.resize(open.back().first_child);
      finished.push_back(node);
      open.pop_back();
    }
  } while (!open.empty());
  return finished.back();
}

Tree read_tree(Scanner& in) {
  Tree tree;
  std::vector<Id> shared;
  while (in.definition() != kNone) {
    shared.push_back(read_term(in, tree, shared));
    if (!in.take(';')) in.fail_here("; and then the tree itself", "write $1 = f(a, a); g($1, $1)");
  }
  const Id root = read_term(in, tree, shared);
  in.take(';');
  if (in.peek() != 0) {
    in.fail_here("the end of the tree",
                 in.peek() == ')' ? "this ) closes nothing" : "a tree has one root, as in a(b, c)");
  }
  return shared.empty() ? std::move(tree) : minimal_dag(tree, root);
}

// Quotes that a name does not need keep it an internal letter.
Sort sort_of_bare(const InputReader& reader, std::string_view name, bool quoted) {
  return quoted && term_name(name) == name ? Sort::Internal : reader.bare_letters.sort_of(name);
}

std::vector<Letter> read_letters(Scanner& in, NestedWord& word, bool well_matched) {
  constexpr std::string_view kForm =
      "a call is <a, an internal letter a and a return a>, with spaces between";
  std::vector<Letter> letters;
  std::size_t depth = 0;
  while (in.peek() != 0 && in.peek() != ';') {
    const std::size_t begin = in.offset();
    if (in.take('$')) {
      letters.push_back({Sort::Part, in.reference(word.parts.size())});
      continue;
    }
    const bool call = in.take_bracket('<', kOpeningAngles);
    if (!in.at_name()) in.fail(begin, "expected a letter", std::string(kForm));
    const bool quoted = in.peek() == '"';
    const Id label = word.labels.add(in.name("a letter"));
    const bool ret = in.take_bracket('>', kClosingAngles);
    if (call && ret) in.fail(begin, "a letter is a call or a return, not both", std::string(kForm));
    Sort sort = call ? Sort::Call : ret ? Sort::Return : Sort::Internal;
    if (sort == Sort::Internal && !well_matched)
      sort = sort_of_bare(in.reader(), word.labels[label], quoted);
    letters.push_back({sort, label});
    if (well_matched && ret && depth == 0) {
      in.fail(begin, "this return is pending", "a named part must be well matched");
    }
    depth = depth + (call ? 1 : 0) - (ret ? 1 : 0);
  }
  if (well_matched && depth != 0) in.fail_here("a return", "a named part must be well matched");
  return letters;
}

NestedWord read_word(Scanner& in) {
  NestedWord word;
  while (in.definition() != kNone) {
    word.parts.push_back(read_letters(in, word, true));
    if (!in.take(';')) in.fail_here("; and then the word itself", "write $1 = <a a>; $1 $1");
  }
  word.letters = read_letters(in, word, false);
  if (in.peek() != 0) in.fail_here("a letter", "; only ends a definition");
  return word;
}

// No tree has them, whereas a lone name is a leaf whatever its characters are.
bool has_adjacent_names(Scanner in) {
  bool after_name = false;
  while (in.peek() != 0) {
    if (in.take('$')) continue;
    const bool at_name = in.at_name();
    if (at_name && after_name) return true;
    after_name = at_name;
    if (at_name) {
      in.name("a name");
    } else {
      in.take(in.peek());
    }
  }
  return false;
}

Input read_input(Scanner in) {
  const char bracket = in.first_bracket();
  if (bracket == '(') return read_tree(in);
  if (bracket != 0 || in.reader().kind == Kind::Nwa) return read_word(in);
  if (in.has_angles() && has_adjacent_names(in)) return read_word(in);
  return read_tree(in);
}

Input read_whole(const Source& source, const InputReader& reader, Budget& budget) {
  budget.begin("reading");
  source.require_utf8();
  return read_input(Scanner(source, 0, source.text().size(), reader, budget));
}

std::vector<BatchLine> read_batch(const std::string& path, const InputReader& reader,
                                  const ReadOptions& options, Budget& budget) {
  budget.begin("reading");
  const Source source(read_bytes(path), display_name(path), options.encoding);
  source.require_utf8();
  const std::string_view text = source.text();
  std::vector<BatchLine> batch;
  for (std::size_t begin = 0, line = 1; begin < text.size(); ++line) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    const auto scanner = [&] { return Scanner(source, begin, end, reader, budget); };
    if (reader.kind == Kind::Nwa || scanner().peek() != 0)
      batch.push_back({line, read_input(scanner())});
    begin = end + 1;
  }
  return batch;
}

}  // namespace

Input parse_input(std::string text, Kind kind, const std::string& file, Budget& budget) {
  return read_whole(Source(std::move(text), file), InputReader(kind), budget);
}

Input parse_input_for(const Automaton& reader, std::string text, const std::string& file,
                      Budget& budget) {
  return read_whole(Source(std::move(text), file), InputReader(reader), budget);
}

Input load_input(const std::string& path, Kind kind, const ReadOptions& options, Budget& budget) {
  return read_whole(Source(read_bytes(path), display_name(path), options.encoding),
                    InputReader(kind), budget);
}

std::vector<BatchLine> load_batch(const std::string& path, Kind kind, const ReadOptions& options,
                                  Budget& budget) {
  return read_batch(path, InputReader(kind), options, budget);
}

std::vector<BatchLine> load_batch_for(const Automaton& reader, const std::string& path,
                                      const ReadOptions& options, Budget& budget) {
  return read_batch(path, InputReader(reader), options, budget);
}

}  // namespace hedgerow
