// Numbers that remember how they were computed. Code that is written with them runs once, on one
// case, and leaves a tape of its arithmetic and of every comparison that steered it. Any other case
// for which those comparisons come out alike would have taken the same path, so replaying the tape
// gives its numbers to the bit. A number that depends on no input records nothing.
#pragma once

#include <complex>
#include <cstdint>
#include <map>
#include <type_traits>
#include <vector>

namespace lineconst {

class Traced;

class Tape {
 public:
  enum class Operation : std::uint8_t {
    input,
    constant,
    add,
    subtract,
    multiply,
    divide,
    lesser,
    greater,
    root,
    magnitude,
    logarithm,
    sine,
    cosine,
    nearest_whole,
    // From here on, a step has no result: it is a condition that a case must meet.
    below,
    not_below,
    at_most,
    not_at_most,
    equal,
    not_equal,
    within,  ///< Its bounds, which stand for all of a number's comparisons with constants.
  };

  /// Its operands are the places of earlier steps.
  struct Step {
    Operation operation = Operation::input;
    std::uint32_t first = 0;
    std::uint32_t second = 0;
    double value = 0.0;  ///< In the case that was traced.
  };

  Tape() = default;
  Tape(const Tape&) = delete;
  Tape(Tape&&) = delete;
  Tape& operator=(const Tape&) = delete;
  Tape& operator=(Tape&&) = delete;
  ~Tape() = default;

  /// The inputs are the first steps, so ask for all of them before any is used.
  [[nodiscard]] Traced input(double value);
  [[nodiscard]] std::size_t input_count() const { return inputs_; }
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
  /// The least and the most that the step at this place may be, if it has a step `within`.
  [[nodiscard]] std::pair<double, double> bounds_of(std::uint32_t place) const {
    return bounds_.at(place);
  }
  /// How often a number that varies has been put into words so far.
  [[nodiscard]] std::size_t times_shown() const { return times_shown_; }

  /// From `logarithm` to `nearest_whole`. A replay calls it too, and so has the same bits.
  [[nodiscard]] static double function(Operation operation, double x);

 private:
  friend class Traced;

  [[nodiscard]] Traced record(Operation operation, const Traced& first, const Traced& second,
                              double value);
  bool tighten(Operation condition, const Traced& first, const Traced& second);
  std::uint32_t place_of(const Traced& number);
  std::uint32_t add_once(const Step& step, std::uint64_t operands);

  std::vector<Step> steps_;
  std::map<std::pair<Operation, std::uint64_t>, std::uint32_t> places_;
  std::map<std::uint32_t, std::pair<double, double>> bounds_;
  std::size_t inputs_ = 0;
  std::size_t times_shown_ = 0;
  bool is_full_ = false;
};

class Traced {
 public:
  Traced() = default;
  Traced(double constant) : value_(constant) {}

  [[nodiscard]] bool varies() const { return tape_ != nullptr; }
  /// Of its step, if it varies.
  [[nodiscard]] std::size_t place() const { return place_; }
  /// In the case that is traced. Whatever is made of this does not follow the other cases, so
  /// prefer `fixed` or `shown`.
  [[nodiscard]] double first_value() const { return value_; }

  /// For code that cannot be traced: the tape then serves only cases with this same value.
  friend double fixed(const Traced& x) {
    static_cast<void>(x == x.value_);
    return x.value_;
  }
  /// For words. The tape counts it, so that they can be made again for each case.
  friend double shown(const Traced& x) { return x.counted(); }
  /// Whether they are equal in every case. It records nothing.
  friend bool is_same(const Traced& a, const Traced& b) {
    return a.tape_ == b.tape_ && (a.varies() ? a.place_ == b.place_ : a.value_ == b.value_);
  }

  friend Traced operator+(const Traced& a, const Traced& b) {
    return step(Operation::add, a, b, a.value_ + b.value_);
  }
  friend Traced operator-(const Traced& a, const Traced& b) {
    return step(Operation::subtract, a, b, a.value_ - b.value_);
  }
  friend Traced operator*(const Traced& a, const Traced& b) {
    return step(Operation::multiply, a, b, a.value_ * b.value_);
  }
  friend Traced operator/(const Traced& a, const Traced& b) {
    return step(Operation::divide, a, b, a.value_ / b.value_);
  }
  friend Traced operator-(const Traced& x) { return x * -1.0; }
  Traced& operator+=(const Traced& more) { return *this = *this + more; }

