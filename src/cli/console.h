// What every command does at its edges: reading, printing, writing, and Ctrl-C.
#pragma once

#include <atomic>

#include "cli/commands.h"
#include "io/file.h"
#include "waystop/files.h"

namespace waystop::cli {

/// From here on, Ctrl-C only sets the flag that this returns. Before, it simply ends the program.
const std::atomic<bool>* catch_interrupts();

void print(const std::string& text);
void warn(const std::vector<std::string>& warnings);

Input read_and_warn(const Arguments& arguments);

}  // namespace waystop::cli
