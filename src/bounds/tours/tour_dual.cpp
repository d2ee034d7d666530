#include "bounds/tours/tour_dual.h"

#include "platform/parallel.h"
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
  const double refund =
      budget_price_.price > 0 ? budget_price_.price * tables_.instance().budget : 0;
  Certificate certificate{
      .constant = owed - gained - refund - kRounding * (std::abs(owed) + std::abs(gained) + refund),
      .money_price = money_price() * (1 - kRounding)};
  for (int first = 0, end = 0; first < length(courses_); first = end) {
    while (end < length(courses_) && courses_[end].layer == courses_[first].layer) ++end;
    certify_layer(setting, {first, end}, certificate);
  }
  return certificate;
}

// A site is left to the courses that can serve it about as well as any.
void TourDual::certify_layer(const Setting& setting, Span courses, Certificate& certificate) {
  const int layer = courses_[courses.first].layer;
  const BestTours best(tables_, slots_, ticks_, cuts_[layer], stay_prices_[layer], money_price(),
                       stop_);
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
      list.through[j] -= std::max(list.most, courses_[at].starts_shift ? surcharge_ : 0);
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

// Less its entropy, the soft maximum stands for the true one.
void TourDual::appraise(const Setting& setting, const Course& course, Smooth& smooth) const {
  stop_.check();
  smooth.gain =
      smooth.tours.forward(stay_prices_[course.layer], money_price(), setting.temperature);
  if (smooth.gain == -kInfinity) return;
  if (!smooth.entropy) smooth.entropy = (smooth.gain - smooth.most) / setting.temperature;
  smooth.gain -= *smooth.entropy * setting.temperature;
}

// Whether a unit works a course is one more soft choice, so the best route's gain settles near the
// surcharge unless every unit is at work.
double TourDual::choose_routes(const Setting& setting) {
  double shifts = 0;
  for (auto& [at, smooth] : smooth_) {
    const Course& course = courses_[at];
    std::array choices = {smooth.gain, course.starts_shift ? surcharge_ : 0};
    soft_max(choices, tuning::kWorkHeat * setting.temperature);
    smooth.routes =
        smooth.gain > -kInfinity ? choices[0] * course.copies * setting.mix[course.type] : 0;
    smooth.idle_share = setting.shifts || budget_price_.price > 0 ? 0 : choices[1];
    shifts += course.starts_shift ? smooth.routes : 0;
  }
  return shifts;
}

double TourDual::allowance(const Setting& setting) const {
  double money = tables_.instance().budget;
  for (int type = 0; type < length(setting.mix); ++type)
    money -= setting.mix[type] * tables_.instance().idle_unit_cost(type);
  return money;
}

std::optional<double> TourDual::shifts_wanted(const Setting& setting) const {
  const Instance& instance = tables_.instance();
  if (setting.shifts) return *setting.shifts;
  if (!instance.has(Feature::kBudget) || instance.least_shift_cost() == 0 || money_ <= 0)
    return std::nullopt;
  return std::max(tuning::kNegligible, allowance(setting) * shifts_ / money_);
}

void TourDual::settle_surcharge(const Setting& setting) {
  constexpr int kHalvings = 30;
  constexpr double kMargin = 8 * tuning::kWorkHeat;
  surcharge_ = 0;
  double low = kInfinity;
  double high = -kInfinity;
  for (const auto& [at, smooth] : smooth_) {
    if (smooth.gain == -kInfinity) continue;
    low = std::min(low, smooth.gain - kMargin * setting.temperature);
    high = std::max(high, smooth.gain + kMargin * setting.temperature);
  }
  const std::optional<double> wanted = shifts_wanted(setting);
  if (!wanted || low > high) return;
  for (int halved = 0; halved < kHalvings; ++halved) {
    surcharge_ = (low + high) / 2;
    (choose_routes(setting) > *wanted ? low : high) = surcharge_;
  }
  // A budget need not all be spent.
  if (!setting.shifts) surcharge_ = std::max(surcharge_, -budget_price_.price * money_ / shifts_);
}

void TourDual::supply(const Setting& setting) {
  std::vector<std::pair<const Course*, Smooth*>> all;
  for (auto& [at, smooth] : smooth_) {
    all.emplace_back(&courses_[at], &smooth);
    cuts_[courses_[at].layer].reward(smooth.tours.drives);
  }
  parallel_for(length(all), 20.0 * slots_.sites() * slots_.longest_course(),
               [&](int at) { appraise(setting, *all[at].first, *all[at].second); });
  settle_surcharge(setting);
  shifts_ = choose_routes(setting);
  parallel_for(length(all), 20.0 * slots_.sites() * slots_.longest_course(), [&](int at) {
    if (Smooth& smooth = *all[at].second; smooth.gain > -kInfinity)
      smooth.tours.backward(smooth.routes);
  });
  std::ranges::fill(supplied_.cells(), 0);
  money_ = earnings_ = slack_ = 0;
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
    money_ += tours.money();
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

// Where the budget sets the number of shifts, its price takes over their surcharge. Otherwise it
// follows the spending that answers to it.
void TourDual::step_budget(const Setting& setting) {
  const Instance& instance = tables_.instance();
  const double least = tuning::kNegligible * (tables_.dearest_visit() + instance.idle_cost);
  if (least == 0) return;
  if (!setting.shifts && shifts_wanted(setting)) {
    const double rise = tuning::kSurchargeStep * surcharge_ * shifts_ / std::max(least, money_);
    budget_price_.price = std::max(0.0, budget_price_.price + rise);
    return;
  }
  const double allowed = allowance(setting);
  const double fixed = std::min({0.0, allowed, money_}) +
                       (setting.shifts ? shifts_ * instance.least_shift_cost() : 0);
  budget_price_.step(
      std::max(0.0, money_ - fixed), std::max(0.0, allowed - fixed),
      tuning::kBudgetRouteStep * setting.temperature * routes_ / std::max(least, money_ - fixed));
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
  if (tables_.instance().has(Feature::kBudget)) step_budget(setting);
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
  budget_price_.price *= factor;
  for (EntryCuts& cuts : cuts_) cuts.scale(factor);
  demand_.scale(factor);
}

}  // namespace waystop::rounds
