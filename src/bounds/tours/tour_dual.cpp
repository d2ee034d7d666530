#include "bounds/tours/tour_dual.h"

#include "support/parallel.h"
#include "support/soft_max.h"

namespace waystop::rounds {
namespace {

/// A bound is a difference of sums that may dwarf it, so this share of them is taken off.
constexpr double kRounding = 1e-12;

Needs own_needs(int sites) {
  Needs needs;
  for (int j = 0; j < sites; ++j) needs.push_back({{j}});
  return needs;
}

}  // namespace

TourDual::TourDual(const TravelTables& tables, const Stop& stop)
    : tables_(tables),
      stop_(stop),
      slots_(tables),
      ticks_(tables, slots_),
      courses_(distinct_courses(tables, slots_, ticks_)),
      needs_(slots_.layers(), own_needs(slots_.sites())),
      demand_(tables.instance(), slots_, needs_),
      requests_(tables.instance(), slots_, needs_),
      stay_prices_(slots_.layers(), slots_.kinds()),
      quota_prices_(slots_.quotas().size()),
      cuts_(slots_.layers(), EntryCuts(slots_.sites(), tables.instance().customers())),
      supplied_(slots_.layers(), slots_.kinds()) {}

double TourDual::bytes() const {
  int longest = 0;
  double smooth = 0;
  for (const Course& course : courses_) {
    longest = std::max(longest, course.ticks());
    smooth += SoftTours::bytes(slots_.sites(), course.ticks());
  }
  return smooth + BestTours::bytes(slots_.sites(), longest);
}

bool TourDual::has_optional_stops() const {
  return std::ranges::any_of(counting(0, slots_.sites()), [&](int j) {
    return slots_.least_periods(j) == 0 && needs_.front()[j].front().amount > tuning::kLeastDepth;
  });
}

double TourDual::work() const {
  double work = work_ + requests_.work;
  for (const EntryCuts& cuts : cuts_) work += cuts.work;
  return work;
}

double TourDual::request(double temperature) {
  for (int layer = 0; layer < slots_.layers(); ++layer) cuts_[layer].set_tolls(needs_[layer]);
  demand_.update_prizes();
  return requests_.choose({stay_prices_, quota_prices_, demand_.prizes()}, temperature);
}

Certificate TourDual::certify(const Setting& setting) {
  const double gained = request(0);
  double owed = demand_.revenue();
  for (int quota = 0; quota < length(quota_prices_); ++quota)
    owed += quota_prices_[quota].price * slots_.quotas()[quota];
  Certificate certificate{owed - gained - kRounding * (owed + std::abs(gained))};
  for (int first = 0, end = 0; first < length(courses_); first = end) {
    while (end < length(courses_) && courses_[end].layer == courses_[first].layer) ++end;
    certify_layer(setting, {first, end}, certificate);
  }
  return certificate;
}

// A site is left to the courses that can serve it about as well as any.
void TourDual::certify_layer(const Setting& setting, Span courses, Certificate& certificate) {
  const int layer = courses_[courses.first].layer;
  const BestTours best(tables_, slots_, ticks_, cuts_[layer], stay_prices_[layer], stop_);
  std::map<int, Shortlist> lists;
  std::vector<double> highest(slots_.sites(), -kInfinity);
  std::vector<Shortlist> all(courses.size());
  parallel_for(courses.size(), 100.0 * slots_.sites() * slots_.longest_course(), [&](int at) {
    const auto old = smooth_.find(courses.first + at);
    all[at] = best.shortlist(courses_[courses.first + at],
                             old != smooth_.end() ? &old->second.tours.drives : nullptr);
  });
  for (int at = courses.first; at < courses.end; ++at) {
    Shortlist& list = all[at - courses.first];
    smooth_.erase(at);
    work_ += list.work;
    certificate.most.push_back(list.most);
    if (setting.mix[courses_[at].type] == 0 || list.most == -kInfinity) continue;
    for (int j = 0; j < slots_.sites(); ++j) {
      list.through[j] -= std::max(list.most, courses_[at].starts_shift ? setting.surcharge : 0);
      highest[j] = std::max(highest[j], list.through[j]);
    }
    lists.emplace(at, std::move(list));
  }
  for (auto& [at, list] : lists) {
    for (int j = 0; j < slots_.sites(); ++j) {
      if (list.through[j] <=
          highest[j] - tuning::kSiteMargin * setting.temperature - tuning::kSiteShare * mean_price_)
        list.ticks[j] = {};
    }
    smooth_.emplace(at, Smooth{SoftTours(courses_[at], slots_, list), list.most});
  }
  work_ += best.work();
}

// Whether a unit works the course is one more soft choice. Less its entropy, the soft maximum
// stands for the true one, and so the true one settles near 0 unless every unit is at work.
void TourDual::spread(const Setting& setting, const Course& course, Smooth& smooth) const {
  stop_.check();
  const double soft = smooth.tours.forward(stay_prices_[course.layer], setting.temperature);
  smooth.routes = 0;
  if (soft == -kInfinity) return;
  if (!smooth.entropy) smooth.entropy = (soft - smooth.most) / setting.temperature;
  std::array choices = {soft - *smooth.entropy * setting.temperature,
                        course.starts_shift ? setting.surcharge : 0};
  soft_max(choices, tuning::kWorkHeat * setting.temperature);
  smooth.routes = choices[0] * course.copies * setting.mix[course.type];
  smooth.idle_share = choices[1];
  smooth.tours.backward(smooth.routes);
}

void TourDual::supply(const Setting& setting) {
  std::vector<std::pair<const Course*, Smooth*>> all;
  for (auto& [at, smooth] : smooth_) {
    all.emplace_back(&courses_[at], &smooth);
    cuts_[courses_[at].layer].reward(smooth.tours.drives);
  }
  parallel_for(length(all), 20.0 * slots_.sites() * slots_.longest_course(),
               [&](int at) { spread(setting, *all[at].first, *all[at].second); });
  std::ranges::fill(supplied_.cells(), 0);
  shifts_ = earnings_ = slack_ = 0;
  routes_ = tuning::kNegligible;
  for (const auto& [course, smooth] : all) {
    SoftTours& tours = smooth->tours;
    work_ += std::exchange(tours.work, 0);
    if (!smooth->entropy) continue;
    tours.add_stays(supplied_[course->layer]);
    cuts_[course->layer].count(tours.drives);
    for (const DriveFlows::Arc& arc : tours.drives.arcs) earnings_ += arc.reward * arc.flow;
    routes_ += smooth->routes;
    slack_ += smooth->routes * smooth->idle_share;
    shifts_ += course->starts_shift ? smooth->routes : 0;
  }
}

// Where units are scarce all prices must rise together, which single steps do slowly.
void TourDual::step_scale(double temperature, double stays) {
  double worth = 0;
  for (int at = 0; at < length(supplied_.cells()); ++at) {
    earnings_ += stay_prices_.cells()[at].price * supplied_.cells()[at];
    worth += stay_prices_.cells()[at].price * requests_.stays.cells()[at];
  }
  for (const Needs& layer : needs_) {
    for (const std::vector<Need>& needs : layer) {
      for (const Need& need : needs) worth += need.toll * need.amount;
    }
  }
  mean_price_ = worth / (sum(requests_.stays.cells()) + tuning::kNegligible);
  const double wanted = worth + demand_.balance().wanted;
  const double supplied = earnings_ + demand_.balance().supplied;
  if (wanted <= 0) return;
  shortfall_ = 2 * (wanted - supplied) / (wanted + supplied);
  const double stiffness =
      1 / tuning::kScaleStep + stays * slack_ / routes_ * tuning::kIdleStiffness;
  scale(1 + std::min(temperature * sum(requests_.stays.cells()) / wanted, 0.1) * shortfall_ /
                stiffness);
}

void TourDual::price_by_time(double rate) {
  for (int j = 0; j < slots_.sites(); ++j) {
    const Stays& stays = slots_.stays(j);
    const std::span<const int> near = tables_.neighbours(j);
    const double drive = std::min(tables_.to(j)[near[std::min(1, length(near) - 1)]].time,
                                  1.0 * slots_.longest_course());
    for (int periods = stays.lengths.first; periods < stays.lengths.end; ++periods) {
      for (int layer = 0; layer < slots_.layers(); ++layer)
        stay_prices_[layer][stays.kind(periods)].price = rate * (periods + drive);
    }
  }
}

void TourDual::step(const Setting& setting) {
  request(setting.temperature);
  demand_.step(requests_.levels, tuning::kDemandStep * setting.temperature);
  supply(setting);
  // A route feels the prices of all its stays at once, so the more it has, the shorter the step.
  const double stays = std::max(sum(supplied_.cells()) / routes_, tuning::kFewestStays);
  const double size = tuning::kRouteStep * setting.temperature / stays;
  step_scale(setting.temperature, stays);
  for (int at = 0; at < length(supplied_.cells()); ++at) {
    Multiplier& stay = stay_prices_.cells()[at];
    stay.step(requests_.stays.cells()[at], supplied_.cells()[at], size);
  }
  for (int layer = 0; layer < slots_.layers(); ++layer) cuts_[layer].step(needs_[layer], size);
  for (int quota = 0; quota < length(quota_prices_); ++quota) {
    const int periods = slots_.quotas()[quota];
    quota_prices_[quota].step(periods, requests_.credits[quota],
                              size / std::min(periods, slots_.longest_course()));
  }
  work_ += demand_.work() + 8.0 * length(supplied_.cells());
}

void TourDual::separate() {
  std::vector<std::vector<const DriveFlows*>> drives(slots_.layers());
  for (const auto& [at, smooth] : smooth_)
    drives[courses_[at].layer].push_back(&smooth.tours.drives);
  for (int layer = 0; layer < slots_.layers(); ++layer)
    cuts_[layer].separate(drives[layer], needs_[layer]);
}

void TourDual::scale(double factor) {
  for (Multiplier& stay : stay_prices_.cells()) stay.price *= factor;
  for (Multiplier& quota : quota_prices_) quota.price *= factor;
  for (EntryCuts& cuts : cuts_) cuts.scale(factor);
  demand_.scale(factor);
}

}  // namespace waystop::rounds
