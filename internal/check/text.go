package check

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/dottrina/dottrina/internal/console"
	"github.com/dottrina/dottrina/record"
)

const (
	// width suits an e-mail as well as a terminal.
	width     = 78
	setsShown = 25
)

// WriteText writes the report for a person to read.
func (r *Report) WriteText(w io.Writer) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "OAI-PMH check of %s\n%s\n", r.URL, r.verdict())
	for _, f := range r.Findings {
		fmt.Fprintln(out)
		wrap(out, fmt.Sprintf("%-9s", strings.ToUpper(string(f.Severity))), f.Problem)
		wrap(out, strings.Repeat(" ", 9), f.Effect)
	}
	if r.Suggestions != nil {
		fmt.Fprintln(out, "\nWhere endpoints usually are (these were not tried)")
		for _, s := range r.Suggestions {
			fmt.Fprintf(out, "  %s\t%s\n", s.Software, s.URL)
		}
	}
	if r.Repository != nil {
		r.writeRepository(out)
		r.writeFormats(out)
		r.writeSets(out)
		r.writePreview(out)
	}
	return out.Flush()
}

func (r *Report) verdict() string {
	switch warnings := r.count(Warning); {
	case !r.Harvestable:
		return "It cannot be harvested as it is."
	case warnings == 0:
		return "It can be harvested. No faults were found."
	case warnings == 1:
		return "It can be harvested, with 1 warning."
	default:
		return fmt.Sprintf("It can be harvested, with %d warnings.", warnings)
	}
}

func (r *Report) writeRepository(w io.Writer) {
	id := r.Repository
	fmt.Fprintln(w, "\nRepository")
	for _, row := range [][2]string{
		{"Name", id.Name}, {"Base URL", id.BaseURL}, {"Contact", id.AdminEmail},
		{"Records since", id.Earliest}, {"Datestamps", id.Granularity}, {"Keeps deletions", id.DeletedRecord},
	} {
		fmt.Fprintf(w, "  %s\t%s\n", row[0], cmp.Or(row[1], "(not given)"))
	}
}

func (r *Report) writeFormats(w io.Writer) {
	if len(r.Formats) == 0 {
		return
	}
	scope := ""
	if r.Set != "" {
		scope = " in the set " + r.Set
	}
	fmt.Fprintf(w, "\nFormats, and their records%s (deleted ones included)\n", scope)
	for _, f := range r.Formats {
		size, use := "unknown", "needs a mapping file"
		switch {
		case f.Failed:
			size = "not served"
		case f.Records != nil:
			size = console.Number(*f.Records)
		}
		if f.Mappable {
			use = "can be mapped"
		}
		if f.Prefix == r.Prefix {
			use += "; a harvest takes this one"
		}
		fmt.Fprintf(w, "  %s\t%s\t%s\n", f.Prefix, size, use)
	}
}

func (r *Report) writeSets(w io.Writer) {
	size := console.Number(len(r.Sets))
	switch {
	case r.MoreSets && len(r.Sets) == 0:
		size = "unknown"
	case r.MoreSets:
		size = "more than " + size
	case len(r.Sets) == 0:
		size = "none"
	}
	fmt.Fprintf(w, "\nSets: %s\n", size)
	for _, s := range r.Sets[:min(len(r.Sets), setsShown)] {
		fmt.Fprintf(w, "  %s\t%s\n", s.Spec, s.Name)
	}
	if rest := len(r.Sets) - setsShown; rest > 0 {
		fmt.Fprintf(w, "  and %s more, which --json lists\n", console.Number(rest))
	}
}

func (r *Report) writePreview(w io.Writer) {
	s := r.Sample
	if s.Read == 0 {
		return
	}
	fmt.Fprintf(w, "\nPreview of %s read: %s kept, %s skipped, %s rejected, %s deleted\n",
		console.Number(s.Read), console.Number(s.Kept), console.Number(s.Skipped),
		console.Number(s.Rejected), console.Number(s.Deleted))
	for _, p := range r.Preview {
		fmt.Fprintln(w)
		wrap(w, "  ", cmp.Or(p.DC.First(record.Title), "(no title)"))
		creators := p.DC.Texts(record.Creator)
		if len(creators) > 3 {
			creators = append(creators[:3], "and others")
		}
		for _, row := range [][2]string{
			{"By", strings.Join(creators, "; ")}, {"Date", p.DC.First(record.Issued, record.Date)},
			{"Type", string(p.Type)}, {"Identifier", p.Identifier}, {"Branch", p.branch()}, {"Selection", p.fate()},
		} {
			if row[1] != "" {
				wrap(w, fmt.Sprintf("    %-12s", row[0]), row[1])
			}
		}
	}
}

func (r Record) branch() string {
	var names []string
	for _, b := range r.Branches {
		names = append(names, string(b))
	}
	if r.BranchAutomatic {
		return strings.Join(names, ", ") + " (the classifier's guess)"
	}
	return cmp.Or(strings.Join(names, ", "), "none")
}

func (r Record) fate() string {
	if r.Kept {
		return "kept"
	}
	return "skipped, as a record " + string(r.SkippedBecause)
}

// wrap writes a paragraph after a label, with its later lines indented as far.
func wrap(w io.Writer, label, text string) {
	line, empty := label, true
	for word := range strings.FieldsSeq(text) {
		switch {
		case empty:
			line += word
		case utf8.RuneCountInString(line)+1+utf8.RuneCountInString(word) > width:
			fmt.Fprintln(w, line)
			line = strings.Repeat(" ", len(label)) + word
		default:
			line += " " + word
		}
		empty = false
	}
	fmt.Fprintln(w, line)
}
