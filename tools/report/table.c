/* Fills a table, and writes it for a terminal, as CSV, Markdown, LaTeX, HTML or JSON. */
#include "report/table.h"

#include "cli/options.h"
#include "cli/values.h"
#include "report/escape.h"

#include <math.h>
#include <string.h>

void table_column(table *grid, const char *key, const char *heading) {
  CLI_PUSH(grid->keys, key);
  CLI_PUSH(grid->headings, heading);
}

void table_columns(table *grid, const char *keys) {
  const texts each = text_split(keys, " ", false);
  for (size_t i = 0; i < each.size; i++) {
    table_column(grid, each.data[i], each.data[i]);
  }
}

void table_text(table *grid, const char *text) {
  CLI_PUSH(grid->cells, (cell){.text = text ? text : ""});
}

void table_number(table *grid, double value, int decimals) {
  const char *text = isfinite(value) ? arena_format("%.*f", decimals, value) : "";
  CLI_PUSH(grid->cells, (cell){text, .numeric = true});
}

void table_digits(table *grid, const char *integer) {
  CLI_PUSH(grid->cells,
           (cell){integer ? integer : "",
                  .numeric = !integer || (value_is_valid(integer) && !strchr(integer, ',')),
                  .exact = true});
}

void table_count(table *grid, double value) {
  table_number(grid, value, fabs(value - round(value)) < 1e-6 ? 0 : 2);
}

void table_significant(table *grid, double value) {
  table_number(grid, value, value > 0 && value < 1 ? (int)fmin(9, 2 - floor(log10(value))) : 2);
}

void table_probability(table *grid, double value) {
  table_word_among_numbers(grid, isnan(value) ? "" : arena_format("%.3g", value));
}

void table_word_among_numbers(table *grid, const char *word) {
  CLI_PUSH(grid->cells, (cell){word, .numeric = true});
}

void table_append(table *grid, const char *text) {
  cell *last = CLI_LAST(grid->cells);
  last->text = arena_format("%s%s", last->text, text);
}

const char *table_list_text(texts list, const char *if_empty) {
  return list.size == 0 ? if_empty : texts_join(&list, " ");
}

size_t table_rows(const table *grid) {
  return grid->keys.size ? grid->cells.size / grid->keys.size : 0;
}

static cell cell_at(const table *grid, size_t row, size_t column) {
  return grid->cells.data[row * grid->keys.size + column];
}

static bool is_numeric(const table *grid, size_t column) {
  return column < grid->cells.size && grid->cells.data[column].numeric;
}

/* As a reader sees it; row 0 holds the headings. */
static const char *shown(const table *grid, size_t row, size_t column) {
  const char *text = row == 0 ? grid->headings.data[column] : cell_at(grid, row - 1, column).text;
  return *text ? text : "-";
}

void table_write_terminal(const table *grid, FILE *out) {
  size_t *widths = arena_alloc(grid->keys.size, sizeof *widths);
  for (size_t row = 0; row <= table_rows(grid); row++) {
    for (size_t column = 0; column < grid->keys.size; column++) {
      const size_t width = text_width(shown(grid, row, column));
      widths[column] = width > widths[column] ? width : widths[column];
    }
  }
  fprintf(out, "%s\n", grid->title);
  for (size_t row = 0; row <= table_rows(grid); row++) {
    for (size_t column = 0; column < grid->keys.size; column++) {
      const char *text = shown(grid, row, column);
      const int gap = (int)(widths[column] - text_width(text));
      const bool right = is_numeric(grid, column), last = column + 1 == grid->keys.size;
      fprintf(out, "  %*s%s%*s", right ? gap : 0, "", text, right || last ? 0 : gap, "");
    }
    fputc('\n', out);
  }
  fputc('\n', out);
}

void table_write_csv(const table *grid, FILE *out) {
  for (size_t row = 0; row <= table_rows(grid); row++) {
    for (size_t column = 0; column < grid->keys.size; column++) {
      const cell item =
          row ? cell_at(grid, row - 1, column) : (cell){.text = grid->keys.data[column]};
      if (item.numeric) {
        fputs(item.text, out);
      } else {
        escape_csv(item.text, out);
      }
      fputc(column + 1 < grid->keys.size ? ',' : '\n', out);
    }
  }
}

