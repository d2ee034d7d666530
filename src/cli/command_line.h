#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analysis/cluster.h"

namespace waystop::cli {

/// Reaches the scheduler at an address, and waits for it no longer than until `stop`.
using Dial = std::function<Cluster(const std::string& address, const Stop& stop)>;

/// The whole program, given the words after its name. Returns the exit code.
int run_command(const std::vector<std::string>& words, const Dial& dial = {});

}  // namespace waystop::cli
