package segment

import (
	"bytes"
	"iter"
	"sort"
)

// Terms is the dictionary of one field in one segment.
type Terms struct{ table }

// Terms returns a field's dictionary, which is empty if no document has the field.
func (s *Segment) Terms(field string) Terms { return Terms{s.fields[field]} }

func (t Terms) text(i int) []byte {
	entry := t.entry(i)
	return entry.string()
}

func (t Terms) at(i int) (text []byte, p Postings) {
	entry := t.entry(i)
	text = entry.string()
	p.Count = int(entry.number())
	p.blocks = entry
	return text, p
}

// from returns the number of the first term that is not before text.
func (t Terms) from(text string) int {
	return sort.Search(t.len(), func(i int) bool { return string(t.text(i)) >= text })
}

// Postings returns those of a term. Their Count is 0 if there are none.
func (t Terms) Postings(term string) Postings {
	if i := t.from(term); i < t.len() {
		if text, p := t.at(i); string(text) == term {
			return p
		}
	}
	return Postings{}
}

// WithPrefix yields, in order, the terms that start so.
func (t Terms) WithPrefix(prefix string) iter.Seq2[[]byte, Postings] {
	return func(yield func([]byte, Postings) bool) {
		for i := t.from(prefix); i < t.len(); i++ {
			text, p := t.at(i)
			if len(text) < len(prefix) || string(text[:len(prefix)]) != prefix || !yield(text, p) {
				return
			}
		}
	}
}

// An Automaton reads a term a byte at a time.
type Automaton interface {
	Start() int
	Accept(state int, b byte) int
	IsMatch(state int) bool
	CanMatch(state int) bool
}

// Matching yields, in order, the terms that an automaton accepts. It passes over all those that start
// in a way that it has given up on.
func (t Terms) Matching(a Automaton) iter.Seq2[[]byte, Postings] {
	return func(yield func([]byte, Postings) bool) {
		for m := (matcher{Terms: t, automaton: a}); ; {
			if text, p := m.next(); p.Count == 0 || !yield(text, p) {
				return
			}
		}
	}
}

// A matcher walks a dictionary with an automaton.
type matcher struct {
	Terms
	automaton Automaton
	i         int
	// states[n] is where the first n bytes of read lead.
	read   []byte
	states []int
}

// next returns postings with no Count at the end.
func (m *matcher) next() ([]byte, Postings) {
	for m.i < m.len() {
		text, p := m.at(m.i)
		state := m.feed(text)
		if !m.automaton.CanMatch(state) {
			m.skip(m.read)
			continue
		}
		if m.i++; m.automaton.IsMatch(state) {
			return text, p
		}
	}
	return nil, Postings{}
}

// feed reads a term until its end, or until the automaton gives up.
func (m *matcher) feed(text []byte) (state int) {
	if m.states == nil {
		m.states = []int{m.automaton.Start()}
	}
	n := 0
	for n < len(m.read) && n < len(text) && m.read[n] == text[n] {
		n++
	}
	for m.states = m.states[:n+1]; n < len(text) && m.automaton.CanMatch(m.states[n]); n++ {
		m.states = append(m.states, m.automaton.Accept(m.states[n], text[n]))
	}
	m.read = text[:n]
	return m.states[n]
}

// skip passes the terms that have a prefix. Its strides double, since most such runs are short.
func (m *matcher) skip(prefix []byte) {
	has := func(i int) bool { return i < m.len() && bytes.HasPrefix(m.text(i), prefix) }
	stride := 1
	for ; has(m.i + stride); stride *= 2 {
		m.i += stride
	}
	m.i += 1 + sort.Search(stride-1, func(n int) bool { return !has(m.i + 1 + n) })
}
