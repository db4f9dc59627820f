#include "support/random.h"

/* SplitMix64. */
uint64_t random_next(uint64_t *state) {
  uint64_t z = *state += UINT64_C(0x9e3779b97f4a7c15);
  z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
  z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
  return z ^ (z >> 31);
}

int64_t random_between(uint64_t *state, int64_t low, int64_t high) {
  const uint64_t width = (uint64_t)high - (uint64_t)low + 1;
  const uint64_t draw = random_next(state);
  return (int64_t)((uint64_t)low + (width == 0 ? draw : draw % width));
}
