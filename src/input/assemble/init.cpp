#include "input/assemble/init.h"

#include "input/assemble/first_settings.h"
#include "input/assemble/project.h"
#include "input/formats/text_reader.h"
#include "support/file_set.h"

namespace waystop {
namespace {

bool can_be_read(const std::string& text, const std::filesystem::path& path) {
  try {
    read_project(Settings::from(Document::parse_toml(text), path));
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// The last line of a file that cannot be read yet. It shows whether anyone has edited the rest.
std::string seal(std::string_view text) {
  return fmt::format("# Until this file is edited, waystop init may replace it ({}).\n",
                     fingerprint(text));
}

bool is_sealed(const std::filesystem::path& path) {
  const std::string text = in_file(path.string(), [&] { return read_text(path, 1e7); });
  const std::size_t rest = text.size() - std::min(text.size(), seal("").size());
  return text.substr(rest) == seal(text.substr(0, rest));
}

}  // namespace

NewProject init_project(const std::filesystem::path& folder, const FileHints& hints,
                        FirstQuestion question) {
  const std::filesystem::path path = folder / "problem.toml";
  if (std::error_code ignored; std::filesystem::exists(path, ignored) && !is_sealed(path))
    refuse({.code = "exists", .file = path.string()},
           "this is there already; edit it, or delete it to start again");
  ProjectFiles files = sniff_folder(folder, hints);
  const SettingsDraft draft = first_settings(path, files, question);
  std::string questions = draft.questions(files);
  const std::string text = draft.text(files, false);
  replace_files({text_file(path, questions.empty() && (draft.was_read || can_be_read(text, path))
                                     ? text
                                     : text + seal(text))});
  if (questions.empty()) return {path, files.notes, files.doubts};
  for (const Fault& doubt : files.doubts)
    questions += doubt.code == "guess" ? "" : "\n" + doubt.message();
  refuse({.code = "open-question", .file = path.string()},
         R"(written, but only you can tell what belongs in place of each "?":{})", questions);
}

}  // namespace waystop
