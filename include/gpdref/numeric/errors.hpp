#pragma once

#include <stdexcept>

namespace gpdref {

/// The request is wrong or past a limit. The message names the cause and the fix.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The request is sound, but the chosen arithmetic gives no finite answer to it.
class AccuracyError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A value was asked for as a Rational, and is not one.
class NotRational : public InputError {
 public:
  using InputError::InputError;
};

namespace detail {

/// Follows a switch that has no default, so that the compiler names every case that it lacks.
[[noreturn]] inline void fail_on_unknown_enumerator() {
  throw std::invalid_argument("a value lies outside its enumeration");
}

}  // namespace detail
}  // namespace gpdref
