#include "input/assemble/problem_file.h"

#include "input/assemble/field_reader.h"
#include "model/limits.h"

namespace waystop {

Problem read_problem(const Node& root) {
  FieldReader::check_keys<Problem>(root, {"format"});
  const std::optional<Node> samples = root.at("demand").find("samples");
  check_size(root.at("periods").size(), root.at("customers").size(), root.at("sites").size(),
             samples ? samples->size() : 0, root.at("demand").whole_number("window").value_or(1));

  std::vector<std::string> period_names;
  for (const Node& period : root.at("periods").items()) period_names.push_back(period.label());
  std::vector<std::string> site_ids;
  for (const Node& site : root.at("sites").items()) {
    FieldReader::check_keys<Site>(site);
    site_ids.push_back(site.at("id").label());
  }
  const NameIndex periods(period_names, "period");
  const NameIndex sites(std::move(site_ids), "site");
  const RuleTimes times{[&](const Node& node) { return std::vector{periods.at(node)}; },
                        [](const Node& node) { return node.whole_number(); }, length(period_names)};
  Problem problem;
  FieldReader(sites, times).read_record(root, problem, {"format"});
  return problem;
}

Problem read_problem_file(const std::filesystem::path& path) {
  const Document document =
      Document::read_json(path, {"distance", "travel_periods", "site_distance"});
  document.check_format();
  Problem problem = read_problem(document.root());
  validate(problem);
  return problem;
}

}  // namespace waystop
