// Any bytes as an OpenDSS script must give a feeder and lines, or an InputError.
#include <cstddef>
#include <cstdint>
#include <string>

#include "exchange/opendss/script.hpp"
#include "line/resolve/resolve.hpp"
#include "lineconst/feeder.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(data, data + size);
  // A form feed parts the script from the one other file that it can redirect to.
  const std::size_t cut = bytes.find('\f');
  lineconst::LoadOptions options;
  options.read_file = [&](const std::string& path) -> std::optional<std::string> {
    if (path == "main.dss") return bytes.substr(0, cut);
    if (path == "other.dss" && cut != std::string::npos) return bytes.substr(cut + 1);
    return {};
  };
  try {
    lineconst::Log refusal;  // It may still have lines.
    lineconst::logging(refusal,
                       [&] { static_cast<void>(lineconst::load_feeder("main.dss", {}, options)); });
    const auto source = lineconst::read_script_source("main.dss", options);
    static_cast<void>(lineconst::is_opendss_script({.text = source->text}));
    for (const lineconst::LineSpec& spec : lineconst::read_opendss_script(source, options)) {
      static_cast<void>(lineconst::resolve(spec));
    }
  } catch (const lineconst::InputError&) {
    return 0;
  }
  return 0;
}
