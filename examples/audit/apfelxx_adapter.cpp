// Lets gpdref audit an installed APFEL++ 4.8, which evolves GPDs at LO.
//
//   c++ -std=c++17 -O2 apfelxx_adapter.cpp $(apfelxx-config --cppflags --ldflags) -o adapter
//   gpdref audit -- ./adapter

#include <apfel/apfelxx.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

namespace {

constexpr int unsupported = 77;

struct Request {
  std::map<std::string, std::string> options;
  /// x, the quark, and the gluon or zeros.
  std::vector<double> columns[3];

  double number(const std::string& name) const { return std::stod(options.at(name)); }

  /// By the cubic through the four nearest points.
  double input(int column, double x) const {
    const std::vector<double>& grid = columns[0];
    const long next = std::lower_bound(grid.begin(), grid.end(), x) - grid.begin();
    const long first = std::clamp<long>(next - 2, 0, grid.size() - 4);
    double sum = 0;
    for (long i = first; i < first + 4; ++i) {
      double term = columns[column][i];
      for (long k = first; k < first + 4; ++k)
        term *= k == i ? 1 : (x - grid[k]) / (grid[i] - grid[k]);
      sum += term;
    }
    return sum;
  }
};

Request read_request() {
  Request request;
  for (std::string line; std::getline(std::cin, line);) {
    const auto colon = line.find(": ");
    if (line[0] == '#') request.options[line.substr(2, colon - 2)] = line.substr(colon + 2);
    double row[3] = {};
    if (std::sscanf(line.c_str(), "%lf,%lf,%lf", &row[0], &row[1], &row[2]) < 2) continue;
    for (int column = 0; column < 3; ++column) request.columns[column].push_back(row[column]);
  }
  return request;
}

std::vector<double> masses_of(const Request& request) {
  if (request.options.count("nf") > 0)
    return std::vector<double>(std::stoi(request.options.at("nf")));
  std::vector<double> masses(3);
  std::istringstream list(request.options.at("thresholds"));
  for (std::string square; std::getline(list, square, ',');)
    masses.push_back(std::sqrt(std::stod(square)));
  return masses;
}

}  // namespace

int main() {
  const Request request = read_request();
  if (request.options.at("order") != "lo" || request.options.count("alphas") == 0)
    return unsupported;
  apfel::SetVerbosityLevel(0);
  // Below xi the evolution needs all smaller x, so the grid must reach far down. A node at x = xi
  // stops APFEL++.
  const apfel::Grid grid{
      {apfel::SubGrid{120, 1.1e-6, 3}, apfel::SubGrid{80, 1e-1, 3}, apfel::SubGrid{30, 8e-1, 3}}};
  const std::vector<double> masses = masses_of(request);
  const apfel::AlphaQCD coupling{request.number("alphas"), std::sqrt(request.number("alphas-q2")),
                                 masses, 0, 100};
  const std::string& kind = request.options.at("polarisation");
  const auto initialise = kind == "unpolarised" ? apfel::InitializeGpdObjects
                          : kind == "helicity"  ? apfel::InitializeGpdObjectsPol
                                                : apfel::InitializeGpdObjectsTrans;
  const auto kernels = initialise(grid, masses, request.number("xi"), false, 1e-5);

  // The singlet, the valence V and the difference T3 of APFEL's basis stand for our three sectors.
  const std::string& sector = request.options.at("sector");
  const int quark = sector == "singlet" ? 1 : sector == "ns-" ? 2 : 3;
  const auto start = [&](const double& x, const double& /*scale*/) {
    const double half = x < 1 ? x * request.input(1, x) / 2 : 0;
    std::map<int, double> flavours;
    for (int id = -6; id <= 6; ++id) flavours[id] = 0;
    flavours[0] = x < 1 ? request.input(2, x) : 0;
    flavours[2] = quark == 3 ? half / 2 : half;
    flavours[-2] = quark == 2 ? -half : flavours[2];
    flavours[1] = flavours[-1] = quark == 3 ? -half / 2 : 0;
    return apfel::PhysToQCDEv(flavours);
  };
  const auto alphas = [&](const double& scale) { return coupling.Evaluate(scale); };
  const auto evolved =
      apfel::BuildDglap(kernels, start, std::sqrt(request.number("q02")), 0, alphas)
          ->Evaluate(std::sqrt(request.number("q2")));

  std::puts(quark == 1 ? "x,quark,gluon" : "x,quark");
  for (const double x : request.columns[0]) {
    if (x < 2e-4) continue;
    std::printf("%.15e,%.15e", x, evolved.at(quark).Evaluate(x) / x);
    if (quark == 1) std::printf(",%.15e", evolved.at(0).Evaluate(x));
    std::puts("");
  }
}
