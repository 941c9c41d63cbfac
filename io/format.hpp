// Finds out what format a file has, and reads it.
#pragma once

#include <optional>
#include <string>

#include "io/formats/formats.hpp"
#include "io/formats/graphs.hpp"
#include "problems/catalogue.hpp"

namespace kugi {

/// Throws an InputError that lists the formats if there is no such one.
[[nodiscard]] const Format& format_named(std::string_view name);

struct ReadOptions {
  std::string format;                            ///< Detected if empty.
  std::string criterion;                         ///< The default if empty.
  std::optional<TextFile> intervals, scenarios;  ///< Cost estimates for a model; at most one of them.
  GraphOptions graph{};
  CriterionParameters parameters{};
  std::optional<TextFile> coefficients{};  ///< The uncertain ones of a model's rows.
  std::optional<UncertaintyBudget> row_budget{};
};

/// A file that reads as two formats is an error, never a guess.
[[nodiscard]] LoadedInstance read_instance(const TextFile& file, const ReadOptions& options = {});

/// The same for a model that is in memory already.
[[nodiscard]] LoadedInstance with_estimates(std::string_view format, NamedModel model,
                                            const ReadOptions& options);

}  // namespace kugi
