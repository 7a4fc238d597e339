#pragma once

// Vectors and matrices in the space of (quark, gluon). A non-singlet uses the quark entry alone.

#include <cstddef>
#include <vector>

namespace gpdref {

/// A column vector in the space of (quark, gluon), on which a Block acts.
template <class T>
struct Doublet {
  T quark;  ///< The quark singlet, or a non-singlet.
  T gluon;  ///< Unused by a non-singlet.

  ///@{
  /// 0 is the quark and 1 the gluon.
  T& operator[](int parton) { return parton == 0 ? quark : gluon; }
  const T& operator[](int parton) const { return parton == 0 ? quark : gluon; }
  ///@}

  friend Doublet operator+(const Doublet& a, const Doublet& b) {
    return {a.quark + b.quark, a.gluon + b.gluon};
  }
  friend Doublet operator-(const Doublet& a, const Doublet& b) {
    return {a.quark - b.quark, a.gluon - b.gluon};
  }
  friend Doublet operator*(const T& factor, const Doublet& a) {
    return {factor * a.quark, factor * a.gluon};
  }
};

/// A 2×2 matrix that mixes quark and gluon; the first letter of an entry names its row.
template <class T>
struct Block {
  T qq;  ///< Quark from quark; the only entry that a non-singlet uses.
  T qg;  ///< Quark from gluon.
  T gq;  ///< Gluon from quark.
  T gg;  ///< Gluon from gluon.

  /// `value` times the unit matrix.
  static Block scalar(const T& value) { return {value, T(), T(), value}; }
  /// The entries in the order QQ, QG, GQ, GG.
  const T& operator[](int entry) const {
    return entry < 2 ? (entry == 0 ? qq : qg) : (entry == 2 ? gq : gg);
  }

  friend Block operator+(const Block& a, const Block& b) {
    return {a.qq + b.qq, a.qg + b.qg, a.gq + b.gq, a.gg + b.gg};
  }
  friend Block operator-(const Block& a, const Block& b) {
    return {a.qq - b.qq, a.qg - b.qg, a.gq - b.gq, a.gg - b.gg};
  }
  friend Block operator*(const T& factor, const Block& a) {
    return {factor * a.qq, factor * a.qg, factor * a.gq, factor * a.gg};
  }
  friend Block operator*(const Block& a, const Block& b) {
    return {a.qq * b.qq + a.qg * b.gq, a.qq * b.qg + a.qg * b.gg, a.gq * b.qq + a.gg * b.gq,
            a.gq * b.qg + a.gg * b.gg};
  }
  friend Doublet<T> operator*(const Block& a, const Doublet<T>& v) {
    return {a.qq * v.quark + a.qg * v.gluon, a.gq * v.quark + a.gg * v.gluon};
  }
};

/// The size of a container as an int: indices here are small, and their differences signed.
template <class Container>
int count_of(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace gpdref
