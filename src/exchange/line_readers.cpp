// The programs whose files can stand for a line file.
#include <algorithm>

#include "base/encoding.hpp"
#include "exchange/emtp/deck.hpp"
#include "exchange/emtp/printed.hpp"
#include "exchange/opendss/script.hpp"
#include "exchange/readback.hpp"
#include "line/input/line_file.hpp"

namespace lineconst {
namespace {

/// A deck's data are ASCII, so it or its listing is known whichever code page its comments are in.
std::shared_ptr<const Source> salvaged_deck(const std::string& path, const std::string& given) {
  std::string bytes = given;
  std::replace_if(bytes.begin(), bytes.end(), [](unsigned char byte) { return byte > 127; }, '?');
  auto source = decoded_source(path, bytes);
  return is_deck(*source) || is_emtp_output(source) ? source : nullptr;
}

std::vector<LineSpec> deck_lines(const std::shared_ptr<const Source>& source,
                                 const LoadOptions& options, bool needs_one) {
  std::vector<DeckLine> lines = read_deck(source, options);
  const std::size_t all = lines.size();
  if (needs_one || options.one_line_per_case) lines = one_for_each_case(std::move(lines));
  std::vector<LineSpec> specs;
  specs.reserve(lines.size());
  for (DeckLine& line : lines) specs.push_back(std::move(line.spec));
  if (needs_one && !options.one_line_per_case && all > specs.size()) {
    const Node& frequency = specs.front().root.at("frequency");
    specs.front().warnings.push_back(
        warning_at(frequency,
                   {"one-frequency", "of the deck's frequencies, only {0} is taken",
                    "Name another with --frequency.", "덱의 주파수 가운데 {0}만 적용하였다",
                    "다른 값은 --frequency로 지정한다."},
                   frequency.text));
  }
  return specs;
}

constexpr auto readers = std::to_array<ForeignFormat>(
    {{.name = {"an OpenDSS script", "OpenDSS 스크립트"},
      .picker = "--geometry",
      .picking = {"Pick one with --geometry NAME.", "--geometry NAME으로 하나를 고른다."},
      .is_picked = [](const LoadOptions& options) { return !options.geometry.empty(); },
      .salvaged =
          [](const std::string& path, const std::string& bytes) {
            return names_a_script(path) ? salvaged_script(path, bytes) : nullptr;
          },
      .recognises = is_opendss_script,
      .read = [](const std::shared_ptr<const Source>& source, const LoadOptions& options,
                 bool) { return read_opendss_script(source, options); },
      .library = read_opendss_library},
     {.name = {"an EMTP deck", "EMTP 덱"},
      .picker = "--case",
      .picking = {"Pick a case with --case N. Its frequency cards must differ in frequency alone.",
                  "--case N으로 케이스를 고른다. 그 주파수 카드들은 주파수만 달라야 한다."},
      .is_picked = [](const LoadOptions& options) { return options.case_number != 0; },
      .salvaged = salvaged_deck,
      .recognises = is_deck,
      .read = deck_lines}});

}  // namespace

std::span<const ForeignFormat> foreign_formats() { return readers; }

void refuse_foreign_output(const std::shared_ptr<const Source>& source) {
  const bool is_pscad = is_pscad_output(*source);
  if (is_pscad || holds_line_types(*source) || holds_ladder(*source)) {
    const char* program = holds_ladder(*source) ? "SPICE" : "pandapower";
    refuse(Position{.source = source},
           {"export-as-line", "it holds a line's constants for {0}, and not its cross-section",
            R"(To check a line against it, run "lineconst compare LINE FILE".)",
            "선로 단면이 아니라 {0}용 선로정수가 들어 있다",
            R"(선로와 대조하려면 "lineconst compare LINE FILE"을 실행한다.)"},
           is_pscad ? "PSCAD" : program);
  }
  if (!is_emtp_output(source)) return;
  refuse(Position{.source = source},
         {"listing-as-line", "it is EMTP's output, and not a line",
          R"(Give the deck. To check it against this, run "lineconst compare DECK LISTING".)",
          "선로가 아니라 EMTP의 출력이다",
          R"(덱을 지정한다. 이 출력과 대조하려면 "lineconst compare DECK LISTING"을 실행한다.)"});
}

}  // namespace lineconst
