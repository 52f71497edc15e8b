#include "internal/requests/operand.hpp"

#include <filesystem>

namespace hedgerow::requests {
namespace {

std::string title_for_file(const std::string& name) {
  // A public identifier has slashes, and is no path.
  if (name.starts_with("-//") || name.starts_with("+//")) return name;
  return name == "-" ? std::string() : std::filesystem::path(name).filename().string();
}

}  // namespace

Operand::Operand(Spec spec, std::string name)
    : name_(std::move(name)),
      title_(spec.name.empty() ? title_for_file(name_) : spec.name),
      spec_(std::make_shared<const Spec>(std::move(spec))) {}

Operand::Operand(std::shared_ptr<const Schema> schema, std::string name)
    : name_(std::move(name)),
      title_(title_for_file(name_)),
      schema_(std::move(schema)),
      compiled_(std::make_shared<Compiled>()) {}

Operand Operand::with_default_name(const std::string& name) const {
  Operand named = *this;
  if (spec_ && spec_->name.empty()) {
    Spec spec = *spec_;
    spec.name = name;
    named.spec_ = std::make_shared<const Spec>(std::move(spec));
  }
  named.name_ = named.title_ = spec_ ? named.spec_->name : name;
  return named;
}

Kind Operand::kind() const {
  return spec_ ? kind_of(spec_->automaton) : Kind::Sta;
}

std::string_view Operand::language() const {
  return schema_ ? schema_->language() : kind_name(kind());
}

std::vector<std::string> Operand::warnings() const {
  return spec_ ? spec_->warnings : std::vector<std::string>();
}

const Spec& Operand::spec(Budget& budget) const {
  if (spec_) return *spec_;
  std::optional<Spec>& known = compiled_->spec;
  std::unique_lock lock(compiled_->mutex);
  if (known) return *known;
  // Two threads may both compile it, which is better than waiting where Ctrl-C cannot reach.
  lock.unlock();
  Spec compiled = schema_->compile(budget);
  lock.lock();
  return known ? *known : known.emplace(std::move(compiled));
}

void admit_uncompiled(const Operand& operand, Use use, Context& context) {
  const Schema* schema = operand.schema();
  if (schema == nullptr) return;
  const std::vector<std::string> errors = schema->errors();
  if (use == Use::Question && !errors.empty()) {
    throw Error(errors[0], "mend the " + std::string(schema->language()) + " first; " +
                               context.settings.check_command + " lists all its errors");
  }
  context.warn(errors);
  context.warn(schema->warnings());
}

void admit(const Operand& operand, Use use, Context& context) {
  admit_uncompiled(operand, use, context);
  warn_of_compilation(operand, context);
}

void warn_of_compilation(const Operand& operand, Context& context) {
  if (operand.schema() != nullptr && !operand.schema()->compiles_exactly())
    context.warn(operand.spec(context.budget).warnings);
}

}  // namespace hedgerow::requests
