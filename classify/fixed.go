package classify

import (
	"math"
	"math/bits"
)

// Training uses integers alone, so that the same examples give the same bytes everywhere. Sums of
// floats depend on their order; some processors fuse a multiplication with an addition; and
// math.Log differs between them in the last bit.

// ln returns the natural logarithm of a positive number, in units of 1/nat.
func ln(x int64) int64 {
	const (
		precision = 14    // binary places of the base-2 logarithm
		ln2       = 45426 // in units of 2⁻¹⁶
	)
	whole := bits.Len64(uint64(x)) - 1
	log2, mantissa := int64(whole), uint64(x)<<(63-whole)>>32 // in [1, 2), with 31 binary places
	for range precision {
		// Squaring doubles the logarithm, which brings its next bit before the point.
		mantissa = mantissa * mantissa >> 31
		bit := mantissa >> 32
		log2, mantissa = log2<<1|int64(bit), mantissa>>bit
	}
	return log2 * ln2 * nat >> (precision + 16)
}

// sqrt returns the square root of n in units of 1/1024. IEEE 754 fixes every bit of math.Sqrt.
func sqrt(n int) int64 { return int64(math.Sqrt(float64(int64(n) << 20))) }

// mulDiv returns a×b/c for 0 ≤ b ≤ c, without overflow.
func mulDiv(a, b, c int64) int64 {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	quotient, _ := bits.Div64(hi, lo, uint64(c))
	return int64(quotient)
}
