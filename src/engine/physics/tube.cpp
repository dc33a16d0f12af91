// In the wall, the field E and J = integral of r E dr obey r E' = q J and J' = r E, with
// q = m^2. Each method below finds the matrix that carries (E, J) from one surface to the other.
// The two series run in powers of q itself: for a sinusoid q is imaginary, so resistance and
// reactance are summed apart and neither is lost in the other's rounding.
#include "engine/physics/tube.hpp"

#include "math/simd.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/physics/tube.cpp"
#include <hwy/foreach_target.h>

#include "math/bessel_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace lineconst::HWY_NAMESPACE {
namespace {

/// Three entries of that matrix; its determinant is 1.
template <typename D>
struct WallMatrix {
  ComplexLanes<D> ee;  ///< E(b) for E(a) = 1, J(a) = 0.
  ComplexLanes<D> je;  ///< J(b) for the same.
  ComplexLanes<D> jj;  ///< q J(b) for E(a) = 0, q J(a) = 1.
};

/// The two solutions at one radius: I0(mr), and I0(mr) ln(r/a) plus a power series.
template <typename D>
struct Solutions {
  ComplexLanes<D> regular_e;
  ComplexLanes<D> regular_j;
  ComplexLanes<D> singular_e;
  ComplexLanes<D> singular_qj;
};

/// For |m r| <= 4.
template <typename D>
HWY_INLINE Solutions<D> solutions_at(hn::Vec<D> r, hn::Vec<D> log_ratio, ComplexLanes<D> q) {
  const auto half_square = hn::Set(D(), 0.5) * r * r;
  const auto u = q * half_square * 0.5;
  const auto sum = [&](double BesselTerm::* part)
                       HWY_ATTR { return polynomial<bessel_terms.size()>(bessel_terms, part, u); };
  const auto i0 = sum(&BesselTerm::i0);
  const auto i1 = sum(&BesselTerm::i1);
  return {i0, i1 * half_square, (i0 * log_ratio) - sum(&BesselTerm::k0),
          i0 + (((u * i1 * log_ratio) - sum(&BesselTerm::k0_slope)) * 2.0)};
}

/// Series about the axis. They cancel in a thin wall.
template <typename D>
HWY_INLINE WallMatrix<D> thick_wall(hn::Vec<D> a, hn::Vec<D> b, ComplexLanes<D> q) {
  const Solutions<D> in = solutions_at(a, hn::Zero(D()), q);
  const Solutions<D> out = solutions_at(b, hn::Log(D(), b / a), q);
  return {(out.regular_e * in.singular_qj) - (out.singular_e * q * in.regular_j),
          (out.regular_j * in.singular_qj) - (out.singular_qj * in.regular_j),
          (in.regular_e * out.singular_qj) - (in.singular_e * q * out.regular_j)};
}

/// One solution's Taylor series about the inner surface: its last terms and its sums.
template <typename D>
struct WallSeries {
  ComplexLanes<D> e;
  ComplexLanes<D> j;
  ComplexLanes<D> previous_e;
  ComplexLanes<D> sum_e;
  ComplexLanes<D> sum_j;

  HWY_INLINE void add(ComplexLanes<D> next_e, ComplexLanes<D> next_j) {
    *this = {next_e, next_j, e, sum_e + next_e, sum_j + next_j};
  }
};

/// In powers of t = (b - a) / a <= 1/3. The terms fall as t^n, and as 1 / n! from the skin effect,
/// since |m (b - a)| <= 1.
template <typename D>
HWY_INLINE WallMatrix<D> thin_wall(hn::Vec<D> a, hn::Vec<D> t, ComplexLanes<D> q) {
  using Lanes = ComplexLanes<D>;
  const D d;
  const auto needs_more = t >= hn::Set(d, 0.1);
  // The second solution has q J for its j, so the factor q moves to its other equation.
  const Lanes one = Lanes::all(1.0);
  const Lanes none = Lanes::all(0.0);
  WallSeries<D> first{one, none, none, one, none};
  WallSeries<D> second{none, one, none, none, one};
  const int terms = hn::AllFalse(d, needs_more) ? 22 : 42;
  for (int n = 0; n < terms; ++n) {
    const auto step = (n < 22 ? t : hn::IfThenElseZero(needs_more, t)) * hn::Set(d, 1.0 / (n + 1));
    const auto order = hn::Set(d, n);
    first.add(((q * first.j) - (first.e * order)) * step,
              (first.e + (first.previous_e * t)) * (step * a * a));
    second.add((second.j - (second.e * order)) * step,
               (second.e + (second.previous_e * t)) * (q * (step * a * a)));
  }
  return {first.sum_e, first.sum_j, second.sum_j};
}

/// Impedances over rho / 2 pi.
template <typename D>
struct Surfaces {
  ComplexLanes<D> outer;
  ComplexLanes<D> inner;
  ComplexLanes<D> transfer;

