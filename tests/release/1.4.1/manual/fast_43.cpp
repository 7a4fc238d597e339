#include "gpdref/compton/evolver.hpp"
#include "gpdref/gpdref.hpp"

int main() {
  const gpdref::Case request = gpdref::case_from_options(
      {{"model", "les-houches"}, {"xi", "0.001,0.2"}, {"q2", "10"}, {"x", "0.001,0.1,0.5"}});
  const gpdref::fast::ModelEvolver evolver(request, gpdref::fast::model_points(request));
  // The quark at every point, and then the gluon.
  const std::vector<double> values = evolver({{"gluon.terms[0].q", 4.5}});
  return values.size() == 12 ? 0 : 1;
}
