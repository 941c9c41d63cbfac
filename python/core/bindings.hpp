// The module kugi._core: the installed C++ API, much as it is. The package beside it gives it its Python
// form.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <future>

#include "kugi/kugi.hpp"

namespace kugi::python {

namespace nb = nanobind;

struct Cancel {
  std::atomic<bool> is_set = false;
};

/// The settings of one call, with what they point to.
struct Call {
  Call(std::shared_ptr<Cancel> given, bool on_main_thread)
      : cancel(std::move(given)), hears_signals(on_main_thread) {
    settings.cancel = &cancel->is_set;
  }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  void add(std::shared_ptr<Listener> listener) {
    settings.listeners.push_back(listeners.emplace_back(std::move(listener)).get());
  }

  Settings settings;
  std::shared_ptr<Cancel> cancel;
  bool hears_signals;
  std::vector<std::shared_ptr<Listener>> listeners;
};

enum class AtCtrlC : std::uint8_t { returns_best, raises };

/// Works without the GIL. Python runs its signal handlers on the main thread alone, so that one stays free
/// for them. If one raises, the work is cancelled.
template <class Work>
auto without_gil(const Call& call, AtCtrlC at_ctrl_c, Work work) {
  if (!call.hears_signals) {
    const nb::gil_scoped_release released;
    return work();
  }
  auto answer = std::async(std::launch::async, work);
  const auto is_ready = [&answer] {
    constexpr std::chrono::milliseconds pause(20);  // too short for a person to notice
    const nb::gil_scoped_release released;
    return answer.wait_for(pause) == std::future_status::ready;
  };
  std::optional<nb::python_error> raised;
  while (!is_ready()) {
    if (raised || PyErr_CheckSignals() == 0) continue;
    raised.emplace();
    call.cancel->is_set = true;
  }
  if (raised && (at_ctrl_c == AtCtrlC::raises || !raised->matches(PyExc_KeyboardInterrupt))) {
    throw std::move(*raised);
  }
  return answer.get();
}

/// An answer as JSON, and as text for people.
using Printed = std::pair<std::string, std::string>;

void bind_settings(nb::module_& module);
void bind_events(nb::module_& module);
void bind_problem(nb::module_& module);
void bind_bounds(nb::module_& module);
void bind_search(nb::module_& module);

}  // namespace kugi::python
