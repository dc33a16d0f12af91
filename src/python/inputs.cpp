// What is read from files, and the libraries.
#include <algorithm>
#include <cctype>

#include "lineconst/feeder.hpp"
#include "lineconst/internal/editing.hpp"
#include "lineconst/internal/files.hpp"
#include "lineconst/ports.hpp"
#include "lineconst/twoport.hpp"
#include "python/answer.hpp"

namespace lineconst::python {
namespace {

bool same_but_for_case(const std::string& a, const std::string& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](unsigned char x, unsigned char y) {
    return std::tolower(x) == std::tolower(y);
  });
}

std::optional<std::string> read_kept(Reader::Files& files, const std::string& path) {
  const auto kept = files.find(path);
  if (kept == files.end()) return files.emplace(path, read_from_disk(path)).first->second;
  if (kept->second) return kept->second;
  // An OpenDSS script may name a file in another letter case, which was then found on the disk.
  for (const auto& [name, bytes] : files) {
    if (bytes && same_but_for_case(name, path)) return bytes;
  }
  return {};
}

template <typename Input>
Input changed(Input input, const Settings& settings) {
  for (const auto& [path, value, origin] : settings) input.set(path, value, origin);
  return input;
}

PortResponse response_in(Reader& reader, const std::string& name, const Settings& settings,
                         const std::string& response, const std::string& column,
                         const std::string& sheet, const std::string& quantity,
                         const std::string& parts, std::optional<double> step_v,
                         std::optional<double> start_s, unsigned threads) {
  const ResponseOptions options{.response = response,
                                .settings = settings_of(settings),
                                .column = column,
                                .sheet = sheet,
                                .step_v = step_v,
                                .start_s = start_s,
                                .quantity = quantity,
                                .parts = parts,
                                .threads = threads};
  return load_response(name, options, reader.options());
}

py::list entry_fields(const std::vector<LibraryEntry>& entries) {
  py::list all;
  for (const LibraryEntry& entry : entries) {
    const py::dict fields;
    fields["name"] = entry.name;
    fields["kind"] = entry.kind;
    fields["aliases"] = entry.aliases;
    fields["description"] = entry.description;
    fields["source"] = entry.source;
    fields["status"] = entry.status;
    fields["values"] = entry.values;
    all.append(fields);
  }
  return all;
}

void bind_reader(py::module_& native) {
  py::class_<Reader>(native, "Reader")
      .def(
          py::init([](Reader::Files files, std::vector<std::string> libraries, std::string geometry,
                      int case_number, bool one_line_per_case, std::string earth_model) {
            return Reader{std::make_shared<Reader::Files>(std::move(files)),
                          {.libraries = std::move(libraries),
                           .geometry = std::move(geometry),
                           .case_number = case_number,
                           .one_line_per_case = one_line_per_case,
                           .earth_model = std::move(earth_model)}};
          }))
      .def("files",
           [](const Reader& reader) {
             py::dict files;
             for (const auto& [path, bytes] : *reader.files) {
               files[py::bytes(path)] = bytes ? py::object(py::bytes(*bytes)) : py::none();
             }
             return files;
           })
      .def("parse", [](Reader& reader,
                       const std::string& text) { return parse_line(text, reader.options()); })
      .def("line", [](Reader& reader,
                      const std::string& name) { return load_line(name, reader.options()); })
      .def("lines", [](Reader& reader,
                       const std::string& name) { return load_lines(name, reader.options()); })
      .def("kind",
           [](Reader& reader, const std::string& name) {
             return name_of(kind_of_file(name, reader.options()));
           })
      .def(
          "study",
          [](Reader& reader, const std::string& name, const std::string& line,
             const std::string& sheet) {
            return load_study(name, reader.options(), {.line = line, .sheet = sheet});
          },
          WithoutGil())
      .def(
          "feeder",
          [](Reader& reader, const std::string& name, const Settings& settings) {
            return load_feeder(name, settings_of(settings), reader.options());
          },
          WithoutGil())
      .def(
          "chain",
          [](Reader& reader, const std::string& name, const Settings& settings) {
            return load_chain(name, settings_of(settings), reader.options());
          },
          WithoutGil())
      .def("response", response_in, WithoutGil())
      .def("conductors", [](Reader& reader, const std::string& words) {
        return entry_fields(find_conductors(words, reader.options()));
      });
}

}  // namespace

LoadOptions Reader::options() const {
  LoadOptions all = given;
  all.read_file = [kept = files](const std::string& path) { return read_kept(*kept, path); };
  return all;
}

void bind_inputs(py::module_& native) {
  py::class_<Line>(native, "Line")
      .def("changed", changed<Line>)
      .def("get", &Line::get)
      .def("to_toml", [](const Line& line) { return line_text(line); });
  py::class_<Study>(native, "Study").def("changed", changed<Study>);
  const py::class_<Feeder> feeder(native, "Feeder");
  bind_reader(native);
  native.def("geometries", [] { return entry_fields(geometries()); });
  native.def("value_in", value_in);
}

}  // namespace lineconst::python
