#include "formulation/visit_program.h"

#include "support/text.h"

namespace waystop {
namespace {

/// Whether each copy of a stretch lies in one shift, and is not too long.
bool fits(const Instance& instance, int site, int repeat, Span stretch) {
  for (int offset = 0; offset < instance.periods(); offset += repeat) {
    if (offset + stretch.end > instance.travel.shift_end(offset + stretch.first)) return false;
  }
  return stretch.size() <= instance.travel.stay(site).most;
}

}  // namespace

bool VisitProgram::sees_whole_visits(int site) const {
  return instance_.travel.stay(site).most < kAnyNumber || !instance_.repeats_of(site).empty() ||
         instance_.kept.is_today(site);
}

// Only stretches that fill their repeat can join up into a visit that outlasts a shift.
int VisitProgram::longest_visit(int site, int start) const {
  const Travel& travel = instance_.travel;
  const std::span<const int> repeats = instance_.repeats_of(site);
  const bool may_go_on = repeats.empty() || repeats.front() <= travel.shift_length();
  return std::min(travel.stay(site).most,
                  may_go_on ? instance_.periods() : travel.shift_end(start) - start);
}

void VisitProgram::add_rules(const Matrix<int>& counts) {
  const KeptStops& kept = instance_.kept;
  std::vector<Program::Entry> stops;
  std::vector<Program::Entry> visitors;
  for (int j = 0; j < instance_.sites(); ++j) {
    if (!instance_.repeats_of(j).empty()) add_patterns(j, counts);
    if (!kept.is_today(j)) continue;
    stops.push_back({add_move(j), 1});
    visitors.push_back({stops.back().index, kept.visitors(j)});
  }
  if (kept.most().stops < length(stops))
    program_.add_row({-kInfinity, 1.0 * kept.most().stops, "moved_stops"}, stops);
  if (kept.most().visitors < kInfinity)
    program_.add_row({-kInfinity, kept.most().visitors, "moved_visitors"}, visitors);
}

void VisitProgram::add_patterns(int site, const Matrix<int>& counts) {
  const int periods = instance_.periods();
  const int choice = program_.add_row({-kInfinity, 1, fmt::format("pattern_{}", site)});
  std::vector<int> serves;
  std::vector<int> leaves;
  for (int t = 0; t < periods; ++t) {
    serves.push_back(
        program_.add_row({0, 0, fmt::format("regular_{}_{}", t, site)}, {{{counts[t][site], 1}}}));
    leaves.push_back(program_.add_row({.name = fmt::format("leave_{}_{}", t, site)}));
  }
  for (const auto& [visit, column] : arcs_[site])
    program_.add_entry(leaves[visit.end - 1], column, 1);
  for (const int repeat : instance_.repeats_of(site)) {
    for (int start = 0; start < repeat; ++start) {
      for (int end = start + 1; end <= repeat && fits(instance_, site, repeat, {start, end});
           ++end) {
        Program::Column column{.upper = 1,
                               .entries = {{choice, 1}},
                               .name = fmt::format("every_{}_{}_{}_{}", repeat, start, end, site),
                               .rank = kVisits};
        for (int offset = 0; offset < periods; offset += repeat) {
          for (int t = start; t < end; ++t) column.entries.push_back({serves[offset + t], -1});
          column.entries.push_back({leaves[offset + end - 1], -1});
        }
        program_.add_column(std::move(column));
      }
    }
  }
}

int VisitProgram::add_move(int site) {
  const KeptStops& kept = instance_.kept;
  const int moved = program_.add_column({.cost = kept.cost() * kept.visitors(site),
                                         .upper = 1,
                                         .name = fmt::format("moved_{}", site),
                                         .rank = kVisits});
  const int served = program_.add_row({1, kInfinity, fmt::format("kept_{}", site)}, {{{moved, 1}}});
  for (const auto& [visit, column] : arcs_[site]) {
    if (kept.is_on_time(visit)) {
      program_.add_entry(served, column, 1);
    } else {
      const Program::Column& arc = program_.columns()[column];
      const std::vector<Program::Entry> entries = {{column, 1}, {moved, -std::max(1.0, arc.upper)}};
      program_.add_row({.name = "moves_" + arc.name}, entries);
    }
  }
  return moved;
}

}  // namespace waystop
