package names

import (
	"hash/maphash"
	"math/rand/v2"
	"strconv"
)

// key stands for a name. A whole number in its usual spelling is its own key,
// and a name of up to 7 bytes is packed into one. Only a longer name, whose key
// is its hash, has to be compared as text.
type key uint64

const (
	packed key = 1 << 62 // above every number of 18 digits
	hashed key = 1 << 63
)

// The seeds keep any one file from being slow. No result depends on them.
var textSeed, keySeed = maphash.MakeSeed(), rand.Uint64()

func keyOf(name []byte) key {
	if n := len(name); n > 0 && n <= 18 && (name[0] != '0' || n == 1) {
		value, k := key(0), 0
		for ; k < n && name[k]-'0' <= 9; k++ {
			value = 10*value + key(name[k]-'0')
		}
		if k == n {
			return value
		}
	}
	if len(name) > 7 {
		return hashed | key(maphash.Bytes(textSeed, name))
	}
	word := key(1) // marks the end
	for k := len(name) - 1; k >= 0; k-- {
		word = word<<8 | key(name[k])
	}
	return packed | word
}

// spell appends the name of a key that is not hashed.
func (k key) spell(to []byte) []byte {
	if k < packed {
		return strconv.AppendUint(to, uint64(k), 10)
	}
	for k -= packed; k > 1; k >>= 8 {
		to = append(to, byte(k))
	}
	return to
}

// mix spreads keys evenly over the high bits.
func (k key) mix() uint64 {
	const odd = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	x := (uint64(k) ^ keySeed) * odd
	return (x ^ x>>32) * odd
}
