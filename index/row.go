package index

import (
	"cmp"
	"encoding/binary"

	"github.com/cespare/xxhash/v2"

	"github.com/dottrina/dottrina/internal/italian"
	"github.com/dottrina/dottrina/internal/work"
	"github.com/dottrina/dottrina/record"
)

// A row is what a segment keeps with a document: the length of its title's key and that key, and then, in
// 8 bytes each, its sequence number, its arrival and its work's keys.
type row []byte

// A workKey stands for a key of [work.Keys]. The surer ones are less.
type workKey uint64

func appendRow(dst []byte, r *record.Record) []byte {
	start := len(dst)
	dst = appendTitleKey(append(dst, 0), r)
	dst[start] = byte(len(dst) - start - 1)
	dst = binary.LittleEndian.AppendUint64(dst, uint64(r.Sequence))
	dst = binary.LittleEndian.AppendUint64(dst, uint64(r.Arrival))
	for _, key := range work.Keys(r) {
		dst = binary.LittleEndian.AppendUint64(dst, uint64(work.Doubt(key))<<62|xxhash.Sum64String(key)>>2)
	}
	return dst
}

func (r row) title() []byte { return r[1 : 1+r[0]] }

func (r row) number(i int) uint64 { return binary.LittleEndian.Uint64(r[1+int(r[0])+8*i:]) }

func (r row) sequence() int64 { return int64(r.number(0)) }
func (r row) arrival() int64  { return int64(r.number(1)) }

func (r row) keys(yield func(workKey) bool) {
	for i := 2; 1+int(r[0])+8*i < len(r) && yield(workKey(r.number(i))); {
		i++
	}
}

// titleKeyBytes is how much of a title decides its order.
const titleKeyBytes = 48

// appendTitleKey appends what a record is filed under. Where the source marks no leading article, an
// Italian one is dropped.
func appendTitleKey(dst []byte, r *record.Record) []byte {
	start, count := len(dst), 0
	for w := range italian.Words(cmp.Or(r.SortTitle, r.DC.First(record.Title))) {
		switch count++; {
		case count == 2 && r.SortTitle == "" && isArticle(dst[start:]):
			dst = dst[:start]
		case count > 1:
			dst = append(dst, ' ')
		}
		if dst = italian.AppendFold(dst, w.Text); len(dst)-start >= titleKeyBytes {
			return dst[:start+titleKeyBytes]
		}
	}
	return dst
}

func isArticle(word []byte) bool {
	switch string(word) {
	case "il", "lo", "la", "l", "i", "gli", "le", "un", "uno", "una":
		return true
	}
	return false
}