  /// Unlike std::min and std::max, these leave no condition on the tape.
  friend Traced min(const Traced& a, const Traced& b) {
    return step(Operation::lesser, a, b, b.value_ < a.value_ ? b.value_ : a.value_);
  }
  friend Traced max(const Traced& a, const Traced& b) {
    return step(Operation::greater, a, b, a.value_ < b.value_ ? b.value_ : a.value_);
  }
  friend Traced sqrt(const Traced& x) { return step(Operation::root, x, x, std::sqrt(x.value_)); }
  friend Traced abs(const Traced& x) {
    return step(Operation::magnitude, x, x, std::abs(x.value_));
  }
  friend Traced log(const Traced& x) { return x.through(Operation::logarithm); }
  friend Traced sin(const Traced& x) { return x.through(Operation::sine); }
  friend Traced cos(const Traced& x) { return x.through(Operation::cosine); }
  friend Traced round(const Traced& x) { return x.through(Operation::nearest_whole); }

  friend bool operator<(const Traced& a, const Traced& b) {
    return noted(a.value_ < b.value_, Operation::below, Operation::not_below, a, b);
  }
  friend bool operator<=(const Traced& a, const Traced& b) {
    return noted(a.value_ <= b.value_, Operation::at_most, Operation::not_at_most, a, b);
  }
  friend bool operator==(const Traced& a, const Traced& b) {
    return noted(a.value_ == b.value_, Operation::equal, Operation::not_equal, a, b);
  }
  friend bool operator>(const Traced& a, const Traced& b) { return b < a; }
  friend bool operator>=(const Traced& a, const Traced& b) { return b <= a; }

 private:
  friend class Tape;
  using Operation = Tape::Operation;

  static Traced step(Operation operation, const Traced& a, const Traced& b, double value) {
    Tape* tape = a.varies() ? a.tape_ : b.tape_;
    return tape == nullptr ? Traced(value) : tape->record(operation, a, b, value);
  }
  static bool noted(bool holds, Operation yes, Operation no, const Traced& a, const Traced& b) {
    step(holds ? yes : no, a, b, 0.0);
    return holds;
  }
  [[nodiscard]] Traced through(Operation function) const {
    return step(function, *this, *this, Tape::function(function, value_));
  }
  [[nodiscard]] double counted() const {
    if (varies()) ++tape_->times_shown_;
    return value_;
  }

  double value_ = 0.0;
  Tape* tape_ = nullptr;
  std::uint32_t place_ = 0;
};

/// So that one template serves both kinds of number.
[[nodiscard]] inline double fixed(double x) { return x; }
[[nodiscard]] inline double shown(double x) { return x; }

/// std::complex is specified only for the built-in types.
class TracedComplex {
 public:
  TracedComplex(const Traced& real = {}, const Traced& imaginary = {})
      : real_(real), imaginary_(imaginary) {}
  TracedComplex(double real) : real_(real) {}
  TracedComplex(std::complex<double> z) : real_(z.real()), imaginary_(z.imag()) {}

  [[nodiscard]] static TracedComplex polar(const Traced& size, const Traced& angle) {
    return {size * cos(angle), size * sin(angle)};
  }

  [[nodiscard]] const Traced& real() const { return real_; }
  [[nodiscard]] const Traced& imag() const { return imaginary_; }

  [[nodiscard]] Traced norm() const { return (real_ * real_) + (imaginary_ * imaginary_); }
  [[nodiscard]] TracedComplex conjugate() const { return {real_, -imaginary_}; }
  [[nodiscard]] TracedComplex inverse() const { return conjugate().over(norm()); }
  [[nodiscard]] TracedComplex times(const Traced& x) const { return {real_ * x, imaginary_ * x}; }
  [[nodiscard]] TracedComplex over(const Traced& x) const { return {real_ / x, imaginary_ / x}; }

  [[nodiscard]] TracedComplex operator+(const TracedComplex& z) const {
    return {real_ + z.real_, imaginary_ + z.imaginary_};
  }
  [[nodiscard]] TracedComplex operator-(const TracedComplex& z) const {
    return {real_ - z.real_, imaginary_ - z.imaginary_};
  }
  [[nodiscard]] TracedComplex operator*(const TracedComplex& z) const {
    return {(real_ * z.real_) - (imaginary_ * z.imaginary_),
            (real_ * z.imaginary_) + (imaginary_ * z.real_)};
  }

 private:
  Traced real_;
  Traced imaginary_;
};

template <typename T>
using ComplexOf =
    std::conditional_t<std::is_same_v<T, Traced>, TracedComplex, std::complex<double>>;

}  // namespace lineconst
