package dossier

import (
	"fmt"
)

// The bounds of a dossier with all that is nested in it.
const (
	MostParts = 500
	MostDepth = 8
	// MostTexts bounds the versions of acts, each of which has to be computed.
	MostTexts = 30
	mostBytes = 1 << 20
)

// A Fault is a reason for refusing a change, or for a part's absence. Its value is a code for translation.
type Fault string

// The faults.
const (
	ErrCycle      Fault = "cycle"
	ErrLarge      Fault = "large"
	ErrDeep       Fault = "deep"
	ErrTexts      Fault = "texts"
	ErrRepeated   Fault = "repeated"
	ErrGone       Fault = "gone"
	ErrPlace      Fault = "place"
	ErrAddress    Fault = "address"
	ErrAct        Fault = "act"
	ErrArticle    Fault = "article"
	ErrEmpty      Fault = "empty"
	ErrUnproposed Fault = "unproposed"
	ErrPrivate    Fault = "private"
	ErrStale      Fault = "stale"
	ErrSource     Fault = "source"
)

func (f Fault) Error() string {
	return map[Fault]string{
		ErrCycle:      "the dossier would contain itself",
		ErrLarge:      fmt.Sprintf("a dossier may have %d parts and 1 MiB of notes in all", MostParts),
		ErrDeep:       fmt.Sprintf("a dossier may have %d levels, nested ones included", MostDepth),
		ErrTexts:      fmt.Sprintf("a dossier may draw on %d versions of acts", MostTexts),
		ErrRepeated:   "the dossier has that part already",
		ErrGone:       "that part is not available",
		ErrPlace:      "the part cannot go there",
		ErrAddress:    "an address must start with http:// or https://",
		ErrAct:        "the library has no text of that act for that day",
		ErrArticle:    "the act has no such article on that day",
		ErrEmpty:      "the dossier has no parts",
		ErrUnproposed: "its owner has not proposed it for publication",
		ErrPrivate:    "it is not published",
		ErrStale:      "the proposal has changed since it was read",
		ErrSource:     "another source is named " + Source,
	}[f]
}
