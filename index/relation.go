package index

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// related matches the records that have a relation to another. The index holds no relations, so
// [Query.Related] is asked for ids before the search starts.
type related struct {
	relationType, target string
	ids                  []string
}

// relatedTo is the field rel:, whose value is TYPE:ID.
func relatedTo(t token) (node, error) {
	relationType, target, _ := strings.Cut(t.text, ":")
	if relationType == "" || target == "" {
		return nil, ErrRelation
	}
	return &related{relationType: relationType, target: strings.TrimSpace(target)}, nil
}

// relationValue cuts TYPE:ID or TYPE:"ID" from text. An identifier may hold commas and brackets.
func relationValue(text string) (value, rest string) {
	depth := 0
	for i, r := range text {
		switch {
		case strings.ContainsRune(quotes, r):
			inside, after := cutAtAny(text[i+utf8.RuneLen(r):], quotes)
			return text[:i] + inside, after
		case unicode.IsSpace(r), r == ')' && depth == 0:
			return text[:i], text[i:]
		case r == '(':
			depth++
		case r == ')':
			depth--
		}
	}
	return text, ""
}

func (n *related) lookUp(q Query) (err error) {
	if q.Related == nil {
		return ErrRelation
	}
	n.ids, err = q.Related(n.relationType, n.target)
	return err
}

func (n *related) find(ctx context.Context, s *search, in scope) (hits, error) {
	var found hits
	for _, id := range n.ids {
		for _, p := range s.table.parts {
			if row, ok := p.segment.Find(id); ok && p.isLive(row) {
				found = append(found, hit{doc: p.first + row})
			}
		}
	}
	slices.SortFunc(found, func(a, b hit) int { return cmp.Compare(a.doc, b.doc) })
	if found = slices.Compact(found); in.narrowed {
		found = found.and(s.list(in))
	}
	return found, context.Cause(ctx)
}
