package segment

import (
	"errors"
	"io"
	"runtime/debug"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/blevesearch/bleve/v2/document"
	"github.com/blevesearch/bleve/v2/index/scorch"
	bleve "github.com/blevesearch/bleve_index_api"
	api "github.com/blevesearch/scorch_segment_api/v2"
)

// The values of scorch's settings forceSegmentType and forceSegmentVersion that choose this format.
const (
	Type    = "dottrina"
	Version = 1
)

// Scorch takes formats only from a table that must be filled before any index opens.
func init() { scorch.RegisterSegmentPlugin(plugin{}, false) }

// Of returns the segment behind a part of a snapshot, in an index of this format.
func Of(part *scorch.SegmentSnapshot) *Segment { return unwrap(part.Segment()) }

func unwrap(s api.Segment) *Segment { return s.(interface{ segment() *Segment }).segment() }

// Batch returns a batch that adds a segment to an index, in the place of any documents that have the same
// identifiers. Deletions and notes can be added to it, but no other document.
func Batch(s *Segment) *bleve.Batch {
	batch := bleve.NewBatch()
	for doc := range uint32(s.Len()) {
		// Scorch need only know what to delete from its other segments.
		id, _ := s.Document(doc)
		batch.Delete(string(id))
	}
	if s.Len() > 0 {
		id, _ := s.Document(0)
		batch.Update(carrier{document.NewDocument(string(id)), s})
	}
	return batch
}

// A carrier is a document that takes a whole segment through scorch to the plug-in. Segments can thus be
// built side by side, and with no map for each field of each document.
type carrier struct {
	*document.Document
	segment *Segment
}

type plugin struct{}

type settings = map[string]any

func (plugin) Type() string    { return Type }
func (plugin) Version() uint32 { return Version }

func (plugin) New(documents []bleve.Document) (api.Segment, uint64, error) {
	c, ok := documents[0].(carrier)
	if !ok || len(documents) > 1 {
		return nil, 0, errors.New("this index takes only the batches of segment.Batch")
	}
	return unsaved{scorchSegment{Segment: c.segment}}, uint64(len(c.segment.data)), nil
}

func (plugin) Open(path string) (api.Segment, error) {
	f, err := open(path)
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (plugin) Merge(
	inputs []api.Segment, deleted []*roaring.Bitmap, path string, cancel chan struct{}, _ api.StatsReporter,
) (numbers [][]uint64, size uint64, err error) {
	// Scorch recovers from a panic, but a file that has been cut short would end the process.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	segments := make([]*Segment, len(inputs))
	for i, s := range inputs {
		segments[i] = unwrap(s)
	}
	err = create(path, func(out io.Writer) (err error) {
		numbers, size, err = merge(out, segments, deleted, cancel)
		return err
	})
	return numbers, size, err
}

func (p plugin) NewUsing(documents []bleve.Document, _ settings) (api.Segment, uint64, error) {
	return p.New(documents)
}

func (p plugin) OpenUsing(path string, _ settings) (api.Segment, error) { return p.Open(path) }

func (p plugin) MergeUsing(
	inputs []api.Segment, deleted []*roaring.Bitmap, path string, cancel chan struct{},
	stats api.StatsReporter, _ settings,
) ([][]uint64, uint64, error) {
	return p.Merge(inputs, deleted, path, cancel, stats)
}

// An unsaved segment is in memory only.
type unsaved struct{ scorchSegment }

func (unsaved) AddRef()       {}
func (unsaved) DecRef() error { return nil }
func (unsaved) Close() error  { return nil }

func (u unsaved) Persist(path string) error {
	return create(path, func(out io.Writer) error {
		_, err := out.Write(u.data)
		return err
	})
}
