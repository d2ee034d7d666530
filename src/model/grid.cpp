#include "model/grid.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/limits.h"
#include "support/numbers.h"
#include "support/text.h"

namespace waystop {

Grid::Grid(std::optional<double> km) {
  for (const double size :
       km ? std::vector{*km} : std::vector<double>{100, 50, 20, 10, 5, 2, 1, 0.5}) {
    layers_.push_back({size, {}});
  }
}

double Grid::Layer::height() const { return km / kEarthRadiusKm * 180 / std::numbers::pi; }

double Grid::Layer::width(int row) const {
  return height() / std::max(0.01, std::cos((row + 0.5) * km / kEarthRadiusKm));
}

Grid::Square Grid::Layer::square(LatLon at) const {
  const auto row = static_cast<int>(std::floor(at.lat / height()));
  return {row, static_cast<int>(std::floor(at.lon / width(row)))};
}

void Grid::see(LatLon at) {
  constexpr int kSquaresWanted = 200;
  for (Layer& layer : layers_) layer.squares.try_emplace(layer.square(at));
  while (layers_.size() > 1 && length(layers_.back().squares) > kSquaresWanted) layers_.pop_back();
  if (length(layers_.back().squares) > kMaxPlaces) {
    refuse(
        "the log covers more than {} squares of {:g} km; set a larger grid_km under [demand_file]",
        grouped(kMaxPlaces), km());
  }
}

std::vector<Place> Grid::settle() {
  const auto tidy = [](double degrees, double most) {
    return std::round(1e6 * std::clamp(degrees, -most, most)) / 1e6;
  };
  Layer& layer = layers_.back();
  std::vector<Place> places;
  for (auto& [square, index] : layer.squares) {
    index = length(places);
    const double lat = tidy((square.first + 0.5) * layer.height(), 90);
    const double lon = tidy((square.second + 0.5) * layer.width(square.first), 180);
    places.push_back({.id = fmt::format("{:.4f}{} {:.4f}{}", std::abs(lat), lat < 0 ? 'S' : 'N',
                                        std::abs(lon), lon < 0 ? 'W' : 'E'),
                      .lat = lat,
                      .lon = lon});
  }
  return places;
}

int Grid::index_of(LatLon at) const { return layers_.back().squares.at(layers_.back().square(at)); }

}  // namespace waystop
