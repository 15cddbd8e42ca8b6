// Package sketch reduces a text to a few bytes from which its overlap with another can be told.
//
// A sketch is a MinHash of the text's runs of three words, with one permutation split into bins.
// Sketches are stored, so the hash functions must never change.
package sketch

import (
	"encoding/binary"
	"unicode"

	"github.com/cespare/xxhash/v2"
)

const (
	bins = 128
	// Two texts that overlap by 85% share at least one of these bands 99 times in 100.
	bands, bandWidth = 8, 5
)

// A Sketch has a byte for each bin, which is zero if no run of words fell there.
type Sketch []byte

// Of returns the sketch of a text. Case, punctuation and spacing do not count.
func Of(text string) Sketch {
	var least [bins]uint64
	var first, second, word uint64
	for _, r := range text + " " {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			word = (word ^ uint64(unicode.ToLower(r))) * 0x100000001b3
		} else if word != 0 {
			h := mix(mix(mix(first)+second) + word)
			if bin := &least[h%bins]; *bin == 0 || h < *bin {
				*bin = h
			}
			first, second, word = second, word, 0
		}
	}
	s := make(Sketch, bins)
	for i, h := range least {
		if h != 0 {
			s[i] = byte(1 + mix(h)%255)
		}
	}
	return s
}

func mix(h uint64) uint64 {
	h = (h ^ h>>32) * 0x9e3779b97f4a7c15
	h = (h ^ h>>29) * 0xbf58476d1ce4e5b9
	return h ^ h>>32
}

// Overlap estimates the share of their runs of words that two texts have in common, from 0 to 1.
func (s Sketch) Overlap(other Sketch) float64 {
	same, used := 0, 0
	for i := range min(len(s), len(other)) {
		if s[i] != 0 || other[i] != 0 {
			used++
			if s[i] == other[i] {
				same++
			}
		}
	}
	return float64(same) / float64(max(used, 1))
}

// Marks returns keys under which to look for similar texts, which very likely share one. Only
// texts of the same group ever do.
func (s Sketch) Marks(group uint64) []int64 {
	var marks []int64
	for band := range min(bands, len(s)) {
		key := binary.BigEndian.AppendUint64(nil, group)
		// Empty bins are passed over, or all short texts would meet.
		for i, n := band*bins/bands, 0; n < len(s) && len(key) < 8+2*bandWidth; i, n = (i+1)%len(s), n+1 {
			if s[i] != 0 {
				key = append(key, byte(i), s[i])
			}
		}
		marks = append(marks, int64(xxhash.Sum64(key)))
	}
	return marks
}
