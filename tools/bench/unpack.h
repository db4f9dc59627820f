/* Unpacks a compressed problem, since VeriPB reads only plain files. */
#ifndef TOOLS_BENCH_UNPACK_H
#define TOOLS_BENCH_UNPACK_H

#include <stdbool.h>
#include <stddef.h>

/* The text passes through memory. False if it has `most_bytes` or more, and on any failure. */
bool unpack_file(const char *from, const char *to, size_t most_bytes);

#endif
