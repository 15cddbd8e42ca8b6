package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
)

func statusCommand(a *app) *cobra.Command {
	var asJSON bool
	var showBytes string
	cmd := &cobra.Command{
		Use:   "status [NAME]...",
		Short: "Show each source's health, its last and next run, and its rejected records",
		RunE: func(cmd *cobra.Command, names []string) error {
			sources, err := a.status(cmd.Context(), names)
			switch {
			case err != nil:
				return err
			case showBytes != "":
				return writeRejected(a.stdout, sources, showBytes)
			case asJSON:
				return a.json().Encode(map[string][]sourceStatus{"sources": sources})
			case len(sources) == 0:
				fmt.Fprintf(a.stdout,
					"%s has no sources yet. Add one with import, harvest or crawl, or at /admin.\n", a.dataDir)
			}
			for _, s := range sources {
				if _, err := fmt.Fprint(a.stdout, printable(s.String())); err != nil {
					return err
				}
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the status as JSON")
	cmd.Flags().StringVar(&showBytes, "rejected", "",
		"print the kept bytes of the rejected record with this `identifier`")
	return cmd
}

type sourceStatus struct {
	store.Source
	store.Holdings
	Running    bool        `json:"running"`
	Rejections []rejection `json:"rejections,omitempty"`

	Health      schedule.Health `json:"health"`
	Failures    int             `json:"failures"`
	LastSuccess time.Time       `json:"lastSuccess,omitzero"`
	Schedule    string          `json:"schedule"`
	TimeZone    string          `json:"timeZone,omitempty"`
	NextRun     time.Time       `json:"nextRun,omitzero"`
	Paused      bool            `json:"paused"`
	// DefinedIn is "settings" or "store".
	DefinedIn string `json:"definedIn"`

	entry schedule.Entry
}

func newSourceStatus(e schedule.Entry) sourceStatus {
	s := sourceStatus{
		Source: e.Source, Running: e.Running, Health: e.Health, Failures: e.Failures, LastSuccess: e.LastSuccess,
		Schedule: e.Timetable.String(), TimeZone: e.Zone.String(), NextRun: e.Next.UTC().Truncate(time.Second),
		Paused: e.Paused, DefinedIn: "store", entry: e,
	}
	if s.LastRun = e.Last; e.Declared {
		s.DefinedIn = "settings"
	}
	return s
}

type rejection struct {
	Identifier string    `json:"identifier"`
	Reason     string    `json:"reason"`
	Received   time.Time `json:"received"`

	data []byte
}

func (a *app) status(ctx context.Context, names []string) ([]sourceStatus, error) {
	settings, err := a.open(ctx)
	if err == nil && len(names) == 0 {
		names, err = jobs.Names(ctx, settings, a.store)
	}
	if err != nil {
		return nil, err
	}
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	all := make([]sourceStatus, len(names))
	for i, name := range names {
		_, e, err := a.findSource(ctx, name)
		if err != nil {
			return nil, err
		}
		all[i] = newSourceStatus(e)
		s, src := &all[i], e.Source
		if s.Holdings, err = a.store.Holdings(ctx, src); err != nil {
			return nil, err
		}
		for kept, err := range a.store.Rejected(ctx, src) {
			if err != nil {
				return nil, err
			}
			for _, k := range kept {
				step := k.Provenance[0]
				s.Rejections = append(s.Rejections, rejection{step.Identifier, k.Reason, step.Harvested, k.Data})
			}
		}
	}
	return all, nil
}

func writeRejected(w io.Writer, sources []sourceStatus, identifier string) error {
	for _, s := range sources {
		for _, r := range s.Rejections {
			if r.Identifier == identifier {
				_, err := w.Write(r.data)
				return err
			}
		}
	}
	return fmt.Errorf("no rejected record has the identifier %q", identifier)
}

func (s sourceStatus) String() string {
	const mostRejections = 100
	var b strings.Builder
	fmt.Fprintf(&b, "%s (%s)\n", s.Name, commandLine(s.Source))
	fmt.Fprintf(&b, "  %s, %s\n", plural(s.Records, "record"), plural(s.Tombstones, "tombstone"))
	fmt.Fprintf(&b, "  health: %s; defined in the %s\n", s.Health, s.DefinedIn)
	if s.Kind != store.Import || s.entry.IsRemoving() {
		fmt.Fprintf(&b, "  %s\n", describeSchedule(s.entry))
	}
	switch run := s.LastRun; {
	case run == nil:
		b.WriteString("  no run has succeeded yet\n")
	case run.Finished.IsZero() && s.Running:
		fmt.Fprintf(&b, "  running since %s: %s so far\n", localTime(run.Started), plural(run.Done, "record"))
	case run.Finished.IsZero() && (!s.NextRun.IsZero() || s.entry.Order != nil):
		fmt.Fprintf(&b, "  the run that started %s was killed; a server will try again\n", localTime(run.Started))
	case run.Finished.IsZero():
		fmt.Fprintf(&b, "  the run that started %s was killed; run it again\n", localTime(run.Started))
	case run.Interrupted:
		fmt.Fprintf(&b, "  last run %s was interrupted: %s\n", localTime(run.Finished), run.Error)
	case run.Error != "":
		fmt.Fprintf(&b, "  last run %s FAILED: %s\n", localTime(run.Finished), run.Error)
	default:
		fmt.Fprintf(&b, "  last run %s: %s\n", localTime(run.Finished), describeCounts(run.Counts))
		if run.ShortList {
			b.WriteString(shortListNote)
		}
	}
	if spared := s.entry.Spared; spared > 0 && s.LastRun.Spared == 0 {
		fmt.Fprintf(&b, "  the last full run missed %s, too many to delete without --allow-mass-deletion\n",
			plural(spared, "record"))
	}
	for _, r := range s.Rejections[:min(len(s.Rejections), mostRejections)] {
		fmt.Fprintf(&b, "  rejected %s: %s\n", r.Identifier, r.Reason)
	}
	if more := len(s.Rejections) - mostRejections; more > 0 {
		fmt.Fprintf(&b, "  and %s more; --json lists them all\n", plural(more, "rejected record"))
	}
	return b.String()
}

func describeSchedule(e schedule.Entry) string {
	when := strings.TrimSpace("schedule: " + e.Timetable.String() + " " + e.Zone.String())
	switch {
	case e.IsRemoving():
		return "being removed"
	case e.Paused:
		return when + "; paused"
	case e.Next.IsZero():
		return "not scheduled"
	case !e.Next.After(time.Now()):
		return when + `; due now, for "dottrina serve" to run`
	case e.NextIsFull:
		return when + "; next run " + localTime(e.Next) + " (full)"
	}
	return when + "; next run " + localTime(e.Next)
}

// commandLine shows what a source remembers, as it would be typed.
func commandLine(src store.Source) string {
	o := src.Options
	words := append([]string{string(src.Kind), o.URL}, o.Seeds...)
	for _, flag := range [][2]string{
		{"--prefix", o.Prefix}, {"--set", o.Set}, {"--select", o.Select}, {"--mapping", o.Mapping},
		{"--model", o.Model}, {"--focus", strings.Join(o.Focus, " --focus ")},
	} {
		if flag[1] != "" {
			words = append(words, flag[:]...)
		}
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func localTime(t time.Time) string { return t.Local().Format("2006-01-02 15:04") }
