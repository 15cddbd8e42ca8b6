package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/relation"
)

func relationCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "relation",
		Short: "Relate records to each other, and ask what is related",
		Long: `A record is named by its identifier (oai:…, or from its source on), or by an sbn:, isbn:, issn:
or doi: number that it has or will have. A citation such as "art. 2043 c.c." names a law.`,
	}
	cmd.AddCommand(
		relationEditCommand(a, "add", "Relate two records; the inverse follows", (*relation.Graph).Add),
		relationEditCommand(a, "remove", "Take away a relation that was made by hand", (*relation.Graph).Remove),
		relationListCommand(a), relationCheckCommand(a), relationTypesCommand(a), relationDefineCommand(a),
	)
	return cmd
}

// graph opens the relations, up to date with the records.
func (a *app) graph(ctx context.Context) (*relation.Graph, error) {
	if _, err := a.open(ctx); err != nil {
		return nil, err
	}
	g, err := relation.Open(ctx, a.store)
	if err != nil {
		return nil, err
	}
	return g, g.Update(ctx)
}

type relationEdit func(*relation.Graph, context.Context, relation.End, string, relation.End) error

func relationEditCommand(a *app, verb, short string, edit relationEdit) *cobra.Command {
	return &cobra.Command{
		Use:     verb + " RECORD TYPE RECORD",
		Short:   short,
		Example: "  dottrina relation " + verb + " catalogo:CFI0000002 isVersionOf catalogo:CFI0000001",
		Args:    cobra.ExactArgs(3),
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx := cmd.Context()
			g, err := a.graph(ctx)
			if err != nil {
				return err
			}
			from, fromErr := g.Resolve(ctx, args[0])
			to, toErr := g.Resolve(ctx, args[2])
			if err := errors.Join(fromErr, toErr); err != nil {
				return err
			}
			if err := edit(g, ctx, from, args[1], to); err != nil {
				return err
			}
			for _, end := range []relation.End{from, to} {
				if verb == "add" && end.ID == "" && end.Law == "" {
					fmt.Fprintf(a.stderr, "No record is %s yet. The relation waits for it.\n", printable(end.Key))
				}
			}
			return nil
		},
	}
}

func relationCheckCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check",
		Short: "Report the relations that break a rule of their type",
		Long:  `Such relations come from sources, and are kept. The exit status is 0 even so.`,
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			g, err := a.graph(cmd.Context())
			if err != nil {
				return err
			}
			breaches, err := g.Check(cmd.Context())
			if err != nil {
				return err
			}
			if asJSON {
				return a.json().Encode(map[string][]*relation.Breach{"breaches": breaches})
			}
			for _, b := range breaches {
				fmt.Fprintln(a.stdout, b)
			}
			fmt.Fprintf(a.stdout, "Breaches of a rule: %d\n", len(breaches))
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the breaches as JSON")
	return cmd
}
