package thesaurus

import "slices"

// Cover returns the narrowest concepts that any of some descriptions has.
func Cover(descriptions ...[]*Concept) []*Concept {
	return Reduce(distinct(slices.Concat(descriptions...)))
}

// LeastUpperBound returns the narrowest concepts that all of some descriptions have or come under.
// It is empty if one of them is, or if there are none.
func LeastUpperBound(descriptions ...[]*Concept) []*Concept {
	var last []*Concept
	shares := map[*Concept]int{}
	for _, d := range descriptions {
		last = slices.Clone(d)
		for _, c := range d {
			last = append(last, c.Ancestors()...)
		}
		last = distinct(last)
		for _, c := range last {
			shares[c]++
		}
	}
	return Reduce(slices.DeleteFunc(last, func(c *Concept) bool { return shares[c] < len(descriptions) }))
}

func distinct(concepts []*Concept) []*Concept {
	seen := map[*Concept]bool{}
	return slices.DeleteFunc(concepts, func(c *Concept) bool {
		repeated := seen[c]
		seen[c] = true
		return repeated
	})
}
