#pragma once

// Templates are defined in source files and instantiated there, which keeps builds short.

#include "gpdref/numeric/numbers.hpp"

#define GPDREF_FOR_INEXACT_TYPES(INSTANTIATE) \
  INSTANTIATE(Interval)                       \
  INSTANTIATE(Float)                          \
  INSTANTIATE(Double)

#define GPDREF_FOR_ALL_TYPES(INSTANTIATE) \
  INSTANTIATE(Rational)                   \
  GPDREF_FOR_INEXACT_TYPES(INSTANTIATE)
