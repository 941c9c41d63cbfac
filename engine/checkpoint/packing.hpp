// Values as flat lists of numbers, which is how a checkpoint holds its notes. Released checkpoints rely on
// these layouts, so a note whose layout changes needs a new name.
#pragma once

#include <algorithm>
#include <tuple>
#include <type_traits>
#include <vector>

#include "engine/types.hpp"
#include "kugi/error.hpp"

namespace kugi {

using Numbers = std::vector<double>;

/// Specialise it with `static auto of(auto& value)`, which ties the members that are kept.
template <class Value>
struct Layout {
  static auto& of(auto& tuple) { return tuple; }
};

template <>
struct Layout<lp::Entry> {
  static auto of(auto& entry) { return std::tie(entry.index, entry.value); }
};
template <>
struct Layout<lp::Column> {
  static auto of(auto& column) { return std::tie(column.cost, column.lower, column.upper); }
};
template <>
struct Layout<lp::Row> {
  static auto of(auto& row) { return std::tie(row.entries, row.lower, row.upper); }
};
template <>
struct Layout<Decision> {
  static auto of(auto& step) { return std::tie(step.variable, step.relation, step.fixes, step.value); }
};

template <class Value>
concept IsNumber = std::is_arithmetic_v<Value> || std::is_enum_v<Value>;
template <class Value>
concept IsList = requires(Value list) {
  list.resize(0);
};

template <class Value>
void pack(const Value& value, Numbers& numbers) {
  if constexpr (IsNumber<Value>) {
    numbers.push_back(static_cast<double>(value));
  } else if constexpr (IsList<Value>) {
    numbers.push_back(size_of(value));
    for (const typename Value::value_type& element : value) pack(element, numbers);
  } else {
    std::apply([&numbers](const auto&... members) { (pack(members, numbers), ...); },
               Layout<Value>::of(value));
  }
}

template <class Value>
[[nodiscard]] Numbers packed(const Value& value) {
  Numbers numbers;
  pack(value, numbers);
  return numbers;
}

/// Takes its numbers off the front of `rest`.
template <class Value>
void unpack(std::span<const double>& rest, Value& value) {
  if constexpr (IsNumber<Value> || IsList<Value>) {
    if (rest.empty() || (IsList<Value> && (rest.front() < 0 || rest.front() >= size_of(rest)))) {
      throw InputError("the checkpoint is damaged: a note is cut short");
    }
    const double number = rest.front();
    rest = rest.subspan(1);
    if constexpr (IsList<Value>) {
      value.clear();
      while (size_of(value) < number) {
        typename Value::value_type element{};
        unpack(rest, element);
        value.push_back(std::move(element));
      }
    } else {
      value = static_cast<Value>(number);
    }
  } else {
    std::apply([&rest](auto&... members) { (unpack(rest, members), ...); }, Layout<Value>::of(value));
  }
}

template <class Value>
[[nodiscard]] Value unpacked(std::span<const double> numbers) {
  Value value{};
  unpack(numbers, value);
  return value;
}

/// What is only worth knowing, such as cuts, is cut down to about this many numbers of each kind. Every part
/// of a split search reads and writes them.
inline constexpr int most_learnt_numbers = 100'000;

}  // namespace kugi
