package curate

import (
	"cmp"
	"context"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/export"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// A Listing says which classifications to export, and how.
type Listing struct {
	// Thesaurus is empty for all.
	Thesaurus string
	// Harvested adds those that come from the records' own subjects.
	Harvested bool
	// JSON asks for one object a line, and not for CSV.
	JSON bool
}

// A line is one exported classification.
type line struct {
	Target    string `json:"target"`
	Title     string `json:"title"`
	Thesaurus string `json:"thesaurus"`
	Concept   string `json:"concept"`
	Label     string `json:"label"`
	Origin    Origin `json:"origin"`
}

// Export writes the classifications of the live records and of provisions.
func (c *Curator) Export(ctx context.Context, w io.Writer, l Listing) error {
	set, err := c.library.Current(ctx)
	if err != nil {
		return err
	} else if l.Thesaurus != "" && set.Thesaurus(l.Thesaurus) == nil {
		return refuse(noThesaurus, l.Thesaurus)
	}
	rows, err := c.store.ClassificationsUnder(ctx, "")
	if err != nil {
		return err
	}
	out, spoken := newLister(w, l), map[rowKey]bool{}
	for _, row := range rows {
		spoken[rowKey{row.Target, row.Concept}] = true
		target, title := row.Target, targetName(row.Target)
		if strings.HasPrefix(target, recordPrefix) {
			r, err := c.store.RecordAsSent(ctx, c.recordID(target))
			if errors.Is(err, record.ErrNotFound) || r.Deleted {
				continue
			} else if err != nil {
				return err
			}
			target, title = r.ID, r.DC.First(record.Title)
		}
		out.write(target, title, attachmentOf(set, row))
	}
	if !l.Harvested {
		return out.err
	}
	return c.exportHarvested(ctx, set, out, spoken)
}

// exportHarvested leaves out what an editor has spoken of.
func (c *Curator) exportHarvested(
	ctx context.Context, set *thesaurus.Set, out *lister, spoken map[rowKey]bool,
) error {
	for r, err := range c.store.Live(ctx) {
		if err := cmp.Or(err, out.err); err != nil {
			return err
		}
		for _, concept := range set.About(r) {
			if !spoken[rowKey{c.store.RecordKey(r.ID), concept.URI}] {
				out.write(r.ID, r.DC.First(record.Title), harvestedAttachment(concept))
			}
		}
	}
	return out.err
}

// A lister writes lines until it fails.
type lister struct {
	Listing
	json *json.Encoder
	csv  *csv.Writer
	err  error
}

func newLister(w io.Writer, l Listing) *lister {
	out := &lister{Listing: l, json: json.NewEncoder(w), csv: csv.NewWriter(w)}
	out.json.SetEscapeHTML(false)
	out.csv.UseCRLF = true
	if !l.JSON { // without the mark, Excel does not take the file for UTF-8
		_, out.err = io.WriteString(w, "\uFEFFtarget,title,thesaurus,concept,label,origin\r\n")
	}
	return out
}

func (out *lister) write(target, title string, a Attachment) {
	l := line{Target: target, Title: title, Concept: a.URI, Label: a.Label, Origin: a.Origin}
	if a.Concept != nil {
		l.Thesaurus = a.Concept.Thesaurus.Name
	}
	switch {
	case out.err != nil, !slices.Contains([]string{"", l.Thesaurus}, out.Thesaurus):
	case out.JSON:
		out.err = out.json.Encode(l)
	default:
		cells := []string{l.Target, l.Title, l.Thesaurus, l.Concept, l.Label, string(l.Origin)}
		for i, text := range cells {
			cells[i] = export.Cell(text)
		}
		out.err = out.csv.WriteAll([][]string{cells})
	}
}
