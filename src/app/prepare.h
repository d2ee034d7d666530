// The jobs that make files for other work: `init`, `roads` and `export`.
#pragma once

#include "app/model_request.h"
#include "input/assemble/init.h"
#include "output/road_requests.h"

namespace waystop::app {

struct InitRequest {
  std::filesystem::path folder;
  FileHints hints;
  FirstQuestion question = FirstQuestion::kPrices;
};

NewProject init(const InitRequest& request);

struct RoadsRequest {
  [[nodiscard]] std::filesystem::path out() const;

  std::filesystem::path places;  ///< A project, or a table of places.
  RoadServer server = RoadServer::kOsrm;
  int most_places = 100;                        ///< In one request.
  std::optional<std::filesystem::path> folder;  ///< By default `roads`, beside the places.
};

struct RoadsResult {
  std::filesystem::path folder;
  int places = 0;
  RoadRequests requests;  ///< Not yet written.
};

RoadsResult roads(const RoadsRequest& request, const Control& control);

struct ExportRequest {
  enum class Format { kMps, kLp };

  ModelRequest model;
  Format format = Format::kMps;
};

struct ExportResult {
  /// For calling once. The text may be far larger than the program, so it is never held whole.
  std::function<void(std::ostream&)> write;
};

ExportResult export_model(const Project& project, const ExportRequest& request,
                          const Control& control);

}  // namespace waystop::app
