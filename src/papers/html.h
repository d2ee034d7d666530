// Pages to print. Text only ever enters escaped, so a name can never become markup.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace waystop::papers {

class Html {
 public:
  Html() = default;
  // NOLINTBEGIN(google-explicit-constructor): text is the usual content of an element.
  Html(std::string_view text);
  Html(const std::string& text) : Html(std::string_view(text)) {}
  Html(const char* text) : Html(std::string_view(text)) {}
  // NOLINTEND(google-explicit-constructor)

  /// `opening` is the program's own text, such as `p class="note"`.
  static Html element(std::string_view opening, const Html& content);

  Html& operator+=(const Html& more);
  [[nodiscard]] const std::string& markup() const { return markup_; }

 private:
  std::string markup_;
};

/// `name` is such as "p", or "p.note" for one of a class.
Html named(std::string_view name, const Html& content);

template <typename... Parts>
Html el(std::string_view name, const Parts&... parts) {
  Html content;
  ((content += Html(parts)), ...);
  return named(name, content);
}

/// The same, or nothing at all if there is no content.
Html if_any(std::string_view name, const Html& content);

using Row = std::vector<Html>;
/// The first `words` columns hold words, and the rest figures. A column with nothing in it is left
/// out.
Html table(const Row& header, const std::vector<Row>& rows, std::size_t words = SIZE_MAX);

/// A whole file, with no script and nothing to fetch.
std::string document(const std::string& title, const Html& body);

}  // namespace waystop::papers
