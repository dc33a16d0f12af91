// Quantities, paths and names: the first line is a path, and the rest its value.
#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "base/quantity.hpp"
#include "line/resolve/resolve.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace lineconst;
  const std::string text(data, data + size);
  const std::size_t end = text.find('\n');
  const std::string value = text.substr(end + 1);
  for (const Dimension dimension :
       {Dimension::length, Dimension::resistivity, Dimension::temperature}) {
    Log log;
    const std::optional<double> read = read_quantity(Node::of_text(value, {}), dimension, log);
    if (read ? !std::isfinite(*read) : !log.has_errors()) std::abort();
  }
  static const Line pole = load_line("kepco-22.9kv");
  try {
    Line line = pole;
    line.set(text.substr(0, end), value);
    static_cast<void>(resolve(line.spec()));
  } catch (const InputError&) {
    return 0;  // A refusal is a right answer.
  }
  return 0;
}
