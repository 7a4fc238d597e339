#pragma once

// The formulas are defined under include/gpdref/*/detail, and compiled for our types once, which
// keeps builds short.

#include "gpdref/numeric/numbers.hpp"

#define GPDREF_FOR_INEXACT_TYPES(INSTANTIATE) \
  INSTANTIATE(Interval)                       \
  INSTANTIATE(Float)                          \
  INSTANTIATE(Double)

#define GPDREF_FOR_REAL_TYPES(INSTANTIATE) \
  INSTANTIATE(Rational)                    \
  GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
