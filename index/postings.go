package index

import (
	"cmp"
	"context"
	"slices"

	"github.com/dottrina/dottrina/internal/segment"
)

// maxExpansion is the most terms of one field that a prefix may stand for.
const maxExpansion = 5000

// A posting tells how one term occurs in one field of one document.
type posting = segment.Postings

// A form is a term of some field, with its postings.
type form struct {
	term string
	postingList
}

type forms []form

func (fs forms) count() (n int) {
	for _, f := range fs {
		n += f.count()
	}
	return n
}

// formsFrom lists, in order, the terms of a field that start with prefix.
func (s *search) formsFrom(field, prefix string) (forms, error) {
	var found forms
	for _, part := range s.table.parts {
		known, i := len(found), 0
		for term, p := range part.segment.Terms(field).WithPrefix(prefix) {
			for i < known && found[i].term < string(term) {
				i++
			}
			if i < known && found[i].term == string(term) {
				found[i].postingList = append(found[i].postingList, partPostings{part, p})
			} else if found = append(found, form{string(term), postingList{{part, p}}}); len(found) > maxExpansion {
				return nil, ErrTooBroad
			}
		}
		slices.SortFunc(found, form.compare)
	}
	return found, nil
}

func (f form) compare(other form) int { return cmp.Compare(f.term, other.term) }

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
	return s.exactly(field, terms...).hits(ctx, in, score)
}

// exactly returns those of some terms that a field has.
func (s *search) exactly(field string, terms ...string) (found forms) {
	for _, term := range terms {
		if list := s.lookUp(field, term); list != nil {
			found = append(found, form{term, list})
		}
	}
	return found
}

// hits returns, all with one score, the documents in scope that have any of the terms.
func (fs forms) hits(ctx context.Context, in scope, score float32) (hits, error) {
	var lists []hits
	for _, f := range fs {
		found, err := f.hits(ctx, in, func(uint32, *posting) float32 { return score })
		if err != nil {
			return nil, err
		}
		if len(found) > 0 {
			lists = append(lists, found)
		}
	}
	return union(lists, better), nil
}
