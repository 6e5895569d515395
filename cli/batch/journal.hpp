// The record of finished jobs that --resume reads.
//
// It is a file in the user's cache folder, named by a hash of all that decides what a job produces. An entry counts
// only while the input and the outputs have the size and time that they had, so losing it only costs work done twice.
#pragma once

#include <unordered_map>

#include "cli/command.hpp"
#include "core/descriptor.hpp"

namespace sanmen::cli {

class Journal {
 public:
  /// Starts afresh, unless the arguments have --resume.
  Journal(const Command& command, const Arguments& arguments);

  bool isKept() const { return file_.isOpen(); }

  /// The answer that was added for this job, if the files are as they were then.
  std::optional<std::string> find(const Job& job) const;
  void add(const Job& job, std::string_view answer) const;

 private:
  struct Entry {
    uint64_t filesHash = 0, answerHash = 0;
    size_t size = 0;
    off_t offset = 0;
  };

  void readEntries();

  Descriptor file_;
  std::unordered_map<uint64_t, Entry> entries_;  ///< By the hash of the input's path.
};

}  // namespace sanmen::cli
