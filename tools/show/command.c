/* pbenc show: the encoding of one constraint, in words and as a picture. */
#include "cli/setup.h"
#include "cli/stop.h"
#include "show/listing.h"
#include "show/picture.h"

#include <string.h>

/* Without --all. */
enum { MOST_LINES = 500, MOST_TERMS = 40 };

/* Here --encoder is for whatever kind the constraint turns out to have, so the context is made
 * without it. */
static cli_args without_encoder(const cli_args *args) {
  cli_args rest = {.command = args->command};
  for (size_t i = 0; i < args->settings.size; i++) {
    if (strcmp(args->settings.data[i].name, "encoder") != 0) {
      CLI_PUSH(rest.settings, args->settings.data[i]);
    }
  }
  return rest;
}

/* For each kind, those of `names` that take it. */
static pbe_status set_encoders(const texts *names, pbe_context *context) {
  pbe_status status = PBE_OK;
  for (size_t k = 0; status == PBE_OK && k < CLI_KIND_COUNT; k++) {
    const cli_kind_option *kind = &cli_kind_options[k];
    texts able = {0};
    for (size_t i = 0; status == PBE_OK && i < names->size; i++) {
      const pbe_setup *setup = NULL;
      status = pbe_setup_find(context, names->data[i], &setup);
      if (status == PBE_OK && (setup->encoder->kinds & kind->kind) != 0) {
        CLI_PUSH(able, names->data[i]);
      }
    }
    if (status == PBE_OK && able.size > 0) {
      status = pbe_set_encoders(context, kind->kind, texts_join(&able, ","));
    }
  }
  return status;
}

/* A kind that none of `names` takes has gone to the policy, which must not pass unnoticed. */
static int check_encoders(const texts *names, const parts *all) {
  for (size_t i = 0; names->size > 0 && i < all->size; i++) {
    const part *p = &all->data[i];
    if (p->probe == NULL || texts_find(names, p->step.encoder) < names->size) {
      continue;
    }
    const pbe_kind kind = p->step.terms[p->step.count - 1].weight > 1 ? PBE_KIND_PB
                          : p->step.upper > 1                         ? PBE_KIND_CARDINALITY
                                                                      : PBE_KIND_AMO;
    return cli_error("pbenc: %s does not take constraints of kind %s, such as %s",
                     texts_join(names, ","), pbe_kind_name(kind), p->form);
  }
  return CLI_OK;
}

static int show(const cli_args *args, const typed_constraint *typed, const parts *all) {
  const char *path = cli_text(args, "output", NULL);
  listing_print(typed, all, cli_flag(args, "all") ? UINT64_MAX : MOST_LINES);
  const int code = cli_flush(CLI_OK);
  return code == CLI_OK && path != NULL ? picture_write(all, cli_text(args, "draw", NULL), path)
                                        : code;
}

static int run(const cli_args *args) {
  const char *path = cli_text(args, "output", NULL);
  if (path != NULL && picture_format(path) == NULL) {
    return cli_usage_error("show", "the picture's name must end in .svg, .pdf, .png or .dot");
  }
  if (path == NULL && cli_flag(args, "draw")) {
    return cli_usage_error("show", "--draw needs a file to draw in: -o FILE.svg");
  }
  typed_constraint typed;
  if (typed_parse(args->operands.data[0], &typed) != CLI_OK) {
    return CLI_ERROR;
  }
  cli_catch_signals();
  const cli_args rest = without_encoder(args);
  const texts names = text_split(cli_text(args, "encoder", ""), ",", false);
  pbe_context *context = NULL;
  parts all = {0};
  int code = cli_context_create(&rest, NULL, &context);
  if (code == CLI_OK) {
    code = cli_run_status(context, set_encoders(&names, context));
  }
  if (code == CLI_OK) {
    code = parts_encode(context, &typed, cli_flag(args, "all") ? 0 : MOST_TERMS, &all);
  }
  if (code == CLI_OK) {
    code = check_encoders(&names, &all);
  }
  if (code == CLI_OK) {
    code = show(args, &typed, &all);
  }
  parts_free(&all);
  pbe_destroy(context);
  return code;
}

static const cli_option options[] = {
    {"encoder", "A[,B...]",
     "the first of these encoders that fits, in place of the policy's choice", .type = CLI_TEXT},
    {"output", "FILE", "also draw it, in a file that ends in .svg, .pdf, .png or .dot",
     .letter = 'o', .type = CLI_TEXT},
    {"draw", "VIEW", "'sums' draws a box for each partial sum, 'clauses' an arrow for each clause",
     .words = "sums clauses", .type = CLI_CHOICE},
    {"all", NULL, "abridge no list and no sum", .type = CLI_FLAG},
    {0}};

const cli_command cli_show_command = {
    .name = "show",
    .operands = "CONSTRAINT",
    .summary = "show the encoding of one constraint, in words and as a picture",
    .details =
        "Prints what each new variable means, and the clauses in those names. The constraint "
        "is normalised, but not presolved. Drawing needs Graphviz, except for a .dot file.",
    .examples = "pbenc show '2a + 3b + 3c + 3d <= 5' --policy paper\n"
                "pbenc show '3a + 5b + 6c + 7~d >= 9' --encoder bdd -o diagram.svg\n"
                "pbenc show '2 <= a + b + c + d + e <= 3' --encoder totalizer\n",
    .shared = "policy set plugin max-clauses",
    .options = options,
    .run = run};
