// Counts what a model has and a format has no place for.
#pragma once

#include "core/losses.hpp"
#include "core/model.hpp"

namespace sanmen {

/// What a format holds besides geometry.
struct Holds {
  bool names = false, groups = false, colours = false, faceColours = false, layers = false;
  bool lineStyles = false, annotations = false, features = false;
};

void countLosses(const Model& model, const Holds& holds, Losses& losses);

/// For a model of which nothing at all would reach the file.
Error nothingToWrite(std::string_view format);

}  // namespace sanmen
