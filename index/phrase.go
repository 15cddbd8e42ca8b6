package index

import (
	"cmp"
	"context"
	"slices"
)

// phrase matches patterns that follow one another in one value of any of some fields.
type phrase struct {
	patterns []pattern
	fields   []textField
}

func (n phrase) find(ctx context.Context, s *search, in scope) (hits, error) {
	var byField []hits
	var rarity float32
	for _, f := range n.fields {
		found, rarest, err := n.findIn(ctx, s, f, in)
		if err != nil {
			return nil, err
		}
		if len(found) > 0 {
			byField = append(byField, found)
			if r := s.rarity(rarest); rarity == 0 || r < rarity {
				rarity = r
			}
		}
	}
	found := union(byField, bestAndSomeMore)
	for i := range found {
		found[i].score *= rarity
	}
	return found, nil
}

// A start is a document and a position in it where the phrase may begin, in one sortable number.
type start uint64

func (s start) doc() uint32 { return uint32(s >> 32) }

// A phraseWord is a pattern of a phrase, as one field has it.
type phraseWord struct {
	offset uint32 // in the phrase
	forms  forms
	count  int
}

// words lists the words of the phrase, the rarest first. There are none if the field lacks one of them.
func (n phrase) words(s *search, f textField) (words []phraseWord, err error) {
	for offset, p := range n.patterns {
		forms, err := s.forms(f.name, p)
		if len(forms) == 0 {
			return nil, err
		}
		words = append(words, phraseWord{uint32(offset), forms, forms.count()})
	}
	slices.SortStableFunc(words, func(a, b phraseWord) int { return cmp.Compare(a.count, b.count) })
	return words, nil
}

// findIn narrows down, word by word, the places where the phrase may begin. It also tells how many
// documents have its rarest word.
func (n phrase) findIn(ctx context.Context, s *search, f textField, in scope) (hits, int, error) {
	words, err := n.words(s, f)
	if words == nil {
		return nil, 0, err
	}
	var starts []start
	var found hits
	for i, w := range words {
		next, byDoc, err := w.starts(ctx, f, in)
		if i > 0 {
			next, byDoc = common(next, starts), found.and(byDoc)
		}
		if err != nil || len(next) == 0 {
			return nil, 0, err
		}
		starts, found = next, byDoc.and(documentsOf(next))
		in = within(found)
	}
	return found, words[0].count, nil
}

// starts tells, in order, where the phrase would begin, and how the word scores in each such document.
func (w phraseWord) starts(ctx context.Context, f textField, in scope) ([]start, hits, error) {
	var starts []start
	var err error
	byTerm := make([]hits, len(w.forms))
	for i, form := range w.forms {
		byTerm[i], err = form.hits(ctx, in, func(doc uint32, p *posting) float32 {
			for position := range p.Positions() {
				if position > w.offset {
					starts = append(starts, start(doc)<<32|start(position-w.offset))
				}
			}
			return f.weight * f.prominence(p)
		})
		if err != nil {
			return nil, nil, err
		}
	}
	slices.Sort(starts)
	return starts, union(byTerm, better), nil
}

// common keeps the starts that are among the others too.
func common(starts, others []start) []start {
	return slices.DeleteFunc(starts, func(at start) bool {
		for len(others) > 0 && others[0] < at {
			others = others[1:]
		}
		return len(others) == 0 || others[0] != at
	})
}

func documentsOf(starts []start) hits {
	var docs hits
	for _, at := range starts {
		if len(docs) == 0 || docs[len(docs)-1].doc != at.doc() {
			docs = append(docs, hit{doc: at.doc()})
		}
	}
	return docs
}
