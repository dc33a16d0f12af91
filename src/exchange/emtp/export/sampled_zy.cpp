// Z and Y per metre at many frequencies, for ATPDraw and EMTP to fit by themselves.
#include <cstdint>
#include <cstring>

#include "base/encoding.hpp"
#include "exchange/waves.hpp"

namespace lineconst {
namespace {

struct SampledLine {
  std::vector<double> frequencies_hz;
  std::vector<ComplexMatrix> z{};
  std::vector<ComplexMatrix> y{};
};

SampledLine sampled_line(ExportItem& item) {
  const ExactLine line = exact_line_of(item);
  const double per_metre = 1.0 / (item.length_km() * metres_per_km);
  SampledLine sampled{ratio_steps(lowest_wave_hz, line.top_hz(), 20)};
  std::vector<double> omegas = sampled.frequencies_hz;
  for (double& omega : omegas) omega *= 2.0 * pi;
  for (const LinePoint& point : line.at_omegas(omegas)) {
    sampled.z.push_back(point.z * per_metre);
    sampled.y.push_back(point.y * per_metre);
  }
  return sampled;
}

std::string zy_elements(char name, const std::vector<double>& frequencies_hz,
                        const std::vector<ComplexMatrix>& matrices) {
  std::string text;
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    text += filled("<{0} Freq=\"{1}\">\n", name, exact_text(frequencies_hz[k]));
    std::size_t count = 0;
    for (const Complex entry : matrices[k].entries()) {
      text += replaced(filled("{0}{1}{2}i{3}", exact_text(entry.real()),
                              entry.imag() < 0.0 ? '-' : '+', exact_text(std::abs(entry.imag())),
                              ++count % matrices[k].rows() == 0 ? '\n' : ','),
                       "e", "E");
    }
    text += filled("</{0}>\n", name);
  }
  return text;
}

// A level 5 MAT-file (MathWorks, "MAT-File Format"), with its least significant bytes first.

std::string double_bytes(double value) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);  // Emscripten has no std::bit_cast.
  return low_bytes_first(bits, 8);
}

enum class MatType : std::uint8_t { int8 = 1, int32 = 5, uint32 = 6, real = 9, matrix = 14 };

std::string mat_element(MatType type, const std::string& data) {
  return low_bytes_first(static_cast<std::uint64_t>(type), 4) + low_bytes_first(data.size(), 4) +
         data + std::string((8 - (data.size() % 8)) % 8, '\0');
}

/// The first index runs fastest.
std::string mat_array(const std::string& name, const std::vector<std::size_t>& shape,
                      const std::vector<Complex>& values, bool is_complex) {
  constexpr std::uint64_t of_doubles = 6;
  constexpr std::uint64_t complex_flag = 0x800;
  std::string sizes;
  for (const std::size_t size : shape) sizes += low_bytes_first(size, 4);
  std::string real;
  std::string imaginary;
  for (const Complex value : values) {
    real += double_bytes(value.real());
    imaginary += double_bytes(value.imag());
  }
  return mat_element(MatType::matrix,
                     mat_element(MatType::uint32,
                                 low_bytes_first(of_doubles + (is_complex ? complex_flag : 0), 8)) +
                         mat_element(MatType::int32, sizes) + mat_element(MatType::int8, name) +
                         mat_element(MatType::real, real) +
                         (is_complex ? mat_element(MatType::real, imaginary) : ""));
}

/// They are symmetric, so their rows serve as columns.
std::string mat_matrices(const std::string& name, const std::vector<ComplexMatrix>& matrices) {
  std::vector<Complex> values;
  for (const ComplexMatrix& matrix : matrices)
    values.insert(values.end(), matrix.entries().begin(), matrix.entries().end());
  const std::size_t n = matrices.front().rows();
  return mat_array(name, {n, n, matrices.size()}, values, true);
}

}  // namespace

std::string atpdraw_zy_text(ExportItem& item) {
  const SampledLine line = sampled_line(item);
  // Length is that which the values are for, in metres.
  return filled(R"(<ZY NumPhases="{0}" Length="1" ZFmt="R+Xi" YFmt="G+Bi">)",
                line.z.front().rows()) +
         "\n" + zy_elements('Z', line.frequencies_hz, line.z) +
         zy_elements('Y', line.frequencies_hz, line.y) + "</ZY>\n";
}

std::string emtp_zy_bytes(ExportItem& item) {
  const SampledLine line = sampled_line(item);
  const std::vector<double>& hz = line.frequencies_hz;
  std::string head = "MATLAB 5.0 MAT-file, written by lineconst: " + item.identifier;
  head.resize(124, ' ');
  return head + low_bytes_first(0x0100, 2) + "IM" +
         mat_array("f", {1, hz.size()}, {hz.begin(), hz.end()}, false) + mat_matrices("Z", line.z) +
         mat_matrices("Y", line.y) +
         mat_array("line_length", {1, 1}, {item.length_km() * metres_per_km}, false);
}

}  // namespace lineconst
