#pragma once
#include <atomic>
#include <cstdlib>
#include <cstdio>
#include <string>
namespace waystop {
inline double tune(const char* name, double value) { const char* v = getenv((std::string("W_") + name).c_str()); return v ? atof(v) : value; }
struct Stats { std::atomic<long> tree_steps, tree_nodes, rounds, nodes, relax_steps, lp_iters; double lp = 0, price = 0, ls = 0, relax = 0, offer=0;
 ~Stats() { if (getenv("W_stats")) fprintf(stderr, "STAT relax %ld %.2fs ls %.2fs bbnodes %ld rounds %ld lp %.2fs it %ld price %.2fs tnodes %ld tsteps %ld\n", relax_steps.load(), relax, ls, nodes.load(), rounds.load(), lp, lp_iters.load(), price, tree_nodes.load(), tree_steps.load()); } };
inline Stats& stats() { static Stats s; return s; }
struct Timed { double& to; const Stop& stop; double at = stop.elapsed(); ~Timed() { to += stop.elapsed() - at; } };
inline bool verbose() { static bool v = getenv("W_v"); return v; }
}
