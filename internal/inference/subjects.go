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
		reached, err := b.Store.Mentioned(ctx)
		if err != nil {
			yield(nil, err)
			return
		}
		var lists []iter.Seq2[*record.Record, error]
		for _, key := range keys {
			lists = append(lists, b.Store.Mentioning(ctx, subjectMention+string(key)))
		}
		seen := map[int64]bool{}
		// What has changed since the index was updated may have any key.
		for _, list := range append(lists, b.changedAfter(ctx, reached)) {
			for r, err := range list {
				if err != nil {
					yield(nil, err)
					return
				}
				if !r.Deleted && !seen[r.Arrival] && !yield(r, nil) {
					return
				}
				seen[r.Arrival] = true
			}
		}
	}
}

// changedAfter yields the records and tombstones that come after a number of the change sequence.
func (b Base) changedAfter(ctx context.Context, sequence int64) iter.Seq2[*record.Record, error] {
	return func(yield func(*record.Record, error) bool) {
		for {
			page, err := b.Store.Records(ctx, record.Filter{}, sequence, 1000)
			if err != nil {
				yield(nil, err)
			}
			if err != nil || len(page) == 0 {
				return
			}
			for i := range page {
				if !yield(&page[i], nil) {
					return
				}
			}
			sequence = page[len(page)-1].Sequence
		}
	}
}
