// Takes a record's arguments as the parameters of its feature.
#pragma once

#include "core/drawing/codes.hpp"
#include "core/model.hpp"
#include "formats/context.hpp"
#include "formats/sf3/records.hpp"

namespace sanmen::sf3 {

/// Hands out a record's arguments in order. Each method throws Error if the next is missing or of another type.
class Arguments {
 public:
  Arguments(const Record& record, const Reading& reading) : record_(record), reading_(reading) {}

  size_t left() const { return record_.arguments.size() - next_; }
  double number(std::string_view what);
  int code(std::string_view what);
  const std::string& text(std::string_view what);
  const std::vector<double>& list(std::string_view what);
  /// Three numbers, or a list of three.
  Vec3 vector(std::string_view what);
  /// Throws if any is left.
  void finish() const;

 private:
  template <class T>
  const T& take(std::string_view what, std::string_view type);

  const Record& record_;
  const Reading& reading_;
  size_t next_ = 0;
};

/// The node with its style and parameters, but no shape. Reports undefined codes and counts that disagree.
Node nodeOf(FeatureKind kind, const Record& record, const Reading& reading);

}  // namespace sanmen::sf3
