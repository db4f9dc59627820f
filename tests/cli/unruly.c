/* An encoder that prints to standard output and then hangs, dies or encodes nothing. */
#include <pbenc/plugin.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum { HANG, DIE, SKIP };

static pbe_result encode(pbe_builder *b, const pbe_constraint *c) {
  (void)c;
  dprintf(STDOUT_FILENO, "unruly at work in process %ld\n", (long)getpid());
  while (b->options[0] == HANG) {
    pause();
  }
  if (b->options[0] == DIE) {
    raise(SIGKILL);
  }
  return PBE_DONE;
}

static const char *const habits[] = {"hang", "die", "skip", NULL};
static const pbe_option options[] = {
    {.name = "habit", .help = "what it does", .type = PBE_OPTION_CHOICE, .choices = habits}};

PBE_PLUGIN = {PBE_ENCODER_HEADER,    .name = "unruly",   .summary = "caf\xE9 \xED\xA0\x80",
              .kinds = PBE_KIND_ANY, .options = options, .option_count = 1,
              .encode = encode};
