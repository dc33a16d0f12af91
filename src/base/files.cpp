#include "base/files.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <utility>

#include "base/encoding.hpp"
#include "base/log.hpp"
#include "base/workbook_path.hpp"

namespace lineconst {
namespace {

constexpr std::size_t block_bytes = 65536;

std::filesystem::path disk_path(const std::string& name) {
  return {std::u8string(name.begin(), name.end())};
}

void check_size(const std::string& name, std::size_t size) {
  if (size <= largest_file_bytes) return;
  refuse(position_named(name),
         {"file-too-large", "it is larger than the limit of {0} MiB",
          "Check that it is the right file, or split it.", "크기가 한도인 {0} MiB를 넘는다",
          "맞는 파일인지 확인하거나 파일을 나눈다."},
         largest_file_bytes >> 20U);
}

}  // namespace

ByteStream::ByteStream(const std::string& path, const LoadOptions& options) : name_(path) {
  const std::string file = split_workbook_path(path).file;
  std::error_code error;
  if (options.read_file) {
    if (const std::optional<std::string> bytes = options.read_file(file)) {
      size_ = static_cast<double>(bytes->size());
      in_ = std::make_shared<std::istringstream>(*bytes);
    }
  } else if (std::filesystem::exists(disk_path(file), error)) {
    in_ = std::make_shared<std::ifstream>(disk_path(file), std::ios::binary);
    if (!*in_ || std::filesystem::is_directory(disk_path(file), error)) {
      refuse(position_named(file),
             {"unreadable", "it cannot be opened as a file",
              "Check that it is not a folder, and that you may read it.", "파일로 열 수 없다",
              "폴더가 아닌지, 읽기 권한이 있는지 확인한다."});
    }
    size_ = static_cast<double>(std::filesystem::file_size(disk_path(file), error));
  }
  if (!in_) {
    refuse(position_named(file),
           {"no-such-file", "there is no such file", "Check its name and its folder.",
            "파일이 없다", "이름과 폴더를 확인한다."});
  }
  next_block();
}

std::string ByteStream::next_block() {
  std::string block(block_bytes, '\0');
  in_->read(block.data(), block_bytes);
  if (in_->bad())
    refuse(position_named(name_),
           {"read-failed", "reading it failed", "Try again.", "읽지 못했다", "다시 시도한다."});
  block.resize(static_cast<std::size_t>(in_->gcount()));
  taken_ += static_cast<double>(block_.size());
  return std::exchange(block_, std::move(block));
}

std::string ByteStream::all() {
  std::string bytes;
  while (!block_.empty()) {
    bytes += next_block();
    check_size(name_, bytes.size());  // At once, so that an endless device is refused too.
  }
  return bytes;
}

double ByteStream::progress(std::size_t unused) const {
  return std::clamp((taken_ - static_cast<double>(unused)) / std::max(size_, 1.0), 0.0, 1.0);
}

bool is_on_disk(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(disk_path(split_workbook_path(path).file), ignored);
}

std::optional<std::string> read_from_disk(const std::string& path) {
  if (!is_on_disk(path)) return {};
  return ByteStream(path, {}).all();
}

std::optional<std::string> read_bytes(const std::string& path, const LoadOptions& options) {
  const std::string file = split_workbook_path(path).file;
  std::optional<std::string> bytes =
      options.read_file ? options.read_file(file) : read_from_disk(file);
  if (bytes) check_size(path, bytes->size());
  return bytes;
}

std::shared_ptr<const Source> read_source(const std::string& path, const LoadOptions& options) {
  const std::optional<std::string> bytes = read_bytes(path, options);
  return bytes ? decoded_source(path, *bytes) : nullptr;
}

std::string text_of_file(const std::string& file, const LoadOptions& options) {
  return decoded_source(file, ByteStream(file, options).all())->text;
}

std::string extension_of(std::string_view path) {
  const std::size_t dot = path.find_last_of("./\\");
  return dot == std::string_view::npos || path[dot] != '.' ? "" : lower_case(path.substr(dot));
}

std::string path_in(const Node& name) {
  return name.position.line > 0 ? path_beside(name.position.source->name, name.text) : name.text;
}

std::string path_beside(const std::string& file, const std::string& relative) {
  const bool absolute = relative.starts_with('/') || relative.starts_with('\\') ||
                        (relative.size() > 1 && relative[1] == ':');
  return absolute ? relative : file.substr(0, file.find_last_of("/\\") + 1) + relative;
}

}  // namespace lineconst
