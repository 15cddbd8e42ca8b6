package inference

import (
	"cmp"
	"context"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/placement"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// How the catalogue is named among the facts. A record is its OAI identifier. A thesaurus is a schema
// of the same name, whose classes are its concepts' IDs.
const (
	// DC is the schema whose properties are DCMI's terms, and whose classes are the types of record.
	DC fact.Term = "dc"
	// Issue is the class in DC of a journal's issue.
	Issue fact.Term = "issue"
)

// How identifiers start.
const (
	// IssuePrefix is followed by the journal, the year and the numbers.
	IssuePrefix = "issue:"
	// DescriptionPrefix comes before the identifier of a record or an issue to name its description.
	DescriptionPrefix = "description:"
)

// A view reads records as facts.
type view struct {
	store    *store.Store
	thesauri *thesaurus.Set
}

// kindOf returns the kind that the catalogue gives an identifier, if any.
func (v view) kindOf(t fact.Term) fact.Kind {
	name, described := strings.CutPrefix(string(t), DescriptionPrefix)
	switch {
	case v.store.RecordKey(name) == "" && !strings.HasPrefix(name, IssuePrefix):
		return ""
	case described:
		return fact.Description
	}
	return fact.Composable
}

// factsOf returns a record's description, and that of its issue. Its relations to other records are apart.
func (v view) factsOf(r *record.Record) []fact.Fact {
	id := fact.Term(r.ID)
	d, class := DescriptionPrefix+id, fact.Term(cmp.Or(r.Type, record.TypeOther))
	facts := []fact.Fact{fact.DescOf.Of(d, id), fact.DescCl.Of(d, DC, class)}
	for _, value := range r.DC {
		for _, t := range termsOf(value) {
			facts = append(facts, fact.DescPr.Of(d, DC, fact.Term(value.Term), t))
		}
	}
	if v.thesauri != nil {
		for _, c := range v.thesauri.About(r) {
			facts = append(facts, fact.DescCl.Of(d, fact.Term(c.Thesaurus.Name), fact.Term(c.ID)))
		}
	}
	if title := issueOf(r); title != "" {
		issue := fact.Term(IssuePrefix + title)
		d := DescriptionPrefix + issue
		facts = append(facts, fact.PartOf.Of(id, issue), fact.DescOf.Of(d, issue), fact.DescCl.Of(d, DC, Issue),
			fact.DescPr.Of(d, DC, fact.Term(record.Title), fact.Text(title)))
	}
	return facts
}

var uri = regexp.MustCompile(`^(?:https?|urn|oai|info):\S+$`)

// termsOf knows that to cite a comma is to cite its article and its act.
func termsOf(v record.Value) (terms []fact.Term) {
	if !v.Term.Valid() {
		return nil
	}
	if v.Term == record.References {
		if id, isLaw := cite.ParseID(v.Text); isLaw {
			for _, cited := range id.Lineage() {
				terms = append(terms, fact.Term(cited))
			}
			return terms
		}
	}
	if strings.Contains(v.Text, ":") && uri.MatchString(v.Text) {
		return []fact.Term{fact.Term(v.Text)}
	}
	return []fact.Term{fact.Text(v.Text)}
}

// issueOf names the issue that holds an article: "Rivista, 2002, vol. 4, n. 3".
func issueOf(r *record.Record) string {
	if r.Type != record.TypeArticle {
		return ""
	}
	title, at := placement.Journal(*r), placement.Of(r.DC)
	if title == "" || r.DC.Year() == 0 && at.Volume == "" && at.Issue == "" {
		return ""
	}
	for _, part := range [][2]string{{"", strconv.Itoa(r.DC.Year())}, {"vol. ", at.Volume}, {"n. ", at.Issue}} {
		if part[1] != "" && part[1] != "0" {
			title += ", " + part[0] + part[1]
		}
	}
	return title
}

// mentions lists the values by which a record is found. They do not depend on any thesaurus.
func (v view) mentions(r *record.Record) (values []string) {
	if r.Deleted {
		return nil
	}
	for _, f := range v.factsOf(r) {
		switch f.Predicate {
		case fact.DescPr:
			values = append(values, v.mention(f.Args[3]), propertyMention+string(f.Args[2]))
		case fact.DescCl:
			values = append(values, classMention+string(f.Args[2]))
		case fact.PartOf:
			values = append(values, v.mention(f.Args[1]))
		}
	}
	for _, key := range subject.Keys(r) {
		values = append(values, subjectMention+string(key))
	}
	return values
}

// No term starts as these do.
const classMention, propertyMention, subjectMention = "?class ", "?property ", "?subject "

// mention leaves out the domain of a record's identifier, which the operator may change.
func (v view) mention(t fact.Term) string { return cmp.Or(v.store.RecordKey(string(t)), string(t)) }

// classMentions returns the values by which the records of a class may be found, in one schema or in any.
func (v view) classMentions(schema, class fact.Term) (values []string) {
	if schema == DC || schema == "" {
		values = append(values, classMention+string(class))
	}
	for _, t := range v.thesauri.Thesauri {
		if c := t.Concept(string(class)); c != nil && (schema == "" || schema == fact.Term(t.Name)) {
			for _, key := range c.Keys() {
				values = append(values, subjectMention+string(key))
			}
		}
	}
	return values
}

// parts returns the relations of whole and part between a record and others.
func (v view) parts(ctx context.Context, id string) ([]fact.Fact, error) {
	return partsAmong(v.store.Relations(ctx, id))
}

func partsAmong(relations []store.Relation, err error) (facts []fact.Fact, _ error) {
	for _, r := range relations {
		switch from, to := fact.Term(r.From), fact.Term(r.To); {
		case r.Resolved && r.Type == string(record.IsPartOf):
			facts = append(facts, fact.PartOf.Of(from, to))
		case r.Resolved && r.Type == string(record.HasPart):
			facts = append(facts, fact.PartOf.Of(to, from))
		}
	}
	return facts, err
}

// dublinCore yields the facts of the schema DC.
func dublinCore() iter.Seq[fact.Fact] {
	facts := []fact.Fact{fact.SchCl.Of(DC, Issue)}
	for _, t := range record.Types() {
		facts = append(facts, fact.SchCl.Of(DC, fact.Term(t)))
	}
	for _, t := range record.Terms() {
		facts = append(facts, fact.SchPr.Of(DC, fact.Term(t)))
		if element := t.Element(); element != "" && element != t {
			facts = append(facts, fact.IsaPr.Of(DC, fact.Term(t), fact.Term(element)))
		}
	}
	return slices.Values(facts)
}

var issueName = regexp.MustCompile(`(?s)^` + IssuePrefix + `(.+?)(?:, (\d{4}))?(?:, (?:vol|n)\. .*)?$`)

// JournalOf returns the journal of an issue, and its year if it has one. Any other term has neither.
func JournalOf(issue fact.Term) (title, year string) {
	if found := issueName.FindStringSubmatch(string(issue)); found != nil {
		return found[1], found[2]
	}
	return "", ""
}
