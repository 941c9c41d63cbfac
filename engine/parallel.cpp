#include "engine/parallel.hpp"

#include <exception>
#include <thread>
#include <vector>

namespace kugi {

void in_parallel(int threads, Budget& budget, const std::function<void(int, Budget&)>& task,
                 const std::function<void()>& abort) {
  if (threads <= 1) return task(0, budget);
  std::vector<std::exception_ptr> failures(threads);
  const auto guarded = [&](int thread, Budget& own) {
    try {
      task(thread, own);
    } catch (...) {
      failures[thread] = std::current_exception();
      abort();
    }
  };
  {
    const Budget origin = budget.fork();  // the caller's own budget changes while the others start
    std::vector<std::jthread> helpers;
    try {
      for (int thread = 1; thread < threads; ++thread) {
        helpers.emplace_back([&, thread] {
          Budget own = origin.fork();
          guarded(thread, own);
        });
      }
    } catch (const std::exception&) {
      // The system has no room for more. Tasks take their work from a common pile, so fewer will do.
      budget.run().note("threads_started", 1.0 + size_of(helpers));
    }
    guarded(0, budget);
  }
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace kugi
