#include "papers/html.h"

#include <algorithm>

#include "report/result_files.h"
#include "support/text.h"

namespace waystop::papers {
namespace {

constexpr std::string_view kStyle = R"(
@page { size: A4; margin: 14mm 15mm; }
body { margin: 0; color: #16232e; font: 10pt/1.35 "Liberation Sans", Arial, sans-serif; overflow-wrap: break-word; }
article { break-after: page; }
article:last-child { break-after: auto; }
@media screen {
  body { background: #eef1f4; }
  article { max-width: 180mm; margin: 12px auto; padding: 4vw; background: #fff; overflow-x: auto; }
}
h1 { margin: 0 0 6pt; font-size: 19pt; line-height: 1.15; }
h2 { margin: 11pt 0 3pt; font-size: 12pt; break-after: avoid; }
p, ul, ol { margin: 4pt 0; }
.kicker { margin: 0 0 2pt; color: #005a8d; font-weight: bold; }
.lead { font-size: 11.5pt; }
.note, small { color: #4a5864; font-size: 8.5pt; }
small { display: block; font-weight: normal; }
.caution { padding: 5pt 8pt; border-left: 4pt solid #d55e00; background: #fdf3ec; }
table { width: 100%; margin: 4pt 0; border-collapse: collapse; font-size: 9.5pt; }
tr, .technical { break-inside: avoid; }
th, td { padding: 2.5pt 8pt 2.5pt 0; border-bottom: .5pt solid #c9d1d8; text-align: left; vertical-align: top; }
th { border-bottom: 1pt solid; vertical-align: bottom; }
.figure { text-align: right; }
td.figure, .time { white-space: nowrap; }
.notice { font-size: 15pt; }
.notice h1 { margin: 10pt 0 2pt; font-size: 36pt; }
.notice h2 { margin-top: 18pt; font-size: 17pt; }
.notice .kicker { font-size: 20pt; }
.notice .lead { margin: 16pt 0; padding: 12pt 0; border: solid; border-width: 2pt 0; font-size: 24pt; font-weight: bold; line-height: 1.2; }
.notice ul { padding: 0; list-style: none; }
.notice .dates { columns: 2; font-size: 13.5pt; }
.notice li { padding: 2pt 0; break-inside: avoid; }
.notice small, .notice .note { font-size: 11.5pt; }
.contact { margin-top: 18pt; font-weight: bold; }
@page numbered { @bottom-right { content: counter(page); font: 8.5pt sans-serif; } }
@media print {
  .cover, .cover ~ article { page: numbered; }
  .cover { display: flex; flex-direction: column; height: 265mm; }
  .across { width: 0; white-space: nowrap; }
}
.sketch { display: contents; }
svg { display: block; min-height: 0; box-sizing: border-box; width: 100%; border: .5pt solid #c9d1d8; font-size: 10px; }
svg text { paint-order: stroke; fill: #16232e; stroke: #fff; stroke-width: 2.5px; }
)";

}  // namespace

Html::Html(std::string_view text) {
  for (const char letter : printable(text)) {
    const bool is_markup = letter == '<' || letter == '>' || letter == '&';
    markup_ += is_markup ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
  }
}

Html Html::element(std::string_view opening, const Html& content) {
  Html html;
  html.markup_ =
      fmt::format("<{}>{}</{}>", opening, content.markup_, opening.substr(0, opening.find(' ')));
  return html;
}

Html& Html::operator+=(const Html& more) {
  markup_ += more.markup_;
  return *this;
}

Html named(std::string_view name, const Html& content) {
  const std::size_t dot = name.find('.');
  if (dot == std::string_view::npos) return Html::element(name, content);
  return Html::element(fmt::format(R"({} class="{}")", name.substr(0, dot), name.substr(dot + 1)),
                       content);
}

Html if_any(std::string_view name, const Html& content) {
  return content.markup().empty() ? Html() : named(name, content);
}

Html table(const Row& header, const std::vector<Row>& rows, std::size_t words) {
  std::vector<std::size_t> used;
  for (std::size_t at = 0; at < header.size(); ++at) {
    if (std::ranges::any_of(
            rows, [&](const Row& row) { return at < row.size() && !row[at].markup().empty(); }))
      used.push_back(at);
  }
  const auto line = [&](const Row& row, const std::string& cell) {
    Html cells;
    for (const std::size_t at : used)
      cells += el(at < words ? cell : cell + ".figure", at < row.size() ? row[at] : Html());
    return el("tr", cells);
  };
  Html body;
  for (const Row& row : rows) body += line(row, "td");
  return rows.empty() ? Html() : el("table", el("thead", line(header, "th")), el("tbody", body));
}

std::string document(const std::string& title, const Html& body) {
  return fmt::format(R"({}<html lang="en"><head><meta charset="utf-8">)"
                     R"(<meta name="viewport" content="width=device-width, initial-scale=1">)"
                     "{}<style>{}</style></head>\n{}</html>\n",
                     kPaperOpening, el("title", title).markup(), kStyle, el("body", body).markup());
}

}  // namespace waystop::papers
