#include "cli/whole_files.hpp"

#include <algorithm>
#include <fstream>
#include <numeric>
#include <optional>
#include <random>

#include "cli/platform.hpp"
#include "lineconst/internal/registry.hpp"

namespace lineconst::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_to_write(const std::string& name) {
  refuse_option(
      name,
      {"usage", "it cannot be written",
       "Check that its folder exists, that the disk has room, and that no program has it open.",
       "파일을 쓸 수 없다",
       "폴더가 있는지, 디스크에 여유가 있는지, 다른 프로그램이 열고 있지 않은지 확인한다."});
}

/// Puts a byte-order mark in front of a file that is not all ASCII. False if that fails.
bool mark_as_utf8(const fs::path& path) {
  constexpr std::streamoff block_size = 65536;
  constexpr std::string_view mark = "\uFEFF";
  std::fstream file(path, std::ios::binary | std::ios::in | std::ios::out | std::ios::ate);
  const std::streamoff size = file.tellg();
  std::string block;
  const auto read_at = [&](std::streamoff at) {
    block.resize(static_cast<std::size_t>(std::min(block_size, size - at)));
    file.seekg(at).read(block.data(), static_cast<std::streamsize>(block.size()));
  };
  bool ascii = true;
  for (std::streamoff at = 0; ascii && at < size; at += block_size) {
    read_at(at);
    ascii = (std::reduce(block.begin(), block.end(), 0, std::bit_or<>()) & 0x80) == 0;
  }
  if (ascii) return file.good();
  for (std::streamoff at = size - (size % block_size); at >= 0; at -= block_size) {
    read_at(at);
    file.seekp(at + std::ssize(mark)) << block;
  }
  return (file.seekp(0) << mark).flush().good();
}

/// The file that the name leads to, which need not exist. Nothing for what cannot be replaced: a
/// device, a pipe, or a file that is reached through a descriptor, as by /dev/stdout.
std::optional<fs::path> replaceable_target(const std::string& name) {
  std::error_code error;
  fs::path target = native_path(name);
  if (fs::exists(target, error) && !fs::is_regular_file(target, error)) return {};
  for (int links = 0; fs::is_symlink(target, error); ++links) {
    if (links == 40) refuse_to_write(name);  // They form a ring.
    const std::u8string link = target.u8string();
    if (link.starts_with(u8"/proc/") || link.starts_with(u8"/dev/fd/")) return {};
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return target;
}

void write_to_path(const fs::path& path, const std::string& name, const Writer& write) {
  std::ofstream file(path, std::ios::binary);
  write_checked(file, name, write);
  file.close();
  if (!file) refuse_to_write(name);
}

}  // namespace

void write_checked(std::ostream& out, const std::string& name, const Writer& write) {
  try {
    out.exceptions(std::ios::badbit | std::ios::failbit);
    write(out);
    out.flush().exceptions(std::ios::goodbit);
  } catch (...) {
    if (!out) refuse_to_write(name);
    throw;
  }
}

void require_writable(const std::string& name) {
  const std::optional<fs::path> target = replaceable_target(name);
  if (!target) return;
  std::error_code error;
  const fs::file_status status = fs::status(*target, error);
  if (!fs::exists(status)) {
    if (!fs::is_directory(target->parent_path() / ".", error)) refuse_to_write(name);
    return;
  }
  // The system lets an administrator write anything, so the mode counts too.
  constexpr fs::perms writing =
      fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
  if ((status.permissions() & writing) != fs::perms::none && may_write(*target)) return;
  refuse_option(name, {"usage", "it is read-only", "Write to another file, or make it writable.",
                       "읽기 전용 파일이다", "다른 파일에 쓰거나 읽기 전용을 해제한다."});
}

WholeFiles::~WholeFiles() {
  std::error_code ignored;
  for (const Waiting& file : waiting_) fs::remove(file.partial, ignored);
  if (!new_folder_.empty()) fs::remove(new_folder_, ignored);
}

void WholeFiles::add_folder(const std::string& name) {
  std::error_code ignored;
  if (!fs::create_directory(native_path(name), ignored)) return;
  new_folder_ = native_path(name);
  remove_if_stopped(new_folder_);
}

void WholeFiles::add(const std::string& name, bool is_csv, const Writer& write) {
  require_writable(name);
  const std::optional<fs::path> target = replaceable_target(name);
  if (!target) {
    write_to_path(native_path(name), name, write);
    return;
  }
  const fs::path partial = target->parent_path() / filled("lineconst-{0}-{1}.partial",
                                                          std::random_device()(), waiting_.size());
  waiting_.push_back({name, partial, *target});
  remove_if_stopped(partial);
  std::error_code ignored;  // Some file systems have no modes.
  const fs::file_status old = fs::status(*target, ignored);
  write_to_path(partial, name, [&](std::ostream& out) {
    // What is private is so from the first byte.
    if (fs::exists(old))
      fs::permissions(partial, fs::perms::owner_read | fs::perms::owner_write, ignored);
    write(out);
  });
  if (is_csv && !mark_as_utf8(partial)) refuse_to_write(name);
  if (!fs::exists(old)) return;
  copy_owner(*target, partial);
  fs::permissions(partial, old.permissions(), ignored);
}

void WholeFiles::finish() {
  for (const Waiting& file : waiting_) {
    std::error_code error;
    fs::rename(file.partial, file.target, error);
    if (error) refuse_to_write(file.name);
  }
  waiting_.clear();
  new_folder_.clear();
}

}  // namespace lineconst::cli
