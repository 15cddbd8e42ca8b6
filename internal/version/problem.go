package version

import (
	"fmt"

	"github.com/dottrina/dottrina/internal/amend"
)

// A Kind is what is wrong with an amendment.
type Kind string

// The kinds of problem. See [Kind.IsRemark].
const (
	NotUnderstood  Kind = "not-understood"
	MissingTarget  Kind = "missing-target"
	AmbiguousPlace Kind = "ambiguous-target"
	MissingWords   Kind = "missing-words"
	AmbiguousWords Kind = "ambiguous-words"
	AlreadyThere   Kind = "already-there"
	Misfit         Kind = "misfit"
	MissingSource  Kind = "missing-source"
	Cycle          Kind = "cycle"
	Conflict       Kind = "conflict"
	Tie            Kind = "tie"
	AppliesLater   Kind = "applies-later"
)

// IsRemark reports whether an amendment with this problem is applied all the same.
func (k Kind) IsRemark() bool { return k == Tie || k == AppliesLater }

// Kinds lists the kinds of problem.
func Kinds() []Kind {
	return []Kind{
		NotUnderstood, MissingTarget, AmbiguousPlace, MissingWords, AmbiguousWords, AlreadyThere, Misfit,
		MissingSource, Cycle, Conflict, Tie, AppliesLater,
	}
}

// A Problem belongs beside the provisions that its change's paths lead to.
type Problem struct {
	Kind   Kind         `json:"kind"`
	Change amend.Change `json:"change"`
	// Other is the earlier amendment in a Conflict or a Tie.
	Other *amend.Change `json:"other,omitempty"`
}

func (v *Version) report(kind Kind, c amend.Change) {
	v.Problems = append(v.Problems, Problem{Kind: kind, Change: c})
}

// String explains the problem in English.
func (p Problem) String() string {
	c := p.Change
	why := map[Kind]string{
		NotUnderstood:  "is not understood: " + c.Doubt.Explanation(),
		MissingTarget:  "amends a provision that the text does not have",
		AmbiguousPlace: "names a provision that the text has more than once",
		MissingWords:   "amends words that the text does not have",
		AmbiguousWords: "amends words that occur more than once",
		AlreadyThere:   "inserts a number that the text has already",
		Misfit:         "has a new text that does not fit in that place",
		MissingSource:  "takes its text from a provision that has not been imported",
		Cycle:          "is part of a cycle of acts that amend one another",
		Conflict:       "amends a part of what was replaced by ",
		Tie:            "has effect on the same day as, and was applied after, ",
		AppliesLater:   "is in the text, but is to be used only from " + string(c.AppliesFrom),
	}[p.Kind]
	if p.Other != nil {
		why += p.Other.Clause.In(p.Other.Act).Label()
	}
	return fmt.Sprintf("%s: %s %s", c.Paths[0].In(c.Target).Label(), c.Clause.In(c.Act).Label(), why)
}
