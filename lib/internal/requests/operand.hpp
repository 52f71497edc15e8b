// What requests work on. Schemas and XML come in through interfaces, so that the requests on
// automata build without them.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "hedgerow/automata/results.hpp"
#include "hedgerow/formats/spec.hpp"
#include "internal/requests/context.hpp"

namespace hedgerow::requests {

class Operand;
struct AnswerReport;

enum class Relation { Inclusion, Equivalence };

/// A question refuses a schema that has errors. Any other use only warns of them.
enum class Use { Question, Other };

/// A schema in any language. It is immutable.
class Schema {
 public:
  struct Findings {
    std::vector<std::string> errors;
    std::vector<std::string> warnings;
  };

  using Facts = std::vector<
      std::pair<std::string, std::variant<std::uint64_t, bool, std::vector<std::string>>>>;

  virtual ~Schema() = default;
  /// Such as "DTD".
  [[nodiscard]] virtual std::string_view language() const = 0;
  /// The declarations that make every document invalid.
  [[nodiscard]] virtual std::vector<std::string> errors() const = 0;
  /// What its reader has ignored or doubts.
  [[nodiscard]] virtual std::vector<std::string> warnings() const = 0;
  virtual Findings check(Budget& budget) const = 0;
  /// What `info` shows beside the sizes of the STA, by JSON key.
  [[nodiscard]] virtual Facts facts() const = 0;
  /// An STA for the trees of the valid documents. Its warnings say where it accepts more.
  virtual Spec compile(Budget& budget) const = 0;
  /// Whether `compile` never has such warnings.
  [[nodiscard]] virtual bool compiles_exactly() const = 0;
  /// An automaton for the children of `element`, with a name for its picture.
  virtual Spec content_model(const std::string& element, Budget& budget) const = 0;
  /// Decides emptiness by documents, for a schema that does not compile exactly. `self` holds it.
  virtual AnswerReport ask_empty(const Operand& self, Context& context) const = 0;
  /// Compares two schemas, of which this is the first, by their documents.
  virtual AnswerReport compare(Relation relation, const Operand& first, const Operand& second,
                               Context& context) const = 0;
};

/// An automaton, or a schema, which stands for its STA wherever an automaton is wanted. It is
/// immutable, copies share their data, and any thread may use it.
class Operand {
 public:
  explicit Operand(Spec spec, std::string name = {});
  Operand(std::shared_ptr<const Schema> schema, std::string name);

  /// What the user calls it, such as a path. Reports use this.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// What pictures call it: the spec's own name, or else its file's.
  [[nodiscard]] const std::string& title() const { return title_; }
  /// The same operand, called by its spec's name everywhere. A spec that has none gets `name`.
  [[nodiscard]] Operand with_default_name(const std::string& name) const;

  /// Null for an automaton.
  [[nodiscard]] const Schema* schema() const { return schema_.get(); }
  [[nodiscard]] Kind kind() const;
  /// The schema's language, or the kind's name.
  [[nodiscard]] std::string_view language() const;
  /// What the reader of a spec had to assume.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// A schema is compiled when this is first called.
  const Spec& spec(Budget& budget) const;
  const Automaton& automaton(Budget& budget) const { return spec(budget).automaton; }

 private:
  struct Compiled {
    std::mutex mutex;
    std::optional<Spec> spec;
  };

  std::string name_;
  std::string title_;
  std::shared_ptr<const Spec> spec_;
  std::shared_ptr<const Schema> schema_;
  std::shared_ptr<Compiled> compiled_;
};

/// Each request starts with this. For a schema with errors it throws Error or warns, as `use` says.
void admit(const Operand& operand, Use use, Context& context);
/// Its two steps. The first is enough for a request that needs no STA of a schema.
void admit_uncompiled(const Operand& operand, Use use, Context& context);
void warn_of_compilation(const Operand& operand, Context& context);

/// An input that is yet to be read, once: how it reads depends on the automaton's kind.
class InputSource {
 public:
  virtual ~InputSource() = default;
  virtual Input read(Kind kind, Use use, Context& context) const = 0;
  /// Membership, if possible without holding the input in memory.
  virtual RunResult stream_through(const Automaton& automaton, Context& context) const = 0;
  /// The same for a schema that needs no STA for this input. Otherwise the input stays unread.
  virtual std::optional<RunResult> stream_uncompiled(Context& /*context*/) const {
    return std::nullopt;
  }
};

}  // namespace hedgerow::requests
