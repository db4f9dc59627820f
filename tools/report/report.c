/* pbenc report: writes the files of a report, and its summary. */
#include "report/report.h"

#include "cli/files.h"
#include "cli/json.h"
#include "cli/options.h"
#include "cli/output.h"
#include "report/escape.h"
#include "report/gnuplot.h"
#include "report/html_page.h"
#include "report/make_figures.h"
#include "report/notes.h"
#include "report/pair_table.h"
#include "report/proof_table.h"
#include "report/run_tables.h"
#include "report/score_table.h"
#include "report/setup_tables.h"
#include "report/size_table.h"
#include "report/solved_tables.h"

#include <dirent.h>
#include <fnmatch.h>
#include <math.h>
#include <unistd.h>

static void write_csv(const void *grid, FILE *out) { table_write_csv(grid, out); }
static void write_page(const void *contents, FILE *out) { html_page_write(contents, out); }
static void write_data(const void *plot, FILE *out) { figure_write_data(plot, out); }
static void write_svg(const void *svg, FILE *out) { fputs(svg, out); }

static void write_markdown(const void *what, FILE *out) {
  const report *contents = what;
  for (size_t i = 0; i < contents->notes.size; i++) {
    fputs("**Note.** ", out);
    escape_markdown(contents->notes.data[i], out);
    fputs("\n\n", out);
  }
  write_tables(&contents->grids.shown, table_write_markdown, out);
}

static void write_latex_tables(const void *what, FILE *out) {
  const report *contents = what;
  fputs("% Needs \\usepackage{booktabs,graphicx}.\n", out);
  for (size_t i = 0; i < contents->notes.size; i++) {
    fputs("% Note: ", out);
    escape_latex(contents->notes.data[i], out);
    fputc('\n', out);
  }
  write_tables(&contents->grids.shown, table_write_latex, out);
}

static void write_latex_plots(const void *plots, FILE *out) {
  const figures *all = plots;
  fputs("% Needs \\usepackage{pgfplots}. Define \\pbencdata if the data files lie elsewhere.\n"
        "\\providecommand{\\pbencdata}{plots}\n\n",
        out);
  for (size_t i = 0; i < all->size; i++) {
    figure_write_latex(&all->data[i], out);
  }
}

static int write_file(const results *loaded, const char *name, void (*write)(const void *, FILE *),
                      const void *what) {
  cli_output *output = cli_output_open(arena_format("%s/%s", loaded->folder, name));
  if (!output) {
    return CLI_ERROR;
  }
  write(what, cli_output_stream(output));
  return cli_output_commit(output);
}

/* An earlier report may have had other contenders, and its plots must not pass for ours. */
static void remove_old_plots(const char *folder) {
  DIR *listing = opendir(folder);
  for (const struct dirent *found; listing && (found = readdir(listing));) {
    if (fnmatch("@(cactus|scatter)-@(time|clauses|variables)?(-+([0-9])).@(dat|svg)", found->d_name,
                FNM_EXTMATCH) == 0) {
      unlinkat(dirfd(listing), found->d_name, 0);
    }
  }
  if (listing) {
    closedir(listing);
  }
}

static int write_plots(report *contents) {
  const results *loaded = contents->loaded;
  const char *folder = arena_format("%s/plots", loaded->folder);
  int code = file_make_folder(folder);
  bool drawn = true;
  remove_old_plots(folder);
  for (size_t i = 0; code == CLI_OK && i < contents->plots.size; i++) {
    figure *plot = &contents->plots.data[i];
    code = write_file(loaded, arena_format("plots/%s.dat", plot->name), write_data, plot);
    if (code == CLI_OK && gnuplot_draw(plot)) {
      code = write_file(loaded, arena_format("plots/%s.svg", plot->name), write_svg, plot->svg);
    }
    drawn = drawn && plot->svg;
  }
  if (!drawn) {
    CLI_PUSH(contents->notes, "Plots are left out, as gnuplot is missing or failed: install it "
                              "(gnuplot-nox on Debian) and run `pbenc report` on this folder.");
  }
  return code ? code : write_file(loaded, "plots.tex", write_latex_plots, &contents->plots);
}

static int write_files(report *contents) {
  const results *loaded = contents->loaded;
  int code = CLI_OK;
  for (size_t i = 0; code == CLI_OK && i < contents->grids.files.size; i++) {
    const table *grid = &contents->grids.files.data[i];
    code = write_file(loaded, arena_format("%s.csv", grid->name), write_csv, grid);
  }
  code = code ? code : write_file(loaded, "tables.md", write_markdown, contents);
  code = code ? code : write_file(loaded, "tables.tex", write_latex_tables, contents);
  code = code ? code : write_plots(contents);
  return code ? code : write_file(loaded, "report.html", write_page, contents);
}

