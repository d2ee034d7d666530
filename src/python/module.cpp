// waystop._core: the command's own jobs, for the package in python/waystop. A problem crosses as
// packed bytes, and a result as the files that `--out` would write.
#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <map>

#include "analysis/wire.h"
#include "cli/answers.h"
#include "cli/console.h"
#include "cli/paper_flags.h"
#include "python/bridge.h"
#include "report/summary.h"
#include "study/trial.h"
#include "support/numbers.h"

namespace waystop::python {
namespace {

using cli::Arguments;

/// Set from Python to stop a job.
struct Flag {
  std::atomic<bool> set = false;
};

Input unpacked(const nb::bytes& packed) {
  Input input;
  unpack(view_of(packed), input);
  return input;
}

nb::tuple loaded(const Input& input) {
  return nb::make_tuple(bytes_of(pack(input)), input.notes, input.warnings, describe(input));
}

nb::tuple answered(const std::string& summary, const ResultFiles& files) {
  nb::dict by_name;
  for (const auto& [name, bytes] : files) by_name[name.c_str()] = bytes_of(bytes);
  return nb::make_tuple(text_of(summary), by_name);
}

/// `job` is "plan", "evaluate", "compare", "sweep" or "study".
nb::tuple answer(const std::string& job, Arguments arguments, const nb::bytes& problem, Flag& stop,
                 nb::handle carrier) {
  arguments.interrupt = &stop.set;
  arguments.connect = connect_through(carrier);
  const Stop clock;
  if (job == "study") {
    const Study result = unlocked([&] {
      return study(arguments.out.value(),
                   cli::study_from_flags(arguments,
                                         cli::run_options(arguments, clock, kInfinity, "Trials")));
    });
    return answered(result.summary, result.files);
  }
  const std::map<std::string, cli::Question*> questions = {{"plan", cli::answer_plan},
                                                           {"evaluate", cli::answer_evaluate},
                                                           {"compare", cli::answer_compare},
                                                           {"sweep", cli::answer_sweep}};
  const Input input = unpacked(problem);
  const cli::Answer result = unlocked([&] { return questions.at(job)(arguments, input, clock); });
  return answered(result.summary, unlocked(result.files));
}

nb::bytes run_task(int kind, const nb::bytes& task) {
  const std::string_view bytes = view_of(task);
  return bytes_of(unlocked([&] {
    return (kind == Cluster::kSearch ? run_search_task : run_trial_task)(bytes, nullptr);
  }));
}

void save_files(const nb::dict& by_name, const std::filesystem::path& folder) {
  ResultFiles files;
  for (const auto& [name, bytes] : by_name)
    files[nb::cast<std::string>(name)] = view_of(nb::cast<nb::bytes>(bytes));
  unlocked([&] { save(files, folder); });
}

void bind_functions(nb::module_& module) {
  module.attr("version") = std::string(version());
  module.def("read", [](const std::filesystem::path& path) {
    return loaded(unlocked([&] { return read_input(path); }));
  });
  module.def("generate", [](const Arguments& arguments) {
    return loaded(unlocked([&] {
      return Input{.problem = generate(cli::recipe_from_flags(arguments)), .name = "simulated"};
    }));
  });
  module.def("problem_json",
             [](const nb::bytes& packed) { return to_json(unpacked(packed).problem); });
  module.def("answer", answer);
  module.def("run_task", run_task);
  module.def("save", save_files);
  module.def("main", [](const std::vector<nb::bytes>& raw, nb::handle carrier) {
    std::vector<std::string> words;
    for (const nb::bytes& word : raw) words.emplace_back(view_of(word));
    return unlocked([&] { return cli::run_command(words, connect_through(carrier)); });
  });
}

}  // namespace
}  // namespace waystop::python

NB_MODULE(_core, module) {
  using namespace waystop;
  using namespace waystop::python;
  nb::set_leak_warnings(false);
  translate_errors();
  nb::class_<Flag>(module, "Flag").def(nb::init()).def("set", [](Flag& flag) { flag.set = true; });
  bind_arguments(module);
  bind_functions(module);
}
