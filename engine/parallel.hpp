#pragma once

#include <functional>

#include "engine/budget.hpp"

namespace kugi {

/// Calls `task` on `threads` threads, each with a budget of its own; number 0 is the caller's. If a task
/// throws, `abort` is called so that the others do not wait for it, and the exception is passed on.
void in_parallel(
    int threads, Budget& budget, const std::function<void(int, Budget&)>& task,
    const std::function<void()>& abort = [] {});

}  // namespace kugi
