#include "input/decode/coordinates.h"

#include "input/cells/numbers.h"
#include "input/cells/points.h"

namespace waystop {
namespace {

/// No grid is used this near its origin, so the mark in "549,269" is for thousands.
std::optional<double> parse_grid_number(std::string_view text) {
  const std::optional<double> point = parse_number(text, '.');
  const std::optional<double> comma = parse_number(text, ',');
  if (!point || !comma) return point ? point : comma;
  return std::abs(*point) > std::abs(*comma) ? point : comma;
}

}  // namespace

Coordinates::Coordinates(const TableRecipe& recipe)
    : recipe_(&recipe),
      point_(recipe.column("point")),
      north_(point_ == kNoColumn ? recipe.column("lat") : kNoColumn),
      east_(point_ == kNoColumn ? recipe.column("lon") : kNoColumn),
      east_first_(recipe.flag("east_first")),
      swapped_(recipe.flag("swapped")) {
  const std::optional<int> code = epsg_code(recipe.text("crs"));
  if (code && found()) recipe.within([&] { projection_.emplace(*code); });
  if (projection_ && projection_->is_degrees()) projection_.reset();
}

std::optional<LatLon> Coordinates::as_written(const Row& row) const {
  if (point_ != kNoColumn) {
    const std::optional<WrittenPoint> point = parse_point(row.text(point_));
    if (!point) return std::nullopt;
    const LatLon at{point->first, point->second};
    return point->east_first.value_or(east_first_) ? at.swapped() : at;
  }
  const auto by = [&](const auto& parse) -> std::optional<LatLon> {
    const std::optional<double> north = parse(row.text(north_));
    const std::optional<double> east = parse(row.text(east_));
    if (!north || !east) return std::nullopt;
    return LatLon{*north * recipe_->scale_of(north_), *east * recipe_->scale_of(east_)};
  };
  const std::optional<LatLon> degrees = by(parse_degrees);
  return !degrees || (projection_ && !is_on_earth(*degrees)) ? by(parse_grid_number) : degrees;
}

bool Coordinates::is_empty(const Row& row) const {
  if (point_ == kNoColumn) return is_blank(row.text(north_)) && is_blank(row.text(east_));
  return is_blank(row.text(point_)) || row.text(point_).ends_with(" EMPTY");
}

// Some exports name a grid, and give degrees all the same.
std::optional<LatLon> Coordinates::read(const Row& row) const {
  if (is_empty(row)) return std::nullopt;
  std::optional<LatLon> at = as_written(row);
  if (at && projection_ && at->lat == 0 && at->lon == 0) return std::nullopt;
  if (at && projection_ && std::max(std::abs(at->lat), std::abs(at->lon)) > 360)
    at = (*projection_)(at->lon, at->lat);
  if (at && swapped_) at = at->swapped();
  if (!at || !is_on_earth(*at)) refuse_row(row);
  return at;
}

void Coordinates::refuse_row(const Row& row) const {
  if (point_ != kNoColumn)
    row.expected(point_, R"-(a point, such as "POINT (-75.49 40.61)" or "40.61, -75.49")-");
  if (projection_) {
    row.expected(parse_grid_number(row.text(east_)) ? north_ : east_,
                 "a coordinate in the grid " + projection_->name());
  }
  const auto [north, east] = swapped_ ? std::pair(east_, north_) : std::pair(north_, east_);
  if (!parse_degrees(row.text(north)))
    row.expected(north, "degrees, such as 40.61, or remove the row");
  if (std::abs(parse_degrees(row.text(east)).value_or(360)) > 180)
    row.expected(east, "degrees from -180 to 180, as GPS gives");
  row.expected(north, "degrees from -90 to 90; are lat and lon swapped?");
}

}  // namespace waystop
