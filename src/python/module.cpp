// waystop._core: the jobs of app/, for the package in python/waystop, and the command itself.
#include "python/bridge.h"
#include "study/trial.h"
#include "waystop/publish.h"
#include "waystop/report.h"
#include "waystop/version.h"

namespace waystop::python {
namespace {

nb::bytes run_task(int kind, const nb::bytes& task) {
  const std::string_view bytes = view_of(task);
  return bytes_of(unlocked([&] {
    return (kind == Cluster::kSearch ? run_search_task : run_trial_task)(bytes, nullptr);
  }));
}

ResultFiles files_in(const nb::dict& by_name) {
  ResultFiles files;
  for (const auto& [name, bytes] : by_name)
    files[nb::cast<std::string>(name)] = view_of(nb::cast<nb::bytes>(bytes));
  return files;
}

void save_files(const nb::dict& by_name, const std::filesystem::path& folder) {
  const ResultFiles files = files_in(by_name);
  unlocked([&] { save(files, folder); });
}

std::filesystem::path publish_files(const nb::dict& by_name, const std::filesystem::path& folder) {
  const ResultFiles files = files_in(by_name);
  return unlocked([&] { return publish(files, folder); });
}

int run_main(const std::vector<nb::bytes>& raw, nb::handle carrier) {
  std::vector<std::string> words;
  for (const nb::bytes& word : raw) words.emplace_back(view_of(word));
  return unlocked([&] { return cli::run_command(words, dial_through(carrier)); });
}

}  // namespace
}  // namespace waystop::python

NB_MODULE(_core, module) {
  using namespace waystop;
  using namespace waystop::python;
  nb::set_leak_warnings(false);
  translate_errors();
  module.attr("version") = std::string(version());
  nb::class_<Stop>(module, "Stop")
      .def("seconds_left", &Stop::seconds_left)
      .def("interrupted", &Stop::interrupted)
      .def("due", &Stop::due);
  bind_projects(module);
  bind_maps(module);
  bind_jobs(module);
  module.def("run_task", run_task);
  module.def("save", save_files);
  module.def("publish", publish_files);
  module.def("main", run_main);
}
