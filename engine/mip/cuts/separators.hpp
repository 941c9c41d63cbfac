// Each separator offers what it finds to the workbench, and has a file of its own.
#pragma once

#include "engine/mip/cuts/cut_workbench.hpp"
#include "lp/simplex.hpp"

namespace kugi::mip {

/// Covers and roundings of single rows, and of short paths of rows, among the first `rows`.
void separate_row_paths(CutWorkbench& bench, int rows);
/// `simplex` must have the workbench's rows, and have just found its point.
void separate_gomory(CutWorkbench& bench, lp::Simplex& simplex);
/// Among the first `rows`.
void separate_flow_covers(CutWorkbench& bench, int rows, const VariableBounds& variable_bounds);

}  // namespace kugi::mip
