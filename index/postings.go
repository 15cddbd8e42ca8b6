package index

import (
	"context"
	"errors"

	bleve "github.com/blevesearch/bleve_index_api"
)

// maxExpansion is the most terms of one field that a prefix may stand for.
const maxExpansion = 5000

// A posting tells how one term occurs in one field of one document.
type posting = bleve.TermFieldDoc

// termsFrom lists the terms of a field that start with prefix.
func (s *search) termsFrom(field, prefix string) (terms []string, err error) {
	dictionary, err := s.snapshot.FieldDictPrefix(field, []byte(prefix))
	if err != nil {
		return nil, engineFailure(err)
	}
	defer func() { err = errors.Join(err, dictionary.Close()) }()
	for len(terms) <= maxExpansion {
		entry, err := dictionary.Next()
		if entry == nil || err != nil {
			return terms, engineFailure(err)
		}
		terms = append(terms, entry.Term)
	}
	return nil, ErrTooBroad
}

// postings visits the documents in scope that have a term, in order, and returns how many have it
// in the whole index. The posting is valid only during the visit.
func (s *search) postings(
	ctx context.Context, field, term string, in scope, positions bool, visit func(uint32, *posting),
) (count uint64, err error) {
	if err := context.Cause(ctx); err != nil {
		return 0, err
	}
	reader, err := s.snapshot.TermFieldReader(ctx, []byte(term), field, true, true, positions)
	if err != nil {
		return 0, engineFailure(err)
	}
	defer func() { err = errors.Join(err, reader.Close()) }()

	var buffer posting
	var target bleve.IndexInternalID
	wanted := in.hits
	p, err := reader.Next(&buffer)
	for p != nil && err == nil {
		doc := uint32(p.ID.Value())
		if in.narrowed {
			if wanted = wanted.seek(doc); len(wanted) == 0 {
				break
			}
			if wanted[0].doc > doc {
				target = bleve.NewIndexInternalID(target, uint64(wanted[0].doc))
				p, err = reader.Advance(target, &buffer)
				continue
			}
		}
		visit(doc, p)
		p, err = reader.Next(&buffer)
	}
	return reader.Count(), engineFailure(err)
}
