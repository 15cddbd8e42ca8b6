package main

import (
	"context"
	"fmt"
	"slices"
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
		Example: `  dottrina status
  dottrina status catalogo --rejected oai:catalogo.example.org:12 > record.xml`,
		RunE: func(cmd *cobra.Command, names []string) error {
			if showBytes != "" {
				return a.writeRejected(cmd.Context(), names, showBytes)
			}
			sources, err := a.status(cmd.Context(), names)
			switch {
			case err != nil:
				return err
			case asJSON:
				return a.json().Encode(map[string][]sourceStatus{"sources": sources})
			case len(sources) == 0:
				fmt.Fprintf(a.stdout, "%s has no sources yet.\nAdd one with import, harvest or crawl, "+
					"or name another data folder with --data.\n", a.store.Dir())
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
}

// namedSources returns the sources of these names in order, or else all.
func (a *app) namedSources(ctx context.Context, names []string) ([]schedule.Entry, error) {
	settings, err := a.open(ctx)
	if err == nil && len(names) == 0 {
		names, err = jobs.Names(ctx, settings, a.store)
	}
	if err != nil {
		return nil, err
	}
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	entries := make([]schedule.Entry, len(names))
	for i, name := range names {
		if _, entries[i], err = a.findSource(ctx, name); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

func (a *app) status(ctx context.Context, names []string) ([]sourceStatus, error) {
	entries, err := a.namedSources(ctx, names)
	if err != nil {
		return nil, err
	}
	all := make([]sourceStatus, len(entries))
	for i, e := range entries {
		all[i] = newSourceStatus(e)
		s := &all[i]
		if s.Holdings, err = a.store.Holdings(ctx, e.Source); err != nil {
			return nil, err
		}
		for kept, err := range a.store.Rejected(ctx, e.Source) {
			if err != nil {
				return nil, err
			}
			for _, k := range kept {
				step := k.Provenance[0]
				s.Rejections = append(s.Rejections, rejection{step.Identifier, k.Reason, step.Harvested})
			}
		}
	}
	return all, nil
}

// writeRejected prints the bytes of the first rejected record with this identifier.
func (a *app) writeRejected(ctx context.Context, names []string, identifier string) error {
	entries, err := a.namedSources(ctx, names)
	if err != nil {
		return err
	}
	wanted := func(k store.Kept) bool { return k.Provenance[0].Identifier == identifier }
	for _, e := range entries {
		for kept, err := range a.store.Rejected(ctx, e.Source) {
			if err != nil {
				return err
			}
			if i := slices.IndexFunc(kept, wanted); i >= 0 {
				_, err = a.stdout.Write(kept[i].Data)
				return err
			}
		}
	}
	return fmt.Errorf(`no rejected record has the identifier %q; "dottrina status" lists them`, identifier)
}
