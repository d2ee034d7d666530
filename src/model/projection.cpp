#include "model/projection.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numbers>

#include "model/proj_library.h"
#include "support/text.h"

namespace waystop {
namespace {

constexpr double kDegree = std::numbers::pi / 180;

struct Ellipsoid {
  double radius;
  double flattening;

  [[nodiscard]] double squared_eccentricity() const { return flattening * (2 - flattening); }
  [[nodiscard]] double normal_at(double lat) const {
    return radius / std::sqrt(1 - squared_eccentricity() * std::sin(lat) * std::sin(lat));
  }
};

constexpr Ellipsoid kWgs84{6'378'137, 1 / 298.257223563};
constexpr Ellipsoid kAiry{6'377'563.396, 1 / 299.3249646};

/// Krüger's series to the third order. `east` and `north` are true metres from where the central
/// meridian meets the equator.
LatLon from_transverse_mercator(Ellipsoid earth, double meridian, double east, double north) {
  const double n = earth.flattening / (2 - earth.flattening);
  const double n2 = n * n;
  const double n3 = n2 * n;
  const std::array beta = {n / 2 - 2 * n2 / 3 + 37 * n3 / 96, n2 / 48 + n3 / 15, 17 * n3 / 480};
  const std::array delta = {2 * n - 2 * n2 / 3 - 2 * n3, 7 * n2 / 3 - 8 * n3 / 5, 56 * n3 / 15};
  const double radius = earth.radius / (1 + n) * (1 + n2 / 4);
  double xi = north / radius;
  double eta = east / radius;
  for (int j = 1; j <= 3; ++j) {
    xi -= beta.at(j - 1) * std::sin(2 * j * north / radius) * std::cosh(2 * j * east / radius);
    eta -= beta.at(j - 1) * std::cos(2 * j * north / radius) * std::sinh(2 * j * east / radius);
  }
  const double conformal = std::asin(std::sin(xi) / std::cosh(eta));
  double lat = conformal;
  for (int j = 1; j <= 3; ++j) lat += delta.at(j - 1) * std::sin(2 * j * conformal);
  return {lat / kDegree, meridian + std::atan2(std::sinh(eta), std::cos(xi)) / kDegree};
}

/// Helmert's transformation with the figures of EPSG:1314, which is good to about 2 m.
LatLon from_british_datum(LatLon at) {
  constexpr double kSecond = kDegree / 3600;
  constexpr double kScale = 1 - 20.489e-6;
  const double lat = at.lat * kDegree;
  const double x = kAiry.normal_at(lat) * std::cos(lat) * std::cos(at.lon * kDegree);
  const double y = kAiry.normal_at(lat) * std::cos(lat) * std::sin(at.lon * kDegree);
  const double z = kAiry.normal_at(lat) * std::sin(lat) * (1 - kAiry.squared_eccentricity());
  const double new_x = 446.448 + kScale * x + kSecond * (0.247 * z - 0.842 * y);
  const double new_y = -125.157 + kScale * y + kSecond * (0.842 * x - 0.150 * z);
  const double new_z = 542.060 + kScale * z + kSecond * (0.150 * y - 0.247 * x);
  const double from_axis = std::hypot(new_x, new_y) * (1 - kWgs84.squared_eccentricity());
  return {std::atan2(new_z, from_axis) / kDegree, std::atan2(new_y, new_x) / kDegree};
}

LatLon from_british_grid(double east, double north) {
  constexpr double kScale = 0.9996012717;
  constexpr double kEquatorTo49 = 5'429'228.603;
  return from_british_datum(from_transverse_mercator(kAiry, -2, (east - 400'000) / kScale,
                                                     (north + 100'000) / kScale + kEquatorTo49));
}

LatLon from_web_mercator(double east, double north) {
  return {std::atan(std::sinh(north / kWgs84.radius)) / kDegree, east / kWgs84.radius / kDegree};
}

/// Its zone, negative in the south, on a datum within a metre or two of WGS 84. Else 0.
int utm_zone(int code) {
  const auto within = [&](int first, int last) { return code >= first && code <= last; };
  if (within(32701, 32760)) return -(code % 100);
  return within(32601, 32660) || within(25828, 25837) || within(26901, 26923) ? code % 100 : 0;
}

}  // namespace

std::optional<int> epsg_code(std::string_view crs) {
  const std::string text = lower_case(trimmed(crs));
  if (text.ends_with("crs84") || text == "wgs84" || text == "wgs 84") return 4326;
  const std::size_t start = text.find_last_not_of("0123456789") + 1;
  if (start > 0 && text.find("epsg") == std::string::npos && !text.starts_with("esri:1021")) {
    return std::nullopt;
  }
  int code = 0;
  std::from_chars(text.data() + start, text.data() + text.size(), code);
  return code > 0 ? std::optional(code) : std::nullopt;
}

Projection::Projection(int code) : code_(code) {
  if (is_degrees()) {
    convert_ = [](double east, double north) { return LatLon{north, east}; };
  } else if (code == 3857 || code == 900913 || code == 102100 || code == 102113) {
    convert_ = from_web_mercator;
  } else if (code == kBritishGrid) {
    convert_ = from_british_grid;
  } else if (const int zone = utm_zone(code); zone != 0) {
    convert_ = [zone](double east, double north) {
      return from_transverse_mercator(kWgs84, 6 * std::abs(zone) - 183, (east - 500'000) / 0.9996,
                                      (north - (zone < 0 ? 1e7 : 0)) / 0.9996);
    };
  } else {
    convert_ = conversion_by_proj(name());
  }
}

std::optional<LatLon> Projection::operator()(double east, double north) const {
  const LatLon at = convert_(east, north);
  if (!(std::abs(at.lat) <= 90 && std::abs(at.lon) <= 360)) return std::nullopt;
  return LatLon{at.lat, std::remainder(at.lon, 360)};
}

std::string Projection::name() const { return fmt::format("EPSG:{}", code_); }

bool Projection::is_degrees() const {
  constexpr std::array kLikeWgs84 = {4326, 4979, 4258, 4269, 4283, 4167, 4171, 4617, 4674, 7844};
  return std::ranges::count(kLikeWgs84, code_) > 0;
}

}  // namespace waystop
