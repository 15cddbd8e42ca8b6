package inference

import (
	"context"
	"iter"

	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/record"
)

// WithSubjects yields, each once, the live records that have any of some keys, and perhaps others.
// It first brings the index up to date.
func (b Base) WithSubjects(ctx context.Context, keys []subject.Key) iter.Seq2[*record.Record, error] {
	if err := b.updateMentions(ctx); err != nil {
		return func(yield func(*record.Record, error) bool) { yield(nil, err) }
	}
	return b.withSubjects(ctx, keys)
}

// WithSubjects is [Base.WithSubjects], but leaves the index to [Service.Run]. Until that has built it,
// every record is read.
func (s *Service) WithSubjects(ctx context.Context, keys []subject.Key) iter.Seq2[*record.Record, error] {
	s.wanted.Store(true)
	return s.withSubjects(ctx, keys)
}

func (b Base) withSubjects(ctx context.Context, keys []subject.Key) iter.Seq2[*record.Record, error] {
	return func(yield func(*record.Record, error) bool) {
		seen := map[int64]bool{}
		give := func(r *record.Record, err error) bool {
			if err != nil {
				yield(nil, err)
				return false
			}
			if r.Deleted || seen[r.Arrival] {
				return true
			}
			seen[r.Arrival] = true
			return yield(r, nil)
		}
		reached, err := b.Store.Mentioned(ctx)
		for _, key := range keys {
			for r, err := range b.Store.Mentioning(ctx, subjectMention+string(key)) {
				if !give(r, err) {
					return
				}
			}
		}
		// What has changed since the index was updated may have any key.
		for page := []record.Record(nil); err == nil; reached = page[len(page)-1].Sequence {
			if page, err = b.Store.Records(ctx, record.Filter{}, reached, 1000); len(page) == 0 {
				break
			}
			for i := range page {
				if !give(&page[i], nil) {
					return
				}
			}
		}
		if err != nil {
			yield(nil, err)
		}
	}
}
