#include <fmt/core.h>

#include "io/formats/formats.hpp"
#include "io/models/lp_reader.hpp"
#include "io/models/model_writer.hpp"
#include "io/models/mps_reader.hpp"

namespace kugi {
namespace {

// The random 0-1 programs of Anezaki, Ohyanagi and Kaji. Each right-hand side is p times its row's mean,
// where p is the tightness times n. Rounding it up changes no solution.
void generate_mps(Generator& generator) {
  const int columns = generator.count("size", 25);
  const int rows = generator.count("rows", 10);
  const bool narrow_costs = generator.letter("type", 'a', "ab") == 'b';
  const Share tightness = generator.share("tightness", "0.5");
  Generator::check_size(6.0 * rows * columns);

  NamedModel named{mip::Model::binary(columns, {})};
  named.model.set_costs(generator.uniform_list(columns, narrow_costs ? 15 : 0, narrow_costs ? 35 : 50));
  for (int column = 0; column < columns; ++column) named.column_names.push_back(fmt::format("x{}", column));
  for (int index = 0; index < rows; ++index) {
    lp::Row row;
    Cost sum = 0;
    for (const Cost coefficient : generator.uniform_list(columns, 0, 50)) {
      row.entries.push_back({size_of(row.entries), real(coefficient)});
      sum += coefficient;
    }
    row.lower = real(sum - Share{1'000'000 - tightness.millionths}.of(sum));
    named.model.add_row(std::move(row));
    named.row_names.push_back(fmt::format("row{}", index));
  }
  generator.set_comment_mark('*');
  generator.write_text(to_mps(named));
}

}  // namespace

const Format mps_format{
    .name = "mps", .generate = generate_mps, .recognises = looks_like_mps, .read_model = read_mps};

const Format lp_format{
    .name = "lp", .generate = generate_exercise, .recognises = looks_like_lp, .read_model = read_lp};

}  // namespace kugi
