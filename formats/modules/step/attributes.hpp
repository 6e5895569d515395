// What a STEP file says about the shapes that the kernel made of it: names, colours, layers and entity numbers.
#pragma once

#include <unordered_map>

#include "core/losses.hpp"
#include "core/model.hpp"

class STEPControl_Reader;

namespace sanmen::step {

struct Attributes {
  std::string productName, bodyName;
  bool isProduct = false;
  std::optional<Colour> colour;
  int layer = 0;
  long entity = 0;
};

/// By the address of the shape's TShape, which all its placed copies share.
using AttributeMap = std::unordered_map<const void*, Attributes>;

/// Call it after the transfer. Adds the file's layers to `layers`, and counts what is not read.
AttributeMap readAttributes(const STEPControl_Reader& reader, std::vector<Model::Layer>& layers, Losses& losses);

}  // namespace sanmen::step
