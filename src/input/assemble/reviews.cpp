#include "input/assemble/reviews.h"

#include "demand/adjusted.h"
#include "input/assemble/demand_log.h"
#include "input/assemble/problem_keys.h"
#include "input/formats/project_archive.h"
#include "model/model_choice.h"
#include "risk/evaluator.h"
#include "rules/compile.h"
#include "support/numbers.h"

namespace waystop {
namespace {

namespace fs = std::filesystem;

DatedVisit read_visit(const Node& node, const NameIndex& stops, Diary& diary) {
  const std::string unit = node.at("unit").text();
  if (std::ranges::count(diary.units, unit) == 0) diary.units.push_back(unit);
  const std::optional<int> site = stops.find(node.at("stop").text());
  if (!site) node.at("stop").expected("one of the stops");
  DatedVisit visit{read_day(node.at("date"))};
  visit.slot.site = site.value();
  visit.slot.unit = static_cast<int>(std::ranges::find(diary.units, unit) - diary.units.begin());
  if (node.at("status").text() == name_of(DatedVisit::kCancelled))
    visit.status = DatedVisit::kCancelled;
  visit.expected = node.at("expected").number();
  if (!(visit.expected >= 0 && visit.expected <= 1e12))
    node.at("expected").expected("a number from 0 to 1e12");
  visit.room = node.number("room").value_or(kInfinity);
  return visit;
}

/// A review has no settings, so the cure for anything is in the log.
Fault without_settings(Fault doubt) {
  if (!doubt.value.empty()) doubt.cure = "if that is wrong, correct the log";
  doubt.value.clear();
  doubt.file = fs::path(doubt.file).filename();
  return doubt;
}

/// It is read as any log is, by a calendar of single days, in a project whose places are the stops.
DailyLog read_daily_log(const fs::path& path, const Diary& diary,
                        std::vector<std::string>& warnings) {
  Settings settings = Settings::from(Document::parse_toml(R"(
    demand = ""
    calendar = { horizon = "1d", period = "1d" }
    travel = { speed_kmh = 1 }
    fleet = { capacity = 1, unit_cost = 1 }
    costs = { access = 1, unmet = 1 })"),
                                     path);
  TableRecipe& recipe = settings.recipes.log.front() = TableRecipe(TableKind::kLog, path);
  recipe.is_new = recipe.must_settle = true;
  settings.recipes.places.emplace_back(TableKind::kPlaces, path).choose("names", "full");
  Input input;
  for (const Diary::Stop& stop : diary.stops) input.problem.customers.push_back({stop.place});
  const LogFindings found = read_demand_log(settings, input);
  if (!found.spread.is_day())
    refuse({.code = "no-times", .file = path.string()},
           "its rows are totals over several days; give each visit a row with its own date");
  for (const Fault& doubt : input.doubts) {
    if (doubt.code == "doubt" || doubt.code == "longer-round") continue;
    constexpr std::string_view kOwnWords = "whose ids are not among the customers";
    std::string& text = warnings.emplace_back(without_settings(doubt).message());
    if (const std::size_t at = text.find(kOwnWords); at != std::string::npos)
      text.replace(at, kOwnWords.size(), "at no published stop");
  }
  const Demand& demand = input.problem.demand;
  DailyLog log;
  for (const auto& [day, stop] : found.entered) {
    const auto sample = std::ranges::lower_bound(demand.dates, format_date(day));
    if (sample != demand.dates.end() && *sample == format_date(day))
      log[{day, stop}] = demand.samples[sample - demand.dates.begin()][0][stop];
  }
  return log;
}

std::pair<Diary, Reviewed> review_one(const fs::path& published, const fs::path& log) {
  Diary diary = read_promise(published);
  std::vector<std::string> warnings;
  const DailyLog days = read_daily_log(log, diary, warnings);
  Reviewed found = in_file(log.string(), [&] { return review_against(diary, days); });
  std::ranges::copy(warnings, std::back_inserter(found.review.warnings));
  return {std::move(diary), std::move(found)};
}

void scale_demand(int customer, double ratio, Problem& problem) {
  const auto scale = [&](Matrix<double>& demand) {
    for (int window = 0; window < demand.rows(); ++window) demand[window][customer] *= ratio;
  };
  Demand& demand = problem.demand;
  std::ranges::for_each(demand.samples, scale);
  for (Matrix<double>* part : {&demand.low, &demand.high, &demand.mean, &demand.mad}) scale(*part);
  if (std::optional<double>& guess = problem.customers[customer].guess) *guess *= ratio;
}

bool is_within_reach(const Problem& problem, int customer, int site) {
  const std::optional<Reach>& reach = problem.rules.reach;
  const double far = reach && reach->minutes.rows() > 0 ? reach->minutes[customer][site]
                                                        : problem.distance[customer][site];
  return far <= (reach ? reach->within : problem.rules.travel_limit.value_or(kInfinity));
}

std::vector<double> seen_by_site(const Diary& diary, const Reviewed& found, const NameIndex& sites,
                                 std::vector<double> seen) {
  std::map<int, std::pair<double, int>> promised;
  for (const DatedVisit& visit : diary.visits) {
    promised[visit.slot.site].first += visit.expected;
    ++promised[visit.slot.site].second;
  }
  for (const auto& [stop, own] : promised) {
    const std::optional<int> site = sites.find(diary.stops[stop].place.id);
    if (site && found.ratios.contains(stop))
      seen[*site] = found.ratios.at(stop) * own.first / own.second;
  }
  return seen;
}

double served_by_units(const Problem& problem, const Plan& plan, double scale) {
  const Model model = resolve(problem, {.scale = scale, .forecast = Forecast::kNone});
  const AdjustedProblem adjusted(problem, model);
  const Instance instance = compile(*adjusted, model);
  Evaluation evaluation;
  Evaluator(instance).add_service(plan, {}, evaluation);
  return evaluation.service.served - evaluation.served_by_buildings;
}

}  // namespace

std::vector<fs::path> publications_in(const fs::path& folder) {
  std::vector<fs::path> found;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    if (!entry.path().filename().string().starts_with('.') &&
        fs::exists(entry.path() / kPromiseFile, ignored))
      found.push_back(entry.path());
  }
  // "2027-01-04-10" comes after "2027-01-04-9".
  std::ranges::sort(found, {}, [](const fs::path& path) {
    const std::string name = path.filename().string();
    return std::tuple(name.substr(0, 10), name.size(), name);
  });
  return found;
}

