// Temporary folders and whole files, for tests.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace sanmen::test {

/// A new, empty folder that is removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& path() const { return path_; }
  std::string operator/(std::string_view name) const { return path_ + '/' + std::string(name); }

  /// Makes the folders on its way, and returns its whole path.
  std::string write(std::string_view name, std::string_view bytes) const;

 private:
  std::string path_;
};

/// Throws if it cannot be read.
std::string contentsOf(const std::filesystem::path& path);

/// The names of all files below `folder`, relative to it and sorted. Hidden ones count.
std::vector<std::string> filesBelow(const std::filesystem::path& folder);

}  // namespace sanmen::test
