package bookindex

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A Profile says how the indexes of a publication are made. The zero value gives the subjects alone,
// in Italian, from every thesaurus and to any depth.
type Profile struct {
	// Thesauri names those whose concepts are used. None means all.
	Thesauri []string `json:"thesauri,omitempty"`
	Language string   `json:"language"`
	// Depth is the most levels, unless it is 0. What lies deeper is listed under the last level.
	Depth int `json:"depth"`
	// Flat puts every term at the top, with its own units only.
	Flat bool `json:"flat"`
	// Synonyms and Subterms add "see" entries: for other names, and for the terms below the top.
	Synonyms bool `json:"synonyms"`
	Subterms bool `json:"subterms"`
	SeeAlso  bool `json:"seeAlso"`
	// Authors and Law add those tables.
	Authors bool `json:"authors"`
	Law     bool `json:"law"`
	// Rules are applied in order.
	Rules []Rule `json:"rules,omitempty"`
}

func (p Profile) language() string { return cmp.Or(p.Language, "it") }

// Uses reports whether the concepts of a thesaurus may have entries.
func (p Profile) Uses(t *thesaurus.Thesaurus) bool {
	return len(p.Thesauri) == 0 || slices.Contains(p.Thesauri, t.Name)
}

// The faults of a profile.
var (
	ErrLanguage  = errors.New("the language must be a code of two or three letters, such as it or en")
	ErrDepth     = errors.New("the depth must be a number of levels, or 0 for all")
	ErrThesaurus = errors.New("there is no such thesaurus")
)

// Tidy spells the settings as the thesauri do: "it" for "ITA", and names without spaces around them.
func (p *Profile) Tidy() {
	if base, err := language.ParseBase(p.Language); err == nil {
		p.Language = base.String()
	}
	for i, name := range p.Thesauri {
		p.Thesauri[i] = strings.ToLower(strings.TrimSpace(name))
	}
}

// Check finds fault with the profile's settings. Its rules cannot be at fault: they lapse.
func (p Profile) Check(set *thesaurus.Set) error {
	if _, err := language.ParseBase(p.language()); err != nil {
		return ErrLanguage
	}
	if p.Depth < 0 {
		return ErrDepth
	}
	for _, name := range p.Thesauri {
		if set.Thesaurus(name) == nil {
			return fmt.Errorf("%w: %s", ErrThesaurus, name)
		}
	}
	return nil
}

// An Op is what a rule does to a term.
type Op string

// The operations.
const (
	Rename  Op = "rename"
	Promote Op = "promote" // to the top, with its branch
	Move    Op = "move"
	Copy    Op = "copy"
	// Exclude drops the term alone: its narrower terms take its place, and its units go to the term above.
	Exclude Op = "exclude"
	// Prune drops it with its units, and with the terms that have no other place.
	Prune Op = "prune"
)

// Ops lists the operations.
func Ops() []Op { return []Op{Rename, Promote, Move, Copy, Exclude, Prune} }

// HasTarget reports whether a rule with that operation needs [Rule.Under].
func (op Op) HasTarget() bool { return op == Move || op == Copy }

// A Rule is a correction that holds for one profile, and leaves the thesaurus as it is.
type Rule struct {
	Op Op `json:"op"`
	// Concept and Under are URIs. One that has been merged stands for its replacement.
	Concept string `json:"concept"`
	Under   string `json:"under,omitempty"`
	// Term is the new name.
	Term string `json:"term,omitempty"`
}

// A Reason is why a rule cannot be applied.
type Reason string

// The reasons.
const (
	Gone       Reason = "gone"
	Cycle      Reason = "cycle"
	Incomplete Reason = "incomplete"
)

func (r Reason) Error() string {
	switch r {
	case Gone:
		return "it names a concept that is in none of the profile's thesauri"
	case Cycle:
		return "it would put a term under itself"
	default:
		return "it lacks its operation, its new name or the term to go under"
	}
}

// Code is the reason in one word.
func (r Reason) Code() string { return string(r) }

// A Lapse is a rule that no longer applies.
type Lapse struct {
	// Number is its place among the rules, from 1.
	Number int    `json:"number"`
	Rule   Rule   `json:"rule"`
	Reason Reason `json:"reason"`
}

// Lapsed returns the rules that the thesauri, as they are now, do not allow.
func (p Profile) Lapsed(set *thesaurus.Set) []Lapse { return newOutline(set, p).lapsed }

// Add appends a rule, or returns the [Reason] why it would not apply. A new name replaces an earlier one.
func (p *Profile) Add(set *thesaurus.Set, r Rule) error {
	if r.Term = strings.Join(strings.Fields(r.Term), " "); r.Op != Rename {
		r.Term = ""
	}
	if !r.Op.HasTarget() {
		r.Under = ""
	}
	if reason := newOutline(set, *p).apply(r); reason != "" {
		return reason
	}
	if n := len(p.Rules); n == 0 || p.Rules[n-1] != r {
		p.Rules = append(slices.DeleteFunc(slices.Clone(p.Rules), func(old Rule) bool {
			return r.Op == Rename && old.Op == Rename && old.Concept == r.Concept
		}), r)
	}
	return nil
}

// Concept returns what a rule means today by a URI, or nil.
func (p Profile) Concept(set *thesaurus.Set, uri string) *thesaurus.Concept {
	for i := 0; set != nil && i < len(set.Thesauri); i++ {
		if c := set.Thesauri[i].Concept(uri); c != nil && p.Uses(c.Thesaurus) {
			return c.Current()
		}
	}
	return nil
}

// Called returns the name in the thesaurus of what a rule means by a URI, or else the URI.
func (p Profile) Called(set *thesaurus.Set, uri string) string {
	if c := p.Concept(set, uri); c != nil {
		return c.Label(p.language())
	}
	return uri
}
