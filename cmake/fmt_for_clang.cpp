// Clang 14 mangles this name otherwise than the GCC that built Debian's fmt, so it needs a copy of its own.
#include <fmt/format.h>

template void fmt::detail::vformat_to(fmt::detail::buffer<char>&, fmt::string_view, fmt::format_args,
                                      fmt::detail::locale_ref);
