// The C that a codec's functions rest on. Each part has its own guard, so that several codecs can be included together.

export const INCLUDES = `#include <float.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Every conversion is checked where it is made, and every comparison is meant. */
#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wfloat-conversion"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Wfloat-equal"
#pragma GCC diagnostic ignored "-Wdouble-promotion"
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#pragma GCC diagnostic ignored "-Wunused-function"
#ifdef __cplusplus
#pragma GCC diagnostic ignored "-Wold-style-cast"
#endif
#elif defined(_MSC_VER)
#pragma warning(push)
#pragma warning(disable : 4127 4244 4267 4305 4800)
#endif
`;

export const CLOSING = `#if defined(__GNUC__) || defined(__clang__)
#pragma GCC diagnostic pop
#elif defined(_MSC_VER)
#pragma warning(pop)
#endif
`;

export const INTEGERS = String.raw`#ifndef STRUCTLENS_CODEC_INTEGERS
#define STRUCTLENS_CODEC_INTEGERS

/* Whether a value starts with its least or its most significant bit. */
enum { STRUCTLENS_LITTLE, STRUCTLENS_BIG };
/* A char or an enum that is as wide here as on the target keeps its bits, whichever sign each compiler gives it. */
enum { STRUCTLENS_UNSIGNED = 0, STRUCTLENS_SIGNED = 1, STRUCTLENS_SAME_BITS = 2 };

static inline uint64_t structlens_mask(unsigned width) {
  return width < 64 ? ((uint64_t)1 << width) - 1 : ~(uint64_t)0;
}

/* The value of "width" bits that start "bit" bits into the first byte. */
static inline uint64_t structlens_get(const uint8_t *at, unsigned bit, unsigned width, int order) {
  uint64_t value = 0;
  for (unsigned done = 0, taken; done < width; done += taken, bit = 0, at++) {
    taken = width - done < 8 - bit ? width - done : 8 - bit;
    if (order == STRUCTLENS_BIG) value = value << taken | (*at >> (8 - bit - taken) & ((1u << taken) - 1));
    else value |= (uint64_t)(*at >> bit & ((1u << taken) - 1)) << done;
  }
  return value;
}

/* The bits must be zero before. */
static inline void structlens_put(uint8_t *at, unsigned bit, unsigned width, int order, uint64_t value) {
  for (unsigned done = 0, taken; done < width; done += taken, bit = 0, at++) {
    taken = width - done < 8 - bit ? width - done : 8 - bit;
    if (order == STRUCTLENS_BIG) *at |= (value >> (width - done - taken) & ((1u << taken) - 1)) << (8 - bit - taken);
    else *at |= (value >> done & ((1u << taken) - 1)) << bit;
  }
}

static inline bool structlens_is_negative(uint64_t bits, unsigned width, int sign) {
  return (sign & STRUCTLENS_SIGNED) && bits >> (width - 1);
}

static inline int64_t structlens_extend(uint64_t bits, unsigned width) {
  return -(int64_t)(~bits & structlens_mask(width - 1)) - 1;
}

/* "value" is a member of this host's record, converted to 64 bits. */
static inline bool structlens_fits(uint64_t value, bool negative, unsigned width, int sign) {
  if (negative) return sign != STRUCTLENS_UNSIGNED && ~value <= structlens_mask(width - 1);
  return value <= structlens_mask(sign == STRUCTLENS_SIGNED ? width - 1 : width);
}

static inline bool structlens_is_zero(const volatile void *object, size_t from, size_t to) {
  for (; from < to; from++) if (((const volatile unsigned char *)object)[from]) return false;
  return true;
}

static inline void structlens_clear(volatile void *object, size_t from, size_t to) {
  for (; from < to; from++) ((volatile unsigned char *)object)[from] = 0;
}

#ifdef __cplusplus
extern "C++" {
template <class Member> struct structlens_plain { typedef Member type; };
template <class Member> struct structlens_plain<Member &> : structlens_plain<Member> {};
template <class Member> struct structlens_plain<volatile Member> : structlens_plain<Member> {};
}
#define STRUCTLENS_SET(member, value) member = static_cast<structlens_plain<decltype(member)>::type>(value)
/* In C++, an enum with no fixed type holds only the bits that its enumerators need. */
#define STRUCTLENS_ENUM_RANGE(at, bit, width, order, needed, sign) do { \
    uint64_t structlens_bits = structlens_get(at, bit, width, order); \
    bool structlens_below = structlens_is_negative(structlens_bits, width, sign); \
    if (structlens_below) structlens_bits |= ~structlens_mask(width); \
    if (!structlens_fits(structlens_bits, structlens_below, needed, sign)) return false; \
  } while (0)
#else
#define STRUCTLENS_SET(member, value) member = (value)
#define STRUCTLENS_ENUM_RANGE(at, bit, width, order, needed, sign) (void)0
#endif

#define STRUCTLENS_IS_NEGATIVE(member) ((int64_t)(member) < 0 && (double)(member) < 0)
#define STRUCTLENS_FITS(member, width, sign) structlens_fits((uint64_t)(member), STRUCTLENS_IS_NEGATIVE(member), width, sign)
#define STRUCTLENS_IF_SIZE(member, size) (sizeof(member) == (size) ? STRUCTLENS_SAME_BITS : 0)
#define STRUCTLENS_LENGTH(array) (sizeof(array) / sizeof((array)[0]))

#define STRUCTLENS_DECODE(member, at, bit, width, order, sign) do { \
    uint64_t structlens_bits = structlens_get(at, bit, width, order); \
    if (structlens_is_negative(structlens_bits, width, sign)) STRUCTLENS_SET(member, structlens_extend(structlens_bits, width)); \
    else STRUCTLENS_SET(member, structlens_bits); \
    if (!STRUCTLENS_FITS(member, width, sign) || ((uint64_t)(member) & structlens_mask(width)) != structlens_bits) return false; \
  } while (0)

#define STRUCTLENS_ENCODE(member, at, bit, width, order, sign) do { \
    if (!STRUCTLENS_FITS(member, width, sign)) return false; \
    structlens_put(at, bit, width, order, (uint64_t)(member)); \
  } while (0)

/* Where an array's length differs on this host, the elements that only one side has must be zero. */
#define STRUCTLENS_DECODE_EACH(index, array, at, count, stride) \
  if (!structlens_is_zero(at, STRUCTLENS_LENGTH(array) * (stride), (size_t)(count) * (stride))) return false; \
  structlens_clear(&(array), (count) * sizeof((array)[0]), sizeof(array)); \
  for (size_t index = 0; index < (count) && index < STRUCTLENS_LENGTH(array); index++)

#define STRUCTLENS_ENCODE_EACH(index, array, at, count, stride) \
  if (!structlens_is_zero(&(array), (count) * sizeof((array)[0]), sizeof(array))) return false; \
  for (size_t index = 0; index < (count) && index < STRUCTLENS_LENGTH(array); index++)
#endif
`;

