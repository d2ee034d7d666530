// What cmake/Pages.cmake builds into the program, so that the workspace needs no other file.
#pragma once

#include <span>
#include <string_view>

namespace waystop {

/// The folder web/page and its libraries as one file.
std::string_view workspace_page();

struct ExampleFile {
  std::string_view example;  ///< Its folder under examples/.
  std::string_view name;
  std::string_view text;
};

std::span<const ExampleFile> example_files();

}  // namespace waystop
