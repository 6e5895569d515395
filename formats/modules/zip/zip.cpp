// Packs and unpacks ZIP archives with libzip.
#include "formats/modules/zip/zip.hpp"

#include <zip.h>

#include "core/diagnostics.hpp"
#include "core/limits.hpp"

namespace sanmen {
namespace {

using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;
using Source = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;

[[noreturn]] void refuse(const std::string& cause) {
  throw Error("bad-archive", "the ZIP archive cannot be used: " + cause);
}

Source sourceOf(std::string_view bytes) {
  Source source(zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), zip_source_free);
  if (!source) throw std::bad_alloc();
  return source;
}

Archive open(const Source& source, int flags) {
  zip_error_t error;
  zip_error_init(&error);
  Archive archive(zip_open_from_source(source.get(), flags, &error), zip_discard);
  const std::string cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  if (!archive) refuse(cause);
  zip_source_keep(source.get());  // The archive has taken one reference.
  return archive;
}

/// Never more than the size that the archive states, which has been held to the limit.
std::string contentsOf(zip_t* archive, const zip_stat_t& entry) {
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive, entry.index, 0), zip_fclose);
  if (!file) refuse(zip_strerror(archive));
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  for (zip_int64_t count = 0; (count = zip_fread(file.get(), buffer.data(), buffer.size())) != 0;) {
    if (count < 0) refuse(zip_file_strerror(file.get()));
    if (bytes.size() + count > entry.size) refuse("an entry is larger than it says");
    bytes.append(buffer.data(), count);
  }
  return bytes;
}

}  // namespace
}  // namespace sanmen

void sanmenUnzip(std::string_view bytes, std::vector<sanmen::Attachment>& entries) {
  using namespace sanmen;
  constexpr size_t endRecordSize = 22;
  if (const size_t end = bytes.rfind("PK\5\6"); end == std::string_view::npos || bytes.size() - end < endRecordSize) {
    throw Error("truncated",
                "the ZIP archive ends at byte " + std::to_string(bytes.size()) + ", before its list of entries does");
  }
  const Source source = sourceOf(bytes);
  const Archive archive = open(source, ZIP_RDONLY);
  const auto count = static_cast<size_t>(zip_get_num_entries(archive.get(), 0));
  if (count > limits::archiveEntries) {
    throw Error("over-limit", "the archive has more than " + std::to_string(limits::archiveEntries) + " entries");
  }
  std::vector<zip_stat_t> stated(count);
  size_t room = limits::archiveBytes;
  for (size_t i = 0; i < count; ++i) {
    if (zip_stat_index(archive.get(), i, ZIP_FL_ENC_RAW, &stated[i]) != 0) refuse(zip_strerror(archive.get()));
    if (stated[i].size > room) {
      throw Error("over-limit",
                  "the archive unpacks to more than " + std::to_string(limits::archiveBytes >> 20U) + " MiB");
    }
    room -= stated[i].size;
  }
  for (const zip_stat_t& entry : stated) entries.push_back({entry.name, contentsOf(archive.get(), entry)});
}

void sanmenZip(const std::vector<sanmen::Attachment>& entries, const std::tm& time, std::string& bytes) {
  using namespace sanmen;
  const Source target = sourceOf({});
  Archive archive = open(target, ZIP_TRUNCATE);
  // ZIP keeps a local time, from 1980 on. Passing it as one gives the same bytes in every time zone.
  std::tm local = time.tm_year < 80 ? std::tm{.tm_mday = 1, .tm_year = 80} : time;
  local.tm_isdst = -1;
  const std::time_t stamp = std::mktime(&local);
  for (const Attachment& entry : entries) {
    const Source source = sourceOf(entry.bytes);
    const zip_int64_t index = zip_file_add(archive.get(), entry.name.c_str(), source.get(), ZIP_FL_ENC_GUESS);
    if (index < 0) refuse(zip_strerror(archive.get()));
    zip_source_keep(source.get());
    zip_file_set_mtime(archive.get(), index, stamp, 0);
  }
  if (zip_close(archive.get()) != 0) refuse(zip_strerror(archive.get()));
  [[maybe_unused]] const zip_t* closed = archive.release();

  zip_stat_t written;
  if (zip_source_stat(target.get(), &written) != 0 || zip_source_open(target.get()) != 0) refuse("it was not written");
  bytes.resize(written.size);
  zip_source_read(target.get(), bytes.data(), bytes.size());
  zip_source_close(target.get());
}
