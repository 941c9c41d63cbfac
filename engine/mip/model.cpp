#include "engine/mip/model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace kugi::mip {
namespace {

bool is_whole(double value) { return value == std::floor(value); }

}  // namespace

std::int64_t Model::size() const {
  std::int64_t count = columns();
  for (const lp::Row& row : program.rows) count += 1 + size_of(row.entries);
  return count;
}

std::vector<Locks> Model::locks() const {
  std::vector<Locks> locks(columns());
  for (const lp::Row& row : program.rows) {
    for (const auto [column, value] : row.entries) {
      if (row.upper < infinity) ++(value > 0 ? locks[column].up : locks[column].down);
      if (row.lower > -infinity) ++(value > 0 ? locks[column].down : locks[column].up);
    }
  }
  return locks;
}

int Model::add_column(const lp::Column& column, bool is_integer) {
  program.columns.push_back(column);
  integer.push_back(is_integer);
  return columns() - 1;
}

double Model::objective(const std::vector<double>& values) const {
  // Neumaier's compensated sum, so that large terms which cancel do not swallow small ones.
  double sum = offset;
  double lost = 0;
  for (int column = 0; column < columns(); ++column) {
    const double term = program.columns[column].cost * values[column];
    const double next = sum + term;
    lost += std::abs(sum) >= std::abs(term) ? (sum - next) + term : (term - next) + sum;
    sum = next;
  }
  return sum + lost;
}

bool Model::has_whole_objective() const {
  for (int column = 0; column < columns(); ++column) {
    const double cost = program.columns[column].cost;
    if (cost != 0 && (!integer[column] || !is_whole(cost))) return false;
  }
  return is_whole(offset);
}

double Model::objective_step() const {
  for (const double unit : {1.0, 1e2, 1e4, 1e6}) {
    Cost divisor = 0;
    for (int column = 0; column < columns() && divisor >= 0; ++column) {
      const double cost = program.columns[column].cost;
      if (cost == 0) continue;
      if (!integer[column] || std::abs(cost * unit) > real(largest_sum)) return 0;
      const Cost digits = std::llround(cost * unit);
      divisor = real(digits) / unit == cost ? std::gcd(divisor, digits) : -1;
    }
    if (divisor >= 0) return real(divisor) / unit;
  }
  return 0;
}

bool Model::has_whole_terms(const lp::Row& row) const {
  return std::ranges::all_of(
      row.entries, [this](lp::Entry entry) { return integer[entry.index] && is_whole(entry.value); });
}

bool Model::satisfies(const lp::Row& row, const std::vector<double>& values) const {
  double sum = 0;
  double tolerance = 0;
  double largest = 0;
  for (const auto [column, coefficient] : row.entries) {
    const double term = coefficient * values[column];
    sum += term;
    largest = std::max(largest, std::abs(coefficient));
    if (!integer[column] || !is_whole(coefficient)) tolerance += 1e-9 * std::abs(term);
  }
  tolerance += 1e-6 * std::min(largest, 1.0);
  const auto room_at = [tolerance](double side) {
    return tolerance + (is_whole(side) ? 0 : 4e-16 * std::abs(side));
  };
  return sum >= row.lower - room_at(row.lower) && sum <= row.upper + room_at(row.upper);
}

std::optional<int> Model::broken_row(const std::vector<double>& values) const {
  for (int row = 0; row < size_of(program.rows); ++row) {
    if (!satisfies(program.rows[row], values)) return row;
  }
  return std::nullopt;
}

bool Model::is_solution(const Point& point) const {
  for (int column = 0; column < columns(); ++column) {
    const auto [cost, lower, upper] = program.columns[column];
    const double value = point[column];
    if (!(value >= lower - 1e-9 && value <= upper + 1e-9) || (integer[column] && !is_whole(value))) {
      return false;
    }
  }
  return !broken_row(point);
}

Model Model::binary(int count, std::vector<lp::Row> rows) {
  return {{std::vector<lp::Column>(count, {0, 0, 1}), std::move(rows)}, std::vector<bool>(count, true)};
}

void Model::set_costs(std::span<const Cost> costs) {
  for (int column = 0; column < size_of(costs); ++column) program.columns[column].cost = real(costs[column]);
}

std::vector<lp::Entry> nonzeros_of(const std::vector<double>& values) {
  std::vector<lp::Entry> nonzeros;
  for (int column = 0; column < size_of(values); ++column) {
    if (values[column] != 0) nonzeros.push_back({column, values[column]});
  }
  return nonzeros;
}

std::vector<double> indicator(const Selection& selection, int columns) {
  std::vector<double> values(columns, 0);
  for (const int column : selection) values[column] = 1;
  return values;
}

}  // namespace kugi::mip
