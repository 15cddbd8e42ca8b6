package store

import (
	"maps"
	"net/url"
	"slices"

	"github.com/dottrina/dottrina/record"
)

// A Correction is what an editor has pinned in a page's record. All the rest follows the page.
type Correction struct {
	Branch record.Branch `json:"branch,omitempty"`
	// Fields replace all the values of their terms, even with none. Subjects are the keywords, beside
	// the heading of the branch.
	Fields map[record.Term][]string `json:"fields,omitempty"`
}

// Stated returns the values of a term that a correction of it would replace.
func Stated(r record.Record, term record.Term) []string {
	var texts []string
	for v := range r.DC.Values(term) {
		if !isHeading(v) {
			texts = append(texts, v.Text)
		}
	}
	return texts
}

// isHeading tells a branch or a classifier's label from a keyword, which has no language.
func isHeading(v record.Value) bool { return v.Term == record.Subject && (v.Automatic || v.Lang != "") }

var correctedSchemes = map[record.Term]record.Scheme{
	record.Date: record.W3CDTF, record.Language: record.RFC1766,
}

// Apply returns a corrected copy of a record.
func (c Correction) Apply(r record.Record) record.Record {
	r.DC = slices.Clone(r.DC)
	if c.Branch != "" {
		r.Branches, r.BranchAutomatic = []record.Branch{c.Branch}, false
		r.DC = replace(r.DC, isHeading, record.Value{Term: record.Subject, Text: c.Branch.Name(), Lang: "it"})
	}
	for _, term := range slices.Sorted(maps.Keys(c.Fields)) {
		var values record.Description
		for _, text := range c.Fields[term] {
			values.Add(record.Value{Term: term, Text: text, Scheme: correctedSchemes[term]})
		}
		r.DC = replace(r.DC, func(v record.Value) bool { return v.Term == term && !isHeading(v) }, values...)
	}
	for i, v := range r.DC {
		if v.Scheme == record.OpenURL {
			r.DC[i].Text = c.applyToOpenURL(v.Text)
		}
	}
	return r
}

// replace puts values where the first of the old ones was, or else at the end.
func replace(dc record.Description, old func(record.Value) bool, values ...record.Value) record.Description {
	at := slices.IndexFunc(dc, old)
	if at < 0 {
		return append(dc, values...)
	}
	return slices.Insert(slices.DeleteFunc(dc, old), at, values...)
}

// applyToOpenURL corrects the citation of a journal article, which repeats its title and first author.
func (c Correction) applyToOpenURL(citation string) string {
	keys, err := url.ParseQuery(citation)
	changed := false
	for term, key := range map[record.Term]string{record.Title: "rft.atitle", record.Creator: "rft.au"} {
		if texts, pinned := c.Fields[term]; pinned && keys.Has(key) {
			keys[key], changed = texts[:min(len(texts), 1)], true
		}
	}
	if err != nil || !changed {
		return citation
	}
	return keys.Encode()
}

// with adds a later correction. A field that is put back to what the page says follows it again.
func (c Correction) with(later Correction, proposed record.Record) Correction {
	fields := map[record.Term][]string{}
	maps.Copy(fields, c.Fields)
	for term, texts := range later.Fields {
		if fields[term] = texts; slices.Equal(texts, Stated(proposed, term)) {
			delete(fields, term)
		}
	}
	if c.Fields = fields; later.Branch != "" {
		c.Branch = later.Branch
	}
	return c
}

// changes reports whether the correction does more than confirm a record.
func (c Correction) changes(r record.Record) bool {
	return len(c.Fields) > 0 || c.Branch != "" && !slices.Contains(r.Branches, c.Branch)
}
