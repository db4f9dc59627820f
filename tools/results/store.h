/* An experiment's folder: experiment.json names the runs, and runs/KEY.json holds each.
 * docs/experiments.md describes the format. */
#ifndef TOOLS_RESULTS_STORE_H
#define TOOLS_RESULTS_STORE_H

#include "results/pool.h"

#include <jansson.h>
#include <stdbool.h>

#define STORE_FORMAT 1

const char *store_plan_path(pool *memory, const char *folder);
const char *store_run_path(pool *memory, const char *folder, const char *key);

bool store_is_folder(const char *path);

/* With all that it holds; links are not followed. */
void store_remove_folder(const char *path);

/* Creates a folder and its parents. These two return an exit code. */
int store_make_folder(const char *path);

/* Stamps the format on `object`, writes it atomically and releases it. */
int store_write(const char *path, json_t *object);

/* Sets a member to bytes of any kind, made printable; NULL sets nothing. */
void store_set_text(json_t *object, const char *key, const char *bytes);

/* A printable copy of a member; NULL unless it is a string. */
const char *store_text(pool *memory, const json_t *object, const char *key);

/* NAN unless the member is a number. */
double store_number(const json_t *object, const char *key);

#endif
