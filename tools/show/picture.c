#include "show/picture.h"

#include "cli/output.h"
#include "show/cells.h"
#include "show/dot.h"
#include "show/views.h"

#include <inttypes.h>
#include <string.h>

/* Past the first, `dot` may take minutes, and nobody could read the result. The second only keeps
 * the source to a size that some other program can use. */
enum { MOST_TO_LAY_OUT = 1000, MOST_TO_WRITE = 1000000, LONGEST_TITLE = 120 };

const char *picture_format(const char *path) {
  static const char *const endings[] = {".svg", ".pdf", ".png", ".dot"};
  for (size_t i = 0; i < sizeof endings / sizeof *endings; i++) {
    if (text_ends_with(path, endings[i])) {
      return endings[i] + 1;
    }
  }
  return NULL;
}

/* Variables that count are best seen with their sums. Those of a decision diagram bound their sum
 * from above, and there the clauses are the structure. */
static bool shows_clauses(const part *p, const char *view) {
  if (view != NULL) {
    return strcmp(view, "clauses") == 0;
  }
  const cells all = cells_of(p);
  bool counts = all.size == 0;
  for (size_t i = 0; i < all.size; i++) {
    counts |= !all.data[i].upper_bound;
  }
  return !counts || part_count_unexplained(p) > 0;
}

static uint64_t count_items(const parts *all, const char *view) {
  uint64_t count = 0;
  for (size_t i = 0; i < all->size; i++) {
    const part *p = &all->data[i];
    if (p->probe != NULL) {
      count += (uint64_t)p->cnf->last_var;
      count += count <= MOST_TO_WRITE && shows_clauses(p, view) ? p->cnf->clauses : 0;
    }
  }
  return count;
}

static const char *title_text(const char *text) {
  const size_t length = strlen(text);
  return dot_text(length <= LONGEST_TITLE ? text
                                          : arena_format("%.*s ... %s", LONGEST_TITLE / 2, text,
                                                         text + length - LONGEST_TITLE / 2));
}

/* The names that the labels use come from the listing's words, so that both agree. */
static void add_to_key(const part *p, bool clauses, texts *names, texts *hints) {
  const texts definitions = words_all_definitions(p->words);
  for (size_t i = 0; i < definitions.size; i++) {
    CLI_PUSH(*names, dot_text(definitions.data[i]));
  }
  texts_intern(hints, clauses
                          ? "An arrow is a clause: its start and its label imply its end."
                          : "A grey sum adds up what points to it. Under it are its variables.");
  const cells all = cells_of(p);
  for (size_t i = 0; i < all.size; i++) {
    if (strcmp(all.data[i].colour, DOT_TRUE) == 0) {
      texts_intern(hints, "A unit clause makes a green variable true.");
    } else if (strcmp(all.data[i].colour, DOT_FALSE) == 0) {
      texts_intern(hints, "A unit clause makes a red variable false.");
    }
  }
}

/* The parts stand side by side, and not in clusters, where `dot` would shuffle the rows. */
static void write_source(const parts *all, const char *view, FILE *out) {
  fputs("digraph encoding {\n"
        "  graph [fontname=Helvetica fontsize=13 nodesep=0.3 ranksep=0.4]\n"
        "  node [fontname=Helvetica fontsize=13 shape=plain height=0.3 width=0.4 color=\"" DOT_LINE
        "\"]\n"
        "  edge [fontname=Helvetica fontsize=12 arrowsize=0.7 color=\"" DOT_LINE "\"]\n",
        out);
  texts caption = {0};
  texts hints = {0};
  for (size_t i = 0; i < all->size; i++) {
    const part *p = &all->data[i];
    if (p->probe != NULL) {
      const bool clauses = shows_clauses(p, view);
      const char *id = arena_format("p%zu", i + 1);
      bool dashed = false;
      if (clauses) {
        draw_clauses(p, id, out);
      } else {
        dashed = draw_sums(p, id, out);
      }
      CLI_PUSH(caption, arena_format("%s: %s", dot_text(p->setup), title_text(p->form)));
      add_to_key(p, clauses, &caption, &hints);
      if (dashed) {
        texts_intern(&hints, "Along a dashed arrow, variables imply those of another sum.");
      }
    }
  }
  fprintf(out,
          "  label=<<table border=\"0\" cellpadding=\"1\"><tr><td height=\"8\"></td></tr>"
          "<tr><td>%s</td></tr><tr><td><font point-size=\"11\">%s</font></td></tr></table>>\n}\n",
          texts_join(&caption, "</td></tr><tr><td>"), texts_join(&hints, "<br/>"));
}

static int lay_out(const parts *all, const char *view, const char *format, FILE *out) {
  FILE *source = tmpfile();
  if (source == NULL) {
    return cli_system_error("a temporary file", "create");
  }
  write_source(all, view, source);
  const int code = ferror(source) || fseek(source, 0, SEEK_SET) != 0
                       ? cli_system_error("a temporary file", "write")
                       : dot_run(source, format, out);
  fclose(source);
  return code;
}

int picture_write(const parts *all, const char *view, const char *path) {
  const bool source_only = strcmp(picture_format(path), "dot") == 0;
  const uint64_t items = count_items(all, view);
  const uint64_t most = source_only ? MOST_TO_WRITE : MOST_TO_LAY_OUT;
  if (items == 0) {
    return cli_error("%s: there is nothing to draw, since the constraint needs no encoder", path);
  }
  if (items > most) {
    return cli_error("%s: too large to draw: %" PRIu64 " variables and arrows, and the limit is "
                     "%" PRIu64 "; take a smaller constraint%s",
                     path, items, most,
                     items <= MOST_TO_WRITE ? ", or write the source with -o FILE.dot" : "");
  }
  cli_output *output = cli_output_open(path);
  if (output == NULL) {
    return CLI_ERROR;
  }
  if (source_only) {
    write_source(all, view, cli_output_stream(output));
  } else if (lay_out(all, view, picture_format(path), cli_output_stream(output)) != CLI_OK) {
    cli_output_discard(output);
    return CLI_ERROR;
  }
  return cli_output_commit(output);
}
