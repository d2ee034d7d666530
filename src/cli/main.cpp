#include "cli/command_line.h"

int main(int argc, char** argv) { return waystop::cli::run_command({argv + 1, argv + argc}); }
