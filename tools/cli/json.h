/* JSON through Jansson, for text that comes from files and may be anything. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include <jansson.h>
#include <stdint.h>

/* A string in which each byte that is not valid UTF-8 is read as Latin-1; null for NULL. */
json_t *cli_json_text(const char *text);

json_t *cli_json_count(uint64_t count);

/* These take over `value`, and end the run if it or the container could not be allocated. */
void cli_json_set(json_t *object, const char *key, json_t *value);
void cli_json_append(json_t *array, json_t *value);

/* Prints the value, without a newline, and releases it. `flags` are those of json_dumpf. NULL,
 * which Jansson returns when memory is short, ends the run. */
void cli_json_print(json_t *value, size_t flags);

#endif
