package ingest

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/mappings"
	"github.com/dottrina/dottrina/record"
)

// A policy says which records of a source are kept.
type policy string

const (
	byFormat    policy = ""      // selectLaw for MARC, selectAll for the rest
	selectAll   policy = "all"   // every record
	selectDewey policy = "dewey" // those with a law class
	selectLaw   policy = "law"   // those too that have no class and read like law
)

func parsePolicy(s string) (policy, error) {
	switch p := policy(s); p {
	case byFormat, selectAll, selectDewey, selectLaw:
		return p, nil
	}
	return "", fmt.Errorf("the selection must be all, dewey or law, not %q", s)
}

func (p policy) of(f record.Format) policy {
	switch {
	case p != byFormat:
		return p
	case f == record.FormatUNIMARC, f == record.FormatMARC21:
		return selectLaw
	}
	return selectAll
}

// A Reason says why a record was skipped, in words that can follow a count.
type Reason string

// The reasons that do not come from the crawler. The admin pages translate each by its words.
const (
	otherClass  Reason = "classed outside law"
	noClass     Reason = "with no class number"
	notLegal    Reason = "with no class number and no clear sign of law in title or subjects"
	echoed      Reason = "that came from here in the first place"
	unreachable Reason = "that could not be fetched"
	moved       Reason = "catalogued under another address"
	overruled   Reason = "rejected or blocked by an editor"
)

// Remedy says how to keep the records skipped for this reason, if there is a way.
func (r Reason) Remedy() string {
	switch r {
	case otherClass:
		return "add their classes to selection.dewey in the settings, or use --select all"
	case noClass:
		return "use --select law to let the classifier judge them, or --select all"
	case notLegal:
		return "use --select all, or lower selection.confidence in the settings"
	}
	return ""
}

// judge gives a record its branch, and returns the reason to skip it, if any.
func (c *cataloguer) judge(r *record.Record) Reason {
	class, policy := c.classes.Judge(r.DC), c.policy.of(r.Format)
	confident := cmp.Or(c.Confidence, 0.9)
	// The probability of law that the classifier must reach to give a branch.
	var needed float64
	switch {
	case class == mappings.LawClass, r.Format == record.FormatDoGi:
	case class == mappings.OtherClass && policy != selectAll:
		return otherClass
	case policy == selectDewey:
		return noClass
	case policy == selectLaw, class == mappings.OtherClass:
		needed = confident
	default:
		needed = 0.5
	}
	if len(r.Branches) > 0 {
		return ""
	}
	branch, legal := guess(c.Model, r.DC)
	switch {
	case legal >= needed:
		r.Branches, r.BranchAutomatic = []record.Branch{branch}, true
	case policy == selectLaw:
		return notLegal
	}
	return ""
}

// Branch returns the likeliest branch of a document that is known to be law.
func (in *Ingester) Branch(dc record.Description) record.Branch {
	branch, _ := guess(in.Model, dc)
	return branch
}

// guess returns the likeliest branch, and the probability that the record is about law at all.
func guess(model *classify.Model, dc record.Description) (record.Branch, float64) {
	scores := model.Predict(titleAndSubjects(dc)).Scores
	best, bestScore := record.OtherLaw, 0.0
	for _, b := range branches {
		if score := scores[string(b)]; score > bestScore {
			best, bestScore = b, score
		}
	}
	legal := 1 - scores[classify.NonLegal]
	// "Rivista di diritto" is law, but its scores are spread over every branch.
	if bestScore < legal/4 {
		best = record.OtherLaw
	}
	return best, legal
}

// titleAndSubjects is what the classifier sees of a record. It has no class numbers.
func titleAndSubjects(dc record.Description) string {
	var text strings.Builder
	for _, v := range dc {
		isWords := !v.Automatic && (v.Scheme == "" || v.Scheme == record.LCSH)
		if v.Term == record.Title || v.Term == record.Subject && isWords {
			text.WriteString(v.Text)
			text.WriteString(". ")
		}
	}
	return text.String()
}

var branches = record.Branches()
