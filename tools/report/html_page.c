/* Writes report.html, with the drawings inside it. */
#include "report/html_page.h"

#include "report/escape.h"
#include "results/store.h"

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>pbenc experiment</title>\n<style>\n"
    "body{font:16px/1.45 Georgia,serif;color:#111;background:#fff;max-width:72rem;margin:2rem "
    "auto;padding:0 1rem}\n"
    "h1{font-size:1.7rem;margin-bottom:.2rem}h2{font-size:1.15rem;margin:2.2rem 0 .2rem}\n"
    "p,figcaption{margin:.2rem 0 .7rem;color:#333;font-size:.92rem}\n"
    ".wide{overflow-x:auto}\n"
    "table{border-collapse:collapse;border-top:2px solid;border-bottom:2px solid;"
    "font:14px/1.4 sans-serif;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.22rem .7rem;text-align:left;vertical-align:top}\n"
    "th{border-bottom:1px solid;vertical-align:bottom}tbody "
    "tr:nth-child(even){background:#f4f4f4}\n"
    ".number{text-align:right}\n"
    "td.number,#characteristics td,#families td,#problems td+td{white-space:nowrap}\n"
    "#problems td:first-child{min-width:16rem;overflow-wrap:anywhere}\n"
    "th button{all:unset;cursor:pointer}th button:hover,th "
    "button:focus-visible{text-decoration:underline}\n"
    "th[aria-sort=ascending] button::after{content:'\\a0\\25B4'}\n"
    "th[aria-sort=descending] button::after{content:'\\a0\\25BE'}\n"
    "#problems .wide{max-height:85vh}#problems th{position:sticky;top:0;background:#fff}\n"
    "#faults,#rejected_proofs{border:4px double #900;padding:0 1rem 1rem;margin-top:1rem}\n"
    "#faults h2,#rejected_proofs h2{margin-top:1rem}\n"
    ".note{border-left:4px solid;padding-left:.7rem}\n"
    "figure{margin:1rem 0;break-inside:avoid;max-width:50rem}svg{width:100%;height:auto}\n"
    ".scatter{display:grid;grid-template-columns:repeat(auto-fill,minmax(19rem,1fr));gap:0 1rem}\n"
    "pre{font-size:.8rem;white-space:pre-wrap;background:#f4f4f4;padding:.6rem}\n"
    "summary,figcaption{overflow-wrap:anywhere}summary{cursor:pointer}\n"
    "@media print{body{margin:0;max-width:none}section{break-inside:avoid}#problems "
    ".wide{max-height:none}}\n"
    "</style>\n</head>\n<body>\n<h1>pbenc experiment</h1>\n";

/* Sorts any table by a click on a heading. Among numbers, a word such as "timeout" is the largest.
 */
static const char sorting[] =
    "<script>\n"
    "for (const heading of document.querySelectorAll('th')) {\n"
    "  const button = document.createElement('button');\n"
    "  button.append(...heading.childNodes);\n"
    "  heading.append(button);\n"
    "  const text = row => row.cells[heading.cellIndex].textContent;\n"
    "  const number = row => {\n"
    "    const value = parseFloat(text(row));\n"
    "    return heading.className === 'number' && !isNaN(value) ? value : Infinity;\n"
    "  };\n"
    "  heading.onclick = () => {\n"
    "    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;\n"
    "    const body = heading.closest('table').tBodies[0];\n"
    "    for (const other of heading.parentNode.cells) other.removeAttribute('aria-sort');\n"
    "    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');\n"
    "    body.append(...[...body.rows].sort((a, b) => sign *\n"
    "      (number(a) - number(b) || text(a).localeCompare(text(b), 'en', {numeric: true}))));\n"
    "  };\n"
    "}\n"
    "</script>\n";

static void write_element(const char *before, const char *text, const char *after, FILE *out) {
  if (text && *text) {
    fputs(before, out);
    escape_html(text, out);
    fputs(after, out);
  }
}

static void write_conditions(const results *loaded, FILE *out) {
  const json_t *plan = loaded->plan, *machine = json_object_get(plan, "machine");
  fputs("<p>", out);
  write_element("pbenc ", store_text(plan, "version"), "", out);
  write_element(" (build ", store_text(plan, "build"), ")", out);
  write_element(", ", store_text(plan, "date"), "", out);
  fprintf(out, ". Each run had %g s and %.0f MB. ", loaded->time_limit,
          store_number(plan, "memory_limit_mb"));
  write_element("Executor: ", store_text(plan, "executor"), "", out);
  if (store_number(plan, "jobs") > 0) {
    fprintf(out, ", %.0f at a time", store_number(plan, "jobs"));
  }
  write_element(". Started on ", store_text(machine, "host"), ": ", out);
  write_element("", store_text(machine, "processor"), ", ", out);
  fprintf(out, "%.0f cores, %.0f MB", store_number(machine, "cores"),
          store_number(machine, "memory_mb"));
  write_element(", ", store_text(machine, "system"), "", out);
  fputs(".</p>\n", out);
}

static void write_figures(const report *contents, bool scatter, FILE *out) {
  bool opened = false;
  for (size_t i = 0; i < contents->plots.size; i++) {
    const figure *plot = &contents->plots.data[i];
    if (!plot->svg || plot->scatter != scatter) {
      continue;
    }
    if (!opened) {
      fputs(scatter ? "<h2>Scatter plots</h2>\n<div class=\"scatter\">\n"
                    : "<h2>Cactus plots</h2>\n<div>\n",
            out);
    }
    opened = true;
    fprintf(out, "<figure>\n%s", plot->svg);
    write_element("<figcaption>", plot->caption, "</figcaption>\n</figure>\n", out);
  }
  fputs(opened ? "</div>\n" : "", out);
}

static void write_contender(const results *loaded, size_t index, FILE *out) {
  const json_t *description = results_contender(loaded, index);
  const char *option = NULL;
  json_t *values = NULL;
  write_element("<details><summary>", loaded->contenders.data[index], "</summary>\n<pre>", out);
  json_object_foreach(json_object_get(description, "settings"), option, values) {
    for (size_t i = 0; i < json_array_size(values); i++) {
      write_element("--", option, " ", out);
      write_element("", json_string_value(json_array_get(values, i)), "\n", out);
    }
  }
  write_element("solver: ", store_text(description, "solver_version"), "", out);
  fputs("</pre>\n", out);
  write_element("<pre>", json_string_value(json_object_get(description, "policy_text")), "</pre>\n",
                out);
  fputs("</details>\n", out);
}

void html_page_write(const report *contents, FILE *out) {
  fputs(head, out);
  write_conditions(contents->loaded, out);
  for (size_t i = 0; i < contents->notes.size; i++) {
    write_element("<p class=\"note\">", contents->notes.data[i], "</p>\n", out);
  }
  write_tables(&contents->grids.shown, table_write_html, out);
  write_figures(contents, false, out);
  write_figures(contents, true, out);
  write_tables(&contents->grids.long_ones, table_write_html, out);
  fputs("<h2>Settings and policies</h2>\n", out);
  for (size_t i = 0; i < contents->loaded->contenders.size; i++) {
    write_contender(contents->loaded, i, out);
  }
  fputs(sorting, out);
  fputs("</body>\n</html>\n", out);
}
