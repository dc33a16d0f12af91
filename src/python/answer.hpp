// How texts, warnings and errors reach Python. The package's own files give them their types.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <array>
#include <functional>
#include <iosfwd>
#include <map>

#include "lineconst/output.hpp"

namespace lineconst::python {

namespace py = pybind11;

using Warnings = std::vector<Diagnostic>;
using WithoutGil = py::call_guard<py::gil_scoped_release>;

inline constexpr OutputOptions as_json{.format = Format::json};

/// Each has a path, a value and its origin.
using Settings = std::vector<std::array<std::string, 3>>;

[[nodiscard]] inline std::vector<Setting> settings_of(const Settings& settings) {
  std::vector<Setting> all;
  all.reserve(settings.size());
  for (const auto& [path, value, origin] : settings) all.push_back({path, value, origin});
  return all;
}

/// A file's name need not be valid UTF-8.
[[nodiscard]] py::str decoded(std::string_view text);

/// A dict for each, with the fields of the package's Diagnostic.
[[nodiscard]] py::list fields_of(const std::vector<Diagnostic>& diagnostics);

/// Keeps what it reads from the disk, so that another process can load the same without it.
struct Reader {
  /// The bytes at each path that was asked for; nothing where there was no file.
  using Files = std::map<std::string, std::optional<std::string>>;

  /// They hold the files too, since a line keeps them.
  [[nodiscard]] LoadOptions options() const;

  std::shared_ptr<Files> files{};
  LoadOptions given{};
};

void bind_inputs(py::module_& native);
void bind_constants(py::module_& native);
void bind_studies(py::module_& native);

}  // namespace lineconst::python
