package index

import (
	"slices"
	"unicode/utf8"
)

// A nearby is an automaton that accepts the terms whose word is within some slips of a typed one.
// A dictionary that is walked with it skips every branch that has already strayed too far. A stem
// is the start of its word, so the skipping begins before the space that parts them.
//
// States are made when first reached, and serve for all the dictionaries of one search.
type nearby struct {
	typed   []rune
	allowed int
	states  []progress
	next    map[step]int
}

type step struct {
	from int
	by   byte
}

// A progress is how the letters read so far compare with the typed word.
type progress struct {
	// row holds the slips between them and each start of the typed word; above, those of one
	// letter before.
	row, above []int
	last       rune
	partial    string // the bytes of a letter that is not yet whole
	inWord     bool   // past the stem
}

// The states that every nearby has.
const (
	strayed = iota
	stemStart
	wordStart
)

func newNearby(typed string, allowed int) *nearby {
	n := &nearby{typed: []rune(typed), allowed: allowed, next: map[step]int{}}
	row := make([]int, len(n.typed)+1)
	for j := range row {
		row[j] = j
	}
	n.states = []progress{strayed: {}, stemStart: {row: row}, wordStart: {row: row, inWord: true}}
	return n
}

func (n *nearby) Start() int               { return stemStart }
func (n *nearby) CanMatch(state int) bool  { return state != strayed }
func (n *nearby) WillAlwaysMatch(int) bool { return false }

func (n *nearby) IsMatch(state int) bool {
	return n.states[state].inWord && n.states[state].row[len(n.typed)] <= n.allowed
}

func (n *nearby) Accept(state int, b byte) int {
	switch {
	case state == strayed, '0' <= b && b <= '9':
		return strayed
	case b == ' ':
		return wordStart
	}
	to, known := n.next[step{state, b}]
	if !known {
		if p := n.read(n.states[state], b); slices.Min(p.row) <= n.allowed {
			to, n.states = len(n.states), append(n.states, p)
		}
		n.next[step{state, b}] = to
	}
	return to
}

// read goes one byte on. A slip is a letter added, dropped, changed or swapped with the next.
func (n *nearby) read(p progress, b byte) progress {
	if p.partial += string([]byte{b}); !utf8.FullRuneInString(p.partial) {
		return p
	}
	letter, _ := utf8.DecodeRuneInString(p.partial)
	row := make([]int, len(p.row))
	row[0] = p.row[0] + 1
	for j, typed := range n.typed {
		change := p.row[j]
		if letter != typed {
			change++
		}
		row[j+1] = min(change, p.row[j+1]+1, row[j]+1)
		if p.above != nil && j > 0 && letter == n.typed[j-1] && p.last == typed {
			row[j+1] = min(row[j+1], p.above[j-1]+1)
		}
	}
	return progress{row: row, above: p.row, last: letter, inWord: p.inWord}
}

// slips tells how far an accepted word is from the typed one.
func (n *nearby) slips(word string) int {
	state := wordStart
	for _, b := range []byte(word) {
		state = n.Accept(state, b)
	}
	return n.states[state].row[len(n.typed)]
}
