// A study's results for a screen: what its report has, in one language and rounded for reading.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace lineconst {

struct ViewColumn {
  std::string heading{};
  std::string unit{};
  bool has_numbers = false;
  std::vector<std::string> cells{};
};

/// Any of its parts may be empty.
struct ViewBlock {
  std::string title{};
  int depth = 0;  ///< How many titled groups it lies in.
  std::vector<std::pair<std::string, std::string>> facts{};
  std::vector<ViewColumn> columns{};
  bool is_cut = false;  ///< Whether the table has more rows than these.
  std::vector<std::string> sentences{};
  bool has_formulas = false;  ///< Between dollar signs, in its sentences.
  std::string svg{};          ///< A picture, whose caption is the title.
};

struct DocumentView {
  std::string title{};
  std::string subject{};
  std::vector<ViewBlock> blocks{};
};

}  // namespace lineconst
