package index

import (
	"context"
	"slices"

	"github.com/dottrina/dottrina/internal/segment"
)

// maxExpansion is the most terms of one field that a prefix may stand for.
const maxExpansion = 5000

// A posting tells how one term occurs in one field of one document.
type posting = segment.Postings

// termsFrom lists the terms of a field that start with prefix.
func (s *search) termsFrom(field, prefix string) (terms []string, err error) {
	for _, part := range s.table.parts {
		known := len(terms)
		for term := range part.segment.Terms(field).WithPrefix(prefix) {
			if len(terms)-known > maxExpansion {
				return nil, ErrTooBroad
			}
			terms = append(terms, string(term))
		}
		slices.Sort(terms)
		if terms = slices.Compact(terms); len(terms) > maxExpansion {
			return nil, ErrTooBroad
		}
	}
	return terms, nil
}

// A postingList is the postings of one term, in each part that has any.
type postingList []partPostings

type partPostings struct {
	*part
	postings posting
}

func (s *search) lookUp(field, term string) (list postingList) {
	for _, part := range s.table.parts {
		if p := part.segment.Terms(field).Postings(term); p.Count > 0 {
			list = append(list, partPostings{part, p})
		}
	}
	return list
}

// count is how many documents have the term. Reading a long list would cost too much, so it is taken to
// have its share of the deleted ones.
func (list postingList) count() (n int) {
	const long = 256
	for _, share := range list {
		switch p := share.postings; {
		case share.deleted == nil:
			n += p.Count
		case p.Count > long:
			n += int(float64(p.Count) * float64(share.size) / float64(share.segment.Len()))
		default:
			n += len(postingList{share}.some(long))
		}
	}
	return n
}

// hits returns the documents in scope. The posting that score is given is valid only during the call.
func (list postingList) hits(
	ctx context.Context, in scope, score func(doc uint32, p *posting) float32,
) (hits, error) {
	most := 0
	for _, share := range list {
		most += share.postings.Count
	}
	if in.narrowed {
		most = min(most, len(in.hits))
	}
	found, wanted := make(hits, 0, most), in.hits
	for _, share := range list {
		p := &share.postings
		for more := p.Next(); more; {
			doc := share.first + p.Doc
			if in.narrowed {
				if wanted = wanted.seek(doc); len(wanted) == 0 {
					return found, context.Cause(ctx)
				}
				if wanted[0].doc > doc {
					more = wanted[0].doc < share.end() && p.Seek(wanted[0].doc-share.first)
					continue
				}
			}
			if share.isLive(p.Doc) {
				found = append(found, hit{doc, score(doc, p)})
			}
			more = p.Next()
		}
	}
	return found, context.Cause(ctx)
}

// withAny returns, all with one score, the documents in scope that have any of some keywords.
func (s *search) withAny(
	ctx context.Context, field string, terms []string, in scope, score float32,
) (hits, error) {
	var lists []hits
	for _, term := range terms {
		found, err := s.lookUp(field, term).hits(ctx, in, func(uint32, *posting) float32 { return score })
		if err != nil {
			return nil, err
		}
		if len(found) > 0 {
			lists = append(lists, found)
		}
	}
	return union(lists, better), nil
}
