package index

import (
	"cmp"
	"context"
	"slices"

	"github.com/dottrina/dottrina/internal/italian"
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

// findIn narrows down, word by word, the places where the phrase may begin. It also tells how many
// documents have its rarest word.
func (n phrase) findIn(ctx context.Context, s *search, f textField, in scope) (hits, int, error) {
	var starts []start
	var found hits
	rarest := s.table.size
	for step, offset := range n.readingOrder() {
		next, byDoc, count, err := s.starts(ctx, f, n.patterns[offset], offset, in)
		if err != nil {
			return nil, 0, err
		}
		if step > 0 {
			next = slices.DeleteFunc(next, func(at start) bool {
				_, ok := slices.BinarySearch(starts, at)
				return !ok
			})
			byDoc = found.and(byDoc)
		}
		if len(next) == 0 {
			return nil, 0, nil
		}
		starts, rarest = next, min(rarest, count)
		found = byDoc.and(documentsOf(starts))
		in = within(found)
	}
	return found, rarest, nil
}

// readingOrder lists the places of the patterns with stop words last, when few documents remain.
func (n phrase) readingOrder() []int {
	order := make([]int, len(n.patterns))
	for i := range order {
		order[i] = i
	}
	promise := func(i int) int {
		if italian.IsStopWord(n.patterns[i].text) {
			return 0
		}
		return len(n.patterns[i].text)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(promise(b), promise(a)) })
	return order
}

// starts tells where a phrase would begin that has p at the given offset, how p scores in each
// such document, and how many documents have p.
func (s *search) starts(
	ctx context.Context, f textField, p pattern, offset int, in scope,
) (starts []start, found hits, total int, err error) {
	terms, err := p.terms(s, f.name)
	if err != nil {
		return nil, nil, 0, err
	}
	byTerm := make([]hits, len(terms))
	for i, term := range terms {
		list := s.lookUp(f.name, term)
		total += list.count()
		byTerm[i], err = list.hits(ctx, in, func(doc uint32, p *posting) float32 {
			for position := range p.Positions() {
				if position > uint32(offset) {
					starts = append(starts, start(doc)<<32|start(position-uint32(offset)))
				}
			}
			return f.weight * f.prominence(p)
		})
		if err != nil {
			return nil, nil, 0, err
		}
	}
	slices.Sort(starts)
	return starts, union(byTerm, better), total, nil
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
