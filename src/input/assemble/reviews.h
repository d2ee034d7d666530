// Published timetables, and the logs that were kept under them. These throw InputError.
#pragma once

#include "diary/review.h"
#include "input/assemble/settings.h"

namespace waystop {

/// The folders within `folder` that hold a promise, the earliest first.
std::vector<std::filesystem::path> publications_in(const std::filesystem::path& folder);

Diary read_promise(const std::filesystem::path& folder);

/// `published` is one publication, a folder of them, or a project. Of several, the log is set
/// against the one whose days it covers best, and of equals the latest.
Reviewed read_review(const std::filesystem::path& published, const std::filesystem::path& log);

struct LastReview {
  std::filesystem::path published;
  std::string headline;
  double visitors = 0;          ///< At an average visit.
  std::vector<double> by_site;  ///< The same, at each site's own visits if it had any.
};

/// Scales the demand by what each of the project's `reviews` found: at a place, by the ratio of its
/// nearest stop, or else by that of the whole service.
std::optional<LastReview> learn_from_reviews(const Settings& settings, Input& input);

/// Where vans were expected to be full, that scaling may leave them full still. So all demand falls
/// further, until the `published` plan is modelled as serving no more than its log shows.
void fit_to_review(const LastReview& review, const Plan& published, Input& input);

}  // namespace waystop
