#include "support/fault.h"

#include "support/text.h"

namespace waystop {
namespace {

/// Users' text is made printable before it reaches a message, so it cannot hold this.
constexpr char kBeforeCure = '\x1F';

std::string place_of(const Fault& fault) {
  std::string place = fault.file;
  if (!fault.sheet.empty()) place += (place.empty() ? "sheet " : ", sheet ") + quote(fault.sheet);
  if (!place.empty()) place += ": ";
  if (fault.row == 0) return place;
  return fmt::format("{}{} {}: ", place, fault.file.ends_with("json") ? "feature" : "row",
                     fault.row);
}

std::string setting_of(const Fault& fault) {
  const std::size_t dot = fault.key.find('.');
  if (dot == std::string::npos)
    return fmt::format("set {} = {} at the top of problem.toml", fault.key, fault.value);
  return fmt::format("set {} = {} under [{}] in problem.toml", fault.key.substr(dot + 1),
                     fault.value, fault.key.substr(0, dot));
}

std::string listed(const std::vector<Fault>& faults) {
  constexpr std::size_t kMostListed = 20;
  if (faults.size() == 1) return faults.front().message();
  std::string text =
      fmt::format("there are {} faults:", grouped(static_cast<double>(faults.size())));
  for (std::size_t at = 0; at < std::min(faults.size(), kMostListed); ++at)
    text += "\n  " + faults[at].message();
  if (faults.size() > kMostListed)
    text += fmt::format("\n  and {} more", faults.size() - kMostListed);
  return text;
}

}  // namespace

std::string Fault::message() const {
  std::string remedy = cure;
  if (!value.empty()) remedy += (cure.empty() ? "" : " ") + setting_of(*this);
  return place_of(*this) + text + (remedy.empty() ? "" : "; " + remedy);
}

InputError::InputError(std::vector<Fault> faults)
    : std::runtime_error(listed(faults)),
      faults_(std::make_shared<const std::vector<Fault>>(std::move(faults))) {}

std::vector<Fault> InputError::faults() const {
  return faults_ ? *faults_ : std::vector<Fault>{{.text = what()}};
}

Fault with_words(Fault fault, fmt::string_view words, fmt::format_args args) {
  std::string marked(words.data(), words.size());
  if (const std::size_t at = marked.find("; "); at != std::string::npos)
    marked.replace(at, 2, 1, kBeforeCure);
  fault.text = fmt::vformat(marked, args);
  if (const std::size_t at = fault.text.find(kBeforeCure); at != std::string::npos) {
    fault.cure = fault.text.substr(at + 1);
    fault.text.resize(at);
  }
  return fault;
}

void refuse(Fault fault) { throw InputError(std::vector{std::move(fault)}); }

}  // namespace waystop
