#include "app/prepare.h"

#include "demand/adjusted.h"
#include "formulation/formulation.h"
#include "input/assemble/project.h"
#include "lp/program_files.h"
#include "rules/compile.h"
#include "support/text.h"

namespace waystop::app {

NewProject init(const InitRequest& request) {
  return init_project(request.folder, request.hints, request.question);
}

std::filesystem::path RoadsRequest::out() const {
  return folder.value_or(project_file(places).value_or(places).parent_path() / "roads");
}

RoadsResult roads(const RoadsRequest& request, const Control& control) {
  Input input;
  const std::vector<Place> places = read_only_places(request.places, input);
  for (const std::string& warning : input.warnings) control.warn(warning);
  const std::filesystem::path folder = request.out();
  return {folder, length(places),
          road_requests(places, request.server, request.most_places, folder)};
}

ExportResult export_model(const Project& project, const ExportRequest& request,
                          const Control& control) {
  const Model model = fixed_model(request.model, project.input.model, project, control);
  Program program = in_file(project.source, [&] {
    return formulate(compile(*AdjustedProblem(project.input.problem, model), model));
  });
  const auto write = request.format == ExportRequest::Format::kLp ? write_lp : write_mps;
  return {[write, program = std::move(program)](std::ostream& stream) { write(program, stream); }};
}

}  // namespace waystop::app
