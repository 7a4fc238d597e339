#include "gpdref/gpdref.hpp"
#include "gpdref/solver/fast_evolver.hpp"

int main() {
  const gpdref::fast::Evolver evolver(
      gpdref::case_from_options({{"xi", "0.2"}, {"q2", "10"}, {"nmax", "200"}, {"x", "0:1:201"}}));
  std::vector<std::vector<gpdref::fast::Term>> inputs{evolver.terms()};  // one input or a batch
  std::vector<double> values(evolver.value_count()), workspace = evolver.workspace();
  inputs[0][0].q = 3.5;
  evolver.evolve(inputs, values, workspace);  // every x of the quark, then of the gluon
}