  HWY_INLINE void take(hn::Mask<D> mask, const Surfaces& other) {
    *this = {other.outer.where(mask, outer), other.inner.where(mask, inner),
             other.transfer.where(mask, transfer)};
  }
};

template <typename D>
HWY_INLINE Surfaces<D> surfaces_of(const WallMatrix<D>& wall) {
  const auto transfer = wall.je.inverse();
  return {transfer * wall.ee, transfer * wall.jj, transfer};
}

/// With scaled functions, because I0 overflows a double in a steel pipe below 10 kHz.
template <typename D>
HWY_INLINE Surfaces<D> by_bessel_functions(hn::Vec<D> a, hn::Vec<D> b, ComplexLanes<D> m,
                                           hn::Mask<D> wanted) {
  const auto one = hn::Set(D(), 1.0);
  const BesselLanes<D> in = scaled_bessel_lanes(m * a, wanted);
  const BesselLanes<D> out = scaled_bessel_lanes(m * b, wanted);
  const auto decay = exponential_of(m * (a - b));
  const auto echo = decay * decay;
  const auto factor = ((out.i1 * in.k1) - (echo * in.i1 * out.k1)).inverse();
  return {factor * m * (one / b) * ((out.i0 * in.k1) + (echo * out.k0 * in.i1)),
          factor * m * (one / a) * ((in.k0 * out.i1) + (echo * in.i0 * out.k1)),
          factor * decay * (one / (a * b))};
}

template <typename D>
HWY_INLINE ComplexLanes<D> solid_wire(hn::Vec<D> b, ComplexLanes<D> q, hn::Mask<D> wanted) {
  const D d;
  const Solutions<D> near = solutions_at(b, hn::Zero(d), q);
  const auto series = near.regular_e / near.regular_j;
  const auto far = hn::And(wanted, (q * (b * b)).norm() > hn::Set(d, 16.0 * 16.0));
  if (hn::AllFalse(d, far)) return series;
  const auto m = root_of(q.where(far, ComplexLanes<D>::all(1.0)));
  const BesselLanes<D> at = scaled_bessel_lanes(m * b, far);
  return (m * at.i0 / (at.i1 * b)).where(far, series);
}

void tube_lanes(const TubeOf<PerLane>& tube, const ComplexPerLane& s, std::size_t width,
                SurfaceLanes& impedances) {
  for_lanes(width, [&](auto d, std::size_t lane) HWY_ATTR {
    using D = decltype(d);
    using Lanes = ComplexLanes<D>;
    const auto a = lanes_of(d, tube.inner_radius_m, lane);
    const auto b = lanes_of(d, tube.outer_radius_m, lane);
    const auto rho = lanes_of(d, tube.resistivity_ohm_m, lane);
    const Lanes q = Lanes::load(s, lane) *
                    (hn::Set(d, mu0) * lanes_of(d, tube.relative_permeability, lane) / rho);
    const auto solid = a == hn::Zero(d);
    const auto deep = hn::AndNot(solid, (q * ((b - a) * (b - a))).norm() > hn::Set(d, 1.0));
    const auto thin = hn::AndNot(hn::Or(solid, deep), hn::Set(d, 3.0) * (b - a) <= a);
    const auto thick = hn::Not(hn::Or(hn::Or(solid, deep), thin));
    Surfaces<D> z{Lanes::all(0.0), Lanes::all(0.0), Lanes::all(0.0)};
    if (!hn::AllFalse(d, solid)) z.outer = solid_wire(b, q, solid);
    if (!hn::AllFalse(d, deep))
      z.take(deep, by_bessel_functions(a, b, root_of(q.where(deep, Lanes::all(1.0))), deep));
    if (!hn::AllFalse(d, thin))
      z.take(thin, surfaces_of(thin_wall(a, hn::IfThenElseZero(thin, (b - a) / a), q)));
    if (!hn::AllFalse(d, thick)) z.take(thick, surfaces_of(thick_wall(a, b, q)));
    const auto scale = rho * hn::Set(d, 0.5 / pi);
    (z.outer * scale).store(impedances.outer, lane);
    (z.inner * scale).store(impedances.inner, lane);
    (z.transfer * scale).store(impedances.transfer, lane);
  });
}

}  // namespace
}  // namespace lineconst::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lineconst {

void tube_impedances(const TubeOf<PerLane>& tube, const ComplexPerLane& s, std::size_t width,
                     SurfaceLanes& impedances) {
  LINECONST_BEST(tube_lanes)(tube, s, width, impedances);
}

TubeOf<PerLane> in_lanes(const Tube& tube) {
  return {PerLane::all(tube.inner_radius_m), PerLane::all(tube.outer_radius_m),
          PerLane::all(tube.resistivity_ohm_m), PerLane::all(tube.relative_permeability)};
}

SurfaceImpedances tube_impedances(const Tube& tube, Complex s) {
  SurfaceLanes z;
  tube_impedances(in_lanes(tube), ComplexPerLane::all(s), 1, z);
  return {z.outer.at(0), z.inner.at(0), z.transfer.at(0)};
}

}  // namespace lineconst
#endif
