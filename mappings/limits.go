package mappings

import (
	"bytes"
	"cmp"
	"fmt"

	"github.com/dottrina/dottrina/internal/xmlscan"
)

const (
	// maxMarks bounds the tags and subfields of a record. Each costs far more memory than the
	// few bytes that write it.
	maxMarks = 400_000
	// maxStaticSize bounds the items of a static repository, which wait in memory. Each counts
	// itemOverhead more than its text.
	maxStaticSize, itemOverhead = 256 << 20, 512
)

func (m *Mapper) maxSize() int { return cmp.Or(m.MaxRecordSize, xmlscan.DefaultMaxSize) }

// window is how much of a file Read holds to find the end of a record. It is more than a record
// may have, so that an oversized one can be kept whole and rejected alone.
func (m *Mapper) window() int { return m.maxSize() + xmlscan.DefaultMaxSize }

func (m *Mapper) checkSize(data []byte) error {
	if len(data) > m.maxSize() {
		return fmt.Errorf("the record is larger than the limit of %d bytes", m.maxSize())
	}
	if len(data) <= maxMarks {
		return nil
	}
	marks := 0
	for _, mark := range []byte("<\x1E\x1F") {
		marks += bytes.Count(data, []byte{mark})
	}
	if marks > maxMarks {
		return fmt.Errorf("the record has more than %d tags or subfields", maxMarks)
	}
	return nil
}
