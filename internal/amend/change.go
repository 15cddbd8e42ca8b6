// Package amend reads the amendments that an Italian act orders, from its wording.
//
// A clause names a place ("all'articolo 5, comma 2, della legge…"), perhaps a subject or an anchor
// there ("le parole: «…»", "dopo il comma 3"), a verb, and quotes the new text. A clause that ends
// in a colon lends its place to those under it. The words that mean these things are data, in
// words.txt. What cannot be read for certain is returned as [Unknown], never guessed.
package amend

import (
	"cmp"
	"regexp"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
)

// An Op is what an amendment does to its target.
type Op string

// The operations.
const (
	Replace      Op = "replace"
	InsertBefore Op = "insert-before"
	InsertAfter  Op = "insert-after"
	Prepend      Op = "prepend" // inside the target, at its start
	Append       Op = "append"  // inside the target, at its end
	Repeal       Op = "repeal"
	// Unknown is a clause that amends something, but was not understood.
	Unknown Op = "unknown"
)

// Ops lists the operations that can be applied.
func Ops() []Op { return []Op{Replace, InsertBefore, InsertAfter, Prepend, Append, Repeal} }

// A Change is one amendment.
type Change struct {
	// Act orders it at Clause, in these words, with long quotations cut short.
	Act     cite.ID  `json:"act"`
	Clause  act.Path `json:"clause"`
	Wording string   `json:"wording,omitempty"`
	// Date is the first day on which it has effect.
	Date act.Date `json:"date"`
	// AppliesFrom is set if the new wording, though in force from Date, is to be used only from a later day.
	AppliesFrom act.Date `json:"appliesFrom,omitempty"`

	Op Op `json:"op"`
	// Target is the act that is amended. Only an Unknown change may have none.
	Target cite.ID `json:"target,omitempty"`
	// Paths lead to the provisions that are amended together. An empty one is the whole act.
	Paths []act.Path `json:"paths"`
	// Words narrows each of them to a passage.
	Words Passage `json:"words,omitzero"`

	// The new text is one of these three: words, sentences or a heading; whole provisions; or the
	// provision that From leads to in the amending act, as that reads at the date of the version.
	Text  string      `json:"text,omitempty"`
	Nodes []*act.Node `json:"nodes,omitempty"`
	From  act.Path    `json:"from,omitempty"`
	// Sentences says that Text is whole sentences.
	Sentences bool `json:"sentences,omitempty"`

	// Doubt says why a change is Unknown.
	Doubt Doubt `json:"doubt,omitempty"`
	// Via is set if Act does not order the change itself, but writes its clause into that act.
	Via cite.ID `json:"via,omitempty"`
	// ByHand marks an editor's link. It stands in place of all that was detected in its clause.
	ByHand bool `json:"byHand,omitempty"`
}

// A Passage is some words of a provision.
type Passage struct {
	Text string `json:"text"`
	// Until, if set, is the words that end a passage which Text only begins.
	Until string `json:"until,omitempty"`
	// ToEnd extends it to the end of its [act.Sentence] or of its [act.Comma].
	ToEnd act.Kind `json:"toEnd,omitempty"`
	// Every takes it wherever it occurs. Otherwise it must occur once.
	Every bool `json:"every,omitempty"`
}

var ellipsis = regexp.MustCompile(`^(.*[^ .(\[]) ?[(\[]?(?:\.{3,}|…)[)\]]? ?([^ .)\]].*)$`)

// ends are the words that stand for the end of a passage which has no last words of its own.
var ends = map[act.Kind]string{act.Sentence: "fine del periodo", act.Comma: "fine del comma"}

// PassageOf reads quoted words, in which dots may stand for the middle: "dalla data … del decreto",
// "salvo che … fine del periodo".
func PassageOf(words string) Passage {
	m := ellipsis.FindStringSubmatch(words)
	if m == nil {
		return Passage{Text: words}
	}
	for kind, end := range ends {
		if m[2] == end {
			return Passage{Text: m[1], ToEnd: kind}
		}
	}
	return Passage{Text: m[1], Until: m[2]}
}

// String writes what [PassageOf] reads.
func (p Passage) String() string {
	if end := cmp.Or(p.Until, ends[p.ToEnd]); end != "" {
		return p.Text + " … " + end
	}
	return p.Text
}

// A Doubt is a reason for not understanding a clause.
type Doubt string

// The doubts.
const (
	NoAct     Doubt = "no-act"    // it does not say which act it amends
	NoPlace   Doubt = "no-place"  // nor where, in a way that we can follow
	NoText    Doubt = "no-text"   // it quotes no new text
	Limited   Doubt = "limited"   // it holds only in part, or from a day that it does not give
	OtherVerb Doubt = "other-way" // it renumbers, moves or rewrites in some other way
)

// Explanation says what a doubt means, in English.
func (d Doubt) Explanation() string {
	return map[Doubt]string{
		NoAct:     "it is not clear which act it amends",
		NoPlace:   "it is not clear which passage it amends",
		NoText:    "it quotes no new text",
		Limited:   "it holds only in part, or from a day that it does not give",
		OtherVerb: "it does not replace, insert or repeal",
	}[d]
}
