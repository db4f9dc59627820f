/* Each literal gets sixteen bytes: its sign, eight digits and a separator. Whatever is not to be
 * printed is a zero byte, and one instruction squeezes those out. */
#include "sink/vector_print.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX512 __attribute__((target("avx512f,avx512bw,avx512vbmi2,popcnt")))

/* Halves each number three times, into lanes of 32, 16 and 8 bits, the first digit in the lowest.
 * The multiplications and shifts divide by 10000, 100 and 10. */
AVX512 static __m512i eight_digits(__m512i x) {
  __m512i high = _mm512_srli_epi64(_mm512_mul_epu32(x, _mm512_set1_epi64(109951163)), 40);
  x = high | _mm512_slli_epi64(x - _mm512_mul_epu32(high, _mm512_set1_epi64(10000)), 32);
  high = _mm512_srli_epi16(_mm512_mulhi_epu16(x, _mm512_set1_epi16(5243)), 3);
  x = high | _mm512_slli_epi32(x - _mm512_mullo_epi16(high, _mm512_set1_epi16(100)), 16);
  high = _mm512_mulhi_epu16(x, _mm512_set1_epi16(6554));
  return high | _mm512_slli_epi16(x - _mm512_mullo_epi16(high, _mm512_set1_epi16(10)), 8);
}

/* Leading zeros stay zero bytes, for x | -x has all bits from the lowest of x on. */
AVX512 static __m512i as_text(__m512i digits) {
  const __m512i shown = digits | _mm512_set1_epi64(INT64_C(1) << 56);
  return digits | ((shown | -shown) & _mm512_set1_epi8('0'));
}

AVX512 static char *squeeze(char *out, __m512i bytes) {
  const __mmask64 kept = _mm512_test_epi8_mask(bytes, bytes);
  _mm512_storeu_si512(out, _mm512_maskz_compress_epi8(kept, bytes));
  return out + __builtin_popcountll(kept);
}

AVX512 static char *print_eight(char *out, __m512i lits, __m512i numbers) {
  const __m512i text = as_text(eight_digits(numbers));
  const __m512i signs = _mm512_srai_epi64(lits, 63) & _mm512_set1_epi64('-');
  const __m512i separators = _mm512_mask_blend_epi64(
      _mm512_test_epi64_mask(lits, lits), _mm512_set1_epi64('\n'), _mm512_set1_epi64(' '));
  const __m512i fronts = signs | _mm512_slli_epi64(text, 8);
  const __m512i backs = _mm512_srli_epi64(text, 56) | _mm512_slli_epi64(separators, 8);
  const __m512i first_four = _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11);
  const __m512i last_four = _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15);
  out = squeeze(out, _mm512_permutex2var_epi64(fronts, first_four, backs));
  return squeeze(out, _mm512_permutex2var_epi64(fronts, last_four, backs));
}

AVX512 static size_t print(char **out, const pbe_lit *lits, size_t count, uint32_t inputs,
                           uint32_t shift) {
  char *end = *out;
  size_t done = 0;
  for (; count - done >= 8; done += 8) {
    const __m512i eight = _mm512_cvtepi32_epi64(_mm256_loadu_si256((const void *)(lits + done)));
    const __m512i vars = _mm512_abs_epi64(eight);
    const __mmask8 auxiliary = _mm512_cmpgt_epi64_mask(vars, _mm512_set1_epi64(inputs));
    const __m512i numbers = _mm512_mask_add_epi64(vars, auxiliary, vars, _mm512_set1_epi64(shift));
    if (_mm512_cmpgt_epi64_mask(numbers, _mm512_set1_epi64(99999999)) != 0) {
      break;
    }
    end = print_eight(end, eight, numbers);
  }
  *out = end;
  return done;
}

size_t pbe_vector_print(char **out, const pbe_lit *lits, size_t count, uint32_t inputs,
                        uint32_t shift) {
  const bool able = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi2");
  return able ? print(out, lits, count, inputs, shift) : 0;
}

#else

size_t pbe_vector_print(char **out, const pbe_lit *lits, size_t count, uint32_t inputs,
                        uint32_t shift) {
  (void)out, (void)lits, (void)count, (void)inputs, (void)shift;
  return 0;
}

#endif
