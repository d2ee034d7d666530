#include <array>
#include <set>
#include <sstream>

#include "map/lines.h"
#include "map/street_map.h"
#include "papers/papers.h"
#include "support/json_writer.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

constexpr double kWidth = 680;
constexpr double kHeight = 520;
constexpr double kKeyHeight = 22;

/// Shapes differ as well as colours, for a page in black and white.
struct Mark {
  const char* meaning;
  const char* path;  ///< From its centre.
  const char* fill;
  const char* stroke;
};

constexpr const char* kDisc = "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0";
enum MarkKind : std::uint8_t {
  kPlace,
  kSame,
  kThinned,
  kNew,
  kMoved,
  kDropped,
  kBuilding,
  kDepot,
  kStop
};
constexpr auto kMarks =
    std::to_array<Mark>({{"No stop", "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0", "#8a96a0", "none"},
                         {"As often as today", kDisc, "#0072b2", "#fff"},
                         {"Less often", kDisc, "#fff", "#0072b2"},
                         {"New", "m0-5l5 5-5 5-5-5z", "#009e73", "#fff"},
                         {"Another day or time", "m0-5l5 9h-10z", "#e69f00", "#16232e"},
                         {"Withdrawn", "m-4-4l8 8m0-8l-8 8", "none", "#c1272d"},
                         {"Building", "m-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z", "#7b3294", "#fff"},
                         {"Depot", "m-4.5-4.5h9v9h-9z", "#16232e", "#fff"},
                         {"Stop", kDisc, "#0072b2", "#fff"}});

MarkKind mark_of(const Dossier& dossier, int site) {
  const Problem& problem = dossier.input.problem;
  if (std::ranges::any_of(dossier.view.plan.units,
                          [&](const Unit& unit) { return depot_of(problem, unit) == site; }))
    return kDepot;
  if (const StopChange* const change = dossier.changes[site])
    return std::array{kDropped, kMoved, kThinned, kNew, kSame}.at(static_cast<int>(change->kind));
  return dossier.patterns[site].empty() ? kPlace : kStop;
}

class Sketch {
 public:
  explicit Sketch(const map::Box& box) : plane_(map::between(box.low, box.high, 0.5)) {
    constexpr double kMargin = 25;
    constexpr double kLeastMetres = 500;
    const auto [east, north] = plane_(box.high);
    scale_ = std::min((kWidth / 2 - 2 * kMargin) / std::max(east, kLeastMetres),
                      (kHeight / 2 - kMargin) / std::max(north, kLeastMetres));
  }

  void add_lines(const std::vector<map::Line>& lines, std::string_view look) {
    std::string path;
    for (const map::Line& line : lines) {
      char step = 'M';
      for (const map::Point corner : map::simplified(line, 0.4 / scale_))
        path +=
            fmt::format("{}{:.1f} {:.1f}", std::exchange(step, 'L'), at(corner).x, at(corner).y);
    }
    drawn_ += Html::element(fmt::format(R"(path d="{}" {})", path, look), {});
  }

  void add_mark(map::Offset where, const Mark& mark) {
    drawn_ += Html::element(
        fmt::format(R"(path d="M{:.1f} {:.1f}{}" fill="{}" stroke="{}" stroke-width="1.2")",
                    where.x, where.y, mark.path, mark.fill, mark.stroke),
        {});
  }

  /// Unless it would run into another, or off the map.
  void add_name(map::Point point, const std::string& name) {
    constexpr double kLetter = 5.6;
    constexpr double kLine = 15;
    const map::Offset start{at(point).x + 7, at(point).y + 3};
    const double end = start.x + kLetter * length(name) + kLine;
    const auto is_in_the_way = [&](const auto& other) {
      return std::abs(other.first.y - start.y) < kLine && other.first.x < end &&
             start.x < other.second;
    };
    if (start.x < 0 || end > kWidth + kLine || start.y < kLine || start.y > kHeight - kLine ||
        std::ranges::any_of(names_, is_in_the_way))
      return;
    names_.emplace_back(start, end);
    add_text(start, name);
  }

  void add_text(map::Offset where, const std::string& text) {
    drawn_ += Html::element(fmt::format(R"(text x="{:.1f}" y="{:.1f}")", where.x, where.y), text);
  }

  void add_key(const std::set<MarkKind>& kinds) {
    constexpr double kLongestScale = 90;
    const double power = std::pow(10, std::floor(std::log10(kLongestScale / scale_)));
    const double metres = power * std::floor(kLongestScale / scale_ / power);
    drawn_ += Html::element(fmt::format(R"(path d="M-{1} {0}H{2}v{3}H-{1}z" fill="#fff")", kHeight,
                                        kWidth, 2 * kWidth, kKeyHeight),
                            {});
    drawn_ +=
        Html::element(fmt::format(R"(path d="M10 {}v4h{:.1f}v-4" fill="none" stroke="#16232e")",
                                  kHeight - 12, metres * scale_),
                      {});
    add_text({14, kHeight - 12}, fmt::format("{:g} km", metres / 1000));
    double x = 14;
    for (const MarkKind kind : kinds) {
      add_mark({x, kHeight + kKeyHeight / 2}, kMarks.at(kind));
      add_text({x + 9, kHeight + kKeyHeight / 2 + 3}, kMarks.at(kind).meaning);
      x += 32 + 5 * static_cast<double>(std::string_view(kMarks.at(kind).meaning).size());
    }
  }