export const FLOATS = String.raw`#ifndef STRUCTLENS_CODEC_FLOATS
#define STRUCTLENS_CODEC_FLOATS
#if FLT_RADIX != 2 || FLT_MANT_DIG != 24
#error "This codec needs a host whose float is IEEE 754 binary32."
#endif

#ifdef __SDCC
typedef float structlens_real;
#else
typedef long double structlens_real;
#endif

static inline void structlens_copy(void *to, const void *from, size_t size) {
  while (size--) ((unsigned char *)to)[size] = ((const unsigned char *)from)[size];
}

static inline float structlens_float_of(uint32_t bits) {
  float value;
  structlens_copy(&value, &bits, sizeof value);
  return value;
}

static inline uint32_t structlens_bits_of_float(float value) {
  uint32_t bits;
  structlens_copy(&bits, &value, sizeof bits);
  return bits;
}

/* These two serve only where a double has 64 bits. */
static inline double structlens_double_of(uint64_t bits) {
  double value;
  structlens_copy(&value, &bits, sizeof value);
  return value;
}

static inline uint64_t structlens_bits_of_double(double value) {
  uint64_t bits = 0;
  structlens_copy(&bits, &value, sizeof value);
  return bits;
}

static inline bool structlens_is_finite(structlens_real value) {
  return value - value == 0;
}

/* The byte that holds a bit of a number of "size" bytes, counted from its least significant. */
#define STRUCTLENS_BYTE_OF(at, size, order, bit) (at)[(order) == STRUCTLENS_BIG ? (size) - 1 - (bit) / 8 : (bit) / 8]

/* Any IEEE 754 format, by arithmetic. "stored" counts the significand's bits in memory. False on overflow. */
static inline bool structlens_get_real(structlens_real *value, const uint8_t *at, int order, int exponent_bits, int precision, int stored) {
  const int size = (1 + exponent_bits + stored) / 8;
  const long top = (1L << exponent_bits) - 1;
  long exponent = 0;
  structlens_real part[2] = {0, 0}, scale = 1;
  for (int bit = stored + exponent_bits - 1; bit >= stored; bit--) exponent = 2 * exponent + (STRUCTLENS_BYTE_OF(at, size, order, bit) >> bit % 8 & 1);
  /* The fraction is summed in two parts, so that a narrower host rounds it as a whole. */
  for (int bit = precision - 2; bit >= 0; bit--) {
    scale /= 2;
    if (STRUCTLENS_BYTE_OF(at, size, order, bit) >> bit % 8 & 1) part[bit < precision - 50] += scale;
  }
  if (exponent == top) *value = structlens_float_of(part[0] + part[1] == 0 ? 0x7f800000 : 0x7fc00000);
  else {
    long power = (exponent ? exponent : 1) - top / 2;
    *value = (exponent ? 1 + part[0] : part[0]) + part[1];
    for (; power > 0; power--) *value *= 2;
    for (scale = 1; power < 0 && scale / 2 != 0; power++) scale /= 2;
    for (*value *= scale; power < 0 && *value != 0; power++) *value /= 2;
    if (!structlens_is_finite(*value)) return false;
  }
  if (STRUCTLENS_BYTE_OF(at, size, order, 8 * size - 1) >> 7) *value = -*value;
  return true;
}

/* Rounds to the nearest, and a tie to even. False on overflow. */
static inline bool structlens_put_real(structlens_real value, uint8_t *at, int order, int exponent_bits, int precision, int stored) {
  const int size = (1 + exponent_bits + stored) / 8;
  const long top = (1L << exponent_bits) - 1;
  const bool negative = value < 0 || (!(value > 0) && structlens_bits_of_float(value) >> 31);
  long exponent = top / 2;
  int bit;
  if (negative) value = -value;
  if (!structlens_is_finite(value)) {
    exponent = top;
    if (value != value) STRUCTLENS_BYTE_OF(at, size, order, precision - 2) |= 1 << (precision - 2) % 8;
  } else if (value == 0) exponent = 0;
  else {
    for (; value >= 2; exponent++) value /= 2;
    for (; value < 1 && exponent > 1; exponent--) value *= 2;
    if (value < 1) exponent = 0;
    else value -= 1;
    for (bit = precision - 2; bit >= 0; bit--) {
      if ((value *= 2) < 1) continue;
      STRUCTLENS_BYTE_OF(at, size, order, bit) |= 1 << bit % 8;
      value -= 1;
    }
    if (2 * value > 1 || (2 * value == 1 && STRUCTLENS_BYTE_OF(at, size, order, 0) & 1)) {
      for (bit = 0; bit < precision - 1; bit++) if ((STRUCTLENS_BYTE_OF(at, size, order, bit) ^= 1 << bit % 8) >> bit % 8 & 1) break;
      if (bit == precision - 1) exponent++;
    }
    if (exponent >= top) return false;
  }
  if (stored == precision && exponent) STRUCTLENS_BYTE_OF(at, size, order, stored - 1) |= 0x80;
  for (bit = stored; exponent; bit++, exponent /= 2) STRUCTLENS_BYTE_OF(at, size, order, bit) |= exponent % 2 << bit % 8;
  if (negative) STRUCTLENS_BYTE_OF(at, size, order, 8 * size - 1) |= 0x80;
  return true;
}

#define STRUCTLENS_SET_REAL(member, value) do { \
    STRUCTLENS_SET(member, value); \
    if (structlens_is_finite(value) && !structlens_is_finite(member)) return false; \
  } while (0)

/* A member whose format is the target's is copied bit for bit. */
#define STRUCTLENS_DECODE_REAL(member, at, order, exponent_bits, precision, stored) do { \
    structlens_real structlens_value; \
    if (precision == 24 && sizeof(member) == 4) STRUCTLENS_SET(member, structlens_float_of(structlens_get(at, 0, 32, order))); \
    else if (precision == 53 && DBL_MANT_DIG == 53 && sizeof(member) == 8) STRUCTLENS_SET(member, structlens_double_of(structlens_get(at, 0, 64, order))); \
    else if (structlens_get_real(&structlens_value, at, order, exponent_bits, precision, stored)) STRUCTLENS_SET_REAL(member, structlens_value); \
    else return false; \
  } while (0)

#define STRUCTLENS_ENCODE_REAL(member, at, order, exponent_bits, precision, stored) do { \
    if (precision == 24 && sizeof(member) == 4) structlens_put(at, 0, 32, order, structlens_bits_of_float(member)); \
    else if (precision == 53 && DBL_MANT_DIG == 53 && sizeof(member) == 8) structlens_put(at, 0, 64, order, structlens_bits_of_double(member)); \
    else if (!structlens_put_real(member, at, order, exponent_bits, precision, stored)) return false; \
  } while (0)

/* PowerPC's long double is the sum of two doubles. */
#define STRUCTLENS_DECODE_PAIR(member, at, order) do { \
    structlens_real structlens_high, structlens_low; \
    if (!structlens_get_real(&structlens_high, at, order, 11, 53, 52)) return false; \
    if (!structlens_get_real(&structlens_low, at + 8, order, 11, 53, 52)) return false; \
    if (structlens_low != 0) structlens_high += structlens_low; \
    STRUCTLENS_SET_REAL(member, structlens_high); \
  } while (0)

#define STRUCTLENS_ENCODE_PAIR(member, at, order) do { \
    structlens_real structlens_high; \
    if (!structlens_put_real(member, at, order, 11, 53, 52) || !structlens_get_real(&structlens_high, at, order, 11, 53, 52)) return false; \
    if (structlens_is_finite(structlens_high)) structlens_put_real(member - structlens_high, at + 8, order, 11, 53, 52); \
  } while (0)
#endif
`;