Diary read_promise(const fs::path& folder) {
  const fs::path path = folder / kPromiseFile;
  return in_file(path.string(), [&] {
    const Document document = Document::read_json(path);
    document.check_format();
    const Node root = document.root();
    Diary diary{root.at("service").text(), read_day(root.at("first_day")),
                read_day(root.at("last_day"))};
    diary.cycle.anchor = read_day(root.at("round_begins"));
    std::vector<Place> places;
    for (const Node& stop : root.at("stops").items()) {
      places.push_back({.id = stop.at("id").text(),
                        .name = stop.at("name").text(),
                        .lat = stop.number("lat"),
                        .lon = stop.number("lon")});
      diary.stops.push_back({places.back(),
                             {std::clamp(stop.at("noise").number(), 1.0, 1e6),
                              std::clamp(stop.at("unsure").number(), 0.0, 10.0)}});
    }
    if (places.empty()) root.at("stops").expected("one stop or more");
    const NameIndex stops = NameIndex::of_places(places, "stop");
    for (const Node& visit : root.at("visits").items())
      diary.visits.push_back(read_visit(visit, stops, diary));
    return diary;
  });
}

Reviewed read_review(const fs::path& published, const fs::path& log) {
  if (is_archive_name(published) && !fs::is_directory(published))
    return read_review(unpacked(published), log);
  std::error_code ignored;
  std::vector<fs::path> folders = publications_in(
      fs::exists(published / kPublishedFolder, ignored) ? published / kPublishedFolder : published);
  if (fs::exists(published / kPromiseFile, ignored)) folders = {published};
  std::optional<Reviewed> best;
  std::optional<InputError> failure;
  const auto days = [](const Review& review) {
    return parse_iso_date(review.last_day).value() - parse_iso_date(review.first_day).value();
  };
  for (const fs::path& folder : folders) {
    try {
      Reviewed found = review_one(folder, log).second;
      if (!best || days(found.review) >= days(best->review)) best = std::move(found);
    } catch (const InputError& error) {
      if (error.faults().front().code != "no-rows") throw;
      failure = error;
    }
  }
  if (best) return *best;
  if (failure) throw InputError(*failure);
  refuse(
      {.code = "no-project", .file = published.string()},
      "nothing has been published here; name a folder that waystop publish made, or its project");
}

std::optional<LastReview> learn_from_reviews(const Settings& settings, Input& input) {
  std::optional<LastReview> last;
  const std::optional<Node> reviews = settings.document.root().find("reviews");
  Problem& problem = input.problem;
  const NameIndex sites = NameIndex::of_places(problem.sites, "site");
  const auto path_in = [&](const Node& node, const char* key) {
    return in_file(settings.path.string(), [&] {
      node.allow_keys({"published", "log"});
      return settings.path.parent_path() / node.at(key).text();
    });
  };
  for (const Node& node : reviews
                              ? in_file(settings.path.string(), [&] { return reviews->items(); })
                              : std::vector<Node>()) {
    const auto [diary, found] = review_one(path_in(node, "published"), path_in(node, "log"));
    const Outturn& total = found.review.total;
    last = {path_in(node, "published"), found.review.headline,
            found.ratio * total.expected / total.visits};
    last->by_site =
        seen_by_site(diary, found, sites, std::vector(problem.sites.size(), last->visitors));
    for (int i = 0; i < problem.customer_count(); ++i) {
      std::pair<double, double> nearest = {kInfinity, found.ratio};
      for (const auto& [stop, ratio] : found.ratios) {
        const std::optional<int> j = sites.find(diary.stops[stop].place.id);
        if (j && is_within_reach(problem, i, *j))
          nearest = std::min(nearest, {problem.distance[i][*j], ratio});
      }
      scale_demand(i, nearest.second, problem);
    }
    Remarks(input, path_in(node, "log"))
        .note(
            "demand is scaled to this log, stop by stop: in all, to {:.0f}% of what was expected.",
            100 * found.ratio);
  }
  return last;
}

void fit_to_review(const LastReview& review, const Plan& published, Input& input) {
  constexpr double kNearEnough = 1.02;
  const double seen = review.visitors * length(slots_of(input.timetable, published));
  if (served_by_units(input.problem, published, 1) <= kNearEnough * seen) return;
  double low = 0.01;
  double high = 1;
  while (high > std::sqrt(kNearEnough) * low) {
    const double middle = std::sqrt(low * high);
    (served_by_units(input.problem, published, middle) > seen ? high : low) = middle;
  }
  for (int i = 0; i < input.problem.customer_count(); ++i) scale_demand(i, high, input.problem);
  Remarks(input, review.published / kStopsFile)
      .note("its vans had room, so all demand is scaled again, to {:.0f}%.", 100 * high);
}

}  // namespace waystop