static tables make_tables(const results *loaded) {
  const comparisons pairs = compare_contenders(loaded);
  tables all = {0};
  add_faults(loaded, &all);
  add_ranking(loaded, &pairs, &all);
  add_pairs(loaded, &pairs, &all);
  add_solved(loaded, &all);
  add_scores(loaded, &all);
  add_proofs(loaded, &all);
  add_families(loaded, &all);
  add_sizes(loaded, &all);
  add_characteristics(loaded, &all);
  add_contenders(loaded, &all);
  add_failures(loaded, &all);
  add_problems(loaded, &all);
  add_runs(loaded, &all);
  return all;
}

static void add_members(json_t *object, const table_list *list) {
  for (size_t i = 0; i < list->size; i++) {
    json_object_set_new(object, list->data[i].name, table_to_json(&list->data[i]));
  }
}

static void print_json(const report *contents) {
  json_t *object = json_object(), *conditions = json_copy(contents->loaded->plan),
         *notes = json_array();
  json_object_del(conditions, "problems");
  add_members(object, &contents->grids.members);
  add_members(object, &contents->grids.files);
  for (size_t i = 0; i < contents->notes.size; i++) {
    json_array_append_new(notes, json_string(contents->notes.data[i]));
  }
  json_object_set_new(object, "notes", notes);
  json_object_set_new(object, "experiment", conditions);
  cli_json_print(object, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
  putchar('\n');
}

/* A contender whose own encoder did nothing is no mark for the others. */
static size_t best_contender(const results *loaded) {
  size_t best = 0;
  double least = INFINITY;
  for (size_t i = 0; i < loaded->contenders.size; i++) {
    const double par2 = results_never_used(loaded, i) ? INFINITY : mean_par2(loaded, i);
    best = par2 < least ? i : best;
    least = fmin(least, par2);
  }
  return best;
}

int report_results(const results *loaded, const char *baseline, bool json) {
  report contents = {.loaded = loaded};
  const size_t across =
      baseline ? texts_find(&loaded->contenders, baseline) : best_contender(loaded);
  if (across == loaded->contenders.size) {
    return cli_usage_error("report", "--baseline: the experiment has no contender '%s'", baseline);
  }
  contents.grids = make_tables(loaded);
  contents.plots = make_figures(loaded, across);
  contents.notes = make_notes(loaded);
  int code = write_files(&contents);
  if (json) {
    print_json(&contents);
  } else {
    write_tables(&contents.grids.shown, table_write_terminal, stdout);
  }
  fflush(stdout);
  for (size_t i = 0; i < contents.notes.size; i++) {
    cli_note("pbenc: note: %s", contents.notes.data[i]);
  }
  if (code == CLI_OK) {
    const char *folder = text_printable(loaded->folder);
    cli_note("pbenc: see %s/report.html and %s/results.csv", folder, folder);
  }
  if (loaded->rejected_proofs > 0) {
    code = cli_error("pbenc: runs with a rejected proof: %zu; they are listed first",
                     loaded->rejected_proofs);
  }
  if (loaded->faults > 0) {
    return cli_error("pbenc: runs with a wrong or contradicting answer: %zu; they are listed first",
                     loaded->faults);
  }
  return code;
}

static int run_report(const cli_args *args) {
  results loaded;
  int code = results_load(args->operands.data[0], &loaded);
  if (code == CLI_OK) {
    code = report_results(&loaded, cli_text(args, "baseline", NULL), cli_flag(args, "json"));
  }
  results_release(&loaded);
  return code;
}

static const cli_option options[] = {
    {"baseline", "NAME", "the contender that the scatter plots set the others against (the best)",
     .type = CLI_TEXT},
    {0}};

const cli_command cli_report_command = {
    .name = "report",
    .operands = "DIR",
    .summary = "make tables and plots from an experiment's results",
    .details =
        "Prints the tables of the experiment in DIR, finished or not, and writes them there as "
        "CSV, LaTeX and Markdown, with plots as SVG and pgfplots, and all of it as report.html. "
        "Drawing needs gnuplot. Exits with 1 if answers contradict each other or a known one, or "
        "if a proof is rejected.",
    .examples = "pbenc report results\npbenc report results --baseline gte --json\n",
    .shared = "json",
    .options = options,
    .run = run_report};