void table_write_markdown(const table *grid, FILE *out) {
  fprintf(out, "**%s.** %s\n\n", grid->title, grid->caption);
  for (size_t row = 0; row <= table_rows(grid); row++) {
    for (size_t column = 0; column < grid->keys.size; column++) {
      fputs(column ? " | " : "| ", out);
      escape_markdown(shown(grid, row, column), out);
    }
    fputs(" |\n", out);
    for (size_t column = 0; row == 0 && column < grid->keys.size; column++) {
      fputs(is_numeric(grid, column) ? "|--:" : "|---", out);
    }
    fputs(row == 0 ? "|\n" : "", out);
  }
  fputc('\n', out);
}

void table_write_latex(const table *grid, FILE *out) {
  fputs("\\begin{table}\n\\centering\\small\n\\caption{", out);
  escape_latex(arena_format("%s. %s", grid->title, grid->caption), out);
  fprintf(out, "}\n\\label{tab:%s}\n", grid->name);
  fputs(
      "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{",
      out);
  for (size_t column = 0; column < grid->keys.size; column++) {
    fputc(is_numeric(grid, column) ? 'r' : 'l', out);
  }
  fputs("}\n\\toprule\n", out);
  for (size_t row = 0; row <= table_rows(grid); row++) {
    for (size_t column = 0; column < grid->keys.size; column++) {
      fputs(column ? " & " : "", out);
      escape_latex(shown(grid, row, column), out);
    }
    fputs(row == 0 ? " \\\\\n\\midrule\n" : " \\\\\n", out);
  }
  fputs("\\bottomrule\n\\end{tabular}}\n\\end{table}\n\n", out);
}

void table_write_html(const table *grid, FILE *out) {
  fprintf(out, "<section id=\"%s\">\n<h2>%s</h2>\n<p>%s</p>\n<div class=\"wide\"><table>\n<thead>",
          grid->name, grid->title, grid->caption);
  for (size_t row = 0; row <= table_rows(grid); row++) {
    const char *tag = row == 0 ? "th" : "td";
    fputs("<tr>", out);
    for (size_t column = 0; column < grid->keys.size; column++) {
      fprintf(out, "<%s%s>", tag, is_numeric(grid, column) ? " class=\"number\"" : "");
      escape_html(shown(grid, row, column), out);
      fprintf(out, "</%s>", tag);
    }
    fputs(row == 0 ? "</tr></thead>\n<tbody>\n" : "</tr>\n", out);
  }
  fputs("</tbody></table></div>\n</section>\n", out);
}

static json_t *cell_to_json(cell item) {
  if (!*item.text) {
    return json_null();
  }
  if (!item.numeric || item.exact) {
    return json_string(item.text);
  }
  const bool small_integer = !strpbrk(item.text, ".e") && strlen(item.text) < 19;
  return small_integer ? json_integer(strtoll(item.text, NULL, 10))
                       : json_real(strtod(item.text, NULL));
}

json_t *table_to_json(const table *grid) {
  json_t *rows = json_array();
  for (size_t row = 0; row < table_rows(grid); row++) {
    json_t *object = json_object();
    for (size_t column = 0; column < grid->keys.size; column++) {
      json_object_set_new(object, grid->keys.data[column],
                          cell_to_json(cell_at(grid, row, column)));
    }
    json_array_append_new(rows, object);
  }
  return rows;
}

static bool is_all_zero(const table *grid, size_t column) {
  for (size_t i = column; i < grid->cells.size; i += grid->keys.size) {
    const char *text = grid->cells.data[i].text;
    if (text[strspn(text, "0.")] != '\0') {
      return false;
    }
  }
  return true;
}

static table with_columns(const table *grid, texts keys) {
  table slim = {grid->name, grid->title, .caption = grid->caption};
  for (size_t i = 0; i < keys.size; i++) {
    table_column(&slim, keys.data[i], grid->headings.data[texts_find(&grid->keys, keys.data[i])]);
  }
  for (size_t row = 0; row < table_rows(grid); row++) {
    for (size_t i = 0; i < keys.size; i++) {
      const cell item = cell_at(grid, row, texts_find(&grid->keys, keys.data[i]));
      CLI_PUSH(slim.cells, item);
    }
  }
  return slim;
}

table table_select(const table *grid, const char *keys) {
  return with_columns(grid, text_split(keys, " ", false));
}

table table_without_zero_columns(const table *grid, size_t kept) {
  texts keys = {0};
  for (size_t i = 0; i < grid->keys.size; i++) {
    if (i < kept || !is_all_zero(grid, i)) {
      CLI_PUSH(keys, grid->keys.data[i]);
    }
  }
  return with_columns(grid, keys);
}
