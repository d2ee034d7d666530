#include "input/sniff/decimal_survey.h"

#include "input/cells/numbers.h"

namespace waystop {

void DecimalSurvey::see(const Row& row, int column) {
  const std::string& text = row.text(column);
  const std::size_t mark = text.find_first_of(".,");
  if (mark == std::string::npos) return;
  const std::optional<double> point = parse_number(text, '.');
  const std::optional<double> comma = parse_number(text, ',');
  if (point.has_value() != comma.has_value()) (point ? seen_point_ : seen_comma_) = true;
  if (point && comma && point != comma) vague_.try_emplace(text[mark], row.number(), text);
}

void DecimalSurvey::see_count(const Row& row, int column) {
  const std::string& text = row.text(column);
  const auto mark =
      std::ranges::find_if(text, [](char letter) { return letter == '.' || letter == ','; });
  if (mark == text.end()) {
    seen_whole_count_ = seen_whole_count_ || parse_number(text, '.') > 0;
  } else if (parse_either_way(text)) {
    ++marked_counts_[*mark];
    see(row, column);
  }
}

void DecimalSurvey::see_small(std::string_view text) {
  seen_point_ = seen_point_ || text.find('.') != std::string_view::npos;
  seen_comma_ = seen_comma_ || text.find(',') != std::string_view::npos;
}

void DecimalSurvey::settle(TableRecipe& recipe) const {
  // A workbook's own numbers always come with a point, so they say nothing about its text.
  const bool typed = !recipe.has("separator");
  if (seen_comma_ != seen_point_ && (seen_comma_ || !typed))
    return recipe.choose("decimal", seen_comma_ ? "," : ".");
  const auto vague = typed ? vague_.find(',') : vague_.begin();
  if (vague == vague_.end() || recipe.has("decimal")) return;
  const auto& [mark, example] = *vague;
  const std::string question = fmt::format(
      "the mark in {} could be for thousands or decimals, and no other number settles it",
      quote(example.second));
  if (!seen_comma_ && recipe.text("separator") == "," && vague_.contains('.')) {
    if (!marked_counts_.contains('.')) return recipe.choose("decimal", ".");
    if (!recipe.is_new)
      return recipe.assume("decimal", ".", question + ", so took it for decimals", R"(",")");
  } else if (!seen_comma_ && marked_counts_.size() == 1 && marked_counts_.contains(mark) &&
             (seen_whole_count_ || marked_counts_.at(mark) >= 3)) {
    return recipe.choose("decimal", mark == '.' ? "," : ".",
                         "counts do not come with three decimals");
  }
  amending([&](Fault& fault) { fault.row = vague->second.first; },
           [&] {
             recipe.ask("decimal", {".", ","}, question);
           });
}

}  // namespace waystop
