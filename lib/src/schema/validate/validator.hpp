// Validity as the run of the DTD's deterministic STA, whose states are built when the document
// first needs them. Opening a child pushes the parent's next state, and closing it pops that.
#pragma once

#include "hedgerow/xml/validate.hpp"
#include "schema/dtd/content.hpp"
#include "schema/validate/identifiers.hpp"

namespace hedgerow::xml {

class Validator final : public Handler {
 public:
  Validator(const XmlOptions& options, Validation& result, Budget& budget)
      : schema_(options.schema.get()), options_(options), log_(result), budget_(budget) {}

  void begin(Reading& document) override {
    Handler::begin(document);
    log_.begin(document);
  }
  void open(Id name, std::span<const Attribute> attributes) override;
  void close() override;
  void text(std::string_view piece) override;
  void escaped(std::string_view piece) override;
  void comment(std::string_view /*text*/) override { require_not_empty("a comment"); }
  void instruction(std::string_view /*target*/, std::string_view /*text*/) override {
    require_not_empty("a processing instruction");
  }
  void reference() override { require_not_empty("an entity reference"); }
  void undeclared_entity(const Problem& problem) override;
  void end() override;

 private:
  /// The text that an element may have.
  enum class Allowed : std::uint8_t { Anything, Space, NoSpace, Nothing };

  struct Frame {
    /// kNone in an element that is not declared.
    Id state;
    Allowed allowed;
  };
  // What is known of a name in the document, once it has been an element's.
  struct Element {
    Id label = kNone;
    Frame start{kNone, Allowed::Anything};
    /// The attributes whose absence matters.
    std::vector<const AttributeDeclaration*> if_absent{};
    bool known = false;
  };
  struct Step {
    std::uint64_t key = ~std::uint64_t{0};
    Id to = kNone;
  };

  void start(Id root);
  const Element& learn(Id name);
  Id state_for(Id label, Id content_state);
  void take_child(Id name, Id label);
  [[nodiscard]] std::vector<std::string> expected_in(Id state);
  void misplaced(const std::string& what, Id state, const Location& location);
  void misplaced_text(std::string_view piece, const char* what);
  void require_not_empty(const char* what);

  void check_attributes(const Element& element, std::span<const Attribute> attributes);
  void check_value(const AttributeDeclaration& declared, std::string_view value);

  const Dtd* schema_;
  const XmlOptions& options_;
  ProblemLog log_;
  Budget& budget_;
  const Declarations* dtd_ = nullptr;
  std::unique_ptr<ContentAutomata> automata_;
  // Each is (label, state of its content automaton).
  TupleTable<2> states_;
  std::vector<std::uint8_t> may_close_;
  std::array<Step, 4096> recent_steps_{};
  std::vector<Element> elements_;
  Frame top_{kNone, Allowed::Anything};
  std::vector<Frame> stack_;
  // A run of text that is misplaced is reported once.
  bool text_reported_ = false;

  std::vector<std::uint64_t> given_in_tag_;
  std::uint64_t tag_ = 0;
  Identifiers identifiers_{log_};
};

}  // namespace hedgerow::xml
