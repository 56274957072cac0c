//===- Checksums.cpp - CRC-32 with the processor's help -------------------===//

#include "runtime/Library/Library.h"
#include "runtime/Runtime.h"

#ifdef __x86_64__
#include <cstring>
#include <immintrin.h>

using namespace fggrt;

int64_t fggrt::fggHasCrcInstructions() {
  return __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul");
}

[[gnu::target("sse4.2")]] static uint64_t
updateCastagnoli(uint64_t state, const char *data, uint64_t size) {
  for (; size >= sizeof(uint64_t);
       size -= sizeof(uint64_t), data += sizeof(uint64_t))
    state = _mm_crc32_u64(state, read<uint64_t>(data));
  for (; size > 0; --size)
    state = _mm_crc32_u8(state, *data++);
  return state;
}

uint64_t fggrt::fggUpdateCastagnoli(uint64_t state, const char *data,
                                    uint64_t size) {
  return updateCastagnoli(state, data, size);
}

/// Moves 128 bits on by the distance that `powers` stand for, onto `next`.
[[gnu::target("pclmul")]] static __m128i fold(__m128i bits, __m128i powers,
                                              __m128i next) {
  return _mm_clmulepi64_si128(bits, powers, 0x00) ^
         _mm_clmulepi64_si128(bits, powers, 0x11) ^ next;
}

/// The powers are of x modulo the IEEE polynomial, with their bits reversed.
[[gnu::target("pclmul")]] static __m128i
foldAll(uint64_t state, const char *data, uint64_t size) {
  constexpr size_t laneCount = 4, stride = laneCount * sizeof(__m128i);
  const __m128i byStride = _mm_set_epi64x(0x1C6E41596, 0x154442BD4),
                byLane = _mm_set_epi64x(0x0CCAA009E, 0x1751997D0);
  __m128i lanes[laneCount];
  std::memcpy(lanes, data, stride);
  lanes[0] ^= _mm_cvtsi32_si128(int(state));
  for (uint64_t done = stride; done < size; done += stride)
    for (size_t lane = 0; lane < laneCount; ++lane)
      lanes[lane] =
          fold(lanes[lane], byStride,
               _mm_loadu_si128(reinterpret_cast<const __m128i *>(data + done) +
                               lane));
  for (size_t lane = 1; lane < laneCount; ++lane)
    lanes[0] = fold(lanes[0], byLane, lanes[lane]);
  return lanes[0];
}

void fggrt::fggFoldForIeee(uint64_t state, const char *data, uint64_t size,
                           char *folded) {
  __m128i bits = foldAll(state, data, size);
  std::memcpy(folded, &bits, sizeof(bits));
}

#else

int64_t fggrt::fggHasCrcInstructions() { return 0; }
uint64_t fggrt::fggUpdateCastagnoli(uint64_t, const char *, uint64_t) {
  __builtin_trap();
}
void fggrt::fggFoldForIeee(uint64_t, const char *, uint64_t, char *) {
  __builtin_trap();
}

#endif
