package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/store"
)

func statusCommand(a *app) *cobra.Command {
	var asJSON bool
	var showBytes string
	cmd := &cobra.Command{
		Use:   "status [NAME]...",
		Short: "Show each source, its last run and its rejected records",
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
				fmt.Fprintf(a.stdout, "%s has no sources yet. Add one with import, harvest or crawl.\n", a.dataDir)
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
}

type rejection struct {
	Identifier string    `json:"identifier"`
	Reason     string    `json:"reason"`
	Received   time.Time `json:"received"`

	data []byte
}

func (a *app) status(ctx context.Context, names []string) ([]sourceStatus, error) {
	if _, err := a.open(ctx); err != nil {
		return nil, err
	}
	planner, err := a.planner()
	if err != nil {
		return nil, err
	}
	sources, err := planner.Named(ctx, names)
	if err != nil {
		return nil, err
	}
	all := make([]sourceStatus, len(sources))
	for i, src := range sources {
		s := &all[i]
		s.Source, s.Running = src, a.store.Running(src.Name)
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
	switch run := s.LastRun; {
	case run == nil:
		b.WriteString("  no run has succeeded yet\n")
	case run.Finished.IsZero() && s.Running:
		fmt.Fprintf(&b, "  running since %s\n", localTime(run.Started))
	case run.Finished.IsZero():
		fmt.Fprintf(&b, "  the run that started %s was killed; run it again\n", localTime(run.Started))
	case run.Error != "":
		fmt.Fprintf(&b, "  last run %s FAILED: %s\n", localTime(run.Finished), run.Error)
	default:
		fmt.Fprintf(&b, "  last run %s: %s\n", localTime(run.Finished), describeCounts(run.Counts))
		if run.ShortList {
			b.WriteString(shortListNote)
		}
	}
	for _, r := range s.Rejections[:min(len(s.Rejections), mostRejections)] {
		fmt.Fprintf(&b, "  rejected %s: %s\n", r.Identifier, r.Reason)
	}
	if more := len(s.Rejections) - mostRejections; more > 0 {
		fmt.Fprintf(&b, "  and %s more; --json lists them all\n", plural(more, "rejected record"))
	}
	return b.String()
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
