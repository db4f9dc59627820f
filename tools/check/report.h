/* The results on standard output. */
#ifndef TOOLS_CHECK_REPORT_H
#define TOOLS_CHECK_REPORT_H

#include "check/lab.h"
#include "check/results.h"

size_t report_failures(const check_results *results);
const char *report_state_name(section_state state);

void report_text(const check_lab *lab, const check_results *results);
void report_json(const check_lab *lab, const check_results *results);

#endif
