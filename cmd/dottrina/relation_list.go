package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

func relationListCommand(a *app) *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list RECORD|CITATION [TYPE]",
		Short: "List the relations of a record, or the records that cite a law",
		Long: `With a type that is transitive, list follows it as far as it goes. A law also has the
relations amends, cites, isAmendedBy and isCitedBy, with the provisions of imported acts.`,
		Example: `  dottrina relation list catalogo:CFI0000001 hasPart
  dottrina relation list "art. 2043 c.c."`,
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			relations, err := a.relations(cmd.Context(), args[0], append(args, "")[1])
			if err != nil {
				return err
			}
			if asJSON {
				relations = append([]store.Relation{}, relations...)
				return a.json().Encode(map[string][]store.Relation{"relations": relations})
			}
			printed := map[[2]string]bool{}
			for _, r := range relations {
				if printed[[2]string{r.Type, r.To}] {
					continue // from another part of the same provision
				}
				printed[[2]string{r.Type, r.To}] = true
				line := fmt.Sprintf("%-15s %s  %s", r.Type, r.To, a.caption(cmd.Context(), r))
				fmt.Fprintln(a.stdout, printable(line))
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the relations as JSON")
	return cmd
}

func (a *app) relations(ctx context.Context, name, typeName string) ([]store.Relation, error) {
	g, err := a.graph(ctx)
	if err != nil {
		return nil, err
	}
	end, err := g.Resolve(ctx, name)
	if err != nil {
		return nil, err
	}
	var ofActs []store.Relation
	if end.Law != "" {
		if ofActs, err = statute.New(a.store).Relations(ctx, end.Law); err != nil {
			return nil, err
		}
		ofActs = slices.DeleteFunc(ofActs, func(r store.Relation) bool {
			return typeName != "" && r.Type != typeName
		})
		if slices.Contains(statute.RelationTypes(), typeName) {
			return ofActs, nil
		}
	}
	relations, err := g.List(ctx, end, typeName)
	if err == nil && relations == nil && end.ID == "" && end.Law == "" {
		return nil, fmt.Errorf("no record is %s, and no relation waits for one", name)
	}
	return append(relations, ofActs...), err
}

// caption says what the far end of a relation is.
func (a *app) caption(ctx context.Context, r store.Relation) string {
	if id, ok := cite.ParseID(r.To); ok {
		return id.Label()
	}
	if other, err := a.store.Record(ctx, r.To); err == nil {
		return other.DC.First(record.Title)
	}
	return "(not in the catalogue)"
}
