// Twenty communities of Lehigh County, Pennsylvania, the largest first. The paper's own table is
// lost, so the list is a reconstruction. Figures from GeoNames (CC BY 4.0), and for the last two
// rows from the US Census.
#pragma once

#include <array>
#include <string_view>

namespace waystop::paper {

struct Community {
  std::string_view name;
  double lat;
  double lon;
  double population;
};

inline constexpr std::array<Community, 20> kLehigh = {{
    {"Allentown", 40.6084, -75.4902, 120207},   {"Bethlehem", 40.6259, -75.3705, 74892},
    {"Emmaus", 40.5395, -75.4968, 11368},       {"Ancient Oaks", 40.5473, -75.5893, 6661},
    {"Catasauqua", 40.6548, -75.4746, 6525},    {"Wescosville", 40.5668, -75.5530, 5872},
    {"Fountain Hill", 40.6015, -75.3952, 4629}, {"Dorneyville", 40.5751, -75.5196, 4406},
    {"Slatington", 40.7484, -75.6119, 4276},    {"Breinigsville", 40.5368, -75.6313, 4138},
    {"Coplay", 40.6701, -75.4955, 3229},        {"Macungie", 40.5159, -75.5552, 3134},
    {"Schnecksville", 40.6751, -75.6204, 2935}, {"Alburtis", 40.5109, -75.6030, 2519},
    {"Coopersburg", 40.5115, -75.3905, 2421},   {"Cetronia", 40.5868, -75.5296, 2115},
    {"Trexlertown", 40.5481, -75.6057, 1988},   {"Laurys Station", 40.7231, -75.5302, 1243},
    {"New Tripoli", 40.6739, -75.7476, 840},    {"Slatedale", 40.7439, -75.6585, 455},
}};

}  // namespace waystop::paper
