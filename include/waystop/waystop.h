// All of waystop:
//
//   const waystop::Input input = waystop::read_input("examples/lehigh");
//   const waystop::Solution solution = waystop::solve(input.problem, {.model = input.model});
#pragma once

#include "waystop/audit.h"
#include "waystop/changes.h"
#include "waystop/compare.h"
#include "waystop/engine.h"
#include "waystop/error.h"
#include "waystop/files.h"
#include "waystop/generate.h"
#include "waystop/map.h"
#include "waystop/places.h"
#include "waystop/plan.h"
#include "waystop/problem.h"
#include "waystop/publish.h"
#include "waystop/report.h"
#include "waystop/score.h"
#include "waystop/solve.h"
#include "waystop/study.h"
#include "waystop/sweep.h"
#include "waystop/version.h"
