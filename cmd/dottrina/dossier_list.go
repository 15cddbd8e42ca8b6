package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/dossier"
	"github.com/dottrina/dottrina/internal/store"
)

func dossierListCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use: "list", Short: "List the dossiers, with their owners and states", Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if _, err := a.open(cmd.Context()); err != nil {
				return err
			}
			all, err := a.store.Dossiers(cmd.Context())
			switch {
			case err != nil:
				return err
			case asJSON:
				return a.json().Encode(map[string][]store.Dossier{"dossiers": append([]store.Dossier{}, all...)})
			case len(all) == 0:
				fmt.Fprintln(a.stderr, "There are no dossiers. Readers make them at /desk/dossiers.")
				return nil
			}
			table := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
			fmt.Fprintln(table, "NUMBER\tOWNER\tSTATE\tTITLE")
			for _, d := range all {
				title := printable(cmp.Or(d.Edition, d.Proposal, d.Draft).Title)
				fmt.Fprintf(table, "%d\t%s\t%s\t%s\n", d.ID, cmp.Or(d.Owner, "-"), dossierState(d), title)
			}
			return table.Flush()
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}

func dossierState(d store.Dossier) string {
	switch {
	case d.Edition.Exists() && d.Proposal.Exists():
		return "published, proposed anew"
	case d.Edition.Exists():
		return "published"
	case d.Proposal.Exists():
		return "proposed"
	}
	return cmp.Or(d.Verdict, "private")
}

// A dossierLine is a part, as "dossier show --json" gives it.
type dossierLine struct {
	Path     string        `json:"path"`
	Kind     dossier.Kind  `json:"kind"`
	Title    string        `json:"title"`
	ID       string        `json:"id,omitempty"`
	Address  string        `json:"address,omitempty"`
	At       act.Date      `json:"at,omitempty"`
	Subjects []string      `json:"subjects,omitempty"`
	Missing  dossier.Fault `json:"missing,omitempty"`
}

func dossierShowCommand(a *app) *cobra.Command {
	var which string
	var asJSON bool
	cmd := &cobra.Command{
		Use: "show NUMBER", Short: "Print a dossier's table of contents", Args: cobra.ExactArgs(1),
		RunE: a.onDossier(func(ctx context.Context, l dossier.Library, d store.Dossier) error {
			doc, err := materialise(ctx, l, d, which)
			if err != nil {
				return err
			}
			var lines []dossierLine
			contents := doc.Contents("it", "")
			for i, p := range slices.Collect(doc.Root.All()) {
				lines = append(lines, dossierLine{
					p.Path, p.Kind, p.Unit.Title, p.Unit.ID, p.Online, p.Day, contents[i].Terms, p.Missing,
				})
			}
			if asJSON {
				return a.json().Encode(map[string][]dossierLine{"parts": lines})
			}
			for i, line := range lines {
				text := strings.Repeat("  ", contents[i].Depth) + line.Path + " " + line.Title
				if line.Subjects != nil {
					text += " [" + strings.Join(line.Subjects, "; ") + "]"
				}
				if line.Missing != "" {
					text += " (missing: " + line.Missing.Error() + ")"
				}
				fmt.Fprintln(a.stdout, printable(text))
			}
			return nil
		}),
	}
	cmd.Flags().StringVar(&which, "copy", "", copyUsage)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}
