// Changes one setting in the text of a TOML file, and keeps all else: comments, order and spacing.
#pragma once

#include "support/json_writer.h"

namespace waystop::web {

/// Throws InputError unless `text` is valid TOML.
OrderedJson toml_values(const std::string& text);

/// `key` is such as "fleet.capacity", and a null `value` removes it. The result is parsed again,
/// and InputError is thrown unless it differs in just that value.
std::string with_setting(const std::string& text, const std::string& key, const OrderedJson& value);

/// The comment beside each setting that has one, by its key.
OrderedJson toml_remarks(const std::string& text);

}  // namespace waystop::web
