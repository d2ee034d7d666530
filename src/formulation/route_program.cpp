#include "formulation/route_program.h"

#include <cmath>
#include <stdexcept>

#include "support/text.h"

namespace waystop {
namespace {

/// Rows times columns. Past this the tree is too slow to gain from them what they cost in memory.
constexpr double kMostArrivalEntries = 2e6;

}  // namespace

RouteProgram::RouteProgram(Program& program, const Instance& instance, const Networks& networks,
                           int most_units, ProgramUse use)
    : program_(program),
      instance_(instance),
      networks_(networks),
      most_units_(most_units),
      use_(use) {
  const int first_column = length(program.columns());
  for (int type = 0; type < length(instance.types); ++type) add_flow(type);
  weigh_money(first_column);
  counts_ = flows_.front().counts;
  if (flows_.size() > 1) add_totals();
  for (int index = 0; index < length(instance.rows); ++index) add_row(index);
  visits_.add_rules(counts_);
  const double entries = 1.0 * length(instance.rows) * length(program.columns());
  if (use == ProgramUse::kFile || entries > kMostArrivalEntries) return;
  for (const CountRow& row : instance.rows) add_arrival(row);
}

void RouteProgram::add_flow(int type) {
  const bool alone = instance_.types.size() == 1;
  const UnitType& limits = instance_.types[type];
  Flow& flow = flows_.emplace_back(Flow{.type = type,
                                        .suffix = alone ? "" : fmt::format("_{}", type),
                                        .first_row = length(program_.rows()),
                                        .counts = Matrix<int>(network_.periods(), network_.sites()),
                                        .exits = decltype(Flow::exits)(network_.sink())});
  for (int node = 0; node <= network_.sink(); ++node)
    program_.add_row({0, 0, fmt::format("node_{}{}", node, flow.suffix)});
  const double units = std::min(most_units_, limits.max_units.value_or(kAnyNumber));
  flow.fleet = program_.add_column({instance_.idle_unit_cost(type),
                                    1.0 * (alone ? instance_.domain.min_units : limits.min_units),
                                    units,
                                    {{flow.first_row + network_.sink(), -1}, {flow.first_row, 1}},
                                    "fleet" + flow.suffix,
                                    kFleetOfType});
  for (int t = 0; t < network_.periods(); ++t) {
    for (int j = 0; j < network_.sites(); ++j) {
      flow.counts[t][j] = program_.add_column({network_.serve_cost(j),
                                               alone ? instance_.domain.lower[t][j] : 0.0,
                                               std::min<double>(instance_.room(type, t, j), units),
                                               {},
                                               fmt::format("n_{}_{}{}", t, j, flow.suffix),
                                               kCount});
    }
  }
  add_stays(flow);
  add_moves(flow);
  add_windows(flow);
  flow.visitors = flow.by_window;
  if (instance_.window > 1 && use_ == ProgramUse::kSolving) add_visitors(flow);
}

void RouteProgram::add_arc(Flow& flow, int tail, Arc arc) {
  program_.add_entry(flow.first_row + tail, arc.column, -1);
  program_.add_entry(flow.first_row + arc.head, arc.column, 1);
  flow.exits[tail].push_back(arc);
}

std::vector<StayArc> RouteProgram::stays_from(int type, int node) const {
  const Travel& travel = instance_.travel_of(type);
  const int site = network_.site_of(node);
  std::vector<StayArc> stays;
  if (site < 0 || !visits_.sees_whole_visits(site)) {
    if (const std::optional<StayArc> stay = stay_arc_from(network_, travel, node))
      stays.push_back(*stay);
    return stays;
  }
  const int t = network_.period_of(node);
  const int last = std::min(network_.periods(), t + visits_.longest_visit(site, t));
  for (int end = t + 1;
       node == network_.ready(t, site) && end <= last && instance_.room(type, end - 1, site) > 0;
       ++end) {
    const std::optional<StayArc> stay = stay_arc(network_, travel, site, t, {t, end});
    if (stay && end - t >= travel.stay(site).least) stays.push_back(*stay);
  }
  return stays;
}

// With no rule on a visit's length, the counts themselves are the arcs that serve.
void RouteProgram::add_stays(Flow& flow) {
  const bool plain = !instance_.has(Feature::kMinStay) && !instance_.has_rules_on_visits();
  Matrix<std::vector<int>> serving(plain ? 0 : network_.periods(), network_.sites());
  for (int node = 0; node < network_.sink(); ++node) {
    for (const auto [head, site, first, end, driving] : stays_from(flow.type, node)) {
      int column = flow.counts[first][site];
      if (!plain) {
        const char* const kind = network_.site_if_ready(node) >= 0 ? "arrive" : "remain";
        const std::string until =
            visits_.sees_whole_visits(site) ? fmt::format("_until_{}", end) : "";
        column = program_.add_column(
            {.cost = driving,
             .upper = instance_.repeats_of(site).empty() ? most() : 1,
             .name = fmt::format("{}_{}_{}{}{}", kind, first, site, until, flow.suffix),
             .rank = kCount});
        for (int t = first; t < end; ++t) serving[t][site].push_back(column);
        visits_.note({0, site, first, end}, column);
      }
      add_arc(flow, node, {column, head, site, first, end});
    }
  }
  for (int cell = 0; cell < length(serving.cells()); ++cell)
    define(flow.counts.cells()[cell], serving.cells()[cell]);
}

void RouteProgram::add_moves(Flow& flow) {
  for (int node = 0; node < network_.sink(); ++node) add_moves_past(flow, node, node, 0);
}

// An arc that is a whole visit must not be followed at once by another at its site. So the moves
// after it skip the nodes from which that could happen, and go where those lead.
void RouteProgram::add_moves_past(Flow& flow, int tail, int node, double cost) {
  const bool solving = use_ == ProgramUse::kSolving;
  const int site = network_.site_of(tail);
  const int next = network_.period_of(tail) + 1;
  const bool ends_a_visit = site >= 0 && network_.site_if_ready(tail) < 0 &&
                            next < network_.periods() && visits_.sees_whole_visits(site);
  networks_[flow.type].for_each_arc(node, [&](int head, double more) {
    if (ends_a_visit && (head == network_.hub(next) || head == network_.ready(next, site)))
      return add_moves_past(flow, tail, head, cost + more);
    const std::string way = node == tail ? "" : fmt::format("_past_{}", length(flow.exits[tail]));
    const int column =
        program_.add_column({.cost = cost + more,
                             .upper = solving ? most() : kInfinity,
                             .name = fmt::format("move_{}_{}{}{}", tail, head, way, flow.suffix),
                             .rank = solving ? kArc : kContinuous});
    add_arc(flow, tail, {column, head});
  });
}

// These totals are not branched on ahead of the counts: one period more or less seldom moves the
// bound, while a count parts a unit that stands half at each of two sites.
void RouteProgram::add_windows(Flow& flow) {
  const int window = instance_.window;
  flow.by_window = window == 1 ? flow.counts : Matrix<int>(instance_.windows(), network_.sites());
  for (int w = 0; window > 1 && w < instance_.windows(); ++w) {
    for (int j = 0; j < network_.sites(); ++j) {
      std::vector<int> parts;
      for (int t = w * window; t < (w + 1) * window; ++t) parts.push_back(flow.counts[t][j]);
      flow.by_window[w][j] =
          program_.add_column({.upper = most(window),
                               .name = fmt::format("served_{}_{}{}", w, j, flow.suffix),
                               .rank = kCount});
      define(flow.by_window[w][j], parts);
    }
  }
}

// Without this, half a unit that stays for two periods would pass for a visit. A unit that serves
// at a site in a window comes to that site's nodes of that window, or stays right across them.
void RouteProgram::add_visitors(Flow& flow) {
  const int window = instance_.window;
  Matrix<int> rows(instance_.windows(), network_.sites());
  for (int cell = 0; cell < length(rows.cells()); ++cell) {
    const int visitors = program_.add_column({.upper = most(window), .rank = kCount});
    flow.visitors.cells()[cell] = visitors;
    program_.add_row({}, {{{visitors, 1}, {flow.by_window.cells()[cell], -1}}});
    rows.cells()[cell] = program_.add_row({}, {{{visitors, 1}}});
  }
  for (int tail = 0; tail < network_.sink(); ++tail) {
    for (const Arc& arc : flow.exits[tail]) {
      const int site = network_.site_of(arc.head);
      if (site < 0) continue;
      const int last = network_.period_of(arc.head) / window;
      const bool stays = network_.site_of(tail) == site;
      for (int w = stays ? network_.period_of(tail) / window + 1 : last; w <= last; ++w)
        program_.add_entry(rows[w][site], arc.column, -1);
    }
  }
}

void RouteProgram::define(int column, std::span<const int> parts) {
  const int row = program_.add_row({0, 0, "sum_" + program_.columns()[column].name});
  program_.add_entry(row, column, -1);
  for (const int part : parts) program_.add_entry(row, part, 1);
}

/// All the costs of the flows are money.
void RouteProgram::weigh_money(int first_column) {
  std::vector<Program::Entry> money;
  for (int column = first_column; column < length(program_.columns()); ++column) {
    const double cost = program_.columns()[column].cost;
    if (cost != 0) money.push_back({column, cost});
    program_.set_cost(column, instance_.money_weight * cost);
  }
  if (instance_.has(Feature::kBudget))
    program_.add_row({-kInfinity, instance_.budget, "budget"}, money);
}

void RouteProgram::add_totals() {
  const Domain& domain = instance_.domain;
  std::vector<int> parts;
  for (const Flow& flow : flows_) parts.push_back(flow.fleet);
  define(program_.add_column({0, 1.0 * domain.min_units, most(), {}, "fleet", kFleet}), parts);
  for (int t = 0; t < counts_.rows(); ++t) {
    for (int j = 0; j < counts_.columns(); ++j) {
      for (int type = 0; type < length(flows_); ++type) parts[type] = flows_[type].counts[t][j];
      counts_[t][j] = program_.add_column({0,
                                           1.0 * domain.lower[t][j],
                                           std::min<double>(domain.upper[t][j], most()),
                                           {},
                                           fmt::format("n_{}_{}", t, j),
                                           kCount});
      define(counts_[t][j], parts);
    }
  }
}

/// A column for min(cap, units in the group). Only a row with an upper limit must force it up.
int RouteProgram::add_capped_count(const CountRow& row, const CountRow::Group& group, int period,
                                   std::string name) {
  const bool limited = row.upper < kAnyNumber;
  const int capped = program_.add_column({.upper = 1.0 * group.caps[period],
                                          .name = "y_" + name,
                                          .rank = limited ? kVisits : kContinuous});
  const int earned = program_.add_row({.name = "earn_" + name});
  program_.add_entry(earned, capped, 1);
  for (const int j : group.sites) {
    const int count = counts_[period][j];
    program_.add_entry(earned, count, -1);
    if (!limited) continue;
    const std::vector<Program::Entry> entries = {
        {count, 1}, {capped, -std::max(1.0, program_.columns()[count].upper)}};
    program_.add_row({.name = fmt::format("force_{}_{}", name, j)}, entries);
  }
  return capped;
}

void RouteProgram::add_row(int index) {
  const CountRow& row = instance_.rows[index];
  std::vector<Program::Entry> terms;
  for (int at = 0; at < length(row.groups); ++at) {
    for (int t = 0; t < counts_.rows(); ++t) {
      if (row.groups[at].caps[t] == 0) continue;
      terms.push_back(
          {add_capped_count(row, row.groups[at], t, fmt::format("{}_{}_{}", index, at, t)), 1});
    }
  }
  if (row.lower > 0)
    program_.add_row({1.0 * row.lower, kInfinity, fmt::format("least_{}", index)}, terms);
  if (row.upper < kAnyNumber)
    program_.add_row({-kInfinity, 1.0 * row.upper, fmt::format("most_{}", index)}, terms);
}

// If a row asks for any service, a whole unit must come to its sites, however long it then stays.
void RouteProgram::add_arrival(const CountRow& row) {
  if (row.lower <= 0) return;
  std::vector<char> counted(network_.sites());
  for (const CountRow::Group& group : row.groups) {
    for (const int j : group.sites) counted[j] = 1;
  }
  const auto inside = [&](int node) {
    return network_.site_of(node) >= 0 && counted[network_.site_of(node)] != 0;
  };
  const int arrivals = program_.add_row({1, kInfinity});
  for (const Flow& flow : flows_) {
    for (int tail = 0; tail < network_.sink(); ++tail) {
      for (const Arc& arc : flow.exits[tail]) {
        if (inside(arc.head) && !inside(tail)) program_.add_entry(arrivals, arc.column, 1);
      }
    }
  }
}

Plan RouteProgram::plan_of(std::span<const double> values) const {
  std::vector<double> left(values.begin(), values.end());
  const auto in_use = [&](const Arc& arc) { return left[arc.column] > 0.5; };
  Plan plan;
  for (int type = 0; type < length(flows_); ++type) {
    const Flow& flow = flows_[type];
    for (auto units = std::lround(values[flow.fleet]); units > 0; --units) {
      Unit& unit = plan.units.emplace_back(
          Unit{"", std::vector(network_.periods(), kNotServing), instance_.types[type].id});
      for (int node = 0; node != network_.sink();) {
        const auto arc = std::ranges::find_if(flow.exits[node], in_use);
        if (arc == flow.exits[node].end()) throw std::logic_error("a whole flow has a dead end");
        left[arc->column] -= 1;
        std::fill(unit.stops.begin() + arc->first, unit.stops.begin() + arc->end, arc->site);
        node = arc->head;
      }
    }
  }
  return plan;
}

}  // namespace waystop
