// This process, its signals, and others.
#pragma once

#include <atomic>
#include <string>

namespace waystop {

int process_id();
bool has_ended(int process);
/// Whether a person is there to be asked.
bool has_terminal();

/// The exit code after Ctrl-C.
inline constexpr int kExitOnInterrupt = 130;

/// Ctrl-C then ends the program at once. A full quota becomes an error that can be cleaned up
/// after.
void exit_on_interrupt();
/// From here on, Ctrl-C only sets the flag, unless it comes again some seconds later.
void catch_interrupts();
const std::atomic<bool>& interrupt_flag();

/// Asks the desktop to show `address`. False if there is none to ask.
bool open_in_browser(const std::string& address);

/// 128 bits from the system's source, in hexadecimal.
std::string random_token();

}  // namespace waystop
