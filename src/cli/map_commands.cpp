#include "app/maps.h"
#include "app/prepare.h"
#include "cli/flags.h"
#include "support/text.h"

namespace waystop::cli {
namespace {

class RoadsCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    const auto server_called = [](const std::string& word) {
      return word == "osrm" ? RoadServer::kOsrm : RoadServer::kValhalla;
    };
    flags.add_option("PLACES", places_, "A project folder, or a table of places")->required();
    CLI::Option* const map =
        flags.add_option("--map", map_, "An OpenStreetMap extract, from which to write matrix.csv");
    CLI::Option* const walk =
        flags.add_flag("--walk", vehicle_.walks, "On foot, and not by car")->needs(map);
    flags.add_option("--height", vehicle_.height_m, "Of the vehicle, in metres (default: 2)")
        ->needs(map)
        ->excludes(walk);
    flags.add_option("--weight", vehicle_.weight_t, "In tonnes (default: 2)")
        ->needs(map)
        ->excludes(walk);
    add_parsed(flags, "--server", request_.server, server_called,
               "With no map, the kind of server to write requests for (default: osrm)")
        ->excludes(map)
        ->check(CLI::IsMember({"osrm", "valhalla"}));
    flags.add_option("--most-places", request_.most_places, "In one request (default: 100)")
        ->excludes(map)
        ->check(number_within(10, 1e4, "a whole number from 10 to 10000"));
    flags.add_option("--out", console.out, "The folder to write (default: roads, beside PLACES)");
  }

  ExitCode run(Console& console) override {
    request_.places = places_;
    request_.folder = console.out;
    if (map_) return write_from_map(*map_);
    const auto [folder, places, requests] = app::roads(request_, console.control());
    write_files(requests.files);
    print(fmt::format(
        "Wrote {} for {} in {}. Nothing has been sent. Next, run\n\n  sh {} ADDRESS\n\n"
        "with the address of your server, and in problem.toml name that folder as matrix "
        "under [travel].\n",
        counted(requests.pieces, "request"), counted(places, "place"), folder.string(),
        (folder / "fetch.sh").string()));
    return kResult;
  }

 private:
  [[nodiscard]] ExitCode write_from_map(const std::string& map) const {
    check_writable(request_.out());
    const RoadTimes times = road_times(places_, map, vehicle_);
    for (const std::string& warning : times.warnings) warn(warning);
    write_to(request_.out() / "matrix.csv", std::bind_front(app::write_matrix, std::cref(times)));
    return kResult;
  }

  app::RoadsRequest request_;
  std::optional<std::string> map_;
  Vehicle vehicle_;
  std::string places_;
};

class PlacesCommand : public Command {
 public:
  void declare(CLI::App& flags, Console& console) override {
    flags.add_option("MAP", map_, "An OpenStreetMap extract")->required();
    flags
        .add_option("--kinds", kinds_,
                    "Any of villages (the default), schools, halls and car-parks")
        ->delimiter(',');
    flags.add_option("--out", console.out, "A .csv file (default: standard output)");
  }

  ExitCode run(Console& console) override {
    for (std::string& kind : kinds_) std::ranges::replace(kind, '-', ' ');
    const std::string table = to_csv(app::places_sheet(map_places(map_, kinds_)));
    write_to(console.out, [&](std::ostream& stream) { stream << table; });
    return kResult;
  }

 private:
  std::string map_;
  std::vector<std::string> kinds_ = {"villages"};
};

}  // namespace

std::unique_ptr<Command> roads_command() { return std::make_unique<RoadsCommand>(); }
std::unique_ptr<Command> places_command() { return std::make_unique<PlacesCommand>(); }

}  // namespace waystop::cli
