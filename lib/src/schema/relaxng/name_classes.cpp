#include "schema/relaxng/leaves.hpp"

namespace hedgerow::schema::relaxng {
namespace {

class NameClassReader {
 public:
  NameClassReader(bool of_attribute, std::string_view inherited, Grammar& grammar)
      : of_attribute_(of_attribute), inherited_(inherited), grammar_(grammar) {}

  // `excluder` is the nearest wildcard that `syntax` is excluded from, or null.
  NameClass read(const Syntax& syntax, const Syntax* excluder) {
    if (syntax.construct == Construct::NameChoice) return any_of(syntax.children, excluder);
    if (syntax.construct == Construct::Name)
      return NameClass::just({uri_in(syntax), grammar_.strings.add(syntax.name)});
    const bool is_any = syntax.construct == Construct::AnyName;
    if (excluder != nullptr && (is_any || excluder->construct == Construct::NsName)) {
      syntax.fail(is_any ? "a wildcard cannot exclude all names"
                         : "the names of one namespace cannot exclude a whole namespace",
                  "exclude single names, or a namespace from all names");
    }
    const NameClass all = is_any ? NameClass::anything() : NameClass::in_namespace(uri_in(syntax));
    return all - any_of(syntax.children, &syntax);
  }

 private:
  // By halves, so that a long choice is not copied for each name.
  NameClass any_of(std::span<const Syntax* const> options, const Syntax* excluder) {
    if (options.empty()) return {};
    if (options.size() == 1) return read(*options[0], excluder);
    const NameClass first = any_of(options.first(options.size() / 2), excluder);
    return first | any_of(options.subspan(options.size() / 2), excluder);
  }

  Id uri_in(const Syntax& syntax) {
    const std::string_view uri = namespace_in(syntax.ns, inherited_);
    if (of_attribute_ &&
        (uri == "http://www.w3.org/2000/xmlns" || (uri.empty() && syntax.name == "xmlns"))) {
      syntax.fail("a namespace declaration is not an attribute in RELAX NG",
                  "remove it, and give the elements their namespace in the schema");
    }
    return grammar_.strings.add(uri);
  }

  bool of_attribute_;
  std::string_view inherited_;
  Grammar& grammar_;
};

}  // namespace

NameClass names_in(const Syntax& named, std::string_view inherited, Grammar& grammar) {
  return NameClassReader(named.construct == Construct::Attribute, inherited, grammar)
      .read(*named.children[0], nullptr);
}

}  // namespace hedgerow::schema::relaxng