  [[nodiscard]] map::Offset at(map::Point point) const {
    return {kWidth / 2 + scale_ * plane_(point).x, kHeight / 2 - scale_ * plane_(point).y};
  }
  [[nodiscard]] int names() const { return length(names_); }
  [[nodiscard]] Html svg() const {
    return Html::element(
        fmt::format(R"(svg viewBox="0 0 {} {}" role="img" aria-label="Map of the stops")", kWidth,
                    kHeight + kKeyHeight),
        drawn_);
  }

 private:
  map::Plane plane_;
  double scale_ = 1;  ///< Of a metre.
  std::vector<std::pair<map::Offset, double>>
      names_;  ///< Where each starts, and how far right it ends.
  Html drawn_;
};

void add_backdrop(const OrderedJson& backdrop, Sketch& sketch) {
  for (const auto& [layer, look] :
       {std::pair("sea", R"(fill="#d5e6f2" fill-rule="evenodd")"),
        {"lakes", R"(fill="#d5e6f2")"},
        {"through", R"(fill="none" stroke="#d6d2c8" stroke-width=".6")"},
        {"main", R"(fill="none" stroke="#dfbf8c")"}}) {
    std::vector<map::Line> lines;
    std::istringstream packed(backdrop.value(layer, ""));
    for (std::string line; packed >> line;) lines.push_back(map::decoded(line));
    sketch.add_lines(lines, look);
  }
}

/// From stop to stop, straight, for a project with no roads to draw.
std::vector<map::Line> routes_in(const Diary& diary, std::span<const map::Point> points) {
  std::map<std::pair<int, int>, map::Line> by_day;
  for (const Slot& slot : diary.slots) by_day[{slot.unit, slot.day}].push_back(points[slot.site]);
  std::vector<map::Line> lines;
  for (auto& [day, line] : by_day) lines.push_back(std::move(line));
  return lines;
}

/// The depot and the stops that go come first, and then the busiest villages.
void add_names(const Dossier& dossier, std::span<const map::Point> points,
               std::span<const MarkKind> marks, Sketch& sketch) {
  constexpr int kMostNames = 40;
  std::map<std::string, std::pair<double, int>> villages;
  for (int site = 0; site < length(points); ++site) {
    const std::string& village = dossier.diary.stops[site].village;
    auto& [visitors, where] = villages[village.empty() ? dossier.name(site) : village];
    where = site;
    for (const DatedVisit* visit : dossier.visits[site]) visitors += visit->expected;
    visitors += marks[site] == kPlace ? 0 : 1;
    if (marks[site] == kDepot || marks[site] == kDropped) visitors = kInfinity;
  }
  std::vector<std::pair<std::string, std::pair<double, int>>> ranked(villages.begin(),
                                                                     villages.end());
  std::ranges::stable_sort(ranked, std::greater(),
                           [](const auto& village) { return village.second.first; });
  for (const auto& [name, figures] : ranked) {
    if (sketch.names() < kMostNames) sketch.add_name(points[figures.second], name);
  }
}

}  // namespace

Html sketch_map(const Dossier& dossier) {
  const std::vector<Site>& sites = dossier.input.problem.sites;
  if (!std::ranges::all_of(sites, [](const Site& site) { return site.lat && site.lon; })) return {};
  std::vector<map::Point> points;
  std::vector<MarkKind> marks;
  for (int site = 0; site < length(sites); ++site) {
    points.push_back(map::Point::of(LatLon::of(sites[site])));
    marks.push_back(mark_of(dossier, site));
  }
  Sketch sketch(map::Box::around(points));
  const std::shared_ptr<const StreetMap>& streets = dossier.input.map;
  if (streets) add_backdrop(OrderedJson::parse(streets->backdrop), sketch);
  if (!streets)
    sketch.add_lines(routes_in(dossier.diary, points), R"(fill="none" stroke="#d3dae0")");
  std::set<MarkKind> kinds(marks.begin(), marks.end());
  if (std::ranges::any_of(sites, [](const Site& site) { return site.fixed_capacity > 0; }))
    kinds.insert(kBuilding);
  for (const MarkKind kind : kinds) {
    for (int site = 0; site < length(sites); ++site) {
      if (marks[site] == kind) sketch.add_mark(sketch.at(points[site]), kMarks.at(kind));
      // Beside the place's own mark.
      if (kind == kBuilding && sites[site].fixed_capacity > 0)
        sketch.add_mark({sketch.at(points[site]).x - 10, sketch.at(points[site]).y},
                        kMarks.at(kind));
    }
  }
  add_names(dossier, points, marks, sketch);
  sketch.add_key(kinds);
  return el("div.sketch", sketch.svg(),
            el("p.note", streets ? "Map © OpenStreetMap contributors, openstreetmap.org/copyright."
                                 : "Lines join each day's stops, and are not roads."));
}

}  // namespace waystop::papers
