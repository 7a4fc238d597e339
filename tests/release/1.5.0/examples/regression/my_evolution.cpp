// A small code to be tested: LO evolution of a valence distribution at ξ = 1, where it is diagonal
// in Gegenbauer polynomials. It reads the CSV of `gpdref input` and writes x and the quark.

#include <cmath>
#include <cstdio>
#include <iostream>
#include <string>
#include <vector>

namespace {

double gegenbauer(int n, double x) {
  double previous = 0;
  double current = 1;
  for (int m = 0; m < n; ++m) {
    const double next = ((2 * m + 3) * x * current - (m + 2) * previous) / (m + 1);
    previous = current;
    current = next;
  }
  return current;
}

double anomalous_dimension(int n) {
  double harmonic = 0;
  for (int k = 1; k <= n + 1; ++k) harmonic += 1.0 / k;
  return 4.0 / 3 * (4 * harmonic - 2.0 / ((n + 1) * (n + 2)) - 3);
}

}  // namespace

int main() {
  std::vector<std::pair<double, double>> input;
  for (std::string line; std::getline(std::cin, line);) {
    double x = 0;
    double value = 0;
    if (std::sscanf(line.c_str(), "%*f,%*f,%lf,%lf", &x, &value) == 2) input.emplace_back(x, value);
  }
  const double step = 2.0 / static_cast<double>(input.size() - 1);
  const double lambda2 = 0.246 * 0.246;
  const double coupling_ratio = std::log(0.49 / lambda2) / std::log(10 / lambda2);

  std::puts("x quark");
  for (const double x : {0.1, 0.3, 0.5, 0.7}) {
    double sum = 0;
    for (int n = 0; n <= 12; n += 2) {
      double moment = 0;
      for (const auto& [y, value] : input) moment += step * gegenbauer(n, y) * value;
      const double norm = (n + 1) * (n + 2) / (n + 1.5);
      sum += moment / norm * std::pow(coupling_ratio, anomalous_dimension(n) * 3 / 25) *
             gegenbauer(n, x);
    }
    std::printf("%g %.12g\n", x, (1 - x * x) * sum);
  }
}
