#include "base/zip.hpp"

#include <algorithm>
#include <array>
#include <boost/beast/zlib/deflate_stream.hpp>
#include <boost/beast/zlib/inflate_stream.hpp>
#include <boost/crc.hpp>
#include <sstream>

#include "base/encoding.hpp"
#include "base/log.hpp"
#include "lineconst/internal/files.hpp"

namespace lineconst {
namespace {

namespace zlib = boost::beast::zlib;

constexpr std::string_view local_mark = "PK\3\4";
constexpr std::string_view directory_mark = "PK\1\2";
constexpr std::string_view end_mark = "PK\5\6";
constexpr std::uint64_t deflated = 8;
constexpr std::uint64_t in_zip64 = 0xFFFFFFFF;
constexpr Phrase cut_short{"it is cut short", "파일이 잘려 있다"};

/// Little-endian fields, each a value and its width in bytes.
std::string fields(std::initializer_list<std::pair<std::uint64_t, unsigned>> values) {
  std::string bytes;
  for (const auto& [value, width] : values) bytes += low_bytes_first(value, width);
  return bytes;
}

/// Gives at most `size` bytes. A fault shows in the checksum.
std::string inflated(std::string_view packed, std::size_t size) {
  std::string bytes(size, '\0');
  zlib::z_params io{};
  io.next_in = packed.data();
  io.avail_in = packed.size();
  io.next_out = bytes.data();
  io.avail_out = bytes.size();
  boost::beast::error_code ignored;
  zlib::inflate_stream().write(io, zlib::Flush::sync, ignored);
  bytes.resize(size - io.avail_out);
  return bytes;
}

}  // namespace

void refuse_damaged_workbook(const std::string& file, Phrase reason) {
  refuse(position_named(file),
         {"damaged-workbook", "it is not a sound xlsx workbook: {0}",
          "Open it in a spreadsheet program, and save it as xlsx or CSV.",
          "정상적인 xlsx 통합 문서가 아니다: {0}", "스프레드시트에서 열어 xlsx나 CSV로 저장한다."},
         reason);
}

ZipReader::ZipReader(std::string file, std::string bytes)
    : file_(std::move(file)), bytes_(std::move(bytes)) {
  const std::size_t end = bytes_.rfind(end_mark);
  if (end == std::string::npos) refuse_damaged_workbook(file_, cut_short);
  std::uint64_t at = number(end + 16, 4);
  if (at == in_zip64) at = number(number(end - 12, 8) + 48, 8);
  std::uint64_t total = 0;
  while (slice(at, 4) == directory_mark) {
    const Entry entry = entry_at(at);
    total += std::min<std::uint64_t>(entry.size, largest_unpacked_bytes + 1);
    const std::uint64_t name_length = number(at + 28, 2);
    const std::string name = replaced(lower_case(slice(at + 46, name_length)), "\\", "/");
    entries_[name.substr(name.starts_with('/') ? 1 : 0)] = entry;
    at += 46 + name_length + number(at + 30, 2) + number(at + 32, 2);
  }
  if (total <= largest_unpacked_bytes) return;
  refuse(position_named(file_),
         {"workbook-too-large", "it unpacks to more than the limit of {0} MiB",
          "Save the sheet as CSV, which has no limit.", "압축을 풀면 한도인 {0} MiB를 넘는다",
          "시트를 한도가 없는 CSV로 저장한다."},
         largest_unpacked_bytes >> 20U);
}

std::string_view ZipReader::slice(std::uint64_t at, std::uint64_t length) const {
  if (at > bytes_.size() || length > bytes_.size() - at) refuse_damaged_workbook(file_, cut_short);
  return std::string_view(bytes_).substr(static_cast<std::size_t>(at),
                                         static_cast<std::size_t>(length));
}

std::uint64_t ZipReader::number(std::uint64_t at, std::uint64_t width) const {
  const std::string_view bytes = slice(at, width);
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    value |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
  }
  return value;
}

