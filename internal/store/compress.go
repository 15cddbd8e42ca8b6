package store

import (
	"bytes"
	_ "embed"
	"fmt"
	"sync"

	"github.com/klauspost/compress/s2"
	"github.com/klauspost/compress/zstd"
)

// The first byte of a compressed value names its method.
const (
	// A catalogue record is mostly mark-up. With that in a dictionary, S2 shrinks it about as
	// much as zstd does, in a third of the time.
	withS2 = 1
	// Web pages are large enough for zstd to pay.
	withZstd = 2

	largestForS2 = 16 << 10
)

// dictionaryText is part of the store's format. Another one needs another method byte.
//
//go:embed dictionary.txt
var dictionaryText []byte

// The constructors fail only on bad options, and these are constant.
var (
	dictionary = sync.OnceValue(func() *s2.Dict { return s2.MakeDict(dictionaryText, nil) })
	compressor = sync.OnceValue(func() *zstd.Encoder {
		e, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(1<<20))
		return e
	})
	decompressor = sync.OnceValue(func() *zstd.Decoder {
		d, _ := zstd.NewReader(nil)
		return d
	})
)

// An s2Block has room for the worst case, which is several times the usual result.
type s2Block [largestForS2 + 64]byte

var scratch = sync.Pool{New: func() any { return new(s2Block) }}

func compress(data []byte) []byte {
	switch {
	case len(data) == 0:
		return nil
	case len(data) > largestForS2:
		return compressor().EncodeAll(data, []byte{withZstd})
	}
	room := scratch.Get().(*s2Block)
	defer scratch.Put(room)
	room[0] = withS2
	//nolint:staticcheck // S2's successor has no dictionaries, and S2's decoder is not deprecated.
	return bytes.Clone(append(room[:1], dictionary().Encode(room[1:], data)...))
}

func decompress(data []byte) (plain []byte, err error) {
	switch {
	case len(data) == 0:
		return nil, nil
	case data[0] == withS2:
		plain, err = dictionary().Decode(nil, data[1:])
	case data[0] == withZstd:
		plain, err = decompressor().DecodeAll(data[1:], nil)
	default:
		return nil, errDamaged
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errDamaged, err)
	}
	return plain, nil
}
