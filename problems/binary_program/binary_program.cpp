#include "problems/binary_program/binary_program.hpp"

#include "engine/mip/solve.hpp"

namespace kugi {
namespace {

class GeneralOracle final : public Oracle {
 public:
  explicit GeneralOracle(const Family& family)
      : model_(mip::Model::binary(family.variables(), family.rows())) {}

 private:
  double search(const Query& query, Shortlist& shortlist, Budget& budget) override {
    model_.set_costs(query.costs);
    return mip::search(model_, shortlist, budget);
  }

  mip::Model model_;
};

}  // namespace

std::unique_ptr<Oracle> make_general_oracle(const Family& family) {
  return std::make_unique<GeneralOracle>(family);
}

std::unique_ptr<Oracle> BinaryProgram::make_oracle() const { return make_general_oracle(*this); }

}  // namespace kugi
