#include "cli/console.h"
#include "input/init/init.h"
#include "input/project/project.h"
#include "input/roads/road_pieces.h"
#include "report/summary.h"

namespace waystop::cli {

ExitCode run_init(const Arguments& arguments) {
  const std::filesystem::path path =
      init_project(arguments.problem, {arguments.places, arguments.demand});
  fmt::print(stderr, "Wrote {}\n", path.string());
  print(describe(read_and_warn(arguments)) +
        fmt::format("\nNext, open {} and replace the figures marked YOURS.\n", path.string()));
  return kResult;
}

ExitCode run_check(const Arguments& arguments) {
  const Input input = read_and_warn(arguments);
  print(arguments.json ? to_json(input.problem) : describe(input));
  return kResult;
}

ExitCode run_roads(const Arguments& arguments) {
  Input input;
  const std::vector<Place> places = read_only_places(arguments.problem, input);
  warn(input.warnings);
  const std::filesystem::path beside = project_file(arguments.problem).value_or(arguments.problem);
  const std::filesystem::path folder = arguments.out.value_or(beside.parent_path() / "roads");
  const RoadServer server = arguments.server == "osrm" ? RoadServer::kOsrm : RoadServer::kValhalla;
  const RoadRequests requests = road_requests(places, server, arguments.most_places, folder);
  catch_interrupts();
  replace_files(requests.files);
  print(
      fmt::format("Wrote {} for {} in {}. Nothing has been sent. Next, run\n\n  sh {} ADDRESS\n\n"
                  "with the address of your server, and in problem.toml name that folder as matrix "
                  "under [travel].\n",
                  counted(requests.pieces, "request"), counted(std::ssize(places), "place"),
                  folder.string(), (folder / "fetch.sh").string()));
  return kResult;
}

}  // namespace waystop::cli
