#include "gpdref/fast/evolver.hpp"
#include "gpdref/gpdref.hpp"

int main() {
  const gpdref::fast::Evolver evolver(
      gpdref::case_from_options({{"xi", "0.001,0.2"}, {"q2", "10"}, {"x", "0.001,0.1,0.5"}}));
  std::vector<std::vector<gpdref::fast::Term>> inputs{evolver.terms()};  // one input or a batch
  std::vector<double> values(evolver.value_count()), errors = values,
                                                     workspace = evolver.workspace();
  inputs[0][0].q = 3.5;
  evolver.evolve(inputs, values, workspace);  // the quark at every point, then the gluon
  evolver.evolve(inputs, values, errors, workspace);
}
