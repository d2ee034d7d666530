#include "waystop/study.h"

#include <set>

#include "analysis/cluster.h"
#include "analysis/job.h"
#include "output/result_json.h"
#include "output/sheet.h"
#include "report/page.h"
#include "study/findings.h"
#include "support/file.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {
namespace {

std::vector<Trial> distinct_trials(const std::vector<Experiment>& experiments) {
  std::vector<Trial> trials;
  std::set<std::string> seen;
  for (const Experiment& experiment : experiments) {
    for (const LabelledTrial& one : experiment.trials) {
      if (seen.insert(as_task(one.trial)).second) trials.push_back(one.trial);
    }
  }
  return trials;
}

/// At the study's time limit no more trials start. One that was cut short would not be the trial
/// that was asked for, so those that are running go on to their end.
int run_trials(const std::vector<Trial>& trials, const TrialStore& store, Job& job) {
  const RunOptions& run = job.options();
  std::atomic<int> finished = 0;
  job.expect(length(trials));
  job.share(length(trials), [&](int index, const Allowance& /*unused*/) {
    if (job.stop().due()) return;
    const std::string task = as_task(trials[index]);
    std::string result = run.cluster ? run.cluster->run(Cluster::kTrial, task).value_or("")
                                     : run_trial_task(task, run.interrupt);
    if (result.empty()) return;
    store.keep(trials[index], std::move(result));
    ++finished;
    job.finish_step();
  });
  return finished;
}

void write_up(Study& study, const std::vector<Experiment>& experiments, const TrialStore& store,
              const StudyOptions& options) {
  OrderedJson json = {{"format", 1},
                      {"status", job_status(study.status)},
                      {"size", options.size == StudyOptions::Size::kQuick ? "quick" : "paper"},
                      {"seed", options.run.seed},
                      {"trials", study.trials},
                      {"finished", study.finished},
                      {"resumed", study.resumed}};
  OrderedJson page = json;
  page["kind"] = "study";
  for (const Experiment& experiment : experiments) {
    const Findings findings(experiment, store);
    for (const Sheet& sheet : {findings.means(), findings.trials()})
      study.files[sheet.name + ".csv"] = to_csv(sheet);
    json["experiments"].push_back(findings.json());
    page["experiments"].push_back(findings.page_data());
    study.summary += findings.text();
  }
  study.summary +=
      fmt::format("{} of {} finished, {} of them in an earlier run.{} All demand is simulated.\n",
                  study.finished, counted(study.trials, "distinct trial"), study.resumed,
                  study.finished < study.trials ? " Run the same study again to go on." : "");
  study.files["study.json"] = layout_json(json);
  study.files["report.html"] = render_page(std::move(page));
}

}  // namespace

Study study(const std::filesystem::path& folder, const StudyOptions& options) {
  Job job(options.run);
  const std::vector<Experiment> experiments = design_experiments(options);
  check_writable(folder);
  const TrialStore store(folder / "trials");
  std::vector<Trial> trials = distinct_trials(experiments);
  Study result{.trials = length(trials)};
  std::erase_if(trials, [&](const Trial& trial) { return store.find(trial).has_value(); });
  result.resumed = result.trials - length(trials);
  result.finished = result.resumed + run_trials(trials, store, job);
  if (result.finished < result.trials) result.status = job.cut_short();
  write_up(result, experiments, store, options);
  save(result.files, folder);
  return result;
}

}  // namespace waystop
