#include "gpdref/qcd/anomalous_dimensions.hpp"

#include "gpdref/numeric/errors.hpp"
#include "gpdref/numeric/execution.hpp"
#include "gpdref/numeric/special_functions.hpp"
#include "gpdref/qcd/forward.hpp"
#include "numeric/instantiate.hpp"

namespace gpdref {
namespace {

template <class T>
ZetaValues<T> zeta_values_for(const Channel& channel, const Indices& indices, Order order) {
  const bool physical = indices.first % 2 == channel.lowest_j() && indices.step % 2 == 0;
  if (physical || order == Order::lo) return {};
  if constexpr (std::same_as<T, Rational>) {
    throw NotRational(
        "where σ ≠ (−1)^(j+1) the two-loop anomalous dimensions are not rational; use another "
        "number type");
  } else {
    return {riemann_zeta<T>(2), riemann_zeta<T>(3)};
  }
}

}  // namespace

template <class T>
AnomalousDimensions<T>::AnomalousDimensions(const Channel& channel, const Indices& indices,
                                            Order order)
    : channel_(channel),
      indices_(indices),
      colour_(channel.nf),
      s1_(harmonic_numbers<T>(indices.last + 1)),
      one_loop_(indices.last + 1),
      two_loop_(order == Order::nlo ? indices.last + 1 : 0) {
  if (channel.has_pole_at_zero() && indices.contains(0)) {
    throw InputError("the singlet anomalous dimensions have a pole at j = 0; start from j = 1");
  }
  const auto sums =
      harmonic_sums(indices.last, channel.sigma(), zeta_values_for<T>(channel, indices, order));
  detail::parallel_for("anomalous dimensions", indices.count(), [&](int position) {
    const int j = indices[position];
    const auto conformal = [&](const Block<T>& forward) {
      // The gluon has no moment j = 0.
      return j == 0 ? Block<T>{forward.qq, T(), T(), T()}
                    : to_conformal_normalisation(forward, T(j));
    };
    one_loop_[j] = conformal(forward_one_loop(channel, T(j), sums[j]));
    if (order == Order::nlo) two_loop_[j] = conformal(forward_two_loop(channel, T(j), sums[j]));
  });
}

template <class T>
ConformalAnomaly<T> AnomalousDimensions<T>::anomaly(int j, int k, const T& scale) const {
  const auto rising4 = [](long n) { return n * (n + 1) * (n + 2) * (n + 3); };  // Γ(n+4)/Γ(n)
  const long casimir = static_cast<long>(j - k) * (j + k + 3);
  const long k12 = static_cast<long>(k + 1) * (k + 2);
  const T& s1_j = s1_.at(j + 1);
  const T a_jk = 2 * s1_[j - k - 1] + s1_[(j + k + 2) / 2] - s1_[(j - k - 2) / 2] - s1_j;
  const T twice_a = 2 * a_jk;
  const T reduced_a = a_jk - s1_j;

  T d = scale * -(2 * k + 3) / casimir;
  T g_qq = (twice_a + reduced_a * casimir / k12) * d * colour_.cf * 2;
  if (!channel_.is_singlet()) return {std::move(d), std::move(g_qq), T(), T()};
  T g_gq = scale * colour_.cf * -(2 * k + 3) / (3 * k12);
  if (k == 0) return {std::move(d), std::move(g_qq), std::move(g_gq), T()};
  T g_gg = (twice_a + (reduced_a * (rising4(j) - rising4(k)) + 2 * casimir) / rising4(k)) * d *
           colour_.ca * 2;
  return {std::move(d), std::move(g_qq), std::move(g_gq), std::move(g_gg)};
}

// Appendix B's four components are the commutator γ_j X − X γ_k, with X = d (β0 − γ_k) + g.
template <class T>
Block<T> AnomalousDimensions<T>::non_diagonal(int j, int k, const T& scale) const {
  if (j <= k || (j - k) % 2 != 0) return {};
  const auto [d, g_qq, g_gq, g_gg] = anomaly(j, k, scale);
  const Block<T>& gamma_j = one_loop(j);
  const Block<T>& gamma_k = one_loop(k);
  if (!channel_.is_singlet()) {
    return {(gamma_j.qq - gamma_k.qq) * (d * (colour_.beta0 - gamma_k.qq) + g_qq), T(), T(), T()};
  }
  Block<T> x = d * (Block<T>::scalar(colour_.beta0) - gamma_k) + Block<T>{g_qq, T(), g_gq, g_gg};
  if (k == 0) x.gg = T();  // no gluon column
  return gamma_j * x - x * gamma_k;
}

#define INSTANTIATE(T) template class AnomalousDimensions<T>;
GPDREF_FOR_ALL_TYPES(INSTANTIATE)
#undef INSTANTIATE

}  // namespace gpdref
