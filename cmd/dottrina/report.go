package main

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/console"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/store"
)

const shortListNote = "  the repository's list may have ended early, so records may be missing\n"

// A result is how one job ended.
type result struct {
	ingest.Summary
	Error string `json:"error,omitempty"`

	err error
}

func newResult(job jobs.Job, summary ingest.Summary, err error) result {
	if err == nil {
		return result{Summary: summary}
	}
	return result{summary, err.Error(), fmt.Errorf("%s %s: %w", job.Verb, job.Source.Name, err)}
}

// report prints the results, and returns the error that sets the exit status. Standard output has
// either words or one JSON object; with JSON, the words go to standard error.
func (a *app) report(results []result, asJSON bool) error {
	var all struct {
		store.Counts
		Sources []result `json:"sources"`
	}
	all.Sources = results
	words := a.stdout
	if asJSON {
		words = a.stderr
	}
	var errs []error
	for _, r := range results {
		all.Add(r.Counts)
		if errs = append(errs, r.err); r.err == nil || r.Counts != (store.Counts{}) {
			r.print(words)
		}
	}
	if asJSON {
		errs = append(errs, a.json().Encode(all))
	}
	if err := errors.Join(errs...); err != nil || all.Rejected == 0 {
		return err
	}
	return exitError{fmt.Errorf(`%s rejected, and kept aside; "dottrina status" gives the reasons`,
		plural(all.Rejected, "record")), exitRejected}
}

func (r result) print(w io.Writer) {
	var lines strings.Builder
	fmt.Fprintf(&lines, "%s: %s\n", r.Source, describeCounts(r.Counts))
	explain := func(verb string, counts map[ingest.Reason]int) {
		for _, reason := range slices.Sorted(maps.Keys(counts)) {
			fmt.Fprintf(&lines, "  %s %s: %s\n", verb, console.Number(counts[reason]), reason)
			if remedy := reason.Remedy(); remedy != "" {
				fmt.Fprintf(&lines, "    to keep them, %s\n", remedy)
			}
		}
	}
	explain("skipped", r.SkippedBecause)
	explain("deleted", r.WithdrawnBecause)
	if r.ShortList {
		lines.WriteString(shortListNote)
	}
	if r.Fetched > 0 {
		fmt.Fprintf(&lines, "  requested %s", plural(r.Fetched, "page"))
		if r.Lists > 0 {
			fmt.Fprintf(&lines, ", and sitemaps or feeds: %s", console.Number(r.Lists))
		}
		lines.WriteString("\n")
	}
	if r.Remaining > 0 {
		fmt.Fprintf(&lines, "  %s left: run again to go on, or raise --max-pages\n", plural(r.Remaining, "link"))
	}
	fmt.Fprint(w, lines.String())
}

func describeCounts(c store.Counts) string {
	parts := []string{console.Number(c.Added) + " added"}
	for _, part := range []struct {
		n    int
		word string
	}{
		{c.Updated, "updated"}, {c.Unchanged, "unchanged"}, {c.Deleted, "deleted"},
		{c.Skipped, "skipped"}, {c.Rejected, "rejected"}, {c.Repaired, "repaired"},
	} {
		if part.n > 0 {
			parts = append(parts, console.Number(part.n)+" "+part.word)
		}
	}
	return strings.Join(parts, ", ")
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return console.Number(n) + " " + noun
}
