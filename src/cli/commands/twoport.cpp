#include <algorithm>

#include "cli/inputs.hpp"
#include "cli/networks.hpp"
#include "cli/pictures.hpp"
#include "cli/study_flags.hpp"
#include "lineconst/internal/files.hpp"

namespace lineconst::cli {
namespace {

/// Each is the key of a chain file that has its name.
Options chain_options() {
  const auto value = [](const char* name, const char* help) {
    return Option{.name = name, .value = "VALUE", .help = help};
  };
  return {value("--z", R"(In place of FILE, as "0.0165+0.3306j ohm/km")"),
          value("--y", R"(With --z, as "4.674j uS/km")"),
          value("--circuit", R"(Its number, or "all" in parallel; the first by default)"),
          {.name = "--model",
           .value = "NAME",
           .help = "Of each line; exact by default",
           .choices = {"exact", "short", "nominal-pi", "nominal-t", "gamma", "reversed-gamma",
                       "series-2", "series-3"}},
          {.name = "--sections", .value = "N", .help = "Cells of that model in each line"},
          value("--tolerance", R"(Of a model's error; "1 %" by default)"),
          value("--voltage", "Nominal, at the sending end; the line's base by default"),
          value("--power", R"(Of the load, three-phase, as "400 MW" or "450 MVA")"),
          value("--power-factor", "Lagging, unless --leading is given"),
          {.name = "--leading", .help = "The power factor leads"},
          value("--reactive-power", R"(In place of a power factor, as "120 Mvar")"),
          {.name = "--power-at",
           .value = "END",
           .help = "Where that power is known; receiving by default",
           .choices = {"receiving", "sending"}},
          value("--receiving-voltage", "Between phases; nominal by default"),
          value("--sending-voltage", "In its place: finds the receiving voltage"),
          value("--hold-voltage", "Finds the shunt that holds this receiving voltage")};
}

Chain chain_given(const Arguments& arguments) {
  std::vector<Setting> settings;
  for (const Option& option : chain_options()) {
    if (!arguments.has(option.name)) continue;
    std::string key = option.name.substr(2);
    std::replace(key.begin(), key.end(), '-', '_');
    const bool is_switch = option.value.empty();
    settings.push_back({key, is_switch ? "true" : arguments.text(option.name), option.name});
  }
  const std::string file = arguments.text("FILE");
  if (!file.empty() && kind_of_file(file, load_options(arguments)) != FileKind::chain)
    return chain_of(line_of(arguments), settings);
  if (file.empty() && !arguments.has("--z")) {
    refuse_flag("twoport", "there is no line",
                "Name a line file, a built-in geometry or a chain file; or give --z and --y.");
  }
  return chain_in(arguments, std::move(settings));
}

TwoPortOptions options_of(const Arguments& arguments) {
  const std::string table = arguments.text("--table");
  TwoPortOptions options{
      .modes = arguments.has("--modes") || table == "modes" || table == "matrices",
      .threads = compute_options(arguments).threads};
  if (arguments.has("--from") && arguments.has("--to")) {
    options.frequencies_hz = frequency_range(value_in(arguments.text("--from"), "Hz", "--from"),
                                             value_in(arguments.text("--to"), "Hz", "--to"),
                                             arguments.count("--points", 61));
    return options;
  }
  refuse_any(arguments, {"--from", "--to", "--points"}, "a sweep of the modes needs both its ends",
             R"(Write --from "1 Hz" --to "1 MHz".)");
  return options;
}

ExitStatus run(const Arguments& arguments) {
  const Chain chain = chain_given(arguments);
  const TwoPortOptions options = options_of(arguments);
  const std::string extension = extension_of(arguments.text("--output"));
  const bool page = extension == ".html" || extension == ".htm";
  if (page || wants_picture(arguments)) {
    refuse_any(arguments, {"--format", "--table"}, "-o names a report or a picture");
    write_document(arguments, [&](std::ostream& out, const ReportOptions& style) {
      return page ? write_report(out, chain, style, options)
                  : write_twoport_plot(out, chain, style, options);
    });
    return done;
  }
  const TwoPortStudy study = study_twoport(chain, options);
  WarningPrinter().print(study.warnings);
  write_formatted(arguments, [&](std::ostream& out, const OutputOptions& format) {
    write_twoport(out, study, format, arguments.text("--table"));
  });
  return done;
}

}  // namespace

Command twoport_command() {
  Options line = line_options("A line file, a built-in geometry's name, or a chain file");
  line.front().required = false;
  return {
      .name = "twoport",
      .summary = "ABCD constants, regulation, the P-V curve and the modes of a line or a chain",
      .examples =
          {R"(twoport tower-345kv --length "300 km" --circuit 1 --model nominal-pi)",
           R"(twoport tower-154kv --length "80 km" --circuit all --power "400 MW" --power-factor 0.95)",
           R"(twoport --z "0.0165+0.3306j ohm/km" --y "4.674j uS/km" --length "300 km")",
           "twoport chain.toml -o report.html"},
      .options =
          line + Options{frequency_option()} + chain_options() +
          Options{{.name = "--modes", .help = "The modes and the 2n-port of all the conductors"},
                  {.name = "--from", .value = "VALUE", .help = "The modes from this frequency"},
                  {.name = "--to", .value = "VALUE", .help = "To this frequency"},
                  {.name = "--points", .value = "N", .help = "In equal ratios; 61 by default"},
                  {.name = "--table",
                   .value = "NAME",
                   .help = "The one table that text or CSV shows, and that leads a workbook",
                   .choices = {"summary", "elements", "lines", "equivalent_pi", "admittance",
                               "models", "ends", "load", "profile", "noses", "pv", "compensation",
                               "lumped_cables", "modes", "matrices"}},
                  language_option()} +
          format_options(),
      .run = run};
}

}  // namespace lineconst::cli
