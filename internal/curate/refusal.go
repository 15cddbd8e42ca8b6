package curate

import (
	"fmt"
	"strings"
)

// A Refusal is a fault in what a person asked for. Its message is in English.
type Refusal struct {
	// Kind names the fault, for those who word it in another language, and Args are what it is about.
	Kind string
	Args []string

	message string
}

func (r *Refusal) Error() string { return r.message }

type fault struct{ kind, format string }

var (
	noThesaurus   = fault{"no_thesaurus", "there is no thesaurus %q"}
	noConcept     = fault{"no_concept", "no concept has the name, code or URI %q"}
	ambiguousName = fault{"ambiguous", "%q fits several concepts; name one of them: %s"}
	merged        = fault{"merged", "%s was merged into %s: use that"}
	deprecated    = fault{"deprecated", "%s is deprecated"}
	onlyGroups    = fault{"only_groups", "%s may not be used to classify: choose a narrower concept"}

	badLanguage = fault{"language", `%q is not the code of a language, such as "it" or "en"`}
	badNotation = fault{"notation", `%q is not a notation of that scheme, such as "DDC:346.02"`}
	nameless    = fault{"nameless", "a concept needs a name in at least one language"}
	nameTaken   = fault{"name_taken", "%s has that name already: choose another, or merge the two"}
	cycle       = fault{"cycle", "%s cannot go under %s: it would be broader than itself"}
	itself      = fault{"itself", "%s cannot be related to itself, or merged into itself"}
	foreign     = fault{"foreign", "%s is in another thesaurus: map the two concepts instead"}
	domestic    = fault{"domestic", "a mapping is between two thesauri, and both ends are in %s"}
	badMatch    = fault{"match", "%q is not a kind of match: use one of %s"}

	noTarget  = fault{"no_target", `%q is neither a record's identifier nor a citation of articles`}
	noRecord  = fault{"no_record", "the catalogue has no record %s"}
	noAct     = fault{"no_act", "the text of %s has not been imported: see \"dottrina act import\""}
	noPart    = fault{"no_part", "%s has no %s"}
	backwards = fault{"backwards", "art. %s does not come before art. %s"}
	inRange   = fault{"in_range", "%s classifies all of %s: remove it there"}

	noEdit    = fault{"no_edit", "there is no edit to undo"}
	notLatest = fault{"not_latest", "only the latest edit can be undone, and that is number %s"}
)

func refuse(f fault, args ...string) *Refusal {
	values := make([]any, len(args))
	for i, arg := range args {
		values[i] = arg
	}
	return &Refusal{f.kind, args, fmt.Sprintf(f.format, values...)}
}

func list(items []string) string { return strings.Join(items, ", ") }
