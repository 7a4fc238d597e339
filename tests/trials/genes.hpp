#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <string>
#include <vector>

namespace gpdref::test {

/// Named numbers from 0 to 1, from which a request is made. One that is asked for the first time is
/// drawn at random, so a search can change a few and keep the rest. The draws are the same with
/// every standard library.
class Genes {
 public:
  explicit Genes(unsigned seed) : engine_(seed) {}

  double share(const std::string& name) {
    const auto found = values_.find(name);
    return found != values_.end() ? found->second : values_[name] = uniform();
  }
  bool chance(const std::string& name, double probability) { return share(name) < probability; }
  double between(const std::string& name, double low, double high) {
    return std::lerp(low, high, share(name));
  }
  /// Evenly in the logarithm.
  double spread(const std::string& name, double low, double high) {
    return low * std::pow(high / low, share(name));
  }
  int integer(const std::string& name, int low, int high) {
    return std::min(low + static_cast<int>(share(name) * (high - low + 1)), high);
  }
  std::string pick(const std::string& name, const std::vector<std::string>& choices) {
    return choices[integer(name, 0, static_cast<int>(choices.size()) - 1)];
  }

  /// The same with a few genes moved, by steps of every size.
  [[nodiscard]] Genes mutated(unsigned seed) const {
    Genes next = *this;
    next.engine_.seed(seed);
    const double rate = 0.02 * std::pow(10, next.uniform());
    const double step = std::pow(10, -2 * next.uniform());
    for (auto& [name, value] : next.values_) {
      if (next.uniform() < rate)
        value = std::clamp(value + step * (2 * next.uniform() - 1), 0.0, 1.0);
    }
    return next;
  }

 private:
  double uniform() { return (static_cast<double>(engine_()) + 0.5) / 4294967296.0; }

  std::mt19937 engine_;
  std::map<std::string, double> values_;
};

}  // namespace gpdref::test
