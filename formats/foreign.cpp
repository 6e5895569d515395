// The signatures of formats that we do not read, with the way out of each.
#include "formats/foreign.hpp"

#include <array>
#include <utility>

namespace sanmen {

std::optional<std::string_view> adviceOnForeignFile(std::string_view bytes) {
  using namespace std::string_view_literals;
  constexpr auto dwg =
      "this is a DWG file; save it as DXF from your CAD program, or convert it with LibreDWG's dwg2dxf or the ODA "
      "File Converter"sv;
  constexpr auto jwCad = "this is a Jw_cad file (JWW or JWC); in Jw_cad, save it as SFC or DXF"sv;
  constexpr auto image =
      "this is a picture or scan, which holds pixels and no lines; export DXF, SFC or a vector PDF from the CAD "
      "program that drew it, or trace it in one"sv;
  constexpr auto native = "this is a CAD or office program's own file; export STEP, or DXF for a drawing, from it"sv;
  constexpr auto packed = "this file is compressed; unpack it first, or pipe it in: zcat FILE | sanmen COMMAND -"sv;
  constexpr auto pointer = "this is a Git LFS pointer, not the file itself; fetch that with `git lfs pull`"sv;
  constexpr std::array<std::pair<std::string_view, std::string_view>, 16> signatures{{
      {"AC10", dwg},
      {"AC1.", dwg},
      {"AC2.", dwg},
      {"JwwData.", jwCad},
      {"jw_cad(c)data", jwCad},
      {"\x89PNG", image},
      {"\xFF\xD8\xFF", image},
      {"II*\0"sv, image},
      {"MM\0*"sv, image},
      {"GIF87a", image},
      {"GIF89a", image},
      {"RIFF", image},
      {"\xD0\xCF\x11\xE0", native},
      {"V5_CFV2", native},
      {"\x1F\x8B\x08", packed},
      {"version https://git-lfs", pointer},
  }};
  for (const auto& [signature, advice] : signatures) {
    if (bytes.starts_with(signature)) return advice;
  }
  if (bytes.starts_with("BM") && bytes.size() > 14 && bytes.substr(6, 4) == "\0\0\0\0"sv) return image;
  return std::nullopt;
}

}  // namespace sanmen
