// What a format is, the formats there are, and what their readers share.
#pragma once

#include <memory>
#include <string_view>

#include "io/formats/generator.hpp"
#include "io/text/number_reader.hpp"
#include "problems/criteria/instance.hpp"

namespace kugi {

/// How one kind of file is recognised, read and generated. io/format.cpp lists them.
struct Format {
  std::string_view name;
  /// How many numbers a file would need, given the header it starts with; negative if that is no header.
  double (*expected_numbers)(const NumberFile&) = nullptr;
  Instance (*read_numbers)(NumberReader&) = nullptr;
  void (*generate)(Generator&) = nullptr;
  /// Whether the file starts with MIN or MAX.
  bool states_sense = false;
  /// A format that is not a list of numbers has `recognises` instead, and one of the readers below it.
  bool (*recognises)(const TextFile&) = nullptr;
  Instance (*read_text)(const TextFile&) = nullptr;
  NamedModel (*read_model)(const TextFile&) = nullptr;
};

extern const Format mmr_kp_format, mmr_mkp_format, mmr_scp_format, mmr_gap_format, mmr_bip_format,
    mmr_tsp_format, maxmin_kp_format, minmax_ap_format, tsplib_format, mps_format, lp_format, edges_format;

/// A small integer program in the LP format, whose textbook tree has a chosen size.
void generate_exercise(Generator& generator);

/// The instance of `family` whose intervals are in two fields of a file. Checks that low is not above high.
[[nodiscard]] Instance read_intervals(const NumberReader& reader, std::shared_ptr<const Family> family,
                                      const NumberReader::Field& low, const NumberReader::Field& high,
                                      bool are_profits);

/// The instance of `family` whose scenarios, one after another, are a field of a file.
[[nodiscard]] Instance read_scenarios(const NumberReader& reader, std::shared_ptr<const Family> family,
                                      const NumberReader::Field& costs, bool are_profits);

}  // namespace kugi