ZipReader::Entry ZipReader::entry_at(std::uint64_t at) const {
  Entry entry{.method = number(at + 10, 2),
              .crc = number(at + 16, 4),
              .size = number(at + 24, 4),
              .offset = number(at + 42, 4)};
  std::uint64_t packed_size = number(at + 20, 4);
  std::uint64_t extra = at + 46 + number(at + 28, 2);
  for (const std::uint64_t end = extra + number(at + 30, 2); extra + 4 <= end;
       extra += 4 + number(extra + 2, 2)) {
    if (number(extra, 2) != 1) continue;  // Zip64, which streaming writers use at any size.
    std::uint64_t next = extra + 4;
    for (std::uint64_t* value : {&entry.size, &packed_size, &entry.offset}) {
      if (*value != in_zip64) continue;
      *value = number(next, 8);
      next += 8;
    }
  }
  return entry;
}

std::optional<std::string> ZipReader::unpack(std::string_view name) const {
  const auto found = entries_.find(lower_case(name));
  if (found == entries_.end()) return {};
  const Entry& entry = found->second;
  const std::uint64_t start =
      entry.offset + 30 + number(entry.offset + 26, 2) + number(entry.offset + 28, 2);
  // Inflating looks a few bits ahead, so it is given the rest of the file.
  std::string bytes = entry.method == deflated ? inflated(slice(start, bytes_.size() - start),
                                                          static_cast<std::size_t>(entry.size))
                                               : std::string(slice(start, entry.size));
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  if (crc.checksum() != entry.crc) {
    refuse_damaged_workbook(
        file_, worded({"the checksum of {0} is wrong", "{0}의 체크섬이 틀리다"}, name));
  }
  return bytes;
}

struct ZipWriter::Packer {
  zlib::deflate_stream stream{};
  boost::crc_32_type crc{};
  std::string waiting{};
  std::string packed{};
  std::uint64_t size = 0;

  void pack(zlib::Flush flush) {
    crc.process_bytes(waiting.data(), waiting.size());
    size += waiting.size();
    zlib::z_params io{};
    io.next_in = waiting.data();
    io.avail_in = waiting.size();
    std::array<char, 16384> block{};
    for (boost::beast::error_code done; !done && io.avail_out == 0;) {
      io.next_out = block.data();
      io.avail_out = block.size();
      stream.write(io, flush, done);
      packed.append(block.data(), block.size() - io.avail_out);
    }
    waiting.clear();
  }
};

ZipWriter::ZipWriter(std::ostream& out) : out_(&out), packer_(std::make_shared<Packer>()) {}

void ZipWriter::write(std::string_view bytes) {
  packer_->waiting += bytes;
  if (packer_->waiting.size() > 65536) packer_->pack(zlib::Flush::none);
}

void ZipWriter::end_entry(std::string_view name) {
  packer_->pack(zlib::Flush::finish);
  const std::string& packed = packer_->packed;
  if (packer_->size >= in_zip64) {
    refuse(position_named("xlsx"),
           {"sheet-too-large", "the sheet would unpack to more than 4 GiB", "Write CSV.",
            "압축을 푼 시트가 4 GiB를 넘게 된다", "CSV로 출력한다."});
  }
  constexpr std::uint64_t version = 20;
  constexpr std::uint64_t first_of_1980 = 0x00210000;
  constexpr std::uint64_t name_in_utf8 = 0x800;
  const bool is_ascii =
      std::all_of(name.begin(), name.end(), [](unsigned char c) { return c < 128; });
  const std::string common = fields({{version, 2},
                                     {is_ascii ? 0 : name_in_utf8, 2},
                                     {deflated, 2},
                                     {first_of_1980, 4},
                                     {packer_->crc.checksum(), 4},
                                     {packed.size(), 4},
                                     {packer_->size, 4},
                                     {name.size(), 2},
                                     {0, 2}});
  *out_ << local_mark << common << name << packed;
  directory_.append(directory_mark)
      .append(fields({{version, 2}}))
      .append(common)
      .append(fields({{0, 6}, {0, 4}, {offset_, 4}}))
      .append(name);
  offset_ += local_mark.size() + common.size() + name.size() + packed.size();
  ++count_;
  packer_ = std::make_shared<Packer>();
}

void ZipWriter::finish() {
  *out_ << directory_ << end_mark
        << fields({{0, 4}, {count_, 2}, {count_, 2}, {directory_.size(), 4}, {offset_, 4}, {0, 2}});
}

std::string zipped(const std::vector<std::pair<std::string, std::string>>& files) {
  std::ostringstream out;
  ZipWriter zip(out);
  for (const auto& [name, bytes] : files) {
    zip.write(bytes);
    zip.end_entry(name);
  }
  zip.finish();
  return out.str();
}

}  // namespace lineconst
