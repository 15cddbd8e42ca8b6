package index

// A hit is a document that matches, and how well.
type hit struct {
	doc   uint32
	score float32
}

// hits are in document order. Operations on them leave their operands as they were.
type hits []hit

func sum(a, b float32) float32    { return a + b }
func better(a, b float32) float32 { return max(a, b) }

// union merges lists by halves, so that many short ones cost little more than one long one.
func union(lists []hits, combine func(a, b float32) float32) hits {
	switch len(lists) {
	case 0:
		return nil
	case 1:
		return lists[0]
	}
	a, b := union(lists[:len(lists)/2], combine), union(lists[len(lists)/2:], combine)
	if len(a) == 0 {
		return b
	}
	if len(b) == 0 {
		return a
	}
	merged := make(hits, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].doc < b[0].doc:
			merged, a = append(merged, a[0]), a[1:]
		case a[0].doc > b[0].doc:
			merged, b = append(merged, b[0]), b[1:]
		default:
			merged = append(merged, hit{a[0].doc, combine(a[0].score, b[0].score)})
			a, b = a[1:], b[1:]
		}
	}
	return append(append(merged, a...), b...)
}

// and keeps the hits that are in other too, and adds their scores.
func (h hits) and(other hits) hits {
	kept := make(hits, 0, min(len(h), len(other)))
	for _, x := range h {
		if other = other.seek(x.doc); len(other) > 0 && other[0].doc == x.doc {
			kept = append(kept, hit{x.doc, x.score + other[0].score})
		}
	}
	return kept
}

// without keeps the hits that are not in other.
func (h hits) without(other hits) hits {
	kept := make(hits, 0, len(h))
	for _, x := range h {
		if other = other.seek(x.doc); len(other) == 0 || other[0].doc != x.doc {
			kept = append(kept, x)
		}
	}
	return kept
}

// seek drops the hits before doc. Its strides double, so near and far are both cheap.
func (h hits) seek(doc uint32) hits {
	for len(h) > 0 && h[0].doc < doc {
		stride := 1
		for 2*stride < len(h) && h[2*stride].doc < doc {
			stride *= 2
		}
		h = h[stride:]
	}
	return h
}
