package cite

import "strings"

// A phrases is a trie of spellings, letter by letter, so that it does not matter where dots and
// hyphens split a spelling. Its zero value is empty.
type phrases[T any] struct{ nodes []node[T] }

type node[T any] struct {
	next    [26]int32
	entries []*T
	spaced  bool // some spelling has a space here
}

// add enters every spelling that a pattern stands for. See vocabulary/README.md.
func (t *phrases[T]) add(pattern string, entry *T) {
	const of = "(di|del|della|dello|dell|dei|degli|delle)"
	spellings, _ := expand(strings.ReplaceAll(pattern, "DI", of))
	if t.nodes == nil {
		t.nodes = make([]node[T], 1)
	}
	for _, s := range spellings {
		at := int32(0)
		for _, c := range []byte(s) {
			if c == ' ' {
				t.nodes[at].spaced = true
				continue
			}
			if t.nodes[at].next[c-'a'] == 0 {
				t.nodes = append(t.nodes, node[T]{})
				t.nodes[at].next[c-'a'] = int32(len(t.nodes) - 1)
			}
			at = t.nodes[at].next[c-'a']
		}
		t.nodes[at].entries = append(t.nodes[at].entries, entry)
	}
}

// expand reads alternatives up to a closing bracket, and returns what follows that.
func expand(pattern string) (spellings []string, rest string) {
	current := []string{""}
	for pattern != "" {
		c, tails := pattern[0], []string{pattern[:1]}
		switch pattern = pattern[1:]; c {
		case ')', ']':
			return append(spellings, current...), pattern
		case '|':
			spellings, current = append(spellings, current...), []string{""}
			continue
		case '(', '[':
			if tails, pattern = expand(pattern); c == '[' {
				tails = append(tails, "")
			}
		}
		longer := make([]string, 0, len(current)*len(tails))
		for _, head := range current {
			for _, tail := range tails {
				longer = append(longer, head+tail)
			}
		}
		current = longer
	}
	return append(spellings, current...), ""
}

// begins reports whether some spelling starts with the word.
func (t *phrases[T]) begins(word string) bool {
	at := int32(0)
	for _, c := range []byte(word) {
		if c == '?' {
			return false
		}
		if at = t.nodes[at].next[c-'a']; at == 0 {
			return false
		}
	}
	return true
}

// match returns the longest spelling at token i that accept takes, and the token after it.
// With none, it returns nil and i. accept may be nil.
func (t *phrases[T]) match(p *parser, i int, accept func(*T) bool) (entry *T, next int) {
	next = i
	for at, j := int32(0), i; p.at(j).kind == word; {
		for _, c := range []byte(p.text(j)) {
			if c == '?' {
				return entry, next
			}
			if at = t.nodes[at].next[c-'a']; at == 0 {
				return entry, next
			}
		}
		j++
		for _, e := range t.nodes[at].entries {
			if accept == nil || accept(e) {
				entry, next = e, j
				break
			}
		}
		if p.is(j, "-") {
			j++
		} else if !t.nodes[at].spaced && !p.at(j-1).dotted && !p.at(j).glued {
			break // "CE e" is not "CEE"
		}
	}
	return entry, next
}
